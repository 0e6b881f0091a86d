// Package terminal makes text safe and legible on a terminal: it escapes the
// characters that would act on the display, measures columns and adds colour.
package terminal

import (
	"encoding/binary"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// IsHidden reports whether a character controls a terminal, reorders the text
// around it or cannot be seen. All such characters are below U+10000.
func IsHidden(r rune) bool {
	switch {
	case r < 0xA0:
		return r < ' ' || r >= 0x7F
	case r == '\u200b', r == '\u2028', r == '\u2029', r == '\u2060', r == '\ufeff':
		return true
	}
	return unicode.Is(unicode.Bidi_Control, r)
}

// IsPlain reports whether text is all printable ASCII and LF. It takes eight bytes at a time.
func IsPlain(text []byte) bool {
	const ones, highs = 0x0101010101010101, 0x8080808080808080
	for ; len(text) >= 8; text = text[8:] {
		// Below 0x80, no sum carries into the next byte.
		word := binary.LittleEndian.Uint64(text)
		isControl, isNotLF := ^(word + ones*(0x80-' ')), (word^ones*'\n')+ones*0x7F
		if (word|(word+ones)|isControl&isNotLF)&highs != 0 {
			return false
		}
	}
	for _, c := range text {
		if c >= 0x7F || c < ' ' && c != '\n' {
			return false
		}
	}
	return true
}

// Escape returns one line of text: each hidden character, and each byte that
// is not UTF-8, is written as \x1b or \u202e. Ion text reads both forms.
func Escape(text string) string { return escape(text, false) }

// EscapeLines is like [Escape], but keeps tabs, LF and CRLF.
func EscapeLines(text string) string { return escape(text, true) }

// EscapeJSON makes JSON text safe, and keeps its meaning: encoding/json leaves
// some hidden characters in strings.
func EscapeJSON(text string) string { return EscapeLines(strings.ReplaceAll(text, "\x7f", `\u007f`)) }

func escape(text string, keepLayout bool) string {
	var out strings.Builder
	copied := 0
	for i := 0; i < len(text); {
		if c := text[i]; c >= ' ' && c < 0x7F || keepLayout && isLayout(text[i:]) {
			i++
			continue
		}
		escaped, size := EscapeFirst(text[i:])
		if escaped != "" {
			out.WriteString(text[copied:i])
			out.WriteString(escaped)
			copied = i + size
		}
		i += size
	}
	if copied == 0 {
		return text
	}
	return out.String() + text[copied:]
}

// A CR alone would let the rest of a line overwrite its start.
func isLayout(text string) bool {
	return text[0] == '\n' || text[0] == '\t' || strings.HasPrefix(text, "\r\n")
}

// EscapeFirst returns the size of the first character of text and its escape,
// which is empty if it needs none.
func EscapeFirst(text string) (escaped string, size int) {
	r, size := utf8.DecodeRuneInString(text)
	switch {
	case r == '\n':
		return `\n`, size
	case r == '\r':
		return `\r`, size
	case r == '\t':
		return `\t`, size
	case size == 1 && (r == utf8.RuneError || IsHidden(r)):
		return fmt.Sprintf(`\x%02x`, text[0]), size
	case IsHidden(r):
		return fmt.Sprintf(`\u%04x`, r), size
	}
	return "", size
}

// Width returns how many columns text takes. It must hold no hidden character.
func Width(text string) int {
	columns := 0
	for _, r := range text {
		columns += runeWidth(r)
	}
	return columns
}

func runeWidth(r rune) int {
	const firstJamoVowel, lastJamoFinal = 0x1160, 0x11FF // they join the syllable before them
	switch {
	case r < 0x300:
		return 1
	case unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf), r >= firstJamoVowel && r <= lastJamoFinal:
		return 0
	}
	if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
		return 2
	}
	return 1
}

// Shorten cuts text to at most limit characters, the last of them an ellipsis.
func Shorten(text string, limit int) string {
	count, cut := 0, 0
	for i := range text {
		if count++; count == limit {
			cut = i
		} else if count > limit {
			return text[:cut] + "…"
		}
	}
	return text
}
