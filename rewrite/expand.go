package rewrite

import (
	"slices"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/scope"
	"github.com/ionql/ionql/internal/shape"
	"github.com/ionql/ionql/visitor"
)

// ExpandStars writes out the columns that each * and t.* stands for, with any
// EXCEPT and REPLACE applied. The result's columns keep their names and their order.
//
//	SELECT o.* FROM orders AS o  →  SELECT o.id, o.total FROM orders AS o
//
// The columns of a table come from [WithSchema], and those of a subquery from its
// text. It fails with [ErrUnsafe] if they are not known, but for a star in EXISTS,
// which stays; and if a column has no name, or none that means it alone.
//
// The columns of USING and NATURAL come first, as in the SQL standard. SQLite
// leaves them in their places in the left table.
func ExpandStars[N ast.Node](root N, options ...Option) (N, error) {
	return transform(root, options, func(root ast.Node) (ast.Node, error) {
		config, err := newConfig(options).shapes()
		if err != nil {
			return nil, err
		}
		return expandStars(root, "expand stars", config, func([]shape.Field) bool { return true })
	})
}

// expandStars expands those whose columns are wanted.
func expandStars(root ast.Node, action string, config shape.Config, wanted func([]shape.Field) bool) (ast.Node, error) {
	e, err := newColumnEditor(root, action, config)
	if err != nil {
		return nil, err
	}
	guard := newStarGuard(e)
	for list, at := range visitor.Cursors[*ast.SelectList](e.model.Root) {
		columns := map[int][]starColumn{}
		for i, item := range list.Items().All() {
			fields, isStar := e.model.Stars[item]
			if !isStar || !wanted(fields) || !shape.IsClosed(fields) && e.model.Unread[at.Parent()] {
				continue
			}
			if err := guard.check(at.Parent(), list, item, fields); err != nil {
				return nil, err
			}
			if columns[i], err = e.starColumns(item, fields); err != nil {
				return nil, err
			}
		}
		if len(columns) > 0 {
			e.edits[list] = func(n ast.Node) ast.Node { return withColumns(n.(*ast.SelectList), columns) }
		}
	}
	if err := guard.checkPadding(); err != nil {
		return nil, err
	}
	return e.finish(root, config, func(_, n ast.Node) ast.Node {
		if query, ok := n.(*ast.Select); ok && query.Style() == ast.WholeTable {
			return query.WithStyle(ast.SelectFirst)
		}
		return n
	})
}

// starColumn makes one column of a star, given that star with its parts edited.
type starColumn func(star ast.SelectItem) *ast.Column

func withColumns(list *ast.SelectList, columns map[int][]starColumn) ast.Node {
	var items []ast.SelectItem
	for i, item := range list.Items().All() {
		if columns[i] == nil {
			items = append(items, item)
			continue
		}
		start, kept := len(items), map[ast.Node]bool{}
		for _, column := range columns[i] {
			items = append(items, column(item))
			kept[items[len(items)-1]] = true
		}
		if comments := commentsIn(nil, item, kept); len(comments) > 0 {
			items[start] = ast.WithComments(items[start], slices.Concat(ast.Comments(items[start]), comments)...)
		}
	}
	return list.WithItems(items...)
}

func (e *columnEditor) starColumns(item ast.SelectItem, fields []shape.Field) (columns []starColumn, err error) {
	switch {
	case !shape.IsClosed(fields):
		return nil, e.refuse(item, "the columns of this star are not known; give a schema that has them")
	case len(fields) == 0:
		return nil, e.refuse(item, "this star has no columns")
	}
	star, replaced := item, map[ast.Node]int{}
	if modified, ok := item.(*ast.ModifiedStar); ok {
		star = modified.Star()
		for i, column := range modified.Replace().All() {
			replaced[column] = i
		}
	}
	type key struct {
		source *scope.Source
		name   string
	}
	seen := map[key]bool{}
	for _, f := range fields {
		if i, ok := replaced[f.Node]; ok {
			columns = append(columns, func(n ast.SelectItem) *ast.Column { return n.(*ast.ModifiedStar).Replace().At(i) })
			continue
		}
		k := key{f.Source, scope.Fold(f.Name.Text)}
		if f.Name.Text == "" || seen[k] {
			return nil, e.refuse(item, "a column of this star has no name of its own")
		}
		seen[k] = true
		value, err := e.starValue(star, f)
		if err != nil {
			return nil, err
		}
		column := ast.NewColumn(value)
		if _, _, isNamed := e.rules.DerivedName(value); !isNamed {
			column = column.WithAs(spell(e.rules, f.Name.Text, false).alias())
		}
		columns = append(columns, func(ast.SelectItem) *ast.Column { return column })
	}
	return columns, nil
}

// starValue returns the expression for one column of a star.
func (e *columnEditor) starValue(star ast.SelectItem, f shape.Field) (ast.Expr, error) {
	name := spell(e.rules, f.Name.Text, f.IsQuoted && e.rules.FoldsBareNames)
	if all, ok := star.(*ast.AllFields); ok {
		if !isDottedName(detached(all.Value())) {
			return nil, e.refuse(star, "this value would be computed once for each column")
		}
		id, steps := scope.Split(detached(all.Value()))
		return pathFrom(id, append(steps, name.step())...), nil
	}
	if source := f.Source; source != nil && !e.standsAlone(source, name.Text) {
		if row := e.qualifier(source, star); row != nil {
			return pathFrom(row, name.step()), nil
		}
	}
	id := name.id()
	e.written[id] = intent{at: star, isColumn: !f.IsVariable}
	return id, nil
}

// standsAlone reports whether a column is best written without its source, which is the only one in scope and has no alias.
func (e *columnEditor) standsAlone(source *scope.Source, column string) bool {
	block := source.Block
	return len(block.Sources) == 1 && block.Outer == nil && source.Element.Alias == nil &&
		!e.variables[scope.Fold(column)] && !e.rules.Catalog.IsBareWord(column)
}
