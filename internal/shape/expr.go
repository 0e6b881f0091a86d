package shape

import (
	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/scope"
)

// value walks an expression, or a part of one, which may be absent.
func (w *walker) value(node ast.Node) *Value {
	if w.GaveUp {
		return opaque
	}
	if isAbsent(node) {
		return constant
	}
	switch n := node.(type) {
	case *ast.ID:
		return w.reference(n)
	case *ast.Path:
		if id, ok := n.Root().(*ast.ID); ok {
			return w.reference(id)
		}
		return w.along(w.value(n.Root()), n.Steps().Slice())
	case *ast.Lit:
		if _, isText := scope.StringOf(n); isText || n.Value().Len() == 0 {
			return literal
		}
	case *ast.Struct:
		return w.structure(n)
	case *ast.Row:
		return w.tuple(n)
	case *ast.List:
		return w.collection(n.Items())
	case *ast.Bag:
		return w.collection(n.Items())
	case *ast.ArrayQuery:
		return w.listOf(w.onlyColumn(w.query(n.Query()), n))
	case *ast.Call:
		return w.call(n)
	case *ast.Lambda: // its arguments come from those of the call, which count whole
		w.declare(n, scope.Local, constant)
	case *ast.WithValues:
		w.bind(scope.Local, n.Bindings())
		return w.value(n.Result())
	case *ast.Quantified:
		return w.quantified(n)
	case *ast.Over:
		return w.over(n)
	case *ast.Window:
		if base := n.Base(); base != nil && w.rows != nil && w.rows.windows[scope.Fold(base.Text())] != nil {
			return w.from(n, w.children(n), w.rows.windows[scope.Fold(base.Text())])
		}
	case *ast.TableCall, *ast.Match, *ast.Bad:
		return w.blur(n, w.children(n))
	default:
		if ast.IsQuery(n) {
			return w.subquery(n)
		}
	}
	return w.children(node)
}

// children returns a value that is computed from all the children of a node.
func (w *walker) children(node ast.Node) *Value {
	first := len(w.pending)
	for child := range ast.Children(node) {
		value := w.value(child)
		w.pending = w.memory.valueLists.Append(w.pending, value)
	}
	value := w.from(node, w.pending[first:]...)
	w.pending = w.pending[:first]
	return value
}

// read walks what only chooses or orders rows.
func (w *walker) read(nodes ...ast.Node) {
	for _, node := range nodes {
		w.show(node, w.value(node))
	}
}

func readEach[N ast.Node](w *walker, nodes ast.Nodes[N]) {
	for node := range nodes.Values() {
		w.read(node)
	}
}

// subquery returns the value of a query within an expression.
func (w *walker) subquery(n ast.Node) *Value {
	row := w.query(n)
	switch {
	case w.Rules.Catalog.Values.SQLQueries && !w.Rules.TablesAreValues:
		return w.onlyColumn(row, n)
	case w.Rules.TablesAreValues && !w.Rules.Catalog.Values.SQLQueries:
		return w.listOf(row)
	}
	for inner := n; inner != nil; {
		note(&w.Coerced, inner, true)
		holder, ok := inner.(interface{ Query() ast.Expr })
		if inner = nil; ok {
			inner = holder.Query()
		}
	}
	return w.from(n, row) // its place decides whether it is a scalar
}

// onlyColumn returns the value of a row that has one column, or of a value that is no row.
func (w *walker) onlyColumn(row *Value, at ast.Node) *Value {
	switch fields := row.fields(); {
	case !row.isRow:
		return row
	case len(fields) == 1 && !fields[0].IsRest:
		return fields[0].Value
	}
	return w.from(at, row)
}

func (w *walker) call(n *ast.Call) *Value {
	if n.Args().Len() == 1 && ast.IsQuery(n.Args().At(0)) && n.Name() == "exists" && n.Namespace() == nil {
		w.read(n.Hints())
		w.query(n.Args().At(0))
		note[ast.Node](&w.Unread, n.Args().At(0), true)
		return constant
	}
	if w.Rules.ReadsTableByName(n) {
		return w.blur(n, w.children(n))
	}
	return w.children(n)
}

func (w *walker) collection(items ast.Nodes[ast.Expr]) *Value {
	values := w.memory.valueLists.Grow(nil, items.Len())
	for item := range items.Values() {
		values = append(values, w.value(item))
	}
	return w.listOf(w.anyOf(values...))
}

func (w *walker) structure(n *ast.Struct) *Value {
	fields := w.newFields(n.Fields().Len())
	for field := range n.Fields().Values() {
		f := Field{Value: w.value(field.Value()), Node: field}
		if text, ok := scope.StringOf(field.Key()); ok {
			f.Name = exact(text)
		} else {
			f.Value, f.IsRest = w.from(field, w.value(field.Key()), f.Value), true
		}
		fields = append(fields, f)
	}
	return w.recordOf(fields)
}

func (w *walker) tuple(n *ast.Row) *Value {
	if !w.Rules.Catalog.Values.RowsAreStructs || n.Type() != nil {
		return w.children(n)
	}
	fields := w.newFields(n.Columns().Len())
	for column := range n.Columns().Values() {
		fields = append(fields, w.column(column))
	}
	if len(fields) > 0 && fields[0].Name.Text == "" || n.Bare() { // the fields take the names of other structs beside it
		return w.from(n, w.recordOf(fields))
	}
	return w.recordOf(fields)
}

// bind declares definitions, each of which sees those before it.
func (w *walker) bind(kind scope.VariableKind, bindings ast.Nodes[*ast.Binding]) (fields []Field) {
	for binding := range bindings.Values() {
		value := w.value(binding.Value())
		w.declare(binding, kind, value)
		fields = append(fields, variableField(binding.Name().Text(), value, binding))
	}
	return fields
}

func variableField(name string, value *Value, at ast.Node) Field {
	return Field{Name: exact(name), Value: value, IsVariable: true, Node: at}
}

func (w *walker) quantified(n *ast.Quantified) *Value {
	var parts []*Value
	for binding := range n.Ranges().Values() {
		collection := w.value(binding.Value())
		w.declare(binding, scope.Quantified, w.element(collection))
		if collection.kind != list {
			parts = append(parts, collection)
		}
	}
	return w.from(n, append(parts, w.value(n.Condition()))...)
}

func (w *walker) over(n *ast.Over) *Value {
	if n.As() != nil {
		w.declare(n, scope.Local, w.members(n.Members()))
	}
	return w.from(n, w.value(n.Func()), w.value(n.Window()))
}

// members returns the rows of a group or a frame.
func (w *walker) members(list *ast.Let) *Value {
	switch {
	case list != nil:
		return w.listOf(w.recordOf(w.bind(scope.Let, list.Bindings())))
	case w.rows == nil || !w.spend(len(w.rows.variables)):
		return opaque
	}
	return w.listOf(w.recordOf(w.rows.variables))
}
