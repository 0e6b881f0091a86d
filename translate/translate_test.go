package translate_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/parser"
	"github.com/ionql/ionql/printer"
	"github.com/ionql/ionql/translate"
)

func run(t *testing.T, pair, source string) (string, []translate.Warning) {
	t.Helper()
	var dialects []dialect.Dialect
	for name := range strings.FieldsSeq(pair) {
		i := slices.IndexFunc(dialect.All(), func(d dialect.Dialect) bool { return d.String() == name })
		dialects = append(dialects, dialect.All()[i])
	}
	statement, err := parser.Parse(source, parser.WithDialect(dialects[0]))
	if err != nil {
		t.Fatalf("%s: %v", source, err)
	}
	translated, warnings, err := translate.Statement(statement, dialects[0], dialects[1])
	if err != nil {
		t.Fatalf("%s: %v", source, err)
	}
	text, err := printer.Print(translated, printer.WithDialect(dialects[1]))
	if err != nil {
		t.Errorf("%s: %v", source, err)
	}
	return text, warnings
}

func TestRepairs(t *testing.T) {
	for _, c := range [][3]string{
		{"sql partiql", "SELECT a, b + 1 AS c FROM t WHERE a > 1 -- why", "SELECT a, b + 1 AS c FROM t WHERE a > 1 /* why */"},
		{"googlesql partiql", "TRIM(s, '-')", "TRIM('-' FROM s)"},
		{"googlesql partiql", "TRIM(s, 'both')", "TRIM(BOTH 'both' FROM s)"},
		{"googlesql sql", "TRIM(s, '-')", "ltrim(rtrim(s, '-'), '-')"},
		{"partiql googlesql", "TRIM(LEADING '0' FROM s) || TRIM(s)", "ltrim(s, '0') || TRIM(s, ' ')"},
		{"googlesql partiql", "STRPOS(s, 'q')", "POSITION('q' IN s)"},
		{"sqlpp googlesql", "position(s, 'q')", "CASE WHEN strpos(s, 'q') = 0 THEN -1 ELSE strpos(s, 'q') END"},
		{"partiql googlesql", "SUBSTRING(s FROM 0 FOR 3)", "substr(s, 1, 2)"},
		{"sqlpp googlesql", "SELECT count(*) FILTER (WHERE x.a > 1) AS n FROM t AS x", "SELECT count(* WHERE x.a > 1) AS n FROM t AS x"},
		{"sql genji", "abs(a)", "math.abs(a)"},
		{"googlesql partiql", "SELECT LOGICAL_AND(p) AS r, IF(TRUE, 1, 2) AS c FROM t", "SELECT EVERY(p) AS r, CASE WHEN TRUE THEN 1 ELSE 2 END AS c FROM t"},
		{"sql googlesql", "SELECT COUNT(*) / 2 AS r, MAX(a) / 2.0 AS q FROM t", "SELECT div(COUNT(*), 2) AS r, MAX(a) / 2.0 AS q FROM t"},
		{"googlesql sql", "a / b", "a * 1e0 / b"},
		{"genji googlesql", "a % b", "a % nullif(b, 0)"},
		{"sql googlesql", "a + 0.1", "a + NUMERIC '0.1'"},
		{"sqlpp googlesql", "SELECT n + 0 AS r FROM [5] AS v AT n", "SELECT n + 1 + 0 AS r FROM UNNEST([5]) AS v WITH OFFSET AS n"},
		{"googlesql partiql", "a[ORDINAL(2)]", "a[1]"},
		{"googlesql sql", "SELECT a FROM t ORDER BY a DESC", "SELECT a FROM t ORDER BY a DESC NULLS LAST"},
		{"partiql sql", "SELECT a FROM t ORDER BY a", "SELECT a FROM t ORDER BY a NULLS LAST"},
		{"sql genji", "SELECT x.a FROM t AS x ORDER BY 1", "SELECT a FROM t ORDER BY a IS NULL, a"},
		{"sqlpp googlesql", "SELECT COUNT(*) AS n FROM t GROUP BY 1", "SELECT COUNT(*) AS n FROM t GROUP BY 1 + 0"},
		{"googlesql sql", "SELECT SUM(b) AS n FROM t GROUP BY a HAVING n > 1", "SELECT SUM(b) AS n FROM t GROUP BY a HAVING SUM(b) > 1"},
		{"partiql googlesql", "s LIKE '5!%' ESCAPE '!'", `s LIKE '5\\%'`},
		{"googlesql partiql", `s LIKE '5\\%'`, `s LIKE '5\%' ESCAPE '\'`},
		{"genji googlesql", "s LIKE 'A%'", "lower(s) LIKE 'a%'"},
		{"genji googlesql", "NOT a > 1", "NOT coalesce(a > 1, FALSE)"},
		{"sql sqlpp", "SELECT y.b FROM t x LEFT JOIN u y USING (a) WHERE y.c IS NULL",
			"SELECT coalesce(y.b, NULL) AS b FROM t x LEFT JOIN u y ON x.a = y.a WHERE coalesce(y.c, NULL) IS NULL"},
		{"sql sqlpp", "SELECT * FROM t WHERE a = (SELECT MAX(y.a) FROM u y)", "SELECT t.* FROM t WHERE t.a = (SELECT VALUE MAX(y.a) FROM u y)[0]"},
		{"sqlpp googlesql", "SELECT * FROM t WHERE t.a IN (SELECT VALUE y.a FROM u y)", "SELECT t FROM t WHERE t.a IN (SELECT y.a FROM u y)"},
		{"sql sqlpp", "SELECT a FROM t UNION ALL SELECT b FROM u", "SELECT t.a FROM t UNION ALL SELECT u.b AS a FROM u"},
		{"sql sqlpp", "SELECT Q.SUM1 FROM (SELECT 1 AS sum1) q", "SELECT q.sum1 FROM (SELECT 1 AS sum1) q"},
		{"partiql googlesql", "SELECT a FROM t OFFSET 7", "SELECT a FROM t LIMIT 9223372036854775800 OFFSET 7"},
		{"partiql sql", "SELECT 1 FROM t, u RIGHT JOIN v ON t.a = v.a, w", "SELECT 1 FROM t CROSS JOIN u RIGHT JOIN v ON t.a = v.a, w"},
		{"googlesql sql", "CURRENT_DATE()", "CURRENT_DATE"},
		{"googlesql partiql", "SELECT e FROM t, UNNEST(tags) AS e", "SELECT e FROM t, @t.tags AS e"},
		{"sql googlesql", "SELECT * FROM shop WHERE EXISTS (SELECT 1 FROM sale WHERE sale.at1 = shop.id)",
			"SELECT * FROM shop AS outer__shop WHERE EXISTS (SELECT 1 FROM sale WHERE sale.at1 = outer__shop.id)"},
		{"sql googlesql", "SELECT x.k, (SELECT x.a FROM (SELECT 1 AS x) AS y) AS outer__x FROM t AS x",
			"SELECT outer__x1.k, (SELECT outer__x1.a FROM (SELECT 1 AS x) AS y) AS outer__x FROM t AS outer__x1"},
		{"sql googlesql", "SELECT x.a FROM t AS x WHERE x.a IN (SELECT y.a FROM u AS y)", "SELECT x.a FROM t AS x WHERE x.a IN (SELECT y.a FROM u AS y)"},
		{"sql partiql", "SELECT t FROM t", "SELECT t.t FROM t"},
		{"sqlpp sql", "SELECT Row1.a FROM t AS Row1", `SELECT "Row1"."a" FROM "t" AS "Row1"`},
		{"googlesql sql", "SELECT orders.column, user FROM `shop.orders`", `SELECT orders."column", "user" FROM shop.orders`},
		{"googlesql sql", "SELECT a FROM (SELECT 1 AS `a`)", "SELECT a FROM (SELECT 1 AS a) AS q"},
	} {
		if got, warnings := run(t, c[0], c[1]); got != c[2] || len(warnings) > 0 {
			t.Errorf("%s: %s\n got %s %v\nwant %s", c[0], c[1], got, warnings, c[2])
		}
	}
}

func TestWarnings(t *testing.T) {
	for _, c := range []struct {
		pair, source, at string
		code             translate.Code
	}{
		{"googlesql partiql", "SELECT (1, 2)", "1:8", translate.UnknownConstruct},
		{"partiql sqlpp", "SELECT k FROM t GROUP BY t.a AS k GROUP AS g", "1:17", translate.UnknownConstruct},
		{"partiql sql", "SELECT 1 UNION SELECT 2 INTERSECT SELECT 3", "1:10", translate.UnknownConstruct},
		{"sql googlesql", "1 + mine(a)", "1:5", translate.FunctionDiffers},
		{"googlesql sql", "SUBSTR(s, -2)", "1:1", translate.FunctionDiffers},
		{"googlesql sql", "GREATEST(a, b)", "1:1", translate.FunctionDiffers},
		{"partiql googlesql", "CAST(2.5 AS INT)", "1:5", translate.TypesDiffer},
		{"partiql sqlpp", "1 = 'a'", "1:3", translate.TypesDiffer},
		{"sql googlesql", "a / b", "1:3", translate.DivisionDiffers},
		{"sql sqlpp", "1 + 0.1", "1:5", translate.PrecisionDiffers},
		{"sql genji", "s LIKE 'a%'", "1:3", translate.LikeDiffers},
		{"sql googlesql", "s LIKE p", "1:3", translate.LikeDiffers},
		{"genji sql", "SELECT a FROM t WHERE b", "1:23", translate.LogicDiffers},
		{"sqlpp sql", "SELECT y.a FROM t x LEFT JOIN u y ON FALSE", "1:8", translate.MissingDiffers},
		{"sqlpp partiql", "SELECT i FROM t AS x AT i", "1:15", translate.OrderDiffers},
		{"sql sqlpp", "SELECT a FROM t, u", "1:8", translate.NameDiffers},
		{"partiql sql", "SELECT e.a FROM t x, x.u e", "1:22", translate.NameDiffers},
		{"genji sql", "SELECT x FROM (SELECT 1 AS a) AS x", "1:8", translate.NameDiffers},
		{"genji googlesql", "SELECT a AS b FROM t ORDER BY b.c", "1:31", translate.NameDiffers},
		{"sql googlesql", "SELECT SUM(b) AS a FROM t GROUP BY t.a HAVING a > 1", "1:47", translate.NameDiffers},
		{"googlesql sql", "SELECT (SELECT x.a FROM (SELECT 1 AS x) AS y) AS r FROM t AS x", "1:16", translate.NameDiffers},
		{"sqlpp googlesql", "SELECT * FROM t AS x WHERE x.a IN (SELECT VALUE x.k FROM u AS y)", "1:49", translate.NameDiffers},
		{"partiql googlesql", "SELECT e FROM t AS x, x.u AS e WHERE EXISTS (SELECT 1 FROM u AS y WHERE y.a = e.a)", "1:79", translate.NameDiffers},
		{"sql sqlpp", "SELECT Price FROM t", "1:8", translate.NameCaseDiffers},
		{"sql genji", "SELECT * FROM t GROUP BY a ORDER BY 2", "1:37", translate.ColumnsDiffer},
		{"sqlpp partiql", "SELECT (SELECT y.a FROM u y) AS r", "1:9", translate.SubqueryDiffers},
	} {
		_, warnings := run(t, c.pair, c.source)
		if !slices.ContainsFunc(warnings, func(w translate.Warning) bool { return w.Code == c.code && w.Position.String() == c.at }) {
			t.Errorf("%s: %s: got %v, want %s at %s", c.pair, c.source, warnings, c.code, c.at)
		}
	}
}

func TestOwnDialectAndBadInput(t *testing.T) {
	call := ast.NewCall("mine")
	if got, warnings, err := translate.Statement(call, dialect.SQL, dialect.SQL); got != call || warnings != nil || err != nil {
		t.Errorf("within a dialect: %v, %v, %v", got, warnings, err)
	}
	if _, _, err := translate.Statement(call, dialect.SQL, 200); err == nil {
		t.Error("no error for an unknown dialect")
	}
	for _, root := range []ast.Statement{nil, ast.NewUnary(ast.Not, nil)} {
		if _, _, err := translate.Statement(root, dialect.SQL, dialect.Genji); err == nil {
			t.Errorf("no error for %v", root)
		}
	}
}

func ExampleStatement() {
	statement, _ := parser.Parse("SELECT a / b AS r FROM t ORDER BY a", parser.WithDialect(dialect.SQL))
	statement, warnings, _ := translate.Statement(statement, dialect.SQL, dialect.GoogleSQL)
	text, _ := printer.Print(statement, printer.WithDialect(dialect.GoogleSQL))
	fmt.Println(text)
	fmt.Println(warnings[0])
	// Output:
	// SELECT a / b AS r FROM t ORDER BY a NULLS LAST
	// 1:10: if both operands are integers, SQL truncates the quotient and GoogleSQL does not [translate-division]
}
