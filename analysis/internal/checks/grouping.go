package checks

import (
	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/catalog"
	"github.com/ionql/ionql/internal/scope"
	"github.com/ionql/ionql/visitor"
)

// hasSuspect reports whether a grouped query has a name that its text alone does not clear.
func (c *Names) hasSuspect(root ast.Node) (found bool) {
	for query := range visitor.All[*ast.Select](root) {
		if found || !c.isGrouped(query, query != root) {
			continue
		}
		c.afterGrouping(query, func(node ast.Node) bool {
			isName := scope.RootOf(node) != nil
			found = found || isName && !c.spellsKey(node, query.GroupBy())
			return !found && !isName
		})
	}
	return found
}

// maxSpelled bounds the keys that [Names.spellsKey] compares with each name.
const maxSpelled = 16

// spellsKey reports whether a name or a path is written as one of some keys is, or is the name of one.
func (c *Names) spellsKey(node ast.Node, keys *ast.GroupBy) bool {
	if keys == nil {
		return false
	}
	id, isID := node.(*ast.ID)
	names := func(alias *ast.Name) bool {
		return isID && alias != nil && scope.PartOf(id).Matches(scope.Part{Text: alias.Text(), Exact: true})
	}
	for i := range min(keys.Keys().Len(), maxSpelled) {
		if key := keys.Keys().At(i); names(key.As()) || node.Equal(key.Value()) {
			return true
		}
	}
	return names(keys.As())
}

// afterGrouping is [Names.perGroup] for the clauses of a grouped query.
func (c *Names) afterGrouping(n *ast.Select, visit func(ast.Node) bool) {
	c.perGroup(n.Projection(), visit)
	if n.GroupBy() != nil { // without that, another check has HAVING
		c.perGroup(n.Having(), visit)
	}
}

// isGrouped reports whether the rows of a query are grouped, in a dialect where their columns then go out of scope.
func (c *Names) isGrouped(n *ast.Select, isInner bool) (found bool) {
	switch {
	case c.rules.Catalog.Values.GroupsKeepRows, c.rules.IsService(), n.From() == nil:
		return false
	case n.GroupBy() != nil:
		return !n.GroupBy().Inferred()
	case c.rules.OuterAggregates && isInner: // its aggregates may be those of an outer query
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

// ungrouped is a name that no key of its query accounts for.
type ungrouped struct {
	ref    *scope.Ref
	column string
}

// mayBeUngrouped returns the names that may be columns which are neither grouped nor
// aggregated. It is sure of that only if no key has the column's name anywhere in it.
func (c *Names) mayBeUngrouped(root ast.Node, names *scope.Result) (found []ungrouped) {
	keys := spareKeys.Get().(*groupKeys)
	defer spareKeys.Put(keys)
	defer keys.folded.Reset()
	for n := range visitor.All[*ast.Select](root) {
		if !c.isGrouped(n, n != root) {
			continue
		}
		keys.read(n, names, c.rules)
		visit := func(node ast.Node) bool {
			id := scope.RootOf(node)
			if id == nil {
				return keys.areKnown
			}
			ref := names.Refs[names.Index(id)]
			if column, ok := c.columnOf(ref, n, keys); ok && !keys.has(column) {
				found = append(found, ungrouped{ref, column})
			}
			return false
		}
		c.afterGrouping(n, visit)
	}
	return found
}

// columnOf returns the column of a query's rows that a name may be.
func (c *Names) columnOf(ref *scope.Ref, query *ast.Select, keys *groupKeys) (string, bool) {
	if v := ref.Variable; v != nil && v.Kind == scope.Element && v.Block.Node == ast.Node(query) && len(ref.Steps) > ref.Qualifier {
		field, ok := scope.FieldOf(ref.Steps[ref.Qualifier])
		return field.Text, ok && !keys.has(v.Name)
	}
	name := ref.ID.Name()
	return name, ref.Kind == scope.ColumnRef && !c.isOpaque && ref.Rival == nil && !c.declared.Get(scope.Fold(name))
}

// grouping warns of those of some names that are surely columns of their own query.
func (c *Names) grouping(names []ungrouped) {
	for _, name := range names {
		if name.ref.Kind != scope.ColumnRef || c.model.Meaning(name.ref.ID).IsNear {
			c.warn(UngroupedColumn, name.ref.Expr, "the column "+name.column+" is neither grouped nor aggregated",
				"add it to GROUP BY, or put it in an aggregate")
		}
	}
}
