package ion_test

import (
	"bytes"
	"encoding/hex"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/ion"
)

var formats = []ion.Format{ion.Text, ion.Indented, ion.Binary}

var anyDepth = ion.WithMaxDepth(1 << 30)

func parse(t require.TestingT, text string) ion.Value {
	v, err := ion.Parse(text)
	require.NoError(t, err, text)
	return v
}

func readAll(r *ion.Reader) (values []ion.Value, _ error) {
	for r.Next() {
		v, err := r.Value()
		if err != nil {
			return values, err
		}
		values = append(values, v)
	}
	return values, r.Err()
}

func decode(t require.TestingT, data []byte, options ...ion.Option) []ion.Value {
	values, err := readAll(ion.NewBytesReader(data, options...))
	require.NoError(t, err)
	return values
}

func encode(t require.TestingT, format ion.Format, values ...ion.Value) []byte {
	var out bytes.Buffer
	w := ion.NewWriter(&out, format)
	for _, v := range values {
		w.WriteValue(v)
	}
	require.NoError(t, w.Flush())
	return out.Bytes()
}

// binary returns the version marker followed by bytes given in hexadecimal.
func binary(t require.TestingT, digits string) []byte {
	data, err := hex.DecodeString("e00100ea" + strings.ReplaceAll(digits, " ", ""))
	require.NoError(t, err)
	return data
}

// show returns values as text, with a space between them.
func show(values []ion.Value) string {
	texts := make([]string, len(values))
	for i, v := range values {
		texts[i] = v.String()
	}
	return strings.Join(texts, " ")
}

func requireSame(t require.TestingT, want, got []ion.Value) {
	if !slices.EqualFunc(want, got, ion.Value.Equal) {
		require.Failf(t, "the values differ", "want %.500s\ngot  %.500s", show(want), show(got))
	}
}

func requireRoundTrips(t require.TestingT, values []ion.Value, options ...ion.Option) {
	for _, format := range formats {
		requireSame(t, values, decode(t, encode(t, format, values...), options...))
	}
}

// convertEveryWay takes data through every reader and writer, Equal and String.
func convertEveryWay(tb testing.TB, data []byte) {
	tb.Helper()
	values := decode(tb, data, anyDepth)
	requireRoundTrips(tb, values, anyDepth)
	requireSame(tb, values, decode(tb, []byte(show(values)), anyDepth))
}

// allocated returns the bytes that work allocates.
func allocated(work func()) int {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return int(after.TotalAlloc - before.TotalAlloc)
}
