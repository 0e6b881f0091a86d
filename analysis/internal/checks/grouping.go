package checks

import (
	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/catalog"
	"github.com/ionql/ionql/internal/scope"
	"github.com/ionql/ionql/internal/shape"
	"github.com/ionql/ionql/visitor"
)

// mayGroup reports whether a tree has a query whose rows are grouped, in a
// dialect where their columns then go out of scope.
func (c *Names) mayGroup(root ast.Node) bool {
	if c.rules.Catalog.Values.GroupsKeepRows || c.rules.IsService() {
		return false
	}
	for query := range visitor.All[*ast.Select](root) {
		if c.isGrouped(query) {
			return true
		}
	}
	return false
}

func (c *Names) isGrouped(n *ast.Select) (found bool) {
	switch {
	case c.rules.Catalog.Values.GroupsKeepRows, c.rules.IsService(), n.From() == nil:
		return false
	case n.GroupBy() != nil:
		return !n.GroupBy().Inferred()
	case c.rules.OuterAggregates && c.model != nil && n != c.model.Root: // its aggregates may be those of an outer query
		return false
	}
	c.perGroup(n.Projection(), func(node ast.Node) bool {
		found = found || scope.Is[*ast.Aggregate](node) || scope.Is[*ast.StarCall](node)
		return true
	})
	return found
}

// perGroup visits the parts of an expression that are surely computed once for
// each group, while visit says to go on, and the aggregates among them.
func (c *Names) perGroup(node ast.Node, visit func(ast.Node) bool) {
	if ast.TypeName(node) == "" || ast.IsQuery(node) || !visit(node) {
		return
	}
	switch n := node.(type) {
	case *ast.Aggregate, *ast.StarCall, *ast.Lambda:
		return
	case *ast.Call:
		if f, known := c.rules.Catalog.Called(n); !known || f.Kind != catalog.Scalar || f.Extension || n.Modifiers() != nil || n.Name() == "grouping" {
			return
		}
	case *ast.Over:
		for child := range ast.Children(n.Func()) {
			c.perGroup(child, visit)
		}
		c.perGroup(n.Window(), visit)
		return
	default:
	}
	for child := range ast.Children(node) {
		c.perGroup(child, visit)
	}
}

// grouping warns of each column that is neither grouped nor aggregated. It is
// sure of that only if no key has the column's name anywhere in it.
func (c *Names) grouping() {
	for n := range visitor.All[*ast.Select](c.model.Root) {
		if !c.isGrouped(n) {
			continue
		}
		ok := c.namesInKeys(n)
		visit := func(node ast.Node) bool {
			id := scope.RootOf(node)
			if id != nil {
				c.ungrouped(n, c.model.Meaning(id))
			}
			return ok && id == nil
		}
		c.perGroup(n.Projection(), visit)
		if n.GroupBy() != nil { // without that, another check has HAVING
			c.perGroup(n.Having(), visit)
		}
	}
}

func (c *Names) ungrouped(query *ast.Select, meaning *shape.Meaning) {
	ref := meaning.Ref
	name := ref.Name()
	column := name[0].Text
	switch v := ref.Variable; {
	case v != nil && v.Kind == scope.Element && v.Block.Node == ast.Node(query) && len(name) > ref.Qualifier+1:
		if column = name[ref.Qualifier+1].Text; c.keyed.Get(scope.Fold(v.Name)) {
			return
		}
	case ref.Kind != scope.ColumnRef || !meaning.IsNear || c.isOpaque || c.declared.Get(scope.Fold(column)) || ref.Rival != nil:
		return
	}
	if !c.keyed.Get(scope.Fold(column)) {
		c.warn(UngroupedColumn, ref.Expr, "the column "+column+" is neither grouped nor aggregated", "add it to GROUP BY, or put it in an aggregate")
	}
}

// namesInKeys gathers in c.keyed the names of the columns, fields and whole rows in the
// keys of a query, and in the items that those stand for. It reports whether it can tell.
func (c *Names) namesInKeys(n *ast.Select) (ok bool) {
	c.keyed.Reset()
	if n.GroupBy() == nil {
		return true
	}
	list, ok := scope.ListIn(n.Projection()), true
	seen, paths := map[ast.Node]bool{}, c.pathItems(list)
	var add func(node ast.Node, isKey bool)
	add = func(node ast.Node, isKey bool) {
		if ast.IsQuery(node) {
			ok = false
			return
		}
		switch n := node.(type) {
		case *ast.ID:
			ref := c.model.Meaning(n).Ref
			if item := paths[scope.Fold(n.Name())]; item != nil && isKey && !seen[item] {
				seen[item] = true
				add(item, false)
			}
			if v := ref.Variable; v != nil && v.Kind == scope.Output && !seen[v.Owner] {
				seen[v.Owner] = true
				add(v.Owner, false)
			}
			if v := ref.Variable; v == nil || v.Kind != scope.Element || !ref.StartsWithField() {
				c.keyed.Set(scope.Fold(n.Name()), true)
			}
		case ast.PathStep:
			field, _ := scope.FieldOf(n)
			c.keyed.Set(scope.Fold(field.Text), true)
		case *ast.Lit:
			if position, isInt := n.Value().Int64(); isInt && isKey {
				item := itemAt(list, position)
				if ok = ok && item != nil; item != nil && !seen[item] {
					seen[item] = true
					add(item, false)
				}
			}
		default:
		}
		for child := range ast.Children(node) {
			add(child, isKey && (scope.Is[*ast.GroupBy](node) || scope.Is[*ast.GroupKey](node) || scope.IsKeySets(node)))
		}
	}
	add(n.GroupBy(), true)
	return ok && (list == nil || len(seen) == 0 || !scope.HasStar(list))
}

// pathItems returns the items of a list, which may be nil, by the folded ends of their paths.
func (c *Names) pathItems(list *ast.SelectList) map[string]ast.Node {
	items := map[string]ast.Node{}
	for child := range ast.Children(list) {
		if item, ok := child.(*ast.Column); ok && scope.Is[*ast.Path](item.Value()) {
			name, _, _ := c.rules.DerivedName(item.Value())
			items[scope.Fold(name)] = item
		}
	}
	return items
}

// itemAt returns the item at a position from 1, or nil.
func itemAt(list *ast.SelectList, position int64) ast.Node {
	if list == nil || position < 1 || position > int64(list.Items().Len()) {
		return nil
	}
	return list.Items().At(int(position) - 1)
}
