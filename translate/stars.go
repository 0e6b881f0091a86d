package translate

import (
	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/scope"
)

// keepStars keeps the columns that * and t.* stand for.
func keepStars(t *translator, s *site, n *ast.SelectList) ast.Node {
	old := s.old.(*ast.SelectList)
	// A list outside a query block, as in RETURNING, is part of a node that draws its own warning.
	if s.block == nil || plainColumns(s.block) != nil {
		return n
	}
	var items []ast.SelectItem
	for i, item := range n.Items().All() {
		at := t.siteOf(s, old.Items().At(i))
		switch item := item.(type) {
		case *ast.Star:
			items = append(items, t.star(at, item)...)
		case *ast.AllFields:
			items = append(items, t.allFields(at, item))
		default:
			items = append(items, item)
		}
	}
	if len(items) > 1 && t.from.SQLQueries != t.to.SQLQueries && !t.from.StarKeepsNames && s.parent.place != asExistence {
		t.warn(s.parent, ColumnsDiffer, "a star may repeat the name of a column, which TARGET does not take as SOURCE does")
	}
	return n.WithItems(items...)
}

const starDiffers = "this star may stand for other columns in TARGET than in SOURCE"

// hasPlainRows reports whether all dialects spread the rows of a source alike.
func (t *translator) hasPlainRows(source *scope.Source) bool {
	if source.Padder != nil && (t.from.hasMissing() || t.to.hasMissing()) {
		return false
	}
	if query := queryOf(source); query != nil {
		return selectList(query) != nil
	}
	return source.Scan() != nil && source.Root != nil && source.Root.Kind == scope.TableRef && source.Scan().At() == nil
}

func (t *translator) star(s *site, n *ast.Star) []ast.SelectItem {
	block, sources := s.block, t.sources[s.block]
	if s.parent.parent.place == asExistence {
		return []ast.SelectItem{n}
	}
	// Where a row is a struct, DISTINCT cannot tell two columns of one name apart.
	mayRepeat := block.Distinct() && len(sources) > 1 && t.from.TablesAreValues != t.to.TablesAreValues
	isPlain := block.Let() == nil && block.GroupBy() == nil && !mayRepeat
	canName := len(sources) > 0 && (t.to.RowsAreValues || !t.from.StarKeepsNames)
	for _, source := range sources {
		isPlain = isPlain && t.hasPlainRows(source)
		canName = canName && source.Element.Name != "" && (source.Element.Alias != nil || !source.Element.IsNumbered)
	}
	if !isPlain || t.from.StarKeepsNames != t.to.StarKeepsNames && !canName {
		t.warn(s, ColumnsDiffer, starDiffers)
	}
	if t.from.StarKeepsNames == t.to.StarKeepsNames || !canName {
		return []ast.SelectItem{n}
	}
	items := make([]ast.SelectItem, len(sources))
	for i, source := range sources {
		if row := t.referenceTo(source.Element); t.to.StarKeepsNames {
			items[i] = ast.NewAllFields(row)
		} else {
			items[i] = ast.NewColumn(row)
		}
	}
	items[0] = ast.InPlaceOf(items[0], n)
	return items
}

func (t *translator) allFields(s *site, n *ast.AllFields) ast.SelectItem {
	ref := t.refAt(&site{old: s.old.(*ast.AllFields).Value()})
	isRow := ref != nil && ref.Variable != nil && ref.Variable.Source != nil && len(ref.Steps) == 0
	if (!isRow || !t.hasPlainRows(ref.Variable.Source)) && s.parent.parent.place != asExistence {
		t.warn(s, ColumnsDiffer, starDiffers)
	}
	if isRow && !t.to.NamesRows {
		return ast.InPlaceOf(ast.NewStar(), n)
	}
	return n
}
