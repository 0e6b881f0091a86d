package codec

import (
	"encoding/binary"
	"math"
	"math/bits"
	"slices"
)

// structural marks the bytes that elementSize looks at.
var structural = [256]bool{' ': true, '\n': true, '"': true, '\'': true, '(': true, ')': true, '[': true, ']': true, '{': true, '}': true}

// elementSize returns the length of the value that starts text, or any number
// above most if it is longer.
func elementSize(text []byte, most int) int {
	text = text[:min(len(text), most+1)]
	depth := 0
	for i := 0; i < len(text); i++ {
		c := text[i]
		if !structural[c] {
			continue
		}
		switch c {
		case '"', '\'':
			i = closingQuote(text, i)
		case '(', '[', '{':
			depth++
		case ' ', '\n':
			if depth == 0 {
				return i
			}
		default:
			if depth == 0 {
				return i
			}
			depth--
		}
	}
	return len(text)
}

// closingQuote returns the index of the quote that matches text[start], or one
// past the text.
func closingQuote(text []byte, start int) int {
	i := start + 1
	for ; i < len(text) && text[i] != text[start]; i++ {
		if text[i] == '\\' {
			i++
		}
	}
	return i
}

// sexpSizes measures s-expressions in one pass, where elementSize would go over
// the same bytes for each level that does not fit.
type sexpSizes struct {
	at   []int32 // by the index of the opening parenthesis; the rest is stale
	open []int32
}

// measure takes text that starts outside quotes. What does not end in it is huge.
func (s *sexpSizes) measure(text []byte) {
	s.at = slices.Grow(s.at[:0], len(text))[:len(text)]
	sizes, open := s.at[:len(text)], s.open[:0]
	for i := nextMark(text, 0); i < len(text); i = nextMark(text, i+1) {
		switch c := text[i]; {
		case c == '(':
			sizes[i], open = math.MaxInt32, append(open, int32(i))
		case c == ')' && len(open) > 0:
			start := open[len(open)-1]
			sizes[start], open = int32(i)+1-start, open[:len(open)-1]
		case c == '"' || c == '\'':
			i = closingQuote(text, i)
		}
	}
	s.open = open
}

// nextMark skips bytes that are surely no quote or parenthesis, eight at a time.
// In ASCII, those lie from '"' to ')'.
func nextMark(text []byte, i int) int {
	const ones, highBits = 0x0101010101010101, 0x8080808080808080
	for ; i+8 <= len(text); i += 8 {
		w := binary.LittleEndian.Uint64(text[i:i+8]) &^ highBits
		if marks := (w + (0x80-'"')*ones) &^ (w + (0x7F-')')*ones) & highBits; marks != 0 {
			return i + bits.TrailingZeros64(marks)>>3
		}
	}
	return i
}
