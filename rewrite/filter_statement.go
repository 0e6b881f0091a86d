package rewrite

import (
	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/build"
	"github.com/ionql/ionql/internal/scope"
	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/visitor"
)

// guardScript refuses a statement that could change what the predicate means
// in the later statements of its script.
func (f *filter) guardScript(names *scope.Result) *Error {
	for _, statement := range names.Statements {
		if what := f.predicate.redefinedBy(statement); what != nil {
			return f.refuse(what, "this could change what a name in the %s means", f.predicate.noun)
		}
	}
	return nil
}

// redefinedBy returns the name with which a statement defines or sets something that the predicate may use, or nil.
func (p *predicate) redefinedBy(statement ast.Statement) ast.Node {
	switch n := statement.(type) {
	case *ast.CreateFunction:
		if name := n.Name().Items().At(n.Name().Items().Len() - 1); p.calls(name.Text()) {
			return name
		}
	case *ast.CreateView:
		return p.amongTables(n.View())
	case *ast.CreateTable:
		if n.Query() != nil || n.Temporary() || n.OrReplace() {
			return p.amongTables(n.Table())
		}
	case *ast.Declare:
		for name := range n.Names().Items().Values() {
			if p.mayBeVariable(name.Text()) {
				return name
			}
		}
	case *ast.SetVariable:
		for target := range n.Targets().Values() {
			// A parameter may be the predicate's, and a system variable may say where names are looked up.
			if id, isID := target.(*ast.ID); isID && p.mayBeVariable(id.Name()) || !isID && !ast.IsQuery(target) {
				return target
			}
		}
	default:
	}
	return nil
}

// calls reports whether the predicate calls a function whose name ends alike.
func (p *predicate) calls(function string) bool {
	want := scope.FoldedEnd(scope.Name{{Text: function}})
	for node := range visitor.All[ast.Expr](p.expr) {
		var name string
		switch n := node.(type) {
		case *ast.Call:
			name = n.Name()
		case *ast.Aggregate:
			name = n.Name()
		case *ast.StarCall:
			name = n.Name()
		default:
			continue
		}
		if scope.FoldedEnd(scope.Name{{Text: name}}) == want {
			return true
		}
	}
	return p.mayBeVariable(want) // a bare word, such as CURRENT_USER
}

// amongTables returns a table's name if the predicate may read that table, and otherwise nil.
func (p *predicate) amongTables(table ast.Expr) ast.Node {
	if id, _ := scope.Split(table); id == nil { // no dialect can write that
		return nil
	}
	name, _ := scope.NameOf(table)
	for _, ref := range p.names.Refs[1:] {
		if _, isOwnColumn := p.rowRefs[ref.Expr]; isOwnColumn || ref.Kind == scope.VariableRef {
			continue
		}
		for _, part := range ref.Name().Undotted() {
			if scope.Fold(part.Text) == scope.FoldedEnd(name) {
				return table
			}
		}
	}
	return nil
}

// mayBeVariable reports whether the predicate has a name that a variable of a
// script could supply. A column of the filtered row comes before those.
func (p *predicate) mayBeVariable(name string) bool {
	onlyWith, isFree := p.free[scope.Fold(name)]
	return isFree && !onlyWith
}

// guardMerge plans the filter for the target of a MERGE. A hidden row pairs with
// nothing, and the clauses for rows without a partner pass it by.
func (f *filter) guardMerge(ref *scope.Ref, merge *ast.Merge) *Error {
	source := ref.Source
	switch {
	case f.captor != nil || f.predicate.open != "":
		return f.refuseExposed(ref)
	case !f.canQualify(source) || source.Scan().At() != nil || source.Scan().Columns() != nil:
		return f.refuse(ref.ID, "its rows need a name of their own here; give it another alias")
	}
	row := f.rowName(source)
	f.edits[merge] = func(n ast.Node) ast.Node {
		merge := n.(*ast.Merge)
		clauses := merge.Clauses().Slice()
		for i, clause := range clauses {
			if clause.Match() == ast.NotMatchedBySource {
				clauses[i] = clause.WithCondition(build.Conjunction(build.Conjunction(f.predicate.on(row)...), clause.Condition()))
			}
		}
		return merge.WithOn(build.Conjunction(build.Conjunction(f.predicate.on(row)...), merge.On())).WithClauses(clauses...)
	}
	return nil
}

// guardClash refuses the insertions that have no place for a condition on the row in their way.
func (f *filter) guardClash(insert *ast.Insert, source *scope.Source) *Error {
	switch conflict := insert.OnConflict(); {
	case insert.Mode() != ast.PlainInsert:
		return f.refuse(insert, "UPSERT and REPLACE may overwrite a row that the filter hides; use INSERT with ON CONFLICT")
	case insert.OrIgnore() && source.Block.Returns:
		return f.refuse(insert, "RETURNING may show the hidden row that the new one clashes with")
	case conflict != nil && conflict.Action() != ast.DoNothing && f.rules.Has(syntax.ConflictReplaces):
		return f.refuse(conflict, "DO REPLACE may overwrite a row that the filter hides")
	}
	return nil
}

// isChangeOf reports whether a statement changes the rows of a source.
func isChangeOf(source *scope.Source) bool {
	block := source.Block.Node
	return (scope.Is[*ast.DML](block) || scope.Is[*ast.Merge](block)) && !source.IsOnlyRead()
}
