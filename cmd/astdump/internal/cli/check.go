package cli

import (
	"sync/atomic"

	"github.com/spf13/cobra"

	"github.com/ionql/ionql/analysis"
	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/cmd/astdump/internal/diag"
	"github.com/ionql/ionql/parser"
)

func (a *app) checkCommand() *cobra.Command {
	var api analysis.API
	command := &cobra.Command{
		Use:   "check [-e TEXT | FILE... | FOLDER...]",
		Short: "Report every syntax and static error",
		Long: `Report every independent syntax error and, in the statements that parse, the
faults that no data could put right: wrong argument counts, literals of impossible
types, misplaced aggregates, invalid dates and times. An unknown function is a
warning, since services add their own. Warnings do not change the exit code.

With --dialect dynamodb or s3select, report what the service refuses. For DynamoDB,
also warn of scans; --schema takes the JSON of "aws dynamodb describe-table". With
--api batch or transaction, the statements of each input are one request.`,
		Example: `  astdump check queries/*.sql
  astdump check -e 'SELECT upper(a, b) FROM t WHERE sum(c) > 1'
  astdump check --format json --functions geo.distance,uuid script.sql
  astdump check --dialect dynamodb --schema tables.json --api transaction checkout.sql`,
		SuggestFor: []string{"lint", "validate"},
		RunE: func(command *cobra.Command, args []string) error {
			a.prepare = func() error {
				if api == analysis.StatementAPI {
					return nil
				}
				if _, err := analysis.NewRequest(analysis.WithDialect(a.dialect), analysis.WithAPI(api)); err != nil {
					return usagef("--api %s needs --dialect dynamodb", api)
				}
				return nil
			}
			checkAll := func() error {
				return a.inParallel(command, args, func(in *input) error { return a.check(in, api) })
			}
			if a.format == "text" {
				return checkAll()
			}
			list := jsonList[jsonDiagnostic]{out: a.out}
			// A failure shows again at the end.
			a.report = func(d diag.Diagnostic, _ diag.Source) { _ = list.add(diagnosticJSON(d)) }
			return list.end(checkAll())
		},
	}
	a.addFormatFlag(command)
	a.addFunctionsFlag(command)
	a.addSchemaFlag(command)
	addChoice(command, &api, "api", "the request that takes the statements to DynamoDB", analysis.StatementAPI, analysis.BatchAPI, analysis.TransactionAPI)
	a.addInputFlags(command)
	return command
}

// check reports the faults of an input.
func (a *app) check(in *input, api analysis.API) error {
	s := &script{options: a.analysisOptions(analysis.WithAPI(api))}
	s.isSerial.Store(a.pipeline == nil || api != analysis.StatementAPI)
	return a.statements(in, s.newHandler, parser.WithRecovery())
}

// script checks the statements of one input as one request would, in order.
// Workers check ahead, without the definitions so far. Those of tables and variables
// only excuse names, so a statement with no findings needs no second look.
type script struct {
	options []analysis.Option
	request *analysis.Request // has seen the definitions; nil until it is needed
	// isSerial says that the request must see every statement: it has rules across
	// them, or a function of its own, which may hide a built-in one.
	isSerial atomic.Bool
}

func (s *script) newHandler(w *app) handler {
	var ahead *analysis.Request
	return func(at *input) (err error) {
		if s.isSerial.Load() || mayDefine(at.current.Statement) {
			return w.inTurn(func() error { return s.check(w, at) })
		}
		if ahead == nil {
			if ahead, err = analysis.NewRequest(s.options...); err != nil {
				return err
			}
		}
		findings, fault := ahead.Check(at.current.Statement)
		return w.inTurn(func() error {
			if s.isSerial.Load() || s.request != nil && len(findings) > 0 {
				return s.check(w, at)
			}
			w.reportFindings(at, findings, fault)
			return nil
		})
	}
}

// check is called in turn.
func (s *script) check(w *app, at *input) (err error) {
	if s.request == nil {
		if s.request, err = analysis.NewRequest(s.options...); err != nil {
			return err
		}
	}
	if _, ok := at.current.Statement.(*ast.CreateFunction); ok {
		s.isSerial.Store(true)
	}
	findings, fault := s.request.Check(at.current.Statement)
	w.reportFindings(at, findings, fault)
	return nil
}

// mayDefine reports whether a statement may give a name to those after it.
func mayDefine(statement ast.Statement) bool {
	switch statement.(type) {
	case ast.Expr, *ast.DML:
		return false
	default:
		return true
	}
}

func (a *app) reportFindings(at *input, findings []analysis.Finding, err error) {
	if err != nil {
		a.reportTree(at, at.current.Statement, treeFault(err))
	}
	for _, f := range findings {
		a.reportTree(at, at.current.Statement, diag.Diagnostic{
			Span: spanOr(f.Span, f.Position), Warning: f.Severity == analysis.SeverityWarning,
			Code: string(f.Code), Message: f.Message, Hints: nonempty(f.Hint),
		})
	}
}

type jsonDiagnostic struct {
	File     string   `json:"file"`
	Severity string   `json:"severity"`
	Code     string   `json:"code"`
	Message  string   `json:"message"`
	Span     jsonSpan `json:"span,omitzero"`
	Found    string   `json:"found,omitempty"`
	Expected []string `json:"expected,omitempty"`
	Hints    []string `json:"hints,omitempty"`
	Opening  jsonSpan `json:"opening,omitzero"`
}

func diagnosticJSON(d diag.Diagnostic) jsonDiagnostic {
	severity := analysis.SeverityError
	if d.Warning {
		severity = analysis.SeverityWarning
	}
	return jsonDiagnostic{d.File, string(severity), d.Code, d.Message, spanJSON(d.Span), d.Found, d.Expected, d.Hints, spanJSON(d.Opening)}
}
