package rewrite_test

import (
	"errors"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/analysis"
	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/eval"
	"github.com/ionql/ionql/ion"
	"github.com/ionql/ionql/rewrite"
)

// trickyGrammar makes queries whose aliases often clash with the table t, its
// column k and the table u. The first choice of each
// rule ends the recursion.
var trickyGrammar = map[string][]string{
	"query": {
		"SELECT * FROM <scan>",
		"SELECT <items> FROM <from>",
		"SELECT <items> FROM <from> WHERE <test>",
		"SELECT VALUE <value> FROM <from> LET <value> AS <name> WHERE <test>",
		"SELECT <value> AS v, COUNT(*) AS c FROM <from> GROUP BY <column> AS <name>",
		"SELECT VALUE g FROM <from> GROUP BY <column> GROUP AS g",
		"(<query>) UNION ALL (<query>)",
		"WITH <name> AS (<query>) (<query>)",
	},
	"items": {"*", "<value> AS v", "<column>", "<column> AS p, <value> AS q"},
	"from": {
		"<scan>", "<scan>", "<scan>, <scan>", "<from> JOIN <scan> ON <test>", "<from> LEFT JOIN <scan> ON <test>",
		"<from> RIGHT JOIN <scan> ON <test>", "<scan> FULL JOIN <scan> ON <test>", "<scan> LEFT JOIN (<scan> JOIN <scan> ON <test>) ON <test>",
	},
	"scan": {
		"t", "t", "u", "t AS <name>", "u AS <name>", "T AS <name> AT i", "@t AS <name>", "t[*] AS <name>",
		"t[*].xs[*] AS <name>", "@x.xs AS <name>", "(<query>) AS <name>", "[{'k': 7, 'a': 1}] AS <name>",
	},
	"test":   {"TRUE", "<column> = <column>", "<column> > 1", "<test> OR <test>", "EXISTS(<query>)", "<value> IN t"},
	"value":  {"1", "{'k': 7}", "<name>", "<column>", "i", "COLL_COUNT(t)", "COLL_COUNT((<query>))", "t[*].a"},
	"column": {"a", "k", "<name>.a", "<name>.k"},
	"name":   {"x", "x", "y", "t", "T", "k", "u"},
}

var ruleName = regexp.MustCompile(`<[a-z]+>`)

func generate(random *rand.Rand, text string, depth int) string {
	return ruleName.ReplaceAllStringFunc(text, func(name string) string {
		choices := trickyGrammar[name[1:len(name)-1]]
		if depth <= 0 {
			choices = choices[:1]
		}
		return generate(random, choices[random.IntN(len(choices))], depth-1)
	})
}

const (
	otherTable  = `u: [{a: 1, k: 7}, {a: 2}, {a: 5, k: 8}]`
	visibleRows = `{a: 1, k: 7, xs: [1, 2]}, {a: 3, k: 7, xs: []}`
	allRows     = `{a: 2, k: 8, xs: [9]}, ` + visibleRows + `, {a: 5, xs: [8]}`
)

// run evaluates a statement, and shows a failure as a symbol.
func run(t *testing.T, stmt ast.Statement, environment string, steps int64) ion.Value {
	t.Helper()
	data, err := ion.Parse("{" + environment + "," + otherTable + "}")
	require.NoError(t, err)
	result, err := eval.Evaluate(t.Context(), stmt, eval.WithEnvironment(data), eval.WithMaxSteps(steps))
	if err != nil {
		return ion.Symbol(err.Error())
	}
	return result
}

// checkOnTrickyQueries compares each rewritten query on some data with the
// original on other data.
func checkOnTrickyQueries(t *testing.T, before, after string, change func(query) (ast.Statement, error)) {
	t.Parallel()
	random, compared := rand.New(rand.NewPCG(1, 2)), 0
	const tries = 600
	for range tries {
		q := parse(t, generate(random, "<query>", 6))
		want := run(t, q.stmt, before, 5_000)
		result, err := change(q)
		if errors.Is(err, rewrite.ErrUnsafe) || want.Type() == ion.SymbolType {
			continue
		}
		require.NoError(t, err, q.src)
		compared++
		text := q.text(t, result)
		got := run(t, result, after, 5_000_000)
		require.True(t, eval.Equal(want, got), "%s\nbecame %s\nwant %s\ngot  %s", q.src, text, want, got)
	}
	assert.Greater(t, compared, tries/4)
}

func TestFilterEqualsFilteringTheDataFirst(t *testing.T) {
	checkOnTrickyQueries(t, "t: ["+visibleRows+"]", "t: ["+allRows+"]", func(q query) (ast.Statement, error) {
		return rewrite.FilterTable(q.stmt, "t", q.expr(t, "k = 7"))
	})
}

func TestRenameEqualsRenamingTheData(t *testing.T) {
	checkOnTrickyQueries(t, "t: ["+allRows+"]", "fresh: ["+allRows+"]", func(q query) (ast.Statement, error) {
		scopes, err := analysis.Resolve(q.stmt, analysis.WithSchema(analysis.Schema{Tables: []analysis.SchemaTable{{Name: "t"}}}))
		require.NoError(t, err)
		for ref := range scopes.References() {
			if ref.Kind == analysis.ColumnReference && strings.EqualFold(ref.ID.Name(), "t") {
				return nil, rewrite.ErrUnsafe // only the data says that this is no column
			}
		}
		return rewrite.RenameTable(q.stmt, "t", "fresh")
	})
}

func TestExplicitAliasesKeepTheResult(t *testing.T) {
	checkOnTrickyQueries(t, "t: ["+allRows+"]", "t: ["+allRows+"]", func(q query) (ast.Statement, error) {
		return rewrite.ExplicitAliases(q.stmt)
	})
}
