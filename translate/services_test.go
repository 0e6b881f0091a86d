package translate_test

import (
	"maps"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/internal/testkit/randquery"
	"github.com/ionql/ionql/internal/testkit/suites"
	"github.com/ionql/ionql/parser"
	"github.com/ionql/ionql/printer"
	"github.com/ionql/ionql/translate"
)

func TestServices(t *testing.T) {
	for _, c := range []struct {
		pair, source, want string
		codes              []translate.Code
	}{
		{"sql dynamodb", "SELECT o.id AS id, o.size FROM orders o WHERE o.k IN (1, 2)", `SELECT id, "size" FROM orders WHERE k IN [1, 2]`, nil},
		{"googlesql dynamodb", "SELECT t.* FROM orders t WHERE STARTS_WITH(s, 'a') AND n > 1.5", "SELECT * FROM orders WHERE begins_with(s, 'a') AND n > 1.5", nil},
		{"partiql dynamodb", "SELECT a FROM orders WHERE k = ? AND (s LIKE 'a%' OR s LIKE '%b%' OR s LIKE 'c')",
			"SELECT a FROM orders WHERE k = ? AND (begins_with(s, 'a') OR contains(s, 'b') OR s = 'c')", nil},
		{"partiql dynamodb", "TABLE orders", "SELECT * FROM orders", nil},
		{"partiql dynamodb", "UPDATE orders AS o SET o.a = 1 WHERE o.k = 2", "UPDATE orders SET a = 1 WHERE k = 2", []translate.Code{translate.UnknownConstruct}},
		{"sql dynamodb", "SELECT a FROM orders WHERE a <> 1", "SELECT a FROM orders WHERE a <> 1", []translate.Code{translate.LogicDiffers}},
		{"sql dynamodb", "SELECT a FROM orders WHERE a IS NULL", "SELECT a FROM orders WHERE a IS NULL", []translate.Code{translate.MissingDiffers}},
		{"sql dynamodb", "SELECT a FROM shop.orders", "SELECT a FROM shop.orders", []translate.Code{translate.NameDiffers}},
		{"dynamodb partiql", "SELECT l[0] FROM orders WHERE attribute_exists(a) AND n = 2e3",
			`SELECT "l"[0] AS "l[0]" FROM "orders" WHERE "a" IS NOT MISSING AND "n" = 2000.`, nil},
		{"dynamodb partiql", "size(a)", `size("a")`, []translate.Code{translate.FunctionDiffers}},
		{"dynamodb googlesql", "SELECT a FROM orders WHERE NOT a > 1", "SELECT a FROM orders WHERE NOT a > 1", []translate.Code{translate.LogicDiffers}},
		{"googlesql s3select", "SELECT orders.a FROM orders WHERE b IN UNNEST([1, 2])",
			"SELECT orders.a FROM S3Object AS orders WHERE b IN (1, 2)", []translate.Code{translate.NameDiffers}},
		{"sqlpp s3select", "SELECT s.a FROM S3Object s", `SELECT "s"."a" FROM S3Object s`, nil},
		{"s3select sql", "SELECT s._2 FROM S3Object s", "SELECT s._2 FROM S3Object s", []translate.Code{translate.NameDiffers}},
	} {
		got, warnings := run(t, c.pair, c.source)
		var codes []translate.Code
		for _, w := range warnings {
			codes = append(codes, w.Code)
		}
		assert.Equal(t, c.want, got)
		assert.Equal(t, c.codes, codes, c.source)
	}
}

func TestWhatAServiceLacksIsAnError(t *testing.T) {
	for source, want := range map[string]string{
		"SELECT a AS b FROM orders":                "unsupported-alias",
		"SELECT a FROM orders LIMIT 1":             "set Limit on the request",
		"SELECT a FROM orders WHERE a LIKE '%end'": "begins_with",
	} {
		statement, err := parser.Parse(source)
		require.NoError(t, err)
		statement, _, err = translate.Statement(statement, dialect.PartiQL, dialect.DynamoDB)
		require.NoError(t, err)
		_, err = printer.Print(statement, printer.WithDialect(dialect.DynamoDB))
		assert.ErrorContains(t, err, want)
	}
}

func TestServiceTranslationsKeepValues(t *testing.T) {
	grammar := maps.Clone(expressions)
	grammar["query"] = []string{
		"SELECT a, s FROM s3object WHERE <test>", "SELECT * FROM s3object WHERE <test>", "SELECT a AS a, k FROM s3object WHERE <test> AND <test>",
		"partiql sqlpp googlesql sql s3select: SELECT x.a, x.t.k FROM s3object AS x WHERE x.k = 7",
		"partiql sqlpp googlesql sql s3select: SELECT <text> AS r, <number> AS n FROM s3object",
		"partiql dynamodb s3select: SELECT t.a, k FROM s3object WHERE <test>",
	}
	grammar["test"] = slices.Concat(expressions["test"], []string{
		"a = k", "a <> 2", "a < k", "k IN (a, 7)", "a = NULL", "a BETWEEN 1 AND 2", "s LIKE '%a%'", "s LIKE 'ab'", "k = 7e0", "k < 1e1",
		"partiql dynamodb: begins_with(s, 'x')", "partiql dynamodb: contains(s, 'a')", "partiql dynamodb: size(u) > 0",
		"dynamodb: attribute_exists(a)", "dynamodb: size(s) = 2", "dynamodb: attribute_type(a, 'NULL')",
	})
	counts := map[dialect.Dialect]*tally{}
	for _, to := range dialect.All() {
		counts[to] = &tally{}
	}
	for _, from := range dialect.All() {
		g := randquery.New(13, from, grammar)
		for range suites.Rounds(150) {
			source, statement := g.Query()
			if _, err := printer.Print(statement, printer.WithDialect(from)); err != nil {
				continue // the source has no result
			}
			data := withText(g)
			data["s3object"] = data["t"]
			delete(data, "t")
			delete(data, "u")
			targets := dialect.All()
			if slices.Contains(engines, from) {
				targets = targets[len(engines):]
			}
			checkTargets(t, targets, source, statement, from, data.Value(), true, counts)
		}
	}
	for to, c := range counts {
		assert.Greater(t, c.same, 20, "to %s: %+v", to, *c)
	}
}
