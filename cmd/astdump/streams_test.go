package main

import (
	"bufio"
	"errors"
	"io"
	"os"
	"os/exec"
	"regexp"
	"runtime"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/cmd/astdump/internal/cli"
	"github.com/ionql/ionql/cmd/astdump/internal/terminal"
)

type result struct {
	out, err string
	code     int
}

func run(streams cli.Streams, args ...string) result {
	var out, err strings.Builder
	streams.Out, streams.Err = &out, &err
	code := cli.Run(args, streams)
	return result{out.String(), err.String(), code}
}

func piped(text string) cli.Streams { return cli.Streams{In: strings.NewReader(text)} }

var (
	onTerminal = cli.Streams{InTerminal: true, OutTerminal: true, ErrTerminal: true}
	colour     = regexp.MustCompile("\x1b\\[[0-9;]+m")

	textForms = []string{"sexp", "ion", "sql", "tree", "json", "dot", "html"}
	// streaming holds the commands that give a result for each statement.
	streaming = []string{"--to=sexp", "--to=ion-binary", "--to=sql", "--to=tree", "--to=json", "fmt", "rewrite --redact", "info", "tokens", "eval"}
)

func TestTerminalWithNoInputShowsHelp(t *testing.T) {
	for _, command := range []string{"", "check", "fmt", "rewrite --redact", "info", "tokens", "complete --at 0", "eval"} {
		got := run(onTerminal, strings.Fields(command)...) // reading its nil input would panic
		assert.Equal(t, 2, got.code, command)
		assert.Contains(t, got.err, "Examples:\n  astdump ", command)
	}
}

func TestTerminalRefusesBinary(t *testing.T) {
	got := run(onTerminal, "--to", "ion-binary", "-e", "1")
	assert.Equal(t, 2, got.code)
	assert.Empty(t, got.out)
	assert.Contains(t, got.err, "redirect it")
}

func TestColourOnlyAdds(t *testing.T) {
	noColor := onTerminal
	noColor.NoColor = true
	for _, command := range []string{"--to=sexp", "--to=tree", "--to=sql", "fmt", "rewrite --redact", "tokens", "info", "eval"} {
		args := append(strings.Fields(command), "-e", "SELECT 'a', 1 FROM [1] -- why\n; SELECT (")
		plain, coloured := run(cli.Streams{}, args...), run(onTerminal, args...)
		assert.Equal(t, plain, run(noColor, args...), command)
		assert.NotContains(t, plain.out+plain.err, "\x1b", command)
		assert.Regexp(t, colour, coloured.out, command)
		assert.Equal(t, plain.out, colour.ReplaceAllString(coloured.out, ""), command)
		assert.Equal(t, plain.err, colour.ReplaceAllString(coloured.err, ""), command)
	}
}

func TestNoColorVariable(t *testing.T) {
	t.Setenv("TERM", "xterm")
	t.Setenv("NO_COLOR", "1")
	assert.True(t, cli.System().NoColor)
}

func TestHiddenCharactersNeverReachATerminal(t *testing.T) {
	const hidden = "\x1b]0;x\a\u009b\u202e\u2066\x7f\rz"
	query := `SELECT '` + hidden + `', "` + hidden + `"(1) FROM "` + hidden + `" /*` + hidden + `*/; '` + hidden + `'; ` + hidden
	commands := []string{"check", "check --format json", "fmt", "rewrite --rename-table a=b", "info", "info --format json",
		"tokens", "tokens --format json", "complete --at 7", "eval", "eval --to ion"}
	for _, form := range textForms {
		commands = append(commands, "--metas all --to "+form)
	}
	streams := onTerminal
	streams.NoColor = true
	check := func(args ...string) {
		got := run(streams, args...)
		require.NotEmpty(t, got.out+got.err, args)
		assert.False(t, strings.ContainsFunc(got.out+got.err, func(r rune) bool { return r != '\n' && r != '\t' && terminal.IsHidden(r) }), "%q: %#v", args, got)
	}
	for _, command := range commands {
		check(append(strings.Fields(command), "-e", query)...)
	}
	check(hidden + ".sql")
	check("SELECT " + hidden)
	check("--" + hidden)

	assert.Equal(t, "'"+hidden+"';\n", run(cli.Streams{}, "--to", "sql", "-e", "'"+hidden+"'").out, "a pipe gets the exact text")
	stored := run(cli.Streams{}, "-e", "'"+hidden+"'").out
	assert.Equal(t, "'"+hidden+"';\n", run(piped(stored), "--to", "sql").out, "the escapes of Ion text read back")
}

func TestResultsComeBeforeTheNextInput(t *testing.T) {
	for _, command := range streaming {
		in, typist := io.Pipe()
		screen, out := io.Pipe()
		done := make(chan int)
		go func() { done <- cli.Run(strings.Fields(command), cli.Streams{In: in, Out: out, Err: out}) }()
		for range 2 {
			_, err := io.WriteString(typist, "1;\n")
			require.NoError(t, err)
			_, err = screen.Read(make([]byte, 1<<16)) // it would wait for ever on a result that is held back
			require.NoError(t, err)
		}
		require.NoError(t, typist.Close())
		assert.Zero(t, <-done, command)
	}
}

func TestClosedPipeEndsQuietly(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs a shell")
	}
	for _, script := range []string{"astdump", "trap '' PIPE; astdump", "trap '' PIPE; astdump fmt"} {
		var errs strings.Builder
		process := exec.Command("sh", "-c", script)
		process.Stdin, process.Stderr = &endless{text: "SELECT 1;\n"}, &errs
		out, err := process.StdoutPipe()
		require.NoError(t, err)
		require.NoError(t, process.Start())
		_, err = bufio.NewReader(out).ReadString('\n')
		require.NoError(t, err)
		require.NoError(t, out.Close())
		_ = process.Wait() // the signal may end it
		assert.Empty(t, errs.String(), script)
	}
}

func TestStreamFailuresAreReported(t *testing.T) {
	full, err := os.Open(os.DevNull) // not for writing
	require.NoError(t, err)
	defer func() { _ = full.Close() }()
	for _, command := range streaming {
		var errs strings.Builder
		assert.Equal(t, 1, cli.Run(strings.Fields(command), cli.Streams{In: &endless{text: "1;\n"}, Out: full, Err: &errs}), command)
		assert.Equal(t, 1, strings.Count(errs.String(), "\n"), errs.String())

		broken := io.MultiReader(strings.NewReader("1;\n'é"[:5]), iotest.ErrReader(errors.New("the disk is gone")))
		got := run(cli.Streams{In: broken}, strings.Fields(command)...)
		assert.Equal(t, result{got.out, "<stdin>: the disk is gone\n", 1}, got, command)
	}
}

// endless repeats a text. With a limit, it calls atLimit there and ends.
type endless struct {
	text        string
	read, limit int
	atLimit     func()
}

func (e *endless) Read(p []byte) (int, error) {
	if e.limit > 0 && e.read >= e.limit && e.read%len(e.text) == 0 {
		e.atLimit()
		return 0, io.EOF
	}
	n := copy(p, e.text[e.read%len(e.text):])
	e.read += n
	return n, nil
}

func liveHeap() int {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int(stats.HeapAlloc)
}

func TestScriptsStream(t *testing.T) {
	const size = 3 << 20
	statement := "SELECT a, '" + strings.Repeat("x", 4000) + "' FROM [1] AS t; -- why\n"
	for _, command := range append([]string{"check", "--to=html"}, streaming...) {
		before, held := liveHeap(), size
		in := &endless{text: statement, limit: size, atLimit: func() { held = liveHeap() - before }}
		assert.Zero(t, cli.Run(append(strings.Fields(command), "--jobs=2"), cli.Streams{In: in, Out: io.Discard, Err: os.Stderr}), command)
		assert.Less(t, held, size/2, command)
	}
}

func TestHugeLineKeepsItsCharacters(t *testing.T) {
	text := strings.Repeat("日本\u202e😀", 20_000)
	got := run(cli.Streams{}, "--to", "ion", "--metas", "none", "-e", "'"+text+"'")
	assert.Zero(t, strings.Compare(`(ast (version 1) (root (lit "`+strings.ReplaceAll(text, "\u202e", `\u202e`)+"\")))\n", got.out))
}

func TestProgressLineIsCleared(t *testing.T) {
	assert.Regexp(t, `^(\r\d+ of \d+: \d+ passed, 0 failed, 0 skipped)+\r +\r$`, run(onTerminal, "conformance").err)
	assert.Empty(t, run(cli.Streams{}, "conformance").err)
}
