//go:build unix

package translate_test

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"os/user"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/internal/testkit/suites"
	"github.com/ionql/ionql/ion"
)

// This file runs statements on SQLite and PostgreSQL, as programs that open no socket.

// answer is the rows of a query as a list of structs, or an engine's error.
type answer struct {
	rows  ion.Value
	fault string
}

// engine runs a setup, and then each of some queries.
type engine func(setup string, queries []string) []answer

func onEngines(t *testing.T, test func(t *testing.T, run engine)) {
	t.Helper()
	suites.SkipIfShort(t)
	t.Run("SQLite", func(t *testing.T) { test(t, sqlite(t)) })
	t.Run("PostgreSQL", func(t *testing.T) { test(t, postgres(t)) })
}

// program finds one on PATH or by a pattern. Without it the test is skipped, or
// fails if $IONQL_REQUIRE_ENGINES is set.
func program(t *testing.T, name, elsewhere string) string {
	t.Helper()
	if found, _ := filepath.Glob(filepath.Join(elsewhere, name)); found != nil {
		return found[0]
	}
	path, err := exec.LookPath(name)
	if err != nil && os.Getenv("IONQL_REQUIRE_ENGINES") == "" {
		t.Skipf("there is no %s on PATH", name)
	}
	require.NoError(t, err)
	return path
}

const separator = "=next="

// answersIn cuts an engine's output at each separator. The first group of rows matches them as JSON.
func answersIn(t *testing.T, command *exec.Cmd, script []byte, count int, rows *regexp.Regexp) []answer {
	t.Helper()
	command.Stdin = bytes.NewReader(script)
	output, _ := command.CombinedOutput() // a query may fail
	parts := strings.Split(string(output), separator)
	require.Len(t, parts, count+1, "%s", output)
	require.NotContains(t, strings.ToLower(parts[0]), "error")
	answers := make([]answer, count)
	for i, part := range parts[1:] {
		if strings.Contains(strings.ToLower(part), "error") {
			answers[i].fault = strings.TrimSpace(part)
			continue
		}
		answers[i].rows = ion.List()
		if match := rows.FindStringSubmatch(part); match != nil {
			var err error
			answers[i].rows, err = ion.Parse(match[1])
			require.NoError(t, err, part)
		}
	}
	return answers
}

func sqlite(t *testing.T) engine {
	t.Helper()
	path := program(t, "sqlite3", "/usr/bin")
	return func(setup string, queries []string) []answer {
		script := []byte(setup + "\n")
		for _, query := range queries {
			script = fmt.Appendf(script, ".print %s\n%s\n;\n", separator, query)
		}
		return answersIn(t, exec.CommandContext(t.Context(), path, "-batch", "-json", "-init", os.DevNull), script, len(queries), regexp.MustCompile(`(?s)(\[.*\])`))
	}
}

// postgres makes a cluster, and runs it in single-user mode.
func postgres(t *testing.T) engine {
	t.Helper()
	const debian = "/usr/lib/postgresql/*/bin"
	initdb, server := program(t, "initdb", debian), program(t, "postgres", debian)
	folder, err := os.MkdirTemp("", "ionql-postgres") //nolint:usetesting // another user cannot reach a TempDir
	require.NoError(t, err)
	t.Cleanup(func() { require.NoError(t, os.RemoveAll(folder)) })
	var as syscall.SysProcAttr
	if os.Geteuid() == 0 { // which PostgreSQL refuses
		nobody, err := user.Lookup("nobody")
		require.NoError(t, err)
		id, _ := strconv.Atoi(nobody.Uid)
		group, _ := strconv.Atoi(nobody.Gid)
		require.NoError(t, os.Chown(folder, id, group))
		as.Credential = &syscall.Credential{Uid: uint32(id), Gid: uint32(group)}
	}
	command := func(path string, args ...string) *exec.Cmd {
		c := exec.CommandContext(t.Context(), path, args...)
		c.Dir, c.SysProcAttr = folder, &as
		return c
	}
	output, err := command(initdb, "--no-sync", "--no-locale", "--encoding=UTF8", "-D", folder).CombinedOutput()
	require.NoError(t, err, "%s", output)
	return func(setup string, queries []string) []answer {
		script := []byte(strings.ReplaceAll(setup, "CREATE TABLE", "CREATE TEMP TABLE") + "\n")
		for _, query := range queries {
			script = fmt.Appendf(script, "SELECT '%s' || '%s' AS s\nSELECT array_to_json(array_agg(answer)) AS j FROM (%s) AS answer\n", separator[:1], separator[1:], query)
		}
		single := command(server, "--single", "-F", "-D", folder, "postgres")
		return answersIn(t, single, script, len(queries), regexp.MustCompile(`j = "(.*)"`))
	}
}
