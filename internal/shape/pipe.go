package shape

import (
	"slices"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/scope"
)

func (w *walker) pipe(n *ast.Pipe) *Value {
	var whole *Value // the table's row, as long as no step changes its columns
	if from, ok := n.Query().(*ast.FromQuery); ok {
		w.open()
		w.source(from.From())
	} else {
		whole = w.query(n.Query())
		w.open()
		w.addRows(n.Query(), whole)
	}
	for step := range n.Steps().Values() {
		if w.GaveUp {
			break
		}
		whole = w.pipeStep(step, whole)
	}
	defer w.close()
	return w.pipeRow(n, whole)
}

func (w *walker) pipeRow(at ast.Node, whole *Value) *Value {
	if whole != nil {
		return whole
	}
	return w.rowOf(w.star(at))
}

// pipeStep applies a step to the rows in scope. It returns their row if that is one source's, or else nil.
func (w *walker) pipeStep(step ast.PipeStep, whole *Value) *Value {
	r := w.rows
	switch n := step.(type) {
	case *ast.PipeWhere, *ast.PipeOrderBy, *ast.PipeLimit, *ast.PipeAssert, *ast.PipeDistinct:
		w.children(n)
		return whole
	case *ast.PipeWith:
		w.hidden(func() { w.definitions(n.Bindings(), n.Recursive()) })
		return whole
	case *ast.PipeExtend:
		w.windows(n.Windows())
		fields := w.items(n.Columns())
		w.memory.rowsOf.Set(w.memory.sources.Get(n), w.rowOf(fields))
		w.add(nil, fields)
	case *ast.PipeDrop:
		r.columns = columns{list: w.drop(r.list, n.Omit())}
	case *ast.PipeSet:
		fields := r.list
		for column := range n.Columns().Values() {
			fields = w.set(fields, column.Name(), w.value(column.Value()), column)
		}
		r.columns = columns{list: fields}
	case *ast.PipeRename:
		w.pipeRename(n)
	case *ast.PipeSource:
		if scope.Is[*ast.Join](n.Source()) || scope.Is[*ast.Sample](n.Source()) {
			w.source(n.Source())
			return nil
		}
		return w.startRows(n.Source(), w.reshape(n.Source()))
	default:
		return w.startRows(n, w.newTable(n, whole))
	}
	return nil
}

// newTable returns the row of a step that ends the variables.
func (w *walker) newTable(step ast.PipeStep, whole *Value) (row *Value) {
	switch n := step.(type) {
	case *ast.PipeSelect:
		w.read(n.Hints())
		w.windows(n.Windows())
		return w.projection(n.Projection())
	case *ast.PipeAggregate:
		w.read(n.Hints())
		return w.rowOf(append(w.pipeKeys(n.Keys()), w.items(n.Aggregates())...))
	case *ast.PipeAs:
		return w.pipeRow(n, whole)
	case *ast.PipeSetOp:
		row = w.pipeRow(n, whole)
		w.rows.columns = columns{}
		w.read(n.Hints())
		for query := range n.Queries().Values() {
			row = w.combined(n, row, w.query(query))
		}
		return row
	default:
		row = w.pipeRow(n, whole)
		w.rows.columns = columns{}
		return w.blur(n, row, w.children(n))
	}
}

// pipeKeys returns a column for each key, and for each distinct one within sets of them.
func (w *walker) pipeKeys(keys *ast.SelectList) (fields []Field) {
	seen := map[*Value]bool{}
	var add func(node ast.Node, alias *ast.Name, isInSet bool)
	add = func(node ast.Node, alias *ast.Name, isInSet bool) {
		switch n := node.(type) {
		case interface {
			Value() ast.Expr
			As() *ast.Name
		}:
			add(n.Value(), n.As(), isInSet)
			return
		case ast.Expr:
			if alias != nil || !scope.IsKeySets(n) {
				f := w.column(ast.NewColumn(n).WithAs(alias))
				if isInSet && alias == nil && w.endsInMention(n) { // it can have no alias
					w.Shown = append(w.Shown, n)
				}
				if f.Node = n; !isInSet || !seen[f.Value] || f.Value.kind != stored {
					fields, seen[f.Value] = append(fields, f), true
				}
				return
			}
			isInSet = true
		default:
		}
		for child := range ast.Children(node) {
			add(child, nil, isInSet)
		}
	}
	if keys != nil {
		add(keys, nil, false)
	}
	return fields
}

func (w *walker) pipeRename(n *ast.PipeRename) {
	var renamed []Field
	for column := range n.Columns().Values() {
		renamed = append(renamed, w.column(column))
	}
	// All change at once, so each first takes its place under no name.
	fields := w.rows.list
	for i, column := range n.Columns().All() {
		if id, ok := column.Value().(*ast.ID); ok {
			note(&w.Renamed, id, true)
			fields = w.edited(fields, scope.PartOf(id), &Field{Value: renamed[i].Value, Node: column})
		}
	}
	for i, f := range fields {
		if column, ok := f.Node.(*ast.Column); ok && f.Name.Text == "" && !f.IsRest && column.As() != nil {
			fields[i].Name = exact(column.As().Text())
		}
	}
	w.memory.rowsOf.Set(w.memory.sources.Get(n), w.rowOf(renamed))
	w.rows.columns = columns{list: slices.Clip(fields)}
}

// startRows puts the result of a step in place of the rows in scope.
func (w *walker) startRows(n ast.Node, row *Value) *Value {
	*w.rows = rows{outer: w.rows.outer}
	w.addRows(n, row)
	return row
}
