package translate

import (
	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/scope"
	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/visitor"
)

// These rules spell out the keys of GROUP BY and ORDER BY, in the source's dialect.

// expandAlias writes the value of a column in place of its alias, in the
// clauses where the target does not see aliases.
func expandAlias(t *translator, s *site, n *ast.ID) ast.Node {
	ref := t.refs[s.old.(*ast.ID)]
	if ref == nil || ref.Variable == nil || ref.Variable.Kind != scope.Output || ref.Variable.Alias == nil {
		return n
	}
	if t.to.AliasesInClauses && (!t.free[scope.Fold(n.Name())] || !scope.Is[*ast.GroupKey](s.parentNode())) {
		return n
	}
	if scope.Is[*ast.SortKey](s.parentNode()) && s.parent.parent.parentNode() == s.block {
		return n
	}
	value := ref.Variable.Owner.(*ast.Column).Value()
	if name, _, _ := t.from.DerivedName(value); scope.Fold(name) == scope.Fold(n.Name()) && len(t.sources[s.block]) < 2 {
		return n
	}
	if t.free[scope.Fold(n.Name())] || s.isPathRoot() || !t.canRepeatIn(s.block, value) {
		t.warn(s, NameDiffers, "TARGET may not take %q for the alias in the SELECT list", n.Name())
		return n
	}
	return t.asKey(s.parentNode(), replacing(n, repeated(value)))
}

// canRepeatIn reports whether the value of a column means the same in the later clauses of its block.
func (t *translator) canRepeatIn(block *ast.Select, value ast.Expr) bool {
	if !t.canRepeat(value) {
		return false
	}
	if scope.Is[*ast.Aggregate](value) {
		return true
	}
	for id := range visitor.All[*ast.ID](value) {
		if t.hidesColumn(block, id.Name()) {
			return false
		}
	}
	return true
}

// hidesColumn reports whether a name is an alias in a SELECT list, for something other than its namesake.
func (t *translator) hidesColumn(block *ast.Select, name string) bool {
	column := t.columnNamed(block, name)
	if column == nil || column.As() == nil {
		return false
	}
	own, _, _ := t.from.DerivedName(column.Value())
	return scope.Fold(own) != scope.Fold(name)
}

// asKey keeps a constant from being read as the position of a column.
func (t *translator) asKey(parent ast.Node, value ast.Expr) ast.Expr {
	_, isInteger := integerOf(value)
	if isInteger && (scope.Is[*ast.GroupKey](parent) || scope.Is[*ast.SortKey](parent)) {
		return ast.NewBinary(ast.Add, value, integer(0))
	}
	return value
}

// columnAtOrdinal returns the column of a query that a key names by its position.
func (t *translator) columnAtOrdinal(query ast.Expr, position int64) *ast.Column {
	if columns := t.listed(query); position >= 1 && position <= int64(len(columns)) {
		return columns[position-1]
	}
	return nil
}

const noOrdinals = "TARGET takes this number for a constant, not for the position of a column"

func expandGroupOrdinal(t *translator, s *site, n *ast.GroupKey) ast.Node {
	position, ok := integerOf(n.Value())
	switch {
	case !ok:
		return n
	case !t.from.SQLQueries && t.to.SQLQueries:
		return n.WithValue(t.asKey(n, n.Value()))
	case !t.from.SQLQueries:
		return n
	}
	column := t.columnAtOrdinal(s.block, position)
	if column == nil || !t.canRepeatIn(s.block, column.Value()) {
		if !t.to.SQLQueries {
			t.warn(s, ColumnsDiffer, noOrdinals)
		}
		return n
	}
	if t.to.SQLQueries {
		return n
	}
	return n.WithValue(t.asKey(n, replacing(n.Value(), repeated(column.Value()))))
}

// spellOutOrder replaces ordinals, and says where NULLs go.
func spellOutOrder(t *translator, s *site, n *ast.OrderBy) ast.Node {
	var query ast.Expr // nil in a window
	switch parent := s.parentNode().(type) {
	case *ast.Select:
		query = parent
	case *ast.Ordered:
		query = parent
	default:
	}
	var keys []*ast.SortKey
	for i, key := range n.Keys().All() {
		at := t.siteOf(s, s.old.(*ast.OrderBy).Keys().At(i))
		column, value := t.sortedBy(query, key.Value())
		if _, isInteger := integerOf(at.old.(*ast.SortKey).Value()); isInteger && query != nil {
			key = key.WithValue(t.withoutOrdinal(at, query, key.Value(), column, value))
		}
		if column != nil && scope.Is[*ast.Select](query) && isNeverNull(column.Value()) || value != nil && isNeverNull(value) {
			keys = append(keys, key.WithNulls(placeIfAny(t.to.Has(syntax.NullOrders), key.Nulls())))
			continue
		}
		keys = append(keys, t.placeNulls(at, key, value)...)
	}
	return n.WithKeys(keys...)
}

func placeIfAny(hasNullOrders bool, nulls ast.NullOrder) ast.NullOrder {
	if hasNullOrders {
		return nulls
	}
	return ast.DefaultNulls
}

// sortedBy returns the column that a key names, if any, and an expression for
// the key that can be part of another one, or nil.
func (t *translator) sortedBy(query, key ast.Expr) (*ast.Column, ast.Expr) {
	var column *ast.Column
	block, isBlock := query.(*ast.Select)
	if position, ok := integerOf(key); ok && query != nil && t.from.SQLQueries {
		if column = t.columnAtOrdinal(query, position); column == nil {
			return nil, nil
		}
	} else if id, ok := key.(*ast.ID); ok && isBlock {
		if ref := t.refs[id]; ref != nil && ref.Variable != nil && ref.Variable.Kind == scope.Output {
			column = ref.Variable.Owner.(*ast.Column)
		}
	}
	switch {
	case column == nil && t.canRepeat(key):
		return nil, repeated(key)
	case column == nil:
		return nil, nil
	case !isBlock:
		return column, t.nameForColumn(query, column)
	case t.canRepeatIn(block, column.Value()):
		return column, repeated(column.Value())
	}
	return column, nil
}

// nameForColumn returns a reference to a column of a query, or nil if no name tells it from the others.
func (t *translator) nameForColumn(query ast.Expr, column *ast.Column) ast.Expr {
	name := t.from.columnName(column)
	if name == "" || t.columnNamed(query, name) != column {
		return nil
	}
	return ast.NewID(name).WithCaseSensitive(column.As() != nil && column.As().Quoted() && t.from.Has(syntax.CaseSensitiveQuotes))
}

func (t *translator) withoutOrdinal(s *site, query, key ast.Expr, column *ast.Column, value ast.Expr) ast.Expr {
	switch {
	case t.from.SQLQueries == t.to.SQLQueries:
		return key
	case t.to.SQLQueries:
		return t.asKey(s.old, key)
	case column != nil && column.As() != nil && t.nameForColumn(query, column) != nil:
		return replacing(key, t.nameForColumn(query, column))
	case value != nil:
		return t.asKey(s.old, replacing(key, repeated(value)))
	}
	t.warn(s, ColumnsDiffer, noOrdinals)
	return key
}

// placeNulls returns the keys that put NULLs where the source does.
func (t *translator) placeNulls(s *site, key *ast.SortKey, value ast.Expr) []*ast.SortKey {
	first := t.from.NullsFirst != key.Descending()
	if key.Nulls() != ast.DefaultNulls {
		first = key.Nulls() == ast.NullsFirst
	}
	isDefault := first == (t.to.NullsFirst != key.Descending()) && t.to.Catalog.Engines == nil
	switch {
	case t.to.Has(syntax.NullOrders) && isDefault:
		return []*ast.SortKey{key}
	case t.to.Has(syntax.NullOrders) && first:
		return []*ast.SortKey{key.WithNulls(ast.NullsFirst)}
	case t.to.Has(syntax.NullOrders):
		return []*ast.SortKey{key.WithNulls(ast.NullsLast)}
	}
	key = key.WithNulls(ast.DefaultNulls)
	switch {
	case isDefault:
	case value == nil:
		t.warn(s, OrderDiffers, "TARGET puts NULLs at the other end of this order")
	default:
		isNull := ast.NewIs(value, ast.NewNamedType("null"))
		return []*ast.SortKey{ast.NewSortKey(isNull).WithDescending(first), key}
	}
	return []*ast.SortKey{key}
}
