package analysis

import (
	"errors"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/parser"
)

// Diagnostic is a fault of a script: a syntax error, or a [Finding].
type Diagnostic struct {
	Code     string // a [parser.Code] or a [Code]
	Severity Severity
	Span     ast.Span
	Message  string
	Hint     string   // what to do about it, or ""
	Opening  ast.Span // the bracket that is still open, when that matters
}

// Diagnose returns every independent syntax error of a script and, for the
// statements that parse, the findings of [Check], whose options it takes. They
// come in the order of the statements. Its error is for an invalid option.
func Diagnose(src string, options ...Option) ([]Diagnostic, error) {
	request, err := NewRequest(options...)
	if err != nil {
		return nil, err
	}
	var found []Diagnostic
	for segment := range newConfig(options).segments(src) {
		if segment.Err != nil {
			found = appendSyntaxErrors(found, segment.Err)
			continue
		}
		if segment.Statement == nil {
			continue
		}
		findings, err := request.Check(segment.Statement)
		if err != nil {
			findings = append(findings, Finding{Code: NotChecked, Severity: SeverityWarning, Message: err.Error()})
		}
		for _, f := range findings {
			if !f.Span.IsValid() {
				f.Span = segment.Statement.Span()
			}
			found = append(found, Diagnostic{Code: string(f.Code), Severity: f.Severity, Span: f.Span, Message: f.Message, Hint: f.Hint})
		}
	}
	return found, nil
}

func appendSyntaxErrors(found []Diagnostic, err error) []Diagnostic {
	list, _ := errors.AsType[parser.ErrorList](err)
	if fault, ok := errors.AsType[*parser.Error](err); ok && list == nil {
		list = parser.ErrorList{fault}
	}
	for _, e := range list {
		found = append(found, Diagnostic{
			Code: string(e.Code), Severity: SeverityError, Span: e.Span, Message: e.Message, Hint: e.Hint, Opening: e.Opening,
		})
	}
	return found
}
