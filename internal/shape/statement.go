package shape

import (
	"slices"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/scope"
)

// root walks a whole tree, and finds its outputs.
func (w *walker) root(node ast.Node) {
	switch n := node.(type) {
	case *ast.Hinted:
		w.children(n.Hints())
		w.root(n.Target())
	case *ast.Explain:
		w.root(n.Target())
		w.Outputs = nil
	case *ast.DML:
		w.change(n)
	case *ast.Merge:
		w.merge(n)
	case *ast.CreateTable:
		var names []*ast.Name
		for element := range n.Elements().Values() {
			if column, ok := element.(interface{ Name() *ast.Name }); ok && !scope.Is[*ast.Constraint](element) {
				names = append(names, column.Name())
			}
		}
		w.definition(n, n.Table(), n.Query(), names)
	case *ast.CreateView:
		var names []*ast.Name
		for column := range n.Columns().Values() {
			names = append(names, column.Name())
		}
		w.definition(n, n.View(), n.Query(), names)
	case *ast.CreateIndex:
		w.definition(n, n.Table(), nil, nil)
	case *ast.DropTable:
		w.value(n.Table())
	case ast.FromSource:
		w.open()
		w.source(n)
	case ast.Expr:
		w.result(n)
	default:
		w.children(n)
	}
}

func (w *walker) result(n ast.Expr) {
	var row *Value
	if ast.IsQuery(n) || isValues(n) {
		row = w.byPosition(n)
	} else if row = w.value(n); row.kind == list {
		row = w.element(row)
	}
	w.show(n, row)
	fields := row.fields()
	if row.columns == nil {
		fields = []Field{{Value: row, Node: n}}
	}
	for _, f := range fields {
		if isAbsent(f.Node) {
			f.Node = n
		}
		w.Outputs = w.memory.outputs.Append(w.Outputs, Output{Field: f})
	}
}

// tableOf returns the name of the table that a value lies in, or nil.
func tableOf(v *Value) scope.Name {
	if v.kind != stored {
		return nil
	}
	return v.place.Table
}

// write notes a written column. One that several clauses write comes from them all.
func (w *walker) write(table scope.Name, f Field) {
	w.show(f.Node, f.Value)
	key := table.String() + " " + scope.Fold(f.Name.Text)
	if i, ok := w.written[key]; ok && f.Name.Text != "" && !f.IsRest {
		w.Outputs[i].Value = w.anyOf(w.Outputs[i].Value, f.Value)
		return
	}
	if w.written == nil {
		w.written = map[string]int{}
	}
	if !f.IsRest {
		w.written[key] = len(w.Outputs)
	}
	w.Outputs = w.memory.outputs.Append(w.Outputs, Output{f, table})
}

func (w *walker) definition(n ast.Node, table, query ast.Expr, names []*ast.Name) {
	target := w.query(table)
	if !scope.Is[*ast.CreateIndex](n) {
		w.show(n, target)
	}
	if query != nil {
		row := w.renamed(w.byPosition(query), names)
		w.show(query, row)
		for _, f := range row.fields() {
			w.Outputs = w.memory.outputs.Append(w.Outputs, Output{f, tableOf(target)})
		}
	}
	if !scope.Is[*ast.CreateIndex](n) {
		target = opaque // its columns are what the statement says, not the schema
	}
	w.open()
	w.addRows(n, target)
	for child := range ast.Children(n) {
		if child != table && child != query {
			w.read(child)
		}
	}
}

func (w *walker) change(n *ast.DML) {
	w.read(n.Limit(), n.Offset(), n.AssertRows())
	r := w.open()
	defer w.close()
	w.source(n.From())
	target := slices.Clip(r.list)
	w.onlyRead(n.Using())
	w.read(n.Where(), n.OrderBy())
	returning := n.Returning()
	for op := range n.Ops().Values() {
		if _, inserts := scope.InsertionOf(op); inserts && n.Ops().Len() == 1 && n.From() == nil {
			w.insertion(op, returning)
			return
		}
		w.operation(op, target)
	}
	w.returning(returning)
}

// onlyRead brings the sources that a change joins to its target into scope.
func (w *walker) onlyRead(source ast.FromSource) []Field {
	if isAbsent(source) {
		return nil
	}
	r := w.rows
	target := r.list
	r.columns = columns{}
	w.source(source)
	read := r.list
	r.columns = columns{list: slices.Concat(target, read)}
	return read
}

// among runs a function with only some of the columns in scope.
func (w *walker) among(fields []Field, run func()) {
	r := w.rows
	if len(fields) == len(r.list) {
		run()
		return
	}
	all := r.columns
	r.columns = columns{list: fields}
	if w.spend(len(fields)) {
		run()
	}
	r.columns = all
}

func (w *walker) operation(op ast.DMLOp, target []Field) {
	switch n := op.(type) {
	case *ast.DML:
		w.change(n)
	case *ast.Assignment:
		value := w.value(n.Value())
		w.among(target, func() { w.assign(n.Target(), value, n) })
	case *ast.Remove:
		w.among(target, func() { w.read(n.Target()) })
	case *ast.Insert, *ast.InsertValue:
		w.insertion(n, nil)
	default:
		w.children(n)
	}
}

// assign notes that a path gets a value.
func (w *walker) assign(path ast.Expr, value *Value, at ast.Node) {
	target := w.value(path)
	if w.show(path, target); target.kind == guess && len(target.parts) == 1 {
		target = target.parts[0]
	}
	text, _, _ := w.Rules.DerivedName(path)
	if target.kind == stored {
		text = target.place.path()
	}
	w.write(tableOf(target), Field{Name: exact(text), Value: value, Node: at})
}

// path returns the way from the row, as in address.city.
func (p *Place) path() string {
	var steps []byte
	var places []*Place
	for ; p.Parent != nil; p = p.Parent {
		places = append(places, p)
	}
	for _, p := range slices.Backward(places) {
		if p.IsField && len(steps) > 0 {
			steps = append(steps, '.')
		}
		steps = append(steps, p.Step.Text...)
	}
	return string(steps)
}

func (w *walker) returning(n *ast.Returning) {
	if n == nil {
		return
	}
	if n.Projection() != nil {
		w.show(n, w.projection(n.Projection()))
	}
	for item := range n.Items().Values() {
		if item.Value() == nil {
			w.show(item, w.recordOf(w.star(item)))
		} else if w.read(item.Value()); w.endsInMention(item.Value()) { // it can have no alias
			w.Shown = append(w.Shown, item)
		}
	}
}

func (w *walker) merge(n *ast.Merge) {
	r := w.open()
	defer w.close()
	w.source(n.Target())
	target, row := slices.Clip(r.list), w.memory.rowsOf.Get(w.memory.sources.Get(n.Target()))
	read := w.onlyRead(n.Using())
	w.read(n.On())
	for clause := range n.Clauses().Values() {
		seen := r.list
		if clause.Match() == ast.NotMatchedByTarget {
			seen = read
		} else if clause.Match() == ast.NotMatchedBySource {
			seen = target
		}
		w.among(seen, func() { w.mergeClause(clause, target, row) })
	}
}

func (w *walker) mergeClause(n *ast.MergeClause, target []Field, row *Value) {
	w.read(n.Condition())
	for op := range n.Ops().Values() {
		w.operation(op, target)
	}
	if n.Action() != ast.MergeInsert || row == nil {
		return
	}
	var fields []Field
	if n.Values() == nil {
		fields = w.star(n)
	} else {
		for item := range n.Values().Items().Values() {
			fields = append(fields, Field{Value: w.value(item), Node: item})
		}
	}
	w.fill(row, namesIn(n.Columns()), w.rowOf(fields), false, n)
}
