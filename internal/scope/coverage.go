package scope

import (
	"fmt"

	"github.com/ionql/ionql/ast"
)

// A node with a rule of its own picks its children one by one, so a child that
// the rule does not mention would go unseen, and the tables in it with it. Each
// such rule therefore starts with
//
//	defer r.leave(r.enter(n))
//
// and leave fails unless the rule has reached every child.

// entered is a node whose rule is running.
type entered struct {
	node  ast.Node
	first int // where its children start among those reached
}

func (r *resolver) enter(node ast.Node) entered { return entered{node, len(r.reached)} }

// reach records that a rule has dealt with a child, and reports whether there is one.
func (r *resolver) reach(child ast.Node) bool {
	if ast.TypeName(child) == "" {
		return false
	}
	r.reached = r.Memory.nodeLists.Append(r.reached, child)
	return true
}

func (r *resolver) leave(e entered) {
	reached := r.reached[e.first:]
	r.reached = r.reached[:e.first]
	children := 0
	for range ast.Children(e.node) {
		children++
	}
	if len(reached) != children {
		r.failAtUnreached(e.node, reached)
	}
}

func (r *resolver) failAtUnreached(node ast.Node, reached []ast.Node) {
	times := map[ast.Node]int{} // one node may stand in several places
	for _, child := range reached {
		times[child]++
	}
	for field := range ast.Fields(node) {
		children := field.List().Slice()
		if child := field.Child(); child != nil {
			children = append(children, child)
		}
		for _, child := range children {
			if times[child]--; times[child] < 0 {
				r.fail(child, ast.TypeName(node)+"."+field.Name())
				return
			}
		}
	}
}

// fail reports a type of node, or a field of one, that has no rule.
func (r *resolver) fail(at ast.Node, what string) {
	if r.err == nil {
		r.err = &ast.Error{Position: at.Anchor(), Message: fmt.Sprintf("cannot tell what the names in %s mean", what)}
	}
}
