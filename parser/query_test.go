package parser_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/internal/testkit/suites"
	"github.com/ionql/ionql/parser"
)

func TestSpellingsOfOneMeaning(t *testing.T) {
	for d, pairs := range map[dialect.Dialect][][2]string{
		dialect.GoogleSQL: {
			{`(a).f(b).g()`, `g(f(a, b))`},
			{`(a).count(DISTINCT)`, `COUNT(DISTINCT a)`},
			{`'a' "b"`, `'ab'`},
			{`FROM a-1.b-c.d_*`, "FROM `a-1`.`b-c`.`d_*`"},
			{"FROM a-1.`b`, c-2e3.4f.g", "FROM `a-1`.b, `c-2e3`.`4f`.g"},
			{`FROM t FOR SYSTEM TIME AS OF a`, `FROM t FOR SYSTEM_TIME AS OF a`},
			{`SELECT 1 UNION ALL BY NAME SELECT 2`, `SELECT 1 UNION ALL STRICT CORRESPONDING SELECT 2`},
			{`SELECT 1 INNER UNION ALL BY NAME ON (a) SELECT 2`, `SELECT 1 UNION ALL CORRESPONDING BY (a) SELECT 2`},
			{`SELECT 1 OUTER UNION ALL BY NAME SELECT 2`, `SELECT 1 FULL OUTER UNION ALL CORRESPONDING SELECT 2`},
			{`FROM t |> DROP a, |> ORDER BY b, |> SET c = 1,`, `FROM t |> DROP a |> ORDER BY b |> SET c = 1`},
			{`SELECT 1 UNION ALL SELECT 2 LIMIT 1 |> AS t`, `((SELECT 1 UNION ALL SELECT 2) LIMIT 1) |> AS t`},
		},
		dialect.SQLPP: {
			{`a IS KNOWN`, `NOT (a IS UNKNOWN)`},
			{`a IS NOT VALUED`, `a IS UNKNOWN`},
			{`a DIV b MOD c`, `a IDIV b % c`},
			{`[?, ?]`, `[$1, $2]`},
			{`{a.b, c}`, `{"b": a.b, "c": c}`},
			{`(a, b)`, `[a, b]`},
			{`a[]`, `a[:]`},
			{`'it''s'`, `E"it's"`},
			{`f(a) FROM FIRST RESPECT NULLS OVER (ORDER BY a ROWS 1 PRECEDING EXCLUDE NO OTHERS)`, `f(a) OVER (ORDER BY a ROWS 1 PRECEDING)`},
		},
		dialect.PartiQL: {
			{`-a.b::INT::STRING`, `-CAST(CAST(a.b AS INT) AS STRING)`},
			{`a = NOT b = c AND d`, `(a = (NOT (b = c))) AND d`},
			{`CREATE VIEW v AS SELECT a::timestamp WITH NO SCHEMA BINDING`, `CREATE VIEW v AS SELECT (a::timestamp) WITH NO SCHEMA BINDING`},
			{`CREATE VIEW v AS SELECT a FROM t ORDER BY timestamp WITH NO SCHEMA BINDING`, `CREATE VIEW v AS SELECT a FROM t ORDER BY (timestamp) WITH NO SCHEMA BINDING`},
		},
	} {
		for _, pair := range pairs {
			got, want := mustParse(t, d, pair[0]), mustParse(t, d, pair[1])
			assert.True(t, got.Equal(want), "%s\n got %v\nwant %v", pair[0], got, want)
			checkTree(t, pair[0], got)
		}
	}
}

func TestWordsOfQueriesAreStillNames(t *testing.T) {
	for d, words := range map[dialect.Dialect]string{
		dialect.GoogleSQL: `pivot unpivot match_recognize repeatable model table name format options replace strict system weight`,
		dialect.SQLPP:     `div mod filter over exclude known first last rollup cube grouping sets ignore`,
	} {
		for word := range strings.FieldsSeq(words) {
			const src = `SELECT W, W W, f(W) W, f(W) W FROM W W JOIN W W ON W GROUP BY W ORDER BY W`
			bare := mustParse(t, d, strings.ReplaceAll(src, "W", word))
			assert.True(t, bare.Equal(mustParse(t, d, strings.ReplaceAll(src, "W", "`"+word+"`"))), word)
		}
	}
	assert.IsType(t, &ast.Scan{}, mustParse(t, dialect.SQLPP, `SELECT f(a) FROM last over`).(*ast.Select).From())
	assert.NotNil(t, mustParse(t, dialect.GoogleSQL, `SELECT a FROM t name QUALIFY b`).(*ast.Select).Qualify())
}

func TestNoHintDeniesWhatTheDialectHas(t *testing.T) {
	for _, src := range []string{
		`SELECT a FROM t LIMIT 1 QUALIFY b`, `SELECT a FROM t WHERE b TABLESAMPLE c`, `SELECT a FROM t ORDER BY GROUPING SETS (a)`, `SELECT a FOR UPDATE FROM t`,
	} {
		for d, denies := range map[dialect.Dialect]bool{dialect.GoogleSQL: false, dialect.SQL: true} {
			_, err := parser.Parse(src, parser.WithDialect(d))
			var fault *parser.Error
			require.ErrorAs(t, err, &fault, src)
			assert.Equal(t, denies, strings.Contains(fault.Hint, "is not supported"), "%v: %s", d, src)
		}
	}
}

func TestMalformedQueriesAreRefused(t *testing.T) {
	for d, sources := range map[dialect.Dialect][]string{
		dialect.GoogleSQL: {
			`FROM t WHERE a`, `FROM t |>`, `FROM t |> HAVING a`, `FROM t |> RENAME a`, `FROM t |> CALL f`, `1 |> WHERE a`,
			`SELECT 1 UNION ALL FROM t`, `SELECT 1 LEFT UNION ALL SELECT 2`, `SELECT * EXCEPT ()`, `SELECT * REPLACE (a)`,
			`f(a + 1 -> b)`, `a -> b`, `a => b`, `f(a HAVING b)`, `FROM a - b`, `FROM a-1e+5`, `@{} SELECT 1`, `CAST(a AS RANGE<INT64>)`,
			`FROM t TABLESAMPLE SYSTEM (1)`, `FROM t UNPIVOT (a FOR b IN (c AS d))`, `SELECT a FROM t GROUP BY ROLLUP ()`,
		},
		dialect.SQLPP: {`{1}`, `f(a) FILTER (b)`, `f(a ORDER BY b)`, `SELECT a EXCLUDE b[0] FROM t`, `SELECT a FROM t WINDOW w AS ()`},
		dialect.SQL: {
			`SELECT * EXCEPT (a) FROM t`, `FROM t`, `SELECT 1 FROM t AS x (a)`, `SELECT 1 FROM f(a)`, `a = NOT b`, `a & b`, `f(a => 1)`,
			`SELECT 1 FROM t GROUP BY ALL`, `a MOD b`,
		},
	} {
		for _, src := range sources {
			_ = mustFail(t, src, parser.WithDialect(d))
		}
	}
}

func TestTemplatesAndColonParametersAreNamed(t *testing.T) {
	for _, d := range dialect.All() {
		for src, found := range map[string]string{
			`SELECT a FROM {{ ref('t') }}`:               `the template {{ ref('t') }}`,
			`SELECT a FROM t WHERE b = ${day}`:           `the template ${day}`,
			`SELECT a FROM t WHERE b IN :ids`:            `the parameter :ids`,
			`SELECT a FROM :source`:                      `the parameter :source`,
			`SELECT a FROM t_${suffix}`:                  `the template ${suffix}`,
			`SELECT a FROM t {% if x %} WHERE b`:         `the template {% if x %}`,
			`SELECT a FROM t WHERE b = :first_day AND c`: `the parameter :first_day`,
		} {
			if d == dialect.SQLPP && strings.Contains(src, "{{") {
				continue // a bag
			}
			err := mustFail(t, src, parser.WithDialect(d))
			assert.Equal(t, found, err.Found, "%v: %s", d, src)
			assert.True(t, strings.HasSuffix(found, " "+err.Span.Text(src)), "%v: %s", d, src)
		}
	}
}

func TestPlaceholdersAreNotOpaque(t *testing.T) {
	for _, d := range []dialect.Dialect{dialect.PartiQL, dialect.SQLPP, dialect.GoogleSQL} {
		for src, found := range map[string]string{
			`DROP VIEW ${name}`:                     `the template ${name}`,
			`ALTER VIEW v {% if x %} a {% endif %}`: `the template {% if x %}`,
			`ALTER VIEW v SET OPTIONS (a = :limit)`: `the parameter :limit`,
		} {
			assert.Equal(t, found, mustFail(t, src, parser.WithDialect(d)).Found, "%v: %s", d, src)
		}
	}
	assert.IsType(t, &ast.Opaque{}, mustParse(t, dialect.GoogleSQL, `GRAPH g MATCH (:Person)-[:Owns]->(b) RETURN b.id`))
	assert.IsType(t, &ast.Opaque{}, mustParse(t, dialect.SQLPP, `CREATE TYPE t AS {a :int, b:{{string}}}`))
	assert.IsType(t, &ast.Opaque{}, mustParse(t, dialect.SQLPP, `CREATE VIEW v (db.shop.Item) DEFAULT NULL AS t`))
}

func TestLateConditions(t *testing.T) {
	in := parser.WithDialect(dialect.GoogleSQL)
	for late, enclosed := range map[string]string{
		`a JOIN b JOIN c ON x ON y`:                      `a JOIN (b JOIN c ON x) ON y`,
		`a JOIN b JOIN c JOIN d ON x USING (y)`:          `(a JOIN b) JOIN (c JOIN d ON x) USING (y)`,
		`a, b LEFT JOIN c CROSS JOIN d ON x JOIN e ON y`: `a, b LEFT JOIN (c CROSS JOIN d) ON x JOIN e ON y`,
	} {
		assert.True(t, mustParse(t, dialect.GoogleSQL, "FROM "+late).Equal(mustParse(t, dialect.GoogleSQL, "FROM "+enclosed)), late)
	}
	for _, src := range []string{`FROM a JOIN b ON x ON y`, `FROM a JOIN b, c JOIN d ON x ON y`, `FROM a CROSS JOIN b JOIN c ON x ON y`} {
		_ = mustFail(t, src, in)
	}
	deep := "FROM a" + strings.Repeat(" JOIN b", 30) + strings.Repeat(" ON x", 30)
	assert.Equal(t, parser.TooDeep, mustFail(t, deep, in, parser.WithMaxDepth(20)).Code)
}

func TestRepeatedOperatorsMeetTheLimits(t *testing.T) {
	for _, c := range []struct {
		dialect           dialect.Dialect
		head, opens, tail string
		code              parser.Code
	}{
		{dialect.GoogleSQL, `FROM t`, ` TABLESAMPLE s (1 ROWS)`, ``, parser.ChainTooLong},
		{dialect.GoogleSQL, `(a)`, `.f()`, ``, parser.TooDeep},
		{dialect.GoogleSQL, `FROM t MATCH_RECOGNIZE (ORDER BY a MEASURES b PATTERN `, `(`, `a`, parser.TooDeep},
		{dialect.GoogleSQL, `NEW t `, `{a `, ``, parser.TooDeep},
		{dialect.GoogleSQL, `SELECT 1 GROUP BY `, `GROUPING SETS (`, `a`, parser.TooDeep},
		{dialect.GoogleSQL, ``, `FROM t |> UNION ALL (`, ``, parser.TooDeep},
		{dialect.PartiQL, `a`, `::INT`, ``, parser.TooDeep},
		{dialect.PartiQL, ``, `a = NOT `, `b`, parser.TooDeep},
	} {
		src := c.head + strings.Repeat(c.opens, 60) + c.tail
		err := mustFail(t, src, parser.WithDialect(c.dialect), parser.WithMaxDepth(20), parser.WithMaxChain(20))
		assert.Equal(t, c.code, err.Code, c.opens)
	}
	steps := mustParse(t, dialect.GoogleSQL, `FROM t`+strings.Repeat(` |> DISTINCT`, 5000))
	assert.Equal(t, 5000, steps.(*ast.Pipe).Steps().Len(), "steps are a list, and no nesting")
}

func TestRealQueriesParse(t *testing.T) {
	for file, d := range map[string]dialect.Dialect{
		"real-googlesql.jsonl": dialect.GoogleSQL, "real-sqlpp.jsonl": dialect.SQLPP, "real-genji.jsonl": dialect.Genji,
	} {
		var all int
		var refused []string
		for _, row := range suites.Rows[struct{ Source, Kind, Statement string }](t, file) {
			if row.Kind != "query" {
				continue
			}
			all++
			root, err := parser.Parse(row.Statement, parser.WithDialect(d))
			if _, opaque := root.(*ast.Opaque); err != nil || opaque {
				refused = append(refused, row.Source)
				continue
			}
			checkTree(t, row.Statement, root)
			checkSlices(t, d, row.Statement, root)
		}
		assert.LessOrEqual(t, 100*len(refused), all, "%s: %v", file, refused)
	}
}
