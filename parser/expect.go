package parser

import (
	"strings"
	"unicode/utf8"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/internal/syntax/lexer"
	"github.com/ionql/ionql/internal/tree"
	"github.com/ionql/ionql/internal/tree/bridge"
)

// Slot is the sort of name that may stand at a cursor. Later releases may add more.
type Slot uint8

// The slots.
const (
	NoSlot    Slot = iota // no name
	ExprSlot              // a variable or a column
	TableSlot             // a table, or in some dialects any expression
	FieldSlot             // a field of the value before the dot
	TypeSlot              // a type; these are among the keywords
	NameSlot              // a new name, such as an alias
)

// String returns "none", "expression", "table", "field", "type" or "name".
func (s Slot) String() string {
	names := [...]string{"none", "expression", "table", "field", "type", "name"}
	if int(s) >= len(names) {
		return names[NoSlot]
	}
	return names[s]
}

// Expectation is what the grammar allows at a cursor.
type Expectation struct {
	// Prefix is the part of a word before the cursor, which a completion
	// replaces. Between words it is empty, at the cursor.
	Prefix ast.Span
	// Keywords are the keywords that may start at Prefix, in upper case and
	// sorted, whether or not they begin with its text.
	Keywords []string
	// Slot is the sort of name that may start there.
	Slot Slot
	// Hint says in plain words what belongs there.
	Hint string
	// Statement is the partial tree of the statement around the cursor, with a
	// name standing at the cursor. It is nil when Slot needs no scope.
	Statement ast.Statement
	// Cursor is that name within Statement: an [*ast.ID] or an [*ast.FieldStep],
	// or an [*ast.Bad] that covers it. It is nil if recovery dropped it.
	Cursor ast.Node
}

// Expect says what may stand at a byte offset of a script, which need not be
// valid. An offset outside the text counts as its nearer end. Within a string,
// a number or a comment nothing is expected.
func Expect(src string, offset int, opts ...Option) Expectation {
	var p parser
	if p.apply(opts); p.tables == nil {
		return Expectation{}
	}
	offset = max(0, min(offset, len(src)))
	for offset > 0 && offset < len(src) && !utf8.RuneStart(src[offset]) {
		offset--
	}
	from, word, inside := p.locate(src, offset)
	start := tree.FileStart.Advance(src[:from])
	text := src[from:p.statementEnd(src, offset)]
	word.Start, word.End = word.Start-uint32(from), word.End-uint32(from)

	wordStart := start.Advance(text[:word.Start])
	e := Expectation{Prefix: ast.Span{
		Start: ast.Position(wordStart), End: ast.Position(wordStart.Advance(text[word.Start : offset-from])),
	}}
	if inside != "" || p.rulesOut(text) {
		e.Hint = inside
		return e
	}
	p.expectAtEnd(&e, text[:word.Start], start)
	if e.Slot == ExprSlot || e.Slot == TableSlot || e.Slot == FieldSlot {
		p.caret = &caret{word: word}
		root, _ := p.attempt(text, start, (*parser).statement, recoveringPass)
		e.Statement = bridge.WrapStatement(root)
		e.Cursor = bridge.Wrap(nodeAt(root, word))
	}
	return e
}

// locate finds where the statement around an offset starts, and the word that
// is being typed there, which may be empty. Within another token, it names that.
func (c *config) locate(src string, offset int) (from int, word lexer.Token, inside string) {
	word = lexer.Token{Start: uint32(offset), End: uint32(offset)}
	for tokens := c.newLexer(src); ; {
		token := tokens.Next()
		start, end := int(token.Start), int(token.End)
		// A line comment and an unclosed token take in what is typed at their end.
		open := token.Kind == syntax.Illegal || token.Kind == syntax.Comment && !strings.HasPrefix(src[start:], "/*")
		switch {
		case start >= offset:
			return from, word, ""
		case token.Kind == syntax.Semicolon:
			from = end
		case end < offset:
		case token.Kind.IsWord(), token.Kind == syntax.QuotedIdentifier && end > offset:
			return from, token, ""
		case token.Kind == syntax.Illegal && token.Detail == lexer.UnclosedName:
			return from, lexer.Token{Start: token.Start, End: uint32(offset)}, ""
		case token.Kind == syntax.Comment && (open || end > offset):
			return from, word, "the text of a comment"
		case open || end > offset:
			return from, word, "the rest of this token"
		}
	}
}

var slotGroups = []struct {
	group group
	slot  Slot
}{
	{aField, FieldSlot}, {aType, TypeSlot}, {aTable, TableSlot}, {anExpression, ExprSlot}, {aVariable, ExprSlot},
	{aStatement, ExprSlot}, {aName, NameSlot},
}

// expectAtEnd parses the text before the cursor and reads off what the grammar
// expected at its end.
func (p *parser) expectAtEnd(e *Expectation, before string, start tree.Position) {
	p.caret = &caret{stopAtEnd: true}
	_, _ = p.attempt(before, start, (*parser).statement, recoveringPass) // it may well fail
	if !p.caret.sawEnd {
		return
	}
	end := place{p.filled, p.filled}
	e.Keywords = p.expectedKeywords(end)
	for _, candidate := range slotGroups {
		if p.expectsGroup(candidate.group, end) {
			e.Slot = candidate.slot
			break
		}
	}
	for g := range anOperator {
		if p.expectsGroup(g, end) {
			e.Hint = slotHints[g]
			return
		}
	}
	p.serial = end.from
	e.Hint = either(p.appendAlternatives(nil))
}

var slotHints = [groupCount]string{
	aStatement:     "a statement, such as a query, or an expression",
	aTable:         "a table or a query in parentheses",
	aField:         "a field of the value before the dot",
	aType:          "a type",
	aDatePart:      "a date part, such as YEAR or DAY",
	anIntervalUnit: "a unit of time, such as DAY",
	aGraphPattern:  "a graph pattern: a (node) or an -[edge]->",
	anExpression:   "an expression: a column, a literal, a function call or an operator",
	aQuery:         "a query",
	aVariable:      "the name of a variable or a column",
	aName:          "a name of your choice",
}

// caret changes the tokens of a parse for completion.
type caret struct {
	// With stopAtEnd, the parse stops where it would report an error at the end of
	// the text, so that recovery adds no expectations there.
	stopAtEnd bool
	sawEnd    bool
	// Otherwise, word becomes a name, even if it is empty or a keyword.
	word   lexer.Token
	placed bool
}

// fillWithCaret is the lexer's Fill with the caret's word put in.
func (p *parser) fillWithCaret(tokens []lexer.Token) int {
	c := p.caret
	for i := range tokens {
		tokens[i] = p.lexer.Next()
		switch {
		case !c.stopAtEnd && !c.placed && tokens[i].Start >= c.word.Start:
			c.placed = true
			p.lexer = lexer.New(p.src, int(c.word.End), p.tables)
			tokens[i] = lexer.Token{Kind: syntax.Identifier, Start: c.word.Start, End: c.word.End}
		case tokens[i].Kind == syntax.EOF:
			c.sawEnd = true
			return i
		}
	}
	return len(tokens)
}

// atCaretStop reports whether a parse for completion has reached its cursor.
func (p *parser) atCaretStop() bool {
	return p.caret != nil && p.caret.stopAtEnd && p.tok.Kind == syntax.EOF
}

// nameOrCaretAt reports whether a name stands so many tokens ahead, or may yet be typed there.
func (p *parser) nameOrCaretAt(ahead uint32) bool {
	kind := p.peek(ahead).Kind
	return p.isName(kind) || kind == syntax.EOF && p.caret != nil && p.caret.stopAtEnd
}

// nodeAt returns the reference or the Bad node that covers a word.
func nodeAt(n *tree.Node, word lexer.Token) *tree.Node {
	if n == nil {
		return nil
	}
	start, end, _ := n.Offsets()
	if word.Start < start || end < word.End {
		return nil
	}
	if kind := n.Kind(); kind == tree.Bad || (kind == tree.ID || kind == tree.FieldStep) && end == word.End {
		return n
	}
	for _, child := range n.Children() {
		if found := nodeAt(child, word); found != nil {
			return found
		}
	}
	return nil
}
