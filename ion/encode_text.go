package ion

import (
	"bytes"
	"math"
	"strconv"
	"unicode/utf8"
)

const hexDigits = "0123456789abcdef"

// appendQuoted appends text between quotes, with every control character
// escaped. It reports whether the text is valid UTF-8; a byte that is not
// becomes U+FFFD.
func appendQuoted(b []byte, text string, quote byte) (_ []byte, valid bool) {
	b, valid = append(b, quote), true
	for {
		n := plainLength(text)
		if b = append(b, text[:n]...); n == len(text) {
			return append(b, quote), valid
		}
		c, size := utf8.DecodeRuneInString(text[n:])
		switch {
		case c < 0xA0: // ASCII and the C1 controls
			b = appendEscaped(b, byte(c), quote)
		case c == utf8.RuneError && size == 1:
			b, valid = append(b, `\ufffd`...), false
		default:
			b = append(b, text[n:n+size]...)
		}
		text = text[n+size:]
	}
}

// plainLength returns the number of plain characters that text starts with.
func plainLength(text string) int {
	for i := range len(text) {
		if !plainChar.has(text[i]) {
			return i
		}
	}
	return len(text)
}

// appendEscaped appends a byte of quoted text, escaped if need be.
func appendEscaped(b []byte, c, quote byte) []byte {
	switch {
	case c == quote || c == '\\':
		return append(b, '\\', c)
	case c >= ' ' && c <= '~':
		return append(b, c)
	case c == '\n':
		return append(b, `\n`...)
	case c == '\r':
		return append(b, `\r`...)
	case c == '\t':
		return append(b, `\t`...)
	}
	return append(b, '\\', 'x', hexDigits[c>>4], hexDigits[c&15])
}

func appendTextClob(b, data []byte) []byte {
	b = append(b, `{{"`...)
	for _, c := range data {
		b = appendEscaped(b, c, '"')
	}
	return append(b, `"}}`...)
}

func appendTextFloat(b []byte, f float64) []byte {
	switch {
	case math.IsNaN(f):
		return append(b, "nan"...)
	case math.IsInf(f, 1):
		return append(b, "+inf"...)
	case math.IsInf(f, -1):
		return append(b, "-inf"...)
	}
	// strconv writes 1e+00 for what is usually 1e0 in Ion.
	b = strconv.AppendFloat(b, f, 'e', -1, 64)
	mark := bytes.LastIndexByte(b, 'e') + 1
	exponent := int64(magnitudeOfDigits(b[mark+1:]).small)
	if b[mark] == '-' {
		exponent = -exponent
	}
	return strconv.AppendInt(b[:mark], exponent, 10)
}
