package conformance_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/conformance"
)

func TestBuiltinSuite(t *testing.T) {
	suite, err := conformance.Builtin()
	require.NoError(t, err)
	report, err := suite.Run(t.Context())
	require.NoError(t, err)
	require.Equal(t, conformance.Counts{Passed: suite.Len()}, report.Counts(), written(t, report.WriteText))
}

func TestDefaultPassesOnlyForTheRightReason(t *testing.T) {
	checkVerdicts(t, conformance.Default(), []verdict{
		{"upper(1)", staticFail, conformance.Passed, ""},
		{"mystery(1)", staticFail, conformance.Failed, "passes the checks"},
		{"upper(1)", syntaxFail, conformance.Failed, "the statement parses"},
		{"1 / 0", evalFail, conformance.Passed, ""},
		{"DELETE FROM t", evalFail, conformance.Skipped, "not evaluated"},
		{"mystery(1)", evalFail, conformance.Skipped, "mystery"},
		{"1.0", givesOne, conformance.Failed, "got:       1.0"},
		{"1 + 3", "{ast: (+ (lit 1) (lit 2))}", conformance.Failed, "at [2][1]: expected 2, got 3"},
		{"1", "{ast: (meta (lit 1) {line: 1, column: 2})}", conformance.Failed, "at 1:2, got it at 1:1"},
		{"1", "{ast: (nonsense)}", conformance.Failed, "cannot read the expected AST"},
		{"1 +", "{ast: (lit 1)}", conformance.Failed, "expected the statement to parse"},
	})
}
