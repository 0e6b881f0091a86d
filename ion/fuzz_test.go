package ion_test

import (
	"bytes"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/ion"
)

func FuzzText(f *testing.F) {
	f.Add(tables(unknownImports))
	for _, seeds := range []map[string]string{goodText, badText, localTables} {
		for text := range seeds {
			f.Add(tables(text))
		}
	}
	f.Fuzz(checkInput)
}

func FuzzBinary(f *testing.F) {
	marker := binary(f, "")
	add := func(data []byte) { f.Add(data[len(marker):]) }
	add(encode(f, ion.Binary, decode(f, tables(unknownImports))...))
	for text := range goodText {
		add(encode(f, ion.Binary, decode(f, []byte(text))...))
	}
	for _, seeds := range []map[string]string{goodBinary, badBinary} {
		for digits := range seeds {
			add(binary(f, digits))
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) { checkInput(t, append(bytes.Clone(marker), data...)) })
}

// checkInput requires that data reads the same in place, streamed and skipped,
// and that whatever is read survives every format.
func checkInput(t *testing.T, data []byte) {
	t.Helper()
	values, err := readAll(ion.NewBytesReader(data))
	streamed, streamErr := readAll(ion.NewReader(iotest.OneByteReader(bytes.NewReader(data))))
	require.Equal(t, err, streamErr)
	requireSame(t, values, streamed)

	visiting, skipping, skipped := ion.NewBytesReader(data), ion.NewBytesReader(data), 0
	visitAll(visiting)
	require.Equal(t, err, visiting.Err())
	for skipping.Next() {
		skipped++
	}
	if err == nil {
		require.NoError(t, skipping.Err())
		require.Len(t, values, skipped)
	} else {
		var positioned *ion.Error
		require.ErrorAs(t, err, &positioned)
		require.GreaterOrEqual(t, positioned.Position.Offset, 0)
	}

	requireRoundTrips(t, values)
	for _, v := range values {
		require.Equal(t, v.String(), parse(t, v.String()).String())
	}
}
