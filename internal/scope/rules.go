package scope

import (
	"fmt"
	"strconv"

	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/internal/tree"
)

// Rules is how a dialect looks up names. They follow from its syntax.
type Rules struct {
	*syntax.Tables
}

// RulesOf returns the rules of a dialect.
func RulesOf(d dialect.Dialect) (Rules, error) {
	tables := syntax.For(d)
	if tables == nil {
		return Rules{}, fmt.Errorf("unknown dialect %s", d)
	}
	return Rules{tables}, nil
}

// TablesAreValues reports whether a table may stand wherever a value may.
func (r Rules) TablesAreValues() bool { return r.Has(syntax.ScanAnyExpression) }

// TablesFirst reports whether FROM prefers a table to a variable, which is
// why such a dialect has @name.
func (r Rules) TablesFirst() bool { return r.Has(syntax.LocalNames) }

// NamesRows reports whether t.a can mean the column a of the table t. A
// dialect without joins has no need for that.
func (r Rules) NamesRows() bool { return r.Has(syntax.Joins) }

// RowsAreValues reports whether a FROM variable means something on its own,
// and can start a path in FROM.
func (r Rules) RowsAreValues() bool { return r.TablesAreValues() || r.Has(syntax.ScanUnnest) }

// ImplicitName returns the name of an item that has no alias, at a position
// from 1, or "" if the dialect leaves it without one.
func (r Rules) ImplicitName(value *tree.Node, position int) string {
	if name, _, ok := r.DerivedName(value); ok {
		return name
	}
	// SQL++ numbers such items too, but with names that a query cannot rely on.
	if !r.TablesFirst() {
		return ""
	}
	return "_" + strconv.Itoa(position)
}

// DerivedName returns the name that a value lends to an item without an alias,
// and the ID or step that it comes from.
func (r Rules) DerivedName(value *tree.Node) (name string, from *tree.Node, ok bool) {
	for value.Kind() == tree.Cast && r.TablesAreValues() {
		value = value.Child(tree.CastValue)
	}
	switch {
	case value.Kind() == tree.ID:
		return value.Text(), value, true
	case value.Kind() == tree.Path && r.NamesRows():
		steps := value.List()
		last := steps[len(steps)-1]
		field, ok := FieldOf(last)
		// Where quotes do not make a name exact, an exact field is a subscript, which names nothing.
		isSubscript := field.Exact && !r.Has(syntax.CaseSensitiveQuotes) && !r.Has(syntax.CaseSensitiveNames)
		return field.Text, last, ok && !isSubscript
	}
	return "", nil, false
}
