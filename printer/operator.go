package printer

import (
	"slices"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/internal/syntax/layout"
	"github.com/ionql/ionql/internal/tree"
	"github.com/ionql/ionql/printer/internal/patch"
)

// operator returns the dialect's operator for a Binary or a predicate.
func (p *printer) operator(n *tree.Node) syntax.Operator {
	switch n.Kind() {
	case tree.In:
		return p.tables.In
	case tree.Like, tree.QuantifiedLike:
		return p.tables.Like
	case tree.Between:
		return p.tables.Between
	case tree.IsTruth:
		return p.tables.IsTruth
	case tree.Is:
		return p.tables.Is
	}
	if isPredicate(n) {
		return p.tables.IsDistinct
	}
	return p.tables.Binary(enum[ast.BinaryOp](n, tree.BinaryOp), n.Flag(tree.BinaryAlternate))
}

// isPredicate reports whether a node can hold its own NOT.
func isPredicate(n *tree.Node) bool {
	switch n.Kind() {
	case tree.In, tree.Like, tree.Between, tree.Is, tree.IsTruth:
		return true
	}
	return n.Kind() == tree.Binary && enum[ast.BinaryOp](n, tree.BinaryOp) == ast.NotDistinct
}

// isInfixNot reports whether a node is written as a NOT IN b and the like. That
// is the usual form, and the flatter one, so only a source can rule it out.
func isInfixNot(n *tree.Node) bool {
	if n.Kind() != tree.Unary || enum[ast.UnaryOp](n, tree.UnaryOp) != ast.Not || !isPredicate(n.Child(tree.UnaryOperand)) {
		return false
	}
	if n.Flag(tree.UnaryInfix) {
		return true
	}
	at := n.Location()
	return !hasSpan(n.Child(tree.UnaryOperand)) && (!hasSpan(n) || at.Anchor != at.Start)
}

func (p *printer) unaryLevel(n *tree.Node) syntax.Level {
	switch operand, op := n.Child(tree.UnaryOperand), enum[ast.UnaryOp](n, tree.UnaryOp); {
	case op == ast.BitNot:
		return p.tables.BitNot.Level
	case op != ast.Not:
		return p.tables.Sign.Level
	case isInfixNot(n):
		return p.operator(operand).Level
	case p.isExistsOperator(operand):
		return p.tables.Exists.Level
	}
	return p.tables.Not.Level
}

var (
	signs = [...]string{ast.Plus: "+", ast.Minus: "-", ast.BitNot: "~"}
	// NOT EXISTS is one operator, which binds tighter than NOT.
	afterNot = []syntax.Token{syntax.EXISTS}
)

func (p *printer) unary(n *tree.Node) {
	operand, op, level := n.Child(tree.UnaryOperand), enum[ast.UnaryOp](n, tree.UnaryOp), p.unaryLevel(n)
	switch {
	case isInfixNot(n):
		p.put(operand, patch.Never, (*printer).negated)
	case op == ast.Not && p.isExistsOperator(operand):
		p.prefix("NOT")
		p.node(operand)
	case op == ast.Not:
		if p.prefix("NOT"); p.tables.Exists.Level > 0 {
			p.avoid(afterNot)
		}
		p.operand(operand, level, p.around.followed)
	case level == 0:
		p.refuse("the operator ~")
	case op != ast.BitNot && p.isNumber(operand):
		// Without parentheses the sign would become part of the number.
		p.text(signs[op])
		p.parenthesized(operand)
	default:
		p.text(signs[op])
		p.operand(operand, level, p.around.followed)
	}
}

// operatorNames names the operators that some dialect lacks.
var operatorNames = map[ast.BinaryOp]string{
	ast.Similar: "the operator ~=", ast.Overlaps: "OVERLAPS", ast.IntegerDivide: "IDIV", ast.Power: "the power operator ^",
	ast.BitAnd: "the operator &", ast.BitOr: "the operator |", ast.BitXor: "the exclusive-or operator ^",
	ast.ShiftLeft: "the operator <<", ast.ShiftRight: "the operator >>",
}

func (p *printer) binary(n *tree.Node) {
	if isPredicate(n) {
		p.affirmed(n)
		return
	}
	op, around := p.operator(n), p.around
	if op.Level == 0 {
		p.refuse(operatorNames[enum[ast.BinaryOp](n, tree.BinaryOp)])
		return
	}
	// A comparison stays on one line, and leaves it to its operands to break.
	gap := layout.Line
	if op.Level == p.tables.In.Level {
		gap = layout.Space
	}
	starts := around.chained != n && gap == layout.Line
	leads := around.leading == n && gap == layout.Line
	indents := leads || starts && around.aligned != n
	if starts {
		p.doc.Open()
	}
	// A first operand that starts a line keeps its closing bracket below its start,
	// unless it has operators that would then look like these.
	left := n.FirstOperand()
	late := leads && (left.Kind() != tree.Binary || p.level(left) <= op.Level)
	if indents && !late {
		p.doc.Indent()
	}
	if left.Kind() == tree.ID && slices.Contains(continuers, op.Token) {
		p.avoid(commandWords) // an operator that is also a name would start what is explained
	}
	if p.left(n, op); late {
		p.doc.Indent()
	}
	p.doc.Gap(gap)
	p.prefix(op.Token.String())
	floor := op.Level + 1
	if p.endsInBareNot(n) {
		floor = p.tables.Not.Level
	} else if p.isDisputed(n.Child(tree.BinaryRight), n, false) {
		floor = rootless
	}
	p.operand(n.Child(tree.BinaryRight), floor, around.followed)
	if indents {
		p.doc.Dedent()
	}
	if starts {
		p.doc.Close()
	}
}

// endsInBareNot reports whether a node is written as a = NOT b, as its source
// was. It then holds together no more tightly than that NOT.
func (p *printer) endsInBareNot(n *tree.Node) bool {
	if n.Kind() != tree.Binary || !p.has(syntax.NotAfterComparison) || isPredicate(n) {
		return false
	}
	right := n.Child(tree.BinaryRight)
	return right.Kind() == tree.Unary && p.operator(n).Level == p.tables.In.Level &&
		p.unaryLevel(right) == p.tables.Not.Level && p.goesBare(right)
}

// left writes the first operand of a Binary or a predicate.
func (p *printer) left(n *tree.Node, op syntax.Operator) {
	left, least := n.FirstOperand(), op.Level
	around := surroundings{floor: p.around.floor, followed: true}
	switch level := p.level(left); {
	case p.isDisputed(left, n, true):
		least = rootless
	case level == op.Level && op.Chains:
		if around.chained = left; p.around.leading == n {
			around.leading = left
		}
	case level < op.Level && level >= around.floor && p.endsItself(left, n):
		least = level
	default:
		least++
	}
	p.within(left, least, around)
}

// endsItself reports whether a first operand goes without the parentheses that
// its level calls for, as in a IS NULL || b, which has only one reading.
func (p *printer) endsItself(left, parent *tree.Node) bool {
	test := left
	if isInfixNot(left) {
		test = left.Child(tree.UnaryOperand)
	}
	if test.Kind() != tree.Is && test.Kind() != tree.IsTruth || !p.operator(test).Chains || p.has(syntax.IsAnyExpression) {
		return false
	}
	return p.nesting >= deepNesting || hasSpan(left) && left.Location().Start == parent.Location().Start
}
