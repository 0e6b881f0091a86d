package parser

import (
	"slices"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/internal/tree"
)

func (p *parser) bracketList() *tree.Node { return p.typedList(nil, p.tok.Start, ast.BracketList) }

func (p *parser) typedList(elementType *tree.Node, start uint32, style ast.ListStyle) *tree.Node {
	mark := len(p.stack)
	p.push(elementType)
	p.pushBracketed(syntax.LBracket, syntax.RBracket, (*parser).inner)
	return p.gatherList(start, mark, style)
}

func (p *parser) gatherList(start uint32, mark int, style ast.ListStyle) *tree.Node {
	n := p.gather(tree.List, start, mark)
	n.SetEnum(tree.ListStyle, uint8(style))
	return n
}

// parenList reads on from the first item of a list in parentheses.
func (p *parser) parenList(first *tree.Node, start uint32, item production) *tree.Node {
	mark := len(p.stack)
	p.push(nil)
	p.push(first)
	p.pushRest(item)
	return p.gatherList(start, mark, ast.ParenList)
}

// pushRest reads the items after the first, and the closing parenthesis.
func (p *parser) pushRest(item production) {
	for p.accept(syntax.Comma) && (p.tok.Kind != syntax.RParen || !p.has(syntax.TrailingCommas)) {
		p.push(item(p))
	}
	p.close(syntax.RParen)
}

func (p *parser) angleBag() *tree.Node {
	start, mark := p.tok.Start, len(p.stack)
	p.pushBracketed(syntax.LessLess, syntax.GreaterGreater, (*parser).inner)
	return p.gather(tree.Bag, start, mark)
}

// braces reads a struct, or a bag in double braces.
func (p *parser) braces() *tree.Node {
	start, mark := p.tok.Start, len(p.stack)
	if next := p.peek(1); next.Kind == syntax.LBrace && next.Start == p.tok.End && p.has(syntax.BraceBags) {
		p.next()
		p.pushBracketed(syntax.LBrace, syntax.RBrace, (*parser).inner)
		p.expect(syntax.RBrace)
		return p.gather(tree.Bag, start, mark)
	}
	p.pushBracketed(syntax.LBrace, syntax.RBrace, (*parser).field)
	return p.gather(tree.Struct, start, mark)
}

func (p *parser) field() *tree.Node {
	start, bare := p.tok.Start, false
	var key *tree.Node
	switch {
	case !p.has(syntax.BareStructKeys):
		key = p.expr()
	case p.at(syntax.String):
		key = p.stringLiteral()
	default:
		key, bare = p.keyFrom(p.name()), true
	}
	p.expect(syntax.Colon)
	n := p.node(tree.Field, start, key, p.inner())
	n.SetFlag(tree.FieldBare, bare)
	return n
}

// keyFrom makes the string literal that a name stands for as a struct's key.
func (p *parser) keyFrom(name *tree.Node) *tree.Node {
	key := p.leafLike(tree.Lit, name)
	key.SetLiteral(tree.StringLiteral, name.Text())
	return key
}

// namedCollection reads LIST(…), BAG(…) or SEXP(…).
func (p *parser) namedCollection() *tree.Node {
	keyword, mark := p.take(), len(p.stack)
	if keyword.Kind == syntax.LIST {
		p.push(nil)
	}
	p.pushBracketed(syntax.LParen, syntax.RParen, (*parser).inner)
	switch keyword.Kind {
	case syntax.LIST:
		return p.gatherList(keyword.Start, mark, ast.KeywordList)
	case syntax.BAG:
		return p.gather(tree.Bag, keyword.Start, mark)
	}
	return p.gather(tree.Sexp, keyword.Start, mark)
}

// values reads VALUES and its rows. A comma that no row follows is not ours.
func (p *parser) values() *tree.Node {
	if !p.followedBy(syntax.LParen) && !p.startsExpression(1) {
		return nil
	}
	start, mark := p.take().Start, len(p.stack)
	for {
		rowStart := p.tok.Start
		p.open(syntax.LParen)
		p.push(p.parenList(p.inner(), rowStart, (*parser).inner))
		if !p.atPair(syntax.Comma, syntax.LParen) {
			break
		}
		p.next()
	}
	n := p.gather(tree.Bag, start, mark)
	n.SetFlag(tree.BagValues, true)
	return n
}

// array reads ARRAY[…], ARRAY<T>[…] or ARRAY(query).
func (p *parser) array() *tree.Node {
	start := p.take().Start
	if p.at(syntax.LParen) {
		return p.node(tree.ArrayQuery, start, p.parenthesized((*parser).onlyQuery))
	}
	var elementType *tree.Node
	if p.at(syntax.Less) {
		elementType = p.elementType()
	}
	return p.typedList(elementType, start, ast.KeywordList)
}

func (p *parser) row() *tree.Node {
	start, mark := p.take().Start, len(p.stack)
	p.push(nil)
	p.pushBracketed(syntax.LParen, syntax.RParen, (*parser).unnamedColumn)
	return p.gather(tree.Row, start, mark)
}

func (p *parser) unnamedColumn() *tree.Node {
	start := p.tok.Start
	return p.node(tree.Column, start, p.expr(), nil)
}

// parenRow reads on from the first value of a row that has only parentheses.
func (p *parser) parenRow(first *tree.Node, start, firstStart uint32) *tree.Node {
	if first.IsQuery() && !first.InParens() {
		panic(p.unexpected(syntax.RParen))
	}
	mark := len(p.stack)
	p.push(nil)
	p.push(p.node(tree.Column, firstStart, first, nil))
	p.pushRest((*parser).unnamedColumn)
	n := p.gather(tree.Row, start, mark)
	n.SetFlag(tree.RowBare, true)
	return n
}

// structKeyword reads STRUCT(…) or STRUCT<…>(…). With a name for every field
// and no type it is the struct that other dialects write in braces.
func (p *parser) structKeyword() *tree.Node {
	start, mark := p.take().Start, len(p.stack)
	var declared *tree.Node
	if p.at(syntax.Less) || p.tok.Kind == syntax.LessGreater {
		declared = p.structType(start)
	}
	p.push(declared)
	p.pushBracketed(syntax.LParen, syntax.RParen, func(p *parser) *tree.Node {
		columnStart := p.tok.Start
		value := p.expr()
		return p.node(tree.Column, columnStart, value, p.optional(syntax.AS, (*parser).name))
	})

	columns := p.stack[mark+1:]
	if declared != nil || slices.ContainsFunc(columns, func(c *tree.Node) bool { return c.Child(tree.ColumnAs) == nil }) {
		return p.gather(tree.Row, start, mark)
	}
	for i, column := range columns {
		columns[i] = p.arena.New(tree.Field, p.keyFrom(column.Child(tree.ColumnAs)), column.Child(tree.ColumnValue))
		columns[i].SetOffsets(column.Offsets())
		columns[i].SetFlag(tree.FieldBare, true)
	}
	n := p.gather(tree.Struct, start, mark+1)
	p.drop(mark)
	return n
}
