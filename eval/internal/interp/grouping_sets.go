package interp

import (
	"slices"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/eval/internal/fault"
	"github.com/ionql/ionql/eval/internal/value"
	"github.com/ionql/ionql/internal/catalog"
	"github.com/ionql/ionql/internal/scope"
)

// groupingFunction tells which keys a group's set lacks. It is planned as an aggregate.
const groupingFunction = "grouping"

// keySet holds the indexes of the keys of one way to group.
type keySet []int

// isSetCall reports whether an expression is ROLLUP or CUBE.
func (m *machine) isSetCall(expr ast.Node) bool {
	call, ok := expr.(*ast.Call)
	if !ok || call.Namespace() != nil || call.Distinct() || call.Modifiers() != nil {
		return false
	}
	name := catalog.Name(call)
	return (name == "rollup" || name == "cube") && m.Functions[name] == nil
}

// standsForSets reports whether an expression is one of those that [ast.GroupingSets] lists.
func (m *machine) standsForSets(expr ast.Node) bool {
	return m.isSetCall(expr) || scope.Is[*ast.GroupingSets](expr) || scope.Is[*ast.KeySet](expr)
}

// keyPlaces returns the children of a node that may stand for sets of keys.
func (m *machine) keyPlaces(node ast.Node) (places []ast.Expr) {
	switch n := node.(type) {
	case *ast.GroupKey:
		return []ast.Expr{n.Value()}
	case *ast.GroupingSets:
		return n.Items().Slice()
	case *ast.Call:
		if m.isSetCall(n) {
			return slices.DeleteFunc(n.Args().Slice(), func(arg ast.Expr) bool { return !scope.Is[*ast.KeySet](arg) })
		}
	case *ast.PipeAggregate:
		for _, column := range pipeColumns(n.Keys()) {
			places = append(places, column.Column().Value())
		}
	}
	return places
}

// setsOfAll returns the unions of one set from each key. For each plain key it asks for an index.
func (m *machine) setsOfAll(keys []*ast.GroupKey, index func(*ast.GroupKey) int) []keySet {
	sets := []keySet{nil}
	for _, k := range keys {
		sets = m.product(k, sets, m.setsOf(k, index))
	}
	return sets
}

func (m *machine) setsOf(k *ast.GroupKey, index func(*ast.GroupKey) int) (sets []keySet) {
	if !m.standsForSets(k.Value()) {
		return []keySet{{index(k)}}
	}
	if k.As() != nil {
		m.fail(k.As(), fault.InvalidQuery, "a set of keys takes no alias")
	}
	switch n := k.Value().(type) {
	case *ast.KeySet:
		return m.setsOfAll(n.Keys().Slice(), index)
	case *ast.GroupingSets:
		for item := range n.Items().Values() {
			sets = append(sets, m.setsOf(keyOf(item), index)...)
		}
	case *ast.Call:
		sets = []keySet{nil}
		for arg := range n.Args().Values() {
			if part := m.setsOf(keyOf(arg), index); catalog.Name(n) == "cube" {
				sets = m.product(n, sets, append(part, nil))
			} else {
				sets = append(m.product(n, sets[:1], part), sets...)
			}
		}
	default:
	}
	return sets
}

func keyOf(expr ast.Expr) *ast.GroupKey {
	return ast.WithLocation(ast.NewGroupKey(expr), expr.Span(), expr.Anchor())
}

// product counts each set against the bounds before it makes it, since their number is exponential.
func (m *machine) product(at ast.Node, left, right []keySet) (sets []keySet) {
	if len(left) == 1 && len(right) == 1 && !scope.Is[*ast.Call](at) {
		return []keySet{append(left[0], right[0]...)}
	}
	for _, a := range left {
		for _, b := range right {
			m.step(at, 1+(len(a)+len(b))/8)
			m.hold(at, value.BaseSize+8*(len(a)+len(b)))
			sets = append(sets, slices.Concat(a, b))
		}
	}
	return sets
}

// checkSets refuses a key that may also be computed from other keys. Where a
// set lacks one or the other, engines differ in which value the query shows.
func (x *extractor) checkSets() {
	p := x.plan
	for i, k := range p.keys {
		if len(p.sets) == 1 || p.hasPlainKeys || k.isNamed {
			continue
		}
		fromKeys, fromRows := false, false
		x.inspect(k.expr, func(node ast.Node) bool {
			c, isColumn := x.column(node)
			for j, other := range p.keys {
				whole, ok := x.column(other.expr)
				if j != i && (x.same(node, other.expr) || ok && isColumn && whole.isWhole() && x.starts(whole, c)) {
					fromKeys = true
					return false
				}
			}
			fromRows = fromRows || isColumn
			return !isColumn
		})
		if fromKeys && !fromRows {
			x.fail(k.expr, fault.NotEvaluated, "a key of grouping sets is not evaluated when it follows from other keys: group by its alias")
		}
	}
}

// groupingKeys returns the indexes of the keys that the arguments of GROUPING are.
func (x *extractor) groupingKeys(c *callee) []int {
	indexes := make([]int, len(c.args))
	for i, arg := range c.args {
		indexes[i] = slices.IndexFunc(x.plan.keys, func(k key) bool { return k.expr != nil && x.same(arg, k.expr) })
		if id, ok := arg.(*ast.ID); ok && indexes[i] < 0 {
			indexes[i] = slices.IndexFunc(x.plan.keys, func(k key) bool { return nameOfID(id).Matches(k.name) })
		}
		if indexes[i] < 0 || i >= 63 {
			x.fail(arg, fault.InvalidQuery, "GROUPING takes up to 63 keys of GROUP BY")
		}
	}
	return indexes
}

// lacking is GROUPING: it has a bit for each key, the last one lowest, which is 1 if the set lacks it.
func (s keySet) lacking(keys []int) (bits value.Int) {
	for _, k := range keys {
		if bits <<= 1; !slices.Contains(s, k) {
			bits++
		}
	}
	return bits
}

// inferKeys finds the keys of GROUP BY ALL.
func (x *extractor) inferKeys() {
	p := x.plan
	list := scope.ListIn(p.node.Projection())
	if list == nil {
		x.fail(p.node.GroupBy(), fault.InvalidQuery, "GROUP BY ALL needs a SELECT list")
	}
	for _, expr := range p.items {
		if expr != nil && x.readsRows(expr) {
			p.keys = append(p.keys, key{expr: expr, name: x.nameOf(nil, expr, func() int { return len(p.keys) + 1 })})
		}
	}
	for item := range list.Items().Values() {
		if !scope.Is[*ast.Column](item) && !x.spreadsAggregate(plainStar(item)) {
			p.keys = append(p.keys, key{star: item})
		}
	}
	p.sets = []keySet{make(keySet, len(p.keys))}
	for i := range p.keys {
		p.sets[0][i] = i
	}
}

// readsRows reports whether an expression depends on a row of its block, and folds none.
func (x *extractor) readsRows(expr ast.Expr) bool {
	folds, hasVariable := false, false
	x.inspect(expr, func(node ast.Node) bool {
		folds = folds || x.isAggregate(node) || scope.Is[*ast.Over](node)
		return !declaresNames(node)
	})
	x.inspect(expr, func(node ast.Node) bool {
		id, ok := node.(*ast.ID)
		hasVariable = hasVariable || ok && x.plan.variable(id) >= 0 && !x.isLocal(id)
		return true
	})
	return !folds && (hasVariable || x.innermostColumn(expr, x.exampleRow()) == x.start.depth)
}
