// Package lexer cuts query text into tokens, for any dialect.
package lexer

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ionql/ionql/internal/syntax"
)

// Token is a stretch of the source.
type Token struct {
	Kind       syntax.Token
	Fault      Fault // why an Illegal token is none
	Escaped    bool  // a string or quoted name is more than the text between two quotes
	Start, End uint32
}

// Fault is what is wrong with an Illegal token.
type Fault uint8

// The faults.
const (
	StrayCharacter Fault = iota
	MalformedNumber
	UnclosedString
	UnclosedName
	UnclosedIon
	UnclosedComment
)

// Lexer reads the tokens of one text.
type Lexer struct {
	// Placeholders makes $name a name in every dialect.
	Placeholders bool

	tables *syntax.Tables
	src    string
	offset int
	// The end of the last token that digits can follow as a field, and of the last dot.
	operandEnd, dotEnd int
}

// New returns a lexer that starts at an offset of src, which is under 4 GiB.
func New(src string, offset int, tables *syntax.Tables) Lexer {
	return Lexer{tables: tables, src: src, offset: offset, operandEnd: -1, dotEnd: -1}
}

// The classes of a token's first byte.
const (
	other uint8 = iota
	space
	letter
	digit
	lone // punctuation that starts no longer token
)

var (
	classes    [256]uint8
	loneTokens [256]syntax.Token
	inWord     [256]bool
)

func init() {
	for c := range utf8.RuneSelf {
		switch {
		case strings.ContainsRune(" \t\n\r\f\v", rune(c)):
			classes[c] = space
		case c == '_' || unicode.IsLetter(rune(c)):
			classes[c], inWord[c] = letter, true
		case unicode.IsDigit(rune(c)):
			classes[c], inWord[c] = digit, true
		}
	}
	for _, token := range []syntax.Token{
		syntax.LParen, syntax.LBracket, syntax.LBrace, syntax.RBrace, syntax.Comma, syntax.Semicolon, syntax.Colon,
		syntax.Question, syntax.AtSign, syntax.Plus, syntax.Star, syntax.Percent, syntax.Caret, syntax.Ampersand,
	} {
		c := token.String()[0]
		classes[c], loneTokens[c] = lone, token
	}
}

// Next returns the next token, comments included, and at the end EOF for ever.
func (l *Lexer) Next() Token {
	src, i := l.src, l.offset
	for ; i < len(src); i++ {
		switch c := src[i]; classes[c] {
		case space:
		case letter:
			return l.word(i)
		case lone:
			return l.token(loneTokens[c], i, i+1)
		case digit:
			return l.number(i)
		default:
			if c < utf8.RuneSelf {
				return l.symbol(i)
			}
			r, size := utf8.DecodeRuneInString(src[i:])
			if l.tables.StartsName(r) {
				return l.word(i)
			}
			if !IsSpace(r) {
				return l.illegal(StrayCharacter, i, i+size)
			}
			i += size - 1
		}
	}
	return l.token(syntax.EOF, len(src), len(src))
}

// IsSpace reports whether a character parts tokens. Text pasted from a web page
// or a word processor brings no-break and zero-width spaces.
func IsSpace(r rune) bool { return unicode.IsSpace(r) || r == '\uFEFF' || r == '\u200B' }

func (l *Lexer) token(kind syntax.Token, start, end int) Token {
	l.offset = end
	return Token{Kind: kind, Start: uint32(start), End: uint32(end)}
}

func (l *Lexer) illegal(fault Fault, start, end int) Token {
	token := l.token(syntax.Illegal, start, end)
	token.Fault = fault
	return token
}

// byteAt returns 0 past the end.
func (l *Lexer) byteAt(i int) byte {
	if i < len(l.src) {
		return l.src[i]
	}
	return 0
}

func (l *Lexer) word(start int) Token {
	src, end := l.src, start
	for end < len(src) && inWord[src[end]] {
		end++
	}
	if end < len(src) && classes[src[end]] == other {
		switch c := src[end]; {
		case c == '$' || c >= utf8.RuneSelf:
			end = l.nameEnd(end)
		case (c == '\'' || c == '"') && l.tables.Has(syntax.PrefixedStrings) && isStringPrefix(src[start:end]):
			return l.prefixedString(start, end)
		}
	}
	kind := syntax.Lookup(src[start:end])
	if !l.tables.Reserves(kind) || start == l.dotEnd {
		l.operandEnd = end
	}
	return l.token(kind, start, end)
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

// symbol reads a token that starts with ASCII punctuation, which may be longer
// than one byte.
func (l *Lexer) symbol(i int) Token {
	switch c, next := l.src[i], l.byteAt(i+1); c {
	case ')':
		l.operandEnd = i + 1
		return l.token(syntax.RParen, i, i+1)
	case ']':
		l.operandEnd = i + 1
		return l.token(syntax.RBracket, i, i+1)
	case '\'', '"', '`':
		return l.quoted(i)
	case '.':
		if classes[next] == digit && (i != l.operandEnd || !l.tables.Has(syntax.KeywordsAfterDot)) {
			return l.number(i)
		}
		l.dotEnd = i + 1
		return l.token(syntax.Dot, i, i+1)
	case '-':
		if next == '-' {
			return l.lineComment(i)
		}
		return l.token(syntax.Minus, i, i+1)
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
	return l.illegal(StrayCharacter, i, i+1)
}

func (l *Lexer) operator(i int, c, next byte) Token {
	for _, kind := range operators[c] {
		if text := kind.String(); len(text) == 1 || text[1] == next {
			return l.token(kind, i, i+len(text))
		}
	}
	return l.illegal(StrayCharacter, i, i+1)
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
	case l.tables.Has(syntax.DollarStartsName), l.Placeholders && end > start+1:
		return l.token(syntax.Identifier, start, end)
	case l.tables.Has(syntax.DollarParameters) && (end > start+1 || l.byteAt(end) == '`'):
		// The name is a token of its own, as after @.
		return l.token(syntax.Dollar, start, start+1)
	}
	return l.illegal(StrayCharacter, start, start+1)
}

func (l *Lexer) slash(i int, next byte) Token {
	switch {
	case next == '*':
		return l.blockComment(i)
	case next == '/' && l.tables.Has(syntax.SlashComments):
		return l.lineComment(i)
	}
	return l.token(syntax.Slash, i, i+1)
}

func (l *Lexer) lineComment(start int) Token {
	return l.token(syntax.Comment, start, lineEnd(l.src, start))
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
				return l.token(syntax.Comment, start, i+2)
			}
			i++
		case pair == "/*" && l.tables.Has(syntax.NestedComments):
			depth++
			i++
		}
	}
	return l.illegal(UnclosedComment, start, len(l.src))
}
