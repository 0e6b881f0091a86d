package scope

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/internal/catalog"
	"github.com/ionql/ionql/internal/syntax"
)

// Rules is how a dialect spells and looks up names, and the functions that it knows.
type Rules struct {
	*syntax.Tables
	catalog.Naming
	Catalog *catalog.Catalog
}

// RulesOf returns the rules of a dialect.
func RulesOf(d dialect.Dialect) (Rules, error) {
	tables := syntax.For(d)
	if tables == nil {
		return Rules{}, fmt.Errorf("unknown dialect %s", d)
	}
	return Rules{tables, catalog.For(d).Naming, catalog.For(d)}, nil
}

// ImplicitName returns the name of an item that has no alias, at a position
// from 1, or "" if the dialect leaves it without one.
func (r Rules) ImplicitName(value ast.Expr, position int) string {
	if name, _, ok := r.DerivedName(value); ok {
		return name
	}
	if !r.NumbersItems {
		return ""
	}
	return "_" + strconv.Itoa(position)
}

// DerivedName returns the name that a value lends to an item without an alias,
// and the ID or step that it comes from.
func (r Rules) DerivedName(value ast.Expr) (name string, from ast.Node, ok bool) {
	switch value := value.(type) {
	case *ast.Cast:
		if r.CastsKeepNames {
			return r.DerivedName(value.Value())
		}
	case *ast.ID:
		return value.Name(), value, true
	case *ast.Path:
		if r.LacksAliases {
			return lastNameOn(value)
		}
		last := value.Steps().At(value.Steps().Len() - 1)
		field, ok := FieldOf(last)
		// Where quotes do not make a name exact, an exact field is a subscript, which names nothing.
		isSubscript := field.Exact && !r.Has(syntax.CaseSensitiveQuotes) && !r.Has(syntax.CaseSensitiveNames)
		if ok && !isSubscript && r.NamesRows {
			return field.Text, last, true
		}
	default:
	}
	return "", nil, false
}

// lastNameOn returns a path from its last name on, such as b[0] for a.b[0].
func lastNameOn(path *ast.Path) (name string, from ast.Node, ok bool) {
	steps := path.Steps().Slice()
	start := len(steps)
	for start > 0 && indexOf(steps[start-1]) != "" {
		start--
	}
	var part Part
	if start > 0 {
		from = steps[start-1]
		part, ok = FieldOf(steps[start-1])
	} else if id, isID := path.Root().(*ast.ID); isID {
		part, from, ok = PartOf(id), id, true
	}
	if !ok {
		return "", nil, false
	}
	parts := []string{part.Text}
	for _, step := range steps[start:] {
		parts, from = append(parts, "["+indexOf(step)+"]"), step
	}
	return strings.Join(parts, ""), from, true
}

// indexOf returns the digits of a step that is a whole number in brackets, or "".
func indexOf(step ast.PathStep) string {
	if index, ok := step.(*ast.IndexStep); ok && Is[*ast.Lit](index.Index()) {
		if n, ok := index.Index().(*ast.Lit).Value().Int64(); ok {
			return strconv.FormatInt(n, 10)
		}
	}
	return ""
}

// ColumnNumber returns the position, from 1, that a name such as _2 stands for, or 0.
func (r Rules) ColumnNumber(name string) int {
	digits, ok := strings.CutPrefix(name, "_")
	if n, err := strconv.Atoi(digits); r.NumbersColumns && ok && err == nil && n > 0 && digits == strconv.Itoa(n) {
		return n
	}
	return 0
}

// ReadsTableByName reports whether a call reads the table that its arguments spell, as SQL++'s dataset("t") does.
func (r Rules) ReadsTableByName(call *ast.Call) bool {
	reader := r.Catalog.Calls.TableByName
	return reader != "" && EqualFolded(call.Name(), reader)
}

// isBareWord reports whether an ID calls a function that has no parentheses.
func (r Rules) isBareWord(id *ast.ID) bool {
	return !id.CaseSensitive() && !id.Local() && r.Catalog.IsBareWord(id.Name())
}

// IsSubscript reports whether a node that [Rules.DerivedName] gave is written
// in brackets. Not every engine takes a name from that.
func IsSubscript(from ast.Node) bool {
	switch from := from.(type) {
	case *ast.IndexStep:
		return true
	case *ast.FieldStep:
		return from.Bracketed()
	default:
		return false
	}
}
