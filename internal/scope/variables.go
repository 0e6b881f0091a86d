package scope

import "github.com/ionql/ionql/ast"

// newVariable records a variable, without bringing it into scope.
func (r *resolver) newVariable(kind VariableKind, owner ast.Node, alias *ast.Name, implicit string) *Variable {
	v := r.Memory.variables.New()
	v.Name, v.Kind, v.Alias, v.Owner, v.Block = implicit, kind, alias, owner, r.block
	v.perRow = r.block != nil && r.block.clause == beforeGrouping
	if alias != nil {
		v.Name = alias.Text()
	}
	if alias != nil || implicit != "" {
		r.result.Variables = r.Memory.variableLists.Append(r.result.Variables, v)
	}
	return v
}

// named returns the variable of an item whose alias may be implicit.
func (r *resolver) named(kind VariableKind, owner ast.Node, alias *ast.Name, value ast.Expr, position int) *Variable {
	if alias != nil {
		return r.newVariable(kind, owner, alias, "")
	}
	v := r.newVariable(kind, owner, nil, r.Rules.ImplicitName(value, position))
	// Engines agree on the names that come from an ID or from a field after a dot.
	_, from, derived := r.Rules.DerivedName(value)
	v.IsNumbered = !derived
	v.doubtful = !derived || Is[*ast.Cast](value) || IsSubscript(from)
	return v
}

// declare brings a variable into scope, if there is an alias for it.
func (r *resolver) declare(kind VariableKind, owner ast.Node, alias *ast.Name) *Variable {
	if alias == nil {
		return nil
	}
	v := r.newVariable(kind, owner, alias, "")
	r.push(v)
	return v
}

// declareChild is like declare, for an alias that a rule has picked.
func (r *resolver) declareChild(kind VariableKind, owner ast.Node, alias *ast.Name) {
	r.reach(alias)
	r.declare(kind, owner, alias)
}

func (r *resolver) push(v *Variable) {
	r.stack.push(v, r.Memory)
	if !v.ofRows() {
		return
	}
	if hidden := v.hides[anyCase]; hidden != nil && hidden.Block == v.Block && hidden.ofRows() {
		v.Clashes, hidden.Clashes = true, true
	}
}

// ofRows reports whether a variable comes from FROM or LET.
func (v *Variable) ofRows() bool { return v.Kind <= Let || v.Kind == Graph }

// using notes a column of USING, which hides a variable in some engines.
func (r *resolver) using(name *ast.Name) {
	r.result.Using = append(r.result.Using, name)
	if v := r.stack.find(Part{Text: name.Text()}, false); v != nil && v.Block == r.block && v.ofRows() {
		v.Clashes = true
	}
}

// bindings resolves definitions, each of which sees those before it.
func (r *resolver) bindings(kind VariableKind, bindings ast.Nodes[*ast.Binding], use Use) {
	for binding := range bindings.Values() {
		value := r.definedValue(binding, use)
		r.declare(kind, binding, binding.Name()).Value = value
	}
}

// definedValue resolves a binding, and leaves it to the caller to declare its name.
func (r *resolver) definedValue(n *ast.Binding, use Use) *Ref {
	r.reach(n)
	defer r.leave(r.enter(n))
	r.reach(n.Name())
	r.reach(n.Columns())
	return r.child(n.Value(), n, use)
}

func (r *resolver) let(n *ast.Let) {
	if r.reach(n) {
		defer r.leave(r.enter(n))
		r.bindings(Let, n.Bindings(), AsValue)
	}
}

func (r *resolver) with(n *ast.With) {
	defer r.leave(r.enter(n))
	defer r.stack.popTo(r.stack.height())
	r.definitions(n.Bindings(), n.Recursive())
	r.child(n.Query(), n, AsValue)
}

// definitions resolves those of a WITH, and declares them.
func (r *resolver) definitions(bindings ast.Nodes[*ast.Binding], recursive bool) {
	if !recursive {
		r.bindings(With, bindings, AsValue)
		return
	}
	for binding := range bindings.Values() {
		r.declare(With, binding, binding.Name())
	}
	for binding := range bindings.Values() {
		r.definedValue(binding, AsValue)
	}
}

func (r *resolver) withValues(n *ast.WithValues) {
	defer r.leave(r.enter(n))
	defer r.stack.popTo(r.stack.height())
	r.bindings(Local, n.Bindings(), AsValue)
	r.child(n.Result(), n, AsValue)
}

func (r *resolver) lambda(n *ast.Lambda) {
	defer r.leave(r.enter(n))
	defer r.stack.popTo(r.stack.height())
	for name := range n.Params().Values() {
		r.declareChild(Local, n, name)
	}
	r.child(n.Body(), n, AsValue)
}

// over resolves a window function. Only its arguments see the variable for the frame's rows.
func (r *resolver) over(n *ast.Over) {
	defer r.leave(r.enter(n))
	height := r.stack.height()
	r.unboundValues(n.Members())
	r.declareChild(Local, n, n.As())
	if n.As() != nil && n.Members() == nil && r.block != nil {
		r.block.ShowsNames = true
		r.takeWhole(n.As())
	}
	r.child(n.Func(), n, AsValue)
	r.stack.popTo(height)
	r.child(n.Window(), n, AsValue)
}

func (r *resolver) quantified(n *ast.Quantified) {
	defer r.leave(r.enter(n))
	defer r.stack.popTo(r.stack.height())
	r.bindings(Quantified, n.Ranges(), AsCollection)
	r.child(n.Condition(), n, AsValue)
}

// match resolves a graph pattern. As a FROM source, it leaves its variables in scope.
func (r *resolver) match(n *ast.Match, isSource bool) {
	defer r.leave(r.enter(n))
	if !isSource {
		defer r.stack.popTo(r.stack.height())
	}
	r.child(n.Graph(), n, AsGraph)
	r.child(n.Selector(), n, AsValue)
	for pattern := range n.Patterns().Values() {
		r.graphVariables(pattern)
	}
	each(r, n.Patterns(), n)
	r.child(n.Where(), n, AsValue)
}

func (r *resolver) graphVariables(part ast.GraphPart) {
	var name *ast.Name
	switch part := part.(type) {
	case *ast.GraphNode:
		name = part.Variable()
	case *ast.GraphEdge:
		name = part.Variable()
	case *ast.GraphPattern:
		name = part.Variable()
		for inner := range part.Parts().Values() {
			r.graphVariables(inner)
		}
	}
	// A name that occurs twice in a pattern is one variable.
	if name != nil {
		if v := r.stack.find(Part{name.Text(), true}, false); v == nil || v.Kind != Graph {
			r.declare(Graph, part, name).doubtful = true
		}
	}
}
