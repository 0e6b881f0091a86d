package analysis_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/analysis"
	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/internal/testkit/suites"
	"github.com/ionql/ionql/parser"
)

func nameFindings(t *testing.T, findings []analysis.Finding) string {
	t.Helper()
	var lines []string
	for _, f := range findings {
		if slices.Contains([]analysis.Code{analysis.UnknownTable, analysis.UnknownColumn, analysis.AmbiguousColumn, analysis.UngroupedColumn}, f.Code) {
			assert.Equal(t, analysis.SeverityWarning, f.Severity)
			_, suggestion, _ := strings.Cut(f.Hint, "did you mean")
			lines = append(lines, f.Position.String()+" "+string(f.Code)+suggestion)
		}
	}
	return strings.Join(lines, "; ")
}

func TestCheckNamesWithASchema(t *testing.T) {
	for src, want := range map[string]string{
		`SELECT a FROM ordres`:                                                 `1:15 unknown-table orders?`,
		`SELECT totl, o.nope FROM orders AS o`:                                 `1:8 unknown-column total?; 1:16 unknown-column`,
		`SELECT i.anything FROM orders AS o, o.items AS i`:                     ``,
		`sql: SELECT id FROM orders, customers`:                                `1:8 ambiguous-column`,
		`sql: SELECT id FROM orders JOIN customers USING (id)`:                 ``,
		`sql: SELECT 1 FROM orders JOIN customers USING (name)`:                `1:44 unknown-column`,
		`sql: SELECT o.id FROM orders AS o, customers ORDER BY id`:             ``,
		`sql: SELECT name FROM (SELECT * FROM orders) AS s`:                    `1:8 unknown-column`,
		`sql: SELECT (SELECT total FROM customers) FROM live.orders`:           ``,
		`googlesql: INSERT INTO customers (id, namr) VALUES (1, '')`:           `1:28 unknown-column name?`,
		`googlesql: SELECT _PARTITIONTIME, DATE_TRUNC(total, DAY) FROM orders`: ``,
		`googlesql: SELECT address.city FROM orders GROUP BY city`:             ``,
		`sql: SELECT o.* FROM orders AS o, customers ORDER BY id`:              ``,
		`sql: SELECT o.* FROM orders AS o, customers ORDER BY id + 1`:          `1:49 ambiguous-column`,
		`sql: SELECT o.*, c.* FROM orders AS o, customers AS c ORDER BY id`:    `1:59 ambiguous-column`,
		`googlesql: SELECT o.* FROM orders AS o, customers ORDER BY id + 1`:    ``,
		`googlesql: SELECT id AS n FROM orders ORDER BY (SELECT n)`:            ``,
		`googlesql: FROM orders |> DROP id |> SELECT id`:                       `1:34 unknown-column`,
	} {
		stmt, d := parseCase(t, src)
		findings, err := analysis.Check(stmt, d, shop)
		require.NoError(t, err)
		assert.Equal(t, want, nameFindings(t, findings), src)
	}
}

func TestCheckGrouping(t *testing.T) {
	for src, want := range map[string]string{
		`SELECT a, b FROM t GROUP BY a`:                           `1:11 ungrouped-column`,
		`SELECT t.a, COUNT(*) FROM t`:                             `1:8 ungrouped-column`,
		`sql: SELECT a FROM t, u GROUP BY t.a HAVING b > 1`:       `1:40 ungrouped-column`,
		`sql: SELECT a + b, c AS d FROM t GROUP BY 1, d`:          ``,
		`sql: SELECT mine(b), SUM(c) FROM t GROUP BY a`:           ``,
		`sql: SELECT (SELECT b FROM u GROUP BY a) FROM t`:         ``,
		`googlesql: SELECT a, SUM(b) OVER () FROM t`:              ``,
		`googlesql: SELECT s.a FROM t GROUP BY a`:                 ``,
		`googlesql: SELECT t.a FROM t GROUP BY t`:                 ``,
		`googlesql: SELECT a, SUM(b) FROM t GROUP BY ALL`:         ``,
		`SELECT k, g, t.b FROM t GROUP BY a AS k, t.b GROUP AS g`: ``,
		`SELECT "K" FROM t GROUP BY a AS k`:                       `1:8 ungrouped-column`,
		`SELECT k, t.c FROM t GROUP BY a AS k, t.b`:               `1:11 ungrouped-column`,
		`sqlpp: SELECT t.b FROM t GROUP BY t.a`:                   ``,
	} {
		stmt, d := parseCase(t, src)
		findings, err := analysis.Check(stmt, d)
		require.NoError(t, err)
		assert.Equal(t, want, nameFindings(t, findings), src)
	}
}

func TestCheckKnowsTheNamesOfAScript(t *testing.T) {
	request, err := analysis.NewRequest(analysis.WithDialect(dialect.GoogleSQL), shop)
	require.NoError(t, err)
	for _, src := range []string{`DECLARE since INT64`, `CREATE TEMP TABLE recent AS SELECT since, COUNT(*) AS n FROM orders`, `SELECT n FROM recent`} {
		stmt, _ := parseCase(t, "googlesql: "+src)
		findings, err := request.Check(stmt)
		require.NoError(t, err)
		assert.Empty(t, findings, src)
	}
}

func TestRealQueriesHaveNoFaultOfGrouping(t *testing.T) {
	for _, row := range suites.Rows[struct{ Statement string }](t, "real-googlesql.jsonl") {
		if stmt, err := parser.Parse(row.Statement, parser.WithDialect(dialect.GoogleSQL)); err == nil {
			findings, err := analysis.Check(stmt, analysis.WithDialect(dialect.GoogleSQL))
			require.NoError(t, err)
			assert.Empty(t, nameFindings(t, findings), row.Statement)
		}
	}
}
