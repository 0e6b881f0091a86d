package main

import (
	"bufio"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/cmd/astdump/internal/cli"
)

// These tests run the command in process where they can, so that the race detector sees it.

// mixedScript returns statements with results, warnings and errors. A long
// comment on each spreads a few of them over many batches.
func mixedScript(seed uint64, count int) string {
	statements := []string{
		"select a,b from t where c = NULL and d > %d", "SELECT x, COUNT(*) FROM t GROUP BY y LIMIT %d", "SELECT nofn(%d) FROM t",
		"SELECT upper(a, %d) FROM u", "SELECT a, FROM WHERE %d", "UPDATE t SET a = %d WHERE nocolumn = 1", "SELECT 'é\u202e', %d / b FROM t",
		"CREATE TABLE u (a INT DEFAULT %d)", "GRANT SELECT ON t%d TO ada", "SELECT * FROM t AS v WHERE v.a IN (%d, 2)",
	}
	random := rand.New(rand.NewPCG(seed, 0))
	var script strings.Builder
	for i := range count {
		fmt.Fprintf(&script, "/* %s */ ", strings.Repeat("x", random.IntN(1500)))
		fmt.Fprintf(&script, statements[random.IntN(len(statements))], i)
		script.WriteString([]string{";\n", "; ", ";\r\n\n", "; -- why\n"}[random.IntN(4)])
	}
	return script.String()
}

// transcript runs the command with both streams in one, so that their order shows.
func transcript(jobs int, input string, args ...string) result {
	var both strings.Builder
	code := cli.Run(append(args, fmt.Sprint("--jobs=", jobs)), cli.Streams{In: strings.NewReader(input), Out: &both, Err: &both})
	return result{out: both.String(), code: code}
}

func sameForAnyJobs(t *testing.T, input string, args ...string) result {
	t.Helper()
	one, four := transcript(1, input, args...), transcript(4, input, args...)
	assert.Equal(t, one.code, four.code, args)
	assert.Zero(t, strings.Compare(one.out, four.out), args)
	assert.NotEmpty(t, one.out, args)
	return one
}

func writeFiles(tb testing.TB, files map[string]string) string {
	tb.Helper()
	folder := tb.TempDir()
	for name, text := range files {
		path := filepath.Join(folder, name)
		require.NoError(tb, os.MkdirAll(filepath.Dir(path), 0o755))
		require.NoError(tb, os.WriteFile(path, []byte(text), 0o644))
	}
	return folder
}

var (
	dumps = []string{
		"--to=sexp", "--to=ion --classic", "--to=ion-binary", "--to=ion-binary --ast-version=pig", "--to=sql", "--to=tree", "--to=json",
		"--to=dot", "--to=html", "--to=sql --to-dialect=googlesql", "info", "info --format=json", "check", "check --format=json",
	}
	textCommands = []string{
		"fmt", "fmt -d", "fmt --check", "rewrite --redact", "rewrite --filter=t:a=1 --rename-table=u=w -r=$x=NULL->f($x) --qualify",
		"tokens", "tokens --format=json", "check --dialect=dynamodb --api=transaction", "check --dialect=dynamodb",
	}
)

func TestConcurrentScriptGivesTheSameBytes(t *testing.T) {
	t.Parallel()
	script := mixedScript(1, 200)
	for _, command := range append(dumps, textCommands...) {
		sameForAnyJobs(t, script, strings.Fields(command)...)
	}
	huge := "SELECT '" + strings.Repeat("x", 300_000) + "' FROM;\n"
	for _, tail := range []string{huge + script, "SELECT '\xff';\n" + script, "SELECT 'unclosed"} {
		assert.Equal(t, 1, sameForAnyJobs(t, script+tail, "--to=sql").code)
	}
	assert.Contains(t, sameForAnyJobs(t, script+huge+script, "fmt", "--max-bytes=9000").out, "too long")
}

func TestConcurrentStoredTreesGiveTheSameBytes(t *testing.T) {
	t.Parallel()
	for _, form := range []string{"sexp", "ion-binary"} {
		stored := run(piped(mixedScript(2, 400)), "--metas=all", "--to", form).out
		for _, command := range dumps {
			got := sameForAnyJobs(t, stored[:len(stored)-5], strings.Fields(command)...)
			assert.Equal(t, 1, got.code, command)
		}
	}
}

func TestConcurrentFilesGiveTheSameBytes(t *testing.T) {
	files := map[string]string{
		"a/.astdump.toml": "dialect = 'googlesql'\nwidth = 30\nschema = 's.json'", "a/s.json": `{"t": ["a", "b"]}`,
		"b/.astdump.toml": "dialect = 7", "c/.astdump.toml": "schema = 'absent.json'",
		"d/long.sql": mixedScript(3, 100), "d/open.sql": "SELECT 1", "d/latin.sql": "1;\n'\xe9';", "d/empty.sql": "",
	}
	var names []string
	for i := range 80 {
		names = append(names, fmt.Sprintf("%c/%d.sql", "abcd"[i%4], i))
		files[names[i]] = mixedScript(uint64(i), 1+i%4)
	}
	t.Chdir(writeFiles(t, files))
	names = append(names, "d/long.sql", "d/open.sql", "absent.sql", "d/latin.sql", "-", "d/empty.sql")
	for _, command := range append(dumps, textCommands[:len(textCommands)-2]...) {
		sameForAnyJobs(t, "SELECT f(1)", append(strings.Fields(command), names...)...)
	}
	// The first GoogleSQL file makes this a usage error, after the results before it.
	assert.Equal(t, 2, sameForAnyJobs(t, "", "rewrite", "--filter=t: a IN <<1>>", "d", "a").code)
	require.NoError(t, os.WriteFile("old.sql", []byte(strings.Repeat("SELECT a FROM t;\n", 2000)), 0o644))
	sameForAnyJobs(t, strings.Repeat("SELECT a FROM t;\n", 1999)+"SELECT b FROM t", "diff", "old.sql", "-")
}

func TestConcurrentReplacing(t *testing.T) {
	good := strings.Repeat("select 1 from t; /*"+strings.Repeat("x", 500)+"*/\n", 200)
	replaced := func(jobs int) []string {
		t.Chdir(writeFiles(t, map[string]string{"a.sql": good, "b.sql": good + "select (;" + good, "c.sql": "select 1"}))
		texts := []string{transcript(jobs, "", "rewrite", "-w", "-r=1->f(1)", "a.sql", "b.sql", "c.sql", "c.sql").out}
		entries, err := os.ReadDir(".")
		require.NoError(t, err)
		for _, entry := range entries {
			text, err := os.ReadFile(entry.Name())
			require.NoError(t, err)
			texts = append(texts, string(text))
		}
		return texts
	}
	got := replaced(4)
	assert.Equal(t, replaced(1), got)
	assert.Equal(t, []string{strings.ReplaceAll(good, " 1 ", " f(1) "), good + "select (;" + good, "select f(f(1))"}, got[1:])
}

func TestConcurrentReplacingLeavesNothingAfterASignal(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs signals")
	}
	t.Parallel()
	script := strings.Repeat("select a,b from t where c>1;\n", 1<<20) // seconds of work
	dir := writeFiles(t, map[string]string{"q.sql": script})
	entries := func() []os.DirEntry {
		list, err := os.ReadDir(dir)
		require.NoError(t, err)
		return list
	}
	process := exec.Command("astdump", "fmt", "-w", "--jobs=4", dir)
	require.NoError(t, process.Start())
	require.Eventually(t, func() bool { return len(entries()) > 1 }, time.Minute, time.Millisecond, "no temporary file")
	require.NoError(t, process.Process.Signal(syscall.SIGTERM))
	require.Error(t, process.Wait())

	assert.Equal(t, 128+int(syscall.SIGTERM), process.ProcessState.ExitCode())
	assert.Len(t, entries(), 1)
	left, err := os.ReadFile(filepath.Join(dir, "q.sql"))
	require.NoError(t, err)
	assert.Zero(t, strings.Compare(script, string(left)))
}

func TestConcurrentChecksSeeDefinitions(t *testing.T) {
	t.Parallel()
	filler := strings.Repeat("SELECT a FROM t; /*"+strings.Repeat("x", 2000)+"*/\n", 20)
	uses := filler + "SELECT mine(v) FROM t, own;\nSELECT a FROM t HAVING countif(b) > 1;\n" + filler
	script := uses + "CREATE VIEW own AS SELECT 1 AS b; DECLARE v INT64;\n" + uses +
		"CREATE FUNCTION mine(x INT64) AS (x); CREATE FUNCTION countif(x INT64) AS (x);\n" + uses
	schema := filepath.Join(writeFiles(t, map[string]string{"s.json": `{"t": ["a", "b"]}`}), "s.json")
	got := sameForAnyJobs(t, script, "check", "--dialect=googlesql", "--schema", schema).out
	assert.Equal(t, 1, strings.Count(got, "no table own"), got)
	assert.Equal(t, 2, strings.Count(got, `unknown function "mine"`), got)
}

func TestConcurrentQualifyingSeesVariables(t *testing.T) {
	t.Parallel()
	uses := strings.Repeat("SELECT a, v FROM t; /*"+strings.Repeat("x", 2000)+"*/\n", 40)
	got := sameForAnyJobs(t, uses+"DECLARE u, v INT64;\n"+uses, "rewrite", "--dialect=googlesql", "--qualify").out
	before, after, _ := strings.Cut(got, "DECLARE")
	assert.Equal(t, 40, strings.Count(before, "SELECT t.a, t.v FROM"))
	assert.Equal(t, 40, strings.Count(after, "SELECT t.a, v FROM"))
}

type closedPipe struct{}

func (closedPipe) Write([]byte) (int, error) { return 0, syscall.EPIPE }

func TestConcurrentRunStopsWithItsOutput(t *testing.T) {
	t.Parallel()
	// The workers reach the error, but the run has ended before it.
	script := strings.Repeat("SELECT a FROM t;\n", 1000) + "SELECT (;\n"
	for _, jobs := range []string{"--jobs=1", "--jobs=4"} {
		var errs strings.Builder
		in := io.MultiReader(strings.NewReader(script), &endless{text: "1;\n"})
		assert.Zero(t, cli.Run([]string{jobs}, cli.Streams{In: in, Out: closedPipe{}, Err: &errs}), jobs)
		assert.Empty(t, errs.String(), jobs)
	}
}

func TestConcurrentResultsWaitForNoInput(t *testing.T) {
	t.Parallel()
	in, typist := io.Pipe()
	screen, out := io.Pipe()
	done := make(chan int)
	go func() { done <- cli.Run([]string{"--to=sql", "--jobs=4"}, cli.Streams{In: in, Out: out, Err: out}) }()
	lines := bufio.NewScanner(screen)
	for _, count := range []int{1, 3000, 1, 700} {
		go func() { _, _ = io.WriteString(typist, strings.Repeat("1+2;\n", count)) }()
		for range count {
			require.True(t, lines.Scan()) // it would wait for ever on a result that is held back
			require.Equal(t, "1 + 2;", lines.Text())
		}
	}
	require.NoError(t, typist.Close())
	assert.Zero(t, <-done)
}
