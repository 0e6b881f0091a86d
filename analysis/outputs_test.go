package analysis_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/analysis"
	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/internal/testkit/corpus"
	"github.com/ionql/ionql/parser"
)

func lineage(t *testing.T, src string, options ...analysis.Option) string {
	t.Helper()
	stmt, d := parseCase(t, src)
	outputs, err := analysis.Outputs(stmt, append(options, d)...)
	require.NoError(t, err, src)
	var lines []string
	for _, output := range outputs {
		lines = append(lines, output.String())
		assert.NotNil(t, output.Node, src)
	}
	return strings.Join(lines, "; ")
}

func TestOutputs(t *testing.T) {
	for src, want := range map[string]string{
		`SELECT a, b + c AS d, 1 FROM t WHERE e`:                `a <- t.a; d <- t.b, t.c; _1`,
		`SELECT * FROM t`:                                       `* <- t.* (unresolved)`,
		`SELECT a FROM t AS x, u AS y`:                          `a <- t.a?, t.u[*].a?, u.a? (unresolved)`,
		`SELECT i.sku FROM orders AS o, o.items AS i`:           `sku <- orders.items[*].sku`,
		`SELECT VALUE {'n': x.a.b} FROM t AS x`:                 `n <- t.a.b`,
		`SELECT k, SUM(x.b) AS n FROM t AS x GROUP BY x.a AS k`: `k <- t.a; n <- t.b`,
		`INSERT INTO t <<{'a': 1}, {'b': 2}>>`:                  `t.a; t.b`,
		`UPDATE t SET a.b = c + 1`:                              `t.a.b <- t.c`,
		`DELETE FROM t`:                                         ``,
		`sqlpp: SELECT * FROM t AS x`:                           `x <- t.*`,
		`sqlpp: SELECT (SELECT VALUE r.x.b FROM g AS r) AS bs FROM t AS x GROUP BY x.a GROUP AS g`: `bs <- t.b`,
		`genji: SELECT a.b AS c FROM t`:                                     `c <- t.a.b`,
		`dynamodb: SELECT a.b FROM "Orders"."ByDay"`:                        `b <- Orders.a.b`,
		`s3select: SELECT s.a FROM S3Object[*] AS s`:                        `a <- S3Object.a`,
		`sql: SELECT a FROM t, u`:                                           `a <- t.a?, u.a? (unresolved)`,
		`sql: SELECT (SELECT MAX(a) FROM u) AS m FROM t`:                    `m <- u.a?, t.a? (unresolved)`,
		`sql: SELECT a FROM t UNION SELECT b FROM u EXCEPT SELECT c FROM v`: `a <- t.a, u.b`,
		`sql: SELECT id FROM t FULL JOIN u USING (id)`:                      `id <- t.id, u.id`,
		`sql: SELECT id FROM t RIGHT JOIN u USING (id)`:                     `id <- u.id`,
		`googlesql: INSERT INTO t (a, b) SELECT x, y + z FROM u`:            `t.a <- u.x; t.b <- u.y, u.z`,
		`googlesql: INSERT INTO t SELECT x FROM u`:                          `t.(unnamed) <- u.x`,
		`sql: WITH RECURSIVE w (a, b) AS (SELECT x, y FROM t UNION ALL SELECT w.b, u.z FROM w, u) SELECT a, b FROM w`: `a <- t.x, t.y, u.z; b <- t.y, u.z`,

		`googlesql: WITH w AS (SELECT * FROM d.t) SELECT s.city FROM (SELECT address AS s FROM w)`:                                           `city <- d.t.address.city`,
		`googlesql: SELECT x FROM a JOIN (SELECT y AS x FROM b) ON TRUE`:                                                                     `x <- b.y`,
		`googlesql: SELECT a, b FROM (SELECT * EXCEPT (c) REPLACE (c + 1 AS a) FROM t)`:                                                      `a <- t.c; b <- t.b`,
		`googlesql: SELECT e.k, n FROM t, UNNEST(t.xs) AS e WITH OFFSET AS n`:                                                                `k <- t.xs[*].k; n <- t.xs`,
		`googlesql: SELECT s.p FROM (SELECT STRUCT(a AS p, b AS q) AS s FROM t)`:                                                             `p <- t.a`,
		`googlesql: SELECT a, b FROM t FULL UNION ALL BY NAME SELECT b, c FROM u`:                                                            `a <- t.a; b <- t.b, u.b; c <- u.c`,
		`googlesql: SELECT a FROM (SELECT * FROM t UNION ALL SELECT * FROM u)`:                                                               `a <- t.a, u.*? (unresolved)`,
		`googlesql: SELECT ARRAY_TRANSFORM(xs, x -> x + d) AS ys FROM t`:                                                                     `ys <- t.xs, t.d`,
		`googlesql: SELECT a + 1 AS b, SUM(c) OVER w AS s FROM t GROUP BY b WINDOW w AS (ORDER BY d)`:                                        `b <- t.a; s <- t.c, t.d`,
		`googlesql: SELECT * FROM (SELECT a, q, n FROM t) PIVOT (SUM(n) FOR q IN ('Q1', 2))`:                                                 `a <- t.a; Q1 <- t.n, t.q; _2 <- t.n, t.q`,
		`googlesql: SELECT id, n, q FROM t UNPIVOT (n FOR q IN (q1, q2))`:                                                                    `id <- t.id; n <- t.q1, t.q2; q`,
		`googlesql: FROM t |> SET a = b |> RENAME c AS d |> EXTEND a + d AS e |> SELECT e, t.a`:                                              `e <- t.b, t.c; a <- t.a`,
		`googlesql: FROM t |> AGGREGATE SUM(a) AS n GROUP BY b`:                                                                              `b <- t.b; n <- t.a`,
		`googlesql: SELECT LOWER(a) AS a FROM t GROUP BY a`:                                                                                  `a <- t.a`,
		`googlesql: SELECT a FROM f(TABLE t)`:                                                                                                `a <- t.*? (unresolved)`,
		`googlesql: CREATE VIEW v (n) AS SELECT a FROM t`:                                                                                    `v.n <- t.a`,
		`googlesql: MERGE t USING s ON t.id = s.id WHEN MATCHED THEN UPDATE SET n = s.a WHEN NOT MATCHED THEN INSERT (id, n) VALUES (id, b)`: `t.n <- s.a, s.b; t.id <- s.id`,
	} {
		assert.Equal(t, want, lineage(t, src), src)
	}
}

func TestOutputsWithASchema(t *testing.T) {
	for src, want := range map[string]string{
		`sql: SELECT name, total FROM orders, customers`:                                 `name <- customers.name; total <- orders.total`,
		`sql: SELECT * FROM customers NATURAL JOIN (SELECT 1 AS n, id FROM orders) AS o`: `id <- customers.id, orders.id; name <- customers.name; n`,
		`googlesql: INSERT INTO customers SELECT id, address.city FROM orders`:           `customers.id <- orders.id; customers.name <- orders.address.city`,
		`sql: SELECT nope FROM customers`:                                                `nope <- customers.nope? (unresolved)`,
	} {
		assert.Equal(t, want, lineage(t, src, shop), src)
	}
}

func TestOutputsOfChainedQueries(t *testing.T) {
	chain := func(links int, link string) string {
		var src strings.Builder
		src.WriteString("googlesql: WITH w0 AS (SELECT a FROM t)")
		for i := range links {
			fmt.Fprintf(&src, ", w%d AS (%s)", i+1, strings.ReplaceAll(link, "$", fmt.Sprint("w", i)))
		}
		return fmt.Sprintf("%s SELECT * FROM w%d", &src, links)
	}
	assert.Equal(t, "a <- t.a", lineage(t, chain(5000, "SELECT x.a + y.a AS a FROM $ AS x, $ AS y")))
	assert.Equal(t, "a <- t.a", lineage(t, chain(5000, "SELECT * FROM $ UNION ALL SELECT * FROM $")))
	assert.Equal(t, "* (unresolved)", lineage(t, chain(60, "SELECT * FROM $ AS x, $ AS y")))
}

func TestHintsChangeNoOutput(t *testing.T) {
	for src, want := range map[string]string{
		`SELECT a + b AS c FROM t`:          `c <- t.a, t.b`,
		`INSERT INTO t (a) SELECT x FROM u`: `t.a <- u.x`,
		`UPDATE t SET a = b WHERE TRUE`:     `t.a <- t.b`,
		`CREATE VIEW v AS SELECT a FROM t`:  `v.a <- t.a`,
	} {
		assert.Equal(t, want, lineage(t, "googlesql: "+src))
		assert.Equal(t, want, lineage(t, "googlesql: @{workers = 2} "+src))
	}
}

func TestOutputsOfRealQueries(t *testing.T) {
	var queries, all, resolved, stars int
	for _, query := range corpus.RealQueries(t) {
		stmt, err := parser.Parse(query, parser.WithDialect(dialect.GoogleSQL))
		require.NoError(t, err)
		outputs, err := analysis.Outputs(stmt, analysis.WithDialect(dialect.GoogleSQL))
		require.NoError(t, err, query)
		require.NotEmpty(t, outputs, query)
		queries++
		for _, output := range outputs {
			if all++; !output.Unresolved {
				resolved++
			} else if output.Name == "*" {
				stars++
			}
		}
	}
	t.Logf("%d queries, %d outputs, %d resolved, %d stars", queries, all, resolved, stars)
	assert.Greater(t, resolved, all*2/3)
}

func TestAColumnGivesAllItsMentions(t *testing.T) {
	stmt, _ := parseCase(t, `SELECT a, b FROM t WHERE t.a > 1 GROUP BY A`)
	columns, err := analysis.Columns(stmt)
	require.NoError(t, err)
	mentions := map[string][]int{}
	for _, column := range columns {
		for _, node := range column.Mentions() {
			mentions[strings.ToLower(column.String())] = append(mentions[strings.ToLower(column.String())], node.Anchor().Column)
		}
	}
	assert.Equal(t, map[string][]int{"t.a": {8, 26, 43}, "t.b": {11}}, mentions)
}
