package eval_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/eval"
	"github.com/ionql/ionql/ion"
	"github.com/ionql/ionql/parser"
	"github.com/ionql/ionql/printer"
)

func ExampleEvaluate() {
	data, _ := ion.Parse(`{orders: [{city: "Oslo", total: 12.50}, {city: "Lima", total: 3}, {city: "Oslo", total: 8}]}`)
	query, _ := parser.Parse(`SELECT city, SUM(total) AS total FROM orders GROUP BY city HAVING total > ?`)

	result, err := eval.Evaluate(context.Background(), query, eval.WithEnvironment(data), eval.WithParameters(ion.Int(10)))
	if err != nil {
		panic(err)
	}
	fmt.Println(result)
	fmt.Println(eval.Format(result))
	// Output:
	// $bag::[{city:"Oslo",total:20.50}]
	// <<{'city': 'Oslo', 'total': 20.50}>>
}

func ExampleWithMode() {
	query, _ := parser.Parse(`[1, 2 * 'three']`)

	result, _ := eval.Evaluate(context.Background(), query)
	fmt.Println(eval.Format(result))
	_, err := eval.Evaluate(context.Background(), query, eval.WithMode(eval.Strict))
	fmt.Println(err)
	// Output:
	// [1, MISSING]
	// 1:7: cannot apply * to an integer and a string
}

func ExampleWithFunction() {
	initial := func(_ context.Context, args []ion.Value) (ion.Value, error) {
		if len(args) == 1 {
			if name, _ := args[0].Text(); name != "" {
				return ion.String(string([]rune(name)[:1])), nil
			}
		}
		return ion.Null(), nil
	}
	query, _ := parser.Parse(`SELECT VALUE names.initial(n) FROM ['Ada', 7] AS n`)

	result, _ := eval.Evaluate(context.Background(), query, eval.WithFunction("names.initial", initial))
	fmt.Println(eval.Format(result))
	// Output: <<'A', NULL>>
}

func TestErrorSaysWhere(t *testing.T) {
	const query = "SELECT VALUE\n  x / (x - 1) FROM [1] AS x"
	_, err := eval.Evaluate(t.Context(), parse(t, query, dialect.PartiQL))
	var failure *eval.Error
	require.ErrorAs(t, err, &failure)
	assert.Equal(t, "2:5: division by zero", err.Error())
	assert.Equal(t, "x / (x - 1)", failure.Span.Text(query))
}

func TestModeNames(t *testing.T) {
	assert.Equal(t, "permissive strict Mode(7)", fmt.Sprint(eval.Permissive, eval.Strict, eval.Mode(7)))
}

func TestParameters(t *testing.T) {
	for d, query := range map[dialect.Dialect]string{dialect.GoogleSQL: "[?, @n, ?]", dialect.Genji: "[?, $n, ?]"} {
		statement := parse(t, query, d)
		positional, named := eval.WithParameters(ion.Int(1), ion.Int(3)), eval.WithNamedParameter("n", ion.Int(2))
		got, err := eval.Evaluate(t.Context(), statement, eval.WithDialect(d), positional, named)
		require.NoError(t, err)
		assert.Equal(t, "[1,2,3]", got.String())
		for _, only := range []eval.Option{positional, named} {
			_, err = eval.Evaluate(t.Context(), statement, eval.WithDialect(d), only)
			assert.Equal(t, eval.UndefinedName, codeOf(err))
		}
	}
}

func TestFunctions(t *testing.T) {
	broken := errors.New("broken")
	options := []eval.Option{
		eval.WithFunction("UPPER", func(_ context.Context, args []ion.Value) (ion.Value, error) { return ion.List(args...), nil }),
		eval.WithFunction("fail", func(context.Context, []ion.Value) (ion.Value, error) { return ion.Null(), broken }),
	}
	got, err := eval.Evaluate(t.Context(), parse(t, "upper(MISSING, <<1>>)", dialect.PartiQL), options...)
	require.NoError(t, err)
	assert.Equal(t, "[$missing::null,$bag::[1]]", got.String())

	_, err = eval.Evaluate(t.Context(), parse(t, "fail()", dialect.PartiQL), options...)
	assert.ErrorIs(t, err, broken)
	assert.Equal(t, eval.FunctionFailed, codeOf(err))
}

func TestValuesPassThrough(t *testing.T) {
	v := parseIon(t, `[123456789012345678901234567890, -0.00, null.int, nan, 2031-03T, 2031-03-09T08:15:42.123456789012-00:00,
		sym, {{"clob"}}, {{AAE=}}, (a b), {a: 1, a: 2}, $bag::[$missing::null]]`)
	got, err := eval.Evaluate(t.Context(), parse(t, "?", dialect.PartiQL), eval.WithParameters(v))
	require.NoError(t, err)
	assert.Equal(t, v.String(), got.String())
}

func TestBadInput(t *testing.T) {
	x := ast.NewID("x")
	var deep ast.Expr = x
	for range 5000 {
		deep = ast.NewList(deep)
	}
	env := func(text string) eval.Option { return eval.WithEnvironment(parseIon(t, text)) }
	for _, c := range []struct {
		statement ast.Statement
		option    eval.Option
		code      eval.Code
	}{
		{nil, nil, eval.InvalidQuery},
		{ast.NewUnary(ast.Not, nil), nil, eval.InvalidQuery},
		{ast.NewBad("?!"), nil, eval.InvalidQuery},
		{ast.NewDefault(), nil, eval.InvalidQuery},
		{deep, nil, eval.LimitExceeded},
		{x, eval.WithDialect(99), eval.InvalidQuery},
		{x, env(`[1]`), eval.InvalidValue},
		{x, env(`{x: $date::{year: 2031, month: 2, day: 30}}`), eval.InvalidValue},
		{x, env(`{x: $time::{hour: "8"}}`), eval.InvalidValue},
		{x, env(`{x: $time::{second: 1d999999999}}`), eval.InvalidValue},
		{x, env(`{x: [$interval_dt::5]}`), eval.InvalidValue},
	} {
		_, err := eval.Evaluate(t.Context(), c.statement, c.option)
		assert.Equal(t, c.code, codeOf(err), "%v", err)
	}
}

func TestEqual(t *testing.T) {
	long := strings.Repeat("x", 100)
	for pair, want := range map[string]bool{
		`[$bag::[1, [2, 3], 1], $bag::[1, 1, [2, 3]]]`:     true,
		`[{a: 1, b: "x"}, {b: x, a: 1e0}]`:                 true,
		`[1d3, 1000]`:                                      true,
		`[nan, nan]`:                                       true,
		`[null.int, null]`:                                 true,
		`[2031-03-09T, $timestamp::"2031-03-09 00:00:00"]`: true,
		`[$bag::[1, 1, 2], $bag::[1, 2, 2]]`:               false,
		`[[1, 2], [2, 1]]`:                                 false,
		`[[1], $bag::[1]]`:                                 false,
		`[null, $missing::null]`:                           false,
		`[["a", "b"], ["ab", ""]]`:                         false,
		`[2031-03-09T, $date::"2031-03-09"]`:               false,
		`[2031-03-09T01:00+01:00, 2031-03-09T00:00Z]`:      false,
		`[$date::1, $date::2]`:                             false,
		`["` + long + `a", "` + long + `b"]`:               false,
	} {
		v := parseIon(t, pair)
		assert.Equal(t, want, eval.Equal(v.Index(0), v.Index(1)), pair)
	}
}

func TestFormat(t *testing.T) {
	for _, c := range []struct {
		dialect     dialect.Dialect
		value, want string
	}{
		{dialect.PartiQL, `$bag::[{a: "it's"}, $missing::null, sym, $date::"2031-03-09"]`, "<<{'a': 'it''s'}, MISSING, `sym`, DATE '2031-03-09'>>"},
		{dialect.PartiQL, `$interval_dt::{days: 100, nanos: 1}`, "INTERVAL '100 00:00:00.000000001' DAY(9) TO SECOND(9)"},
		{dialect.Genji, `$bag::[1, true]`, "[1, TRUE]"},
		{dialect.GoogleSQL, `[1.50, $timestamp::"2031-03-09 08:00:00"]`, "[NUMERIC '1.50', DATETIME '2031-03-09 08:00:00']"},
		{dialect.GoogleSQL, `$missing::null`, "MISSING"},
		{dialect.PartiQL, `$date::5`, "$date::5"},
	} {
		assert.Equal(t, c.want, eval.Format(parseIon(t, c.value), eval.WithDialect(c.dialect)))
	}
}

func TestConstants(t *testing.T) {
	constants := eval.Constants(eval.WithEnvironment(parseIon(t, `{a: 1}`)), eval.WithParameters(ion.Int(1)))
	for query, want := range map[string]string{
		"upper('a') || 'b'":         "'Ab'",
		"<<1 + 1, {'a': MISSING}>>": "<<2, {}>>",
		"a + 1":                     "", "? + 1": "", "utcnow()": "", "nope()": "", "1 / 0": "", "1 + 'a'": "", "COUNT(1)": "",
		"(SELECT VALUE 1)": "", "INTERVAL '1' DAY * 2": "", "repeat('a', 2000000)": "",
	} {
		folded, ok := constants(parse(t, query, dialect.PartiQL).(ast.Expr))
		if assert.Equal(t, want != "", ok, query) && ok {
			text, err := printer.Print(folded)
			require.NoError(t, err)
			assert.Equal(t, want, text)
		}
	}
}

func TestOneTreeManyGoroutines(t *testing.T) {
	statement := parse(t, "SELECT upper(x) AS u, COUNT(*) AS n FROM ['a', 'a'] AS x GROUP BY 1", dialect.PartiQL)
	var group sync.WaitGroup
	for range 8 {
		group.Go(func() {
			got, err := eval.Evaluate(t.Context(), statement)
			assert.NoError(t, err)
			assert.Equal(t, `$bag::[{u:"A",n:2}]`, got.String())
		})
	}
	group.Wait()
}
