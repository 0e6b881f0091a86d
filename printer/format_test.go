package printer_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/parser"
	"github.com/ionql/ionql/printer"
)

func ExampleFormat() {
	text, err := printer.Format("select a x from t inner join u on (t.id=u.id) -- matched")
	fmt.Print(text, err)
	// Output:
	// SELECT a x FROM t INNER JOIN u ON (t.id = u.id); -- matched
	// <nil>
}

func formatted(t *testing.T, d dialect.Dialect, src string, opts ...printer.Option) string {
	t.Helper()
	text, err := printer.Format(src, append(opts, printer.WithDialect(d))...)
	require.NoError(t, err, src)
	return text
}

func TestFormatChangesOnlySpaceAndKeywords(t *testing.T) {
	for _, c := range []struct {
		dialect   dialect.Dialect
		src, want string
	}{
		{partiQL, "select all ((p)or(q and r)),`{x : 1}`, 1.50 from t left outer join lateral u on true order by p asc",
			"SELECT ALL ((p) OR (q AND r)), `{x : 1}`, 1.50\nFROM t\nLEFT OUTER JOIN LATERAL u ON TRUE\nORDER BY p ASC;"},
		{partiQL, "select first, Count( * ), t.Last from Zone order by key nulls first", "SELECT first, Count(*), t.Last FROM Zone ORDER BY key NULLS FIRST;"},
		{partiQL, "[bag( 1 ),cast(a as int),date_add(day,-1,b),a is null]", "[BAG(1), CAST(a AS INT), date_add(DAY, -1, b), a IS NULL];"},
		{partiQL, "from t where a=? set b=?", "FROM t WHERE a = ? SET b = ?;"},
		{sqlPP, `select raw "v" from vs v where every w in v satisfies w end`, `SELECT RAW "v" FROM vs v WHERE EVERY w IN v SATISFIES w END;`},
		{googleSQL, `select r"\w",'\x41',date_diff(a,b,day), from my-select.d-1.t-x`, `SELECT r"\w", '\x41', date_diff(a, b, day), FROM my-select.d-1.t-x;`},
		{googleSQL, "select cast(a as array<struct<date date>>),cast(b as my.date),n. date(c)", "SELECT CAST(a AS ARRAY<STRUCT<date DATE>>), CAST(b AS my.date), n.date(c);"},
		{googleSQL, "select 1 from a with offset, b with offset as offset", "SELECT 1 FROM a WITH OFFSET, b WITH OFFSET AS offset;"},
		{googleSQL, "merge t using s on a when not matched by target then insert row", "MERGE t USING s ON a WHEN NOT MATCHED BY TARGET THEN INSERT ROW;"},
		{partiQL, "select - - 1, -- c\n+ -2", "SELECT\n  - - 1, -- c\n  + -2;"},
		{googleSQL, "grant  x\n on y to z", "grant  x\n on y to z;"},
		{partiQL, "\uFEFFa\r\n\r\n\r\n-- c\n;b", "\uFEFFa\r\n\r\n-- c\r\n;\r\nb;\r"},
	} {
		assert.Equal(t, c.want+"\n", formatted(t, c.dialect, c.src))
	}
	assert.Empty(t, formatted(t, partiQL, " \n"))
}

func TestFormatLowersOnlyKeywords(t *testing.T) {
	assert.Equal(t, "select FIRST, COUNT(distinct T.KEY), null, cast(A as int) from ZONE as OFFSETS;\n",
		formatted(t, partiQL, "SELECT FIRST, COUNT(DISTINCT T.KEY), NULL, CAST(A AS INT) FROM ZONE AS OFFSETS", printer.WithKeywordCase(printer.LowerCase)))
}

// The file is its own expected output, whatever the margins of its lines.
func TestFormatLayout(t *testing.T) {
	script, err := os.ReadFile("testdata/format.sql")
	require.NoError(t, err)
	for _, margin := range []string{"", "\t   "} {
		assert.Equal(t, string(script), formatted(t, googleSQL, strings.ReplaceAll("\n"+string(script), "\n", "\n"+margin)))
	}
}

func TestFormatKeepsACommentWithItsItem(t *testing.T) {
	assert.Equal(t, "SELECT\n  a,\n  -- about b\n  b,\n  /* about c */ c;\n", formatted(t, partiQL, "select a\n, -- about b\nb, /* about c */ c"))
}

func TestFormatErrors(t *testing.T) {
	_, err := printer.Format("a; select from")
	require.ErrorAs(t, err, new(*parser.Error))
	for _, bad := range []printer.Option{printer.WithIndent(printer.MaxIndent + 1), printer.WithKeywordCase(9)} {
		_, err = printer.Format("a", bad)
		require.ErrorAs(t, err, new(*printer.Error))
	}
	_, err = printer.FormatSegment(parser.Segment{Text: "a - b", Statement: parse(t, partiQL, "a + b")})
	require.EqualError(t, err, "1:1: this statement cannot be formatted without changing it")
}

func TestParenthesesWhereEnginesDisagree(t *testing.T) {
	for d, sources := range map[dialect.Dialect][]string{
		dialect.Genji: {"(p & q) * r", "p + (q & r)", "(p ^ q) - r", "(p <> q) >= r", "(p NOT IN q) < r"},
		dialect.SQL:   {"(p - q) || r", "p || (q * r)", "(p || q) + r", "SELECT 1 EXCEPT (SELECT 2 INTERSECT SELECT 3)"},
	} {
		for _, src := range sources {
			stmt := parse(t, d, src)
			assert.Equal(t, src, printed(t, d, stmt))
			assert.Equal(t, src, printed(t, d, stripped(stmt)), "a built tree gets them")
			bare := strings.NewReplacer("(", "", ")", "").Replace(src)
			require.True(t, ast.Equal(stmt, parse(t, d, bare)), src)
			assert.Equal(t, bare, printed(t, d, parse(t, d, bare)), "a source without them gets none")
		}
	}
	assert.Equal(t, "p + q | r < s = t", printed(t, dialect.Genji, parse(t, dialect.Genji, "(((p + q) | r) < s) = t")))
}

// Format parses a result again only where it could differ. These differ from their source by little.
func TestFormatKeepsTheTreeOfNearlyFormattedText(t *testing.T) {
	for src, want := range map[string]string{
		"SELECT a FROM t":                       "SELECT a FROM t;\n",
		"select  a\nfrom t ;":                   "SELECT a FROM t;\n",
		"select first from t order by last":     "SELECT first FROM t ORDER BY last;\n",
		"SELECT Upper(A), 'select' FROM t;;":    "SELECT Upper(A), 'select' FROM t;;\n",
		"SELECT - -1, a - - b FROM t as value1": "SELECT - -1, a - -b FROM t AS value1;\n",
	} {
		got := formatted(t, partiQL, src)
		assert.Equal(t, want, got)
		assert.True(t, ast.Equal(parse(t, partiQL, src), parse(t, partiQL, got)), src)
	}
}
