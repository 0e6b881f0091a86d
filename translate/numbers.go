package translate

import (
	"strconv"
	"strings"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/catalog"
	"github.com/ionql/ionql/internal/scope"
	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/ion"
)

// keepDivision keeps whether a quotient is truncated, and what a zero divisor gives.
func keepDivision(t *translator, s *site, n *ast.Binary) ast.Node {
	if n.Op() != ast.Divide && n.Op() != ast.IntegerDivide && n.Op() != ast.Modulo {
		return n
	}
	old := s.old.(*ast.Binary)
	left, right := t.typeOf(old.Left()), t.typeOf(old.Right())
	if t.from.ZeroDivisorGivesNull && !t.to.ZeroDivisorGivesNull && !isNonZero(old.Right()) {
		n = n.WithRight(ast.NewCall("nullif", n.Right(), integer(0)))
	}
	hasFraction := left == catalog.Fraction || right == catalog.Fraction
	switch {
	case n.Op() == ast.Modulo:
		if hasFraction {
			t.warn(s, DivisionDiffers, "TARGET may not take the remainder of a fraction as SOURCE does")
		}
	case n.Op() == ast.Divide && (hasFraction || t.from.IntegersDivideToFloat == t.to.IntegersDivideToFloat):
	case n.Op() == ast.Divide && t.from.IntegersDivideToFloat:
		return n.WithLeft(asFloat(n.Left()))
	case left|right == catalog.Integer:
		return t.truncatedQuotient(s, n)
	case n.Op() == ast.Divide:
		t.warn(s, DivisionDiffers, "if both operands are integers, SOURCE truncates the quotient and TARGET does not")
	default:
		t.warn(s, DivisionDiffers, "TARGET truncates the quotient only if both operands are integers")
		return t.truncatedQuotient(s, n)
	}
	return n
}

// truncatedQuotient divides two integers.
func (t *translator) truncatedQuotient(s *site, n *ast.Binary) ast.Expr {
	if !t.to.IntegersDivideToFloat {
		return n.WithOp(ast.Divide)
	}
	if _, ok := t.to.Catalog.Function("div"); ok {
		return replacing(n, ast.NewCall("div", n.Left(), n.Right()))
	}
	t.warn(s, DivisionDiffers, "TARGET has no division that truncates")
	return n
}

func isNonZero(expr ast.Expr) bool {
	lit, ok := expr.(*ast.Lit)
	if !ok {
		return false
	}
	whole, _ := lit.Value().Int64()
	float, _ := lit.Value().Float()
	return whole != 0 || float != 0
}

func asFloat(expr ast.Expr) ast.Expr {
	if n, ok := integerOf(expr); ok {
		return replacing(expr, ast.NewLit(ion.Float(float64(n))))
	}
	return ast.NewBinary(ast.Multiply, expr, ast.NewLit(ion.Float(1)))
}

func powerAsCall(t *translator, s *site, n *ast.Binary) ast.Node {
	if n.Op() != ast.Power {
		return n
	}
	call, ok := t.callMeaning("pow", arguments{"0": n.Left(), "exponent": n.Right()})
	if !ok {
		t.warn(s, FunctionDiffers, "TARGET has no function for a power")
		return n
	}
	t.checkPower(s)
	return replacing(n, call)
}

// checkPower looks after a power of integers, which is an integer only in a dialect that has an operator for it.
func (t *translator) checkPower(s *site) {
	hasOperator := func(d side) bool { return d.Binary(ast.Power, false).Level > 0 }
	if s.inQuotient && hasOperator(t.from) != hasOperator(t.to) {
		t.warn(s, DivisionDiffers, "a power of integers is an integer, and so divides as one, in only one of SOURCE and TARGET")
	}
}

// keepDecimal keeps arithmetic exact where the target would read a decimal as a
// float.
func keepDecimal(t *translator, s *site, n *ast.Lit) ast.Node {
	decimal, ok := n.Value().Decimal()
	if !ok || !t.to.Has(syntax.FractionsAreFloats) || isFloat(decimal) {
		return n
	}
	const maxScale, maxDigits = 9, 15 // of the target's decimals; that a float keeps
	coefficient, isSmall := decimal.Int64Coefficient()
	isShort := isSmall && len(strconv.FormatInt(coefficient, 10)) <= maxDigits
	if parent, ok := s.parentNode().(*ast.Binary); ok && isArithmetic(parent) {
		if typ := t.to.DecimalLiteralType; typ != "" && parent.Op() != ast.Divide && isShort && decimal.Exponent() >= -maxScale {
			digits := strconv.FormatFloat(decimal.Float64(), 'f', -1, 64)
			return replacing(n, ast.NewTypedLit(ast.NewNamedType(typ), digits))
		}
		isShort = false
	}
	if !isShort {
		t.warn(s, PrecisionDiffers, "this number is exact in SOURCE, and a float in TARGET")
	}
	return n
}

// isFloat reports whether a float has just the value of a decimal.
func isFloat(d ion.Decimal) bool {
	const digits = 40
	nearest, err := ion.ParseDecimal(strings.Replace(strconv.FormatFloat(d.Float64(), 'e', digits, 64), "e", "d", 1))
	return err == nil && nearest.Compare(d) == 0
}

// shiftPosition keeps the number that AT or WITH OFFSET gives the first element.
func shiftPosition(t *translator, s *site, n ast.Expr) ast.Node {
	ref := t.columnAt(s)
	if ref == nil || ref.Variable == nil || ref.Variable.Kind != scope.Position || t.from.FirstPosition == t.to.FirstPosition {
		return n
	}
	t.checkKeyName(s)
	return plus(n, t.from.FirstPosition-t.to.FirstPosition)
}

func countIndexFromZero(t *translator, s *site, n *ast.IndexStep) ast.Node {
	switch {
	case t.typeOf(s.old.(*ast.IndexStep).Index())&catalog.Integer == 0:
		t.warn(s, TypesDiffer, "TARGET may not select a field by a computed name as SOURCE does")
	case t.to.Has(syntax.IndexKeywords):
		return n.WithSafe(n.Safe() || !t.from.Has(syntax.IndexKeywords)) // elsewhere an index may be out of range
	case n.Ordinal():
		n = n.WithIndex(plus(n.Index(), -1))
	}
	return n.WithOrdinal(false).WithSafe(false)
}

// keepSafeIndex keeps the NULL of an index that is NULL or out of range.
func keepSafeIndex(t *translator, s *site, n *ast.Path) ast.Node {
	if s.place == asRows || ignoresMissing(s) {
		return n
	}
	for step := range s.old.(*ast.Path).Steps().Values() {
		switch index, ok := step.(*ast.IndexStep); {
		case !ok:
		case t.from.hasMissing() && !scope.Is[*ast.Lit](index.Index()):
			t.warn(s, MissingDiffers, "where this index finds nothing, the result may be MISSING in only one of SOURCE and TARGET")
		case !t.from.hasMissing() && t.to.hasMissing() && (index.Safe() || mayBeNull(index.Index()) || !t.from.Has(syntax.IndexKeywords)):
			return orNull(n)
		}
	}
	return n
}
