package shape

import (
	"slices"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/scope"
)

// matching is how a set operator pairs columns.
type matching interface {
	ast.Node
	Op() ast.SetOperator
	Corresponding() bool
	Match() ast.ColumnMatch
	By() *ast.Names
}

// setOp returns the row of a chain of set operations. It gives that of the first operand to a function, if there is one.
func (w *walker) setOp(last *ast.SetOp, afterFirst func(*Value)) *Value {
	var chain []*ast.SetOp
	for n := last; n != nil; n, _ = n.Left().(*ast.SetOp) {
		chain = append(chain, n)
	}
	row := w.byPosition(chain[len(chain)-1].Left())
	if afterFirst != nil {
		afterFirst(row)
	}
	for _, n := range slices.Backward(chain) {
		w.read(n.Hints())
		row = w.combined(n, row, w.byPosition(n.Right()))
	}
	return row
}

// combined returns the row that a set operator makes of two.
func (w *walker) combined(n matching, left, right *Value) *Value {
	w.show(n, left, right)
	both := func(a, b *Value) *Value {
		if n.Op() == ast.Except { // the right operand only takes rows away
			return a
		}
		return w.alike(n, a, b)
	}
	a, b := left.fields(), right.fields()
	switch {
	case !w.spend(max(0, len(a)+len(b)-perName)):
		return opaque
	case n.Corresponding():
		return w.byName(n, n.Match(), left, right, both)
	case n.Op() == ast.Except:
		return left
	case left.columns == nil && right.columns == nil:
		return w.anyOf(left, right)
	case !w.Rules.Catalog.Values.SQLQueries:
		return w.byName(n, ast.AllColumns, left, right, both)
	}
	isAligned := len(a) == len(b) && IsClosed(a) && IsClosed(b) && (left.isRow && right.isRow || !w.Rules.TablesAreValues)
	blurred := w.blur(n, right)
	fields := w.memory.fields.Clone(a)
	isPlaced := !w.Rules.TablesAreValues // all columns so far have known positions
	for i := range fields {
		isPlaced = isPlaced && i < len(b) && !a[i].IsRest && !b[i].IsRest && left.isRow == right.isRow
		if fields[i].isFirm = false; isAligned || isPlaced {
			fields[i].Value = both(a[i].Value, b[i].Value)
		} else {
			fields[i].Value = w.anyOf(a[i].Value, blurred)
		}
	}
	if !isAligned && w.Rules.TablesAreValues { // rows that do not line up keep their own names
		fields = append(fields, Field{Value: blurred, IsRest: true, Node: n})
	}
	row := w.recordOf(fields)
	row.isRow = left.isRow || left.kind == stored
	return row
}

// alike returns the value of a column that two operands fill. Where structs go
// by position, the fields of the second take the names of the first.
func (w *walker) alike(at ast.Node, a, b *Value) *Value {
	if w.Rules.Catalog.Values.RowsAreStructs && a != b && (a.kind == record || b.kind == record || a.kind == list || b.kind == list) {
		return w.from(at, a, b)
	}
	return w.anyOf(a, b)
}

func (w *walker) byName(n matching, match ast.ColumnMatch, left, right *Value, both func(a, b *Value) *Value) *Value {
	a, b := &columns{list: left.fields()}, &columns{list: right.fields()}
	wanted := slices.Concat(a.list, b.list)
	if n.By() != nil {
		wanted, match = nil, ast.AllColumns
		for _, name := range namesIn(n.By()) {
			wanted = append(wanted, Field{Name: exact(name.Text()), Node: name})
		}
	}
	var fields []Field
	var named *omitted
	seen := map[string]bool{}
	for _, f := range wanted {
		name := scope.Part{Text: f.Name.Text, Exact: !n.Corresponding()}
		key := step{name, true}.from(nil).Text
		if f.IsRest || seen[key] && key != "" {
			continue
		}
		seen[key], named = true, &omitted{name, named}
		inLeft, inRight := w.all(w.find(a, name)), w.all(w.find(b, name))
		if len(inLeft) == 0 && match != ast.AllColumns || len(inRight) == 0 && match == ast.SharedColumns {
			continue
		}
		fields = append(fields, Field{Name: f.Name, Value: both(w.orNull(inLeft, name), w.orNull(inRight, name)), Node: f.Node})
	}
	var rests [2][]*Value
	for side, c := range []*columns{a, b} {
		for _, f := range c.list {
			if f.IsRest && n.By() == nil {
				rests[side] = append(rests[side], f.Value)
			}
		}
	}
	if len(rests[0]) > 0 || len(rests[1]) > 0 && match == ast.AllColumns {
		fields = append(fields, Field{Value: both(w.oneRest(rests[0]), w.oneRest(rests[1])), IsRest: true, Node: n, without: named})
	}
	return w.rowOf(fields)
}

func (w *walker) orNull(fields []Field, name scope.Part) *Value {
	if len(fields) == 0 {
		return literal
	}
	return w.oneOf(fields, name)
}

// oneRest returns a value that has the fields of several.
func (w *walker) oneRest(values []*Value) *Value {
	if len(values) > 1 {
		return w.combine(guess, values...)
	}
	return w.anyOf(values...)
}
