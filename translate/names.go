package translate

import (
	"slices"
	"strconv"
	"strings"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/catalog"
	"github.com/ionql/ionql/internal/scope"
	"github.com/ionql/ionql/visitor"
)

// names is what the names of a tree refer to.
type names struct {
	resolved      *scope.Result
	refs          map[*ast.ID]*scope.Ref
	targetRefs    map[*ast.ID]*scope.Ref // if the target read the same tree
	sources       map[*ast.Select][]*scope.Source
	padded        map[ast.Node]bool // the scans for whose rows an outer join may stand in
	spellings     map[string]string // the first of each folded name
	respelled     map[string]bool   // the folded names that have several
	aliases       map[string]string // a spelling of each folded alias of a column
	free          map[string]bool   // the folded names of the columns that no variable qualifies
	tables        map[string]bool   // the folded names of the tables
	columns       map[ast.Expr]map[string]*ast.Column
	listing       map[ast.Expr][]*ast.Column
	firstOperands map[*ast.SetOp]ast.Expr
	keyDepths     map[*ast.Select]map[string]int
	renamed       map[*scope.Variable]*ast.Name  // see outer.go
	declaredBy    map[ast.Node][]*scope.Variable // those that are renamed, by their scans
	fresh         int                            // how many names have been made up
}

func (t *translator) resolve(root ast.Node) error {
	source, err := scope.Resolve(root, scope.Config{Rules: t.from.Rules})
	if err != nil {
		return err
	}
	target, err := scope.Resolve(root, scope.Config{Rules: t.to.Rules})
	if err != nil {
		return err
	}
	t.types = map[ast.Expr]catalog.TypeSet{}
	t.names = names{
		resolved: source, refs: byID(source), targetRefs: byID(target), sources: map[*ast.Select][]*scope.Source{},
		spellings: map[string]string{}, respelled: map[string]bool{}, aliases: map[string]string{}, free: map[string]bool{},
		tables: map[string]bool{}, padded: map[ast.Node]bool{}, listing: map[ast.Expr][]*ast.Column{},
		firstOperands: map[*ast.SetOp]ast.Expr{}, columns: map[ast.Expr]map[string]*ast.Column{},
		keyDepths: map[*ast.Select]map[string]int{},
	}
	for _, s := range source.Sources {
		t.padded[s.Node] = s.Padder != nil
		if block, ok := s.Block.Node.(*ast.Select); ok {
			t.sources[block] = s.Block.Sources
		}
	}
	for node := range visitor.All[ast.Node](root) {
		t.noteSpelling(node)
	}
	return nil
}

func byID(result *scope.Result) map[*ast.ID]*scope.Ref {
	refs := make(map[*ast.ID]*scope.Ref, len(result.Refs))
	for _, ref := range result.Refs {
		refs[ref.ID] = ref
	}
	return refs
}

func (n *names) noteSpelling(node ast.Node) {
	var name string
	switch node := node.(type) {
	case *ast.ID:
		name = node.Name()
		if ref := n.refs[node]; ref != nil && ref.Kind == scope.ColumnRef {
			n.free[scope.Fold(name)] = true
		} else if ref != nil && ref.Kind == scope.TableRef {
			n.tables[scope.Fold(name)] = true
		}
	case *ast.FieldStep:
		name = node.Name()
	case *ast.Name:
		name = node.Text()
	case *ast.Field:
		name, _ = scope.StringOf(node.Key())
		n.noteAlias(name)
	case *ast.Column:
		if node.As() != nil {
			n.noteAlias(node.As().Text())
		}
		return
	default:
		return
	}
	folded := scope.Fold(name)
	if first, ok := n.spellings[folded]; !ok {
		n.spellings[folded] = name
	} else if first != name {
		n.respelled[folded] = true
	}
}

// noteAlias prefers a spelling with capitals, which is the one that can be missed.
func (n *names) noteAlias(name string) {
	if folded := scope.Fold(name); n.aliases[folded] == "" || name != folded {
		n.aliases[folded] = name
	}
}

// isColumnName reports whether the statement shows that some column has a name.
func (n *names) isColumnName(name string) bool {
	folded := scope.Fold(name)
	return n.free[folded] || n.aliases[folded] != ""
}

// freshName returns a name that the tree does not hold.
func (n *names) freshName(stem string) *ast.Name {
	for name := stem; ; name = stem + strconv.Itoa(n.fresh) {
		if _, taken := n.spellings[name]; !taken {
			n.spellings[name] = name
			return ast.NewName(name)
		}
		n.fresh++
	}
}

// refAt returns the reference that a node is, if it is a whole name or path.
func (t *translator) refAt(s *site) *scope.Ref {
	var id *ast.ID
	switch n := s.old.(type) {
	case *ast.ID:
		id = n
	case *ast.Path:
		id, _ = n.Root().(*ast.ID)
	default:
	}
	if ref := t.refs[id]; ref != nil && ref.Expr == s.old {
		return ref
	}
	return nil
}

// columnAt is like refAt, but looks through the name that a key of GROUP BY takes from its value.
func (t *translator) columnAt(s *site) *scope.Ref {
	ref := t.refAt(s)
	if ref != nil && isImplicitKey(ref.Variable) {
		return ref.Variable.Value
	}
	return ref
}

func isImplicitKey(v *scope.Variable) bool {
	return v != nil && v.Kind == scope.GroupKey && v.Alias == nil && v.Value != nil
}

// checkKeyName is for a rule that changes a key of GROUP BY, which so loses its name.
func (t *translator) checkKeyName(s *site) {
	if ref := t.refAt(s); isImplicitKey(ref.Variable) && ref.Variable.Value.Expr != ref.Variable.Value.ID {
		t.warn(s, NameDiffers, "TARGET does not know this key of GROUP BY by the name %q", ref.ID.Name())
	}
}

// copyName gives each reference a node of its own, which a tree that was built by hand may not.
func copyName(_ *translator, _ *site, n *ast.ID) ast.Node { return n.WithName(n.Name()) }

// splitTableName takes the dots out of a quoted name of a table.
func splitTableName(t *translator, s *site, n *ast.Scan) ast.Node {
	ref := t.refAt(&site{old: s.old.(*ast.Scan).Value()})
	if ref == nil || ref.Kind != scope.TableRef || t.from.DotsPartTables == t.to.DotsPartTables {
		return n
	}
	name, rest := scope.NameOf(n.Value())
	if len(rest) > 0 || !slices.ContainsFunc(name.Texts(), func(part string) bool { return strings.Contains(part, ".") }) {
		return n
	}
	parts := strings.Split(name.String(), ".")
	if t.to.DotsPartTables || slices.Contains(parts, "") {
		t.warn(s, NameDiffers, "a dot parts the name of a table in only one of SOURCE and TARGET")
		return n
	}
	var steps []ast.PathStep
	for _, part := range parts[1:] {
		steps = append(steps, ast.InPlaceOf(ast.NewFieldStep(part), ast.WithComments(n.Value())))
	}
	return n.WithValue(ast.NewPath(replacing(n.Value(), ast.NewID(parts[0])), steps...))
}
