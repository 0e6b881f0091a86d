// Package lexer cuts query text into tokens, for any dialect.
package lexer

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ionql/ionql/internal/syntax"
)

// Token is a stretch of the source. With four fields, it travels in registers.
type Token struct {
	Kind       syntax.Token
	Detail     Detail
	Start, End uint32
}

// Detail says more about a token: that it has escapes, or why it is Illegal.
type Detail uint8

// The details.
const (
	// Escaped marks a string or quoted name that is more than the text between two quotes.
	Escaped Detail = iota + 1

	StrayCharacter
	MalformedNumber
	UnclosedString
	UnclosedName
	UnclosedIon
	UnclosedComment
)

// Lexer reads the tokens of one text.
type Lexer struct {
	// placeholders makes $name a name in every dialect.
	placeholders bool

	tables *syntax.Tables
	src    string
	offset int
}

// New returns a lexer that starts at an offset of src, which is under 4 GiB.
func New(src string, offset int, tables *syntax.Tables) Lexer {
	return Lexer{tables: tables, src: src, offset: offset}
}

// Reset starts over with another text.
func (l *Lexer) Reset(src string, tables *syntax.Tables, placeholders bool) {
	l.src, l.offset, l.placeholders = src, 0, placeholders
	if l.tables != tables { // spares the collector a write barrier
		l.tables = tables
	}
}

// The classes of a token's first byte. Punctuation that starts no longer token
// has itself for its class.
const (
	other  = syntax.Illegal
	space  = syntax.EOF
	letter = syntax.Identifier
	digit  = syntax.Integer
	quote  = syntax.String
)

var classes = func() (classes [256]syntax.Token) {
	for c := range classes {
		switch {
		case strings.IndexByte(" \t\n\r\f\v", byte(c)) >= 0:
			classes[c] = space
		case strings.IndexByte("'\"`", byte(c)) >= 0:
			classes[c] = quote
		case '0' <= c && c <= '9':
			classes[c] = digit
		case syntax.LetterCode(byte(c)) != 0:
			classes[c] = letter
		default:
			classes[c] = other
		}
	}
	for _, token := range []syntax.Token{
		syntax.LParen, syntax.RParen, syntax.LBracket, syntax.RBracket, syntax.LBrace, syntax.RBrace, syntax.Comma,
		syntax.Semicolon, syntax.Colon, syntax.Question, syntax.AtSign, syntax.Plus, syntax.Star, syntax.Percent,
		syntax.Caret, syntax.Ampersand,
	} {
		classes[token.String()[0]] = token
	}
	return classes
}()

// Next returns the next token, comments included, and at the end EOF for ever.
func (l *Lexer) Next() Token {
	var one [1]Token
	if l.Fill(one[:]) == 0 {
		return l.EOF()
	}
	return one[0]
}

// EOF returns the token that ends the text.
func (l *Lexer) EOF() Token { return span(syntax.EOF, len(l.src), len(l.src)) }

// Fill reads tokens, comments included, and returns how many. That is fewer
// than there is room for only at the end of the text.
func (l *Lexer) Fill(tokens []Token) int {
	src, i := l.src, l.offset
	for count := 0; count < len(tokens); count++ {
		var class syntax.Token
		for ; ; i++ {
			if uint(i) >= uint(len(src)) {
				l.offset = i
				return count
			}
			if class = classes[src[i]]; class != space {
				break
			}
		}
		token := &tokens[count]
		switch {
		case class >= syntax.LParen:
			*token = span(class, i, i+1)
			i++
			continue
		case class == letter:
			key, end := syntax.WordKey(src, i)
			if uint(end) < uint(len(src)) && extendsWord[src[end]] {
				*token = l.extendedWord(i, end)
				break
			}
			*token = span(syntax.Identifier, i, end)
			if key.MayBeKeyword() {
				token.Kind = key.Keyword(src[i:end])
			}
			i = end
			continue
		case class == quote:
			*token = l.quoted(i)
		case class == digit:
			*token = l.number(i)
		default:
			if *token = l.symbol(i); token.Kind == space {
				count--
			}
		}
		i = int(token.End)
	}
	l.offset = i
	return len(tokens)
}

// IsSpace reports whether a character parts tokens. Text pasted from a web page
// or a word processor brings no-break and zero-width spaces.
func IsSpace(r rune) bool { return unicode.IsSpace(r) || r == '\uFEFF' || r == '\u200B' }

func span(kind syntax.Token, start, end int) Token {
	return Token{Kind: kind, Start: uint32(start), End: uint32(end)}
}

func illegal(fault Detail, start, end int) Token {
	return Token{syntax.Illegal, fault, uint32(start), uint32(end)}
}

// byteAt returns 0 past the end.
func (l *Lexer) byteAt(i int) byte {
	if i < len(l.src) {
		return l.src[i]
	}
	return 0
}

// extendsWord holds the bytes that may join the ASCII word before them.
var extendsWord = func() (extends [256]bool) {
	for c := range extends {
		extends[c] = c == '$' || c == '\'' || c == '"' || c >= utf8.RuneSelf
	}
	return extends
}()

// extendedWord reads a word that may go on beyond ASCII letters and digits, or
// be the prefix of a string.
func (l *Lexer) extendedWord(start, end int) Token {
	if c := l.src[end]; (c == '\'' || c == '"') && l.isStringPrefix(l.src[start:end]) {
		return l.prefixedString(start, end)
	}
	end = l.nameEnd(end)
	return span(syntax.Lookup(l.src[start:end]), start, end)
}

// nameEnd returns where the characters of a name stop, from offset on.
func (l *Lexer) nameEnd(offset int) int {
	for i, r := range l.src[offset:] {
		if !l.tables.ContinuesName(r) {
			return offset + i
		}
	}
	return len(l.src)
}

// symbol reads a token that its first byte does not settle. For a wide space
// it returns a token of the kind space.
func (l *Lexer) symbol(i int) Token {
	switch c, next := l.src[i], l.byteAt(i+1); c {
	case '.':
		if classes[next] == digit && (!l.tables.Has(syntax.KeywordsAfterDot) || !l.endsOperand(i)) {
			return l.number(i)
		}
		return span(syntax.Dot, i, i+1)
	case '-':
		if next == '-' {
			return l.lineComment(i)
		}
		if next == '>' && l.tables.Has(syntax.Lambdas) {
			return span(syntax.Arrow, i, i+2)
		}
		return span(syntax.Minus, i, i+1)
	case '/':
		return l.slash(i, next)
	case '#':
		if l.tables.Has(syntax.HashComments) {
			return l.lineComment(i)
		}
	case '$':
		return l.dollar(i)
	case '=', '<', '>', '!', '~', '|':
		return l.operator(i, c, next)
	}
	switch r, size := utf8.DecodeRuneInString(l.src[i:]); {
	case l.tables.StartsName(r):
		return l.extendedWord(i, i)
	case IsSpace(r):
		return span(space, i, i+size)
	default:
		return illegal(StrayCharacter, i, i+size)
	}
}

// endsOperand reports whether the text before offset ends in what can have a
// field, so that .1 after it is a step and not a number.
func (l *Lexer) endsOperand(offset int) bool {
	start := offset
	for start > 0 && syntax.LetterCode(l.src[start-1]) != 0 {
		start--
	}
	if start == offset {
		return offset > 0 && strings.IndexByte(")]`", l.src[offset-1]) >= 0
	}
	return start > 0 && l.src[start-1] == '.' || !l.tables.Reserves(syntax.Lookup(l.src[start:offset]))
}

func (l *Lexer) operator(i int, c, next byte) Token {
	switch {
	case next != '>':
	case c == '=' && l.tables.Has(syntax.NamedArguments):
		return span(syntax.FatArrow, i, i+2)
	case c == '|' && l.tables.Has(syntax.Pipes):
		return span(syntax.PipeArrow, i, i+2)
	}
	for _, kind := range operators[c] {
		if text := kind.String(); len(text) == 1 || text[1] == next {
			return span(kind, i, i+len(text))
		}
	}
	return illegal(StrayCharacter, i, i+1)
}

// operators lists the tokens that start with a byte, the longer ones first.
var operators = [utf8.RuneSelf][]syntax.Token{
	'=': {syntax.EqEq, syntax.Eq},
	'<': {syntax.LessLess, syntax.LessEq, syntax.LessGreater, syntax.Less},
	'>': {syntax.GreaterGreater, syntax.GreaterEq, syntax.Greater},
	'!': {syntax.BangEq, syntax.Bang},
	'~': {syntax.TildeEq, syntax.Tilde},
	'|': {syntax.Concat, syntax.Pipe},
}

func (l *Lexer) dollar(start int) Token {
	end := l.nameEnd(start + 1)
	switch {
	case l.tables.Has(syntax.DollarStartsName), l.placeholders && end > start+1:
		return span(syntax.Identifier, start, end)
	case l.tables.Has(syntax.DollarParameters) && (end > start+1 || l.byteAt(end) == '`'):
		// The name is a token of its own, as after @.
		return span(syntax.Dollar, start, start+1)
	}
	return illegal(StrayCharacter, start, start+1)
}

func (l *Lexer) slash(i int, next byte) Token {
	switch {
	case next == '*':
		return l.blockComment(i)
	case next == '/' && l.tables.Has(syntax.SlashComments):
		return l.lineComment(i)
	}
	return span(syntax.Slash, i, i+1)
}

func (l *Lexer) lineComment(start int) Token {
	return span(syntax.Comment, start, lineEnd(l.src, start))
}

func lineEnd(src string, from int) int {
	if length := strings.IndexAny(src[from:], "\r\n"); length >= 0 {
		return from + length
	}
	return len(src)
}

func (l *Lexer) blockComment(start int) Token {
	depth := 1
	for i := start + 2; i+1 < len(l.src); i++ {
		switch pair := l.src[i : i+2]; {
		case pair == "*/":
			if depth--; depth == 0 {
				return span(syntax.Comment, start, i+2)
			}
			i++
		case pair == "/*" && l.tables.Has(syntax.NestedComments):
			depth++
			i++
		}
	}
	return illegal(UnclosedComment, start, len(l.src))
}
