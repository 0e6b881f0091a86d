package interp

import (
	"slices"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/eval/internal/value"
)

func (m *machine) in(n *ast.In, e *env) value.Value {
	v := m.scalar(n.Value(), e)
	var collection value.Value
	switch {
	case n.Unnest():
		collection = m.scalar(n.Collection(), e)
	case m.selectList(n.Collection()) != nil:
		collection = value.Bag(m.rowsLike(v, n.Collection(), e))
	case value.Is(v, plainKinds) && m.literalSet(n) != nil:
		collection = m.literalSet(n).around(v)
	default:
		collection = m.eval(n.Collection(), e)
	}
	m.step(n, value.Size(v)/value.BaseSize*len(value.Items(collection)))
	result, err := m.rules.In(m.rules, v, m.read(n, collection))
	return m.check(n, result, err)
}

// plainKinds are those whose values every dialect compares just as Go does.
const plainKinds = value.IntKind | value.StringKind | value.Absents

// literalSet indexes a list of plain literals, so that a long one costs little for each row.
type literalSet struct {
	members map[value.Value]bool
	samples []value.Value // one of each kind
}

// literalSet returns nil if the collection of an IN is anything else.
func (m *machine) literalSet(n *ast.In) *literalSet {
	set, ok := m.literalSets[n]
	if !ok {
		set = m.newLiteralSet(n.Collection())
		m.literalSets[n] = set
	}
	return set
}

func (m *machine) newLiteralSet(expr ast.Expr) *literalSet {
	list, ok := expr.(*ast.List)
	if !ok || list.ElementType() != nil {
		return nil
	}
	set := &literalSet{members: map[value.Value]bool{}}
	var kinds value.Kind
	for item := range list.Items().Values() {
		lit, ok := item.(*ast.Lit)
		if !ok {
			return nil
		}
		v := m.literal(lit)
		if !value.Is(v, plainKinds) {
			return nil
		}
		if set.members[v] = true; !value.Is(v, kinds) {
			set.samples, kinds = append(set.samples, v), kinds|v.Kind()
		}
	}
	return set
}

// around returns a few items for which IN gives a value the same answer as for all.
func (s *literalSet) around(v value.Value) value.Value {
	if s.members[v] {
		return value.List(append(slices.Clone(s.samples), v))
	}
	return value.List(s.samples)
}
