package parser

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/internal/syntax/lexer"
)

const (
	endOfStatement = "the end of the statement"
	// shortSet is the most alternatives that an error lists.
	shortSet = 6
)

// unexpected returns the error for the current token, where one of some tokens
// is required or, with none given, the statement or a clause could end.
func (p *parser) unexpected(required ...syntax.Token) *Error {
	var expected []string
	for _, kind := range required {
		expected = append(expected, describe(kind))
	}
	err := p.complain(expected, true)
	if len(required) == 0 || len(p.brackets) == 0 || err.Code != UnexpectedToken && err.Code != UnexpectedEnd {
		return err
	}
	opening := p.brackets[len(p.brackets)-1]
	if closers[opening.Kind] != required[0] {
		return err
	}
	err.Opening = p.span(opening.Start, opening.End)
	if err.Code == UnexpectedEnd {
		err.Code, err.Span = UnclosedBracket, err.Opening
		err.Message = fmt.Sprintf("this %s is never closed: expected %s before %s", describe(opening.Kind), expected[0], endOfStatement)
		return err
	}
	if p.tok.Kind == syntax.Comma {
		return err
	}
	return err.orHint(fmt.Sprintf("the %s at %v is still open", describe(opening.Kind), err.Opening.Start))
}

var closers = map[syntax.Token]syntax.Token{
	syntax.LParen: syntax.RParen, syntax.LBracket: syntax.RBracket, syntax.LBrace: syntax.RBrace,
	syntax.LessLess: syntax.GreaterGreater, syntax.Less: syntax.Greater, syntax.CASE: syntax.END,
}

// missing returns the error for the current token, where a member of a group is required.
func (p *parser) missing(g group) *Error {
	p.allow(g)
	if p.tables.Reserves(p.tok.Kind) && p.meansName(g) {
		return p.reservedWord()
	}
	switch {
	case g != anExpression:
	case p.expectsGroup(aStatement, p.here()):
		g = aStatement
	case p.expectsGroup(aTable, p.here()):
		g = aTable
	}
	return p.complain([]string{groupNames[g]}, false)
}

// complain builds the error for the current token. With alternatives, it also
// lists what else the grammar would have taken.
func (p *parser) complain(expected []string, alternatives bool) *Error {
	if err := p.placeholderError(); err != nil {
		return err
	}
	if p.tok.Kind == syntax.Illegal {
		return p.illegalToken()
	}
	if alternatives {
		expected = p.appendAlternatives(expected)
	}
	err := p.errorAtToken(UnexpectedToken, "")
	if p.atEnd() {
		// Point just after the last token, not at blank lines below it.
		err.Code = UnexpectedEnd
		if p.tok.Kind == syntax.EOF && p.serial > p.first {
			err.Span = p.span(p.prevEnd, p.prevEnd)
		}
	}
	err.Found, err.Expected = p.describeFound(), expected
	err.Message = fmt.Sprintf("expected %s, found %s", either(expected), err.Found)
	return err.withHint(p.hint())
}

func (p *parser) atEnd() bool { return p.tok.Kind == syntax.EOF || p.tok.Kind == syntax.Semicolon }

// likeliest orders the tokens that an error lists before any others.
var likeliest = []syntax.Token{
	syntax.Comma, syntax.FROM, syntax.ON, syntax.SET, syntax.WHERE, syntax.WHEN, syntax.ELSE, syntax.GROUP, syntax.ORDER,
	syntax.LIMIT, syntax.AS, syntax.ASC, syntax.DESC,
}

// rare tokens would crowd out the useful ones.
var rare = []syntax.Token{syntax.IGNORE, syntax.RESPECT, syntax.MATCH, syntax.EOF}

func (p *parser) appendAlternatives(expected []string) []string {
	here, room := p.here(), shortSet
	mayEnd := p.expects(syntax.EOF, here)
	add := func(wanted bool, words string) {
		// Within a clause that a service lacks, its keywords are all that can follow.
		if wanted && !slices.Contains(expected, words) && (!mayEnd || !p.isLacked(words)) {
			expected = append(expected, words)
		}
	}
	// Punctuation that fits nowhere is most often a wrong operator.
	add(!p.tok.Kind.IsWord() && !isAtom(p.tok.Kind) && !isCloser(p.tok.Kind) && !p.atEnd() && p.expectsGroup(anOperator, here),
		groupNames[anOperator])
	for _, kind := range likeliest {
		add(p.expects(kind, here), describe(kind))
	}
	for g := range groupCount {
		add(g != aSetOperator && p.expectsGroup(g, here), groupNames[g])
	}
	for kind := range syntax.Token(syntax.TokenCount) {
		add(p.expects(kind, here) && !slices.Contains(rare, kind), describe(kind))
	}
	for _, word := range p.expectedContextual(here) {
		add(true, word)
	}
	if mayEnd {
		room--
	}
	expected = expected[:min(len(expected), room)]
	add(mayEnd, endOfStatement)
	return expected
}

// isLacked reports whether some words start with a keyword that the parser reads, but a service refuses.
func (p *parser) isLacked(words string) bool {
	first, _, _ := strings.Cut(words, " ")
	return strings.Trim(first, "ABCDEFGHIJKLMNOPQRSTUVWXYZ_") == "" && p.tables.LacksKeyword(first)
}

func either(alternatives []string) string {
	if last := len(alternatives) - 1; last > 0 {
		return strings.Join(alternatives[:last], ", ") + " or " + alternatives[last]
	}
	return strings.Join(alternatives, "")
}

// describe names a kind of token in plain words.
func describe(kind syntax.Token) string {
	switch {
	case kind == syntax.GROUP || kind == syntax.ORDER:
		return kind.String() + " BY"
	case kind.IsKeyword():
		return kind.String()
	case kind == syntax.String:
		return "a string"
	case kind == syntax.Integer:
		return "a whole number"
	case kind == syntax.Comma:
		return "a comma"
	}
	return strconv.Quote(kind.String())
}

func (p *parser) describeFound() string {
	text := excerpt(p.text(p.tok))
	switch kind := p.tok.Kind; {
	case p.atEnd():
		return endOfStatement
	case p.tables.Reserves(kind):
		return kind.String()
	case p.isName(kind):
		return "the name " + text
	case kind == syntax.String || kind == syntax.Bytes:
		return "the string " + text
	case kind == syntax.IonLiteral:
		return "the Ion value " + text
	case kind >= syntax.Integer && kind <= syntax.SuffixedFloat:
		return "the number " + text
	case kind == syntax.Comma:
		return "a comma"
	}
	return strconv.Quote(text)
}

// excerpt makes source text short, and safe to show on one line.
func excerpt(text string) string {
	const most = 32
	var out strings.Builder
	for i, r := range text {
		if i >= most {
			return out.String() + "…"
		}
		if strconv.IsPrint(r) {
			out.WriteRune(r)
		} else {
			out.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		}
	}
	return out.String()
}

func (p *parser) illegalToken() *Error {
	text := p.text(p.tok)
	opening := func(code Code, what string, width int) *Error {
		return p.errorAtOffsets(code, p.tok.Start, p.tok.Start+uint32(width), "this "+what+" is never closed")
	}
	switch p.tok.Detail {
	case lexer.UnclosedString:
		return opening(UnclosedQuote, "string", 1).withHint(p.stringHint())
	case lexer.UnclosedName:
		return opening(UnclosedQuote, "quoted name", 1).withHint("end it with " + text[:1])
	case lexer.UnclosedIon:
		return opening(UnclosedQuote, "Ion literal", 1).withHint("end it with a backtick, after closing any Ion string inside it")
	case lexer.UnclosedComment:
		return opening(UnclosedComment, "comment", 2).withHint("end it with */")
	case lexer.MalformedNumber:
		return p.errorAtToken(InvalidNumber, excerpt(text)+" is not a number").withHint(p.numberHint(text))
	case lexer.StrayCharacter, lexer.Escaped:
	}
	r, _ := utf8.DecodeRuneInString(text)
	err := p.errorAtToken(InvalidCharacter, fmt.Sprintf("unexpected character %s (%U)", excerpt(text), r))
	return err.withHint(p.characterHint(r))
}

func (p *parser) reservedWord() *Error {
	message := fmt.Sprintf("%s is a reserved word and needs quotes to be a name: write %s", p.tok.Kind, p.quoteName(p.text(p.tok)))
	err := p.errorAtToken(ReservedWord, message)
	err.Found, err.Expected = p.tok.Kind.String(), []string{groupNames[aName]}
	return err
}

// meansName reports whether the reserved word at hand, in place of a member of
// a group, was likely meant as a name and is not the start of the next clause.
func (p *parser) meansName(g group) bool {
	next := p.peek(1).Kind
	switch g {
	case aField:
		return p.tok.Start == p.prevEnd
	case aName, aVariable, aTable, anExpression:
		switch next {
		case syntax.Comma, syntax.Dot, syntax.RParen, syntax.FROM, syntax.AS, syntax.WHERE, syntax.Colon, syntax.RBracket:
			return true
		case syntax.LBracket:
			if p.peek(1).Start == p.tok.End {
				return true
			}
		case syntax.EOF, syntax.Semicolon:
			return g != anExpression || p.expectsGroup(aTable, p.here()) || !isClauseKeyword(p.tok.Kind)
		}
		isOperator := p.tables.Infix(next).Level > 0 && !p.startsExpression(1) && next != syntax.Star
		return isOperator || g == aName && !isClauseKeyword(p.tok.Kind)
	default:
		return false
	}
}

func (p *parser) quoteName(name string) string {
	if p.has(syntax.DoubleQuotedNames) {
		return `"` + name + `"`
	}
	return "`" + name + "`"
}

func (p *parser) unknownType() *Error {
	if p.tables.Reserves(p.tok.Kind) {
		return p.missing(aType)
	}
	err := p.errorAtToken(UnknownType, fmt.Sprintf("%s is not a type in %s", excerpt(p.text(p.tok)), p.tables.Title))
	err.Found, err.Expected = p.describeFound(), []string{groupNames[aType]}
	if p.behind(1).Kind == syntax.IS || p.behind(2).Kind == syntax.IS {
		return err.withHint(p.hint()).orHint("IS tests a type, NULL or MISSING; compare values with =")
	}
	return err.withHint(p.hint())
}
