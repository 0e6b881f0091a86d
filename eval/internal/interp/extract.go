package interp

import (
	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/eval/internal/value"
	"github.com/ionql/ionql/internal/scope"
)

// frame holds what a plan computed for a row: its group's keys and aggregates,
// or its window functions.
type frame struct {
	plan      *plan
	ofWindows bool
	values    []value.Value
	firstRow  *env // of the group, to tell a name that is not grouped from one that is not there
}

// slot is the place of a value in a frame. In a tree, an ID stands for it.
type slot struct {
	plan      *plan
	ofWindows bool
	index     int
}

func (s slot) read(e *env) value.Value {
	for e.frame == nil || e.frame.plan != s.plan || e.frame.ofWindows != s.ofWindows {
		e = e.parent
	}
	return e.frame.values[s.index]
}

// extractor moves aggregates and window functions from an expression into a
// plan, and finds the plan's group keys in it.
type extractor struct {
	*planner
	takesWindows bool
}

func extract[N ast.Node](x *extractor, root N) N { return replace(x.machine, root, x.visit) }

func (x *extractor) visit(node ast.Node) (ast.Node, bool) {
	expr, ok := node.(ast.Expr)
	if !ok {
		return node, false
	}
	if replacement := x.groupKey(expr); replacement != nil {
		return replacement, false
	}
	p := x.plan
	if over, ok := expr.(*ast.Over); ok {
		if !x.takesWindows {
			return over, true
		}
		p.windows = append(p.windows, x.planWindow(over))
		return x.slotFor(over, "", slot{p, true, len(p.windows) - 1}), true
	}
	switch {
	case x.isAggregate(expr):
		if x.naming.OuterAggregates {
			x.checkAggregate(expr)
		}
		return x.aggregate(expr), true
	case declaresNames(expr):
		return x.subquery(expr), true
	}
	return expr, false
}

func (x *extractor) aggregate(call ast.Expr) *ast.ID {
	p := x.plan
	c := *x.callee(call)
	if c.name == groupingFunction {
		c.keys = x.groupingKeys(&c)
	}
	if len(p.sets) == 1 {
		c.outerKeys = p.keys
	}
	p.aggregates = append(p.aggregates, &c)
	return x.slotFor(call, "", slot{p, false, len(p.keys) + len(p.aggregates) - 1})
}

// subquery connects a subquery with the aggregates, keys and aliases of the plan.
func (x *extractor) subquery(query ast.Expr) ast.Expr {
	var aliases []alias
	for _, i := range x.exposed[query] {
		aliases = append(aliases, alias{x.plan.names[i], extract(x, x.plan.item(i))})
	}
	if x.naming.OuterAggregates {
		query = x.claimAggregates(query)
	}
	if len(x.plan.keys) > 0 {
		query = x.inSubquery(query)
	}
	if aliases != nil {
		x.aliases[query] = aliases
	}
	return query
}

// slotFor returns an ID for a slot. It has the name that the expression would
// lend to a column.
func (x *extractor) slotFor(expr ast.Expr, name string, s slot) *ast.ID {
	id := ast.WithLocation(ast.NewID(name), expr.Span(), expr.Anchor())
	x.slots[id] = s
	return id
}

// inSubquery finds only keys such as t.a, where t is no variable of the subquery.
func (x *extractor) inSubquery(query ast.Expr) ast.Expr {
	names, err := scope.Resolve(query, scope.Config{Rules: x.naming})
	x.must(query, err)
	isInner := map[*ast.ID]bool{}
	for _, ref := range names.Refs {
		isInner[ref.ID] = isInner[ref.ID] || ref.Kind == scope.VariableRef
	}
	return replace(x.machine, query, func(node ast.Node) (ast.Node, bool) {
		if path, ok := node.(*ast.Path); ok {
			root, ok := path.Root().(*ast.ID)
			if ok && x.plan.variable(root) >= 0 && !isInner[root] {
				if replacement := x.groupKey(path); replacement != nil {
					return replacement, false
				}
			}
		}
		_, isExclude := node.(*ast.Exclude)
		return node, isExclude
	})
}

// groupKey returns what stands for an expression that is a group key, or a
// path that starts with one, or else nil.
func (x *extractor) groupKey(expr ast.Expr) ast.Expr {
	switch expr.(type) {
	case *ast.Lit, *ast.Word, *ast.Missing:
		return nil
	default:
	}
	c, isColumn := x.column(expr)
	if isColumn && !x.plan.hasPlainKeys && (c.variable < 0 || len(c.steps) == 0) && x.plan.namesKey(c.root) {
		return nil // the key's variable serves
	}
	for i, k := range x.plan.keys {
		if k.expr != nil && x.same(expr, k.expr) {
			return x.slotFor(expr, x.nameOf(nil, expr, func() int { return 0 }), slot{x.plan, false, i})
		}
	}
	for i, k := range x.plan.keys {
		s := slot{x.plan, false, i}
		if whole, ok := x.column(k.expr); ok && isColumn && whole.isWhole() && x.starts(whole, c) {
			rest := c.steps[len(c.steps)-c.otherSteps-(len(c.fields)-len(whole.fields)):]
			return ast.WithLocation(ast.NewPath(x.slotFor(expr, "", s), rest...), expr.Span(), expr.Anchor())
		}
	}
	return nil
}
