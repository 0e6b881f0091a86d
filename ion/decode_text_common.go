package ion

import (
	"encoding/binary"
	"math/bits"
)

// nextCommonText is Next outside a binary container. Within a text container it
// handles the commonest tokens itself, if the buffer holds all that decides them.
// It leaves the rest, and all faults, to nextText and its parts.
func (r *Reader) nextCommonText() bool {
	if r.parent == NullType || r.onContainer() || r.err != nil || r.shouldCompact() {
		return r.nextOther()
	}
	buf := r.buf[:min(len(r.buf), r.limit)]
	i, c := skipSpace(buf, r.pos)
	if c == ',' && r.needComma {
		i, c = skipSpace(buf, i+1)
	} else if r.needComma && c != closers[r.parent] {
		return r.nextText()
	}
	if c == closers[r.parent] {
		r.pos, r.start, r.needComma = i, i, false
		r.leaveValue()
		return false
	}
	if r.parent == StructType {
		end := identifierEnd(buf, i)
		colon, following := skipSpace(buf, end)
		if following != ':' || !letterChar.has(c) || !isPlainSymbol(buf[i:end]) {
			return r.nextText()
		}
		r.field = symbolRef{inlineID, buf[i:end]}
		i, c = skipSpace(buf, colon+1)
	}
	next := i + 1
	switch {
	case c == '(':
		r.head = headOf(SexpType)
	case letterChar.has(c):
		end := identifierEnd(buf, next)
		var following byte
		if next, following = skipSpace(buf, end); following == 0 || following == '/' || following == ':' || !isPlainSymbol(buf[i:end]) {
			return r.uncommonText(i, c)
		}
		r.head, r.symbol = headOf(SymbolType), symbolRef{inlineID, buf[i:end]}
	case c == '"':
		end := plainEnd(buf, next, c)
		if end == len(buf) || buf[end] != c {
			return r.uncommonText(i, c)
		}
		r.head, r.raw, next = headOf(StringType), buf[next:end], end+1
	case c == '{' && buf[next] != '{':
		r.head = headOf(StructType)
	case c == '[':
		r.head = headOf(ListType)
	case isDigit(c):
		number := uint64(c - '0')
		for ; c != '0' && next < len(buf) && isDigit(buf[next]); next++ {
			number = number*10 + uint64(buf[next]-'0')
		}
		if next == len(buf) || !stopChar.has(buf[next]) || next-i > min(maxSmallDigits, r.maxDigits) {
			return r.uncommonText(i, c)
		}
		r.head, r.bits = headOf(IntType), number
	default:
		return r.uncommonText(i, c)
	}
	r.start, r.pos, r.needComma = i, next, r.parent != SexpType
	return true
}

// uncommonText ends a nextCommonText that has come to c, at index i.
func (r *Reader) uncommonText(i int, c byte) bool {
	if c == 0 || c == '/' { // the value may be further on, or missing
		return r.nextText()
	}
	r.head, r.scratch = head{}, r.scratch[:0]
	return r.textValue(i, c)
}

// isPlainSymbol reports whether an identifier is surely a symbol with that text.
func isPlainSymbol(identifier []byte) bool {
	if identifier[0] == '$' {
		return !isDigit(identifier[len(identifier)-1])
	}
	return !isKeyword(identifier)
}

// Each of these has its value in every byte of a word.
const ones, highBits = 0x0101010101010101, 0x8080808080808080

// spaceWindow is how many bytes skipSpace needs after the one that it returns.
const spaceWindow = 8

// skipSpace returns the next byte that is not white space, with its index. Near
// the end of buf it gives up, and the byte is 0.
func skipSpace(buf []byte, i int) (int, byte) {
	for i < len(buf)-spaceWindow {
		if !spaceChar.has(buf[i]) {
			return i, buf[i]
		}
		i += 1 + bits.TrailingZeros64(binary.LittleEndian.Uint64(buf[i+1:i+1+spaceWindow])^' '*ones)>>3
	}
	return i, 0
}

func identifierEnd(buf []byte, i int) int {
	for uint(i) < uint(len(buf)) && identifierChar.has(buf[i]) {
		i++
	}
	return i
}

// plainEnd skips the ASCII that stands for itself between the given quotes.
func plainEnd(buf []byte, i int, quote byte) int {
	for quotes := uint64(quote) * ones; i+8 <= len(buf); i += 8 {
		// A byte that is too low, or zero after the XOR, borrows and gains its high bit.
		w := binary.LittleEndian.Uint64(buf[i : i+8])
		if stops := (w | (w - ' '*ones) | (w ^ quotes - ones) | (w ^ '\\'*ones - ones)) & highBits; stops != 0 {
			return i + bits.TrailingZeros64(stops)>>3
		}
	}
	for i < len(buf) && plainChar.has(buf[i]) {
		i++
	}
	return i
}
