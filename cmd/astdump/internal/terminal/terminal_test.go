package terminal

import (
	"regexp"
	"testing"
	"unicode"

	"github.com/stretchr/testify/assert"
)

func TestEscape(t *testing.T) {
	for text, want := range map[string]string{
		"plain é 日本 \ufffd":      "plain é 日本 \ufffd",
		"\x1b[2J\a\x00\x7f":      `\x1b[2J\x07\x00\x7f`,
		"a\tb\r\nc":              `a\tb\r\nc`,
		"\u009b\u202e\u2066x":    `\u009b\u202e\u2066x`,
		"caf\xe9 \xe2\x80":       `caf\xe9 \xe2\x80`,
		"\U0001F469\u200d\u2764": "\U0001F469\u200d\u2764",
	} {
		assert.Equal(t, want, Escape(text))
	}
	assert.Equal(t, "a\tb\r\nc\n\\rd\\x1b", EscapeLines("a\tb\r\nc\n\rd\x1b"))
	assert.Equal(t, `"\u007f\u009b\u202e"`+"\n", EscapeJSON("\"\x7f\u009b\u202e\"\n"))
}

func TestHiddenCharactersFitInFourDigits(t *testing.T) {
	for r := rune(0x10000); r <= unicode.MaxRune; r++ {
		if IsHidden(r) {
			t.Fatalf("%U is hidden", r)
		}
	}
}

func TestWidth(t *testing.T) {
	for text, want := range map[string]int{"": 0, "abc": 3, "é": 1, "e\u0301": 1, "日本": 4, "😀": 2, "Ａ": 2, "\u1112\u1161\u11ab": 2} {
		assert.Equal(t, want, Width(text), text)
	}
}

func TestShorten(t *testing.T) {
	assert.Equal(t, "日本語", Shorten("日本語", 3))
	assert.Equal(t, "日本…", Shorten("日本語で", 3))
}

func TestPaintIon(t *testing.T) {
	const text = `(term (exp (lit "a \" (b" -1 {t: 2020-01-01T10:00Z} '(x')))` + "\n"
	sequence := regexp.MustCompile("\x1b\\[([0-9;]*)m")
	painted := Painter(true).PaintIon(text)
	assert.Equal(t,
		`(<2>term<0> (<2>exp<0> (<1;34>lit<0> <32>"a \" (b"<0> <35>-1<0> {t: <35>2020-01-01T10:00Z<0>} '(x')))`+"\n",
		sequence.ReplaceAllString(painted, "<$1>"))
	assert.Equal(t, text, Painter(false).PaintIon(text))
}

func TestIsPlain(t *testing.T) {
	for c := range 256 {
		for at := range 19 {
			text := []byte("~ \n~ plain\n\ntext ~ ")
			text[at] = byte(c)
			assert.Equal(t, c == '\n' || c >= ' ' && c <= '~', IsPlain(text), "%q", text)
		}
	}
}
