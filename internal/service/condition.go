package service

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/catalog"
)

// DynamoDB's limits on a condition.
const (
	maxInMembers = 100
	maxOperators = 300
)

var (
	testedTypes        = []string{"missing", "null", "boolean", "blob", "string", "numeric", "struct", "tuple", "list"}
	typeCodes          = []string{"S", "N", "B", "SS", "NS", "BS", "L", "M", "BOOL", "NULL"}
	conditionFunctions = []string{"begins_with", "contains", "attribute_type", "attribute_exists", "attribute_not_exists"}
)

func (c *checker) where(e ast.Expr) {
	if c.statement.where = e; e == nil {
		return
	}
	c.condition(e)
	if count := c.statement.operators; count > maxOperators {
		c.refuse(OverLimit, e, "the condition has %d operators, and %s takes %d", count, c.name, maxOperators).
			instead("use IN in place of a run of ORs, or filter in the application")
	}
}

func isComparison(op ast.BinaryOp) bool { return op == ast.Eq || op == ast.NotEq || isOrdering(op) }

func isOrdering(op ast.BinaryOp) bool {
	return op == ast.Less || op == ast.LessOrEq || op == ast.Greater || op == ast.GreaterOrEq
}

// isCondition reports whether an expression has the form of one of the service's conditions.
func isCondition(e ast.Expr) bool {
	switch n := e.(type) {
	case *ast.Binary:
		return n.Op() == ast.And || n.Op() == ast.Or || isComparison(n.Op())
	case *ast.Unary:
		return n.Op() == ast.Not
	case *ast.Call:
		return slices.Contains(conditionFunctions, catalog.Name(n))
	case *ast.In, *ast.Between, *ast.Is:
		return true
	default:
		return false
	}
}

func (c *checker) condition(e ast.Expr) {
	defer c.noteUnknown(e, c.unknowns)
	if !isCondition(e) {
		c.bareOperand(e)
		return
	}
	c.statement.operators++
	switch n := e.(type) {
	case *ast.Binary:
		if isComparison(n.Op()) {
			c.comparison(n)
		} else {
			c.condition(n.Left())
			c.condition(n.Right())
		}
	case *ast.Unary:
		c.condition(n.Operand())
	case *ast.In:
		c.in(n)
	case *ast.Between:
		c.between(n)
	case *ast.Is:
		c.is(n)
	case *ast.Call:
		c.conditionCall(n)
	default:
		c.lacks(e)
	}
}

// noteUnknown keeps a test in which the count of unknown constructs has grown.
func (c *checker) noteUnknown(e ast.Expr, before int) {
	if c.unknowns > before && asConnective(e) == nil {
		c.statement.unknowns = append(c.statement.unknowns, e)
	}
}

// bareOperand judges what stands where a condition belongs, and is none.
func (c *checker) bareOperand(e ast.Expr) {
	switch c.operand(e); {
	case c.settled[e]:
	case e != c.statement.where && (isParameter(e) || valueOf(e).code == "BOOL"):
		c.doubt(e, "a value as a condition").instead("leave it out, or compare an attribute with it")
	default:
		c.refuse(InvalidCondition, e, "%s needs a condition here, not a value", c.name).
			instead("compare an attribute, as in a = TRUE or size(a) > 0, or leave the condition out")
	}
}

func (c *checker) operand(e ast.Expr) {
	if isCondition(e) {
		c.condition(e)
		return
	}
	if c.plainOperand(e, &c.statement.tested) {
		return
	}
	const hint = "compute the value in the application and pass it as ?, or store it in an attribute"
	switch n := e.(type) {
	case *ast.Call:
		c.operandCall(n)
	case *ast.Binary:
		f := c.refuseWhole(UnsupportedOperator, n, "%s has no %s in a condition", c.name, operator(n))
		if f.Hint = cmp.Or(dashHint(n), hint); n.Op() == ast.NotDistinct {
			f.instead("write = or <>, which are never unknown")
		}
	case *ast.Unary:
		c.refuseWhole(UnsupportedOperator, n, "%s takes a sign only before a number", c.name).Hint = hint
	default:
		c.otherValue(e)
	}
}

func (c *checker) operandCall(n *ast.Call) {
	switch name := catalog.Name(n); {
	case existsQuery(n) != nil:
		c.doubtWhole(n, "a subquery").instead("make EXISTS a statement of its own, in a transaction")
	case c.doubtsDefault(n), !c.function(n):
	case name == "size":
		c.operand(n.Args().At(0))
	case name == "exists":
		c.refuseWhole(UnsupportedFunction, n, "EXISTS is a statement of a transaction, not a condition").instead("write attribute_exists(a) or a IS NOT MISSING")
	default:
		c.refuseWhole(UnsupportedFunction, n, "%s takes %s only in SET", c.name, name).
			instead("a condition has size, %s", strings.Join(conditionFunctions, ", "))
	}
}

func (c *checker) conditionCall(n *ast.Call) {
	if !c.function(n) {
		return
	}
	name, first, last := catalog.Name(n), n.Args().At(0), n.Args().At(n.Args().Len()-1)
	for arg := range n.Args().Values() {
		c.operand(arg)
	}
	if c.settled[last] {
		return
	}
	switch v := valueOf(last); name {
	case "contains":
		c.notItself(false, first, last)
	case "begins_with":
		c.notItself(false, first, last)
		if v.code != "" && v.code != "S" {
			c.report(v.code == "N", InvalidArgument, last, "the prefix of begins_with is a string or binary, not %s", typeNouns[v.code]).
				instead("write it in single quotes, or test a range with BETWEEN")
		}
	case "attribute_type":
		if !isParameter(last) && !slices.Contains(typeCodes, v.text) {
			c.refuse(InvalidArgument, last, "attribute_type takes ? or the code of a type").instead("write one of '%s'", strings.Join(typeCodes, "', '"))
		}
	case "attribute_exists", "attribute_not_exists":
		if _, ok := pathOf(first); !ok {
			c.refuse(InvalidArgument, first, "%s takes a path", name).instead("write the attribute's name, in double quotes if it needs any")
		}
	}
}

func (c *checker) comparison(n *ast.Binary) {
	c.operand(n.Left())
	c.operand(n.Right())
	c.notItself(n.Op() == ast.Eq, n.Left(), n.Right())
	if isOrdering(n.Op()) {
		c.ordered(n.Left(), n.Right())
	}
}

// notItself refuses a path that is compared with itself.
func (c *checker) notItself(certain bool, e ast.Expr, others ...ast.Expr) {
	p, ok := pathOf(e)
	if !ok {
		return
	}
	for _, other := range others {
		if q, ok := pathOf(other); ok && slices.Equal(p.steps, q.steps) {
			c.report(certain, InvalidCondition, other, "%s is compared with itself", p).
				instead("a string takes single quotes; to test that it is there, write IS NOT MISSING")
			return
		}
	}
}

func (c *checker) ordered(operands ...ast.Expr) {
	for _, e := range operands {
		if v := valueOf(e); v.code != "" && !v.isScalar() {
			c.refuse(InvalidCondition, e, "%s has no order: only strings, numbers and binary have", typeNouns[v.code]).instead("compare with = or <>")
		}
	}
}

func (c *checker) between(n *ast.Between) {
	c.operand(n.Value())
	c.operand(n.Low())
	c.operand(n.High())
	c.notItself(true, n.Value(), n.Low(), n.High())
	c.ordered(n.Value(), n.Low(), n.High())
	low, high := valueOf(n.Low()), valueOf(n.High())
	if order, ok := low.compare(high); order > 0 {
		c.refuse(InvalidCondition, n, "the bounds of BETWEEN are out of order").instead("put the lower one first")
	} else if !ok && low.isScalar() && high.isScalar() {
		c.doubt(n, "bounds of different types").instead("write two strings or two numbers")
	}
}

// membersOf returns those of an IN that lists them. A bag there is no set: the
// service takes repeats, mixed types and names in it.
func membersOf(n *ast.In) ([]ast.Expr, bool) {
	switch members := n.Collection().(type) {
	case *ast.List:
		return members.Items().Slice(), true
	case *ast.Bag:
		return members.Items().Slice(), true
	default:
		return nil, false
	}
}

func (c *checker) in(n *ast.In) {
	c.operand(n.Value())
	members, listed := membersOf(n)
	switch {
	case !listed:
		if c.operand(n.Collection()); !c.settled[n.Collection()] {
			c.refuse(InvalidCondition, n.Collection(), "IN lists its members in brackets").
				instead("write a IN [?, ?], or contains(collection, a)")
		}
	case len(members) == 0:
		c.refuse(InvalidCondition, n.Collection(), "IN needs at least one member").instead("with none, nothing matches: do not send the statement")
	case len(members) > maxInMembers:
		c.refuse(OverLimit, n.Collection(), "IN has %d members, and %s takes %d", len(members), c.name, maxInMembers).instead("split them among several statements")
	}
	for _, member := range members {
		c.operand(member)
	}
	c.notItself(true, n.Value(), members...)
}

func (c *checker) is(n *ast.Is) {
	left := n.Value()
	c.operand(left)
	if _, isPath := pathOf(left); !isPath && valueOf(left).code == "" && !c.settled[left] {
		code := InvalidCondition
		if isParameter(left) {
			code = MisplacedParameter
		}
		c.refuse(code, left, "the left of IS is a path or a literal").instead("test the attribute itself, or use attribute_type(x, 'S')")
	}
	named, ok := n.Type().(*ast.NamedType)
	if ok && named.Name() == "missing" && valueOf(left).code != "" {
		c.doubt(left, "a literal before IS MISSING").instead("write the attribute's name, in double quotes if it needs any")
	}
	if !ok || !c.isOneOf(testedTypes, named) {
		c.refuseWhole(UnsupportedType, n.Type(), "IS does not take this type in %s", c.name).
			instead("use one of %s; every number is NUMERIC", strings.ToUpper(strings.Join(testedTypes, ", ")))
	} else if len(named.Params()) > 0 {
		c.doubt(named, "a size after a type").instead("name the type alone")
	}
}

// isOneOf reports whether a type has one of some names, and no spelling that only other engines know.
func (c *checker) isOneOf(names []string, t *ast.NamedType) bool {
	spelling := strings.ToLower(ast.Spelling(t))
	return slices.Contains(names, t.Name()) && (!c.AsWritten || spelling != "text" && spelling != "array")
}
