package parser

import (
	"errors"
	"math/big"
	"strconv"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/internal/syntax/lexer"
	"github.com/ionql/ionql/internal/tree"
	"github.com/ionql/ionql/ion"
)

func (p *parser) keywordLiteral(form tree.LiteralForm) *tree.Node {
	n := p.leaf(p.arena.NewLit(tree.LitFields{}))
	n.SetLiteral(form, "")
	return n
}

func (p *parser) stringLiteral() *tree.Node {
	start := p.tok.Start
	text := p.quotedText()
	n := p.node(start, p.arena.NewLit(tree.LitFields{}))
	n.SetLiteral(tree.StringLiteral, text)
	return n
}

func (p *parser) bytesLiteral() *tree.Node {
	start := p.tok.Start
	content := p.quotedText()
	n := p.node(start, p.arena.NewLit(tree.LitFields{}))
	n.SetValue(ion.Blob([]byte(content)))
	return n
}

// quotedText reads a string or bytes, with any more that the dialect joins to it.
func (p *parser) quotedText() string {
	kind, text := p.tok.Kind, p.unquote()
	if p.next(); p.tok.Kind != kind || !p.has(syntax.JoinedStrings) {
		return text
	}
	joined := []byte(text)
	for ; p.tok.Kind == kind && !p.adjacent(kind); p.next() {
		joined = append(joined, p.unquote()...)
	}
	return string(joined)
}

// unquote returns the content of the current token, a string or a quoted name.
func (p *parser) unquote() string {
	if p.tok.Detail != lexer.Escaped {
		return p.src[p.tok.Start+1 : p.tok.End-1]
	}
	content, err := lexer.Unquote(p.text(p.tok), p.tok.Kind, p.tables)
	if err != nil {
		panic(p.errorAtOffsets(InvalidEscape, p.tok.Start+uint32(err.Start), p.tok.Start+uint32(err.End), err.Message))
	}
	return content
}

func (p *parser) ionLiteral() *tree.Node {
	start, end := p.tok.Start+1, p.tok.End-1
	var opts []ion.Option
	if p.limits.MaxDepth != ion.DefaultMaxDepth || p.limits.MaxDigits != ion.DefaultMaxDigits || p.maxBytes != DefaultMaxBytes {
		opts = []ion.Option{ion.WithMaxDepth(p.limits.MaxDepth), ion.WithMaxDigits(p.limits.MaxDigits), ion.WithMaxBytes(p.maxBytes)}
	}
	p.checkIonSize(p.src[start:end], opts)
	value, err := ion.Parse(p.src[start:end], opts...)
	if err != nil {
		message := err.Error()
		if fault, ok := errors.AsType[*ion.Error](err); ok {
			start, message = min(start+uint32(fault.Position.Offset), end), fault.Message
		}
		panic(p.errorAtOffsets(InvalidIon, start, p.tok.End, "invalid Ion between backticks: "+message).
			withHint(`backticks hold an Ion value; a name goes in "double quotes"`))
	}
	p.ionParts += tree.Parts(value)
	n := p.leaf(p.arena.NewLit(tree.LitFields{}))
	n.SetValue(value)
	n.SetFlag(tree.LitBackticked, true)
	return n
}

// signedNumber is a number literal, kept so that a sign before it can fold in.
type signedNumber struct {
	token    lexer.Token
	negative bool
}

func (p *parser) numberLiteral() *tree.Node {
	token := p.tok
	p.checkDigits(token)
	p.number = signedNumber{token: token}
	n := p.leaf(p.arena.NewLit(tree.LitFields{}))
	p.setNumber(n, p.text(token))
	return n
}

// signed applies a sign to its operand, or folds it into a number.
func (p *parser) signed(sign ast.UnaryOp, start uint32, operand *tree.Node) *tree.Node {
	token := p.number.token
	if _, end, anchor := operand.Offsets(); operand.Kind() != tree.Lit || anchor != token.Start || end != token.End || operand.InParens() {
		return p.unary(sign, start, operand)
	}
	if sign == ast.Minus && p.number.negative && p.tables.IsService() {
		return p.unary(sign, start, operand) // folded, it would hide the minus of - -0.0 from the check
	}
	p.respan(operand, start)
	if sign == ast.Minus {
		switch p.number.negative = !p.number.negative; {
		case !p.number.negative:
			p.setNumber(operand, p.text(token))
		case start+1 == token.Start:
			p.setNumber(operand, p.src[start:token.End])
		default:
			p.setNumber(operand, "-"+p.text(token))
		}
	}
	return operand
}

// setNumber gives the last number its value, from its token's text with any minus.
func (p *parser) setNumber(n *tree.Node, text string) {
	const surelyFits = 18 // digits of an int64
	switch kind := p.number.token.Kind; {
	case kind == syntax.Integer && (len(text) <= surelyFits || fitsInt64(text)):
		n.SetLiteral(tree.IntLiteral, text)
	case kind == syntax.Integer && !p.has(syntax.HugeIntsAreFloats):
		value, _ := ion.ParseInt(text) // the lexer has checked the digits
		n.SetValue(value)
	case kind == syntax.HexInteger:
		value, _ := new(big.Int).SetString(text, 0) // likewise
		n.SetValue(ion.BigInt(value))
		n.SetSpelling(text)
	case kind == syntax.Fraction && !p.has(syntax.FractionsAreFloats):
		n.SetLiteral(tree.DecimalLiteral, text)
	case kind == syntax.Scientific && p.has(syntax.ExponentsAreExact):
		if _, err := ion.ParseDecimal(text); err != nil {
			panic(p.errorAtOffsets(InvalidNumber, p.number.token.Start, p.number.token.End, "the number's exponent is out of range"))
		}
		n.SetLiteral(tree.DecimalLiteral, text)
	default:
		p.checkFloat(p.number.token, text, 64)
		n.SetLiteral(tree.FloatLiteral, text)
	}
}

func fitsInt64(text string) bool {
	_, err := strconv.ParseInt(text, 10, 64)
	return err == nil
}

func (p *parser) checkFloat(token lexer.Token, text string, bits int) {
	if _, err := strconv.ParseFloat(text, bits); err != nil {
		panic(p.errorAtOffsets(InvalidNumber, token.Start, token.End, "the number is too large for a float"))
	}
}

// suffixedFloat reads 1.5f, whose type is written as its last letter.
func (p *parser) suffixedFloat() *tree.Node {
	token := p.take()
	p.checkDigits(token)
	digits := p.src[token.Start : token.End-1]
	p.checkFloat(token, digits, 32)
	suffix := p.node(token.End-1, p.arena.NewNamedType(tree.NamedTypeFields{Name: "real"}))
	return p.node(token.Start, p.arena.NewTypedLit(tree.TypedLitFields{Type: suffix, Text: digits}))
}

// typedLiteral reads a type and the string after it.
func (p *parser) typedLiteral() *tree.Node {
	start := p.tok.Start
	literalType := p.namedType()
	text := p.expectString()
	return p.node(start, p.arena.NewTypedLit(tree.TypedLitFields{Type: literalType, Text: text}))
}

func (p *parser) expectString() string {
	if !p.at(syntax.String) {
		panic(p.unexpected(syntax.String))
	}
	return p.quotedText()
}

// zonedLiteral reads a date or time literal, whose type may be many words.
func (p *parser) zonedLiteral() *tree.Node {
	after := p.peek(1).Kind
	if after == syntax.LParen && p.peek(2).Kind == syntax.Integer && p.peek(3).Kind == syntax.RParen {
		after = p.peek(4).Kind
	}
	startsLiteral := after == syntax.String || after == syntax.Illegal || after == syntax.WITHOUT ||
		after == syntax.WITH && p.peek(2).Kind != syntax.NO // as in [parser.withTimeZone]
	if p.tok.Kind != syntax.DATE && !p.followedBy(syntax.WITH) {
		p.followedBy(syntax.WITHOUT)
	}
	if !startsLiteral && (p.isName(p.tok.Kind) || p.isReservedFunction(0)) {
		return nil
	}
	if !startsLiteral && !p.startsExpression(1) {
		word := p.tok.Kind.String()
		panic(p.reservedWord().withHint("or write a string after it: " + word + " '" + literalExamples[word] + "'"))
	}
	return p.typedLiteral()
}

var literalExamples = map[string]string{"DATE": "2031-03-09", "TIME": "08:15:00"}

func (p *parser) interval() *tree.Node {
	start := p.tok.Start
	var amount *tree.Node
	switch {
	case p.has(syntax.IntervalOfAny):
		p.deepen()
		p.next()
		amount = p.expr()
		p.depth--
	case p.peek(1).Kind == syntax.String:
		p.next()
		amount = p.stringLiteral()
	default:
		return nil
	}
	return p.node(start, p.arena.NewInterval(tree.IntervalFields{Value: amount, Units: p.intervalUnits(p.tok.Start)}))
}

func (p *parser) parameter() *tree.Node {
	p.parameters++
	return p.leaf(p.arena.NewParameter(tree.ParameterFields{Index: p.parameters}))
}

func (p *parser) namedParameter() *tree.Node {
	sigil := p.take()
	system := sigil.Kind == syntax.AtSign && p.adjacent(syntax.AtSign) && p.has(syntax.SystemVariables)
	if system {
		p.next()
	}
	numbered := sigil.Kind == syntax.Dollar && p.tok.Kind == syntax.Integer
	if numbered && p.has(syntax.NumberedParameters) {
		return p.numberedParameter(sigil.Start)
	}
	if !p.tok.Kind.IsWord() && p.tok.Kind != syntax.QuotedIdentifier && !numbered {
		panic(p.missing(aName))
	}
	name := p.nameText()
	if p.next(); system {
		return p.node(sigil.Start, p.arena.NewSystemVariable(tree.SystemVariableFields{Name: name}))
	}
	return p.node(sigil.Start, p.arena.NewNamedParameter(tree.NamedParameterFields{Name: name}))
}

func (p *parser) numberedParameter(start uint32) *tree.Node {
	index := p.count()
	if index == 0 {
		panic(p.errorAtOffsets(InvalidNumber, start, p.prevEnd, "parameters are numbered from 1"))
	}
	return p.node(start, p.arena.NewParameter(tree.ParameterFields{Index: index, Numbered: true}))
}
