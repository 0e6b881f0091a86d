package shape

import (
	"slices"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/scope"
)

// insertion walks an Insert or an InsertValue, and the RETURNING that sees its target.
func (w *walker) insertion(op ast.DMLOp, returning *ast.Returning) {
	parts, _ := scope.InsertionOf(op)
	target := w.query(parts.Target)
	var names []*ast.Name
	var given ast.Expr
	var row *Value
	switch n := op.(type) {
	case *ast.Insert:
		w.read(n.Hints(), n.At())
		names, given, row = namesIn(n.Columns()), n.Values(), w.byPosition(n.Values())
	case *ast.InsertValue:
		w.read(n.At())
		given, row = n.Value(), w.value(n.Value())
	default:
	}
	// Without a list of columns, structs go by their names, and so do the rows of a query where they are structs.
	isByName := names == nil && !isValues(given) && (w.Rules.TablesAreValues || !w.Rules.Catalog.Values.SQLQueries)
	if isByName && target.followed && !w.noteKeys(given) {
		w.Shown = append(w.Shown, given)
	}
	inserted := opaque
	if !scope.Is[*ast.Default](given) {
		inserted = w.fill(target, names, w.asStruct(row, op), isByName, given)
	}
	r := w.open()
	defer w.close()
	w.addRows(op, target)
	if n := parts.OnConflict; n != nil {
		w.declare(n, scope.Excluded, inserted)
		for _, name := range namesIn(n.Columns()) {
			w.pick(&r.columns, w.nameOf(name), name)
		}
		w.read(n.When(), n.Value(), n.Where())
		for assignment := range n.Assignments().Values() {
			w.operation(assignment, r.list)
		}
		if n.Value() != nil {
			w.show(n.Value(), target)
		}
	}
	w.returning(returning)
}

// asStruct returns one record for a value that is any of several.
func (w *walker) asStruct(v *Value, at ast.Node) *Value {
	if v.kind != either || slices.ContainsFunc(v.parts, func(part *Value) bool { return part.kind != record || !IsClosed(part.fields()) }) {
		return v
	}
	var fields []Field
	var values [][]*Value
	places := map[string]int{}
	for _, part := range v.parts {
		for _, f := range w.madeBy(at, part.fields()) {
			if _, ok := places[f.Name.Text]; !ok {
				places[f.Name.Text], fields, values = len(fields), append(fields, f), append(values, nil)
			}
			values[places[f.Name.Text]] = append(values[places[f.Name.Text]], f.Value)
		}
	}
	for i := range fields {
		fields[i].Value = w.anyOf(values[i]...)
	}
	return w.recordOf(fields)
}

// fill writes a row to a table. It returns the row as the table would have it.
func (w *walker) fill(target *Value, names []*ast.Name, row *Value, isByName bool, at ast.Node) *Value {
	own := &columns{list: target.fields()}
	fields := slices.Clone(row.fields())
	switch {
	case names != nil:
		fields = slices.Clone(w.renamed(row, names).fields())
		fields = fields[:min(len(names), len(fields))]
		for _, name := range names {
			w.pick(own, w.nameOf(name), name)
		}
	case isByName:
		w.show(at, row)
	case IsClosed(own.list):
		var all []*ast.Name
		for _, f := range own.list {
			all = append(all, ast.NewName(f.Name.Text))
		}
		if IsClosed(fields) {
			all = all[:min(len(all), len(fields))]
		}
		w.show(at, row)
		fields = w.madeBy(at, w.renamed(row, all).fields())
		fields = fields[:min(len(all), len(fields))]
	default:
		for i := range fields {
			fields[i].Name = scope.Part{} // its position decides
		}
	}
	for _, f := range fields {
		if isAbsent(f.Node) {
			f.Node = at
		}
		w.write(tableOf(target), f)
	}
	if target.followed {
		return target // only its names matter to a renaming
	}
	return w.recordOf(append(fields, Field{Value: opaque, IsRest: true}))
}
