package conformance

import (
	"context"
	"errors"

	"github.com/ionql/ionql/analysis"
	"github.com/ionql/ionql/eval"
	"github.com/ionql/ionql/ion"
	"github.com/ionql/ionql/parser"
	"github.com/ionql/ionql/sexp"
)

// Default returns this module's implementation, which is a [Checker], an
// [Evaluator] and a [Serializer] too. Its Parse also proves that each tree
// survives being stored as V1 and V0, in text and in binary.
func Default() Implementation { return toolkit{} }

type toolkit struct{}

func (toolkit) Parse(_ context.Context, statement string) error {
	tree, err := parser.Parse(statement)
	if err != nil {
		return err
	}
	if err := survivesStorage(tree); err != nil {
		return Fault(err)
	}
	return nil
}

func (toolkit) Serialize(_ context.Context, statement string) (ion.Value, error) {
	tree, err := parser.Parse(statement)
	if err != nil {
		return ion.Value{}, err
	}
	return sexp.ToValue(tree)
}

// Check refuses a statement for an error, but not for a warning.
func (toolkit) Check(_ context.Context, query Query) error {
	tree, err := parser.Parse(query.Statement)
	if err != nil {
		return err
	}
	findings, err := analysis.Check(tree)
	if err != nil {
		return Fault(err)
	}
	for _, finding := range findings {
		if finding.Severity == analysis.SeverityError {
			return errors.New(finding.String())
		}
	}
	return nil
}

// Evaluate runs no static checks first: permissive mode gives a value to much that they refuse.
func (toolkit) Evaluate(ctx context.Context, query Query) (ion.Value, error) {
	tree, err := parser.Parse(query.Statement)
	if err != nil {
		return ion.Value{}, err
	}
	mode := eval.Permissive
	if query.Mode == Strict {
		mode = eval.Strict
	}
	value, err := eval.Evaluate(ctx, tree, eval.WithEnvironment(query.Env), eval.WithMode(mode))
	if failure, ok := errors.AsType[*eval.Error](err); ok {
		// These say nothing of the query, so they must not pass for its failure.
		switch failure.Code {
		case eval.NotEvaluated, eval.UndefinedFunction:
			return ion.Value{}, Skip(failure.Message)
		case eval.LimitExceeded:
			return ion.Value{}, Fault(err)
		default:
		}
	}
	return value, err
}
