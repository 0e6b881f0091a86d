package rewrite_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/analysis"
	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/eval"
	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/internal/testkit/randquery"
	"github.com/ionql/ionql/internal/testkit/suites"
	"github.com/ionql/ionql/ion"
	"github.com/ionql/ionql/parser"
	"github.com/ionql/ionql/rewrite"
	"github.com/ionql/ionql/visitor"
)

// evaluate runs a statement for the user 7.
func (q query) evaluate(t *testing.T, stmt ast.Statement, data randquery.Data, steps int64) (ion.Value, error) {
	environment := append(slices.Collect(data.Value().Fields()), ion.Field{Name: "current_user", Value: ion.Int(7)})
	return eval.Evaluate(t.Context(), stmt, eval.WithDialect(q.dialect), eval.WithEnvironment(ion.Struct(environment...)), eval.WithMaxSteps(steps))
}

// trial is one use of a rewrite: its result on the data after is to be that of the query on the data before.
type trial struct {
	before, after randquery.Data
	result        ast.Statement
	err           error
	// mayFail says that the result also looks at rows that the query does not, whose types may not fit.
	mayFail bool
	// cannotKeep says that even ordinary queries of the dialect must often be refused.
	cannotKeep bool
}

// attempt makes a trial of a query and its data.
type attempt func(*testing.T, *randquery.Generator, query, randquery.Data) trial

func checkProperty(t *testing.T, try attempt) { randquery.Each(t, try.check) }

func (try attempt) check(t *testing.T, g *randquery.Generator, tally randquery.Tally) {
	tries := suites.Rounds(300)
	for i := range tries {
		q := query{dialect: g.Dialect}
		q.src, q.stmt = g.Query()
		c := try(t, g, q, g.Data(g.IsOrdinary || i%2 == 0))
		want, err := q.evaluate(t, q.stmt, c.before, 20_000)
		if err != nil || c.before == nil {
			tally["invalid"]++
			continue
		}
		if errors.Is(c.err, rewrite.ErrUnsafe) {
			if c.cannotKeep {
				tally["refused for the dialect"]++
			} else {
				tally["refused"]++
			}
			continue
		}
		require.NoError(t, c.err, q.src)
		text := q.text(t, c.result)
		got, err := q.evaluate(t, c.result, c.after, 20_000_000)
		if err != nil && c.mayFail && !g.IsOrdinary {
			tally["failed on a hidden row"]++
			continue
		}
		require.NoError(t, err, "%s\nbecame %s\non %s", q.src, text, c.after.Value())
		require.True(t, eval.Equal(normalized(want), normalized(got)),
			"%s\nbecame %s\non   %s\nwant %s\ngot  %s", q.src, text, c.after.Value(), want, got)
		tally["same"]++
	}
	assert.Greater(t, tally["same"], tries/20)
	if g.IsOrdinary {
		assert.Less(t, tally["refused"], tries/30)
	}
}

// normalized drops the fields that are NULL. The evaluator learns the
// columns that an outer join pads from the rows of the table, and there may be none.
// It also drops the number of SQL++'s $1, which counts through the whole statement.
func normalized(v ion.Value) ion.Value {
	switch v.Type() {
	case ion.StructType:
		var fields []ion.Field
		for f := range v.Fields() {
			if f.Value = normalized(f.Value); !f.Value.IsNull() {
				if strings.HasPrefix(f.Name, "$") {
					f = ion.Field{Name: "$", Value: f.Value}
				}
				fields = append(fields, f)
			}
		}
		return ion.Struct(fields...)
	case ion.ListType:
		var items []ion.Value
		for item := range v.Elements() {
			items = append(items, normalized(item))
		}
		return ion.List(items...).WithAnnotationTokens(v.AnnotationTokens()...)
	default:
		return v
	}
}

// predicates use the names that the queries do. Each dialect takes those that it can parse.
var predicates = []string{
	"k = 7",
	"k IS NULL OR k <> 7",
	"k = CURRENT_USER",
	"t.t.k = 7",
	"a IN (SELECT z.a FROM u AS z)",
	"a IN (SELECT VALUE a.a FROM u AS a)",
	"EXISTS (SELECT 1 FROM u AS k WHERE k.a = t.a)",
	"EXISTS (SELECT 1 FROM u WHERE k = 7 AND a = t.a)",
}

func TestFilterEqualsFilteringTheDataFirst(t *testing.T) {
	checkProperty(t, func(t *testing.T, g *randquery.Generator, q query, data randquery.Data) trial {
		text := predicates[g.IntN(len(predicates))]
		predicate, err := parser.ParseExpr(text, parser.WithDialect(g.Dialect))
		if err != nil || g.Dialect.String() == "genji" && text != predicates[1] && text != predicates[2] ||
			syntax.For(g.Dialect).IsService() && text != predicates[1] {
			predicate = q.expr(t, predicates[0])
		}
		passing := ast.NewSelect(ast.NewSelectList(ast.NewStar())).WithFrom(ast.NewScan(q.expr(t, "t"))).WithWhere(predicate)
		visible := slices.DeleteFunc(slices.Clone(data["t"]), func(row randquery.Row) bool {
			rows, err := q.evaluate(t, passing, data.With("t", []randquery.Row{row}), 20_000)
			require.NoError(t, err, text)
			return rows.Len() == 0
		})
		// The evaluator learns a table's columns from its rows, and those decide what a name means.
		isComplete := func(row randquery.Row) bool { return len(row) == len(randquery.Names) }
		if !slices.ContainsFunc(visible, isComplete) && !g.IsOrdinary {
			return trial{}
		}
		if readsQualifiedT(t, q) {
			return trial{} // the filter takes u.t for the table t of a schema u, as it must
		}
		result, err := rewrite.FilterTable(q.stmt, "t", predicate, q.option())
		return trial{data.With("t", visible), data, result, err, true, false}
	})
}

func readsQualifiedT(t *testing.T, q query) bool {
	scopes, err := analysis.Resolve(q.stmt, analysis.WithDialect(q.dialect))
	require.NoError(t, err)
	for path := range visitor.All[*ast.Path](q.stmt) {
		root, _ := path.Root().(*ast.ID)
		field, _ := path.Steps().At(0).(*ast.FieldStep)
		if ref, ok := scopes.Lookup(root); ok && ref.Kind == analysis.TableReference && field != nil && strings.EqualFold(field.Name(), "t") {
			return true
		}
	}
	return false
}

func TestRenameEqualsRenamingTheData(t *testing.T) {
	checkProperty(t, func(_ *testing.T, _ *randquery.Generator, q query, data randquery.Data) trial {
		result, err := rewrite.RenameTable(q.stmt, "t", "fresh", q.option())
		return trial{before: data, after: randquery.Data{"fresh": data["t"], "u": data["u"]}, result: result, err: err}
	})
}

func TestExplicitAliasesKeepTheResult(t *testing.T) {
	checkProperty(t, func(_ *testing.T, _ *randquery.Generator, q query, data randquery.Data) trial {
		result, err := rewrite.ExplicitAliases(q.stmt, q.option())
		return trial{before: data, after: data, result: result, err: err}
	})
}
