package rewrite

import (
	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/internal/scope"
	"github.com/ionql/ionql/internal/scratch"
)

// FilterTable makes a statement see only those rows of a table for which a
// predicate holds: in each read, and in each UPDATE, DELETE and MERGE. Where it cannot
// be sure of that, it fails with [ErrUnsafe]; it never lets such a statement through.
//
// The table is written as in a query: orders, "Orders" or sales.orders. Any
// name that may mean it is filtered, in another case or with more or fewer
// qualifiers too.
//
// A name in the predicate is a column of the table, whatever the statement
// declares. In a subquery of the predicate, FROM names tables, and orders.id
// is a column of the filtered row. The predicate may have named parameters,
// but no ?, which would shift those of the statement.
//
// The predicate joins WHERE, or the ON of an outer join, where that is right.
// Elsewhere the table becomes a subquery, or a name that WITH defines. These fail: UPSERT and REPLACE into
// the table, DDL on it, UNPIVOT and MATCH of it, a table function of it such as
// history(orders), a path into it other than orders[*]… and "Table"."Index", a
// name that could be either it or a column, EXEC, and a tree with syntax errors.
//
// So do an [ast.Opaque], and a statement that defines or sets a table, a function,
// a variable or a parameter that the predicate may use. The query of a new table
// or view, and the body of a new function, are filtered like any other.
//
// The filter limits which rows a statement finds, not the values that INSERT
// and SET write. It cannot see into views or functions.
func FilterTable[N ast.Node](root N, table string, predicate ast.Expr, options ...Option) (N, error) {
	return transform(root, options, func(root ast.Node) (ast.Node, error) {
		f, err := newFilter(table, newConfig(options))
		if err != nil {
			return nil, err
		}
		if f.predicate, err = newPredicate(predicate, "predicate", f.table, f.rules); err != nil {
			return nil, err
		}
		return f.apply(root)
	})
}

type filter struct {
	dialect   dialect.Dialect
	rules     scope.Rules
	table     tableName
	predicate *predicate
	replaces  bool // the predicate is a query to put in place of the table

	conflicts
	root       ast.Node
	names      *scope.Result
	taken      map[string]bool    // the folded names of the statement and the predicate, once something is hoisted
	afterComma map[*ast.Join]bool // what leavesOut has found

	conditions  map[ast.Node][]ast.Expr // what to add to each WHERE or ON, by its owner
	edits       map[ast.Node]func(ast.Node) ast.Node
	definitions []*ast.Binding // what to put in a WITH before all else
}

func newFilter(table string, c config) (*filter, error) {
	rules, err := c.rules()
	if err != nil {
		return nil, err
	}
	f := &filter{
		dialect: c.dialect, rules: rules, afterComma: map[*ast.Join]bool{},
		conditions: map[ast.Node][]ast.Expr{}, edits: map[ast.Node]func(ast.Node) ast.Node{},
	}
	f.table, err = parseTableName(table, c, rules)
	return f, err
}

func (f *filter) apply(root ast.Node) (ast.Node, error) {
	if exec := first[*ast.Exec](root); exec != nil {
		return nil, f.refuse(exec, "a procedure may read any table")
	}
	if bad := first[*ast.Bad](root); bad != nil {
		return nil, f.refuse(bad, "this part of the statement did not parse")
	}
	memory := scope.Borrow()
	defer memory.Release()
	own, names, err := resolve(root, scope.Config{Rules: f.rules, Table: f.table.certainParts, Memory: memory})
	if err != nil {
		return nil, err
	}
	if err := f.guardScript(names); err != nil {
		return nil, err
	}
	if at, reason := rereading(own, names, f.table, f.rules); at != nil {
		return nil, f.refuse(at, "%s", reason)
	}
	f.root, f.names, f.conflicts = own, names, f.predicate.conflicts(names)
	for _, ref := range names.Refs {
		if err := f.guard(ref); err != nil {
			return nil, err
		}
	}
	if err := f.guardPadding(names); err != nil {
		return nil, err
	}
	if len(f.conditions)+len(f.edits) == 0 {
		return root, nil
	}
	if name := f.hiddenBoolean(own); name != nil {
		return nil, f.refuse(name, "on SQLite, the statement's own %s would capture that word in the predicate", name.Text())
	}
	result, err := f.carryOut()
	if err != nil {
		return nil, err
	}
	if f.hasKeys() {
		err = f.guardKeys(root, result)
	}
	return f.withDefinitions(result), err
}

// carryOut makes the planned edits, and adds the planned conditions.
func (f *filter) carryOut() (ast.Node, error) {
	var planned scratch.Map[ast.Node, bool] // quicker to ask about each node
	for node := range f.edits {
		planned.Set(node, true)
	}
	for node := range f.conditions {
		planned.Set(node, true)
	}
	return editTree(f.root, func(old, n ast.Node) ast.Node {
		if old == n && !planned.Get(old) {
			return n
		}
		if edit := f.edits[old]; edit != nil {
			n = edit(n)
		}
		if conditions := f.conditions[old]; conditions != nil {
			n = withConditions(n, conditions)
		}
		if scope.Is[*ast.Scan](n) && !f.rules.NamesRows {
			return n // it had no variable to keep
		}
		return keepNames(f.rules, old, n)
	})
}

func (f *filter) refuse(at ast.Node, reason string, args ...any) *Error {
	err := unsafeAt(at, reason, args...)
	action := "cannot filter "
	if f.replaces {
		action = "cannot replace "
	}
	err.Message = action + f.table.String() + ": " + err.Message
	return err
}

// guard plans the filter for one name of the statement, if that may be the table.
func (f *filter) guard(ref *scope.Ref) *Error {
	isValue := f.rules.TablesAreValues || ref.Kind == scope.ColumnRef && ref.MayBeTable()
	if ref.Use == scope.AsExclusion || ref.Use == scope.AsWord || !isValue && ref.Use != scope.AsSource && ref.Kind != scope.TableRef {
		return nil
	}
	name := ref.Name()
	parts := f.table.endIn(name)
	switch {
	case ref.Kind == scope.VariableRef:
		return f.guardVariable(ref, name, parts)
	case parts == 0 && ref.Kind == scope.TableRef && f.table.matchesWildcard(name),
		parts == 0 && ref.Kind == scope.TableRef && f.rules.QuotesHoldDots && f.table.isDecoratedIn(name),
		parts == 0 && (isValue || ref.Kind == scope.TableRef) && f.table.isViewedBy(name, f.rules),
		parts == 0 && (isValue || ref.Kind == scope.TableRef) && f.table.isWithin(name):
		return f.refuse(ref.ID, "%s may hold its rows", name)
	case parts == 0, parts < len(name) && !f.rules.RowsAreValues && !f.table.isWhole && !isValue:
		return nil
	case ref.Kind != scope.TableRef && !isValue:
		return nil // in UNNEST, a name is a column
	case ref.Kind != scope.TableRef:
		return f.refuse(ref.ID, "%s", tableOrColumn(name[:parts]))
	}
	return f.guardTable(ref, ref.Steps[parts-1:])
}

// guardVariable refuses a variable that some engine would take for the table.
func (f *filter) guardVariable(ref *scope.Ref, name scope.Name, parts int) *Error {
	if f.rules.TablesAreValues {
		// A collection has no fields, so taking one of the table yields no data.
		if parts = f.table.certainParts(name); parts == 1 && ref.StartsWithField() {
			return nil
		}
	}
	if parts == 0 || !ref.Doubtful() {
		return nil
	}
	return f.refuse(ref.ID, "%s", enginesDiffer(ref))
}

// guardTable plans the filter for the table, followed by some steps of a path.
func (f *filter) guardTable(ref *scope.Ref, steps []ast.PathStep) *Error {
	if f.replaces {
		if err := f.guardReplaced(ref, steps); err != nil {
			return err
		}
	}
	spreads := len(steps) > 0 && scope.Is[*ast.WildcardStep](steps[0])
	isRows := len(steps) == 0 || len(steps) == 1 && (spreads || ref.Use == scope.AsSource && f.isIndex(steps[0]))
	switch use := ref.Use; {
	case use == scope.AsDefinition:
		return f.refuse(ref.ID, "a definition concerns all of its rows")
	case use == scope.AsArgument, use == scope.AsTable:
		return f.refuse(ref.ID, "a table function reads it whole")
	case use == scope.AsGraph:
		return f.refuse(ref.ID, "MATCH reads it as a graph, not as rows")
	case use == scope.AsInsertion && len(steps) == 0:
		return f.guardInsertion(ref)
	case use == scope.AsInsertion, use == scope.AsChange:
		return f.refuse(ref.ID, "the statement changes it without ranging over its rows")
	case !isRows && !spreads:
		return f.refuse(steps[0], "this path does not range over its rows")
	case use == scope.AsSource && isRows:
		return f.guardScan(ref)
	case f.rules.IsService():
		return f.refuse(ref.ID, "it would take a subquery here, and %s has none", f.rules.Title)
	case use == scope.AsSource && isChangeOf(ref.Source):
		return f.refuse(ref.ID, "the statement changes parts of its rows without a variable for the rows")
	}
	return f.substitute(ref, len(steps))
}

// isIndex reports whether a step after a table's name is DynamoDB's "Table"."Index".
func (f *filter) isIndex(step ast.PathStep) bool {
	field, ok := scope.FieldOf(step)
	return ok && field.Exact && f.rules.IndexesFollowTables
}

// guardInsertion filters the rows that an insertion may find in its way.
func (f *filter) guardInsertion(ref *scope.Ref) *Error {
	op, source := ref.Parent, ref.Source
	if insert, ok := op.(*ast.Insert); ok {
		if err := f.guardClash(insert, source); err != nil {
			return err
		}
	}
	insertion, _ := scope.InsertionOf(op)
	conflict := insertion.OnConflict
	if conflict == nil {
		return nil
	}
	if conflict.Action() == ast.DoNothing {
		if source.Block.Returns {
			return f.refuse(conflict, "RETURNING may show the hidden row that the new one clashes with")
		}
		if conflict.When() == nil {
			return nil
		}
	}
	if f.isExposed(source.Correlated) {
		return f.refuseExposed(ref)
	}
	if !f.canQualify(source) {
		return f.refuse(ref.ID, "its alias %s is not unique; give it another", source.Element.Name)
	}
	f.conditions[conflict] = f.predicate.on(f.rowName(source))
	return nil
}

// isExposed reports whether the statement could supply a name of the
// predicate, at a place that may have other rows in scope.
func (f *filter) isExposed(seesOtherRows bool) bool {
	return f.captor != nil || f.predicate.open != "" && !f.rules.ColumnsStayLocal && (seesOtherRows || f.aliasesOpen)
}

func (f *filter) refuseExposed(ref *scope.Ref) *Error {
	if v := f.captor; v != nil {
		return f.refuse(v.Owner, "the statement's own %s would capture that name in the %s", v.Name, f.predicate.noun)
	}
	if f.replaces {
		return f.refuse(ref.ID, "other rows could supply %s here; qualify it in the query", f.predicate.open)
	}
	return f.refuse(ref.ID, "other rows could supply %s here; qualify it in the predicate's subquery", f.predicate.open)
}
