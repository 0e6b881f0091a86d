package analysis_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/analysis"
)

// atCursor reads a case whose ^ marks the cursor.
func atCursor(text string) (src string, offset int, options []analysis.Option) {
	d, text := dialectOf(text)
	before, after, _ := strings.Cut(text, "^")
	return before + after, len(before), []analysis.Option{analysis.WithDialect(d), shop}
}

func afterEdits(src string, edits []analysis.TextEdit) string {
	for _, edit := range slices.Backward(edits) {
		src = src[:edit.Span.Start.Offset] + edit.Text + src[edit.Span.End.Offset:]
	}
	return src
}

func TestRename(t *testing.T) {
	for _, c := range [][3]string{
		{"SELECT 1 FROM u x; SELECT ^X.a, 'x' /* x */ FROM t AS x, @x.l y", "r", "SELECT 1 FROM u x; SELECT r.a, 'x' /* x */ FROM t AS r, @r.l y"},
		{"SELECT x.a, (SELECT x.b FROM u x) AS c FROM t x^", "r", "SELECT r.a, (SELECT x.b FROM u x) AS c FROM t r"},
		{"SELECT x.a, (SELECT y.b FROM u y) AS c FROM t ^x", "y", "SELECT y.a, (SELECT y.b FROM u y) AS c FROM t y"},
		{"googlesql: WITH w AS (SELECT 1 a) SELECT ^w.a FROM w JOIN w AS v USING (a)", "n", "WITH n AS (SELECT 1 a) SELECT n.a FROM n JOIN n AS v USING (a)"},
		{"sql: WITH RECURSIVE ^w AS (SELECT 1 UNION SELECT * FROM w) SELECT * FROM w", "n", "WITH RECURSIVE n AS (SELECT 1 UNION SELECT * FROM n) SELECT * FROM n"},
		{"SELECT * FROM t ^x WHERE x.a", "order", `SELECT * FROM t "order" WHERE "order".a`},
		{"SELECT x.a FROM t ^x", `a "b"`, `SELECT "a ""b""".a FROM t "a ""b"""`},
		{"SELECT x.a FROM t ^x", `"Y"`, `SELECT "Y".a FROM t "Y"`},
		{`SELECT"x".a FROM t ^x`, "y", `SELECT"y".a FROM t "y"`},
		{"googlesql: SELECT x.a FROM t ^x", "my row", "SELECT `my row`.a FROM t `my row`"},
		{"SELECT x.a FROM t ^x", "X", "SELECT X.a FROM t X"},
		{"SELECT k AS a FROM t x GROUP BY x.b AS ^k GROUP AS g", "j", "SELECT j AS a FROM t x GROUP BY x.b AS j GROUP AS g"},
		{"SELECT a + 1 AS ^n FROM t ORDER BY n", "m", "SELECT a + 1 AS m FROM t ORDER BY m"},
		{"sqlpp: SOME ^x IN xs SATISFIES x > 1", "y", "SOME y IN xs SATISFIES y > 1"},
		{"UPDATE t AS ^x SET x.a = 1 WHERE x.b", "y", "UPDATE t AS y SET y.a = 1 WHERE y.b"},
		{"sql: SELECT x.a FROM t ^x", "user", `SELECT "user".a FROM t "user"`},
		{"googlesql: SELECT x.a AS ^a FROM t x, u WHERE a GROUP BY x.a ORDER BY a", "b", "SELECT x.a AS b FROM t x, u WHERE a GROUP BY x.a ORDER BY b"},
		{"googlesql: SELECT x.a AS ^a FROM t x, u GROUP BY a", "b", "SELECT x.a AS b FROM t x, u GROUP BY b"},
		{"s3select: SELECT s.a FROM S3Object ^s", "r", "SELECT r.a FROM S3Object r"},
	} {
		src, offset, options := atCursor(c[0])
		edits, err := analysis.Rename(src, offset, c[1], options...)
		if assert.NoError(t, err, c[0]) {
			assert.Equal(t, c[2], afterEdits(src, edits))
		}
	}
}

func TestRenameRefuses(t *testing.T) {
	for _, c := range [][3]string{
		{"SELECT x.a FROM t ^x WHERE n > 1", "n", "would capture the column n at 1:27"},
		{"SELECT (SELECT x.a FROM u y) AS c FROM t ^x", "y", "captured by the variable y"},
		{"googlesql: WITH ^w AS (SELECT 1) SELECT 1 FROM w a, t b", "t", "would capture the table t"},
		{"googlesql: SELECT (SELECT x.a FROM orders) FROM t ^x", "total", "captured by the column total"},
		{"SELECT 1 FROM t ^x, u y", "Y", "already declared"},
		{"SELECT 1 FROM t ^x AT i", "i", "already declared"},
		{"googlesql: WITH ^a AS (SELECT 1), b AS (SELECT 2) SELECT 3", "b", "already declared"},
		{"googlesql: WITH ^w AS (SELECT 1) SELECT 3 FROM w, t AS b", "b", "already declared"},
		{"SELECT x FROM t ^x", "y", "also names the column"},
		{"SELECT k FROM t GROUP BY a AS ^k", "y", "also names the column"},
		{"googlesql: SELECT STRUCT(x) AS s FROM t ^x", "y", "also names the"},
		{"sqlpp: SELECT * FROM t ^x", "y", "through * or GROUP AS"},
		{"sqlpp: WITH ^w AS ([1]) SELECT * FROM w", "y", "through * or GROUP AS"},
		{"SELECT g FROM t ^x GROUP BY x.a GROUP AS g", "y", "through * or GROUP AS"},
		{"SELECT * FROM t GROUP BY a AS ^k", "y", "through * or GROUP AS"},
		{"googlesql: SELECT * FROM UNNEST([1]) AS ^x", "y", "through * or GROUP AS"},
		{"googlesql: SELECT * FROM t, t.list AS ^x", "y", "through * or GROUP AS"},
		{"googlesql: SELECT 1 FROM UNNEST([1]) AS ^x JOIN t USING (x)", "y", "cannot be followed"},
		{"SELECT 1 FROM g MATCH (^a)-[e]->(a)", "y", "cannot be followed"},
		{"SELECT s.n FROM (SELECT a AS ^n FROM t) s", "y", "inner query"},
		{"sql: SELECT a + 1 AS ^n FROM t GROUP BY n", "y", "may mean"},
		{"sql: SELECT row_to_json(x) AS j FROM t ^x", "y", "may mean"},
		{"SELECT 1 FROM u AS ^t FULL JOIN t AS k ON TRUE", "y", "may mean"},
		{"SELECT t.* FROM t, u AS ^T", "y", "more than one thing"},
		{"googlesql: SELECT x.a.upper() FROM t ^x", "y", "cannot be followed"},
		{"googlesql: SELECT * REPLACE (1 AS ^b) FROM t", "y", "that it replaces"},
		{"googlesql: SELECT x.* REPLACE (1 AS ^b) FROM t x", "y", "that it replaces"},
		{"googlesql: SELECT x.a AS ^a FROM t x, u QUALIFY a", "y", "this alias or a column"},
		{"googlesql: CREATE FUNCTION f(^x INT64) AS (x); SELECT f(x => 1)", "y", "parameter of a function"},
		{`googlesql: CREATE FUNCTION f(^x INT64) RETURNS INT64 LANGUAGE js AS "return x"`, "y", "parameter of a function"},
		{"SELECT k AS c FROM t JOIN [1] AS ^k USING (a)", "a", "cannot be followed"},
		{"SELECT VALUE COLL_COUNT(u) FROM t AS ^u NATURAL JOIN t", "x", "NATURAL merges"},
		{"googlesql: SELECT * FROM orders, address.lines AS ^x", "y", "through * or GROUP AS"},
		{"googlesql: FROM (SELECT 7 AS u) AS ^u |> SET u = 1 |> SELECT u.*", "y", "cannot be followed"},
		{"googlesql: SELECT k FROM u, t AS ^k GROUP BY k, u.s.k", "y", "more than one thing"},
		{"SELECT ^t.a FROM t", "y", "give it one with AS"},
		{"SELECT ^a FROM t x", "y", "no variable"},
		{"SELECT x.^x FROM t x", "y", "no variable"},
		{"^", "y", "no variable"},
		{"SELECT x.a FROM t ^x WHERE", "y", "syntax error"},
		{"SELECT x.a FROM t ^x", " ", "empty"},
	} {
		src, offset, options := atCursor(c[0])
		_, err := analysis.Rename(src, offset, c[1], options...)
		assert.ErrorContains(t, err, c[2], c[0])
	}
}

func TestSymbolAt(t *testing.T) {
	for _, c := range []struct{ src, description, definition string }{
		{"SELECT 1; SELECT o^.id FROM orders AS o", "o: a row of table orders", "o"},
		{"SELECT o.^id FROM orders AS o", "id: a column of table orders", ""},
		{"SELECT o.address.^city FROM orders AS o", "city: a field of o.address", ""},
		{"SELECT ^name FROM orders, customers", "name: a column of table customers", ""},
		{"SELECT 1 FROM ^customers", "customers: a table\ncolumns: id, name", ""},
		{"googlesql: WITH W AS (SELECT 1 AS N) SELECT n FROM ^w", "W: a WITH name for SELECT 1 AS N", "W"},
		{"googlesql: WITH W AS (SELECT 1 AS N) SELECT ^n FROM w", "n: a column of w", "N"},
		{"SELECT ^x.a, FROM t AS X WHERE", "X: a row of table t", "X"},
		{"SELECT up^per(a) FROM t", "UPPER: a built-in function", ""},
		{"SELECT ^COUNT(*) FROM t", "COUNT: an aggregate function", ""},
		{"SELECT ^substring(a FROM 1) FROM t", "SUBSTRING: a built-in function", ""},
		{"googlesql: SELECT net.^host(a)", "NET.HOST: a built-in function", ""},
		{"SELECT ^nosuch(a) FROM t", "", ""},
		{"SELECT a /* ^a */ FROM t a", "", ""},
	} {
		src, offset, options := atCursor(c.src)
		symbol, ok := analysis.SymbolAt(src, offset, options...)
		assert.Equal(t, c.description != "", ok, c.src)
		assert.Equal(t, c.description, symbol.Description, c.src)
		assert.Equal(t, c.definition, symbol.Definition.Text(src), c.src)
		assert.Equal(t, strings.HasSuffix(c.description, "function"), symbol.Signature != "", c.src)
	}
	src, offset, options := atCursor("dynamodb: ^SELECT * FROM Things")
	symbol, _ := analysis.SymbolAt(src, offset, options...)
	assert.Equal(t, analysis.ScanAccess, symbol.Access.Kind)
}

// Fixes reads the wording of hints, so each remedy has a case here.
func TestFixes(t *testing.T) {
	for text, want := range map[string]string{
		"SELECT 1;\nselect a form t":                         "SELECT 1;\nselect a from t",
		"SELECT a FROM t ORDER BYY a":                        "SELECT a FROM t ORDER BY a",
		"SELECT UPEPR(a) FROM t":                             "SELECT UPPER(a) FROM t",
		"googlesql: SELECT net.hots(a)":                      "SELECT net.host(a)",
		"SELECT a FROM t WHERE a&&b":                         "SELECT a FROM t WHERE a AND b",
		"SELECT a FROM t WHERE !a":                           "SELECT a FROM t WHERE NOT a",
		"SELECT a FROM t WHERE a =< 1":                       "SELECT a FROM t WHERE a <= 1",
		"sql: SELECT a FROM t WHERE a == 1":                  "SELECT a FROM t WHERE a = 1",
		"SELECT a FROM t WHERE a NOT NULL":                   "SELECT a FROM t WHERE a IS NOT NULL",
		"SELECT a // why\nFROM t":                            "SELECT a -- why\nFROM t",
		"SELECT a # why\nFROM t":                             "SELECT a -- why\nFROM t",
		"SELECT 2 – 1":                                       "SELECT 2 - 1",
		"SELECT ‘a b’ FROM t":                                "SELECT 'a b' FROM t",
		"SELECT a, FROM t":                                   "SELECT a FROM t",
		"SELECT a,, b FROM t":                                "SELECT a, b FROM t",
		"SELECT a FROM t WHERE a AND":                        "SELECT a FROM t WHERE a ",
		"DELETE * FROM t":                                    "DELETE  FROM t",
		"SELECT [1 2] FROM t":                                "SELECT [1, 2] FROM t",
		"SELECT a FROM t\nSELECT b FROM t":                   "SELECT a FROM t;\nSELECT b FROM t",
		"SELECT CASE WHEN a 1 END":                           "SELECT CASE WHEN a THEN 1 END",
		"UPDATE t a = 1":                                     "UPDATE t SET a = 1",
		"SELECT a FROM order":                                `SELECT a FROM "order"`,
		"googlesql: SELECT a AS group FROM t":                "SELECT a AS `group` FROM t",
		"SELECT a FROM my-big-table2":                        `SELECT a FROM "my-big-table2"`,
		"SELECT a,FROM t":                                    "SELECT a FROM t",
		"DELETE*FROM t":                                      "DELETE FROM t",
		"SELECT é&&$b":                                       "SELECT é AND $b",
		"SELECT 1 –-1":                                       "SELECT 1 - -1",
		"SELECT 1from t":                                     "SELECT 1 from t",
		"SELECT 2nd FROM t":                                  `SELECT "2nd" FROM t`,
		"SELECT a FROM t WHERE (a => 1)":                     "SELECT a FROM t WHERE (a >= 1)",
		"SELECT ‘it’s -- so’ FROM t":                         "SELECT 'it’s -- so' FROM t",
		"SELECT a FROM é-b-ü":                                `SELECT a FROM "é-b-ü"`,
		"SELECT totl FROM orders":                            "SELECT total FROM orders",
		`SELECT "totl" FROM orders`:                          `SELECT "total" FROM orders`,
		"SELECT o.totl FROM orders o":                        "SELECT o.total FROM orders o",
		"SELECT o.ordr FROM orders o":                        `SELECT o."order" FROM orders o`,
		"SELECT o.adress.city FROM orders o":                 "SELECT o.address.city FROM orders o",
		"SELECT o['totl'] FROM orders o":                     "SELECT o['total'] FROM orders o",
		"SELECT 1 FROM sales.regons":                         "SELECT 1 FROM sales.regions",
		"sql: SELECT myNam FROM (SELECT 1 AS myName) s":      "SELECT myName FROM (SELECT 1 AS myName) s",
		"googlesql: SELECT a_b_c FROM (SELECT 1 AS `a b_c`)": "SELECT `a b_c` FROM (SELECT 1 AS `a b_c`)",
		"dynamodb: SELECT a FROM my-table WHERE k=1":         `SELECT a FROM "my-table" WHERE k=1`,
		"dynamodb: SELECT m.size FROM Things WHERE k=1":      `SELECT m."size" FROM Things WHERE k=1`,
	} {
		if fixed := fixedTexts(t, text); assert.NotEmpty(t, fixed, text) {
			assert.Equal(t, want, fixed[0])
		}
	}
}

// fixedTexts returns what each fix makes of a case, which must have a fault.
func fixedTexts(t *testing.T, text string) (fixed []string) {
	t.Helper()
	src, _, options := atCursor(text)
	found, err := analysis.Diagnose(src, options...)
	require.NoError(t, err)
	assert.NotEmpty(t, found, text)
	for _, d := range found {
		for _, fix := range analysis.Fixes(src, d, options...) {
			fixed = append(fixed, afterEdits(src, fix.Edits))
		}
	}
	return fixed
}

func TestNoFixThatChangesTheSense(t *testing.T) {
	for _, text := range []string{
		"SELECT a FROM t, #tmp\n x", "dynamodb: DELETE FROM t WHERE k = 1 AND #n = 2", "SELECT a // 2 FROM t", "SELECT a FROM t /// x",
		"SELECT f(x => 1)", "SELECT f(1, x => 1)", "SELECT ‘a;b’, 1", "SELECT ‘a FROM t", "SELECT ‘it's’", "googlesql: SELECT ‘a\\’",
		"SELECT ＇a＇", "s3select: SELECT s.first-name FROM S3Object s",
	} {
		assert.Empty(t, fixedTexts(t, text), text)
	}
}

// TestEditingAnyPrefix types some scripts a byte at a time.
func TestEditingAnyPrefix(t *testing.T) {
	for _, text := range []string{
		"SELECT ‘é’, upepr(x.a[0].b), FROM t x, @x.l AT i WHERE !a && (order NOT NULL; UPDATE t-1 a = 1",
		"googlesql: WITH w AS (SELECT `a` FROM s.t WHERE s.t.a) SELECT w.a, net.host(a) FROM w, UNNEST(a) x",
	} {
		full, _, options := atCursor(text)
		for end := range len(full) + 1 {
			src := full[:end]
			found, err := analysis.Diagnose(src, options...)
			require.NoError(t, err)
			for _, d := range found {
				for _, fix := range analysis.Fixes(src, d, options...) {
					assert.NotEqual(t, src, afterEdits(src, fix.Edits))
				}
			}
			for offset := -1; offset <= end+1; offset += 3 {
				if symbol, ok := analysis.SymbolAt(src, offset, options...); ok {
					assert.NotEmpty(t, symbol.Span.Text(src))
				}
				if edits, err := analysis.Rename(src, offset, "fresh", options...); err == nil {
					assert.Contains(t, afterEdits(src, edits), "fresh")
				}
			}
		}
	}
}
