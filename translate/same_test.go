package translate_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/eval"
	"github.com/ionql/ionql/internal/catalog"
	"github.com/ionql/ionql/internal/scope"
	"github.com/ionql/ionql/internal/testkit/randquery"
	"github.com/ionql/ionql/ion"
	"github.com/ionql/ionql/translate"
	"github.com/ionql/ionql/visitor"
)

// This file has the two definitions of docs/translation.md: the same values, and data that fits.

func isOrdered(statement ast.Statement) bool {
	switch n := statement.(type) {
	case *ast.Select:
		return n.OrderBy() != nil
	case *ast.Ordered:
		return n.OrderBy() != nil
	default:
		return false
	}
}

func sameValues(a, b ion.Value, ordered bool) bool {
	return canonical(a, ordered) == canonical(b, ordered)
}

// canonical returns a text that is equal for the same values.
func canonical(v ion.Value, ordered bool) string {
	var parts []string
	switch {
	case v.HasAnnotation("$missing"):
		return "missing"
	case v.IsNull():
		return "null"
	case v.Type() == ion.ListType:
		for item := range v.Elements() {
			parts = append(parts, canonical(item, false))
		}
	case v.Type() == ion.StructType:
		for field := range v.Fields() {
			name := strings.ToLower(field.Name)
			if strings.Trim(name, "_$0123456789") == "" {
				name = ""
			}
			parts = append(parts, name+":"+canonical(field.Value, false))
		}
	default:
		return canonicalScalar(v)
	}
	if !ordered {
		slices.Sort(parts)
	}
	return fmt.Sprint(v.Type(), parts)
}

func canonicalScalar(v ion.Value) string {
	number, ok := v.Float()
	if n, isInt := v.Int64(); isInt {
		number, ok = float64(n), true
	} else if d, isDecimal := v.Decimal(); isDecimal {
		number, ok = d.Float64(), true
	}
	if !ok {
		return v.String()
	}
	return fmt.Sprintf("%.9g", number+0)
}

// needsOtherData reports whether a query meets a way in which randquery's rows
// are not as assumed: a column has the name of a table that is read in its
// scope, of an outer table or of an alias in GROUP BY, a join or an aggregate
// compares what is no scalar, or a path starts at a column that is one.
func needsOtherData(t *testing.T, statement ast.Statement, from, to dialect.Dialect) bool {
	t.Helper()
	source, _ := scope.RulesOf(from)
	target, _ := scope.RulesOf(to)
	names, err := scope.Resolve(statement, scope.Config{Rules: source})
	if err != nil {
		t.Fatal(err)
	}
	isNested := func(name string) bool { return slices.Contains(randquery.Tables, strings.ToLower(name)) }
	for join := range visitor.All[*ast.Join](statement) {
		if join.Natural() || join.Using() != nil && isNested(join.Using().Items().At(0).Text()) {
			return true
		}
	}
	return slices.ContainsFunc(names.Refs, func(ref *scope.Ref) bool {
		if ref.Kind == scope.ColumnRef && len(ref.Steps) > 0 && slices.Contains([]string{"a", "k"}, ref.ID.Name()) {
			return true
		}
		if v := ref.Variable; v != nil && v.Kind == scope.Element {
			if call, ok := ref.Parent.(*ast.Aggregate); ok && len(ref.Steps) == 0 && (call.Name() == "min" || call.Name() == "max") {
				return true
			}
			if source.ColumnsHideQualifiers && !target.ColumnsHideQualifiers && v.Source.Block != ref.Block &&
				slices.Contains(randquery.Names, strings.ToLower(ref.ID.Name())) {
				return true
			}
		}
		if ref.Variable != nil && ref.Variable.Kind == scope.Output && scope.Is[*ast.GroupKey](ref.Parent) {
			return slices.Contains(randquery.Names, strings.ToLower(ref.ID.Name()))
		}
		return source.VariablesFirst != target.VariablesFirst && ref.Use == scope.AsSource && ref.Block != nil && isNested(ref.ID.Name())
	})
}

// hasWhatIsNamed reports whether each column and field that a query names is in
// the data. Strict PartiQL is the one dialect that tells. It first reads the
// tree as it stands, so that a faulty translation cannot excuse itself.
func hasWhatIsNamed(t *testing.T, statement ast.Statement, from dialect.Dialect, data, want ion.Value) bool {
	t.Helper()
	got, err := eval.Evaluate(t.Context(), statement, eval.WithEnvironment(data), eval.WithMode(eval.Strict))
	if err == nil && sameValues(want, got, false) && catalog.For(from).Naming.NamesRows { // or else t.a means another thing
		return true
	}
	strict, _, err := translate.Statement(statement, from, dialect.PartiQL)
	if err == nil {
		_, err = eval.Evaluate(t.Context(), strict, eval.WithEnvironment(data), eval.WithMode(eval.Strict))
	}
	fault, ok := errors.AsType[*eval.Error](err)
	return !ok || fault.Code != eval.TypeMismatch && fault.Code != eval.UndefinedName
}

// isIllTyped reports whether an error of the target shows a mismatch that the source
// let pass: unlike types compared, or a field taken from the list of a group's rows.
func isIllTyped(err error, from dialect.Dialect) bool {
	return strings.Contains(err.Error(), "cannot apply =") ||
		catalog.For(from).Values.GroupsKeepRows && strings.Contains(err.Error(), "must be a key of GROUP BY")
}
