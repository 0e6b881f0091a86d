package rewrite

import (
	"slices"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/scope"
	"github.com/ionql/ionql/internal/syntax"
)

// A name that the table's rows lack is looked up in any others in scope, which
// the statement's author can make up, as they can variables. Neither are in scope
// in the first definition of the outermost WITH, so an exposed predicate goes there.

// canHoist reports whether a definition can go first, where nothing captures
// its names. In SQLite it would see the definitions after it.
func (f *filter) canHoist() bool {
	return ast.IsQuery(f.root) && (f.captor == nil || f.captor.Kind != scope.With) &&
		(f.rules.Has(syntax.CommonTables) || f.rules.Has(syntax.LetEquals))
}

// hoisted returns a fresh name for the rows of a table that pass.
func (f *filter) hoisted(table ast.Expr) ast.Expr {
	rows := f.subquery(detached(table), anyOrder)
	i := slices.IndexFunc(f.definitions, func(b *ast.Binding) bool { return b.Value().Equal(rows) })
	if i < 0 {
		if i = len(f.definitions); i == 0 {
			f.taken = namesIn(f.names, f.predicate.names)
		}
		name := freshName("visible", f.taken)
		f.taken[name] = true
		f.definitions = append(f.definitions, ast.NewBinding(spell(f.rules, name, false).alias(), rows))
	}
	return ast.InPlaceOf(spellingOf(f.rules, f.definitions[i].Name()).id(), table)
}

// withDefinitions puts what has been hoisted before all else in a query.
func (f *filter) withDefinitions(root ast.Node) ast.Node {
	if len(f.definitions) == 0 {
		return root
	}
	if with, ok := root.(*ast.With); ok {
		return with.WithBindings(append(f.definitions, with.Bindings().Slice()...)...)
	}
	return ast.NewWith(f.definitions, root.(ast.Expr))
}

// namesIn returns the folded names that are declared or used.
func namesIn(results ...*scope.Result) map[string]bool {
	names := map[string]bool{}
	for _, result := range results {
		for _, v := range result.Variables {
			names[scope.Fold(v.Name)] = true
		}
		for _, ref := range result.Refs {
			names[scope.Fold(ref.ID.Name())] = true
		}
	}
	return names
}
