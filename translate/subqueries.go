package translate

import (
	"slices"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/catalog"
	"github.com/ionql/ionql/internal/scope"
	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/visitor"
)

func warnOfPathIntoQuery(t *translator, s *site, n *ast.Path) ast.Node {
	root := s.old.(*ast.Path).Root()
	if (ast.IsQuery(root) || scope.Is[*ast.Bag](root)) && t.from.ResultsAreLists != t.to.ResultsAreLists {
		t.warn(s, OrderDiffers, "a query gives a list in only one of SOURCE and TARGET")
	}
	return n
}

// keepSubquery keeps what a query stands for. In SQL's reading, one with a
// SELECT list is a value or, after IN, a column; elsewhere it is its rows.
func keepSubquery(t *translator, s *site, n ast.Expr) ast.Node {
	old := s.old.(ast.Expr)
	if !ast.IsQuery(old) || s.place == asRows {
		return n
	}
	if selectList(old) == nil {
		return t.valuesAsColumn(s, n)
	}
	if s.place == asExistence {
		return n
	}
	_, isArgument := s.parentNode().(*ast.Call)
	isColumn := len(plainColumns(old)) == 1
	switch {
	case !t.from.SQLQueries && !t.to.SQLQueries && t.from.StarKeepsNames == t.to.StarKeepsNames:
	case !t.from.SQLQueries || !isColumn || isArgument && t.takesCollection(s):
		t.warn(s, SubqueryDiffers, "this query may be a collection of rows in only one of SOURCE and TARGET")
	case t.to.SQLQueries:
	case !t.to.Has(syntax.SelectValues):
		t.warn(s, SubqueryDiffers, "TARGET takes this query for a collection of rows, not for the values of its column")
	case s.place == asMembers:
		return t.columnAsValues(s, n)
	default:
		first := ast.NewPath(t.columnAsValues(s, n), ast.NewIndexStep(integer(0)))
		if hasOneRow(old) || ignoresMissing(s) {
			return first
		}
		return orNull(first)
	}
	return n
}

// takesCollection reports whether a node is an argument that stands for all its rows.
func (t *translator) takesCollection(s *site) bool {
	call := s.parent.old.(*ast.Call)
	f, ok := t.from.Catalog.Called(call)
	return !ok || f.Role(slices.Index(call.Args().Slice(), s.old.(ast.Expr)), call.Args().Len()) == catalog.Collection
}

// hasOneRow reports whether a query is an aggregate of all its rows.
func hasOneRow(query ast.Expr) bool {
	block, ok := query.(*ast.Select)
	if !ok || block.GroupBy() != nil || block.Having() != nil || block.Limit() != nil || block.Offset() != nil {
		return false
	}
	value := plainColumns(block)[0].Value()
	return scope.Is[*ast.Aggregate](value) || scope.Is[*ast.StarCall](value)
}

// columnAsValues turns a query of one column into one of that column's values.
func (t *translator) columnAsValues(s *site, query ast.Expr) ast.Expr {
	column := plainColumns(query)[0]
	block, isBlock := query.(*ast.Select)
	if isBlock && (block.OrderBy() == nil || !t.sortsByOutput(s.old.(*ast.Select))) {
		return block.WithProjection(ast.InPlaceOf(ast.NewSelectValue(column.Value()), block.Projection()))
	}
	name := t.to.columnName(column)
	if name == "" {
		t.warn(s, SubqueryDiffers, "TARGET needs a name for the column of this query, to take its values")
		return query
	}
	rows := t.freshName("q")
	value := ast.NewPath(ast.NewID(rows.Text()), ast.NewFieldStep(name).WithCaseSensitive(true))
	return ast.NewSelect(ast.NewSelectValue(value)).WithFrom(ast.NewScan(query).WithAs(rows))
}

// sortsByOutput reports whether the ORDER BY of a block may use the name of one of its columns.
func (t *translator) sortsByOutput(block *ast.Select) bool {
	for key := range block.OrderBy().Keys().Values() {
		if !t.canRepeat(key.Value()) {
			return true
		}
		for id := range visitor.All[*ast.ID](key) {
			if ref := t.refs[id]; ref != nil && ref.Variable != nil && ref.Variable.Kind == scope.Output {
				return true
			}
		}
	}
	return false
}

// valuesAsColumn turns SELECT VALUE into a SELECT list, where the two are alike.
func (t *translator) valuesAsColumn(s *site, query ast.Expr) ast.Expr {
	block, isBlock := query.(*ast.Select)
	if !isBlock || t.to.Has(syntax.SelectValues) || !t.to.SQLQueries || s.place != asMembers && s.place != asExistence {
		return query
	}
	if values, ok := block.Projection().(*ast.SelectValue); ok {
		return block.WithProjection(ast.InPlaceOf(ast.NewSelectList(ast.NewColumn(values.Value())), values))
	}
	return query
}
