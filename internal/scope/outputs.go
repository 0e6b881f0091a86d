package scope

import "github.com/ionql/ionql/ast"

// This file says where a name means an item of a SELECT list.

// outputs records the names of a SELECT list, which only some clauses see.
func (r *resolver) outputs(node ast.Node) {
	switch item := node.(type) {
	case *ast.SelectAs, *ast.SelectList, *ast.ModifiedStar:
		for child := range ast.Children(item) {
			r.outputs(child)
		}
	case *ast.Column:
		if name, _, ok := r.Rules.DerivedName(item.Value()); ok && !r.Rules.LacksAliases || item.As() != nil {
			r.block.items = r.Memory.variableLists.Append(r.block.items, r.newVariable(Output, item, item.As(), name))
		}
	default:
	}
}

// outputsOf returns the names of a block's SELECT list, which most blocks never search.
func (r *resolver) outputsOf(b *Block) *stack {
	for _, v := range b.items[b.outputs.height():] {
		b.outputs.push(v, r.Memory)
	}
	return &b.outputs
}

// findOutput returns the item of the SELECT list that a name may refer to, or nil.
func (r *resolver) findOutput(ref *Ref) *Variable {
	b := r.block
	if b == nil || b.aggregates > 0 && !r.Rules.AliasesFirst || b.clause == beforeGrouping || b.clause == projection {
		return nil
	}
	if b.clause == groupKeys && (ref.Expr != ref.ID || !Is[*ast.GroupKey](ref.Parent) && !IsKeySets(ref.Parent)) {
		return nil // in GROUP BY lower(a), a is the column
	}
	v := r.outputsOf(b).find(PartOf(ref.ID), false)
	if v == nil || b.clause == orderBy || b.clause == groupKeys && r.isPathItem(v) && !r.isOwnColumn(v) {
		return v
	}
	// In SELECT a FROM t GROUP BY a, a is the column.
	if own, _, _ := r.Rules.DerivedName(v.item()); EqualFolded(own, v.Name) {
		return nil
	}
	return v
}

// item returns the value of an Output.
func (v *Variable) item() ast.Expr { return v.Owner.(*ast.Column).Value() }

// isPathItem reports whether an item is a path such as s.c, whose name hides a column c.
func (r *resolver) isPathItem(v *Variable) bool {
	return r.Rules.AliasesFirst && Is[*ast.Path](v.item())
}

// isOwnColumn reports whether a path item is t.c, where only the rows of t are in scope: c alone is the same.
func (r *resolver) isOwnColumn(v *Variable) bool {
	b, id, steps := r.block, RootOf(v.item()), v.item().(*ast.Path).Steps()
	if id == nil || steps.Len() != 1 || len(b.Sources) != 1 || b.Outer != nil {
		return false
	}
	field, _ := FieldOf(steps.At(0))
	return EqualFolded(field.Text, v.Name) && r.stack.find(field, false) == nil && r.stack.find(PartOf(id), false) == b.Sources[0].Element
}

// rivalOutput returns the item that may stand in place of a column, or nil: a
// path in HAVING or QUALIFY, or any but that column in a query around the name's own.
func (r *resolver) rivalOutput(ref *Ref) *Variable {
	if b := r.block; b != nil && b.clause == having {
		if v := r.outputsOf(b).find(PartOf(ref.ID), false); v != nil && Is[*ast.Path](v.item()) &&
			(r.Rules.AliasesFirst || r.Rules.TablesAreValues && b.aggregates == 0) {
			return v
		}
	}
	v := r.outerOutputs.find(PartOf(ref.ID), false)
	if v == nil || ref.Use == AsArgument {
		return nil
	}
	if id, ok := v.item().(*ast.ID); ok && EqualFolded(id.Name(), v.Name) {
		return nil
	}
	return v
}

// lendOutputs lets the subqueries in a clause after the SELECT list see its names, until the clause ends.
func (r *resolver) lendOutputs(b *Block) {
	if b.lendsOutputs || b.clause != having && b.clause != orderBy || r.Rules.TablesAreValues {
		return
	}
	b.lendsOutputs = true
	for _, v := range r.outputsOf(b).variables {
		r.outerOutputs.push(v, r.Memory)
	}
}

// endClause undoes [resolver.lendOutputs].
func (r *resolver) endClause(b *Block) {
	if b.lendsOutputs {
		b.lendsOutputs = false
		r.outerOutputs.popTo(r.outerOutputs.height() - len(b.items))
	}
}
