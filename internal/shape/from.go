package shape

import (
	"slices"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/scope"
)

// source brings a FROM source, which may be absent, into scope.
func (w *walker) source(node ast.FromSource) {
	if isAbsent(node) || w.GaveUp {
		return
	}
	switch n := node.(type) {
	case *ast.Scan:
		w.scan(n)
	case *ast.Join:
		w.join(n)
	case *ast.Sample:
		w.source(n.Source())
		w.read(n.Size(), n.Seed())
		readEach(w, n.PartitionBy())
		if n.WeightAs() != nil {
			w.addVariable(n, scope.Position, n.WeightAs().Text(), constant)
		} else if n.Weighted() {
			w.addVariable(n, scope.Position, "weight", constant)
		}
	case *ast.PipeInput: // its columns are in scope already
	default:
		w.open()
		row := w.reshape(n)
		w.close()
		w.addRows(n, row)
	}
}

func (w *walker) scan(n *ast.Scan) {
	var row *Value
	position := constant
	walk := func() {
		switch value := n.Value(); {
		case n.Columns() != nil:
			row = w.renamed(w.byPosition(value), namesIn(n.Columns()))
		case ast.IsQuery(value) && !n.Unnest() && !n.Unpivot():
			row = w.query(value)
		case n.Unpivot():
			whole := w.value(value)
			row, position = w.fieldValues(whole, n), w.from(n, whole)
		default:
			whole := w.value(value)
			if row = w.element(whole); whole.kind != list && n.At() != nil {
				position = w.from(n, whole)
			}
		}
	}
	if !w.Rules.Lateral && !n.Unnest() && (ast.IsQuery(n.Value()) || scope.Is[*ast.TableCall](n.Value())) {
		w.hidden(walk)
	} else {
		walk()
	}
	w.hidden(func() { w.read(n.Hints(), n.AsOf()) })
	w.addRows(n, row)
	if n.At() != nil {
		w.addVariable(n, scope.Position, n.At().Text(), position)
	}
	if n.By() != nil {
		w.addVariable(n, scope.Identity, n.By().Text(), constant)
	}
}

// addRows brings the rows of the source that a node makes into scope.
func (w *walker) addRows(n ast.Node, row *Value) {
	source := w.memory.sources.Get(n)
	if source == nil {
		w.GaveUp = true
		return
	}
	name, fields := source.Element.Name, row.fields()
	own := variableField(name, row, n)
	w.memory.rowsOf.Set(source, row)
	w.declare(n, scope.Element, row)
	w.rows.variables = w.memory.fields.Append(w.rows.variables, own)
	switch {
	case row.kind == scalar && !w.Rules.TablesAreValues:
		w.rows.list = append(w.rows.list, own)
		return
	case row.columns == nil:
		fields = []Field{{Name: own.Name, Value: row, IsRest: true, Node: n}}
	}
	w.add(source, fields)
}

// add brings columns into scope, which the variable of a source reaches unless that is nil.
func (w *walker) add(source *scope.Source, fields []Field) {
	if !w.spend(max(0, len(fields)-1)) {
		return
	}
	w.rows.list = w.memory.fields.Grow(w.rows.list, len(fields))
	for _, f := range fields {
		f.Source, f.IsVariable = source, false
		w.rows.list = append(w.rows.list, f)
	}
}

func (w *walker) addVariable(owner ast.Node, kind scope.VariableKind, name string, value *Value) {
	f := variableField(name, value, owner)
	w.declare(owner, kind, value)
	w.rows.list, w.rows.variables = append(w.rows.list, f), append(w.rows.variables, f)
}

func (w *walker) join(n *ast.Join) {
	r := w.rows
	start := len(r.list)
	if scope.Is[*ast.PipeInput](n.Left()) {
		start = 0
	}
	w.source(n.Left())
	middle := len(r.list)
	w.source(n.Right())
	w.read(n.Hints(), n.On())
	if !n.Natural() && n.Using() == nil || !w.spend(len(r.list)) {
		return
	}
	left, right := &columns{list: r.list[start:middle]}, &columns{list: r.list[middle:]}
	var merged []Field
	if n.Natural() {
		merged = w.common(n, left, right)
	}
	for _, name := range namesIn(n.Using()) {
		mentions := len(w.Mentions)
		a, b := w.pick(left, w.nameOf(name), name), w.pick(right, w.nameOf(name), name)
		if a.followed != b.followed { // one name cannot serve both sides
			w.Mentions, w.Doubts = w.Mentions[:mentions], append(w.Doubts, name)
		}
		a.Name.Text = name.Text()
		merged = append(merged, w.merged(n, a, b))
	}
	rest := r.list[start:]
	for _, f := range merged {
		rest = w.edited(rest, scope.Part{Text: f.Name.Text}, nil)
	}
	r.columns = columns{list: slices.Concat(r.list[:start], merged, rest)}
}

// merged returns the one column that a join makes of two.
func (w *walker) merged(n *ast.Join, left, right Field) Field {
	w.show(n, left.Value, right.Value)
	switch left.isFirm = true; n.Kind() {
	case ast.LeftJoin:
	case ast.RightJoin:
		left.Value = right.Value
	default:
		left.Value = w.anyOf(left.Value, right.Value)
	}
	return left
}

// common returns the columns that a NATURAL join merges, or may.
func (w *walker) common(n *ast.Join, left, right *columns) (merged []Field) {
	both := slices.Concat(left.list, right.list)
	w.show(n, w.recordOf(both))
	seen := map[string]bool{}
	for _, f := range both {
		name := scope.Part{Text: f.Name.Text}
		if f.IsRest || seen[scope.Fold(name.Text)] {
			continue
		}
		seen[scope.Fold(name.Text)] = true
		a, b := w.find(left, name), w.find(right, name)
		if len(w.all(a)) == 0 || len(w.all(b)) == 0 {
			continue
		}
		x, y := Field{Name: f.Name, Value: w.oneOf(w.all(a), name), Node: n}, Field{Value: w.oneOf(w.all(b), name)}
		if len(a.named) == 0 || len(b.named) == 0 {
			x.Value = w.combine(guess, x.Value, y.Value)
			y.Value = x.Value
		}
		merged = append(merged, w.merged(n, x, y))
	}
	return merged
}
