package interp

import (
	"slices"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/eval/internal/fault"
	"github.com/ionql/ionql/eval/internal/value"
	"github.com/ionql/ionql/internal/scope"
)

// This file decides whether a name after the SELECT list is one of its aliases or a column.

// planner completes a plan, knowing the columns of its sources.
type planner struct {
	*machine
	plan    *plan
	start   *env
	row     *env               // an example, once it is needed
	exposed map[ast.Node][]int // the items that each subquery may name
}

func (p *planner) exampleRow() *env {
	if p.row == nil {
		p.row = p.example(p.plan.source, p.start)
	}
	return p.row
}

// isInput reports whether a lone name is a variable or a column of the block's sources.
func (p *planner) isInput(id *ast.ID) bool {
	if p.plan.variable(id) >= 0 && (p.naming.RowsAreValues || !p.hasColumns()) {
		return true
	}
	for row := p.exampleRow(); row != p.start; row = row.parent {
		if p.step(id, 1); row.declares(nameOfID(id), false) {
			return true
		}
	}
	return false
}

// aliased returns the index of the column that an expression names, or -1.
func (p *planner) aliased(expr ast.Node) int {
	id, ok := expr.(*ast.ID)
	if _, isSlot := p.slots[id]; !ok || isSlot || p.isLocal(id) {
		return -1
	}
	for _, i := range p.plan.aliases[scope.Fold(id.Name())] {
		if nameOfID(id).Matches(p.plan.names[i]) {
			return i
		}
	}
	return -1
}

// namedItem returns item i, which a name has been found to mean. Where aliases
// come first, no other item may have that name.
func (p *planner) namedItem(name ast.Node, i int) ast.Expr {
	id, item := name.(*ast.ID), p.plan.item(i)
	if p.naming.AliasesFirst {
		for _, other := range p.plan.aliases[scope.Fold(id.Name())] {
			if p.step(id, 1); !mayBeSame(item, p.plan.item(other)) {
				p.fail(id, fault.InvalidQuery, "the name %q is ambiguous: several items of SELECT have it", id.Name())
			}
		}
	}
	return item
}

// mayBeSame reports whether two items are alike, or may be one column, as a and t.a may.
func mayBeSame(a, b ast.Expr) bool {
	if a == b || ast.Equal(a, b) {
		return true
	}
	if scope.RootOf(a) == nil || scope.RootOf(b) == nil {
		return false
	}
	long, restOfA := scope.NameOf(a)
	short, restOfB := scope.NameOf(b)
	if len(long) < len(short) {
		long, short = short, long
	}
	return len(restOfA)+len(restOfB) == 0 && scope.EqualFolded(long[len(long)-len(short):].String(), short.String())
}

// groupedItem returns what a key of GROUP BY stands for, given the names that the SELECT list reads.
func (p *planner) groupedItem(expr ast.Expr, read map[string]bool) ast.Expr {
	if item := p.numberedItem(expr); item != nil {
		return item
	}
	i := p.aliased(expr)
	switch {
	case i < 0 && p.hasColumns() && !p.naming.AliasesFirst:
		return p.expandAliases(expr, false)
	case i < 0, !p.naming.AliasesFirst && (read[scope.Fold(p.plan.names[i])] || p.isInput(expr.(*ast.ID))):
		return expr
	}
	return p.namedItem(expr, i)
}

// numberedItem returns the item that an ordinal stands for, unless a star comes before it. Otherwise it returns nil.
func (p *planner) numberedItem(expr ast.Expr) ast.Expr {
	if n := p.ordinal(expr, p.plan.columns); n > 0 && n <= p.plan.beforeStar {
		return p.plan.item(n - 1)
	}
	return nil
}

// orderedItem returns what a key of ORDER BY stands for.
func (p *planner) orderedItem(expr ast.Expr) ast.Expr {
	if item := p.numberedItem(expr); item != nil {
		return item
	}
	if i := p.aliased(expr); i >= 0 {
		return p.namedItem(expr, i)
	}
	if column := p.starColumn(expr); column != nil {
		return column
	}
	return p.expandAliases(expr, false)
}

// starColumn returns x.a for the name a, if the one star of a SELECT list that gives that column is x.*; or else nil.
func (p *planner) starColumn(expr ast.Expr) (column ast.Expr) {
	id, isName := expr.(*ast.ID)
	list := scope.ListIn(p.plan.node.Projection())
	if !isName || list == nil || !p.hasColumns() || p.plan.columns != nil {
		return nil
	}
	search := value.Search{Name: nameOfID(id)}
	for item := range list.Items().Values() {
		if scope.Is[*ast.Column](item) {
			continue
		}
		before := search.Count
		search.OfferFields(value.NewStruct(p.keptFields(item, p.starShape(plainStar(item), p.exampleRow(), p.start))))
		if all, ok := plainStar(item).(*ast.AllFields); ok && search.Count > before {
			step := ast.NewFieldStep(id.Name()).WithCaseSensitive(id.CaseSensitive())
			if root, steps := scope.Split(all.Value()); root != nil {
				column = ast.InPlaceOf(ast.NewPath(root, append(steps, step)...), id)
			} else {
				column = ast.InPlaceOf(ast.NewPath(all.Value(), step), id)
			}
		}
	}
	if search.Count != 1 {
		return nil
	}
	return column
}

// meant returns the index of the item that a name within an expression means, or -1.
func (p *planner) meant(node ast.Node, keysFirst bool) int {
	i := p.aliased(node)
	if i < 0 || p.naming.AliasesFirst {
		return i
	}
	id := node.(*ast.ID)
	if p.hasColumns() && p.isInput(id) || !p.hasColumns() && p.plan.variable(id) >= 0 || keysFirst && p.plan.namesKey(id) {
		return -1
	}
	return i
}

// expandAliases replaces the names of items within an expression. If keysFirst
// is set, a group key hides an alias as a variable does.
func (p *planner) expandAliases(expr ast.Expr, keysFirst bool) ast.Expr {
	return replace(p.machine, expr, p.expander(keysFirst, false))
}

func (p *planner) expander(keysFirst, inAggregate bool) func(ast.Node) (ast.Node, bool) {
	var qualifier, windowed ast.Node
	return func(node ast.Node) (ast.Node, bool) {
		if path, ok := node.(*ast.Path); ok && p.hasColumns() && !p.naming.RowsAreValues {
			qualifier = path.Root()
		}
		if over, ok := node.(*ast.Over); ok {
			windowed = over.Func()
		}
		if node == qualifier {
			return node, true
		}
		if i := p.meant(node, keysFirst); i >= 0 && (!inAggregate || !p.aggregates(p.plan.item(i))) {
			return p.namedItem(node, i), true
		}
		switch {
		case declaresNames(node) && p.hasColumns():
			p.expose(node, keysFirst)
		case p.isAggregate(node) && p.hasColumns() && !inAggregate && node != windowed:
			return replace(p.machine, node, p.expander(keysFirst, true)), true
		}
		return node, declaresNames(node) || p.isAggregate(node) && !p.hasColumns()
	}
}

// aggregates reports whether an expression has an aggregate outside its subqueries.
func (m *machine) aggregates(expr ast.Expr) (found bool) {
	m.inspect(expr, func(node ast.Node) bool {
		found = found || m.isAggregate(node)
		return !found && !declaresNames(node)
	})
	return found
}

// expose notes the items that a subquery names. Its own columns hide them when it runs.
func (p *planner) expose(query ast.Node, keysFirst bool) {
	var items []int
	p.inspect(query, func(node ast.Node) bool {
		if i := p.meant(node, keysFirst); i >= 0 && !slices.Contains(items, i) {
			items = append(items, i)
		}
		return true
	})
	p.exposed[query] = items
}

// alias is an item of a SELECT list that a subquery in a later clause names.
type alias struct {
	name string
	expr ast.Expr
}

// withAliases binds the aliases that a subquery sees, which it finds as it does group keys.
func (m *machine) withAliases(query ast.Expr, e *env) *env {
	aliases := m.aliases[query]
	if aliases == nil {
		return e
	}
	inner := e.nested()
	for _, a := range aliases {
		v := m.datum(a.expr, e)
		inner = inner.with(binding{role: groupKey, name: a.name, value: v, cost: cost(a.expr, v)})
	}
	return inner
}
