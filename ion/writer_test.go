package ion_test

import (
	"bytes"
	"errors"
	"io"
	"math/big"
	"strings"
	"testing"
	"unicode"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/ion"
)

func TestBinaryIsCompact(t *testing.T) {
	for text, digits := range map[string]string{
		"null.struct true 0 255 256 -1": "df 11 20 21ff 220100 3101",
		"0e0 -0e0 1.5e0 0.1e0":          "40 4480000000 443fc00000 483fb999999999999a",
		"0. -0. 1.28 1d64":              "50 528080 53c20080 5300c001",
		"2007-02-23T12:14:33.079-08:00": "6b 43e0 0fd7 82 97 94 8e a1 c34f",
		`name::{version:["a"]}`:         "e7 8184 d4 85 b2 8161",
		"a a":                           "e7 8183 d4 87b28161 710a 710a",
	} {
		assert.Equal(t, binary(t, digits), encode(t, ion.Binary, decode(t, []byte(text))...), text)
	}
}

func TestBinaryLengthBoundaries(t *testing.T) {
	for _, boundary := range []int{14, 128, 1 << 14} {
		for size := boundary - 14; size < boundary+2; size++ {
			v := ion.List(ion.String(strings.Repeat("x", size)))
			inner := ion.Struct(ion.Field{Name: "a", Value: v.WithAnnotations("b")})
			requireRoundTrips(t, []ion.Value{v, ion.Sexp(v, inner, v), v.WithAnnotations(make([]string, size)...)})
		}
	}
}

func TestTextEscapesEveryControlCharacter(t *testing.T) {
	var controls strings.Builder
	for c := range rune(0x100) {
		controls.WriteRune(c)
	}
	all := controls.String()
	v := ion.Struct(ion.Field{Name: all, Value: ion.Sexp(ion.String(all), ion.Symbol(all), ion.Clob([]byte(all))).WithAnnotations(all)})
	assert.Equal(t, -1, strings.IndexFunc(v.String(), unicode.IsControl))
	requireRoundTrips(t, []ion.Value{v})
}

func TestIndented(t *testing.T) {
	var out bytes.Buffer
	w := ion.NewWriter(&out, ion.Indented, ion.WithWidth(24))
	w.WriteValue(parse(t, `x::{short:[1,2],long:(select (from somewhere) ((a b) (where something)) z),list:["a very long string indeed",[]]}`))
	w.WriteValue(parse(t, "{a:1,b:{}}"))
	require.NoError(t, w.Flush())
	assert.Equal(t, `x::{
  short: [1, 2],
  long: (select
    (from somewhere)
    (
      (a b)
      (where something))
    z),
  list: [
    "a very long string indeed",
    []
  ]
}
{a: 1, b: {}}
`, out.String())
}

func TestWriterRefusals(t *testing.T) {
	const invalid = "a\xff"
	for _, test := range []struct {
		message string
		misuse  func(*ion.Writer)
	}{
		{`the string "a\xff" is not valid UTF-8`, func(w *ion.Writer) { w.BeginList(); w.WriteString(invalid); w.End() }},
		{"not valid UTF-8", func(w *ion.Writer) { w.WriteSymbol(invalid) }},
		{"not valid UTF-8", func(w *ion.Writer) { w.Annotate(invalid); w.BeginList(); w.End() }},
		{"not valid UTF-8", func(w *ion.Writer) { w.BeginStruct(); w.FieldName(invalid) }},
		{"not an Ion type", func(w *ion.Writer) { w.WriteNull(99) }},
		{"no container open", (*ion.Writer).End},
		{"a sexp has not been ended", (*ion.Writer).BeginSexp},
		{"needs a field name", func(w *ion.Writer) { w.BeginStruct(); w.WriteInt(1) }},
		{"outside a struct", func(w *ion.Writer) { w.BeginList(); w.FieldName("a") }},
		{"a field name has no value", func(w *ion.Writer) { w.BeginStruct(); w.FieldName("a"); w.End() }},
		{"a field name has no value", func(w *ion.Writer) { w.BeginStruct(); w.FieldName("a"); w.FieldName("b") }},
		{"an annotation has no value", func(w *ion.Writer) { w.BeginList(); w.Annotate("a"); w.End() }},
		{"an annotation has no value", func(w *ion.Writer) { w.Annotate("a") }},
		{"would not be read as a value", func(w *ion.Writer) { w.WriteSymbol("$ion_1_0") }},
		{"read as a symbol table", func(w *ion.Writer) { w.WriteValue(ion.Struct().WithAnnotations("$ion_symbol_table")) }},
	} {
		for _, format := range formats {
			var out bytes.Buffer
			w := ion.NewWriter(&out, format)
			w.WriteSymbol("before")
			test.misuse(w)
			require.ErrorContains(t, w.Flush(), test.message)
			assertReads(t, out.Bytes(), "before")

			w.Discard()
			w.WriteSymbol("after")
			require.NoError(t, w.Flush())
			assertReads(t, out.Bytes(), "before after")
		}
	}
	assert.Equal(t, `"a\ufffd"`, ion.String(invalid).String())
	assert.ErrorContains(t, ion.NewWriter(io.Discard, 9).Flush(), "unknown Ion format")
}

func TestFlushInsideAValueLosesNothing(t *testing.T) {
	long := ion.List(ion.String(strings.Repeat("x", 200)))
	for _, format := range formats {
		var out bytes.Buffer
		w := ion.NewWriter(&out, format)
		w.WriteBigInt(big.NewInt(1))
		w.BeginList()
		w.WriteValue(long)
		require.Error(t, w.Flush())
		require.NoError(t, w.Err())
		w.WriteSymbol("a")
		w.WriteBlob([]byte("b"))
		w.WriteClob([]byte("c"))
		w.End()
		require.NoError(t, w.Flush())
		assertReads(t, out.Bytes(), "1 ["+long.String()+`,a,{{Yg==}},{{"c"}}]`)
	}
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(p []byte) (int, error) { return f(p) }

func TestOutputErrorsStick(t *testing.T) {
	broken := errors.New("broken")
	for cause, want := range map[error]error{broken: broken, nil: io.ErrShortWrite} {
		for _, format := range formats {
			calls := 0
			w := ion.NewWriter(writerFunc(func([]byte) (int, error) { calls++; return 0, cause }), format)
			for range 2 {
				w.WriteInt(1)
				require.ErrorIs(t, w.Flush(), want)
				w.Discard()
			}
			assert.Equal(t, 1, calls)
		}
	}
}
