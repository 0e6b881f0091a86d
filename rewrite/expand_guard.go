package rewrite

import (
	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/scope"
	"github.com/ionql/ionql/internal/shape"
	"github.com/ionql/ionql/visitor"
)

// starGuard knows where a list of columns does something else than the star that it spells out.
type starGuard struct {
	*columnEditor
	usedAliases map[listed]bool
}

// listed is the folded name of an item of a query.
type listed struct {
	query ast.Node
	name  string
}

func newStarGuard(e *columnEditor) starGuard {
	g := starGuard{e, map[listed]bool{}}
	for _, ref := range e.model.Names.Refs {
		for _, v := range []*scope.Variable{ref.Variable, ref.Rival} {
			if v != nil && v.Kind == scope.Output && v.Alias != nil {
				g.usedAliases[listed{v.Block.Node, scope.Fold(v.Name)}] = true
			}
		}
	}
	return g
}

// check refuses to write out the fields of a star, which is an item of the list of a query.
func (g starGuard) check(query ast.Node, list *ast.SelectList, star ast.SelectItem, fields []shape.Field) *Error {
	switch absent := g.model.Absent; {
	case g.model.Coerced[query] && g.rules.TablesAreValues:
		return g.refuse(star, "with a list of columns, this subquery may become a scalar")
	case len(absent) > 0 && scope.Is[*ast.Name](absent[0].Node):
		return g.refuse(absent[0].Node, "there is no column %s here", absent[0].Name.Text)
	case list.Omit() != nil:
		return g.refuse(list.Omit(), "these paths start where the star says")
	case scope.Is[*ast.Star](star) && g.rules.Catalog.Rereadings.CommaBindsLoosely && mergesAfterComma(query):
		return g.refuse(star, "engines differ on the order of the columns where USING or NATURAL follows a comma; write CROSS JOIN")
	}
	for _, f := range fields {
		// A column that REPLACE makes is the item with that alias.
		if !scope.Is[*ast.Column](f.Node) && g.usedAliases[listed{query, scope.Fold(f.Name.Text)}] {
			return g.refuse(star, "a later clause names %s, which is both an alias and a column of this star", f.Name.Text)
		}
	}
	return nil
}

// mergesAfterComma reports whether a query has a comma to the left of a join that merges columns.
func mergesAfterComma(query ast.Node) bool {
	block, ok := query.(*ast.Select)
	if !ok {
		return false
	}
	merges := false
	for join, ok := block.From().(*ast.Join); ok; join, ok = join.Left().(*ast.Join) {
		if merges && join.Style() == ast.CommaJoin {
			return true
		}
		merges = merges || join.Natural() || join.Using() != nil
	}
	return false
}

// checkPadding refuses a whole row that an outer join pads, of a query whose star is written out.
func (g starGuard) checkPadding() *Error {
	checked := map[*scope.Source]bool{}
	for ref := range paddedRows(g.model.Names, g.rules) {
		source := ref.Variable.Source
		if checked[source] {
			continue
		}
		checked[source] = true
		for list := range visitor.All[*ast.SelectList](source.Node) {
			if g.edits[list] != nil {
				return g.refuse(ref.ID, "an outer join pads this row otherwise once its query lists its columns; name them here too")
			}
		}
	}
	return nil
}
