package analysis

import (
	"errors"
	"fmt"
	"slices"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/scope"
	"github.com/ionql/ionql/internal/shape"
	"github.com/ionql/ionql/parser"
	"github.com/ionql/ionql/visitor"
)

// A rename is checked by making it: the new text must give the same tree, and
// each name in it the same meaning. That holds for any construct that has scopes.

var errMisread = errors.New("the statement would be read differently with the new name")

func (r *renaming) checkEdits(edits []TextEdit) error {
	root, err := parser.Parse(r.passage.edited(edits...), parser.WithDialect(r.dialect))
	if err != nil {
		return errMisread
	}
	if err := r.checkTree(root); err != nil {
		return err
	}
	after, err := r.resolve(root, nil)
	if err != nil {
		return err
	}
	if err := r.checkPlainNames(); err != nil {
		return err
	}
	if len(after.Variables) != len(r.names.Variables) || len(after.Refs) != len(r.names.Refs) {
		return errMisread
	}
	if err := r.checkDeclarations(after); err != nil {
		return err
	}
	return r.checkReferences(root, after)
}

// checkTree refuses a tree that differs in more than the renamed nodes.
func (r *renaming) checkTree(root ast.Statement) error {
	before, after := slices.Collect(visitor.All[ast.Node](r.passage.Statement)), slices.Collect(visitor.All[ast.Node](root))
	if !slices.EqualFunc(before, after, func(a, b ast.Node) bool { return ast.TypeName(a) == ast.TypeName(b) }) {
		return errMisread
	}
	for i, node := range before {
		switch node.(type) {
		case *ast.ID, *ast.Name, *ast.Lit, *ast.Word:
			if !r.nodes[node] && !node.Equal(after[i]) { // the parser took it from a variable, as in {x}
				return fmt.Errorf("%s also names the field at %s, which would change: give that a name of its own first", r.target.Name, node.Span().Start)
			}
		default:
		}
	}
	return nil
}

// checkPlainNames refuses where a mention that is no expression may mean the
// variable, as in USING (x), x.f() or the second x of a pattern.
func (r *renaming) checkPlainNames() error {
	mentions := slices.Clone(r.names.Using)
	if r.target.Kind >= scope.Graph {
		declared := map[*ast.Name]bool{}
		for _, v := range r.names.Variables {
			declared[v.Alias] = true
		}
		mentions = slices.DeleteFunc(slices.Collect(visitor.All[*ast.Name](r.passage.Statement)), func(n *ast.Name) bool { return declared[n] })
	}
	if !r.mayBeColumnName() {
		mentions = nil
	}
	if r.target.Kind == scope.Element {
		mentions = append(mentions, shape.EndedByPipes(r.passage.Statement)...)
	}
	for call := range visitor.All[*ast.Call](r.passage.Statement) {
		if call.Namespace() != nil && r.target.Kind != scope.With {
			mentions = append(mentions, call.Namespace().Items().At(0))
		}
	}
	for _, name := range mentions {
		if text := scope.Fold(name.Text()); text == scope.Fold(r.target.Name) || text == scope.Fold(r.name) {
			return fmt.Errorf("%s at %s may mean this variable, and cannot be followed", name.Text(), name.Span().Start)
		}
	}
	return nil
}

// mayBeColumnName reports whether the variable can be named where a column is.
func (r *renaming) mayBeColumnName() bool {
	switch v := r.target; v.Kind {
	case scope.With, scope.Output, scope.Quantified:
		return false
	case scope.Element:
		return v.Clashes || r.rules().TablesAreValues || r.isValueColumn(v.Source)
	default:
		return true
	}
}

// checkDeclarations refuses two variables of one name in one list or FROM clause.
func (r *renaming) checkDeclarations(after *scope.Result) error {
	lists := map[ast.Node]ast.Node{}
	for parent := range visitor.All[ast.Node](r.passage.Statement) {
		for child := range ast.Children(parent) {
			lists[child] = parent
		}
	}
	renamesKey := map[*scope.Block]bool{}
	for v := range r.variables {
		renamesKey[v.Block] = renamesKey[v.Block] || v.Kind == scope.GroupKey
	}
	for i, v := range r.names.Variables {
		isSecondKey := !r.variables[v] && v.Kind == scope.GroupKey && renamesKey[v.Block] && scope.Fold(v.Name) == scope.Fold(r.target.Name)
		if r.variables[v] && v.Clashes || isSecondKey {
			return fmt.Errorf("%s names more than one thing in the query at %s", v.Name, v.Block.Node.Span().Start)
		} else if r.variables[v] {
			continue
		}
		now := after.Variables[i]
		isBeside := lists[v.Owner] == lists[r.target.Owner] || v.Owner == lists[r.target.Owner] || lists[v.Owner] == r.target.Owner
		if now.Name != v.Name {
			return fmt.Errorf("the name at %s comes from %s, and would change: give it one of its own first", v.Owner.Span().Start, r.target.Name)
		}
		if scope.Fold(v.Name) == scope.Fold(r.name) && (now.Clashes || isBeside && v.Block == r.target.Block) {
			return fmt.Errorf("%s is already declared at %s", v.Name, v.Owner.Span().Start)
		}
	}
	return nil
}

// checkReferences refuses a name that would mean something else, or may.
func (r *renaming) checkReferences(root ast.Node, after *scope.Result) error {
	became := map[*scope.Variable]*scope.Variable{}
	for i, v := range r.names.Variables {
		became[v] = after.Variables[i]
	}
	owners := map[*scope.Result]*owners{r.names: newOwners(r.config), after: newOwners(r.config)}
	owners[r.names].learn(r.passage.Statement, r.names)
	owners[after].learn(root, after)
	isColumn := func(names *scope.Result, ref *scope.Ref) bool {
		return ref.MayBeColumn && slices.ContainsFunc(owners[names].candidates(ref), func(c candidate) bool { return c.holds })
	}
	for i, was := range r.names.Refs {
		now, at, isRenamed := after.Refs[i], was.ID.Span().Start, r.nodes[was.ID]
		switch same := now.Kind == was.Kind && now.Variable == became[was.Variable] && now.Qualifier == was.Qualifier; {
		case isRenamed && now.Kind == scope.BuiltinRef:
			return errMisread
		case !same && isRenamed:
			return fmt.Errorf("the use at %s would be captured by the %s %s", at, ReferenceKind(now.Kind), r.name)
		case !same:
			return fmt.Errorf("the new name would capture the %s %s at %s", ReferenceKind(was.Kind), was.ID.Name(), at)
		case isRenamed && (isColumn(r.names, was) || r.isAliasOrColumn(was) || r.mayBeTable(was)),
			!isRenamed && (r.variables[was.OtherVariable()] || r.isAliasOrTarget(was, r.target.Name)):
			return fmt.Errorf("%s at %s may mean this variable or something else, so it cannot be renamed safely", was.ID.Name(), at)
		case isRenamed && !was.IsQualifier() && was.Variable.Kind <= scope.Let && was.Variable.Block != nil && was.Variable.Block.Natural != nil:
			return fmt.Errorf("%s at %s may be a column that NATURAL merges, so it cannot be renamed safely", was.ID.Name(), at)
		case isRenamed && isColumn(after, now):
			return fmt.Errorf("the use at %s may be captured by the column %s", at, r.name)
		case now.OtherVariable() != nil && now.OtherVariable() != became[was.OtherVariable()],
			isRenamed && r.mayBeTable(now), !isRenamed && r.isAliasOrTarget(was, r.name):
			return fmt.Errorf("with the new name, engines would differ on what %s at %s means", now.ID.Name(), at)
		}
	}
	return nil
}

// isAliasOrColumn reports whether engines would first look for a column in
// place of an alias of the SELECT list, as in GROUP BY.
func (r *renaming) isAliasOrColumn(ref *scope.Ref) bool {
	return ref.Variable.Kind == scope.Output && ref.MayBeColumn && !r.rules().AliasesFirst
}

// isAliasOrTarget reports whether a use of an alias of the SELECT list may mean
// the renamed variable, if that has a name.
func (r *renaming) isAliasOrTarget(ref *scope.Ref, name string) bool {
	v := ref.Variable
	return v != nil && v.Kind == scope.Output && ref.Doubtful() && r.target.Kind != scope.With &&
		v.Block == r.target.Block && scope.Fold(v.Name) == scope.Fold(name)
}

// mayBeTable reports whether some engines would take a use of a variable for a table.
func (r *renaming) mayBeTable(ref *scope.Ref) bool {
	if !ref.Doubtful() || ref.TakesFields() || ref.Variable.Kind == scope.With || ref.Variable.Kind == scope.Output {
		return false
	}
	table, _ := r.schema.Find(ref.Name())
	return table != nil || ref.NamesTable() && ref.Expr == ref.ID && !ref.ID.Local()
}
