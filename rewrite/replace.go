package rewrite

import (
	"iter"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/scope"
	"github.com/ionql/ionql/internal/syntax"
)

// ReplaceTable puts a query in place of each read of a table, under the table's
// name. That masks or hides columns as a view would:
//
//	SELECT ssn FROM users  →  SELECT ssn FROM (SELECT id, '***' AS ssn FROM users) AS users
//
// The query may read the table itself, and may have named parameters but no ?.
// Nothing in the statement changes what its names mean: where something could, a
// WITH before all else defines it.
//
// It fails with [ErrUnsafe] where [FilterTable] would fail for a read; if the
// statement writes to the table; if a name may or may not be the table, as
// sales.users may be users; and where no subquery can stand, as with AT, an index,
// or in DynamoDB. It cannot see into views or functions.
func ReplaceTable[N ast.Node](root N, table string, query ast.Expr, options ...Option) (N, error) {
	return transform(root, options, func(root ast.Node) (ast.Node, error) {
		f, err := newFilter(table, newConfig(options))
		if err != nil {
			return nil, err
		}
		if ast.Validate(query) == nil && !ast.IsQuery(query) {
			return nil, errorf("what replaces a table must be a query")
		}
		// To the filter, the query is a predicate on a row that it has no name for.
		if f.predicate, err = newPredicate(query, "query", tableName{parts: []spelled{{Part: scope.Part{Text: "\x00"}}}}, f.rules); err != nil {
			return nil, err
		}
		for name := range f.predicate.columns { // those outside any FROM are open too
			f.predicate.free[name], f.predicate.open = false, max(name, f.predicate.open)
		}
		f.replaces = true
		return f.apply(root)
	})
}

// guardReplaced refuses the uses of the table that a filter takes and a replacement does not.
func (f *filter) guardReplaced(ref *scope.Ref, steps []ast.PathStep) *Error {
	name := ref.Name()[:len(ref.Steps)-len(steps)+1]
	switch {
	case f.table.startOf(name) != len(name):
		return f.refuse(ref.ID, "%s may or may not be that table", name)
	case ref.Use == scope.AsInsertion, ref.Use == scope.AsChange, ref.Source != nil && isChangeOf(ref.Source):
		return f.refuse(ref.ID, "the statement writes to it")
	case f.rules.IsService():
		return f.refuse(ref.ID, "it would take a subquery here, and %s has none", f.rules.Title)
	case len(steps) > 0 && f.isIndex(steps[0]):
		return f.refuse(steps[0], "a query has no index")
	case ref.Use == scope.AsSource && ref.Source.Scan().At() != nil && f.rules.TablesAreValues:
		return f.refuse(ref.Source.Scan().At(), "the rows of a query have no positions")
	}
	return nil
}

// guardPadding refuses a whole row of the replaced table that an outer join may pad.
func (f *filter) guardPadding(names *scope.Result) *Error {
	if !f.replaces {
		return nil
	}
	for ref := range paddedRows(names, f.rules) {
		if table := ref.Variable.Value; table != nil && f.edits[table.Expr] != nil {
			return f.refuse(ref.ID, "an outer join pads the row of a query otherwise than that of a table; name its columns")
		}
	}
	return nil
}

// paddedRows yields the uses of a whole row that an outer join may pad, where it matters what the
// source is. PartiQL gives a struct of NULLs for a query that lists its columns, and otherwise NULL.
func paddedRows(names *scope.Result, rules scope.Rules) iter.Seq[*scope.Ref] {
	return func(yield func(*scope.Ref) bool) {
		if !rules.TablesAreValues || !rules.Catalog.Values.SQLQueries {
			return
		}
		for _, ref := range names.Refs {
			if v := ref.Variable; v != nil && v.Kind == scope.Element && !ref.IsQualifier() && v.Source.Padder != nil && !yield(ref) {
				return
			}
		}
	}
}

// replacementAsValue returns the query in a form that no place takes for a scalar or a row.
func (f *filter) replacementAsValue(table ast.Expr) ast.Expr {
	if !f.rules.Catalog.Values.SQLQueries || !f.rules.Has(syntax.SelectValues) {
		return f.subquery(table, anyOrder)
	}
	row := spell(f.rules, f.predicate.unused("r", ""), false)
	return ast.InPlaceOf(ast.NewSelect(ast.NewSelectValue(row.id())).WithFrom(ast.NewScan(f.predicate.expr).WithAs(row.alias())), table)
}
