package ion

import (
	"encoding/base64"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

const longQuote = "'''"

// quoting describes the quoted text being scanned.
type quoting struct {
	quote byte
	long  bool // between three quotes
	clob  bool // it holds bytes, not code points
}

func (r *Reader) isLongQuote(i int) bool { return r.hasPrefix(i, longQuote) }

// scanQuoted scans a string, a run of long strings or a quoted symbol. The text
// is part of buf if it can be, and otherwise of scratch.
func (r *Reader) scanQuoted(start int, quote byte) (text []byte, next int) {
	if quote == '\'' && r.isLongQuote(start) {
		return r.decodeQuoted(start, quoting{quote: quote, long: true})
	}
	for i := start + 1; ; i++ {
		i = r.scanPlain(i, quote)
		switch c := r.at(i); c {
		case quote:
			return r.buf[start+1 : i], i + 1
		case '"', '\'':
		default:
			return r.decodeQuoted(start, quoting{quote: quote})
		}
	}
}

func (r *Reader) scanPlain(i int, quote byte) int {
	for {
		if i = plainEnd(r.buf, i, quote); i < len(r.buf) || !r.fill() {
			return i
		}
	}
}

// decodeQuoted appends quoted text to scratch, joining adjacent long strings.
func (r *Reader) decodeQuoted(i int, q quoting) (text []byte, next int) {
	mark := len(r.scratch)
	for {
		if i = r.decodeSegment(i, q); !q.long || r.err != nil {
			break
		}
		if q.clob { // a clob has no comments
			next = r.scanWhile(spaceChar, i)
		} else {
			next, _ = r.peek(i)
		}
		if !r.isLongQuote(next) {
			break
		}
		i = next
	}
	return r.scratch[mark:], i
}

func (r *Reader) decodeSegment(start int, q quoting) int {
	quoteSize := 1
	if q.long {
		quoteSize = len(longQuote)
	}
	i := start + quoteSize
	for r.err == nil {
		plain := i
		i = r.scanPlain(i, q.quote)
		r.scratch = append(r.scratch, r.buf[plain:i]...)
		switch c := r.at(i); {
		case c == q.quote && (!q.long || r.isLongQuote(i)):
			return i + quoteSize
		case c == '\\':
			i = r.decodeEscape(i, q)
		case c >= utf8.RuneSelf:
			i = r.decodeNonASCII(i, q)
		case !r.has(i):
			r.failAt(start, "a quote is not closed")
		case (c == '\n' || c == '\r') && !q.long:
			r.failAt(start, "a quote is not closed on its line")
		case c == '\r':
			r.scratch, i = append(r.scratch, '\n'), r.scanLineEnd(i)
		case c < ' ' && !spaceChar.has(c):
			r.failAt(i, "the control character %q must be escaped", c)
		default:
			r.scratch, i = append(r.scratch, c), i+1
		}
	}
	return i
}

// scanLineEnd scans LF, CR or CR LF.
func (r *Reader) scanLineEnd(i int) int {
	if r.hasPrefix(i, "\r\n") {
		return i + 2
	}
	return i + 1
}

func (r *Reader) decodeNonASCII(i int, q quoting) int {
	_, size := r.runeAt(i)
	if q.clob {
		r.failAt(i, "a clob holds only ASCII; write other bytes as \\xHH")
	} else if size == 1 {
		r.failAt(i, "the text is not valid UTF-8")
	}
	r.scratch = append(r.scratch, r.buf[i:i+size]...)
	return i + size
}

// decodeEscape scans the escape whose backslash is at index i.
func (r *Reader) decodeEscape(i int, q quoting) int {
	const letters, meanings = `0abtnfrv?'"/\`, "\x00\a\b\t\n\f\r\v?'\"/\\"
	c := r.at(i + 1)
	if n := strings.IndexByte(letters, c); n >= 0 {
		r.scratch = append(r.scratch, meanings[n])
		return i + 2
	}
	switch {
	case c == '\n' || c == '\r':
		return r.scanLineEnd(i + 1)
	case c == 'x' && q.clob:
		code, next := r.scanHexEscape(i)
		r.scratch = append(r.scratch, byte(code))
		return next
	case c != 'x' && c != 'u' && c != 'U':
		r.failExpected(i+1, "an escape after the backslash")
	case q.clob:
		r.failAt(i, "a clob cannot have Unicode escapes")
	default:
		return r.decodeCodePoint(i)
	}
	return i
}

func (r *Reader) decodeCodePoint(i int) int {
	code, next := r.scanHexEscape(i)
	if utf16.IsSurrogate(code) && (r.hasPrefix(next, `\u`) || r.hasPrefix(next, `\U`)) {
		var low rune
		low, next = r.scanHexEscape(next)
		if pair := utf16.DecodeRune(code, low); pair != utf8.RuneError {
			code = pair
		}
	}
	if !utf8.ValidRune(code) {
		r.failAt(i, "the escape is a lone surrogate or is beyond Unicode")
	}
	r.scratch = utf8.AppendRune(r.scratch, code)
	return next
}

// scanHexEscape scans \xHH, \uHHHH or \UHHHHHHHH.
func (r *Reader) scanHexEscape(i int) (code rune, next int) {
	digits := 2 << strings.IndexByte("xuU", r.buf[i+1])
	for next = i + 2; next < i+2+digits; next++ {
		digit := digitValue(r.at(next))
		if digit >= 16 {
			r.failExpected(next, "a hexadecimal digit")
			break
		}
		code = code<<4 | rune(digit)
	}
	return code, next
}

// scanLob scans a blob or clob, from after its opening braces.
func (r *Reader) scanLob(i int) int {
	i = r.scanWhile(spaceChar, i)
	if c := r.at(i); c == '"' || r.isLongQuote(i) {
		r.head = headOf(ClobType)
		r.raw, i = r.decodeQuoted(i, quoting{quote: c, long: c == '\'', clob: true})
		i = r.scanWhile(spaceChar, i)
	} else {
		r.head = headOf(BlobType)
		r.raw, i = r.decodeBase64(i)
	}
	if !r.hasPrefix(i, "}}") {
		r.failExpected(i, "'}}'")
	}
	return i + 2
}

func (r *Reader) decodeBase64(start int) (data []byte, next int) {
	mark := len(r.scratch)
	for next = start; ; next++ {
		if c := r.at(next); identifierChar.has(c) || c == '+' || c == '/' || c == '=' {
			r.scratch = append(r.scratch, c)
		} else if !spaceChar.has(c) {
			break
		}
	}
	end := len(r.scratch)
	var err error
	r.scratch, err = base64.StdEncoding.AppendDecode(r.scratch, r.scratch[mark:end])
	if err != nil && r.at(next) == '}' {
		r.failAt(start, "a blob is not valid base64")
	}
	return r.scratch[end:], next
}
