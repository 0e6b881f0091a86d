package parser

import (
	"strconv"
	"strings"

	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/internal/tree"
)

func (p *parser) dataType() *tree.Node {
	start := p.tok.Start
	base := p.plainType()
	if collation := p.collation(); collation != nil {
		return p.node(start, p.arena.NewCollatedType(tree.CollatedTypeFields{Base: base, Collation: collation}))
	}
	return base
}

func (p *parser) plainType() *tree.Node {
	p.allow(aType)
	start, next := p.tok.Start, p.peek(1).Kind
	switch kind := p.tok.Kind; {
	case p.has(syntax.GenericTypes) && next == syntax.Less && (kind == syntax.ARRAY || kind == syntax.LIST):
		p.next()
		return p.node(start, p.arena.NewArrayType(tree.ArrayTypeFields{Element: p.elementType()}))
	case p.has(syntax.GenericTypes) && kind == syntax.STRUCT && (next == syntax.Less || next == syntax.LessGreater):
		p.next()
		return p.structType(start)
	case p.has(syntax.Intervals) && kind == syntax.INTERVAL && !p.has(syntax.UserTypes):
		p.next()
		return p.intervalUnits(start)
	}
	return p.namedType()
}

// testedType reads the type after IS, where a < that does not touch it is a comparison.
func (p *parser) testedType() *tree.Node {
	if next := p.peek(1); next.Start != p.tok.End && (next.Kind == syntax.Less || next.Kind == syntax.LessGreater) {
		return p.namedType()
	}
	return p.dataType()
}

func (p *parser) keywordType(name string) *tree.Node {
	return p.leaf(p.arena.NewNamedType(tree.NamedTypeFields{Name: name}))
}

func (p *parser) namedType() *tree.Node {
	if p.allow(aType); p.atRangeType() {
		return p.rangeType()
	}
	if !p.tok.Kind.IsWord() && (p.tok.Kind != syntax.QuotedIdentifier || !p.has(syntax.UserTypes)) {
		panic(p.missing(aType))
	}
	first, spelling := p.tok, p.nameText()
	if _, known := p.tables.TypeName(spelling); !known && (!p.has(syntax.UserTypes) || !p.isName(first.Kind)) {
		panic(p.unknownType())
	}
	p.next()
	spelling = p.restOfTypeName(spelling)
	var buffer [2]int
	params := p.typeParams(buffer[:0])
	if p.has(syntax.TimeZoneTypes) && (first.Kind == syntax.TIME || first.Kind == syntax.TIMESTAMP) {
		spelling = p.withTimeZone(first.Kind)
	}

	n := p.node(first.Start, p.arena.NewNamedType(tree.NamedTypeFields{}))
	name, known := p.tables.TypeName(spelling)
	if !known {
		name = spelling
	}
	n.InitText(name)
	n.SetInts(params)
	if usual, _ := p.tables.TypeSpelling(name); !known || !strings.EqualFold(usual, spelling) {
		n.SetSpelling(spelling)
	}
	return n
}

// restOfTypeName reads the second word of DOUBLE PRECISION, or the rest of a.b.c.
func (p *parser) restOfTypeName(first string) string {
	if p.tok.Kind == syntax.Identifier {
		twoWords := first + " " + p.text(p.tok)
		if _, known := p.tables.TypeName(twoWords); known {
			p.next()
			return twoWords
		}
	}
	if !p.has(syntax.UserTypes) || p.tok.Kind != syntax.Dot {
		return first
	}
	parts := []string{first}
	for p.accept(syntax.Dot) {
		if !p.isFieldName(p.tok.Kind) {
			panic(p.missing(aName))
		}
		parts = append(parts, p.nameText())
		p.next()
	}
	return strings.Join(parts, ".")
}

// withTimeZone reads any zone words after TIME or TIMESTAMP, and returns the whole spelling.
func (p *parser) withTimeZone(keyword syntax.Token) string {
	zone := -1
	if p.peek(1).Kind != syntax.NO { // WITH NO SCHEMA BINDING ends a view
		zone = p.acceptAny([]syntax.Token{syntax.WITH, syntax.WITHOUT})
	}
	if zone >= 0 {
		p.expect(syntax.TIME, syntax.ZONE)
	}
	spellings := [...]string{"TIME", "TIME WITH TIME ZONE", "TIME WITHOUT TIME ZONE"}
	if keyword == syntax.TIMESTAMP {
		spellings = [...]string{"TIMESTAMP", "TIMESTAMP WITH TIME ZONE", "TIMESTAMP WITHOUT TIME ZONE"}
	}
	return spellings[zone+1]
}

// typeParams appends the one or two numbers in any parentheses at hand.
func (p *parser) typeParams(params []int) []int {
	if p.tok.Kind != syntax.LParen {
		return params
	}
	p.open(syntax.LParen)
	params = append(params, p.count())
	if p.accept(syntax.Comma) {
		params = append(params, p.count())
	}
	p.close(syntax.RParen)
	return params
}

// count reads a whole number that is syntax, not a value.
func (p *parser) count() int {
	if !p.at(syntax.Integer) {
		panic(p.unexpected(syntax.Integer))
	}
	count, err := strconv.ParseInt(p.text(p.tok), 10, 32)
	if err != nil {
		panic(p.errorAtToken(InvalidNumber, "the number is too large here: the limit is 2147483647"))
	}
	p.next()
	return int(count)
}

// intervalUnits reads DAY(3) TO SECOND and the like.
func (p *parser) intervalUnits(start uint32) *tree.Node {
	from := p.intervalUnit()
	return p.node(start, p.arena.NewIntervalType(tree.IntervalTypeFields{
		From: from, To: p.optional(syntax.TO, (*parser).intervalUnit),
	}))
}

func (p *parser) intervalUnit() *tree.Node {
	name := p.datePart(anIntervalUnit, syntax.IntervalUnits)
	start := p.take().Start
	var buffer [2]int
	params := p.typeParams(buffer[:0])
	n := p.node(start, p.arena.NewIntervalUnit(tree.IntervalUnitFields{Name: name}))
	n.SetInts(params)
	return n
}

// elementType reads <T>.
func (p *parser) elementType() *tree.Node {
	p.open(syntax.Less)
	n := p.dataType()
	p.closeAngle()
	return n
}

// structType reads the <…> after STRUCT.
func (p *parser) structType(start uint32) *tree.Node {
	mark := len(p.stack)
	if p.tok.Kind == syntax.LessGreater {
		p.next()
	} else {
		p.open(syntax.Less)
		p.pushUntil(syntax.Greater, (*parser).fieldType)
		p.closeAngle()
	}
	return p.gather(start, mark, p.arena.NewStructType(tree.StructTypeFields{Fields: p.items(mark)}))
}

func (p *parser) fieldType() *tree.Node {
	start := p.tok.Start
	var name *tree.Node
	switch next := p.peek(1).Kind; {
	case p.has(syntax.ColonFieldTypes):
		name = p.name()
		p.expect(syntax.Colon)
	case next.IsWord() && next != syntax.COLLATE || next == syntax.QuotedIdentifier:
		name = p.name()
	}
	return p.node(start, p.arena.NewFieldType(tree.FieldTypeFields{Name: name, Type: p.dataType()}))
}

// closeAngle reads the > of a type, which the lexer may have joined to the next token.
func (p *parser) closeAngle() {
	switch p.tok.Kind {
	case syntax.GreaterGreater:
		p.splitFirstByte(syntax.Greater)
	case syntax.GreaterEq:
		p.splitFirstByte(syntax.Eq)
	default:
		p.close(syntax.Greater)
		return
	}
	p.closed()
}
