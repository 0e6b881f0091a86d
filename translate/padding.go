package translate

import (
	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/catalog"
	"github.com/ionql/ionql/internal/scope"
)

// keepPadding looks after the columns of the side for which an outer join finds
// no row. They are MISSING in some dialects, and NULL in the others.
func keepPadding(t *translator, s *site, n ast.Expr) ast.Node {
	ref := t.columnAt(s)
	if ref == nil || !t.isPadded(ref) || scope.Is[*ast.AllFields](s.parentNode()) {
		return n
	}
	isRow := ref.Variable != nil && ref.Variable.Kind == scope.Element && len(ref.Steps) == 0
	switch {
	case isRow && t.from.TablesAreValues != t.to.TablesAreValues, ref.Use == scope.AsSource && t.from.AbsentIsEmpty != t.to.AbsentIsEmpty:
		t.warn(s, MissingDiffers, "SOURCE and TARGET differ on this value where the outer join finds no row")
	case t.from.PadsWithMissing == t.to.PadsWithMissing, ref.Use == scope.AsSource, ignoresMissing(s):
	case t.to.PadsWithMissing:
		t.checkKeyName(s)
		return orNull(n)
	default:
		t.warn(s, MissingDiffers, "where the outer join finds no row, this is MISSING in SOURCE and NULL in TARGET")
	}
	return n
}

// isPadded reports whether a reference may be to a source for which an outer join finds no row.
func (t *translator) isPadded(ref *scope.Ref) bool {
	if ref.Kind == scope.ColumnRef {
		return mayBeOf(ref, func(source *scope.Source) bool { return source.Padder != nil })
	}
	return ref.Variable != nil && t.padded[ref.Variable.Owner]
}

// seesGroups reports whether the node must be written as it is in GROUP BY.
func (s *site) seesGroups() bool {
	return s.block != nil && s.block.GroupBy() != nil && !s.inAggregate && (s.isAfterGrouping() || s.clause == s.block.GroupBy())
}

// ignoresMissing reports whether it makes no difference that a node is MISSING and not NULL.
func ignoresMissing(s *site) bool {
	if s.seesGroups() {
		return false
	}
	if s.isTested() {
		return true
	}
	switch parent := s.parentNode().(type) {
	case *ast.Aggregate:
		return true
	case *ast.Call:
		return catalog.Name(parent) == "coalesce"
	case *ast.In:
		return s.parent.place == asFilter && parent.Value() == s.old
	case *ast.Between, *ast.Like:
		return s.parent.isTested()
	case *ast.Binary:
		if isComparison(parent) {
			return s.parent.isTested()
		}
		return isArithmetic(parent) && scope.Is[*ast.Aggregate](s.parent.parentNode())
	default:
		return false
	}
}
