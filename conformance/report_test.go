package conformance_test

import (
	"encoding/xml"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func written(t *testing.T, write func(io.Writer) error) string {
	t.Helper()
	var out strings.Builder
	require.NoError(t, write(&out))
	return out.String()
}

func TestTextReport(t *testing.T) {
	const table = `folder  passed  failed  skipped    rate
dir          1       1        1   33.3%
total        1       1        1   33.3%

1 passed, 1 failed, 1 skipped
`
	assert.Equal(t, `FAIL dir/t.ion: ns/off by one [strict]
    dir/t.ion:3:3
    statement: [1, 3]
    at [1]: expected 2, got 3
    expected:  [1,2]
    got:       [1,3]

Skipped:
     1  not yet

`+table, written(t, runText(t, mixed).WriteText))

	assert.Equal(t, `STALE known.txt:2:1: listed as a known failure, but it passes: dir/t.ion: good

Skipped:
     1  not yet

Known failures:
     1  Why.

`+table, written(t, runText(t, mixed, withKnown(t, "Why.\n t.ion")).WriteText))
}

func TestControlCharactersAreEscaped(t *testing.T) {
	report := runText(t, `{name: "a\x1b[2J", statement: "bad\x1b\u202e]]>", assert: {result: SyntaxSuccess}}`)
	text := written(t, report.WriteText)
	assert.Contains(t, text, `a\x1b[2J`)
	assert.Contains(t, text, `bad\x1b\u202e`)
	require.NoError(t, xml.Unmarshal([]byte(written(t, report.WriteJUnit)), new(struct{})))
}

func TestJSONReport(t *testing.T) {
	assert.JSONEq(t, `{
		"ok": true, "passed": 1, "failed": 1, "skipped": 1, "stale": [],
		"folders": [{"folder": "dir", "passed": 1, "failed": 1, "skipped": 1}],
		"results": [
			{"id": "dir/t.ion: good", "file": "dir/t.ion", "line": 1, "name": "good", "assertion": "SyntaxSuccess",
			 "status": "passed", "statement": "1"},
			{"id": "dir/t.ion: ns/off by one [strict]", "file": "dir/t.ion", "line": 3, "name": "ns/off by one",
			 "assertion": "EvaluationSuccess", "mode": "strict", "status": "failed", "statement": "[1, 3]", "known": "Why.",
			 "message": "at [1]: expected 2, got 3\nexpected:  [1,2]\ngot:       [1,3]"},
			{"id": "dir/t.ion: ns/later [permissive]", "file": "dir/t.ion", "line": 4, "name": "ns/later",
			 "assertion": "EvaluationFail", "mode": "permissive", "status": "skipped", "statement": "skip", "message": "not yet"}
		]}`, written(t, runText(t, mixed, withKnown(t, "Why.\n t.ion: ns/off by one")).WriteJSON))
}

func TestJUnitReport(t *testing.T) {
	plain := written(t, runText(t, mixed).WriteJUnit)
	assert.Contains(t, plain, `<testsuites tests="3" failures="1" skipped="1">`)
	assert.Contains(t, plain, `<testcase name="ns/off by one [strict]" classname="dir/t.ion"`)
	assert.Contains(t, plain, `<failure message="at [1]: expected 2, got 3">dir/t.ion:3:3&#xA;statement: [1, 3]`)

	known := written(t, runText(t, mixed, withKnown(t, "Why.\n t.ion")).WriteJUnit)
	assert.Contains(t, known, `<testsuites tests="4" failures="1" skipped="2">`)
	assert.Contains(t, known, `<skipped message="known failure: Why.">`)
	assert.Contains(t, known, `<failure message="listed as a known failure, but it passes: dir/t.ion: good">`)
}
