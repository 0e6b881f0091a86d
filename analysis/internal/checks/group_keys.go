package checks

import (
	"sync"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/scope"
	"github.com/ionql/ionql/internal/scratch"
)

// groupKeys holds the names of the columns, fields and whole rows in the keys
// of a query, and in the items that those stand for.
type groupKeys struct {
	areKnown bool // there are no others
	folded   scratch.Map[string, bool]

	names *scope.Result
	list  *ast.SelectList               // or nil
	paths scratch.Map[string, ast.Node] // its items, by the folded ends of their paths
	items scratch.Map[ast.Node, bool]   // those that the keys stand for
}

var spareKeys = sync.Pool{New: func() any { return new(groupKeys) }}

// read takes the keys of a query in place of any earlier ones.
func (k *groupKeys) read(n *ast.Select, names *scope.Result, rules scope.Rules) {
	k.folded.Reset()
	if k.areKnown = true; n.GroupBy() == nil {
		return
	}
	k.names, k.list = names, scope.ListIn(n.Projection())
	for child := range ast.Children(k.list) {
		if item, ok := child.(*ast.Column); ok && scope.Is[*ast.Path](item.Value()) {
			name, _, _ := rules.DerivedName(item.Value())
			k.paths.Set(scope.Fold(name), item)
		}
	}
	k.add(n.GroupBy(), true)
	k.areKnown = k.areKnown && (k.list == nil || k.items.Len() == 0 || !scope.HasStar(k.list))
	k.names, k.list = nil, nil
	k.paths.Reset()
	k.items.Reset()
}

func (k *groupKeys) has(name string) bool { return k.folded.Get(scope.Fold(name)) }

// add notes the names in a node, which may be a whole key.
func (k *groupKeys) add(node ast.Node, isKey bool) {
	switch n := node.(type) {
	case *ast.ID:
		name, ref := scope.Fold(n.Name()), k.names.Refs[k.names.Index(n)]
		if isKey {
			k.addItem(k.paths.Get(name))
		}
		if v := ref.Variable; v != nil && v.Kind == scope.Output {
			k.addItem(v.Owner)
		}
		if v := ref.Variable; v == nil || v.Kind != scope.Element || !ref.StartsWithField() {
			k.folded.Set(name, true)
		}
	case ast.PathStep:
		field, _ := scope.FieldOf(n)
		k.folded.Set(scope.Fold(field.Text), true)
	case *ast.Lit:
		if position, isInt := n.Value().Int64(); isInt && isKey {
			if k.list == nil || position < 1 || position > int64(k.list.Items().Len()) {
				k.areKnown = false
			} else {
				k.addItem(k.list.Items().At(int(position) - 1))
			}
		}
	default:
		if ast.IsQuery(n) {
			k.areKnown = false
			return
		}
	}
	holdsKeys := isKey && (scope.Is[*ast.GroupBy](node) || scope.Is[*ast.GroupKey](node) || scope.IsKeySets(node))
	for child := range ast.Children(node) {
		k.add(child, holdsKeys)
	}
}

// addItem notes the names in an item of the SELECT list, which may be nil.
func (k *groupKeys) addItem(item ast.Node) {
	if item != nil && !k.items.Get(item) {
		k.items.Set(item, true)
		k.add(item, false)
	}
}
