package parser

import (
	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/internal/tree"
)

// startsGraphPattern tells the MATCH at hand from an alias that is spelled so.
func (p *parser) startsGraphPattern() bool {
	switch next := p.peek(1).Kind; next {
	case syntax.LParen, syntax.LBracket, syntax.Minus, syntax.Tilde, syntax.Less, syntax.ALL, syntax.ANY, syntax.SHORTEST,
		syntax.WALK, syntax.TRAIL, syntax.ACYCLIC, syntax.SIMPLE:
		return true
	default:
		p.hopeAhead(syntax.ALL, syntax.ANY, syntax.SHORTEST, syntax.WALK, syntax.TRAIL, syntax.ACYCLIC, syntax.SIMPLE)
		return p.isName(next) && p.peek(2).Kind == syntax.Eq
	}
}

// match reads from MATCH on. Only in parentheses of its own does it take
// several patterns and a WHERE, which would otherwise belong to the query.
func (p *parser) match(graph *tree.Node, start uint32, enclosed bool) *tree.Node {
	anchor, mark := p.take().Start, len(p.stack)
	p.push(graph)
	p.push(p.graphSelector())
	if enclosed {
		p.pushEach((*parser).topPattern)
		p.push(p.where())
	} else {
		p.push(p.topPattern())
		p.push(nil)
	}
	n := p.gather(tree.Match, start, mark)
	n.SetOffsets(start, p.prevEnd, anchor)
	return n
}

func (p *parser) graphSelector() *tree.Node {
	start, count := p.tok.Start, 0
	var kind ast.SelectorKind
	switch {
	case p.peek(1).Kind == syntax.Eq:
		return nil
	case p.accept(syntax.ALL):
		p.expect(syntax.SHORTEST)
		kind = ast.AllShortest
	case p.peek(2).Kind != syntax.Eq && p.acceptPair(syntax.ANY, syntax.SHORTEST):
		kind = ast.AnyShortest
	case p.accept(syntax.ANY):
		if p.at(syntax.Integer) {
			count = p.pathCount()
		}
	case p.accept(syntax.SHORTEST):
		if kind, count = ast.ShortestPaths, p.pathCount(); p.accept(syntax.GROUP) {
			kind = ast.ShortestGroups
		}
	default:
		return nil
	}
	n := p.node(tree.GraphSelector, start)
	n.SetEnum(tree.GraphSelectorKind, uint8(kind))
	n.SetInt(count)
	return n
}

func (p *parser) pathCount() int {
	start := p.tok.Start
	count := p.count()
	if count == 0 {
		panic(p.errorAtOffsets(InvalidNumber, start, p.prevEnd, "a selector must keep at least one path"))
	}
	return count
}

func (p *parser) topPattern() *tree.Node { return p.graphPattern(syntax.EOF) }

var restrictors = [...]syntax.Token{
	ast.Unrestricted: syntax.WALK, ast.Trail: syntax.TRAIL, ast.Acyclic: syntax.ACYCLIC, ast.Simple: syntax.SIMPLE,
}

// graphPattern reads a path pattern: in brackets that end with closing, or
// without any if that is EOF.
func (p *parser) graphPattern(closing syntax.Token) *tree.Node {
	start, mark := p.tok.Start, len(p.stack)
	if closing != syntax.EOF {
		p.open(p.tok.Kind)
	}
	restrictor := 0
	if p.peek(1).Kind != syntax.Eq {
		restrictor = max(p.acceptAny(restrictors[:]), 0)
	}
	p.push(nil)
	if p.isName(p.tok.Kind) {
		variable := p.name()
		p.stack[mark] = variable
		p.expect(syntax.Eq)
	}
	for part := p.graphPart(); part != nil; part = p.graphPart() {
		p.push(part)
	}
	if len(p.stack) == mark+1 {
		panic(p.missing(aGraphPattern))
	}
	var where, repeat *tree.Node
	if closing != syntax.EOF {
		where = p.where()
		p.close(closing)
		repeat = p.repeat()
	}
	p.stack = append(p.stack, where, repeat)
	n := p.gather(tree.GraphPattern, start, mark)
	n.SetEnum(tree.GraphPatternRestrictor, uint8(restrictor))
	return n
}

func (p *parser) graphPart() *tree.Node {
	p.hope(aGraphPattern)
	switch p.tok.Kind {
	case syntax.LParen:
		if !p.atGraphNode() {
			return p.graphPattern(syntax.RParen)
		}
		start := p.tok.Start
		variable, label, where := p.graphFilter(syntax.LParen, syntax.RParen)
		return p.node(tree.GraphNode, start, variable, label, where)
	case syntax.LBracket:
		return p.graphPattern(syntax.RBracket)
	case syntax.Minus, syntax.Tilde, syntax.Less:
		return p.graphEdge()
	}
	return nil
}

func (p *parser) atGraphNode() bool {
	next := p.peek(1).Kind
	if p.isName(next) {
		next = p.peek(2).Kind
	}
	return next == syntax.RParen || next == syntax.Colon || next == syntax.WHERE || next == syntax.EOF
}

// graphFilter reads the bracketed part of a node or an edge.
func (p *parser) graphFilter(opening, closing syntax.Token) (variable, label, where *tree.Node) {
	p.open(opening)
	if p.isName(p.tok.Kind) {
		variable = p.name()
	}
	label = p.optional(syntax.Colon, func(p *parser) *tree.Node { return p.labels(ast.EitherLabel) })
	where = p.where()
	p.close(closing)
	return variable, label, where
}

// edgeShape is how an edge is drawn.
type edgeShape struct {
	leftHead  bool
	line      syntax.Token
	rightHead bool
}

var directions = map[edgeShape]ast.Direction{
	{false, syntax.Minus, true}:  ast.Rightward,
	{true, syntax.Minus, false}:  ast.Leftward,
	{true, syntax.Minus, true}:   ast.LeftOrRight,
	{false, syntax.Minus, false}: ast.AnyDirection,
	{false, syntax.Tilde, false}: ast.Undirected,
	{false, syntax.Tilde, true}:  ast.UndirectedOrRight,
	{true, syntax.Tilde, false}:  ast.LeftOrUndirected,
}

func (p *parser) graphEdge() *tree.Node {
	start := p.tok.Start
	shape := edgeShape{leftHead: p.accept(syntax.Less), line: p.tok.Kind}
	p.choose(syntax.Minus, syntax.Tilde)
	var variable, label, where *tree.Node
	if p.adjacent(syntax.LBracket) {
		variable, label, where = p.graphFilter(syntax.LBracket, syntax.RBracket)
		p.expect(shape.line)
	}
	shape.rightHead = p.accept(syntax.Greater)
	direction, ok := directions[shape]
	if !ok {
		panic(p.errorAtOffsets(UnexpectedToken, start, p.prevEnd, "an edge cannot be drawn <~>").
			withHint("write - for an edge of any direction"))
	}
	n := p.node(tree.GraphEdge, start, variable, label, where, p.repeat())
	n.SetEnum(tree.GraphEdgeDirection, uint8(direction))
	return n
}

func (p *parser) repeat() *tree.Node {
	start := p.tok.Start
	var bounds []int
	switch {
	case p.accept(syntax.Star):
		bounds = []int{0}
	case p.accept(syntax.Plus):
		bounds = []int{1}
	case p.at(syntax.LBrace):
		p.open(syntax.LBrace)
		bounds = []int{p.count()}
		if !p.accept(syntax.Comma) {
			bounds = append(bounds, bounds[0])
		} else if p.at(syntax.Integer) {
			bounds = append(bounds, p.count())
		}
		p.close(syntax.RBrace)
	default:
		return nil
	}
	n := p.node(tree.Repeat, start)
	n.SetInts(bounds)
	return n
}

// labels reads a chain of one label operator; & binds tighter than |.
func (p *parser) labels(op ast.LabelOp) *tree.Node {
	operator, operand := syntax.Ampersand, (*parser).label
	if op == ast.EitherLabel {
		operator, operand = syntax.Pipe, func(p *parser) *tree.Node { return p.labels(ast.BothLabels) }
	}
	start := p.tok.Start
	left := operand(p)
	for operators := 0; p.at(operator); {
		p.lengthen(&operators)
		anchor := p.take().Start
		left = p.anchored(tree.BinaryLabel, start, anchor, left, operand(p))
		left.SetEnum(tree.BinaryLabelOp, uint8(op))
	}
	return left
}

func (p *parser) label() *tree.Node {
	switch {
	case p.at(syntax.Percent):
		return p.leaf(tree.AnyLabel)
	case p.at(syntax.Bang):
		p.deepen()
		start := p.take().Start
		n := p.node(tree.NotLabel, start, p.label())
		p.depth--
		return n
	case p.at(syntax.LParen):
		n := p.parenthesized(func(p *parser) *tree.Node { return p.labels(ast.EitherLabel) })
		n.SetInParens()
		return n
	}
	name := p.name()
	n := p.leafLike(tree.LabelName, name)
	n.InitText(name.Text())
	return n
}
