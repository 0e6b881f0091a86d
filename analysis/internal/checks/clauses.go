package checks

import (
	"strings"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/catalog"
	"github.com/ionql/ionql/internal/scope"
)

// slotValue holds a condition, a LIMIT or an OFFSET to its type.
func (c *checker) slotValue(node ast.Node) {
	if c.slot.condition == "" && c.slot.count == "" || !c.catalog.Typing.TypedOperators {
		return
	}
	switch e, ok := node.(ast.Expr); {
	case !ok:
	case c.slot.count != "":
		c.count(c.slot.count, e)
	case c.typeOf(e)&catalog.Boolean == 0:
		c.expect(e, catalog.Boolean, "the condition of "+c.slot.condition)
	}
}

func (c *checker) count(clause string, e ast.Expr) {
	c.expect(e, catalog.Integer, clause)
	if lit, ok := e.(*ast.Lit); ok {
		if n, ok := lit.Value().BigInt(); ok && n.Sign() < 0 {
			c.report(InvalidArgument, e, "%s cannot be negative", clause)
		}
	}
}

// starNeedsFrom only warns, since some engines answer with an empty row.
func (c *checker) starNeedsFrom(n *ast.Select) {
	list := scope.ListIn(n.Projection())
	if list == nil || n.From() != nil {
		return
	}
	for item := range list.Items().Values() {
		if star, ok := item.(*ast.ModifiedStar); is[*ast.Star](item) || ok && is[*ast.Star](star.Star()) {
			c.report(StarWithoutFrom, item, "* has no columns to stand for: the query has no FROM").Warning = true
		}
	}
}

// selectList refuses the paths that do not give one column, or one struct's columns.
func (c *checker) selectList(n *ast.SelectList) {
	for item := range n.Items().Values() {
		switch item := item.(type) {
		case *ast.Column:
			c.noWildcard(item.Value())
		case *ast.AllFields:
			if !c.noWildcard(item.Value()) || !c.catalog.Typing.DottedStars {
				continue
			}
			if step := findStep(item.Value(), isBracketed); step != nil {
				c.report(WildcardInProjection, step, "in a select list, .* cannot follow a step in brackets").
					Hint = "name the value in FROM or LET, and write name.*"
			}
		default:
		}
	}
}

func (c *checker) noWildcard(e ast.Expr) bool {
	step := findStep(e, isWildcard)
	if step != nil {
		c.report(WildcardInProjection, step, "a path in a select list cannot have a wildcard step").
			Hint = "range over the values in FROM, or gather them in a subquery"
	}
	return step == nil
}

// findStep returns the first step that matches, if e is a path.
func findStep(e ast.Expr, matches func(ast.PathStep) bool) ast.PathStep {
	if path, ok := e.(*ast.Path); ok {
		for step := range path.Steps().Values() {
			if matches(step) {
				return step
			}
		}
	}
	return nil
}

func isWildcard(step ast.PathStep) bool {
	switch step.(type) {
	case *ast.WildcardStep, *ast.UnpivotStep:
		return true
	default:
		return false
	}
}

func isBracketed(step ast.PathStep) bool {
	field, ok := step.(*ast.FieldStep)
	return !ok || field.Bracketed()
}

// windowNames refuses a WINDOW clause that defines a name twice.
func (c *checker) windowNames(node ast.Node) {
	windows := namedWindows(node)
	if windows.Len() < 2 {
		return
	}
	defined := map[string]bool{}
	for window := range windows.Values() {
		name := strings.ToLower(window.Name().Text())
		if defined[name] && !window.Name().Quoted() {
			c.report(InvalidWindow, window.Name(), "the window %q is defined twice", window.Name().Text())
		}
		defined[name] = true
	}
}

// windowBase refuses a window that extends an undefined one.
func (c *checker) windowBase(n *ast.Window) {
	if base := n.Base(); base != nil && c.at.block != nil && !c.at.block.windows[strings.ToLower(base.Text())] {
		c.report(InvalidWindow, base, "no WINDOW clause of this query defines %q", base.Text())
	}
}

// frame refuses bounds between which no row can lie.
func (c *checker) frame(n *ast.Frame) {
	start, end := n.Start(), n.End()
	switch {
	case start.Side() == ast.Following && start.Distance() == nil:
		c.report(InvalidWindow, start, "a frame cannot start at UNBOUNDED FOLLOWING")
	case end != nil && end.Side() == ast.Preceding && end.Distance() == nil:
		c.report(InvalidWindow, end, "a frame cannot end at UNBOUNDED PRECEDING")
	case sideOrder(start) > sideOrder(end):
		c.report(InvalidWindow, n, "the frame starts after it ends")
	}
}

// sideOrder is the sign of a bound's distance from the current row, which an absent bound is.
func sideOrder(bound *ast.FrameBound) int {
	switch {
	case bound == nil || bound.Side() == ast.CurrentRow:
		return 0
	case bound.Side() == ast.Preceding:
		return -1
	}
	return 1
}

// insert compares each row of VALUES with the list of columns.
func (c *checker) insert(n *ast.Insert) {
	rows, ok := n.Values().(*ast.Bag)
	if !ok || n.Columns() == nil {
		return
	}
	columns := n.Columns().Items().Len()
	for row := range rows.Items().Values() {
		if values, ok := row.(*ast.List); ok && values.Items().Len() != columns {
			c.report(ColumnCount, row, "the row has %s for %s", plural(values.Items().Len(), "value"), plural(columns, "column"))
		}
	}
}
