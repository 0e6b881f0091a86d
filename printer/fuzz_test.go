package printer_test

import (
	"strings"
	"testing"

	"github.com/ionql/ionql/dialect"
)

// FuzzPrinter checks the properties of Print, Patch and Format on any text that parses.
func FuzzPrinter(f *testing.F) {
	for d, lines := range spellings {
		for line := range strings.Lines(strings.TrimSpace(lines)) {
			src, _, _ := strings.Cut(line, " => ")
			f.Add(src, uint8(d), uint64(len(src)))
		}
	}
	f.Fuzz(func(t *testing.T, src string, which uint8, seed uint64) {
		var found faults
		d := dialect.All()[int(which)%len(dialect.All())]
		newGenerator(d, seed).check(src, &found)
		checkFormats(&found, d, src, int(seed>>40), 1)
		found.report(t)
	})
}
