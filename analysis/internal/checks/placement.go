package checks

import (
	"strings"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/catalog"
	"github.com/ionql/ionql/internal/scope"
)

// function is a Call, an Aggregate or a StarCall.
type function interface {
	ast.Node
	Name() string
}

// aggregatePlacement refuses an aggregate where there are no groups to fold.
func (c *checker) aggregatePlacement(node function) {
	if !c.folds(node) {
		return
	}
	at := c.at
	at.noteAggregate()
	if c.catalog.Values.CollectionAggregates || !at.inAggregate && at.clause.groups {
		return
	}
	name := strings.ToUpper(node.Name())
	if call, ok := node.(*ast.Call); ok {
		name = title(call)
	}
	switch {
	case at.inAggregate:
		finding := c.report(MisplacedAggregate, node, "the aggregate %s cannot stand inside another aggregate", name)
		finding.Warning, finding.Hint = c.isExtension(node), "compute the inner one in a subquery"
	default:
		finding := c.report(MisplacedAggregate, node, "the aggregate %s cannot stand %s", name, at.clause.phrase)
		finding.Warning = c.isExtension(node) || at.block != nil && at.block.belowGroups
		if _, ok := c.function("coll_" + strings.ToLower(name)); ok && at.clause == &noQuery {
			finding.Hint = "COLL_" + name + " takes a collection"
		} else if at.clause == &inWhere && at.block != nil {
			finding.Hint = "a condition on groups goes in HAVING"
		} else if at.clause == &inPipeRows {
			finding.Hint = "compute it in |> AGGREGATE"
		}
	}
}

// callPlacement refuses a window function without OVER, and a scalar one with it.
func (c *checker) callPlacement(n *ast.Call) {
	f, known := c.called(n)
	if !known || f.Extension {
		c.at.noteAggregate()
	}
	switch {
	case !known:
	case f.Kind == catalog.Window && !c.slot.windowed:
		c.report(MisplacedWindow, n, "%s is a window function, and needs an OVER clause", title(n)).Warning = f.Extension
	case f.Kind == catalog.Scalar && c.slot.windowed && !c.foldsCollection(f):
		c.report(MisplacedWindow, n, "%s takes no OVER clause: it is neither an aggregate nor a window function", title(n)).
			Warning = f.Extension
	}
}

// overPlacement refuses a window function where there are no windows.
func (c *checker) overPlacement(n *ast.Over) {
	const hint = "compute it in a subquery"
	switch at := c.at; {
	case at.inOver:
		c.report(MisplacedWindow, n, "a window function cannot stand inside another").Hint = hint
	case at.inAggregate:
		c.report(MisplacedWindow, n, "a window function cannot stand inside an aggregate").Hint = hint
	case !at.clause.windows:
		finding := c.report(MisplacedWindow, n, "a window function cannot stand %s", at.clause.phrase)
		// Where aggregates may stand anywhere, the engine computes a window in LET and WHERE too.
		finding.Warning, finding.Hint = c.catalog.Values.CollectionAggregates, "it belongs in the select list or in ORDER BY"
	}
}

// nameInHaving gathers the names for [checker.having].
func (c *checker) nameInHaving(n *ast.ID) {
	if b := c.at.block; c.at.clause == &inHaving && b.node.GroupBy() == nil {
		b.havingNames = append(b.havingNames, n)
	}
}

// having refuses a HAVING that, with no GROUP BY, tests rows. It may test the
// one group of all rows, by an aggregate or the alias of one.
func (c *checker) having(b *block) {
	if b.havingAggregates {
		return
	}
	aliases := map[string]bool{}
	if items := scope.ListIn(b.node.Projection()); items != nil && b.aggregates {
		for item := range items.Items().Values() {
			if column, ok := item.(*ast.Column); ok && column.As() != nil {
				aliases[strings.ToLower(column.As().Text())] = true
			}
		}
	}
	for _, id := range b.havingNames {
		if !aliases[strings.ToLower(id.Name())] {
			c.report(HavingWithoutGroup, b.node.Having(), "HAVING tests %q, but the query has no GROUP BY", id.Name()).
				Hint = "a condition on rows goes in WHERE"
			return
		}
	}
}
