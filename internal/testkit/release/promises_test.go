package release

import (
	"bytes"
	"encoding/json"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/analysis"
	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/internal/testkit/history"
	"github.com/ionql/ionql/internal/testkit/suites"
	"github.com/ionql/ionql/ionio"
	"github.com/ionql/ionql/parser"
)

// TestPromisesOfEachRelease takes what was promised from git, where a change to
// this checkout cannot alter it.
func TestPromisesOfEachRelease(t *testing.T) {
	root := suites.ModuleRoot(t)
	for _, commit := range history.Releases {
		t.Run(commit, func(t *testing.T) {
			source := history.Source(t, commit)
			released := os.DirFS(source)
			t.Run("no line of its API is lost", func(t *testing.T) {
				assert.Empty(t, without(promisedAPI(t, released), listAPI(t, root)))
			})
			t.Run("its fixtures are unchanged", func(t *testing.T) { checkFixtures(t, released, os.DirFS(root)) })
			t.Run("its examples pass", func(t *testing.T) { checkExamples(t, source) })
			t.Run("its trees open and keep their fingerprints", func(t *testing.T) {
				checkTrees(t, released, history.Astdump(t, source))
			})
		})
	}
}

func checkFixtures(t *testing.T, released, current fs.FS) {
	fixtures, err := fs.Glob(released, "ionio/testdata/*/[0-9]*/*")
	require.NoError(t, err)
	require.NotEmpty(t, fixtures)
	for _, name := range fixtures {
		assert.True(t, read(t, released, name) == read(t, current, name), name) //nolint:testifylint // a diff of binary files helps nobody
	}
}

// checkTrees has a release's astdump store that release's samples.
func checkTrees(t *testing.T, released fs.FS, astdump string) {
	files, err := fs.Glob(released, "parser/testdata/*.sql")
	require.NoError(t, err)
	require.NotEmpty(t, files)
	for _, file := range files {
		name := strings.TrimSuffix(strings.TrimPrefix(file, "parser/testdata/"), ".sql")
		d := dialect.All()[slices.IndexFunc(dialect.All(), func(d dialect.Dialect) bool { return d.String() == name })]
		script := strings.ReplaceAll(read(t, released, file), "\n", "\n;\n")
		run := func(args ...string) []byte {
			command := exec.CommandContext(t.Context(), astdump, append(args, "--dialect", name, "--from", "sql")...)
			command.Stdin, command.Stderr = strings.NewReader(script), t.Output()
			output, err := command.Output()
			require.NoError(t, err, "%s: %v", name, args)
			return output
		}
		var parsed []ast.Statement
		for statement, err := range parser.Statements(strings.NewReader(script), parser.WithDialect(d)) {
			require.NoError(t, err)
			parsed = append(parsed, statement)
		}

		for _, version := range []string{"0", "1"} {
			for _, form := range []string{"sexp", "ion", "ion-binary"} {
				checkStored(t, parsed, run("--to", form, "--ast-version", version))
				checkStored(t, parsed, run("--to", form, "--ast-version", version, "--metas", "all"))
			}
		}
		reports := json.NewDecoder(bytes.NewReader(run("info", "--format", "json")))
		for _, statement := range parsed {
			var report struct{ Fingerprint string }
			require.NoError(t, reports.Decode(&report))
			fingerprint, err := analysis.Fingerprint(statement)
			require.NoError(t, err)
			assert.Equal(t, report.Fingerprint, fingerprint, "%v", statement)
		}
	}
}

func checkStored(t *testing.T, want []ast.Statement, stored []byte) {
	t.Helper()
	decoder := ionio.NewDecoder(bytes.NewReader(stored))
	for _, statement := range want {
		got, err := decoder.Decode()
		require.NoError(t, err)
		require.True(t, statement.Equal(got), "%v was stored as %v", statement, got)
	}
	_, err := decoder.Decode()
	require.ErrorIs(t, err, io.EOF)
}
