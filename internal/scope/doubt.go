package scope

import "github.com/ionql/ionql/ast"

// This file notes what else a name could mean. Engines differ, and without a
// schema any row may have a column of any name.

func (r *resolver) bind(ref *Ref, v *Variable) {
	ref.Kind, ref.Variable = VariableRef, v
	v.Uses++
	ref.doubtful = ref.doubtful || v.doubtful || r.mayDifferInCase(ref, v)
	ref.mayBeHidden = r.mayBeHiddenInFrom(ref, v)
	if b := v.Block; v.Kind <= Let && b != nil {
		ref.doubtful = ref.doubtful || v.depth < b.barrier || !v.perRow && b.aggregates > 0
		ref.afterGrouped = v.perRow && b.clause > groupKeys && b.aggregates == 0
	}
	if v.Kind == Output {
		if ref.doubtful {
			ref.Rival = r.findValue(ref)
		}
	} else if ref.Qualifier == 0 && ref.Rival == nil {
		ref.hidden = v.hiddenBy(PartOf(ref.ID))
	}
}

// mayBeHiddenInFrom reports whether a name is within a FROM source, where some
// engines put tables before the variables from outside that source: those for
// PartiQL anywhere in it, and those for SQL++ to the right of a JOIN.
func (r *resolver) mayBeHiddenInFrom(ref *Ref, v *Variable) bool {
	if v.depth >= r.sourceBase || !r.Rules.TablesAreValues || ref.ID.Local() {
		return false
	}
	return v.Kind <= Identity || v.Kind != With && r.Rules.TablesFirst
}

// mayDifferInCase reports whether some engine takes the two for different names.
func (r *resolver) mayDifferInCase(ref *Ref, v *Variable) bool {
	part := PartOf(ref.ID)
	if ref.Qualifier > 0 {
		return false
	}
	if part.Text != v.Name && (!isASCII(part.Text) || !isASCII(v.Name)) {
		return true
	}
	return r.Rules.FoldsBareNames && v.Alias != nil && v.Alias.Quoted() != part.Exact &&
		(part.Text != v.Name || part.Text != Fold(part.Text))
}

// mayBeColumn reports whether a column of the rows in scope could stand in
// place of what a name has been found to mean.
func (r *resolver) mayBeColumn(ref *Ref) bool {
	switch v := ref.Variable; {
	case ref.Use == AsWord, ref.Use == AsDefinition, ref.Use == AsInsertion, ref.Use == AsTable, ref.Kind == ColumnRef:
		return false
	case ref.Kind == BuiltinRef:
		return r.Rules.ColumnsHideBareWords
	case ref.NamesTable() && v == nil && r.Rules.TablesFirst:
		// If there is no such table. What is joined on a condition counts as one.
		return !ref.IsJoined && !r.isKnownTable(ref)
	case ref.NamesTable() && !ref.doubtful && (ref.Expr == ref.ID || !r.Rules.ColumnsHideQualifiers):
		return false
	case v == nil:
		return true
	case v.Kind == Output:
		return ref.doubtful
	case ref.doubtful && (!v.doubtful && ref.hidden == nil || !ref.IsQualifier()):
		return true
	case r.Rules.VariablesHideColumns, ref.IsQualifier() && !r.Rules.ColumnsHideQualifiers:
		return false
	default:
		return v.depth < r.rows.base // rows have come into scope since its block
	}
}

// Doubtful reports whether some engines may not see the variable here, and so
// would look for a table.
func (r *Ref) Doubtful() bool { return r.mayBeHidden || r.mayBeUnbound() }

// MayBeTable reports whether a variable or a column stands where a table could,
// even in a dialect whose tables are no values.
func (r *Ref) MayBeTable() bool {
	if r.Kind == VariableRef {
		return r.NamesTable() && r.Doubtful()
	}
	return r.Kind == ColumnRef && (r.Block == nil || r.Use == AsArgument)
}

// mayBeUnbound reports whether some engines may not see the variable here at
// all, and so would look for another one, a column or a table.
func (r *Ref) mayBeUnbound() bool { return r.doubtful || r.AfterGrouping() }

// AfterGrouping reports whether the variable is one of the rows that have been grouped.
func (r *Ref) AfterGrouping() bool { return r.afterGrouped && r.Variable.Block.grouped }

// OtherVariable returns the innermost variable that the name may mean in place
// of what it was found to mean, or nil.
func (r *Ref) OtherVariable() *Variable {
	if r.Rival == nil && r.hidden != nil && (r.mayBeUnbound() || r.Variable.Clashes) {
		return r.hidden
	}
	return r.Rival
}

// Hides reports whether another variable in scope had the same name when this one was declared.
func (v *Variable) Hides() bool { return v.hides[anyCase] != nil }

// hideSources puts the variables of the block's sources in doubt, and returns what undoes that.
func (r *resolver) hideSources() (restore func()) {
	b, barrier := r.block, r.block.barrier
	b.barrier = r.stack.height()
	return func() { b.barrier = barrier }
}

// isNonLateral reports whether engines hide the sources before a scan from its value.
func (r *resolver) isNonLateral(n *ast.Scan) bool {
	return !r.Rules.Lateral && !n.Lateral() && !n.Unnest() && (ast.IsQuery(n.Value()) || Is[*ast.TableCall](n.Value()))
}
