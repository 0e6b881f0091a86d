package translate

import (
	"slices"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/scope"
)

// In some dialects, a column of a subquery's own rows hides a variable of an outer
// query. No schema tells which columns there are, so such a variable gets a name
// that no column is likely to have.

const outerPrefix = "outer__"

// mayBeHidden reports whether a column could take the place of a variable in the target, and not in the source.
func (t *translator) mayBeHidden(ref *scope.Ref) bool {
	target := t.targetRefs[ref.ID]
	return t.to.ColumnsHideQualifiers && isOfScan(ref.Variable) && !ref.MayBeColumn && target != nil && target.MayBeColumn &&
		!t.outerNames[ref.ID.Name()]
}

func isOfScan(v *scope.Variable) bool { return v != nil && scope.Is[*ast.Scan](v.Owner) }

// chooseOuterNames names each variable that may be hidden, unless its name also
// shows in a result or may mean something else. It reports whether there are any.
func (t *translator) chooseOuterNames() bool {
	refs := t.resolved.Refs
	if !slices.ContainsFunc(refs, t.mayBeHidden) {
		return false
	}
	fixed := map[*scope.Variable]bool{}
	for _, ref := range refs {
		fixed[ref.OtherVariable()] = true
		if ref.MayBeColumn || ref.Doubtful() || ref.Qualifier > 0 || ref.OtherVariable() != nil || lendsName(ref) {
			fixed[ref.Variable] = true
		}
	}
	t.renamed, t.declaredBy = map[*scope.Variable]*ast.Name{}, map[ast.Node][]*scope.Variable{}
	for _, ref := range refs {
		if v := ref.Variable; t.mayBeHidden(ref) && !fixed[v] && t.renamed[v] == nil && t.isPrivate(v) {
			name := t.freshName(outerPrefix + scope.Fold(v.Name))
			t.renamed[v], t.outerNames[name.Text()] = name, true
			t.declaredBy[v.Owner] = append(t.declaredBy[v.Owner], v)
		}
	}
	return len(t.renamed) > 0
}

// lendsName reports whether a column, a key, a source or a field is named after a variable.
func lendsName(ref *scope.Ref) bool {
	if ref.Variable == nil || ref.StartsWithField() {
		return false
	}
	switch parent := ref.Parent.(type) {
	case interface{ As() *ast.Name }:
		return parent.As() == nil
	default:
		return scope.Is[*ast.Field](parent)
	}
}

// isPrivate reports whether only references show the name of a variable.
func (t *translator) isPrivate(v *scope.Variable) bool {
	block, ok := v.Block.Node.(*ast.Select)
	if !ok || v.Clashes || v.Alias == nil && v.IsNumbered || block.GroupBy() != nil && block.GroupBy().As() != nil {
		return false
	}
	if scope.Is[*ast.SelectValue](block.Projection()) || t.listsColumns(block) {
		return true
	}
	return v.Kind == scope.Element && !t.from.StarKeepsNames && t.hasPlainRows(v.Source)
}

func renameOuterReference(t *translator, s *site, n *ast.ID) ast.Node {
	if ref := t.refs[s.old.(*ast.ID)]; ref != nil && t.renamed[ref.Variable] != nil {
		return replacing(n, ast.NewID(t.renamed[ref.Variable].Text()))
	}
	return n
}

func renameOuterVariables(t *translator, s *site, n *ast.Scan) ast.Node {
	for _, v := range t.declaredBy[s.old] {
		switch name := t.renamed[v]; {
		case name == nil:
		case v.Alias == nil:
			n = n.WithAs(name)
		case v.Alias == n.As():
			n = n.WithAs(ast.InPlaceOf(name, v.Alias))
		case v.Alias == n.At():
			n = n.WithAt(ast.InPlaceOf(name, v.Alias))
		default:
			n = n.WithBy(ast.InPlaceOf(name, v.Alias))
		}
	}
	return n
}
