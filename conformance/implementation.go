package conformance

import (
	"context"
	"errors"
	"fmt"

	"github.com/ionql/ionql/ion"
)

// Implementation is the system under test. It may also be a [Checker], an
// [Evaluator] or a [Serializer]; the assertions that need one of these are
// skipped when it is not.
//
// In each method, an error means that the statement is refused, unless it comes
// from [Skip] or [Fault]. The methods are called one at a time, except that a
// call which outlives its context is left running while the next case starts.
type Implementation interface {
	// Parse returns an error if the statement has a syntax error. It is the
	// first method that is called for each statement.
	Parse(ctx context.Context, statement string) error
}

// Checker is an [Implementation] that has static checks.
type Checker interface {
	Implementation
	// Check returns an error if it can tell, without evaluating the query,
	// that the query is wrong. The query has no mode.
	Check(ctx context.Context, query Query) error
}

// Evaluator is an [Implementation] that evaluates queries.
type Evaluator interface {
	Implementation
	// Evaluate returns the value of the query, in the suite's notation: a bag
	// is $bag::[…], MISSING is $missing::null, and so on.
	Evaluate(ctx context.Context, query Query) (ion.Value, error)
}

// Serializer is an [Implementation] that can show a statement's AST.
type Serializer interface {
	Implementation
	// Serialize returns the AST as an s-expression of version 0 or 1.
	Serialize(ctx context.Context, statement string) (ion.Value, error)
}

// Query is a statement with what it needs to be evaluated.
type Query struct {
	Statement string
	Env       ion.Value // a struct of the global variables, in the suite's notation
	Mode      Mode
}

// Mode is what an evaluation does with a value of the wrong type. It is empty
// where nothing is evaluated.
type Mode string

// The evaluation modes.
const (
	Permissive Mode = "permissive" // the suite's EvalModeCoerce: the result is MISSING
	Strict     Mode = "strict"     // the suite's EvalModeError: the evaluation fails
)

// Skip returns the error by which an [Implementation] says that it cannot do
// what a case asks. The case is skipped. Any error that wraps
// [errors.ErrUnsupported] has the same effect.
func Skip(reason string) error { return skipError(reason) }

type skipError string

func (e skipError) Error() string { return string(e) }
func (skipError) Unwrap() error   { return errors.ErrUnsupported }

// Fault returns the error by which an [Implementation] says that it has itself
// gone wrong, as when its server cannot be reached. The case fails, even if it
// expects an error.
func Fault(err error) error { return fmt.Errorf("%w: %w", errFault, err) }

var errFault = errors.New("the implementation is at fault")

// isRefusal reports whether err is an implementation's verdict on a statement.
func isRefusal(err error) bool {
	return err != nil && !errors.Is(err, errors.ErrUnsupported) && !errors.Is(err, errFault) &&
		!errors.Is(err, context.DeadlineExceeded) && !errors.Is(err, context.Canceled)
}
