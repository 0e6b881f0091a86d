package ion_test

import (
	"bytes"
	"io"
	"runtime"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/ion"
)

func nested(depth int) []byte { return []byte(strings.Repeat("(", depth) + strings.Repeat(")", depth)) }

func TestMaxDepth(t *testing.T) {
	deepest := decode(t, nested(ion.DefaultMaxDepth))
	requireRoundTrips(t, deepest)
	for _, format := range formats {
		assertRefuses(t, encode(t, format, ion.List(deepest...)), "containers nest more than 1000 deep")
	}

	hostile := bytes.Repeat([]byte("["), 5_000_000)
	assert.Less(t, allocated(func() {
		assertRefuses(t, hostile, "1:1001: containers nest")
		skipping := ion.NewBytesReader(hostile)
		assert.True(t, skipping.Next())
		assert.False(t, skipping.Next())
		assert.ErrorContains(t, skipping.Err(), "containers nest")
	}), 2<<20)
}

func TestDepthCostsNoStack(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	const depth = 30_000
	text := []byte(strings.Repeat("a::(b {c:1,c:", depth) + "x" + strings.Repeat("})", depth))
	convertEveryWay(t, text)
	assert.Less(t, len(encode(t, ion.Indented, decode(t, text, anyDepth)...)), 30*len(text), "indentation should be capped")
}

func TestLargeStructsCompareInAnyOrder(t *testing.T) {
	fields := make([]ion.Field, 100_000) // a quadratic comparison would take minutes
	for i := range fields {
		fields[i] = ion.Field{Name: "same", Value: ion.List(ion.Int(int64(i)))}
	}
	forward := ion.Struct(fields...)
	slices.Reverse(fields)
	assert.True(t, forward.Equal(ion.Struct(fields...)))
	fields[0] = fields[1]
	assert.False(t, forward.Equal(ion.Struct(fields...)))
}

func TestMaxBytes(t *testing.T) {
	for _, text := range []string{`"0123456789"`, "123456789012", "abcdefghijkl", "[1, [2], 3 ]", "a::b::c::{ }"} {
		data := []byte(strings.Repeat(" /* a comment */ "+text, 3))
		for _, r := range readers(data, ion.WithMaxBytes(12)) {
			values, err := readAll(r)
			require.NoError(t, err, text)
			assert.Len(t, values, 3)
		}
		assertRefuses(t, data, "a top-level value is larger than 11 bytes", ion.WithMaxBytes(11))
	}
	assertReads(t, binary(t, "826162 826162"), `"ab" "ab"`, ion.WithMaxBytes(3))
	assertRefuses(t, binary(t, "826162"), "offset 4: a top-level value is larger than 2 bytes", ion.WithMaxBytes(2))
}

// repeating is a source that never ends.
type repeating byte

func (c repeating) Read(p []byte) (int, error) {
	for i := range p {
		p[i] = byte(c)
	}
	return len(p), nil
}

func TestEndlessValuesAreRefused(t *testing.T) {
	for start, filler := range map[string]repeating{
		`"`: 'a', "a": 'a', "1": '1', "[": ' ', "/*": '*', "//": 'a', "{{": 'A', "(": '+', "'''": '\n', "\xe0\x01\x00\xea\x8e": 0,
	} {
		_, err := readAll(ion.NewReader(io.MultiReader(strings.NewReader(start), filler), ion.WithMaxBytes(50_000)))
		assert.ErrorContains(t, err, "larger than 50000 bytes", start)
	}
}

func TestDeclaredSizesAllocateNothing(t *testing.T) {
	assert.Less(t, allocated(func() {
		assertRefuses(t, binary(t, "8e 1f7f7fff 61"), "larger than 67108864 bytes")
		assertRefuses(t, binary(t, "8e 1e7f7fff 61"), "the input ends after 6 of")
		assertRefuses(t, binary(t, "6c 80818181808080 477f7f7fff"), "declares 2147483647 digits in only 5 bytes")
		assertReads(t, binary(t, "6c 80818181808080 077f7f7fff"), "0001-01-01T00:00:00Z")
		assertReads(t, []byte("1d2147483647 1d-2147483648"), "1d2147483647 1d-2147483648")
		assertReads(t, tables(`T::{imports:[{name:"x",max_id:4000000000000}],symbols:["a"]} $4000000000010`), "a")
		assertRefuses(t, tables(`T::{imports:[{name:"x",max_id:4611686018427387904},{name:"y",max_id:1}]}`), "more than 2^62")
		assertRefuses(t, tables(`T::{imports:[{name:"x",max_id:99999999999999999999}]}`), "more than 2^62")
	}), 2<<20)
}

func TestAnyPrecisionSurvives(t *testing.T) {
	zeros, digits := strings.Repeat("0", 20_000), strings.Repeat("1234567890", 2000)
	for _, text := range []string{digits, "-" + digits + "." + digits} {
		assertReads(t, []byte(text), text)
	}
	for _, fraction := range []string{zeros, zeros + "1", digits, zeros[:1000], zeros[:1001], zeros[:1004]} {
		text := "2001-01-01T00:00:00." + fraction + "Z"
		assertReads(t, []byte(text), text)
	}
	assertReads(t, []byte("0."+zeros+"15e20001 15"+zeros+"e-20001"), "1.5e0 1.5e0")
}

func liveHeap() int {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int(stats.HeapAlloc)
}

func TestLongStreamsTakeConstantMemory(t *testing.T) {
	const count = 150_000
	name := func(i int) string { return strings.Repeat("s", 100) + strconv.Itoa(i) }
	for _, format := range formats {
		src, out := io.Pipe()
		go func() {
			w := ion.NewWriter(out, format)
			for i := range count {
				w.WriteSymbol(name(i))
			}
			out.CloseWithError(w.Flush())
		}()
		before, r, read := liveHeap(), ion.NewReader(src), 0
		for ; r.Next(); read++ {
			if text, _ := r.Text(); text != name(read) {
				t.Fatalf("value %d is %s", read, text)
			}
			if read == count-1000 {
				assert.Less(t, liveHeap()-before, 8<<20)
			}
		}
		require.NoError(t, r.Err())
		assert.Equal(t, count, read)
	}
}
