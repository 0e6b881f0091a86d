package shape

import (
	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/scope"
)

// projection returns the row that a projection makes of the rows in scope.
func (w *walker) projection(node ast.Node) *Value {
	switch n := node.(type) {
	case *ast.SelectList:
		fields := w.items(n)
		if n.Omit() != nil && w.Rules.Catalog.Values.StarKeepsNames {
			// A path may start inside a variable, and need not be there.
			w.show(n.Omit(), w.recordOf(fields))
			defer func(absent int) { w.Absent = w.Absent[:absent] }(len(w.Absent))
		}
		return w.rowOf(w.drop(fields, n.Omit()))
	case *ast.SelectValue:
		return w.asValue(w.value(n.Value()))
	case *ast.SelectAs:
		row := w.projection(n.List())
		if n.Form() == ast.AsValue {
			return w.asValue(w.onlyColumn(row, n))
		}
		if n.Form() == ast.AsType { // the type has other fields too
			return w.from(n, row)
		}
		return w.recordOf(row.fields())
	default:
		return w.children(n)
	}
}

func (w *walker) asValue(v *Value) *Value {
	if v.isRow {
		return w.recordOf(v.fields())
	}
	return v
}

// items returns the columns of a list, which may be absent.
func (w *walker) items(list *ast.SelectList) (fields []Field) {
	if list == nil {
		return nil
	}
	position := 0
	fields = w.newFields(list.Items().Len())
	for item := range list.Items().Values() {
		if sorted, ok := item.(*ast.SortedColumn); ok {
			item = sorted.Column()
		}
		column, ok := item.(*ast.Column)
		if !ok {
			spread := w.spread(item)
			note[ast.Node](&w.Stars, item, spread)
			fields = append(w.memory.fields.Grow(fields, len(spread)), spread...)
			continue
		}
		f := w.column(column)
		if f.Name.Text == "" || w.Rules.NumbersAllItems {
			position++
		}
		if f.Name.Text == "" {
			f.Name, f.isNumbered = exact(w.Rules.ImplicitName(column.Value(), position)), w.Rules.NumbersItems
		}
		w.declare(column, scope.Output, f.Value)
		fields = w.memory.fields.Append(fields, f)
	}
	return fields
}

func (w *walker) column(n *ast.Column) Field {
	name, from, _ := w.Rules.DerivedName(n.Value())
	if n.As() != nil {
		name, from = n.As().Text(), n.As()
	}
	spelled, ok := from.(interface{ Quoted() bool })
	return Field{Name: exact(name), Value: w.value(n.Value()), Node: n, IsQuoted: ok && spelled.Quoted()}
}

// spread returns the columns of a star.
func (w *walker) spread(item ast.SelectItem) []Field {
	switch n := item.(type) {
	case *ast.Star:
		return w.star(n)
	case *ast.AllFields:
		fields := w.madeBy(n, w.value(n.Value()).fields())
		for i := range fields {
			fields[i].Source, fields[i].IsVariable = nil, false
		}
		return fields
	case *ast.ModifiedStar:
		fields := w.drop(w.spread(n.Star()), n.Omit())
		for column := range n.Replace().Values() {
			value := w.value(column.Value())
			w.declare(column, scope.Output, value)
			fields = w.set(fields, column.As(), value, column)
		}
		return fields
	default:
		return []Field{{Value: w.blur(n, w.children(n)), IsRest: true, Node: n}}
	}
}

// star returns all that the innermost block has in scope.
func (w *walker) star(at ast.Node) []Field {
	switch r := w.rows; {
	case r == nil:
		return []Field{{Value: opaque, IsRest: true, Node: at}}
	case r.isGrouped && w.Rules.TablesAreValues:
		return w.madeBy(at, r.keys)
	case w.Rules.Catalog.Values.StarKeepsNames:
		return w.madeBy(at, r.variables)
	default:
		return w.madeBy(at, r.list)
	}
}

// madeBy returns a copy of some fields, as those of a node.
func (w *walker) madeBy(at ast.Node, fields []Field) []Field {
	if !w.spend(len(fields)) {
		return nil
	}
	fields = w.memory.fields.Clone(fields)
	for i := range fields {
		fields[i].Node = at
	}
	return fields
}
