package eval

import (
	"context"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/ion"
)

// Evaluate returns the value of a statement. Its errors are [*Error].
func Evaluate(ctx context.Context, statement ast.Statement, options ...Option) (ion.Value, error) {
	if lit, ok := statement.(*ast.Lit); ok {
		return lit.Value(), ctx.Err()
	}
	return ion.Value{}, &Error{Code: NotEvaluated, Message: "only literals are evaluated so far"}
}

// Equal reports whether two results are the same.
func Equal(a, b ion.Value) bool { return a.Equal(b) }

// Format writes a result as query text.
func Format(result ion.Value, options ...Option) string { return result.String() }

// Constants returns the evaluator that constant folding needs.
func Constants(options ...Option) func(ast.Expr) (ast.Expr, bool) {
	return func(ast.Expr) (ast.Expr, bool) { return nil, false }
}
