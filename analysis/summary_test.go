package analysis_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/analysis"
)

func mark(letter string, on bool) string {
	if on {
		return letter
	}
	return ""
}

func tablesOf(t *testing.T, src string, options ...analysis.Option) string {
	t.Helper()
	stmt, option := parseCase(t, src)
	tables, err := analysis.Tables(stmt, append(options, option)...)
	require.NoError(t, err)
	var words []string
	for _, table := range tables {
		words = append(words, table.String()+":"+mark("r", table.Read)+mark("w", table.Written)+mark("?", table.Possible))
	}
	return strings.Join(words, " ")
}

func TestTables(t *testing.T) {
	for src, want := range map[string]string{
		`SELECT (SELECT 1 FROM a) FROM b, B, "B", b.items`:                 "a:r b:r B:r",
		`WITH w AS (SELECT * FROM t) SELECT * FROM w, db.u`:                "t:r db.u:r",
		`SELECT * FROM "Ferries"."ByPort"`:                                 "Ferries.ByPort:r",
		`SELECT * FROM S3Object[*].crates[*]`:                              "S3Object:r",
		`SELECT * FROM history(Deeds)`:                                     "Deeds:r",
		`sql: SELECT * FROM ONLY t, u`:                                     "ONLY:r? t:r? u:r",
		`DELETE FROM ONLY t`:                                               "ONLY:rw? t:rw?",
		`sql: SELECT * FROM "only" t`:                                      "only:r",
		`sqlpp: FROM a, dataset("s.t") x, DATASET("s", "t") y, b SELECT 1`: "a:r s.t:r b:r",
		`COLL_COUNT(t)`:                                                    "t:r",
		`INSERT INTO t SELECT * FROM u`:                                    "t:w u:r",
		`UPSERT INTO t <<{'a': 1}>>`:                                       "t:w",
		`UPDATE t SET a = (SELECT MAX(b) FROM u)`:                          "t:rw u:r",
		`DELETE FROM t WHERE a IN (SELECT a FROM u)`:                       "t:rw u:r",
		`FROM t AS x, x.items AS i, u SET i.a = u.a`:                       "t:rw u:r",
		`FROM t AS x INSERT INTO x.items VALUE 1`:                          "t:rw",
		`FROM t AS x INSERT INTO log VALUE x`:                              "t:r log:w",
		`SET t.a = 1`:                                                      "t:w",
		`EXPLAIN DROP TABLE t`:                                             "t:w",
		`CREATE INDEX ON t (a)`:                                            "t:w",
		`googlesql: SELECT * FROM p.d.t, UNNEST(a), t.b`:                   "p.d.t:r",
		`sqlpp: FROM T AS t UNNEST t.a AS a, U SELECT VALUE a`:             "T:r U:r",
	} {
		assert.Equal(t, want, tablesOf(t, src), src)
	}
	assert.Equal(t, "orders:r customers:r", tablesOf(t, `SELECT * FROM "orders"."ByDate" WHERE a IN customers`, shop))
}

func TestTablesThatNoNameRefersTo(t *testing.T) {
	stmt, option := parseCase(t, `sqlpp: SELECT x.a FROM dataset($name) x`)
	_, err := analysis.Tables(stmt, option)
	require.EqualError(t, err, "1:25: cannot tell which table dataset() reads")
	outputs, err := analysis.Outputs(stmt, option)
	require.NoError(t, err)
	assert.Equal(t, "[a (unresolved)]", fmt.Sprint(outputs))

	stmt, option = parseCase(t, `sql: SELECT a FROM ONLY t`)
	outputs, err = analysis.Outputs(stmt, option)
	require.NoError(t, err)
	assert.True(t, outputs[0].Unresolved)
}

func TestColumns(t *testing.T) {
	for src, want := range map[string]string{
		`SELECT a, t.A, t.b.c[0], t.d[i], "e f" FROM t`:                   `t.a t.b.c[0] t.d[*] t.i t."e f"`,
		`SELECT i.sku FROM orders AS o, o.items AS i`:                     "orders.items[*].sku orders.items",
		`SELECT * FROM t, u WHERE a = u.b`:                                "t.* u.* a u.b",
		`SELECT t.* FROM t`:                                               "t.*",
		`SELECT x.b, k.d FROM t LET t.a AS x GROUP BY t.c AS k`:           "t.a.b t.c.d t.a t.c",
		`SELECT s.n FROM (SELECT a AS n FROM t) AS s ORDER BY n`:          "t.a",
		`SELECT a FROM t UNION SELECT b FROM u ORDER BY a`:                "t.a u.b",
		`SELECT c.label FROM S3Object[*].crates[*] c`:                     "S3Object.crates[*].label S3Object.crates[*]",
		`SELECT v.x FROM t, UNPIVOT t.m AS v`:                             "t.m.*.x t.m",
		`SELECT 1 FROM t JOIN u USING (id)`:                               "id",
		`UPDATE t SET a = a + b REMOVE c WHERE d RETURNING ALL NEW *`:     "t.a! t.b t.c! t.d t.*",
		`INSERT INTO t (a, b) SELECT c, d FROM u`:                         "t.a! t.b! u.c u.d",
		`sqlpp: FROM t WHERE SOME x IN t.xs SATISFIES x.a SELECT VALUE 1`: "t.xs t.xs[*].a",
		`googlesql: SELECT a[ORDINAL(1)], e.b FROM t, UNNEST(t.es) AS e`:  "a[0] t.es[*].b t.es",
	} {
		assert.Equal(t, want, columnsOf(t, src), src)
	}
}

func columnsOf(t *testing.T, src string, options ...analysis.Option) string {
	t.Helper()
	stmt, option := parseCase(t, src)
	columns, err := analysis.Columns(stmt, append(options, option)...)
	require.NoError(t, err)
	var words []string
	for _, column := range columns {
		words = append(words, column.String()+mark("!", column.Written)+mark("?", column.Possible))
	}
	return strings.Join(words, " ")
}

func TestTablesThatANameMayBe(t *testing.T) {
	for src, want := range map[string]string{
		`SELECT * FROM s.s JOIN s.c ON c.id = s.id`:        "s.s:r s.c:r?",
		`SELECT * FROM t AS s JOIN s.c ON c.id = s.id`:     "t:r s.c:r?",
		`SELECT * FROM t AS s, s.c`:                        "t:r",
		`SELECT * FROM t AS u, u`:                          "t:r u:r?",
		`SELECT a, b[*].c FROM t WHERE a IN d`:             "b:r? t:r d:r?",
		`SELECT a, b FROM (SELECT 1 AS a) AS s`:            "b:r?",
		`SELECT a AS n FROM t GROUP BY a HAVING n > 1`:     "t:r",
		`SELECT v FROM t AS x, UNPIVOT x AS v`:             "t:r",
		`googlesql: SELECT * FROM UNNEST(t)`:               "t:r?",
		`googlesql: SELECT * FROM t, UNNEST(u)`:            "t:r",
		"googlesql: SELECT * FROM `d.t` a JOIN d.t b ON c": "d.t:r",
		`SELECT * FROM "d.t" a JOIN d.t b ON c`:            "d.t:r d.t:r",
	} {
		assert.Equal(t, want, tablesOf(t, src), src)
	}
	assert.Equal(t, "customers:r? t:r", tablesOf(t, `SELECT customers FROM t`, shop))
	assert.Equal(t, "orders:r", tablesOf(t, `SELECT items[0] FROM orders`, shop))
}

func TestColumnsSayNeverTooLittle(t *testing.T) {
	for src, want := range map[string]string{
		`sql: SELECT a FROM ONLY t`:                                                               "ONLY.a t.*?",
		`sqlpp: SELECT x.a FROM dataset("t") x`:                                                   "t.*?",
		`SELECT (SELECT VALUE e.x.s FROM @g e) FROM t x GROUP BY x.a GROUP AS g`:                  "t.* t.a",
		`WITH w AS (t) SELECT w.a FROM w`:                                                         "t.*",
		`COLL_COUNT(t)`:                                                                           "t.*",
		`SELECT v FROM t x, UNPIVOT x AS v`:                                                       "t.*",
		`SELECT x[k] FROM t x`:                                                                    "t.* t.k",
		`SELECT e FROM t, items e`:                                                                "items.* t.items?",
		`SELECT s.t.a FROM s.t`:                                                                   "s.t.a",
		`sql: SELECT s.t.a, c.s.t.b FROM c.s.t`:                                                   "c.s.t.a c.s.t.b",
		`sql: SELECT 1 FROM t NATURAL JOIN u`:                                                     "t.*? u.*?",
		`sql: SELECT (SELECT a FROM u) FROM t`:                                                    "u.a t.a?",
		`sql: SELECT a AS b FROM t GROUP BY b`:                                                    "t.a t.b?",
		`sql: SELECT a AS b FROM t ORDER BY b`:                                                    "t.a",
		`sql: SELECT t.a FROM t GROUP BY t.a`:                                                     "t.a",
		`sql: SELECT (SELECT 1 FROM u WHERE u.a = t.b) FROM t`:                                    "u.a t.b",
		`sql: SELECT (SELECT 1 FROM t x, (SELECT x.a) s) FROM u x`:                                "t.a u.a?",
		`googlesql: SELECT (SELECT s.a FROM u) FROM t AS s`:                                       "t.a u.s.a?",
		`googlesql: SELECT ARRAY_AGG(k) FROM t GROUP BY t.a + k`:                                  "t.k t.a",
		`genji: SELECT (SELECT a FROM u) FROM t`:                                                  "u.a",
		`sqlpp: FROM t x GROUP BY x.a AS k SELECT VALUE x[0].b`:                                   "t.a t.*",
		`googlesql: SELECT DATE_DIFF(a, CURRENT_DATE, DAY), DATE_TRUNC(day, WEEK(MONDAY)) FROM t`: "t.a t.day",
	} {
		assert.Equal(t, want, columnsOf(t, src), src)
	}
	for src, want := range map[string]string{
		`SELECT (SELECT name FROM orders) FROM customers`:              "customers.name",
		`SELECT (SELECT id FROM orders) FROM customers`:                "orders.id",
		`SELECT (SELECT name FROM t) FROM customers`:                   "t.name customers.name?",
		`googlesql: SELECT (SELECT c.id FROM orders) FROM customers c`: "customers.id",
		`SELECT id FROM "orders"."ByDate"`:                             "orders.id",
	} {
		assert.Equal(t, want, columnsOf(t, src, shop), src)
	}
}

func TestParameters(t *testing.T) {
	for src, want := range map[string]string{
		`FROM t WHERE a = ? SET b = ?`:     "[?1 ?2]",
		`googlesql: SELECT @b, @a, @b`:     "[b a]",
		`genji: SELECT $x FROM t`:          "[x]",
		`SELECT @a, $b, '?' FROM t -- ?  `: "[]",
	} {
		stmt, _ := parseCase(t, src)
		parameters, err := analysis.Parameters(stmt)
		require.NoError(t, err)
		assert.Equal(t, want, fmt.Sprint(parameters), src)
	}
}

func fingerprintOf(t *testing.T, src string) string {
	t.Helper()
	stmt, _ := parseCase(t, src)
	fingerprint, err := analysis.Fingerprint(stmt)
	require.NoError(t, err)
	return fingerprint
}

func TestFingerprintGroupsStatements(t *testing.T) {
	seen := map[string]string{}
	for _, group := range [][]string{
		{
			`SELECT a FROM t WHERE b = 1`, "select A\nfrom T -- why\nwhere (b = 'x')", `SELECT a FROM t WHERE b = ?`,
			`SELECT a FROM t WHERE b = -1.5`, "SELECT a FROM t WHERE b = `{x: 1}`", `SELECT a FROM t WHERE b = DATE '2031-01-01'`,
			`googlesql: SELECT a FROM t WHERE b = @p`,
		},
		{`SELECT a FROM t WHERE b <> 1`, `SELECT a FROM t WHERE b != 2`},
		{`SELECT a FROM t WHERE b = c`},
		{`SELECT DISTINCT a FROM t WHERE b = 1`},
		{`SELECT a FROM t HAVING b = 1`},
		{`SELECT "a" FROM t`}, {`SELECT "A" FROM t`}, {`SELECT a FROM t`},
		{`SELECT x.A AS n FROM t x`, `SELECT X.a N FROM t AS X`},
		{`a IN (1, 2)`, `a IN [3, 4, 5]`, `a IN (?)`}, {`a IN (1, b)`},
		{`f(1)`, `F(2)`}, {`f(1, 2)`}, {`f(ab, c)`}, {`f(a, bc)`},
		{`SELECT * FROM t, u`, `SELECT * FROM t JOIN u ON TRUE`}, {`SELECT * FROM t LEFT JOIN u ON TRUE`},
		{`CAST(a AS DECIMAL(1, 2))`}, {`CAST(a AS DECIMAL(12))`},
		{`EXTRACT(YEAR FROM a)`}, {`EXTRACT(DAY FROM a)`},
		{`sqlpp: a.b`}, {`sqlpp: a.B`},
	} {
		want := fingerprintOf(t, group[0])
		assert.NotContains(t, seen, want, "%s and %s", group[0], seen[want])
		seen[want] = group[0]
		for _, src := range group[1:] {
			assert.Equal(t, want, fingerprintOf(t, src), src)
		}
	}
}

// Users store fingerprints, so these must never change.
func TestFingerprintsStay(t *testing.T) {
	for src, want := range map[string]string{
		`SELECT DISTINCT o.a, COUNT(*) AS n FROM t AS o LEFT JOIN u ON o.b = u."B" WHERE c IN (1) GROUP BY o.a ORDER BY n DESC LIMIT 1`: "c8b12073a4c0d04b10282e7e0207da5c",
		`UPDATE t SET a = CAST(? AS DECIMAL(4, 2)) REMOVE b[0] WHERE NOT c LIKE 'x'`:                                                    "ca3b5a4623cc5664ea8d3eaf1231a642",
	} {
		assert.Equal(t, want, fingerprintOf(t, src))
	}
}

func TestColumnsOfPipesAndTableOperators(t *testing.T) {
	for src, want := range map[string]string{
		`FROM t |> WHERE a > 1 |> SELECT b |> WHERE b > 1`:           "t.a t.b",
		`FROM t |> EXTEND a + 1 AS n |> AGGREGATE SUM(n) GROUP BY b`: "t.a t.b",
		`FROM t |> WHERE a > 1`:                                      "t.* t.a",
		`FROM t |> DISTINCT |> SELECT a`:                             "t.* t.a",
		`SELECT p FROM t PIVOT (SUM(a) FOR b IN ('p'))`:              "t.* t.a t.b",
		`SELECT AS STRUCT * EXCEPT (a) FROM t`:                       "t.*",
		`SELECT a FROM t GROUP BY ROLLUP (a, b)`:                     "t.a t.b",
		`SELECT ARRAY_FILTER(xs, x -> x > a) FROM t`:                 "t.xs t.a",
		`SELECT ARRAY_AGG(a ORDER BY b), WITH(c AS d, c.e) FROM t`:   "t.a t.b t.d t.d.e",
		`SELECT 1 FROM f(TABLE t, MODEL m)`:                          "t.*",
	} {
		assert.ElementsMatch(t, strings.Fields(want), strings.Fields(columnsOf(t, "googlesql: "+src)), src)
	}
	assert.Equal(t, "t.*", columnsOf(t, `SELECT x.m FROM t AS x (m, n)`))
}
