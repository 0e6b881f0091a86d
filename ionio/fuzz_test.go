package ionio_test

import (
	"bytes"
	"errors"
	"testing"

	"github.com/ionql/ionql/ion"
	"github.com/ionql/ionql/ionio"
)

// FuzzDecode checks that any input gives a positioned error, or statements that
// survive every version and encoding.
func FuzzDecode(f *testing.F) {
	for _, statement := range fixtureStatements(f, firstRelease) {
		for _, version := range []ionio.Version{ionio.V0, ionio.V1} {
			f.Add(marshal(f, statement, ionio.Binary, ionio.WithVersion(version)))
			f.Add(marshal(f, statement, ionio.Text, ionio.WithVersion(version), ionio.WithMetas(ionio.NoMetas)))
		}
	}
	small := parse(f, `/* c */ SELECT {'k': a[('b')]} FROM t WHERE b NOT IN (1.5)`)
	for version, format := range encodings() {
		f.Add(marshal(f, small, format, version, ionio.WithMetas(ionio.AllMetas)))
	}
	f.Add([]byte(`(meta (select (project (*)) (from (+ (id a) (struct ((lit 1) (lit 2))) (call (id F))))) {x: $values::(1 2)})`))
	f.Add(marshal(f, small, ionio.Text))
	f.Add(marshal(f, small, ionio.Indented))
	f.Fuzz(func(t *testing.T, data []byte) {
		requireSameWithoutShortcuts(t, data)
		for statement, err := range ionio.Statements(bytes.NewReader(data)) {
			if err == nil {
				requireSurvives(t, statement)
			} else if fault, ok := errors.AsType[*ion.Error](err); !ok || fault.Position.Offset < 0 || fault.Message == "" {
				t.Fatalf("the error has no position: %#v", err)
			}
		}
	})
}
