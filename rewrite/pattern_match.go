package rewrite

import (
	"slices"

	"github.com/ionql/ionql/internal/scope"
	"github.com/ionql/ionql/internal/tree"
)

type binding struct {
	hole  string
	value *tree.Node
}

func boundTo(bindings []binding, hole string) *tree.Node {
	if i := slices.IndexFunc(bindings, func(b binding) bool { return b.hole == hole }); i >= 0 {
		return bindings[i].value
	}
	return nil
}

// matcher compares a pattern with a tree, and collects what the holes match.
type matcher struct {
	bindings []binding
}

func (m *matcher) match(pattern, n *tree.Node) bool {
	switch {
	case pattern == nil || n == nil:
		return pattern == n
	case isHole(pattern):
		return (pattern.Kind() == tree.ID || pattern.Kind() == n.Kind()) && m.bind(pattern.Text(), n)
	case pattern.Kind() == tree.Path && n.Kind() == tree.Path:
		return m.matchPath(pattern, n, len(n.List()))
	case pattern.Kind() == tree.Parameter:
		return n.Kind() == tree.Parameter
	case isName(pattern):
		want, got := nameOf(pattern), nameOf(n)
		got.Exact = true // only the pattern says whether case matters
		return sameSort(pattern, n) && want.Matches(got)
	case !tree.SameFields(pattern, n):
		return len(pattern.Children()) == 0 && tree.Equal(pattern, n)
	}
	for i, child := range pattern.Children() {
		other := n.Children()[i]
		if n.Kind() == tree.Join && i == int(tree.JoinOn) && isTrueOrAbsent(child) && isTrueOrAbsent(other) {
			continue
		}
		if !m.match(child, other) {
			return false
		}
	}
	return true
}

func isTrueOrAbsent(n *tree.Node) bool {
	return n == nil || n.Kind() == tree.Lit && n.LiteralForm() == tree.TrueLiteral
}

func (m *matcher) bind(hole string, n *tree.Node) bool {
	if hole == anything {
		return true
	}
	if earlier := boundTo(m.bindings, hole); earlier != nil {
		return alike(earlier, n)
	}
	m.bindings = append(m.bindings, binding{hole, n})
	return true
}

// matchStart returns the most steps of a path with which it matches a pattern, or 0.
func (m *matcher) matchStart(pattern, path *tree.Node) int {
	for steps := len(path.List()); steps > 0; steps-- {
		if m.matchPath(pattern, path, steps) {
			return steps
		}
		m.bindings = nil
	}
	return 0
}

// matchPath matches a pattern with the root of a path and some of its steps.
func (m *matcher) matchPath(pattern, path *tree.Node, count int) bool {
	want, root := pattern.List(), path.Child(tree.PathRoot)
	extra := count - len(want)
	if extra < 0 || extra > 0 && !isHole(pattern.Child(tree.PathRoot)) {
		return false
	}
	steps := path.List()[:count]
	// After a wildcard a step applies to each element, so the start is no value of its own.
	return slices.EqualFunc(want, steps[extra:], m.match) && !spreads(steps[:extra]) &&
		m.match(pattern.Child(tree.PathRoot), pathFrom(root, steps[:extra]...))
}

func spreads(steps []*tree.Node) bool {
	return slices.ContainsFunc(steps, func(step *tree.Node) bool {
		return step.Kind() == tree.WildcardStep || step.Kind() == tree.UnpivotStep
	})
}

// alike reports whether two trees are equal, but for the case of names where that means nothing.
func alike(a, b *tree.Node) bool {
	switch {
	case a == nil || b == nil || a == b:
		return a == b
	case isName(a) && isName(b):
		p, q := nameOf(a), nameOf(b)
		// One hole may stand for an alias and for its use, as in FROM t AS $x WHERE $x.a.
		return p.Matches(q) && (a.Kind() != b.Kind() || sameSort(a, b) && p.Exact == q.Exact)
	}
	return tree.SameFields(a, b) && slices.EqualFunc(a.Children(), b.Children(), alike)
}

func isName(n *tree.Node) bool {
	return n.Kind() == tree.ID || n.Kind() == tree.Name || n.Kind() == tree.FieldStep
}

// sameSort reports whether two names are looked up in the same way.
func sameSort(a, b *tree.Node) bool {
	return a.Kind() == b.Kind() && (a.Kind() != tree.ID || a.Flag(tree.IDLocal) == b.Flag(tree.IDLocal))
}

func nameOf(n *tree.Node) scope.Part {
	switch n.Kind() {
	case tree.ID:
		return scope.PartOf(n)
	case tree.Name:
		return scope.Part{Text: n.Text(), Exact: n.Flag(tree.NameQuoted)}
	}
	field, _ := scope.FieldOf(n)
	return field
}
