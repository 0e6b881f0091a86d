//go:build !race

// The race detector reserves more address space than the cap allows.

package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/internal/testkit/suites"
)

// capped runs the command in 4 GiB of address space, and returns its exit code
// and diagnostics.
func capped(t *testing.T, command, input string, out io.Writer) (code int, errs string) {
	t.Helper()
	var diagnostics strings.Builder
	process := exec.Command("sh", "-c", "ulimit -v 4194304 && exec astdump "+command)
	process.Stdin, process.Stdout, process.Stderr = strings.NewReader(input), out, &diagnostics
	err := process.Run()
	if _, exited := errors.AsType[*exec.ExitError](err); !exited {
		require.NoError(t, err)
	}
	return process.ProcessState.ExitCode(), diagnostics.String()
}

func TestCappedRefusals(t *testing.T) {
	t.Parallel()
	for _, test := range []struct{ command, start, repeated, message string }{
		{"--to sexp", "", "(", "nested too deeply"},
		{"fmt", "", "[", "nested too deeply"},
		{"check", "", "NOT ", "nested too deeply"},
		{"eval", "a", "+a", "too many operands"},
		{"--from ion", "(lit ", "[", "nested too deeply"},
		{"--from ion", "", "(not ", "nested too deeply"},
		{"--from ion", "", "(or ", "too many operands"},
		{"eval -e 1 --env -", "{a:", "[", "nest more than"},
		{"--to ion --max-nodes 1000", "[", "1,", "too many nodes"},
		{"--from ion --max-nodes 1000", "(lit [", "1,", "too many nodes"},
		{"--to ion-binary", "SELECT ", "9", "too many digits"},
		{"info", "'", "fourteen bytes", "too long"},
	} {
		code, errs := capped(t, test.command, test.start+strings.Repeat(test.repeated, 5_000_000), io.Discard)
		assert.Equal(t, 1, code, test)
		assert.Regexp(t, `^<stdin>:1:\d+: .*`+test.message, errs, test)
	}
}

func TestResultOfRewriteIsLimited(t *testing.T) {
	t.Parallel()
	for flag, message := range map[string]string{"--max-nodes 100": "too many nodes", "--max-bytes 100": "too long"} {
		code, errs := capped(t, "rewrite -r '[$x] -> [$x, $x]' "+flag, "[[[[[[[[abc]]]]]]]]", io.Discard)
		assert.Equal(t, 1, code)
		assert.Regexp(t, `^<stdin>:1:\d+: the result .*`+message, errs)
	}
}

type byteCount int

func (c *byteCount) Write(p []byte) (int, error) {
	*c += byteCount(len(p))
	return len(p), nil
}

func TestCappedCommandsTakeWhatTheParserAccepts(t *testing.T) {
	t.Parallel()
	const terms, depth, bytesPerTerm = 100_000, 1000, 500
	commands := []string{"--to ion-binary", "fmt", "rewrite --redact", "info", "check", "tokens", "eval"}
	for _, form := range textForms {
		commands = append(commands, "--to "+form)
	}
	for _, test := range []struct {
		name, query string
		terms       int
	}{
		{"chain", "TRUE" + strings.Repeat(" OR TRUE", terms-1), terms},
		{"list", "1 IN (1" + strings.Repeat(", 1", terms-1) + ")", terms},
		{"nest", strings.Repeat("[", depth) + strings.Repeat("]", depth), depth},
	} {
		t.Run(test.name, func(t *testing.T) {
			t.Parallel()
			for _, command := range commands {
				var written byteCount
				code, errs := capped(t, command, test.query, &written)
				assert.Zero(t, code, "%s: %s", command, errs)
				assert.Less(t, int(written), test.terms*bytesPerTerm, command)
				if strings.HasPrefix(command, "--to") {
					assert.Greater(t, int(written), test.terms, command)
				}
			}
		})
	}
}

// peakMemory runs the command on an input, and returns its most resident bytes.
func peakMemory(t *testing.T, input io.Reader, args ...string) int64 {
	t.Helper()
	// The kernel's count at exit would include the memory of this process, from before exec.
	process := exec.Command("astdump", args...)
	stdin, err := process.StdinPipe()
	require.NoError(t, err)
	require.NoError(t, process.Start())
	_, err = io.Copy(stdin, input)
	require.NoError(t, err)
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", process.Process.Pid))
	require.NoError(t, err)
	require.NoError(t, stdin.Close())
	require.NoError(t, process.Wait())
	_, line, _ := strings.Cut(string(status), "VmHWM:")
	var kilobytes int64
	_, err = fmt.Sscan(line, &kilobytes)
	require.NoError(t, err)
	return kilobytes << 10
}

func TestManyJobsTakeTheMemoryOfOne(t *testing.T) {
	suites.SkipIfShort(t)
	t.Parallel()
	huge := "[1" + strings.Repeat(",1", 200_000) + "];\n"
	one := peakMemory(t, strings.NewReader(strings.Repeat(huge, 10)), "fmt", "--jobs=1")
	assert.Less(t, peakMemory(t, strings.NewReader(strings.Repeat(huge, 10)), "fmt", "--jobs=16"), 2*one)

	long := &endless{text: "SELECT a, '" + strings.Repeat("x", 4000) + "' FROM t;\n", limit: 200 << 20, atLimit: func() {}}
	assert.Less(t, peakMemory(t, long, "check", "--jobs=16"), int64(100<<20))
}
