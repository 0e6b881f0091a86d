package lexer

import (
	"strings"

	"github.com/ionql/ionql/internal/syntax"
)

// quoted reads what starts with a quote of any sort.
func (l *Lexer) quoted(start int) Token {
	switch mark := l.src[start]; {
	case mark == '`' && l.tables.Has(syntax.IonLiterals):
		return l.ionLiteral(start)
	case mark == '`' && !l.tables.Has(syntax.BacktickNames):
		return illegal(StrayCharacter, start, start+1)
	case mark == '`', mark == '"' && l.tables.Has(syntax.DoubleQuotedNames):
		return l.delimited(syntax.QuotedIdentifier, start, start)
	case l.tables.Has(syntax.BlobStrings) && strings.HasPrefix(l.src[start+1:], `\x`):
		return l.delimited(syntax.Bytes, start, start)
	}
	return l.delimited(syntax.String, start, start)
}

func (l *Lexer) isStringPrefix(word string) bool {
	if !l.tables.Has(syntax.PrefixedStrings) {
		return word == "E" && l.tables.Has(syntax.QuotesDoubleToo)
	}
	switch strings.ToLower(word) {
	case "r", "b", "rb", "br":
		return true
	}
	return false
}

func (l *Lexer) prefixedString(start, quote int) Token {
	kind := syntax.String
	if strings.ContainsAny(l.src[start:quote], "bB") {
		kind = syntax.Bytes
	}
	return l.delimited(kind, start, quote)
}

// delimited reads a token whose opening quote is at open.
func (l *Lexer) delimited(kind syntax.Token, start, open int) Token {
	var end int
	var escaped, closed bool
	if l.tables.Escapes == syntax.DoubledQuotes {
		end, escaped, closed = doubledEnd(l.src, open)
	} else {
		end, escaped, closed = l.backslashedEnd(open)
	}
	switch {
	case closed && (escaped || open > start):
		return Token{kind, Escaped, uint32(start), uint32(end)}
	case closed:
		return span(kind, start, end)
	case kind == syntax.QuotedIdentifier:
		return illegal(UnclosedName, start, end)
	}
	return illegal(UnclosedString, start, end)
}

func doubledEnd(src string, open int) (end int, escaped, closed bool) {
	quote := src[open]
	for end = open + 1; ; end++ {
		length := strings.IndexByte(src[end:], quote)
		if length < 0 {
			return len(src), escaped, false
		}
		if end += length + 1; end == len(src) || src[end] != quote {
			return end, escaped, true
		}
		escaped = true
	}
}

func (l *Lexer) backslashedEnd(open int) (end int, escaped, closed bool) {
	delimiter := delimiterAt(l.src[open:], l.tables)
	triple := len(delimiter) > 1
	oneLine := !triple && l.tables.Has(syntax.PrefixedStrings) || delimiter == "`" && l.tables.Has(syntax.OneLineNames)
	for i := open + len(delimiter); i < len(l.src); i++ {
		switch c := l.src[i]; {
		case c == '\\':
			escaped = true
			if i++; strings.HasPrefix(l.src[min(i, len(l.src)):], "\r\n") {
				i++
			}
		case c == delimiter[0] && c != '`' && l.byteAt(i+1) == c && l.tables.Has(syntax.QuotesDoubleToo):
			escaped = true
			i++
		case c == delimiter[0] && strings.HasPrefix(l.src[i:], delimiter):
			return i + len(delimiter), escaped || triple, true
		case oneLine && (c == '\n' || c == '\r'):
			return i, escaped, false
		}
	}
	return len(l.src), escaped, false
}

// delimiterAt returns the one or three quotes that open text.
func delimiterAt(text string, tables *syntax.Tables) string {
	if tables.Has(syntax.PrefixedStrings) && (strings.HasPrefix(text, `"""`) || strings.HasPrefix(text, `'''`)) {
		return text[:3]
	}
	return text[:1]
}

// ionLiteral reads up to the closing backtick, which is none inside an Ion
// string, symbol or comment. The parser checks the Ion itself.
func (l *Lexer) ionLiteral(start int) Token {
	src, inLob := l.src, false
	for i := start + 1; i < len(src); {
		if !ionMarks[src[i]] {
			i++
			continue
		}
		switch rest := src[i:]; rest[0] {
		case '`':
			return span(syntax.IonLiteral, start, i+1)
		case '"', '\'':
			i += ionQuotedLength(rest)
		case '{', '}':
			// Base64 can hold two slashes, which start no comment there.
			inLob = rest[0] == '{' && (inLob || strings.HasPrefix(rest, "{{"))
			i++
		case '/':
			switch {
			case !inLob && strings.HasPrefix(rest, "//"):
				i = lineEnd(src, i)
			case !inLob && strings.HasPrefix(rest, "/*"):
				_, after, _ := strings.Cut(rest[2:], "*/")
				i = len(src) - len(after)
			default:
				i++
			}
		}
	}
	return illegal(UnclosedIon, start, len(src))
}

var ionMarks = [256]bool{'`': true, '"': true, '\'': true, '{': true, '}': true, '/': true}

func ionQuotedLength(text string) int {
	delimiter := text[:1]
	if strings.HasPrefix(text, "'''") {
		delimiter = text[:3]
	}
	for i := len(delimiter); i < len(text); i++ {
		if text[i] == '\\' {
			i++
		} else if strings.HasPrefix(text[i:], delimiter) {
			return i + len(delimiter)
		}
	}
	return len(text)
}
