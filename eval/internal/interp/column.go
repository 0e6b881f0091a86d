package interp

import (
	"slices"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/eval/internal/value"
)

// column is a name or a path from one, read as fields of a variable.
type column struct {
	root       *ast.ID
	steps      []ast.PathStep
	variable   int          // -1 when it is not qualified; then the root is the first field
	fields     []value.Name // up to the first step that selects no field
	otherSteps int
	apart      bool // it is not the column of USING that has its name
}

func (x *planner) column(expr ast.Node) (c column, ok bool) {
	if x.plan.node.GroupBy() == nil {
		return c, false
	}
	if path, isPath := expr.(*ast.Path); isPath {
		expr, c.steps = path.Root(), path.Steps().Slice()
	}
	if c.root, ok = expr.(*ast.ID); !ok {
		return c, false
	}
	if _, isSlot := x.slots[c.root]; isSlot || x.isLocal(c.root) {
		return c, false
	}
	if c.variable = x.plan.variable(c.root); len(c.steps) == 0 && x.hasColumns() && !x.naming.RowsAreValues {
		c.variable = -1
	}
	if c.variable < 0 {
		c.fields = append(c.fields, nameOfID(c.root))
	}
	for i, step := range c.steps {
		name, ok := fieldName(step)
		if !ok {
			c.otherSteps = len(c.steps) - i
			break
		}
		c.fields = append(c.fields, name)
	}
	c.apart = x.hasColumns() && c.variable >= 0 && len(c.fields) > 0 && x.isPadded(c.root) && x.isMerged(c.fields[0])
	return c, true
}

// isPadded reports whether an outer join may have no row for a variable.
func (x *planner) isPadded(variable *ast.ID) bool {
	var within func(s *source, padded bool) bool
	within = func(s *source, padded bool) bool {
		if x.step(variable, 1); s.join == nil {
			return padded && nameOfID(variable).Matches(s.name)
		}
		kind := s.join.Kind()
		return within(s.right, padded || kind == ast.LeftJoin || kind == ast.FullJoin) ||
			within(s.left, padded || kind == ast.RightJoin || kind == ast.FullJoin)
	}
	return x.plan.source != nil && within(x.plan.source, false)
}

// isMerged reports whether a name is that of a column of USING or NATURAL.
func (x *planner) isMerged(name value.Name) bool {
	return slices.ContainsFunc(x.exampleRow().since(x.start), func(b binding) bool { return b.role == merged && name.Matches(b.name) })
}

func (c column) isWhole() bool { return c.otherSteps == 0 }

// starts reports whether a column is another, or lies within it.
func (x *planner) starts(whole, part column) bool {
	isSame := func(a, b value.Name) bool { return a.Matches(b.Text) || b.Matches(a.Text) }
	switch n := len(whole.fields); {
	case n > len(part.fields) || !slices.EqualFunc(whole.fields, part.fields[:n], isSame):
		return false
	case whole.variable == part.variable:
		return true
	case n == 0 || whole.apart || part.apart:
		return false
	case whole.variable < 0:
		return x.mayHave(part.root, whole.fields[0])
	default:
		return part.variable < 0 && x.mayHave(whole.root, part.fields[0])
	}
}

// mayHave reports whether a column that is not qualified may be a variable's. It may, unless only others have it.
func (x *planner) mayHave(variable *ast.ID, name value.Name) bool {
	if len(x.plan.variables) == 1 {
		return true
	}
	othersHave := false
	for _, b := range x.exampleRow().since(x.start) {
		if x.step(variable, 1); b.role == element && b.declares(name, false) {
			if nameOfID(variable).Matches(b.name) {
				return true
			}
			othersHave = true
		}
	}
	return !othersHave
}

// same reports whether two trees compute the same from a row, however they
// spell its columns.
func (x *extractor) same(a, b ast.Node) bool {
	x.step(x.plan.node, 1)
	left, leftOK := x.column(a)
	right, rightOK := x.column(b)
	if leftOK && rightOK {
		return len(left.fields) == len(right.fields) && x.starts(left, right) &&
			slices.EqualFunc(left.steps[len(left.steps)-left.otherSteps:], right.steps[len(right.steps)-right.otherSteps:],
				func(a, b ast.PathStep) bool { return x.same(a, b) })
	}
	if a, ok := a.(*ast.ID); ok {
		if b, ok := b.(*ast.ID); ok && x.isLocal(a) != x.isLocal(b) {
			return false
		}
	}
	// From the right, since that is where two chains differ soonest.
	var pairs [][2]ast.Node
	if !ast.EqualFunc(a, b, func(a, b ast.Node) bool { pairs = append(pairs, [2]ast.Node{a, b}); return true }) {
		return false
	}
	for _, pair := range slices.Backward(pairs) {
		if !x.same(pair[0], pair[1]) {
			return false
		}
	}
	return true
}
