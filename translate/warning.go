package translate

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/ionql/ionql/ast"
)

// Code says what kind of difference a [Warning] is about. Its values are stable;
// later releases may add more.
type Code string

// The codes. Each names what may differ between the source and its translation.
const (
	UnknownConstruct Code = "translate-construct" // nothing says that a construct means the same
	FunctionDiffers  Code = "translate-function"  // the target has no function that is known to mean the same
	TypesDiffer      Code = "translate-types"     // a conversion, or operands of unlike types
	DivisionDiffers  Code = "translate-division"  // only one dialect truncates the quotient of integers
	PrecisionDiffers Code = "translate-precision" // a decimal becomes a float
	LikeDiffers      Code = "translate-like"      // LIKE's escape character, or its treatment of case
	LogicDiffers     Code = "translate-logic"     // only one dialect has two-valued logic
	MissingDiffers   Code = "translate-missing"   // MISSING in one dialect is NULL in the other
	OrderDiffers     Code = "translate-order"     // the place of NULLs, or positions in what has no order
	NameDiffers      Code = "translate-name"      // a name may refer to something else
	NameCaseDiffers  Code = "translate-name-case" // only one dialect tells names apart by case
	ColumnsDiffer    Code = "translate-columns"   // the columns of a result
	SubqueryDiffers  Code = "translate-subquery"  // a subquery is a value in one dialect and a collection in the other
)

// Warning marks a place where a translation may not give the values of its source.
type Warning struct {
	Code     Code
	Span     ast.Span     // in the source; not valid for a tree without spans
	Position ast.Position // where to point in the source; not valid for a tree that was built by hand
	Message  string       // without the position and the code
}

// String returns the message and the code, after the position if there is one.
func (w Warning) String() string {
	if w.Position.IsValid() {
		return fmt.Sprintf("%s: %s [%s]", w.Position, w.Message, w.Code)
	}
	return fmt.Sprintf("%s [%s]", w.Message, w.Code)
}

// warn reports a difference at the nearest node that has a position. The words
// SOURCE and TARGET in the format stand for the dialects.
func (t *translator) warn(s *site, code Code, format string, args ...any) {
	for s.parent != nil && !s.old.Anchor().IsValid() && t.located {
		s = s.parent
	}
	format = strings.ReplaceAll(strings.ReplaceAll(format, "SOURCE", t.from.Title), "TARGET", t.to.Title)
	t.warnings = append(t.warnings, Warning{code, s.old.Span(), s.old.Anchor(), fmt.Sprintf(format, args...)})
}

// sortedWarnings gives each warning once, though its node may have been repeated.
func (t *translator) sortedWarnings() []Warning {
	slices.SortFunc(t.warnings, func(a, b Warning) int {
		return cmp.Or(
			cmp.Compare(a.Position.Line, b.Position.Line), cmp.Compare(a.Position.Column, b.Position.Column),
			cmp.Compare(a.Code, b.Code), cmp.Compare(a.Message, b.Message),
		)
	})
	return slices.Compact(t.warnings)
}
