package scope

import (
	"github.com/ionql/ionql/ast"
)

// reference resolves an ID, which is expr or starts it.
func (r *resolver) reference(id *ast.ID, steps []ast.PathStep, expr ast.Expr, parent ast.Node, use Use) *Ref {
	ref := r.Memory.refs.New()
	ref.ID, ref.Expr, ref.Steps, ref.Parent, ref.Use, ref.Block = id, expr, steps, parent, use, r.rows
	ref.IsJoined = use == AsSource && parent == r.joined
	if r.rows != nil {
		ref.Rows = r.rows.Sources
	}
	r.result.Refs = r.Memory.refLists.Append(r.result.Refs, ref)
	if id == r.Watch {
		r.watch()
	}
	var v *Variable
	switch {
	case use == AsDefinition, use == AsWord:
	case ref.NamesTable():
		v = r.findInFrom(ref)
	default:
		v = r.findQualified(ref, r.findInExpr(ref))
	}
	if v == nil {
		ref.Kind = r.kindOfFree(ref)
	} else {
		r.bind(ref, v)
	}
	if ref.Kind == ColumnRef && ref.Rival == nil {
		ref.Rival = r.rivalOutput(ref)
	}
	// An alias also hides the name that a key of an outer query has from its path.
	if v != nil && v.Kind == GroupKey && v.Alias == nil && v.Block != r.block && ref.Rival == nil && r.Rules.AliasesFirst {
		if output := r.rivalOutput(ref); output != nil && output.Alias != nil {
			ref.Rival = output
		}
	}
	ref.MayBeColumn = r.rows != nil && r.mayBeColumn(ref)
	return ref
}

// findInFrom returns the variable that the root of a FROM source names, or nil.
func (r *resolver) findInFrom(ref *Ref) *Variable {
	part := PartOf(ref.ID)
	if !r.Rules.TablesAreValues {
		if ref.Expr == ref.ID {
			return r.stack.find(part, true)
		}
		if v := r.findValue(ref); v != nil && r.Rules.RowsAreValues && ref.Use != AsTable && (v.Kind <= Position || v.Kind == Local) {
			return v
		}
		return nil
	}
	v := r.stack.find(part, false)
	if v == nil || v.Kind == With || r.Rules.VariablesFirst {
		return v
	}
	if with := r.stack.find(part, true); with != nil && !ref.TakesFields() {
		ref.doubtful, ref.Rival = true, v
		return with
	}
	if ref.HasNamesake = r.isTableDespite(v, ref); ref.HasNamesake {
		ref.Rival = v
		return nil
	}
	return v
}

// isTableDespite reports whether a name is known to be that of a table, though
// a variable has it too.
func (r *resolver) isTableDespite(v *Variable, ref *Ref) bool {
	ranged := v.Value
	return r.isKnownTable(ref) || !ref.TakesFields() && v.Kind == Element && ranged != nil && ranged.Kind == TableRef &&
		ranged.Expr == ranged.ID && PartOf(ranged.ID).Matches(PartOf(ref.ID))
}

// isKnownTable reports whether the caller knows a table of that name. A table
// has no fields, so t.items does not count for the table t.
func (r *resolver) isKnownTable(ref *Ref) bool {
	if r.Table == nil {
		return false
	}
	parts := r.Table(ref.Name())
	return parts > 1 || parts == 1 && !ref.TakesFields()
}

// findInExpr returns the variable that a name in an expression refers to, or nil.
func (r *resolver) findInExpr(ref *Ref) *Variable {
	output := r.findOutput(ref)
	if output != nil && ref.Expr == ref.ID && r.block.clause == orderBy && Is[*ast.SortKey](ref.Parent) && r.windows == 0 {
		return output
	}
	if v := r.findValue(ref); v != nil && (output == nil || !r.Rules.AliasesFirst || v.Kind == Local ||
		v.Kind == GroupKey && (v.Alias != nil || output.Alias == nil)) {
		return v
	}
	ref.doubtful = output != nil
	return output
}

// findValue returns the innermost variable of a name that can be used in this way, or nil.
func (r *resolver) findValue(ref *Ref) *Variable {
	part := PartOf(ref.ID)
	for v := r.stack.find(part, false); v != nil; v = v.hiddenUnlike(part) {
		switch v.Kind {
		case With:
			if !r.Rules.TablesAreValues && ref.Use != AsArgument {
				continue
			}
		case Element:
			if !r.Rules.RowsAreValues && ref.Expr == ref.ID && !ref.IsQualifier() {
				ref.Rival = v // PostgreSQL takes it for the row, if no column has its name
				continue
			}
		case GroupKey, Group:
			// An aggregate sees the rows of its group; and in GROUP BY a.a, a.a still starts at the table.
			hidden := v.hiddenUnlike(part)
			qualifies := ref.IsQualifier() && v.Alias == nil && hidden != nil && hidden.Kind != With &&
				(hidden.Block == v.Block || !r.Rules.RowsAreValues)
			// A group has no fields, so after GROUP BY t.a GROUP AS t, engines take t.a for the key.
			qualifies = qualifies || v.Kind == Group && ref.StartsWithField() && hidden != nil && hidden.Kind == Element && hidden.Block == v.Block
			if qualifies || v.Block.aggregates > 0 && (v.Kind == GroupKey || !r.Rules.Catalog.Values.CollectionAggregates) {
				ref.Rival = v
				continue
			}
		default:
		}
		return v
	}
	return nil
}

// kindOfFree says what a name is that no variable explains.
func (r *resolver) kindOfFree(ref *Ref) RefKind {
	switch {
	case ref.NamesTable() || ref.Use == AsDefinition:
		return TableRef
	case ref.Use == AsWord, ref.Expr == ref.ID && ref.Use != AsChange && r.Rules.isBareWord(ref.ID):
		return BuiltinRef
	case !r.Rules.TablesAreValues || ref.Use == AsExclusion:
		return ColumnRef
	case Is[*ast.Field](ref.Parent) && ref.Parent.(*ast.Field).Key() == ref.ID: // no table is a struct's key
		return ColumnRef
	case ref.Block == nil, ref.Use == AsGraph, Is[*ast.SetOp](ref.Parent):
		return TableRef
	case ref.Use != AsValue && ref.Use != AsChange && r.isKnownTable(ref):
		return TableRef
	}
	return ColumnRef
}

// watch records what is in scope.
func (r *resolver) watch() {
	visible := r.stack.visible()
	if b := r.block; b != nil && b.clause == orderBy {
		visible = append(visible, r.outputsOf(b).visible()...)
	}
	r.result.Visible = visible
	if r.rows != nil {
		r.result.VisibleRows = r.rows.Sources
	}
}
