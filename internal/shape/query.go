package shape

import (
	"slices"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/scope"
)

// query walks a query, or any other collection, and returns its row.
func (w *walker) query(node ast.Node) *Value {
	if w.GaveUp {
		return opaque
	}
	switch n := node.(type) {
	case *ast.Select:
		return w.selectBlock(n)
	case *ast.With:
		w.definitions(n.Bindings(), n.Recursive())
		return w.query(n.Query())
	case *ast.SetOp:
		return w.setOp(n, nil)
	case *ast.Ordered:
		return w.ordered(n, w.query(n.Query()))
	case *ast.ForUpdate:
		return w.query(n.Query())
	case *ast.FromQuery:
		defer w.close()
		w.open()
		w.source(n.From())
		return w.rowOf(w.star(n))
	case *ast.Pipe:
		return w.pipe(n)
	default:
		return w.element(w.value(n))
	}
}

func (w *walker) ordered(n *ast.Ordered, row *Value) *Value {
	w.open()
	w.add(nil, row.fields())
	w.read(n.OrderBy())
	w.close()
	w.read(n.Limit(), n.Offset())
	return row
}

func (w *walker) selectBlock(n *ast.Select) *Value {
	w.read(n.Hints())
	r := w.open()
	w.source(n.From())
	if n.Privacy() != nil { // its options name columns
		w.show(n.Privacy(), w.recordOf(r.list))
		w.read(n.Privacy())
	}
	if n.Let() != nil {
		r.variables = append(r.variables, w.bind(scope.Let, n.Let().Bindings())...)
	}
	w.read(n.Where())
	aliasKeys := w.groupBy(n.GroupBy(), n.Projection())
	if n.GroupLet() != nil {
		r.keys = append(r.keys, w.bind(scope.Let, n.GroupLet().Bindings())...)
	}
	w.windows(n.Windows())
	w.exclude(n.Exclude())
	row := w.projection(n.Projection())
	for _, key := range aliasKeys {
		key.value.parts = w.only(w.from(key.name, w.value(key.name)))
	}
	w.laterClauses(n)
	w.close()
	w.read(n.Limit(), n.Offset())
	return row
}

func (w *walker) windows(windows ast.Nodes[*ast.NamedWindow]) {
	w.rows.windows = nil
	for window := range windows.Values() {
		if w.rows.windows == nil {
			w.rows.windows = map[string]*Value{}
		}
		w.rows.windows[scope.Fold(window.Name().Text())] = w.value(window.Window())
	}
}

// exclude walks PartiQL's EXCLUDE, and takes whole columns out of the rows in scope.
func (w *walker) exclude(n *ast.Exclude) {
	if n == nil {
		return
	}
	for path := range n.Paths().Values() {
		w.value(path)
		id, steps := scope.Split(path)
		if id == nil || len(steps) != 1 || w.Meaning(id).Ref.Variable == nil || !w.spend(len(w.rows.list)) {
			continue
		}
		name, isField := scope.FieldOf(steps[0])
		source := w.Meaning(id).Ref.Variable.Source
		w.rows.columns = columns{list: slices.DeleteFunc(slices.Clone(w.rows.list), func(f Field) bool {
			return isField && source != nil && f.Source == source && !f.IsRest && name.Matches(f.Name)
		})}
	}
}

// aliasKey is a key that names an item of the SELECT list, and so has to wait for that.
type aliasKey struct {
	name  ast.Expr
	value *Value // to be completed
}

// groupBy declares the keys.
func (w *walker) groupBy(n *ast.GroupBy, projection ast.Projection) (later []aliasKey) {
	if n == nil {
		return nil
	}
	r := w.rows
	w.read(n.Hints())
	var starred *columns
	if w.Rules.AliasesFirst {
		starred = w.starred(projection)
	}
	var key func(owner ast.Node, alias *ast.Name, value ast.Node)
	key = func(owner ast.Node, alias *ast.Name, value ast.Node) {
		if inner, ok := value.(*ast.GroupKey); ok {
			key(inner, inner.As(), inner.Value())
			return
		}
		expr, isExpr := value.(ast.Expr)
		if !isExpr || alias == nil && scope.IsKeySets(value) {
			for child := range ast.Children(value) {
				key(value, nil, child)
			}
			return
		}
		name := w.Rules.ImplicitName(expr, len(r.keys)+1)
		if alias != nil {
			name = alias.Text()
		}
		d := declared{rows: r}
		if w.namesItem(expr) {
			d.value, d.isAlias = w.newValue(computed, nil), alias == nil
			later = append(later, aliasKey{expr, d.value})
		} else {
			d.value = w.keyValue(expr, starred)
			d.followed = alias == nil && w.endsInMention(expr)
		}
		w.memory.variables.Set(variableKey{owner, scope.GroupKey, name}, d)
		f := variableField(name, d.value, value)
		f.followed = d.followed
		r.keys = w.memory.fields.Append(r.keys, f)
	}
	for inner := range n.Keys().Values() {
		key(n, nil, inner)
	}
	if r.isGrouped = true; n.As() != nil {
		group := w.members(n.Members())
		w.declare(n, scope.Group, group)
		r.keys = append(r.keys, variableField(n.As().Text(), group, n.As()))
	}
	return later
}

// namesItem reports whether a key is the name of an item of the SELECT list.
func (w *walker) namesItem(key ast.Expr) bool {
	id, ok := key.(*ast.ID)
	if !ok {
		return false
	}
	v := w.Meaning(id).Ref.Variable
	return v != nil && v.Kind == scope.Output
}

// definitions declares those of a WITH.
func (w *walker) definitions(bindings ast.Nodes[*ast.Binding], isRecursive bool) {
	for binding := range bindings.Values() {
		names := namesIn(binding.Columns())
		var row *Value
		switch value := binding.Value(); {
		case isRecursive && ast.IsQuery(value):
			row = w.recursive(binding)
		case names != nil:
			row = w.byPosition(value)
		case ast.IsQuery(value):
			row = w.query(value)
		default:
			w.declare(binding, scope.With, w.value(value))
			continue
		}
		w.declare(binding, scope.With, w.listOf(w.renamed(row, names)))
		if isRecursive {
			w.show(binding, row) // those before it may read it, and saw nothing of it
		}
	}
}

// recursive walks a definition that may read itself. It does so with the columns
// of its first operand, whose values are completed at the end.
func (w *walker) recursive(binding *ast.Binding) *Value {
	op, ok := binding.Value().(*ast.SetOp)
	if !ok {
		return w.query(binding.Value())
	}
	var own []Field
	row := w.setOp(op, func(first *Value) {
		own = slices.Clone(first.fields())
		for i := range own {
			own[i].Value, own[i].followed = &Value{}, false
		}
		w.declare(binding, scope.With, w.listOf(w.renamed(w.rowOf(own), namesIn(binding.Columns()))))
	})
	final := row.fields()
	for i, f := range own {
		if f.Value.parts = []*Value{row}; len(final) == len(own) && final[i].Name == f.Name {
			f.Value.parts[0] = final[i].Value
		}
	}
	return row
}

// byPosition is like query, and takes the lists of VALUES for rows.
func (w *walker) byPosition(node ast.Node) *Value {
	if !isValues(node) {
		return w.query(node)
	}
	var cells [][]*Value
	for row := range ast.Children(node) {
		for i, item := range row.(*ast.List).Items().All() {
			if i == len(cells) {
				cells = append(cells, nil)
			}
			cells[i] = append(cells[i], w.value(item))
		}
	}
	fields := make([]Field, len(cells))
	for i, values := range cells {
		fields[i] = Field{Value: w.anyOf(values...), Node: node}
	}
	return w.rowOf(fields)
}

// isValues reports whether a node is a bag of lists, as VALUES is.
func isValues(node ast.Node) bool {
	bag, ok := node.(*ast.Bag)
	return ok && !slices.ContainsFunc(bag.Items().Slice(), func(row ast.Expr) bool { return !scope.Is[*ast.List](row) })
}
