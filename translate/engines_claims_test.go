//go:build unix

package translate_test

import (
	"fmt"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/eval"
	"github.com/ionql/ionql/internal/testkit/randquery"
	"github.com/ionql/ionql/internal/testkit/suites"
	"github.com/ionql/ionql/ion"
	"github.com/ionql/ionql/printer"
	"github.com/ionql/ionql/translate"
)

// TestWhatTheDocsSayOfEngines has a row for each such claim. An answer is the
// values of the column r, "error", or "" where nothing is claimed.
func TestWhatTheDocsSayOfEngines(t *testing.T) {
	const setup = "CREATE TABLE t (a INT, b INT); INSERT INTO t VALUES (1, 9), (2, 8), (2, 7);"
	claims := []struct{ page, query, sqlite, postgres string }{
		{"printing", "SELECT 2 * 3 || 4 AS r", "68", "error"},
		{"printing", "SELECT '1' || 9 + 3 AS r", "22", `"112"`},
		{"printing", "SELECT 1 AS r UNION SELECT 2 INTERSECT SELECT 2 ORDER BY r", "2", "1 2"},
		{"evaluation", "SELECT b AS a, b AS r FROM t ORDER BY a", "7 8 9", "7 8 9"},
		{"evaluation", "SELECT b AS a, b AS r FROM t ORDER BY a + 0, b", "9 7 8", "9 7 8"},
		{"evaluation", "SELECT 0 AS a, COUNT(*) AS r FROM t GROUP BY a ORDER BY r", "1 2", "1 2"},
		{"evaluation", "SELECT 5 AS a, COUNT(*) AS r FROM t GROUP BY t.a HAVING a > 1", "2", "2"},
		{"evaluation", "SELECT concat('a', NULL, greatest(1, NULL), least(NULL, 2)) AS r", "", `"a12"`},
		{"evaluation", "SELECT trim('xax', 'x') AS r", `"a"`, `"a"`},
		{"filter", "SELECT CASE WHEN user = CURRENT_USER THEN 1 END AS r", "error", "1"},
		{"filter", "SELECT COUNT(*) AS r FROM ONLY t", "error", "3"},
		{"filter", "SELECT 1 /* /* */ + 1 AS r", "2", "error"},
		{"filter", "SELECT 1 /* /* */ + 1 */ + 2 AS r", "error", "3"},
		{"filter", `SELECT 0 AS "true", 1 AS r WHERE TRUE`, "none", "1"},
		{"rewriting", "SELECT COUNT(*) AS r FROM t -- \rWHERE a = 1", "3", "1"},
		{"translation", "SELECT COUNT(*) AS r FROM t WHERE 'A' LIKE 'a'", "3", "0"},
		{"translation", "SELECT a AS r FROM t EXCEPT ALL SELECT 2 ORDER BY r", "error", "1 2"},
		{"translation", "(SELECT 1 AS r) UNION SELECT 1", "error", "1"},
	}
	onEngines(t, func(t *testing.T, run engine) {
		t.Helper()
		for _, c := range claims {
			want := map[string]string{"SQLite": c.sqlite, "PostgreSQL": c.postgres}[path.Base(t.Name())]
			if want != "" {
				got := run(setup, []string{c.query})[0]
				assert.Equal(t, want, got.column("r"), "docs/%s.md: %s: %s", c.page, c.query, got.fault)
			}
		}
	})
}

func (a answer) column(name string) string {
	if a.fault != "" {
		return "error"
	}
	var values []string
	for row := range a.rows.Elements() {
		value, _ := row.Field(name)
		values = append(values, value.String())
	}
	if values == nil {
		return "none"
	}
	return strings.Join(values, " ")
}

// TestEnginesGiveTheValuesOfTheSource runs the translations into sql that have no warning.
func TestEnginesGiveTheValuesOfTheSource(t *testing.T) {
	onEngines(t, func(t *testing.T, run engine) {
		t.Helper()
		for _, from := range slices.DeleteFunc(slices.Clone(engines), func(d dialect.Dialect) bool { return d == dialect.SQL }) {
			g := randquery.New(13, from, expressions)
			data := withText(g)
			data["ts"], data["us"] = data["t"], data["u"]
			var sources, texts []string
			var statements []ast.Statement
			var wants []ion.Value
			for range suites.Rounds(150) {
				source, statement := g.Query()
				want, err := eval.Evaluate(t.Context(), statement, eval.WithDialect(from), eval.WithEnvironment(data.Value()), eval.WithMode(eval.Strict))
				if err != nil || strings.Contains(eval.Format(want), "`") {
					continue
				}
				translated, warnings, err := translate.Statement(statement, from, dialect.SQL)
				require.NoError(t, err)
				if text, err := printer.Print(translated, printer.WithDialect(dialect.SQL)); err == nil && warnings == nil {
					sources, texts, statements, wants = append(sources, source), append(texts, text), append(statements, statement), append(wants, want)
				}
			}
			require.NotEmpty(t, texts)
			setup := tableOf("ts", data["ts"]) + tableOf("us", data["us"])
			if path.Base(t.Name()) == "SQLite" {
				setup += "PRAGMA case_sensitive_like = ON;"
			}
			for i, got := range run(setup, texts) {
				if strings.Contains(got.fault, "division by zero") || strings.Contains(got.fault, "must appear in the GROUP BY clause") {
					continue // PostgreSQL also judges the operands that the source never evaluates
				}
				ordered := isOrdered(statements[i]) && !strings.Contains(texts[i], "ORDER BY 2 + 0") // a constant orders nothing
				if got.fault != "" || !sameValues(asNumbers(wants[i]), asNumbers(got.rows), ordered) {
					t.Errorf("%s: %s\nsql: %s\nwant %.200s\ngot  %.200s %s", from, sources[i], texts[i], wants[i], got.rows, got.fault)
				}
			}
		}
	})
}

func tableOf(name string, rows []randquery.Row) string {
	script := fmt.Sprintf("CREATE TABLE %s (a INT, k INT, s TEXT);", name)
	for _, row := range rows {
		s := "NULL"
		if text, ok := row["s"].Text(); ok {
			s = "'" + text + "'"
		}
		script += fmt.Sprintf("INSERT INTO %s VALUES (%s, %s, %s);", name, row["a"], row["k"], s)
	}
	return script
}

// asNumbers drops the names of columns, which engines make up, and writes truth as SQLite does.
func asNumbers(rows ion.Value) ion.Value {
	var converted []ion.Value
	for row := range rows.Elements() {
		var fields []ion.Field
		for field := range row.Fields() {
			if truth, ok := field.Value.Bool(); ok {
				field.Value = ion.Int(map[bool]int64{true: 1}[truth])
			}
			fields = append(fields, ion.Field{Name: fmt.Sprint("c", len(fields)), Value: field.Value})
		}
		converted = append(converted, ion.Struct(fields...))
	}
	return ion.List(converted...)
}
