package scope

import "github.com/ionql/ionql/ast"

func (r *resolver) groupBy(n *ast.GroupBy) {
	if !r.reach(n) {
		return
	}
	defer r.leave(r.enter(n))
	r.block.grouped = true
	keys := r.groupKeys(n)
	r.block.ShowsNames = r.block.ShowsNames || n.As() != nil && n.Members() == nil
	for _, v := range keys {
		if v.Name != "" {
			r.push(v)
		}
	}
	r.declare(Group, n, n.As())
}

// groupKeys resolves the parts of a GROUP BY, and returns the variables of its keys.
func (r *resolver) groupKeys(n *ast.GroupBy) (keys []*Variable) {
	r.child(n.Hints(), n, AsValue)
	for key := range n.Keys().Values() {
		keys = r.groupKey(keys, key)
	}
	r.unboundValues(n.Members())
	r.reach(n.As())
	return keys
}

// groupKey appends the variable of a key, or those of the keys in its grouping sets.
func (r *resolver) groupKey(keys []*Variable, n *ast.GroupKey) []*Variable {
	r.reach(n)
	defer r.leave(r.enter(n))
	r.reach(n.As())
	return r.keyValue(keys, n, n.As(), n.Value())
}

func (r *resolver) keyValue(keys []*Variable, owner ast.Node, alias *ast.Name, value ast.Expr) []*Variable {
	if alias != nil || !IsKeySets(value) {
		v := r.named(GroupKey, owner, alias, value, len(keys)+1)
		v.Value = r.child(value, owner, AsValue)
		return r.Memory.variableLists.Append(keys, v)
	}
	r.reach(value)
	defer r.leave(r.enter(value))
	for child := range ast.Children(value) {
		switch child := child.(type) {
		case *ast.GroupKey:
			keys = r.groupKey(keys, child)
		case ast.Expr:
			keys = r.keyValue(keys, value, nil, child)
		default:
			r.child(child, value, AsValue)
		}
	}
	return keys
}

// IsKeySets reports whether a node, as a key of GROUP BY, stands for sets of keys.
func IsKeySets(node ast.Node) bool {
	switch n := node.(type) {
	case *ast.GroupingSets, *ast.KeySet:
		return true
	case *ast.Call:
		name := n.Name()
		return n.Namespace() == nil && (name == "rollup" || name == "cube")
	default:
		return false
	}
}

// innerKeys resolves a grouping whose keys no later clause can name: that of an
// aggregate, or a set of keys in a pipe.
func (r *resolver) innerKeys(node ast.Node) {
	defer r.leave(r.enter(node))
	switch n := node.(type) {
	case *ast.GroupBy:
		r.groupKeys(n)
	case *ast.KeySet:
		for key := range n.Keys().Values() {
			r.groupKey(nil, key)
		}
	default:
	}
}

// unboundValues resolves definitions whose names the caller declares, if they are variables at all.
func (r *resolver) unboundValues(n *ast.Let) {
	if r.reach(n) {
		defer r.leave(r.enter(n))
		for member := range n.Bindings().Values() {
			r.definedValue(member, AsValue)
		}
	}
}
