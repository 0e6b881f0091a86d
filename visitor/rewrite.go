package visitor

import (
	"fmt"
	"slices"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/bridge"
	"github.com/ionql/ionql/internal/tree"
)

// Rewrite applies rules to a tree in one pass, and returns the result. Each
// node is offered to the rules after its children, and each rule sees what the
// one before it made. When nothing changes, the result is root itself and
// nothing is allocated.
//
// The root's replacement must be an N. The error is an [*Error], or that of
// [ast.Validate] for an invalid root.
func Rewrite[N ast.Node](root N, rules ...Rule) (N, error) {
	n := bridge.Unwrap(root)
	result, err := rewriteRoot(n, rules)
	if result == n && err == nil {
		return root, nil
	}
	node, ok := bridge.Wrap(result).(N)
	if err == nil && !ok {
		err = errorAt(n, link{}, fmt.Errorf("cannot put %s at the root in place of %s", result.Kind(), n.Kind()))
	}
	return node, err
}

// Fixpoint repeats [Rewrite] until a pass leaves the tree equal. If the tree
// still changes after maxPasses passes, it fails with [ErrEndless].
func Fixpoint[N ast.Node](root N, maxPasses int, rules ...Rule) (N, error) {
	var zero N
	for pass := 0; ; pass++ {
		next, err := Rewrite(root, rules...)
		switch {
		case err != nil:
			return zero, err
		case ast.Equal(next, root):
			return next, nil
		case pass >= maxPasses:
			return zero, errorAt(bridge.Unwrap(root), link{}, fmt.Errorf("%w: the limit is %d passes", ErrEndless, maxPasses))
		}
		root = next
	}
}

func rewriteRoot(root *tree.Node, rules []Rule) (*tree.Node, error) {
	if !root.Sound() {
		return nil, ast.Validate(bridge.Wrap(root))
	}
	var r rewriter
	for i := range rules {
		r.needs = r.needs.and(rules[i].needs)
	}
	r.offered = r.needs.enter.Union(r.needs.leave)
	if r.needs.cursor {
		r.cursor = newCursor()
		defer r.cursor.release()
	}
	result := r.node(rules, root, link{})
	if r.err != nil {
		return nil, r.err
	}
	return result, nil
}

// rewriter is the state of one pass. The rules travel beside it, as an
// argument, which keeps the caller's slice of them off the heap.
type rewriter struct {
	needs   needs
	offered tree.Kinds
	cursor  *Cursor // nil unless a rule takes one
	// A method returns nil for a node that has become other than one node: these.
	spliced []*tree.Node
	// The open nodes that top-down rules have replaced.
	replaced map[*tree.Node]bool
	err      *Error
	ended    bool // by an error or by Cursor.Stop
}

// maxReplaced bounds how deep top-down rules may go on rewriting their own
// results: no tree within the default limits is higher.
var maxReplaced = tree.Limits{MaxDepth: tree.DefaultMaxDepth, MaxChain: tree.DefaultMaxChain}.MaxHeight()

// node rewrites a subtree.
func (r *rewriter) node(rules []Rule, n *tree.Node, at link) *tree.Node {
	if r.needs.enter.Has(n.Kind()) && !r.replaced[n] {
		return r.enter(rules, n, at)
	}
	if len(n.Children()) > 0 {
		n = r.children(rules, n, at)
	}
	if r.needs.leave.Has(n.Kind()) && !r.ended {
		return r.apply(rules, n, at, false)
	}
	return n
}

// enter rewrites a subtree whose root the top-down rules take.
func (r *rewriter) enter(rules []Rule, n *tree.Node, at link) *tree.Node {
	if r.cursor != nil {
		r.cursor.skip = false
	}
	result := r.apply(rules, n, at, true)
	descend := r.cursor == nil || !r.cursor.skip
	if result != n {
		if len(r.replaced) >= maxReplaced {
			return r.fail(n, at, ErrEndless)
		}
		if r.replaced == nil {
			r.replaced = map[*tree.Node]bool{}
		}
		r.replaced[n] = true
		defer delete(r.replaced, n)
	}
	return r.each(result, func(item *tree.Node) *tree.Node {
		if descend {
			item = r.children(rules, item, at)
		}
		return r.apply(rules, item, at, false)
	})
}

// children returns a node with its children rewritten.
func (r *rewriter) children(rules []Rule, n *tree.Node, at link) *tree.Node {
	if r.cursor != nil {
		r.cursor.push(n)
	}
	result := n
	for i, child := range n.Children() {
		if child == nil || len(child.Children()) == 0 && !r.offered.Has(child.Kind()) {
			continue
		}
		if replacement := r.child(rules, child, link{n, i}); replacement != child {
			result = r.rebuild(rules, link{n, i}, replacement, at)
			break
		}
	}
	if r.cursor != nil {
		r.cursor.pop()
	}
	return result
}

func (r *rewriter) child(rules []Rule, child *tree.Node, at link) *tree.Node {
	if r.ended {
		return child
	}
	if r.cursor != nil {
		r.cursor.moveTo(at.index)
	}
	return r.node(rules, child, at)
}

// rebuild takes over from children at the first child that has changed.
func (r *rewriter) rebuild(rules []Rule, first link, replacement *tree.Node, at link) *tree.Node {
	n, old := first.parent, first.parent.Children()
	children := append(make([]*tree.Node, 0, len(old)), old[:first.index]...)
	for i := first.index; i < len(old); i++ {
		if old[i] == nil {
			children = append(children, nil)
			continue
		}
		if i > first.index {
			replacement = r.child(rules, old[i], link{n, i})
		}
		if replacement == nil && n.FieldAt(i).Class == tree.ListField {
			children = append(children, r.spliced...)
		} else {
			children = append(children, replacement)
		}
	}
	if r.err != nil {
		return n
	}
	rebuilt := n.WithChildren(children)
	if err := rebuilt.Seal(); err != nil {
		return r.fail(n, at, fmt.Errorf("the rewrite leaves an invalid tree: %w", err))
	}
	return rebuilt
}

// apply offers a node to the rules of one direction.
func (r *rewriter) apply(rules []Rule, n *tree.Node, at link, topDown bool) *tree.Node {
	for i := range rules {
		for j := range rules[i].steps {
			s := &rules[i].steps[j]
			switch {
			case s.topDown != topDown || r.ended:
			case n == nil:
				n = r.each(nil, func(item *tree.Node) *tree.Node { return r.step(s, item, at) })
			default:
				n = r.step(s, n, at)
			}
		}
	}
	return n
}

// each passes a result through f: the one node, or each of the spliced ones.
func (r *rewriter) each(result *tree.Node, f func(*tree.Node) *tree.Node) *tree.Node {
	if result != nil {
		return f(result)
	}
	var items []*tree.Node
	for _, item := range r.spliced {
		if item = f(item); item != nil {
			items = append(items, item)
		} else {
			items = append(items, r.spliced...)
		}
	}
	return r.several(items)
}

func (r *rewriter) several(items []*tree.Node) *tree.Node {
	if len(items) == 1 {
		return items[0]
	}
	r.spliced = items
	return nil
}

func (r *rewriter) step(s *step, n *tree.Node, at link) *tree.Node {
	if !s.kinds.Has(n.Kind()) || r.ended {
		return n
	}
	if s.splice != nil {
		return r.splice(s, n, at)
	}
	replacement, err := s.replace(n, r.cursor)
	r.ended = r.cursor != nil && r.cursor.stopped
	if err == nil && replacement != n {
		err = at.check(replacement)
	}
	switch {
	case err != nil:
		return r.fail(n, at, err)
	case replacement == n:
		return n
	}
	return replacement.InPlaceOf(n)
}

func (r *rewriter) splice(s *step, n *tree.Node, at link) *tree.Node {
	items, changed, err := s.splice(n)
	if err == nil && changed {
		err = at.checkAll(items)
	}
	switch {
	case err != nil:
		return r.fail(n, at, err)
	case !changed:
		return n
	case len(items) > 0 && !slices.Contains(items, n):
		items[0] = items[0].InPlaceOf(n)
	}
	return r.several(items)
}

func (r *rewriter) fail(n *tree.Node, at link, cause error) *tree.Node {
	r.err, r.ended = errorAt(n, at, cause), true
	return n
}
