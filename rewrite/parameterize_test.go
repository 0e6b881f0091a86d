package rewrite_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/eval"
	"github.com/ionql/ionql/eval/evaltest"
	"github.com/ionql/ionql/internal/testkit/huge"
	"github.com/ionql/ionql/internal/testkit/probe"
	"github.com/ionql/ionql/internal/testkit/randquery"
	"github.com/ionql/ionql/internal/testkit/suites"
	"github.com/ionql/ionql/ion"
	"github.com/ionql/ionql/parser"
	"github.com/ionql/ionql/printer"
	"github.com/ionql/ionql/rewrite"
	"github.com/ionql/ionql/visitor"
)

func TestParameterize(t *testing.T) {
	for src, want := range map[string]string{
		"select 'x', -1.50 from t where a in (1, /* odd */ 3) limit 9":  `select ?, ? from t where a in (?, /* odd */ ?) limit ? | ["x" -1.50 1 3 9]`,
		"a = ? AND b = 5 AND c = ?":                                     "a = ? AND b = ? AND c = ? | [$parameter::1 5 $parameter::2]",
		"FROM t WHERE a = 1 SET b = 2, c[3] = ?":                        "FROM t WHERE a = ? SET b = ?, c[3] = ? | [1 2 $parameter::1]",
		"[{'k': 1}, a['k'], a[0], a[i + 2], NULL, MISSING, TRUE]":       "[{'k': ?}, a['k'], a[0], a[i + ?], NULL, MISSING, ?] | [1 2 true]",
		"SELECT a FROM t JOIN u ON TRUE GROUP BY 1 HAVING b > 1":        "SELECT a FROM t JOIN u ON TRUE GROUP BY 1 HAVING b > ? | [1]",
		"SELECT a + 1, 2 FROM t WHERE b = 1 GROUP BY a + 1 ORDER BY 2":  "SELECT a + 1, ? FROM t WHERE b = ? GROUP BY a + 1 ORDER BY 2 | [2 1]",
		"SELECT a + 1 AS x FROM t GROUP BY x HAVING a + 1 > 2":          "SELECT a + 1 AS x FROM t GROUP BY x HAVING a + 1 > ? | [2]",
		"SELECT DISTINCT a + 1, 2 FROM t ORDER BY a + 1":                "SELECT DISTINCT a + 1, ? FROM t ORDER BY a + 1 | [2]",
		"DATE_ADD(day, 1, DATE '2031-03-09') + INTERVAL '1' DAY":        `DATE_ADD(day, ?, ?) + INTERVAL '1' DAY | [1 $date::"2031-03-09"]`,
		"TRIM(LEADING 'x' FROM a) || date_diff('day', a, b)":            `TRIM(LEADING ? FROM a) || date_diff('day', a, b) | ["x"]`,
		"SELECT SUM(a) OVER (ORDER BY b ROWS 2 PRECEDING) FROM t":       same,
		"CREATE TABLE t (a INT DEFAULT 1 CHECK (a > 0))":                same,
		"[`$parameter::1`, TIME (1) '08:00:00.55']":                     same,
		"googlesql: SELECT a * 1.5, NUMERIC '1.5' FROM t WHERE a > 2.5": "SELECT a * 1.5, ? FROM t WHERE a > ? | [1.5 2.5e0]",
		"googlesql: DATE_ADD(d, INTERVAL 3 DAY)":                        "DATE_ADD(d, INTERVAL ? DAY) | [3]",
		"googlesql: [TIMESTAMP '2031-03-09 08:00:00', JSON '1']":        same,
		"googlesql: a = @a AND b = 1":                                   same,
		"genji: SELECT {a: 1} FROM t WHERE b IS 'x'":                    `SELECT {a: ?} FROM t WHERE b IS ? | [1 "x"]`,
		"sqlpp: a = 7 AND b IN [$2, $2, ?]":                             "a = $3 AND b IN [$2, $2, ?] | [$parameter::1 $parameter::2 7]",
		"googlesql: COLLATE('a', 'und:ci')":                             `COLLATE(?, 'und:ci') | ["a"]`,
		"sqlpp: dataset('t')":                                           same,
		"sqlpp: a = 1":                                                  "a = ? | [1]",
		"sql: a = 1":                                                    same,
		"s3select: SELECT * FROM S3Object WHERE a = 1":                  same,
		"dynamodb: INSERT INTO tab VALUE {'k': 1, 'm': {'a': [NULL]}}":  "INSERT INTO tab VALUE {'k': ?, 'm': ?} | [1 {a:[null]}]",
		"dynamodb: UPDATE tab SET s = set_add(s, <<'a'>>) WHERE k = 1":  `UPDATE tab SET s = set_add(s, ?) WHERE k = ? | [$bag::["a"] 1]`,
		"dynamodb: SELECT * FROM tab WHERE a[0] IN [1, [2]]":            "SELECT * FROM tab WHERE a[0] IN [?, ?] | [1 [2]]",
		"dynamodb: UPDATE tab SET a = -(1), b = [c, 2] WHERE 3 IS NULL": same,
	} {
		q := parse(t, src)
		result, values, err := rewrite.Parameterize(q.stmt, q.option())
		text, shown, _ := strings.Cut(want, " | ")
		q.check(t, text, result, err)
		if want == same {
			assert.Empty(t, values, src)
			continue
		}
		assert.Equal(t, shown, fmt.Sprint(values), src)
		bound, err := rewrite.Bind(result, rewrite.Arguments{Positional: values}, q.option())
		require.NoError(t, err, src)
		assert.True(t, ast.Equal(q.stmt, bound), "%s\ncame back as %s", src, bound)
	}
}

func TestParameterizeTakesTheValuesOfEarlierParameters(t *testing.T) {
	q := parse(t, "a = 1 AND b = ? AND c = 3")
	_, values, err := rewrite.Parameterize(q.stmt, rewrite.WithParameterValues(ion.Int(2)))
	require.NoError(t, err)
	assert.Equal(t, "[1 2 3]", fmt.Sprint(values))
	_, _, err = rewrite.Parameterize(q.stmt, rewrite.WithParameterValues())
	require.ErrorContains(t, err, "got 0 values, and the statement takes 1")
	_, _, err = rewrite.Parameterize[ast.Node](nil)
	require.Error(t, err)
}

func TestParameterizeWithAPrefix(t *testing.T) {
	for src, want := range map[string]string{
		"googlesql: SELECT 'x' /* tag */ FROM t WHERE a = @a LIMIT 5": `SELECT @p1 /* tag */ FROM t WHERE a = @a LIMIT @p2 | ["x" 5]`,
		"sqlpp: FROM t WHERE a = 1 SELECT VALUE $pin + 2":             "FROM t WHERE a = $p1 SELECT VALUE $pin + $p2 | [1 2]",
		"googlesql: SELECT @P2, 1":                                    "error: has a parameter P2 already | []",
		"googlesql: SELECT ?, 1":                                      "error: has positional ones | []",
		"SELECT 1":                                                    "error: has no named parameters | []",
	} {
		q := parse(t, src)
		result, values, err := rewrite.Parameterize(q.stmt, q.option(), rewrite.WithParameterPrefix("p"))
		text, shown, _ := strings.Cut(want, " | ")
		q.check(t, text, result, err)
		assert.Equal(t, shown, fmt.Sprint(values), src)
	}
}

// checkParameterize reports whether a query has a result, and literals to take out.
func checkParameterize(t *testing.T, g *randquery.Generator) bool {
	q := query{dialect: g.Dialect}
	q.src, q.stmt = g.Query()
	result, values, err := rewrite.Parameterize(q.stmt, q.option())
	require.NoError(t, err, q.src)
	text := q.text(t, result)
	bound, err := rewrite.Bind(result, rewrite.Arguments{Positional: values}, q.option())
	require.NoError(t, err, q.src)
	require.True(t, ast.Equal(q.stmt, bound), q.src)

	options := []eval.Option{eval.WithDialect(q.dialect), eval.WithEnvironment(g.Data(true).Value())}
	want, err := eval.Evaluate(t.Context(), q.stmt, options...)
	if err != nil || len(values) == 0 {
		return false
	}
	require.True(t, evaltest.SameResult(t, q.stmt, bound, options...), q.src)
	got, err := eval.Evaluate(t.Context(), result, append(options, eval.WithParameters(values...))...)
	require.NoError(t, err, "%s\nbecame %s", q.src, text)
	require.True(t, eval.Equal(want, got), "%s\nbecame %s", q.src, text)
	return true
}

func TestParameterizeKeepsResultsAndBindUndoesIt(t *testing.T) {
	binds := []dialect.Dialect{dialect.PartiQL, dialect.SQLPP, dialect.GoogleSQL, dialect.Genji, dialect.DynamoDB}
	run := func(t *testing.T, g *randquery.Generator, tally randquery.Tally) {
		for range suites.Rounds(200) {
			if checkParameterize(t, g) {
				tally["compared"]++
			}
		}
		assert.Equal(t, slices.Contains(binds, g.Dialect), tally["compared"] > 0, g.Dialect)
	}
	randquery.Each(t, run)
	grammar := maps.Clone(literalPlaces("<constant>"))
	grammar["query"] = append(grammar["query"], "SELECT a + 1 AS v, <hole> AS w FROM t GROUP BY a + 1 HAVING a + 1 > <hole>")
	for _, d := range dialect.All() {
		run(t, randquery.New(15, d, grammar), randquery.Tally{})
	}
}

func TestRenumberParameters(t *testing.T) {
	and := parse(t, "a = ? AND b = ?").stmt.(*ast.Binary)
	result, former, err := rewrite.RenumberParameters(ast.NewList(and.Right(), and))
	require.NoError(t, err)
	assert.Equal(t, []int{2, 1, 2}, former)
	assert.True(t, ast.Equal(parse(t, "[b = ?, a = ? AND b = ?]").stmt, result))

	unchanged, _, err := rewrite.RenumberParameters(and)
	require.NoError(t, err)
	assert.Same(t, and, unchanged)
}

// A node whose fields are in another order than its text fails here.
func TestRenumberingFollowsThePrinter(t *testing.T) {
	everywhere := visitor.On(func(*ast.Lit) (ast.Expr, error) { return ast.NewParameter(1), nil })
	printed := 0
	for _, c := range probe.Plant(t, ast.NewParameter(1)) {
		root, err := visitor.Rewrite(c.Root, everywhere)
		if err != nil {
			continue
		}
		root, _, err = rewrite.RenumberParameters(root)
		require.NoError(t, err)
		if _, err = printer.Print(root, printer.WithDialect(c.Dialect)); err == nil {
			printed++
		} else {
			require.NotContains(t, err.Error(), "would be written after", "%s", root)
		}
	}
	assert.Greater(t, printed, 100)
}

func BenchmarkScaleOfParameterize(b *testing.B) {
	huge.Scale(b, "parameterize", func(stmt ast.Statement) error {
		_, _, err := rewrite.Parameterize(stmt)
		return err
	})
}

func TestParameterizeTakesTheLongestChain(t *testing.T) {
	suites.SkipIfShort(t)
	const most = 1_000_000
	stmt := must(parser.Parse("1"+strings.Repeat("+a", most-1), parser.WithMaxChain(most)))
	_, values, err := rewrite.Parameterize(stmt)
	require.NoError(t, err)
	assert.Len(t, values, 1)
}
