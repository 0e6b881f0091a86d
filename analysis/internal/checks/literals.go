package checks

import (
	"encoding/json"
	"regexp"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/catalog"
)

var numberForm = regexp.MustCompile(`^\s*[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?\s*$`)

// typedLiteral refuses text that is no value of its type.
func (c *checker) typedLiteral(n *ast.TypedLit) {
	switch t, _ := c.catalog.Type(n.Type().Name()); {
	case t.Class == catalog.JSONClass && !json.Valid([]byte(n.Text())):
		c.report(InvalidLiteral, n, "invalid JSON %.60q", n.Text())
	case t.Class == catalog.DecimalClass && !numberForm.MatchString(n.Text()):
		c.report(InvalidLiteral, n, "invalid number %.60q", n.Text())
	}
	// Impossible parameters are reported at the type.
	plain := n
	if len(n.Type().Params()) > 0 {
		plain = n.WithType(n.Type().WithParams())
	}
	if err := c.catalog.Temporal.CheckLiteral(plain); err != nil {
		c.report(InvalidLiteral, n, "%v", err)
	}
}

// interval refuses an amount that does not fit its units.
func (c *checker) interval(n *ast.Interval) {
	// Impossible units are reported at the type.
	if err := c.catalog.Temporal.CheckInterval(n); err != nil && c.unitsFault(n.Units()) == nil {
		c.report(InvalidLiteral, n, "%v", err)
	}
}

// intervalType refuses impossible units.
func (c *checker) intervalType(n *ast.IntervalType) {
	if err := c.unitsFault(n); err != nil {
		c.report(InvalidType, n, "%v", err)
	}
}

// unitsFault checks the units alone, by way of an interval whose amount is not known.
func (c *checker) unitsFault(units *ast.IntervalType) error {
	return c.catalog.Temporal.CheckInterval(ast.NewInterval(ast.NewMissing(), units))
}

// namedType refuses impossible parameters of a built-in type.
func (c *checker) namedType(n *ast.NamedType) {
	spelling, builtIn := c.syntax.TypeSpelling(n.Name())
	if t, ok := c.catalog.Type(n.Name()); ok && builtIn && !c.catalog.Typing.FreeTypeParams {
		if err := t.CheckParams(spelling, n.Params()); err != nil {
			c.report(InvalidType, n, "%v", err)
		}
	}
}
