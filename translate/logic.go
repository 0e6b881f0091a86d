package translate

import (
	"slices"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/catalog"
	"github.com/ionql/ionql/internal/syntax"
)

// In two-valued logic NULL is false to AND, OR and NOT. A filter cannot tell the
// difference until a NOT comes between.

// keepsNullUnderNot reports whether NOT and a predicate are one operator, as in
// NOT IN, which is NULL for NULL in every dialect.
func keepsNullUnderNot(predicate ast.Expr) bool {
	switch predicate.(type) {
	case *ast.In, *ast.Like, *ast.Between:
		return true
	default:
		return false
	}
}

func keepNot(t *translator, s *site, n *ast.Unary) ast.Node {
	operand := s.old.(*ast.Unary).Operand()
	switch {
	case n.Op() != ast.Not || t.from.TwoValuedLogic == t.to.TwoValuedLogic || isNeverNull(operand) || keepsNullUnderNot(operand):
		return n
	case t.from.MissingIsUnequal || t.to.MissingIsUnequal: // no test is unknown there
		return n
	case t.from.TwoValuedLogic:
		return n.WithOperand(ast.NewCall("coalesce", n.Operand(), boolean(false)))
	}
	return replacing(n, ast.NewBinary(ast.Eq, n.Operand(), boolean(false)))
}

func keepConnective(t *translator, s *site, n *ast.Binary) ast.Node {
	if !isConnective(n) || s.place == asFilter || t.from.TwoValuedLogic == t.to.TwoValuedLogic {
		return n
	}
	if parent, ok := s.parentNode().(*ast.Binary); ok && isConnective(parent) {
		return n // the whole chain is dealt with at once
	}
	if t.from.TwoValuedLogic {
		return ast.NewCall("coalesce", n, boolean(false))
	}
	t.warn(s, LogicDiffers, "where this is NULL in SOURCE, it is FALSE in TARGET")
	return n
}

// warnOfTruthiness looks for a condition that may be no boolean.
func warnOfTruthiness(t *translator, s *site, n ast.Expr) ast.Node {
	isCondition := s.place == asFilter
	switch parent := s.parentNode().(type) {
	case *ast.Binary:
		isCondition = isConnective(parent)
	case *ast.Unary:
		isCondition = parent.Op() == ast.Not
	default:
	}
	if !isCondition {
		return n
	}
	if types := t.typeOf(s.old.(ast.Expr)); types&catalog.Boolean == 0 || types != catalog.Boolean && t.from.TwoValuedLogic && !t.to.TwoValuedLogic {
		t.warn(s, LogicDiffers, "SOURCE and TARGET differ on a condition that is no boolean")
	}
	return n
}

func warnOfNullInList(t *translator, s *site, n *ast.In) ast.Node {
	list, isList := s.old.(*ast.In).Collection().(*ast.List)
	switch {
	case s.place == asFilter:
	case t.from.TwoValuedLogic != t.to.TwoValuedLogic && (!isList || list.Items().Len() == 0 || slices.ContainsFunc(list.Items().Slice(), mayBeNull)):
		t.warn(s, LogicDiffers, "SOURCE and TARGET differ on IN where the collection holds NULL")
	case !isList && !ast.IsQuery(n.Collection()) && t.from.Has(syntax.InUnnest) != t.to.Has(syntax.InUnnest):
		t.warn(s, LogicDiffers, "SOURCE and TARGET differ on IN where the collection is NULL")
	}
	return n
}

func warnOfNullBound(t *translator, s *site, n *ast.Between) ast.Node {
	if s.place != asFilter && t.from.TwoValuedLogic != t.to.TwoValuedLogic && (mayBeNull(n.Low()) || mayBeNull(n.High())) {
		t.warn(s, LogicDiffers, "SOURCE and TARGET differ on BETWEEN where a bound is NULL")
	}
	return n
}

func mayBeNull(expr ast.Expr) bool { return !isNeverNull(expr) }
