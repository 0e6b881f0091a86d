package conformance_test

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/conformance"
	"github.com/ionql/ionql/internal/suites"
)

func TestPublicSuite(t *testing.T) {
	suite, err := conformance.Load(suites.Path(t, "suites/partiql-tests"))
	require.NoError(t, err)
	report, err := suite.Run(t.Context(), conformance.WithFilter(regexp.MustCompile(os.Getenv("IONQL_RUN"))))
	require.NoError(t, err)
	var text strings.Builder
	require.NoError(t, report.WriteText(&text))
	if !report.OK() || testing.Verbose() {
		t.Error("\n" + text.String())
	}
}
