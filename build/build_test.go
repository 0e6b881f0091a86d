package build_test

import (
	"math"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/build"
	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/eval"
	"github.com/ionql/ionql/ion"
	"github.com/ionql/ionql/parser"
	"github.com/ionql/ionql/printer"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

var (
	a, b, c = build.Col("a"), build.Col("b"), build.Col("c")
	fromT   = build.Select(a).From("t")
)

// made builds any of the package's types.
func made(x build.Operand, d dialect.Dialect) (ast.Statement, error) {
	return build.Statement("$x", build.Args{"x": x}, build.WithDialect(d))
}

// text prints a tree, and checks that it is the one that the parser makes of that.
func text(t *testing.T, tree ast.Statement, d dialect.Dialect) string {
	t.Helper()
	printed, err := printer.Print(tree, printer.WithDialect(d), printer.WithoutServiceCheck())
	require.NoError(t, err, "%s: %v", d, tree)
	parsed, err := parser.Parse(printed, parser.WithDialect(d))
	require.NoError(t, err, "%s: %s", d, printed)
	assert.True(t, ast.Equal(parsed, tree), "%s: %s\nparsed %v\n built %v", d, printed, parsed, tree)
	return printed
}

func TestBuildsWhatTheParserWould(t *testing.T) {
	type order struct {
		ID   int      `ion:"id"`
		Tags []string `ion:"tags"`
	}
	for want, x := range map[string]build.Operand{
		"(a + 1) * (b - 2) / 3 >= c || 'it''s'":          a.Add(1).Multiply(b.Subtract(2)).Divide(3).GreaterOrEq(c.Concat("it's")),
		"(a < 1 OR a > 2) AND b <> TRUE":                 build.And(build.Or(a.Less(1), a.Greater(2)), b.NotEq(true)),
		"TRUE AND FALSE AND NOT a <= NULL":               build.And(build.And(), build.Or(), build.Not(a.LessOrEq((*int)(nil)))),
		"a IS NOT NULL AND b NOT LIKE 'x%'":              build.And(build.Not(a.IsNull()), build.Not(b.Like("x%"))),
		"a BETWEEN ? AND ?":                              a.Between(build.Param(), build.Param()),
		"[a IN (1, b), a IN (1, 2), a IN (1)]":           []build.Term{a.In(1, b), a.In([]int{1, 2}), a.In(1)},
		"a IN []":                                        a.In([]int(nil)),
		"a IN (SELECT a FROM t)":                         a.In(fromT),
		`a.b."order"[0]`:                                 build.Col("a", "b").Field("order").Index(0),
		`"a"."B"`:                                        build.Quoted("a", "B"),
		"CASE WHEN a THEN 1 WHEN b THEN 2 ELSE NULL END": build.Case(a, 1, build.Case(b, 2, build.Null())),
		"[SUM(a), COUNT(DISTINCT a), COUNT(*), upper(a), sum(a, b), m.floor(a)]": []build.Term{
			build.Call("Sum", a), build.Count(a).Distinct(), build.Count(), build.Call("Upper", a), build.Call("sum", a, b), build.Call("m.floor", a),
		},
		`[EXTRACT(YEAR FROM a), EXISTS (SELECT a FROM t), CURRENT_DATE, "current_user"]`: []build.Term{
			build.Call("extract", "year", a), build.Call("exists", fromT), build.Call("CURRENT_DATE"), build.Col("current_user"),
		},
		"SELECT DISTINCT o.*, b AS x FROM s.t AS o, u JOIN v ON a LEFT JOIN (SELECT a FROM t) AS w ON b": build.Select(build.Star("o"), b.As("x")).
			Distinct().From(build.Table("s", "t").As("o")).From("u").Join("v", a).LeftJoin(fromT.As("w"), b),
		"SELECT ? FROM t WHERE a = ? AND (b OR c) GROUP BY a, b HAVING a AND b ORDER BY a DESC, b LIMIT ? OFFSET 2": build.Select(build.Param()).
			Limit(build.Param()).Offset(2).From("t").Where(a.Eq(build.Param())).Where(build.Or(b, c)).
			GroupBy(a).GroupBy().GroupBy(b).Having(a).Having(b).OrderBy(a.Desc()).OrderBy(b),
		"WITH v AS (SELECT *), w AS (SELECT VALUE a) (SELECT a FROM t LIMIT 1) UNION ALL SELECT a FROM t ORDER BY a LIMIT 2": fromT.
			With("v", build.Select()).Limit(1).UnionAll(fromT).OrderBy(a).With("w", build.SelectValue(a)).Limit(2),
		"(SELECT * UNION SELECT *) INTERSECT SELECT * EXCEPT SELECT *": build.Select().Union(build.Select()).Intersect(build.Select()).Except(build.Select()),

		"INSERT INTO t (a, b) VALUES (1, ?), (?, 'x')": build.InsertInto("t", "a", "b").Values(1, build.Param()).Values(build.Param(), "x"),
		"INSERT INTO t VALUE {'id': 7, 'tags': ['x']}": build.InsertInto("t").Value(order{7, []string{"x"}}),
		"INSERT INTO t VALUE {'a': ?, 'b': [?, 1]}":    build.InsertInto("t").Value(map[string]any{"b": []any{build.Param(), 1}, "a": build.Param()}),
		"INSERT INTO u SELECT a FROM t":                build.InsertInto("u").Query(fromT),
		"UPDATE t SET a = ?, b.c = 1 REMOVE c WHERE ?": build.Update("t").Where(build.Param()).Set("a", build.Param()).Set(b.Field("c"), 1).Remove("c"),
		"DELETE FROM t AS x WHERE a AND b":             build.DeleteFrom(build.Table("t").As("x")).Where(a).Where(b),
	} {
		tree, err := made(x, dialect.PartiQL)
		if assert.NoError(t, err, want) {
			assert.Equal(t, want, text(t, tree, dialect.PartiQL))
		}
	}
}

func TestNamesAndValuesInEveryDialect(t *testing.T) {
	names := []string{"total", "Total", "order", "select", "size", "a b", "a.b", `a"b`, "a`b", "a\\", "1", "$x", "é", "current_date", "--", "true"}
	for _, d := range dialect.All() {
		for _, name := range names {
			column := build.Col(name)
			query := build.Select(column.As(name), build.Col("t", name), build.Call("SUM", column), build.Call("myFunc", 1)).From(name).Where(column.In(name, 1.5, -1))
			text(t, must(query.Build(build.WithDialect(d))), d)

			row := ion.Struct(ion.Field{Name: name, Value: ion.String(name)})
			found := must(build.Select().From("t").Where(column.Eq(name)).Build(build.WithDialect(d)))
			result, err := eval.Evaluate(t.Context(), found, eval.WithDialect(d), eval.WithEnvironment(ion.Struct(ion.Field{Name: "t", Value: ion.List(row)})))
			if assert.NoError(t, err, "%s: %s", d, name) {
				assert.Equal(t, 1, result.Len(), "%s: %s", d, name)
			}
		}
	}
	assert.Equal(t, "a = 0.1", text(t, must(made(a.Eq(0.1), dialect.DynamoDB)), dialect.DynamoDB))
	moment := time.Date(2031, 3, 9, 8, 0, 0, 0, time.UTC)
	assert.Equal(t, "TIMESTAMP '2031-03-09 08:00:00+00:00' > @since",
		text(t, must(made(build.Of(moment).Greater(build.NamedParam("since")), dialect.GoogleSQL)), dialect.GoogleSQL))
}

func TestADatePartIsWrittenAsTheDialectHasIt(t *testing.T) {
	for d, terms := range map[dialect.Dialect]map[string]build.Term{
		dialect.GoogleSQL: {
			"date_trunc(a, month)":     build.Call("date_trunc", a, "month"),
			"date_diff('day', a, DAY)": build.Call("date_diff", "day", a, "DAY"),
			"EXTRACT(YEAR FROM a)":     build.Call("extract", "year", a),
		},
		dialect.PartiQL: {"date_trunc('month', a)": build.Call("date_trunc", "month", a)},
	} {
		for want, term := range terms {
			assert.Equal(t, want, text(t, must(made(term, d)), d))
		}
	}
}

func TestPartsCanBeShared(t *testing.T) {
	items := []build.Term{a}
	base := build.Select(items...).From("t")
	items[0] = b
	_ = must(base.Where(b).Build())
	assert.Equal(t, "SELECT a FROM t WHERE c", must(printer.Print(must(base.Where(c).Build()))))
}

func TestWrongUseIsAnError(t *testing.T) {
	cycle := []any{a, nil}
	cycle[1] = cycle
	long := a
	for range parser.DefaultMaxChain + 2*parser.DefaultMaxDepth {
		long = long.Add(b)
	}
	for want, x := range map[string]build.Operand{
		"a zero Term":                    fromT.Where(build.Term{}),
		"a zero Term, Query":             build.Query{}.From("t").Limit(1).With("w", fromT),
		"Insertion or Change":            build.Change{}.Set("a", 1),
		"nil is no operand":              a.Eq(ast.Expr(nil)),
		"invalid tree":                   a.Eq((*ast.ID)(nil)).Field("x"),
		"a chan int is no operand":       a.Eq(make(chan int)),
		"is no operand":                  a.Eq(struct{ X ast.Expr }{ast.NewID("x")}),
		"a []interface {} is no operand": cycle,
		"past a limit":                   long,
		"a name is empty":                build.Col("a", ""),
		"with an alias stands where":     a.As("x").Eq(1),
		"a star stands where":            build.Call("f", build.Star(), 1),
		"a key of ORDER BY stands where": build.Select(a.Desc()),
		"DISTINCT needs a call":          a.Distinct(),
		"JOIN needs a FROM":              build.Select().Join("t", a),
		"cannot follow a set operation":  fromT.Union(fromT).Where(a),
		"a constant or a position":       fromT.OrderBy(build.Of(1)),
		"not a condition":                fromT.Where(build.Of("a = 1")),
		"not a name":                     build.Update("t").Set(1, 1),
		"the side to trim":               build.Call("trim", "both", a),
		"negative":                       fromT.Limit(-1),
		"takes VALUES":                   build.InsertInto("t"),
		"one VALUE or one query":         build.InsertInto("t").Values(1).Query(fromT),
		"has 1 values, and needs 2":      build.InsertInto("t", "a", "b").Values(1),
		"takes no columns":               build.InsertInto("t", "a").Value(1),
		"DML.Ops":                        build.Update("t"),
		"no other operation":             build.DeleteFrom("t").Set("a", 1),
	} {
		tree, err := made(x, dialect.PartiQL)
		assert.ErrorContains(t, err, want)
		assert.Nil(t, tree, want)
	}
	_, err := a.Eq(math.NaN()).Build(build.WithDialect(dialect.SQL))
	require.ErrorContains(t, err, "cannot write this float64")
	_, err = a.As("x").Build(nil)
	require.ErrorContains(t, err, "is no expression")
	_, err = a.Build(build.WithDialect(200))
	require.ErrorContains(t, err, "unknown dialect")
}
