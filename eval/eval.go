package eval

import (
	"context"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/eval/internal/interp"
	"github.com/ionql/ionql/eval/internal/value"
	"github.com/ionql/ionql/ion"
)

// Evaluate returns the value of a query or any other expression. Its errors
// are [*Error]; for a statement of another sort the code is [NotEvaluated].
//
// It changes neither the statement nor the data, so many goroutines may
// evaluate one tree at once.
func Evaluate(ctx context.Context, statement ast.Statement, options ...Option) (ion.Value, error) {
	result, failure := interp.Run(ctx, statement, newConfig(options))
	if failure == nil {
		return value.ToIon(result), nil
	}
	err := &Error{Code: Code(failure.Code), Message: failure.Message, Err: failure.Cause}
	if failure.Node != nil {
		err.Position, err.Span = failure.Node.Anchor(), failure.Node.Span()
	}
	return ion.Value{}, err
}

// Equal reports whether two results are the same. The items of a bag and the
// fields of a struct have no order, numbers compare by value whatever their
// type, and a symbol equals the string of its text. NULL is not MISSING, and a
// bag is not a list.
func Equal(a, b ion.Value) bool {
	x, errX := value.FromIon(a)
	y, errY := value.FromIon(b)
	if errX != nil || errY != nil {
		return a.Equal(b)
	}
	return value.Written.Equal(x, y)
}
