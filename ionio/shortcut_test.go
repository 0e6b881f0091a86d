package ionio_test

import (
	"bytes"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/ionio"
)

// requireSameWithoutShortcuts reads data whole, and then a byte at a time, which
// keeps text from every shortcut: those take only what has arrived.
func requireSameWithoutShortcuts(t *testing.T, data []byte, options ...ionio.Option) {
	t.Helper()
	outcome := func(src io.Reader) string {
		var out strings.Builder
		for statement, err := range ionio.Statements(src, options...) {
			if err != nil {
				out.WriteString(err.Error())
			} else {
				out.Write(marshal(t, statement, ionio.Text, ionio.WithMetas(ionio.AllMetas)))
			}
		}
		return out.String()
	}
	require.Equal(t, outcome(iotest.OneByteReader(bytes.NewReader(data))), outcome(bytes.NewReader(data)), "%q", data)
}

func TestShortcutsChangeNothingInDamagedText(t *testing.T) {
	statement := parse(t, "SELECT a.b AS c\nFROM         t")
	for _, format := range []ionio.Format{ionio.Text, ionio.Indented} {
		data := marshal(t, statement, format, ionio.WithWidth(50))
		for i := range data {
			requireSameWithoutShortcuts(t, data[:i])
			requireSameWithoutShortcuts(t, slices.Concat(data[:i], data[i+1:]))
			for _, extra := range []string{" ", "::", "x", "0", "4294967296", ")", "/**/"} {
				requireSameWithoutShortcuts(t, slices.Concat(data[:i], []byte(extra), data[i:]))
			}
		}
	}
}

func TestShortcutsKeepTheLimits(t *testing.T) {
	data := marshal(t, parse(t, "[[[a]],        [b]]"), ionio.Text)
	for size := range data {
		requireSameWithoutShortcuts(t, data, ionio.WithMaxBytes(size))
	}
	for most := range 8 {
		for _, limit := range []func(int) ionio.Option{ionio.WithMaxDigits, ionio.WithMaxDepth, ionio.WithMaxNodes} {
			requireSameWithoutShortcuts(t, data, limit(most))
		}
	}
}
