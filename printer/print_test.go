package printer_test

import (
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/internal/tree/bridge"
	"github.com/ionql/ionql/ion"
	"github.com/ionql/ionql/parser"
	"github.com/ionql/ionql/printer"
	"github.com/ionql/ionql/visitor"
)

// spellings holds, one to a line, statements that print as they are written,
// and others with the text that they print as after an arrow.
var spellings = map[dialect.Dialect]string{
	dialect.PartiQL: `
		SELECT sku FROM stock WHERE label = 'baker''s dozen'
		SELECT sku FROM stock WHERE qty IN (10, 20)
		SELECT DISTINCT colour FROM stock
		SELECT seats FROM "Ferries"."ByPort" WHERE hull IN ['h1', 'h2'] AND a['b'] != 1.50
		UPDATE t SET a = 1 SET b = 2, c = 3 REMOVE d, e REMOVE f WHERE g RETURNING ALL OLD *
		FROM t AS x WHERE a = ? SET b = ?
		INSERT INTO t (a, b) VALUES (1, DEFAULT), (3, 4) ON CONFLICT (a) DO UPDATE EXCLUDED
		SELECT a b, COUNT(*), count(x) FROM t, u CROSS JOIN v LEFT CROSS JOIN w ORDER BY a ASC
		select all a from t inner join u on true left outer join v using (id) => SELECT a FROM t JOIN u ON TRUE LEFT JOIN v USING (id)
		((a)) + (b * c) - (d - e) => a + b * c - (d - e)
		(a OR b) AND (NOT c) AND (d AND e) => (a OR b) AND NOT c AND (d AND e)
		NOT a LIKE b AND a NOT LIKE b AND a IS NOT NULL AND a IS DISTINCT FROM b
		(a IS NULL) || b IS NULL || c
		- -a - -1 - -(1) - -(-1)
		- - 1 => 1
		(1).x + (a.b).c + (-a).b + 'a'.b
		a < << <<1>> >> AND a IS ARRAY<ARRAY<INT>> AND a IS STRUCT < b
		a IN (SELECT b FROM t) AND a IN ((SELECT b FROM t)) AND a IN (b) AND a IN b
		SELECT (a.*), a.*, (a + b).* FROM t
		(SELECT a FROM t LIMIT 1) UNION (b INTERSECT c) EXCEPT (d UNION e) LIMIT 2 => (SELECT a FROM t LIMIT 1) UNION (b INTERSECT c) EXCEPT (d UNION e) LIMIT 2
		TABLE t ORDER BY a
		COLL_COUNT(SELECT a FROM t) + f((SELECT a FROM t))
		SUBSTRING(a FROM 1 FOR 2) || substring(a, 1) || TRIM(LEADING 'x' FROM a) || TRIM((leading) - 1)
		"sum"(a) + "list"(a) + "Mixed"(a) + date_add(DAY, 1, a) + date_add((day), 1, a)
		CAST(a AS INT) + CAST(a AS TIME(3) WITH TIME ZONE) + CAST(a AS STRUCT<x: VARCHAR(3)>)
		SELECT * FROM g MATCH (a:A|B&!C)-[e]->+(b)<~(c)
		SELECT * FROM a JOIN (b AS x, c) ON d JOIN (e CROSS JOIN f) ON g`,
	dialect.SQLPP: `
		FROM t x LEFT UNNEST x.a y LET z = 1 GROUP BY z k GROUP AS g(x AS v) SELECT ELEMENT k
		WITH a AS 1 SELECT VALUE {{ {'a': {'b': 1.5f}} }}
		{ {'a': 1}: x[?]}
		(explain) MOD 2 + a DIV 2
		f(DISTINCT a,) => f(DISTINCT a)
		(SOME x IN a SATISFIES x) AND EVERY y IN b SATISFIES y
		SOME x IN a SATISFIES x END AND b => (SOME x IN a SATISFIES x) AND b
		NOT EXISTS a = b AND NOT (EXISTS a) = b AND (a = b) = c AND -a ^ 2 = -(a ^ 2)
		"it's\n" => 'it\'s\n'`,
	dialect.GoogleSQL: `
		SELECT a[OFFSET(0)].select, a['k'], 0xFF, b'\x00a', @p, ARRAY<STRUCT<x INT64>>[(1, 2)] FROM t
		SELECT STRUCT(1 AS a), STRUCT(1, 2 AS b) FROM UNNEST(t.a) x WITH OFFSET WHERE x IN UNNEST([1]) AND x IN (1)
		SELECT LAG(f(a) IGNORE NULLS) OVER w FROM t WINDOW w AS (ORDER BY a ROWS 1 PRECEDING)
		(SELECT 1 UNION ALL SELECT 2) UNION DISTINCT SELECT 3
		(a || b) * c + (a << 1) => a || b * c + (a << 1)`,
	dialect.Genji: `
		SELECT {a: 1, 'b': '\xFF'}, $name, a == b, a IS NOT b, a IS (NULL), NEXT VALUE FOR s FROM t
		$1 .a + $b.c => ($1).a + $b.c`,
	dialect.SQL: `
		SELECT "a b" FROM t WHERE a IN (1, (b = c)) AND NOT EXISTS (SELECT 1)`,
}

func TestSpelling(t *testing.T) {
	for d, lines := range spellings {
		for line := range strings.Lines(strings.TrimSpace(lines)) {
			src, want, changes := strings.Cut(strings.TrimSpace(line), " => ")
			if !changes {
				want = src
			}
			assert.Equal(t, want, printed(t, d, parse(t, d, src)))
		}
	}
}

func TestNoClauseTakesAnothersWords(t *testing.T) {
	const insert = "INSERT INTO t (a) SELECT a FROM s LEFT JOIN u"
	stmt, err := visitor.Rewrite(parse(t, googleSQL, insert+" ON b ON CONFLICT DO NOTHING"), change(func(j *ast.Join) *ast.Join { return j.WithOn(nil) }))
	require.NoError(t, err)
	assert.Equal(t, insert+" ON TRUE ON CONFLICT DO NOTHING", printed(t, googleSQL, stmt))

	query := parse(t, dialect.S3Select, "SELECT * FROM t offset").(*ast.Select)
	query = query.WithFrom(query.From().(*ast.Scan).WithColumns(ast.NewNames(ast.NewName("a"))))
	text, _, err := readsBack(dialect.S3Select, query)
	require.NoError(t, err)
	assert.Equal(t, "SELECT * FROM t AS offset (a)", text)
}

func TestWithoutHints(t *testing.T) {
	for src, want := range map[string]string{
		"select count(a) c from t, u where a not in (1) and b != .5": "SELECT COUNT(a) AS c FROM t CROSS JOIN u WHERE a NOT IN [1] AND b <> 0.5",
		"FROM t WHERE a = 1 SET b = ?":                               "UPDATE t SET b = ? WHERE a = 1",
		"FROM t WHERE a = ? SET b = ?":                               "FROM t WHERE a = ? SET b = ?",
		"a['b'].c":                                                   `a."b".c`,
		"VALUES (1, 2)":                                              "<<[1, 2]>>",
		"f(SELECT 1)":                                                "f((SELECT 1))",
	} {
		assert.Equal(t, want, printed(t, dialect.PartiQL, stripped(parse(t, dialect.PartiQL, src))))
	}
}

func TestHintsThatDoNotFit(t *testing.T) {
	a := ast.NewID("a")
	dml := parse(t, dialect.PartiQL, "UPDATE t SET a = ? WHERE b = ?").(*ast.DML)
	table := parse(t, dialect.PartiQL, "TABLE t").(*ast.Select)
	number := bridge.Unwrap(ast.NewLit(ion.Int(1))).Clone()
	number.SetSpelling("1; DROP TABLE t")
	for want, node := range map[string]ast.Node{
		"[a]":                            ast.NewList(a).WithStyle(ast.ParenList),
		"<<a>>":                          ast.NewBag(a).WithValues(true),
		"a":                              a.WithQuoted(true),
		"NOT a":                          ast.NewUnary(ast.Not, a).WithInfix(true),
		"f(a, a)":                        ast.NewCall("f", a, a).WithKeywords(true),
		"UPDATE t SET a = ? WHERE b = ?": dml.WithFromFirst(true),
		"SELECT * FROM t WHERE a":        table.WithWhere(a),
		"a AS window":                    ast.NewColumn(a).WithAs(ast.NewName("window").WithBare(true)),
		"1":                              bridge.Wrap(number),
	} {
		assert.Equal(t, want, printed(t, dialect.PartiQL, node))
	}
}

func TestNamesAndStringsStayData(t *testing.T) {
	for _, d := range dialect.All() {
		for _, text := range append([]string{`x"; DROP TABLE t; --`, "x'; DROP TABLE t; --", "x`; --", `x\`, "select"}, oddTexts[1:]...) {
			node := ast.NewColumn(ast.NewBinary(ast.Eq, ast.NewID(text), ast.NewLit(ion.String(text)))).WithAs(ast.NewName(text))
			column := parse(t, d, "SELECT "+printed(t, d, node)).(*ast.Select).Projection().(*ast.SelectList).Items().At(0).(*ast.Column)
			comparison := column.Value().(*ast.Binary)
			assert.Equal(t, text, comparison.Left().(*ast.ID).Name())
			assert.Equal(t, ion.String(text), comparison.Right().(*ast.Lit).Value())
			assert.Equal(t, text, column.As().Text())
		}
	}
}

func TestLiterals(t *testing.T) {
	for want, value := range map[string]ion.Value{
		"1.5e0":                    ion.Float(1.5),
		"1e21":                     ion.Float(1e21),
		"-0e0":                     ion.Float(math.Copysign(0, -1)),
		"`+inf`":                   ion.Float(math.Inf(1)),
		"7.":                       ion.DecimalValue(ion.NewDecimal(7, 0)),
		"`7d2`":                    ion.DecimalValue(ion.NewDecimal(7, 2)),
		"`7d-2000000000`":          ion.DecimalValue(ion.NewDecimal(7, -2e9)),
		"-9223372036854775808":     ion.Int(math.MinInt64),
		"`'a`b'`":                  ion.Symbol("a`b"),
		"`'`'::\"tick ` mark\"`":   ion.String("tick ` mark").WithAnnotations("`"),
		"`null.int`":               ion.TypedNull(ion.IntType),
		"`{{//8=}}`":               ion.Blob([]byte{0xFF, 0xFF}),
		"'two\nlines, it''s fine'": ion.String("two\nlines, it's fine"),
	} {
		text, _, err := readsBack(dialect.PartiQL, ast.NewLit(value))
		require.NoError(t, err)
		assert.Equal(t, want, text)
	}
}

func TestFragments(t *testing.T) {
	stmt := parse(t, dialect.PartiQL, "select a.b as c from t x where d = ? and e = ? order by f desc")
	var texts []string
	for node := range visitor.All[ast.Node](stmt) {
		texts = append(texts, printed(t, dialect.PartiQL, node))
	}
	assert.Subset(t, texts, []string{"a.b AS c", ".b", "t x", "e = ?", "ORDER BY f DESC", "f DESC"})
}

func TestErrors(t *testing.T) {
	a := ast.NewID("a")
	swapped := parse(t, dialect.PartiQL, "? - ?").(*ast.Binary)
	partial, _ := parser.Parse("SELECT a FROM t WHERE )", parser.WithRecovery())
	for want, c := range map[string]struct {
		node ast.Node
		opt  printer.Option
	}{
		"invalid tree: the node is nil":                                      {node: nil},
		"invalid tree: Binary.Right is missing":                              {node: ast.NewBinary(ast.Add, a, nil)},
		"1:1: positional parameter 1 would be written after parameter 2":     {node: swapped.WithLeft(swapped.Right()).WithRight(swapped.Left())},
		"1:23: the tree is partial":                                          {node: partial},
		"PartiQL cannot express DEFAULT outside INSERT and UPDATE":           {node: ast.NewList(ast.NewDefault())},
		"PartiQL cannot express IN with a collection that needs parentheses": {node: ast.NewIn(a, ast.NewBinary(ast.Or, a, a))},
		"PartiQL cannot express an Ion value that does not read back":        {node: ast.NewLit(ion.Struct().WithAnnotations("$ion_symbol_table"))},
		"nested too deeply: the limit is 1 levels":                           {ast.NewList(ast.NewList(ast.NewList(a))), printer.WithMaxDepth(1)},
		"Dialect(99) is not one of package dialect":                          {a, printer.WithDialect(99)},
		`"; DROP" is not a line end`:                                         {a, printer.WithLineEnd("; DROP")},
	} {
		text, err := printer.Print(c.node, c.opt)
		var fault *printer.Error
		require.ErrorAs(t, err, &fault, want)
		assert.True(t, strings.HasPrefix(err.Error(), want), "%v does not start with %s", err, want)
		assert.Empty(t, text)
	}
}
