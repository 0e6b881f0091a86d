package analysis

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/scope"
	"github.com/ionql/ionql/parser"
	"github.com/ionql/ionql/visitor"
)

// Rename returns the edits, in source order, that give a new name to the
// variable or WITH name at a byte offset of a script. The name gets quotes where
// it needs them, and may be given with its own.
//
// The statement keeps its meaning, or else the error says why it could not: the
// name would capture another or be captured, or it shows in a result, as x does
// in SELECT x FROM t AS x. The one name of a result that can be changed is an
// alias in the outermost SELECT list. The parameters of a function, which
// callers may name, are refused. A column can capture a name too, and without
// [WithSchema] only the columns that the statement shows are known.
func Rename(src string, offset int, name string, options ...Option) ([]TextEdit, error) {
	r := renaming{config: newConfig(options)}
	if err := r.find(src, offset); err != nil {
		return nil, err
	}
	r.name = strings.TrimSpace(name)
	id, _ := parser.ParseExpr(r.name, parser.WithDialect(r.dialect))
	quotedID, isID := id.(*ast.ID)
	isQuoted := isID && strings.ContainsAny(r.name[:1], nameQuotes)
	if isQuoted {
		r.name = quotedID.Name()
	}
	if r.name == "" {
		return nil, errors.New("the new name is empty")
	}
	r.gather()
	if err := r.checkResult(); err != nil {
		return nil, err
	}
	// A word that the dialect does not reserve may still be read as a keyword in some places.
	if !isQuoted && r.isSafeBare(r.name) {
		edits := r.edits(r.name)
		if err := r.checkEdits(edits); err == nil {
			return edits, nil
		} else if !errors.Is(err, errMisread) {
			return nil, err
		}
	}
	quoted, err := r.inQuotes(r.name)
	if err != nil {
		return nil, err
	}
	edits := r.edits(quoted)
	if err := r.checkEdits(edits); err != nil {
		return nil, err
	}
	return edits, nil
}

type renaming struct {
	config
	passage passage
	names   *scope.Result
	target  *scope.Variable
	name    string // the new one

	variables map[*scope.Variable]bool // the target, and those that take their name from it
	nodes     map[ast.Node]bool        // the Name and the IDs that change
}

// find sets the statement and the variable.
func (r *renaming) find(src string, offset int) (err error) {
	errNoVariable := errors.New("there is no variable or WITH name here: tables, columns and functions are named outside the statement")
	r.passage = r.passageAt(src, offset)
	if r.passage.Err != nil {
		return fmt.Errorf("the statement has a syntax error, which may hide uses of the name: %w", r.passage.Err)
	}
	tokens := r.tokensOf(r.passage)
	i := tokenAt(tokens, offset)
	if i < 0 || r.passage.Statement == nil {
		return errNoVariable
	}
	if r.names, err = r.resolve(r.passage.Statement, nil); err != nil {
		return err
	}
	v := variableAt(r.names, innermostNode(r.passage.Statement, tokens[i].Span))
	if v == nil {
		return errNoVariable
	}
	for lender(v) != nil {
		v = lender(v)
	}
	if r.target = v; v.Alias == nil {
		return fmt.Errorf("the statement does not declare the name %s: give it one with AS first", v.Name)
	}
	if scope.Is[*ast.Declaration](v.Owner) {
		return fmt.Errorf("%s is a parameter of a function, which its callers and its code may name", v.Name)
	}
	return nil
}

// lender returns the variable whose name one without an alias takes, as in
// WITH w AS (…) SELECT w.a FROM w; or nil.
func lender(v *scope.Variable) *scope.Variable {
	if v.Alias != nil || v.Value == nil || v.Value.Expr != v.Value.ID || v.Value.Variable == v {
		return nil
	}
	return v.Value.Variable
}

func (r *renaming) gather() {
	r.variables = map[*scope.Variable]bool{r.target: true}
	for _, v := range r.names.Variables {
		if r.variables[lender(v)] {
			r.variables[v] = true
		}
	}
	r.nodes = map[ast.Node]bool{r.target.Alias: true}
	for _, ref := range r.names.Refs {
		if r.variables[ref.Variable] {
			r.nodes[ref.ID] = true
		}
	}
}

func (r *renaming) edits(spelling string) []TextEdit {
	var edits []TextEdit
	for node := range r.nodes {
		span := node.Span()
		if id, ok := node.(*ast.ID); ok && id.Local() {
			span.Start = id.Anchor() // after the @
		}
		edits = append(edits, TextEdit{span, spelling})
	}
	slices.SortFunc(edits, func(a, b TextEdit) int { return a.Span.Start.Offset - b.Span.Start.Offset })
	return slices.Compact(edits)
}

// checkResult refuses a name that is also that of a column or a field.
func (r *renaming) checkResult() error {
	old := r.target.Name
	if r.target.Kind == scope.Output {
		if err := r.checkAlias(); err != nil {
			return err
		}
	}
	for _, v := range r.names.Variables {
		if r.variables[v] && r.showsName(v) {
			return fmt.Errorf("%s is also a name in the result of the query at %s, through * or GROUP AS: list its columns first", old, v.Block.Node.Span().Start)
		}
	}
	for node := range visitor.All[ast.Node](r.passage.Statement) {
		var value ast.Expr
		switch n := node.(type) {
		case *ast.Column:
			if n.As() == nil {
				value = n.Value()
			}
		case *ast.Field:
			if n.Key() == nil {
				value = n.Value()
			}
		default:
		}
		if _, from, ok := r.rules().DerivedName(value); ok && r.nodes[from] {
			return fmt.Errorf("%s also names the column or field at %s, which would change: give that a name of its own first", old, from.Span().Start)
		}
	}
	return nil
}

// checkAlias refuses an alias of a SELECT list that does more than name a column of the result.
func (r *renaming) checkAlias() error {
	old := r.target.Name
	query, ok := r.target.Block.Node.(*ast.Select)
	if !ok || !isOutermost(query, r.passage.Statement) {
		return fmt.Errorf("%s names a column of an inner query, which what is around it may depend on", old)
	}
	if !slices.Contains(slices.Collect(ast.Children(query.Projection())), r.target.Owner) {
		return fmt.Errorf("%s names the column that it replaces", old)
	}
	if len(r.target.Block.Sources) < 2 || !r.rules().AliasesFirst {
		return nil
	}
	// In SELECT x.a AS a FROM x, y QUALIFY a, only the alias says which a is meant.
	for _, ref := range r.names.Refs {
		span := ref.ID.Span()
		holds := func(clause ast.Node) bool { return clause != nil && clause.Span().Contains(span) }
		if ref.Kind == scope.ColumnRef && scope.Fold(ref.ID.Name()) == scope.Fold(old) &&
			(query.GroupBy() != nil && holds(query.GroupBy()) || query.OrderBy() != nil && holds(query.OrderBy()) || holds(query.Having()) || holds(query.Qualify())) {
			return fmt.Errorf("%s at %s may mean this alias or a column: put the name of its source before it", old, span.Start)
		}
	}
	return nil
}

func isOutermost(query, root ast.Node) bool {
	if with, ok := root.(*ast.With); ok {
		return isOutermost(query, with.Query())
	}
	return query == root
}

// showsName reports whether a variable's name may be that of a column or a
// field in the result of its block.
func (r *renaming) showsName(v *scope.Variable) bool {
	isRowName := v.Kind <= scope.Let || v.Kind == scope.Graph
	if !isRowName && v.Kind != scope.GroupKey && v.Kind != scope.Group || v.Block == nil {
		return false
	}
	if isRowName && v.Block.ShowsNames {
		return true
	}
	if v.Kind == scope.Element && !r.isValueColumn(v.Source) {
		return false
	}
	switch v.Block.Node.(type) {
	case *ast.Select:
		return v.Block.Whole != nil
	case *ast.DML:
		return false
	default: // it may pass on all that it reads
		return true
	}
}

// isValueColumn reports whether a source may give one column, named by its
// alias, as UNNEST(a) AS x does.
func (r *renaming) isValueColumn(source *scope.Source) bool {
	if source == nil || source.Scan() == nil || r.rules().TablesAreValues {
		return false
	}
	scan, root := source.Scan(), source.Root
	if scan.Unnest() {
		return true
	}
	if root == nil {
		return !ast.IsQuery(scan.Value())
	}
	if root.Kind == scope.TableRef && root.MayBeColumn { // in FROM users, home.tags a column comes before a table
		owners := newOwners(r.config)
		owners.learn(r.passage.Statement, r.names)
		return slices.ContainsFunc(owners.candidates(root), func(c candidate) bool { return c.holds })
	}
	return root.Kind != scope.TableRef && root.Expr != root.ID
}
