// Package history gives tests and benchmarks the project's releases, from git.
package history

import (
	"archive/zip"
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/ionql/ionql/internal/testkit/suites"
)

// First is the commit of the first release.
const First = "470304a"

// Releases lists the commit of each release.
var Releases = []string{First}

// Source returns a temporary folder with the files of a commit. Without git or
// that commit the test is skipped, or fails if $IONQL_REQUIRE_HISTORY is set.
func Source(tb testing.TB, commit string) string {
	tb.Helper()
	git := exec.CommandContext(tb.Context(), "git", "archive", "--format=zip", "-0", commit)
	git.Dir = suites.ModuleRoot(tb)
	data, err := git.Output()
	if err != nil {
		if os.Getenv("IONQL_REQUIRE_HISTORY") != "" {
			tb.Fatalf("commit %s is required: git archive: %v", commit, err)
		}
		tb.Skipf("skipped: git cannot give commit %s here: %v", commit, err)
	}
	files, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		tb.Fatal(err)
	}
	dir := tb.TempDir()
	if err := os.CopyFS(dir, files); err != nil {
		tb.Fatal(err)
	}
	return dir
}

// Astdump builds the command from a module's folder, and returns its path.
func Astdump(tb testing.TB, source string) string {
	tb.Helper()
	program := filepath.Join(tb.TempDir(), "astdump.exe") // Windows needs the extension
	build := exec.CommandContext(tb.Context(), "go", "build", "-buildvcs=false", "-o", program, "./cmd/astdump")
	build.Dir = source
	if output, err := build.CombinedOutput(); err != nil {
		tb.Fatalf("building %s: %v\n%s", source, err, output)
	}
	return program
}
