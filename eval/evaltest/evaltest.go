// Package evaltest helps to test a rewriter: it checks that a rewrite keeps
// the result of a query.
package evaltest

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/eval"
	"github.com/ionql/ionql/eval/internal/value"
	"github.com/ionql/ionql/ion"
)

// TB is the part of testing.TB that this package uses.
type TB interface {
	Helper()
	Context() context.Context
	Errorf(format string, args ...any)
}

// SameResult evaluates two trees with the same options and the same clock. If
// their results differ, it fails the test and returns false.
//
// It is stricter than [eval.Equal], for a rewrite should keep types too: 1 is
// not 1.0. That both trees fail on the data in the same way, as by dividing by
// zero, counts as the same result. Any other error, such as a table that the
// environment lacks, fails the test, since nothing was compared.
func SameResult(t TB, original, rewritten ast.Statement, options ...eval.Option) bool {
	t.Helper()
	options = append([]eval.Option{eval.WithNow(time.Now())}, options...)
	want, got := run(t.Context(), original, options), run(t.Context(), rewritten, options)
	switch {
	case want.err != nil && want.code != eval.TypeMismatch && want.code != eval.InvalidValue:
		t.Errorf("the original has no result to compare with: %v", want.err)
	case want.code != got.code || !identical(want.result, got.result):
		t.Errorf("the results differ\n original: %s\nrewritten: %s", want.show(options), got.show(options))
	default:
		return true
	}
	return false
}

type outcome struct {
	result ion.Value
	err    error
	code   eval.Code
}

func run(ctx context.Context, statement ast.Statement, options []eval.Option) outcome {
	var o outcome
	o.result, o.err = eval.Evaluate(ctx, statement, options...)
	if failure, ok := errors.AsType[*eval.Error](o.err); ok {
		o.code = failure.Code
	}
	return o
}

func (o outcome) show(options []eval.Option) string {
	if o.err != nil {
		return "error: " + o.err.Error()
	}
	return fmt.Sprintf("%.2000s", eval.Format(o.result, options...))
}

func identical(a, b ion.Value) bool {
	x, errX := value.FromIon(a)
	y, errY := value.FromIon(b)
	return errX == nil && errY == nil && value.Identical.Equal(x, y)
}
