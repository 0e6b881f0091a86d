package layout

import (
	"strings"
	"unicode/utf8"
)

// Fuses reports whether some dialect could read the end of one text and the
// start of the next as one token, or as the start of a comment.
func Fuses(before, after string) bool {
	if before == "" || after == "" {
		return false
	}
	last, first := before[len(before)-1], after[0]
	switch {
	case first == '.' && endsInNumber(before):
		return true
	case isWordByte(last) || isQuote(last):
		return isWordByte(first) || isQuote(first) || first == '.' && len(after) > 1 && isDigit(after[1])
	case last == '.':
		return isDigit(first) || isWordByte(first) && endsInInteger(before[:len(before)-1])
	}
	return continuations[last] != "" && strings.IndexByte(continuations[last], first) >= 0
}

// endsInNumber reports whether text ends in a number of any form, or in $1.
func endsInNumber(text string) bool {
	start := len(text)
	for start > 0 && (isWordByte(text[start-1]) || text[start-1] == '.') {
		start--
	}
	word := strings.TrimLeft(text[start:], "$.")
	return word != "" && isDigit(word[0])
}

func endsInInteger(text string) bool {
	rest := strings.TrimRight(text, "0123456789")
	return rest != text && (rest == "" || !isWordByte(rest[len(rest)-1]))
}

// continuations holds the characters that lengthen each operator.
var continuations = [utf8.RuneSelf]string{
	'-': "-", '/': "/*", '<': "<>=", '>': ">=", '=': "=", '!': "=", '~': "=", '|': "|", '{': "{",
}

var wordBytes = func() (table [256]bool) {
	for c := range table {
		table[c] = c >= utf8.RuneSelf || c == '_' || c == '$' || isDigit(byte(c)) || 'a' <= c|0x20 && c|0x20 <= 'z'
	}
	return table
}()

func isWordByte(c byte) bool { return wordBytes[c] }

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isQuote(c byte) bool { return c == '\'' || c == '"' || c == '`' }
