package scope

import "github.com/ionql/ionql/internal/tree"

type resolver struct {
	Config
	result  Result
	stack   stack
	block   *Block // the innermost block
	rows    *Block // the innermost block that has rows in scope
	windows int    // how many windows are open
	// sourceBase is the height of the stack where the innermost open FROM source starts.
	sourceBase int
}

// visit resolves a subtree, which may be absent. If it is a name or a path
// from one, visit returns its reference.
func (r *resolver) visit(n, parent *tree.Node, use Use) *Ref {
	switch n.Kind() {
	case tree.Invalid:
	case tree.ID:
		return r.reference(n, n, parent, use)
	case tree.Path:
		return r.path(n, parent, use)
	case tree.Bad:
		if n == r.Watch {
			r.watch()
		}
	case tree.Select:
		r.selectBlock(n)
	case tree.With:
		r.with(n)
	case tree.Ordered:
		r.ordered(n)
	case tree.Quantified:
		r.quantified(n)
	case tree.Match:
		r.match(n, use == AsSource)
	case tree.Aggregate, tree.StarCall:
		r.aggregate(n, parent)
	case tree.Window:
		r.windows++
		r.children(n, AsValue)
		r.windows--
	case tree.Scan, tree.Join:
		r.sourceAlone(n)
	case tree.DML:
		r.dml(n)
	case tree.CreateTable, tree.DropTable, tree.CreateIndex, tree.DropIndex:
		r.definition(n)
	case tree.In:
		r.child(n, tree.InValue, AsValue)
		r.child(n, tree.InCollection, AsCollection)
	default:
		r.children(n, useOfChildren(n, use))
	}
	return nil
}

func useOfChildren(n *tree.Node, use Use) Use {
	switch kind := n.Kind(); {
	case kind == tree.SetOp, kind == tree.Call && takesCollection(n.Text()):
		return AsCollection
	case kind == tree.Call && use == AsSource:
		return AsArgument
	case kind == tree.Exclude:
		return AsExclusion
	}
	return AsValue
}

func (r *resolver) child(n *tree.Node, slot tree.Slot, use Use) *Ref {
	return r.visit(n.Child(slot), n, use)
}

func (r *resolver) children(n *tree.Node, use Use) {
	for _, child := range n.Children() {
		r.visit(child, n, use)
	}
}

func (r *resolver) path(n, parent *tree.Node, use Use) (ref *Ref) {
	if root := n.Child(tree.PathRoot); root.Kind() == tree.ID {
		ref = r.reference(root, n, parent, use)
	} else {
		r.visit(root, n, AsValue)
	}
	for _, step := range n.List() {
		r.children(step, AsValue)
	}
	return ref
}

func (r *resolver) aggregate(n, parent *tree.Node) {
	b := r.block
	if b == nil || parent.Kind() == tree.Over {
		r.children(n, AsValue)
		return
	}
	b.grouped = true
	b.aggregates++
	r.children(n, AsValue)
	b.aggregates--
}

// newVariable records a variable, without bringing it into scope.
func (r *resolver) newVariable(kind VariableKind, owner, alias *tree.Node, implicit string) *Variable {
	v := &Variable{Name: implicit, Kind: kind, Alias: alias, Owner: owner, block: r.block}
	v.perRow = r.block != nil && r.block.clause == beforeGrouping
	if alias != nil {
		v.Name = alias.Text()
	}
	if alias != nil || implicit != "" {
		r.result.Variables = append(r.result.Variables, v)
	}
	return v
}

// declare brings the variable that a slot names into scope, if there is one.
func (r *resolver) declare(kind VariableKind, owner *tree.Node, slot tree.Slot) *Variable {
	alias := owner.Child(slot)
	if alias == nil {
		return nil
	}
	v := r.newVariable(kind, owner, alias, "")
	r.push(v)
	return v
}

func (r *resolver) push(v *Variable) {
	r.stack.push(v)
	if hidden := v.hides[anyCase]; hidden != nil && hidden.block == v.block && v.Kind <= Let && hidden.Kind <= Let {
		v.Clashes, hidden.Clashes = true, true
	}
}

// bindings resolves definitions, each of which sees those before it.
func (r *resolver) bindings(kind VariableKind, owner *tree.Node, use Use) {
	if owner == nil {
		return
	}
	for _, binding := range owner.List() {
		value := r.child(binding, tree.BindingValue, use)
		r.declare(kind, binding, tree.BindingName).Value = value
	}
}

func (r *resolver) with(n *tree.Node) {
	defer r.stack.popTo(r.stack.height())
	if n.Flag(tree.WithRecursive) {
		for _, binding := range n.List() {
			r.declare(With, binding, tree.BindingName)
		}
		for _, binding := range n.List() {
			r.child(binding, tree.BindingValue, AsValue)
		}
	} else {
		r.bindings(With, n, AsValue)
	}
	r.child(n, tree.WithQuery, AsValue)
}

func (r *resolver) quantified(n *tree.Node) {
	defer r.stack.popTo(r.stack.height())
	r.bindings(Quantified, n, AsCollection)
	r.child(n, tree.QuantifiedCondition, AsValue)
}

// match resolves a graph pattern. As a FROM source, it leaves its variables in scope.
func (r *resolver) match(n *tree.Node, isSource bool) {
	if !isSource {
		defer r.stack.popTo(r.stack.height())
	}
	r.child(n, tree.MatchGraph, AsGraph)
	for _, pattern := range n.List() {
		r.graphVariables(pattern)
	}
	for _, child := range n.Children()[1:] {
		r.visit(child, n, AsValue)
	}
}

func (r *resolver) graphVariables(part *tree.Node) {
	slot := tree.GraphNodeVariable
	switch part.Kind() {
	case tree.GraphEdge:
		slot = tree.GraphEdgeVariable
	case tree.GraphPattern:
		slot = tree.GraphPatternVariable
		for _, inner := range part.List() {
			r.graphVariables(inner)
		}
	}
	// A name that occurs twice in a pattern is one variable.
	if name := part.Child(slot); name != nil {
		if v := r.stack.find(Part{name.Text(), true}, false); v == nil || v.Kind != Graph {
			r.declare(Graph, part, slot).doubtful = true
		}
	}
}
