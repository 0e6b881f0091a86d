package visitor

import (
	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/tree"
	"github.com/ionql/ionql/internal/tree/bridge"
)

// Rule says what becomes of the nodes of one type. The zero Rule changes nothing.
type Rule struct {
	steps []step
	needs needs
}

// step is one function of a rule.
type step struct {
	kinds   tree.Kinds
	topDown bool
	// Exactly one of these is set.
	replace func(*tree.Node, *Cursor) (*tree.Node, error)
	splice  func(*tree.Node) (items []*tree.Node, changed bool, err error)
}

// needs is what a rewrite must do for some rules.
type needs struct {
	enter, leave tree.Kinds
	cursor       bool
}

func (n needs) and(other needs) needs {
	return needs{n.enter.Union(other.enter), n.leave.Union(other.leave), n.cursor || other.cursor}
}

func newRule(s step) Rule { return Rule{steps: []step{s}, needs: needs{leave: s.kinds}} }

// On returns a rule that replaces each N with what replace returns for it. To
// keep a node, return it. An error ends the rewrite, and so does a replacement
// that is nil or does not fit the node's slot.
func On[N, R ast.Node](replace func(N) (R, error)) Rule {
	return newRule(step{kinds: bridge.KindsOf[N](), replace: func(n *tree.Node, _ *Cursor) (*tree.Node, error) {
		node := bridge.As[N](n)
		replacement, err := replace(node)
		if any(replacement) == any(node) { // quicker than unwrapping it
			return n, err
		}
		return bridge.Unwrap(replacement), err
	}})
}

// OnCursor is like [On], for a rule that needs to know where the node stands,
// to skip what is below it, or to stop the rewrite.
func OnCursor[N, R ast.Node](replace func(N, *Cursor) (R, error)) Rule {
	rule := newRule(step{kinds: bridge.KindsOf[N](), replace: func(n *tree.Node, c *Cursor) (*tree.Node, error) {
		c.node = n
		node := bridge.As[N](n)
		replacement, err := replace(node, c)
		if any(replacement) == any(node) {
			return n, err
		}
		return bridge.Unwrap(replacement), err
	}})
	rule.needs.cursor = true
	return rule
}

// Splice returns a rule that replaces each N with any number of nodes. Only a
// list takes several, and only a list or an optional field takes none. The
// first node inherits from the N, unless the N itself is among them.
func Splice[N, R ast.Node](expand func(N) ([]R, error)) Rule {
	return newRule(step{kinds: bridge.KindsOf[N](), splice: func(n *tree.Node) ([]*tree.Node, bool, error) {
		nodes, err := expand(bridge.As[N](n))
		if err != nil || len(nodes) == 1 && bridge.Unwrap(nodes[0]) == n {
			return nil, false, err
		}
		items := make([]*tree.Node, len(nodes))
		for i, node := range nodes {
			items[i] = bridge.Unwrap(node)
		}
		return items, true, nil
	}})
}

// Delete returns a rule that takes each N for which unwanted holds out of its
// list or its optional field.
func Delete[N ast.Node](unwanted func(N) bool) Rule {
	return newRule(step{kinds: bridge.KindsOf[N](), splice: func(n *tree.Node) ([]*tree.Node, bool, error) {
		return nil, unwanted(bridge.As[N](n)), nil
	}})
}

// Combine returns one rule that does what the given rules do, in their order.
func Combine(rules ...Rule) Rule {
	var combined Rule
	for _, rule := range rules {
		combined.steps = append(combined.steps, rule.steps...)
		combined.needs = combined.needs.and(rule.needs)
	}
	return combined
}

// TopDown returns a rule that applies the given rules to each node before its
// children. The rewrite goes on into the children of a replacement. Where the
// replacement wraps the node that it replaces, that node is not offered again.
func TopDown(rules ...Rule) Rule {
	combined := Combine(rules...)
	for i := range combined.steps {
		combined.steps[i].topDown = true
	}
	combined.needs = needs{enter: combined.needs.enter.Union(combined.needs.leave), cursor: combined.needs.cursor}
	return combined
}
