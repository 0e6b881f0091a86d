package rewrite_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/parser"
	"github.com/ionql/ionql/printer"
	"github.com/ionql/ionql/rewrite"
	"github.com/ionql/ionql/visitor"
)

// checkFilter takes pairs of a statement and its expected outcome.
func checkFilter(t *testing.T, table, predicate string, pairs ...string) {
	t.Helper()
	for ; len(pairs) > 0; pairs = pairs[2:] {
		q := parse(t, pairs[0])
		result, err := rewrite.FilterTable(q.stmt, table, q.expr(t, predicate), q.option())
		q.check(t, pairs[1], result, err)
		if strings.HasPrefix(pairs[1], "error: ") {
			assert.ErrorIs(t, err, rewrite.ErrUnsafe, q.src)
		}
	}
}

func TestFilterPlainQueries(t *testing.T) {
	checkFilter(t, "t", "k = 7",
		`SELECT * FROM t`, `SELECT * FROM t WHERE k = 7`,
		`select a from "T" where b = ? or c = ? order by a`, `select a from "T" where k = 7 AND (b = ? or c = ?) order by a`,
		`SELECT a FROM t WHERE b AND c`, `SELECT a FROM t WHERE k = 7 AND b AND c`,
		`SELECT a FROM t x GROUP BY a`, `SELECT a FROM t x WHERE x.k = 7 GROUP BY a`,
		`SELECT * FROM "t"."ByDate"`, `SELECT * FROM "t"."ByDate" WHERE k = 7`,
		`SELECT s.a FROM t[*] s`, `SELECT s.a FROM t[*] s WHERE s.k = 7`,
		`SELECT * FROM db.t`, `SELECT * FROM db.t WHERE k = 7`,
		`SELECT id FROM t AS x BY id`, `SELECT id FROM t AS x BY id WHERE x.k = 7`,
		`EXPLAIN SELECT * FROM t`, `EXPLAIN SELECT * FROM t WHERE k = 7`,
		`TABLE t`, `SELECT * FROM t WHERE k = 7`,
		`SELECT * FROM u`, same,
		`genji: SELECT a AS k, t.k FROM t`, `SELECT a AS k, t.k FROM t WHERE k = 7`,
		`sqlpp: FROM t AS x SELECT x`, `FROM t AS x WHERE x.k = 7 SELECT x`,
		`sqlpp: SELECT * FROM T`, same,
		"googlesql: SELECT * FROM `p.d.T`", "SELECT * FROM `p.d.T` WHERE k = 7",
		`sql: SELECT t FROM t.u`, same,
	)
}

func TestFilterUnderJoins(t *testing.T) {
	checkFilter(t, "t", "k = 7",
		`SELECT * FROM t, u`, `SELECT * FROM t, u WHERE t.k = 7`,
		`SELECT * FROM t a JOIN t "B" ON c`, `SELECT * FROM t a JOIN t "B" ON c WHERE a.k = 7 AND "B".k = 7`,
		`SELECT * FROM t LEFT JOIN u ON c`, `SELECT * FROM t LEFT JOIN u ON c WHERE t.k = 7`,
		`SELECT * FROM u LEFT JOIN t ON c`, `SELECT * FROM u LEFT JOIN t ON t.k = 7 AND c`,
		`SELECT * FROM t RIGHT JOIN u ON c`, `SELECT * FROM t RIGHT JOIN u ON t.k = 7 AND c`,
		`SELECT * FROM u LEFT CROSS JOIN t`, `SELECT * FROM u LEFT JOIN t ON t.k = 7`,
		`SELECT * FROM t JOIN u ON c RIGHT JOIN v ON d`, `SELECT * FROM t JOIN u ON c RIGHT JOIN v ON t.k = 7 AND d`,
		`SELECT * FROM u LEFT JOIN (v JOIN t ON c) ON d`, `SELECT * FROM u LEFT JOIN (v JOIN t ON c) ON t.k = 7 AND d`,
		`SELECT * FROM u, t[*]`, `SELECT * FROM u, t[*] AS _2 WHERE _2.k = 7`,
		`SELECT * FROM t FULL JOIN u ON c`, `SELECT * FROM (SELECT VALUE t FROM t AS t WHERE t.k = 7) AS t FULL JOIN u ON c`,
		`sql: SELECT * FROM u LEFT JOIN t x USING (a)`, `SELECT * FROM u LEFT JOIN (SELECT * FROM t WHERE t.k = 7) x USING (a)`,
		`sql: SELECT * FROM u NATURAL LEFT JOIN t`, `SELECT * FROM u NATURAL LEFT JOIN (SELECT * FROM t WHERE t.k = 7) AS t`,
		"googlesql: SELECT * FROM u, `d.t`", "SELECT * FROM u, `d.t` AS `d.t` WHERE `d.t`.k = 7",
		`SELECT * FROM t BY id FULL JOIN u ON c`, `error: 1:20: cannot filter t: it would take a subquery here, whose rows have no BY`,
	)
}

func TestFilterWhereEnginesReadOtherwise(t *testing.T) {
	checkFilter(t, "t", "k = TRUE",
		`sql: SELECT 1 /* /* */, '*/ FROM t --' FROM u`, `error: engines differ on where it ends`,
		`SELECT * FROM t /* /*/`, `error: engines differ on where it ends`,
		`SELECT * FROM t /* a */ -- /*`, `SELECT * FROM t WHERE k = TRUE /* a */ -- /*`,
		`googlesql: SELECT 1 /* /* */ FROM t`, `SELECT 1 /* /* */ FROM t WHERE k = TRUE`,
		`sql: SELECT * FROM ONLY t`, `error: 1:15: cannot filter t: some engines take ONLY for a keyword`,
		`sqlpp: FROM dataset("d.t") x SELECT x`, `error: dataset() may read it by its name`,
		`sqlpp: FROM Dataset(name) x SELECT x`, `error: dataset() may read it by its name`,
		`sqlpp: FROM dataset("u") x SELECT x`, same,
		"googlesql: SELECT * FROM `d.t$20310309`", `error: may hold its rows`,
		"googlesql: SELECT * FROM d.`t@-60000`", `error: may hold its rows`,
		`DELETE FROM ONLY T`, `error: ONLY`,
		`sql: SELECT * FROM "only" t, only u`, same,
		`sql: SELECT k AS "True" FROM t`, `error: the statement's own True would capture`,
		`sql: SELECT k AS "false" FROM t`, `SELECT k AS "false" FROM t WHERE k = TRUE`,
		`sql: SELECT * FROM t, u JOIN v ON c RIGHT JOIN w ON d`, `SELECT * FROM (SELECT * FROM t WHERE t.k = TRUE) AS t, u JOIN v ON c RIGHT JOIN w ON d`,
		`sql: SELECT * FROM u, v LEFT JOIN t ON c`, `SELECT * FROM u, v LEFT JOIN t ON t.k = TRUE AND c`,
	)
}

func TestFilterInAnyPosition(t *testing.T) {
	const rows = `(SELECT VALUE t FROM t AS t WHERE t.k = 7)`
	const inOrder = `CASE WHEN t IS LIST THEN (SELECT VALUE t FROM t AS t AT i WHERE t.k = 7 ORDER BY i) ELSE ` + rows + ` END`
	checkFilter(t, "t", "k = 7",
		`SELECT a FROM t UNION SELECT a FROM t`, `SELECT a FROM t WHERE k = 7 UNION SELECT a FROM t WHERE k = 7`,
		`SELECT (SELECT a FROM t) FROM u LIMIT (SELECT a FROM t)`, `SELECT (SELECT a FROM t WHERE t.k = 7) FROM u LIMIT (SELECT a FROM t WHERE k = 7)`,
		`SELECT * FROM t WHERE a IN (SELECT a FROM t)`, `SELECT * FROM t WHERE k = 7 AND a IN (SELECT a FROM t WHERE t.k = 7)`,
		`SELECT * FROM u WHERE a IN t`, `SELECT * FROM u WHERE a IN `+rows,
		`COLL_COUNT(t)`, `COLL_COUNT`+rows,
		`t`, inOrder,
		`SELECT t`, `SELECT `+inOrder+` AS t`,
		`SELECT c FROM t[*].crates[*] c`, `SELECT c FROM `+rows+`[*].crates[*] c`,
		`SELECT * FROM [t] AS x`, `SELECT * FROM [`+inOrder+`] AS x`,
		`SELECT i FROM t AS x AT i`, `SELECT i FROM `+inOrder+` AS x AT i`,
		`sqlpp: SOME x IN t SATISFIES x.a`, `SOME x IN `+rows+` SATISFIES x.a`,
		`googlesql: SELECT t, f(t) FROM u, UNNEST(t)`, same,
		`SELECT * FROM history(t) AS h`, `error: 1:23: cannot filter t: a table function reads it whole`,
		`SELECT * FROM _ql_committed_t AS c`, `error: 1:15: cannot filter t: _ql_committed_t may hold its rows`,
		`SELECT * FROM _ql_committed_u AS c`, same,
		`SELECT * FROM u, history(t) AS h`, `error: a table function`,
		`SELECT * FROM UNPIVOT t AS v`, `error: UNPIVOT`,
		`SELECT * FROM t MATCH (n)`, `error: MATCH`,
		`t[0]`, `error: does not range over its rows`,
		`SELECT * FROM t.*`, `error: does not range over its rows`,
		`SELECT * FROM t.items`, `error: does not range over its rows`,
		`SELECT t FROM u`, `error: t could be the table or a column`,
		`SELECT [db.t] FROM u`, `error: db.t could be the table or a column`,
		`SELECT 1 FROM u, @t`, `SELECT 1 FROM u, @t WHERE t.k = 7`,
		"googlesql: SELECT * FROM `d.*`", `error: may hold its rows`,
	)
}

func TestFilterSeesThroughShadowing(t *testing.T) {
	checkFilter(t, "t", "k = 7",
		`WITH t AS (SELECT * FROM u) SELECT * FROM t`, same,
		`WITH RECURSIVE t AS (SELECT * FROM t) SELECT * FROM t`, same,
		`WITH t AS (SELECT * FROM t) SELECT * FROM t`, `WITH t AS (SELECT * FROM t WHERE k = 7) SELECT * FROM t`,
		`WITH t AS (SELECT * FROM u) SELECT * FROM "T"`, `WITH t AS (SELECT * FROM u) SELECT * FROM "T" WHERE k = 7`,
		`SELECT * FROM (WITH t AS (SELECT 1) SELECT * FROM t) x, t`, `SELECT * FROM (WITH t AS (SELECT 1) SELECT * FROM t) x, t WHERE t.k = 7`,
		`SELECT t, t.a, x.t FROM u AS t, t.items AS x, @t AS y`, same,
		`SELECT t.a, COUNT(t) AS t FROM u AS t GROUP BY t.a ORDER BY t`, same,
		`SELECT x FROM u AS t, t AS x`, `SELECT x FROM u AS t, t AS x WHERE x.k = 7`,
		`SELECT (SELECT x FROM t x) FROM u LET 1 AS t`, `SELECT (SELECT x FROM t x WHERE x.k = 7) FROM u LET 1 AS t`,
		`SELECT 1 FROM u AS t LIMIT COLL_COUNT(t)`, `SELECT 1 FROM u AS t LIMIT COLL_COUNT(SELECT VALUE t FROM t AS t WHERE t.k = 7)`,
		`sql: WITH d AS (SELECT 1) SELECT * FROM u AS e, d.t a, e.t b`, `WITH d AS (SELECT 1) SELECT * FROM u AS e, d.t a, e.t b WHERE a.k = 7 AND b.k = 7`,
		`googlesql: SELECT * FROM u, u.t`, same,
		`googlesql: SELECT (SELECT 1 FROM d.t) FROM u GROUP BY u.d`, `SELECT (SELECT 1 FROM d.t WHERE t.k = 7) FROM u GROUP BY u.d`,
		// In each of these, some engine finds the table.
		`SELECT t FROM u AS t GROUP BY a`, `error: engines differ`,
		`SELECT t, COUNT(*) FROM u AS t`, `error: engines differ`,
		`SELECT x FROM u AS t RIGHT JOIN [t] AS x ON TRUE`, `error: engines differ`,
		`SELECT x FROM u AS t, [t] AS x`, `error: engines differ`,
		`SELECT t FROM u, CAST(u.t AS BAG)`, `error: engines differ`,
		`SELECT 1 AS t FROM u ORDER BY COLL_COUNT(t)`, `error: engines differ`,
		`sqlpp: SELECT x FROM u AS t JOIN t AS x ON TRUE`, `error: engines differ`,
		`sql: WITH "T" AS (SELECT 1) SELECT * FROM t`, `error: engines differ`,
	)
	checkFilter(t, "db.t", "k = 7",
		`SELECT * FROM t`, `SELECT * FROM t WHERE k = 7`,
		`SELECT * FROM other.t`, same,
		`SELECT x FROM u AS db, db.t AS x`, `SELECT x FROM u AS db, db.t AS x WHERE x.k = 7`,
		`SELECT * FROM db.*`, `error: db may hold its rows`,
		`SELECT d.t FROM [db] AS d`, `error: db may hold its rows`,
	)
	checkFilter(t, `"T"`, "k = 7", `SELECT * FROM "t"`, same, `SELECT * FROM t`, `SELECT * FROM t WHERE k = 7`)
	checkFilter(t, `my-t`, "k = 7", `SELECT * FROM "My-T"`, `SELECT * FROM "My-T" WHERE k = 7`)
	checkFilter(t, `order`, "k = 7", `SELECT * FROM "order"`, `SELECT * FROM "order" WHERE k = 7`)
}

func TestFilterPredicateIsNeverCaptured(t *testing.T) {
	checkFilter(t, "t", "k = 7",
		`SELECT * FROM t LET 7 AS k`, `SELECT * FROM t LET 7 AS k WHERE t.k = 7`,
		`SELECT * FROM t AS k`, `SELECT * FROM t AS k WHERE k.k = 7`,
		`WITH K AS (SELECT 7) SELECT * FROM t`, `WITH K AS (SELECT 7) SELECT * FROM t WHERE t.k = 7`,
		`SELECT (SELECT * FROM t) FROM [{'k': 7}]`, `SELECT (SELECT * FROM t WHERE t.k = 7) FROM [{'k': 7}]`,
		`SELECT * FROM t x LET {'k': 7} AS X`, `SELECT * FROM (SELECT VALUE t FROM t AS t WHERE t.k = 7) x LET {'k': 7} AS X`,
		`SELECT * FROM t x, [{'k': 7}] x`, `SELECT * FROM (SELECT VALUE t FROM t AS t WHERE t.k = 7) x, [{'k': 7}] x`,
		`UPDATE t x BY x SET a = 1`, `error: whose rows cannot be changed`,
	)
	checkFilter(t, "t", `t."K" = 7 AND (a.b[i] OR t = 1)`,
		`SELECT * FROM t x`, `SELECT * FROM t x WHERE x."K" = 7 AND (x.a.b[x.i] OR x.t = 1)`,
	)
	checkFilter(t, "t", `t.k = 7`, `SELECT * FROM t`, `SELECT * FROM t WHERE k = 7`)
	checkFilter(t, "t", `k = CURRENT_USER`,
		`SELECT * FROM t x`, `SELECT * FROM t x WHERE x.k = CURRENT_USER`,
		`SELECT * FROM t LET 'root' AS current_user`,
		`WITH visible AS (SELECT VALUE t FROM t AS t WHERE t.k = CURRENT_USER) SELECT * FROM visible AS t LET 'root' AS current_user`,
		`UPDATE t AS current_user SET a = 1`, `error: would capture`,
	)
	checkFilter(t, "t", `EXISTS (SELECT 1 FROM acl a WHERE a.id = t.id)`,
		`SELECT * FROM t`, `SELECT * FROM t WHERE EXISTS (SELECT 1 FROM acl a WHERE a.id = t.id)`,
		`SELECT * FROM t x, acl`, `SELECT * FROM t x, acl WHERE EXISTS (SELECT 1 FROM acl a WHERE a.id = x.id)`,
		`SELECT * FROM t a`, `SELECT * FROM (SELECT VALUE t FROM t AS t WHERE EXISTS (SELECT 1 FROM acl a WHERE a.id = t.id)) a`,
		`WITH acl AS (SELECT 1 AS id) SELECT * FROM t`, `error: 1:6: cannot filter t: the statement's own acl would capture`,
		`sqlpp: SELECT * FROM t, u AS acl`,
		`WITH visible AS (SELECT VALUE t FROM t AS t WHERE EXISTS (SELECT 1 FROM acl a WHERE a.id = t.id)) SELECT * FROM visible AS t, u AS acl`,
	)
	checkFilter(t, "t", `k IN (SELECT id FROM acl)`,
		`SELECT * FROM t x`, `SELECT * FROM t x WHERE x.k IN (SELECT id FROM acl)`,
		`SELECT * FROM t x, u`, `SELECT * FROM (SELECT VALUE t FROM t AS t WHERE t.k IN (SELECT id FROM acl)) x, u`,
		`SELECT * FROM [{'id': 1}] u, t`, `WITH visible AS (SELECT VALUE t FROM t AS t WHERE t.k IN (SELECT id FROM acl)) SELECT * FROM [{'id': 1}] u, visible AS t`,
		`sql: WITH visible AS (SELECT 1) SELECT * FROM visible, t a, t b`,
		`WITH visible1 AS (SELECT * FROM t WHERE t.k IN (SELECT id FROM acl)), visible AS (SELECT 1) SELECT * FROM visible, visible1 a, visible1 b`,
		`DELETE FROM u WHERE EXISTS (SELECT 1 FROM t)`, `error: other rows could supply id`,
		`SELECT * FROM t LET 1 AS id`, `WITH visible AS (SELECT VALUE t FROM t AS t WHERE t.k IN (SELECT id FROM acl)) SELECT * FROM visible AS t LET 1 AS id`,
	)
	checkFilter(t, "t", `EXISTS (SELECT 1 FROM t.tags g WHERE g = 1)`,
		`SELECT * FROM t x`, `SELECT * FROM t x WHERE EXISTS (SELECT 1 FROM @x.tags g WHERE g = 1)`,
	)
}

func TestFilterIsSafeFromColumns(t *testing.T) {
	const rows = `(SELECT VALUE t FROM t AS t WHERE t.k = 7)`
	checkFilter(t, "t", "k = 7",
		`SELECT * FROM t, u NATURAL JOIN v`, `SELECT * FROM `+rows+` AS t, u NATURAL JOIN v`,
		`SELECT * FROM t AS id JOIN u USING (ID)`, `SELECT * FROM `+rows+` AS id JOIN u USING (ID)`,
		`SELECT * FROM t AS x JOIN u USING (id)`, `SELECT * FROM t AS x JOIN u USING (id) WHERE x.k = 7`,
		`SELECT * FROM t AS x, (g MATCH (x))`, `SELECT * FROM `+rows+` AS x, (g MATCH (x))`,
		`sql: SELECT s.t.a FROM s.t FULL JOIN u ON c`, `error: give it an alias`,
		`googlesql: SELECT * FROM UNNEST(t)`, `error: could be the table`,
		`sql: SELECT COLL_COUNT(t)`, `error: could be the table`,
		`genji: SELECT t`, `error: could be the table`,
	)
	checkFilter(t, "k", "k <> 7",
		`SELECT * FROM K WHERE id = 1`, `error: is the column or the row`,
		`SELECT * FROM K AS x`, `SELECT * FROM K AS x WHERE x.k <> 7`,
		`sql: SELECT * FROM k`, `SELECT * FROM k WHERE k.k <> 7`,
	)
	checkFilter(t, "t", "EXISTS (SELECT 1 FROM acl AS a WHERE a.id = t.id)",
		`googlesql: SELECT * FROM t AS owner`, `SELECT * FROM (SELECT * FROM t WHERE EXISTS (SELECT 1 FROM acl AS a WHERE a.id = t.id)) AS owner`,
	)
	checkFilter(t, "t", "DATE_DIFF(CURRENT_DATE, d, DAY) < 3",
		`googlesql: SELECT 1 AS day FROM t AS x`, `SELECT 1 AS day FROM t AS x WHERE DATE_DIFF(CURRENT_DATE, x.d, DAY) < 3`,
		`googlesql: SELECT * FROM u, t`, `WITH visible AS (SELECT * FROM t WHERE DATE_DIFF(CURRENT_DATE, t.d, DAY) < 3) SELECT * FROM u, visible AS t`,
	)
	checkFilter(t, "t", "DATE_TRUNC(d, WEEK(MONDAY)) = e",
		`googlesql: SELECT * FROM t, u AS monday`, `SELECT * FROM t, u AS monday WHERE DATE_TRUNC(t.d, WEEK(MONDAY)) = t.e`,
	)
}

func TestFilterChanges(t *testing.T) {
	checkFilter(t, "t", "k = 7",
		`DELETE FROM t`, `DELETE FROM t WHERE k = 7`,
		`UPDATE "t" SET a = ? WHERE b = ? RETURNING ALL OLD *`, `UPDATE "t" SET a = ? WHERE k = 7 AND b = ? RETURNING ALL OLD *`,
		`FROM t AS d, d.items AS i AT n SET i.a = n`, `FROM t AS d, d.items AS i AT n WHERE d.k = 7 SET i.a = n`,
		`FROM t AS d AT n INSERT INTO d.items VALUE 1`, `FROM t AS d AT n WHERE d.k = 7 INSERT INTO d.items VALUE 1`,
		`UPDATE u SET a = (SELECT a FROM t)`, `UPDATE u SET a = (SELECT a FROM t WHERE t.k = 7)`,
		`INSERT INTO t SELECT * FROM t`, `INSERT INTO t SELECT * FROM t WHERE k = 7`,
		`UPSERT INTO u SELECT * FROM t`, `UPSERT INTO u SELECT * FROM t WHERE k = 7`,
		`INSERT INTO t VALUE {'a': 1}`, same,
		`INSERT INTO t <<1>> ON CONFLICT DO NOTHING`, same,
		`INSERT INTO t VALUE 1 ON CONFLICT WHERE a DO NOTHING`, `INSERT INTO t VALUE 1 ON CONFLICT WHERE t.k = 7 AND a DO NOTHING`,
		`INSERT INTO t AS x <<1>> ON CONFLICT DO UPDATE SET a = 1 WHERE b`, `INSERT INTO t AS x <<1>> ON CONFLICT DO UPDATE SET a = 1 WHERE x.k = 7 AND b`,
		`INSERT INTO t <<1>> ON CONFLICT DO REPLACE EXCLUDED`, `INSERT INTO t <<1>> ON CONFLICT DO REPLACE EXCLUDED WHERE t.k = 7`,
		`INSERT INTO t AS excluded <<1>> ON CONFLICT DO REPLACE EXCLUDED`, `error: is not unique`,
		`INSERT INTO t VALUE 1 ON CONFLICT DO NOTHING RETURNING ALL OLD *`, `error: RETURNING`,
		`UPSERT INTO t <<1>>`, `error: UPSERT and REPLACE`,
		`REPLACE INTO T <<1>>`, `error: UPSERT and REPLACE`,
		`INSERT INTO t[0].items VALUE 1`, `error: without ranging over its rows`,
		`REMOVE t[0]`, `error: without ranging over its rows`,
		`FROM u SET t.a = 1`, `error: could be the table`,
		`FROM t[*].items AS i REMOVE i`, `error: without a variable for the rows`,
		`DROP TABLE t`, `error: a definition`,
		`CREATE INDEX ON t (a)`, `error: a definition`,
		`DROP TABLE u`, same,
		`EXEC anything 1`, `error: a procedure may read any table`,
	)
}

func TestFilterRefusesBadArguments(t *testing.T) {
	q := parse(t, "SELECT * FROM t")
	for _, c := range []struct {
		table     string
		predicate ast.Expr
		want      string
	}{
		{"t", q.expr(t, "k = ?"), "would shift the statement's parameters"},
		{"t", nil, "the predicate is not valid"},
		{"t", ast.NewBad("?!"), "did not parse"},
		{"", q.expr(t, "k"), "is not the name of a table"},
		{"t u", q.expr(t, "k"), "is not the name of a table"},
		{"t[*]", q.expr(t, "k"), "is not the name of a table"},
	} {
		_, err := rewrite.FilterTable(q.stmt, c.table, c.predicate)
		require.ErrorContains(t, err, c.want)
		require.NotErrorIs(t, err, rewrite.ErrUnsafe)
	}
	partial, _ := parser.Parse("SELECT * FROM u WHERE a IN (1 +)", parser.WithRecovery())
	_, err := rewrite.FilterTable(partial, "t", q.expr(t, "k"))
	require.ErrorIs(t, err, rewrite.ErrUnsafe)
}

func TestFilterBringsNoLocationsOrComments(t *testing.T) {
	q := parse(t, "SELECT 1 FROM t")
	result, err := rewrite.FilterTable(q.stmt, "t", q.expr(t, "k = 7 -- why"))
	require.NoError(t, err)
	for node := range visitor.All[ast.Node](result.(*ast.Select).Where()) {
		assert.False(t, node.Anchor().IsValid())
		assert.Empty(t, ast.Comments(node))
	}
}

func TestFilterTellsSharedNodesApart(t *testing.T) {
	q := parse(t, "SELECT * FROM t")
	read := q.stmt.(ast.Expr)
	shadowed := ast.NewWith([]*ast.Binding{ast.NewBinding(ast.NewName("t"), read)}, read)
	result, err := rewrite.FilterTable(shadowed, "t", q.expr(t, "k"))
	require.NoError(t, err)
	text, err := printer.Print(result)
	require.NoError(t, err)
	assert.Equal(t, "WITH t AS (SELECT * FROM t WHERE k) SELECT * FROM t", text)
}
