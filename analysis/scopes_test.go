package analysis_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/analysis"
	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/internal/testkit/corpus"
	"github.com/ionql/ionql/internal/testkit/huge"
	"github.com/ionql/ionql/internal/testkit/suites"
	"github.com/ionql/ionql/parser"
	"github.com/ionql/ionql/visitor"
)

// meanings describes each name of a query, in the order of the source.
func meanings(t *testing.T, src string, options ...analysis.Option) string {
	t.Helper()
	stmt, option := parseCase(t, src)
	scopes, err := analysis.Resolve(stmt, append(options, option)...)
	require.NoError(t, err)
	var words []string
	for _, ref := range slices.SortedFunc(scopes.References(), func(a, b analysis.Reference) int {
		return a.ID.Anchor().Offset - b.ID.Anchor().Offset
	}) {
		meaning := ref.Kind.String()
		if ref.Kind == analysis.VariableReference {
			meaning = strings.ReplaceAll(ref.Variable.Kind.String(), " ", "-")
		} else if ref.Variable != nil {
			meaning += "/" + ref.Variable.Name
		}
		words = append(words, ref.ID.Name()+":"+meaning)
	}
	return strings.Join(words, " ")
}

func TestResolve(t *testing.T) {
	for src, want := range map[string]string{
		`SELECT x.a, i, id, b FROM t AS x AT i BY id`:                         "x:from i:at id:by b:column/x t:table",
		`SELECT t.a, _2.b, c FROM t, [1]`:                                     "t:from _2:from c:column t:table",
		`SELECT 1 FROM y.a AS x, x.b AS y, y.c`:                               "y:table x:from y:from",
		`SELECT b FROM t LET b + 1 AS a, a AS b`:                              "b:let t:table b:column/t a:let",
		`SELECT k, g, a FROM t GROUP BY b AS k, t.a GROUP AS g`:               "k:group-key g:group a:group-key t:table b:column/t t:from",
		`SELECT a, SUM(a) FROM t GROUP BY a`:                                  "a:group-key a:column/t t:table a:column/t",
		`googlesql: SELECT s.c FROM t GROUP BY c`:                             "s:column/t t:table c:output",
		`googlesql: SELECT t.c FROM t GROUP BY c`:                             "t:from t:table c:column/t",
		`googlesql: SELECT x.c AS c FROM t AS x, u GROUP BY c, LOWER(c)`:      "x:from t:table u:table c:output c:column",
		`SELECT t.a FROM t GROUP BY t.a AS k GROUP AS t`:                      "t:from t:table t:from",
		`SELECT a.a FROM a GROUP BY a.a`:                                      "a:from a:table a:from",
		`SELECT a AS b FROM t WHERE b ORDER BY b, c`:                          "a:column/t t:table b:column/t b:output c:column/t",
		`SELECT x.a AS x FROM t AS x ORDER BY x, x.b`:                         "x:from t:table x:output x:from",
		`SELECT a + 1 AS n, SUM(s) AS s FROM t GROUP BY n HAVING s > SUM(s)`:  "a:column/t s:column/t t:table n:output s:output s:column/t",
		`SELECT 1 FROM t AS x LIMIT x`:                                        "t:table x:table",
		`SELECT (SELECT x.a + b FROM u) FROM t AS x`:                          "x:from b:column/u u:table t:table",
		`SELECT y FROM t WHERE EXISTS(SELECT 1 FROM u AS y)`:                  "y:column/t t:table u:table",
		`SELECT X, "X", "x" FROM t AS x`:                                      "X:from X:column/x x:from t:table",
		`WITH t AS (SELECT * FROM t), u AS (SELECT * FROM t) SELECT * FROM u`: "t:table t:with u:with",
		`WITH RECURSIVE t AS (SELECT * FROM t) SELECT * FROM t`:               "t:with t:with",
		`SELECT 1 FROM t WHERE a IN (SELECT 1 FROM t)`:                        "t:table a:column/t t:table",
		`SELECT 1 FROM t, @t, @items`:                                         "t:table t:from items:column",
		`SELECT a FROM t UNION u ORDER BY a`:                                  "a:column/t t:table u:table a:column",
		`SELECT n.x FROM (g MATCH (n)-[e]->(m) WHERE e.w > 1)`:                "n:graph g:table e:graph",
		`SELECT 1 FROM t WHERE a = CURRENT_USER`:                              "t:table a:column/t CURRENT_USER:builtin",
		`UPDATE t AS x SET x.a = b WHERE c`:                                   "t:table x:from b:column/x c:column/x",
		`INSERT INTO t AS x u ON CONFLICT DO UPDATE SET a = excluded.a + x.a`: "t:table u:table a:column/x excluded:excluded x:from",
		`CREATE INDEX ON t (a)`:                                               "t:table a:column/t",
		`sqlpp: SOME x IN xs, y IN x.ys SATISFIES y = X`:                      "xs:table x:quantified y:quantified X:table",
		`sqlpp: FROM t, t AS u GROUP BY u.a AS k LET n = k SELECT n`:          "t:table t:from u:from k:group-key n:let",
		`googlesql: SELECT p FROM t, t.a, UNNEST(b) WITH OFFSET p`:            "p:at t:table t:from b:column",
		`googlesql: SELECT 1 FROM a AS t, t`:                                  "a:table t:table",
		`googlesql: a + 1`:                                                    "a:column",
		`sql: SELECT t, t.a FROM t, t.u`:                                      "t:column t:from t:table t:table",
		`sql: WITH w AS (SELECT 1) SELECT w FROM t AS w, w`:                   "w:column t:table w:with",
		`genji: SELECT t.a FROM t`:                                            "t:column/t t:table",
	} {
		assert.Equal(t, want, meanings(t, src), src)
	}
}

func TestSchemaSettlesNames(t *testing.T) {
	for src, want := range map[string][2]string{
		`SELECT 1 FROM t AS orders, orders, @orders`: {"t:table orders:from orders:from", "t:table orders:table orders:from"},
		`SELECT 1 FROM t WHERE 1 IN orders`:          {"t:table orders:column/t", "t:table orders:table"},
		`SELECT id, name FROM orders, customers c`: {
			"id:column name:column orders:table customers:table", "id:column name:column/c orders:table customers:table",
		},
	} {
		assert.Equal(t, want, [2]string{meanings(t, src), meanings(t, src, shop)}, src)
	}
}

func TestVariablesSayWhereTheyAreDeclared(t *testing.T) {
	stmt, _ := parseCase(t, "SELECT 1 FROM t, u AS x WHERE EXISTS(SELECT 1 FROM v AS x WHERE x.a) AND x.b")
	scopes, err := analysis.Resolve(stmt)
	require.NoError(t, err)
	variables := slices.Collect(scopes.Variables())
	require.Len(t, variables, 3)
	assert.Nil(t, variables[0].Alias)
	assert.Equal(t, "1:18", variables[1].Owner.Anchor().String())
	assert.Equal(t, "1:23", variables[1].Alias.Anchor().String())
	ids := slices.Collect(visitor.All[*ast.ID](stmt))
	inner, _ := scopes.Lookup(ids[3])
	outer, _ := scopes.Lookup(ids[4])
	assert.Same(t, variables[2], inner.Variable)
	assert.Same(t, variables[1], outer.Variable)
	_, ok := scopes.Lookup(ast.NewID("x"))
	assert.False(t, ok)
}

// analyses runs each analysis of a tree.
var analyses = map[string]func(ast.Node, analysis.Option) error{
	"Resolve":     func(n ast.Node, o analysis.Option) error { _, err := analysis.Resolve(n, o); return err },
	"Tables":      func(n ast.Node, o analysis.Option) error { _, err := analysis.Tables(n, o); return err },
	"Columns":     func(n ast.Node, o analysis.Option) error { _, err := analysis.Columns(n, o); return err },
	"Parameters":  func(n ast.Node, _ analysis.Option) error { _, err := analysis.Parameters(n); return err },
	"Fingerprint": func(n ast.Node, _ analysis.Option) error { _, err := analysis.Fingerprint(n); return err },
}

func TestAnalysesRefuseBadArguments(t *testing.T) {
	for name, analyze := range analyses {
		for _, root := range []ast.Node{nil, ast.NewUnary(ast.Not, nil)} {
			var invalid *ast.Error
			require.ErrorAs(t, analyze(root, shop), &invalid, name)
		}
	}
	_, err := analysis.Resolve(ast.NewID("a"), analysis.WithDialect(dialect.Dialect(99)))
	require.ErrorContains(t, err, "unknown dialect")
}

func TestEveryNameOfTheCorporaIsResolvedOnce(t *testing.T) {
	for _, row := range corpus.All(t) {
		stmt, err := parser.Parse(row.Text, parser.WithDialect(row.Dialect))
		if err != nil {
			continue
		}
		option := analysis.WithDialect(row.Dialect)
		scopes, err := analysis.Resolve(stmt, option)
		require.NoError(t, err)
		ids := slices.Collect(visitor.All[*ast.ID](stmt))
		require.Len(t, slices.Collect(scopes.References()), len(ids), row.Text)
		for _, id := range ids {
			_, ok := scopes.Lookup(id)
			require.True(t, ok, row.Text)
		}
		for _, analyze := range analyses {
			require.NoError(t, analyze(stmt, option), row.Text)
		}
	}
}

func TestAnyNodeCanBeTheRoot(t *testing.T) {
	stmt, _ := parseCase(t, `FROM t, u WHERE EXISTS(SELECT a, SUM(b) FROM g MATCH (n) LET 1 AS c GROUP BY a ORDER BY b)
		INSERT INTO v VALUE 1 ON CONFLICT WHERE a DO NOTHING SET a = 1 RETURNING ALL NEW a`)
	for node := range visitor.All[ast.Node](stmt) {
		for _, analyze := range analyses {
			require.NoError(t, analyze(node, shop))
		}
	}
}

func TestAnalysesOfHugeStatements(t *testing.T) {
	suites.SkipIfShort(t)
	for shape, src := range huge.Statements(huge.Terms) {
		t.Run(shape, func(t *testing.T) {
			t.Parallel()
			stmt, _ := parseCase(t, src)
			for name, analyze := range analyses {
				require.NoError(t, analyze(stmt, shop), name)
			}
		})
	}
}

func BenchmarkAnalysisScale(b *testing.B) {
	for name, analyze := range analyses {
		huge.Scale(b, name, func(stmt ast.Statement) error { return analyze(stmt, shop) })
	}
}
