package ion_test

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/ion"
)

// The quick path for text runs only inside a container, with input to spare.
// checkInput compares it with reading a byte at a time, which never takes it.
func TestTextReadsTheSameInContainers(t *testing.T) {
	for _, cases := range []map[string]string{goodText, badText} {
		for text := range cases {
			for _, frame := range []string{"(%s\n)", "[%s\n]", "{a:%s\n}", "{%s:1}", "[1,%s\n,]"} {
				checkInput(t, fmt.Appendf(nil, frame+strings.Repeat(" ", 20), text))
			}
		}
	}
}

// A field ID of two bytes keeps a binary value from the quick path.
func TestBinaryReadsTheSameAfterALongFieldID(t *testing.T) {
	read := func(id, value []byte) ([]ion.Value, string) {
		header := []byte{0xde, 0x80 | byte(len(id)+len(value))}
		values, err := readAll(ion.NewBytesReader(slices.Concat(binary(t, ""), header, id, value, make([]byte, 70))))
		if fault, ok := errors.AsType[*ion.Error](err); ok {
			return values, fault.Message
		}
		return values, ""
	}
	for first := range 256 {
		for _, rest := range []string{"", "04", "80", "81 04", "00 81 04", "81 84 b0", "81 84 b1 20", "81 84 be 81 20", "81 84 d1 82 84 20", "81 8a b1 20"} {
			value := append([]byte{byte(first)}, binary(t, rest)[4:]...)
			want, wantFault := read([]byte{0x00, 0x84}, value)
			got, fault := read([]byte{0x84}, value)
			require.Equal(t, wantFault, fault, "% x", value)
			requireSame(t, want, got)
		}
	}
}

func TestEveryByteInEveryPlaceOfAString(t *testing.T) {
	const size = 70
	for at := range size {
		for c := range 256 {
			content := bytes.Repeat([]byte{'a'}, size)
			content[at] = byte(c)
			padding := bytes.Repeat([]byte{0x20}, 64) // spaces, or zeros in binary

			values, err := readAll(ion.NewBytesReader(slices.Concat(binary(t, "8e c6"), content, padding)))
			require.Equal(t, c < 0x80, err == nil, "binary %q", content)
			if err == nil {
				require.True(t, values[0].Equal(ion.String(string(content))))
			}

			values, err = readAll(ion.NewBytesReader(slices.Concat([]byte(`["`), content, []byte(`"]`), padding)))
			plain := c >= ' ' && c < 0x80 && c != '"' && c != '\\' || c == '\t' || c == '\v' || c == '\f'
			require.Equal(t, plain, err == nil && values[0].Index(0).Equal(ion.String(string(content))), "text %q", content)
		}
	}
}

func TestSimilarSymbolsStayApart(t *testing.T) {
	var symbols []ion.Value
	for size := range 20 {
		for _, last := range []string{"", "a", "b", "\x00", "\x00\x00", "é"} {
			symbols = append(symbols, ion.Symbol(strings.Repeat("a", size)+last), ion.Symbol(strings.Repeat("\x00", size)+last))
		}
	}
	want := ion.List(slices.Repeat(symbols, 3)...)
	for _, format := range formats {
		assert.True(t, want.Equal(decode(t, encode(t, format, want))[0]), format)
	}
}

func TestTextOutlivesTheReadersBuffers(t *testing.T) {
	var want []string
	var values []ion.Value
	for size := range 600 {
		want = append(want, strings.Repeat(string(rune('a'+size%26)), size%250))
		values = append(values, ion.String(want[size]))
	}
	for _, format := range formats {
		var got []string
		for r := ion.NewReader(bytes.NewReader(encode(t, format, values...))); r.Next(); {
			text, _ := r.Text()
			got = append(got, text)
		}
		assert.Equal(t, want, got, format)
	}
}

func TestFieldNameIsEmptyOffAField(t *testing.T) {
	for _, format := range formats {
		r := ion.NewBytesReader(encode(t, format, parse(t, "{name:[1],version:2}"), ion.String("and more input")))
		var names []string
		next := func() { r.Next() }
		for _, move := range []func(){next, r.StepIn, next, r.StepIn, next, r.StepOut, next, next, r.StepOut, next} {
			move()
			names = append(names, r.FieldName())
		}
		assert.Equal(t, []string{"", "", "name", "", "", "", "version", "", "", ""}, names, format)
	}
}

func TestParsingATimestampDoesNotAllocate(t *testing.T) {
	var err error
	assert.Zero(t, testing.AllocsPerRun(5, func() { _, err = ion.Parse("2031-03-09T08:15Z") }))
	require.NoError(t, err)
}
