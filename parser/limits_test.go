package parser_test

import (
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/parser"
)

func TestNestingLimit(t *testing.T) {
	for _, c := range []struct {
		dialect                    dialect.Dialect
		head, open, middle, closer string
	}{
		{dialect.PartiQL, "", "(", "a", ")"},
		{dialect.PartiQL, "", "[", "a", "]"},
		{dialect.PartiQL, "", "<< ", "a", " >>"},
		{dialect.PartiQL, "", "{'k': ", "a", "}"},
		{dialect.PartiQL, "", "f(", "a", ")"},
		{dialect.PartiQL, "", "a[", "a", "]"},
		{dialect.PartiQL, "", "NOT ", "a", ""},
		{dialect.PartiQL, "", "- ", "a", ""},
		{dialect.PartiQL, "", "a + (", "a", ")"},
		{dialect.PartiQL, "", "CASE WHEN a THEN ", "a", " END"},
		{dialect.PartiQL, "", "SELECT * FROM (", "SELECT 1", ")"},
		{dialect.PartiQL, "SELECT * FROM ", "(", "a JOIN b ON c", ")"},
		{dialect.PartiQL, "", "EXPLAIN ", "a", ""},
		{dialect.PartiQL, "a IS ", "ARRAY<", "INT", ">"},
		{dialect.SQLPP, "", "SOME x IN y SATISFIES ", "a", ""},
		{dialect.SQLPP, "", "EXISTS ", "a", ""},
		{dialect.GoogleSQL, "", "INTERVAL ", "1", " DAY"},
		{dialect.GoogleSQL, "", "WITH t AS (", "SELECT 1", ") SELECT 1"},
	} {
		nest := func(levels int) string {
			return c.head + strings.Repeat(c.open, levels) + c.middle + strings.Repeat(c.closer, levels)
		}
		in := parser.WithDialect(c.dialect)
		mustParse(t, c.dialect, nest(parser.DefaultMaxDepth))
		assert.Equal(t, parser.TooDeep, mustFail(t, nest(parser.DefaultMaxDepth+1), in).Code, c.open)
		assert.Equal(t, parser.TooDeep, mustFail(t, nest(4), in, parser.WithMaxDepth(3), parser.WithRecovery()).Code, c.open)
	}
}

func TestMillionsOfLevelsAreRefusedEarly(t *testing.T) {
	for _, opening := range []string{"(", "[", "NOT "} {
		err := mustFail(t, strings.Repeat(opening, 5_000_000))
		assert.Equal(t, parser.TooDeep, err.Code)
		assert.Equal(t, parser.DefaultMaxDepth*len(opening), err.Span.Start.Offset)
	}
	for _, head := range [][2]string{{"(g MATCH ", "["}, {"(g MATCH (a:", "!"}, {"(g MATCH (a:", "("}} {
		assert.Equal(t, parser.TooDeep, mustFail(t, head[0]+strings.Repeat(head[1], 5_000_000)).Code)
	}
	assert.Contains(t, mustFail(t, "`"+strings.Repeat("[", 5_000_000)+"`").Message, "1000")
}

func TestChainLimit(t *testing.T) {
	for _, c := range [][2]string{
		{"a", " OR a"}, {"a = 1", " OR a = 1"}, {"a", " NOT LIKE a"}, {"a", " UNION a"}, {"SELECT * FROM a", ", a"},
	} {
		chain := func(operands int) string { return c[0] + strings.Repeat(c[1], operands-1) }
		_, err := parser.Parse(chain(50), parser.WithMaxChain(50))
		require.NoError(t, err, c[1])
		assert.Equal(t, parser.ChainTooLong, mustFail(t, chain(51), parser.WithMaxChain(50)).Code, c[1])
	}
	longest := "a" + strings.Repeat(" OR a", parser.DefaultMaxChain-1)
	mustParse(t, dialect.PartiQL, longest)
	assert.Equal(t, parser.ChainTooLong, mustFail(t, longest+" OR a").Code)
	assert.Equal(t, parser.ChainTooLong, mustFail(t, "("+longest+") OR "+longest).Code, "chains within chains add up")
}

func TestListsAreNoChains(t *testing.T) {
	root := mustParse(t, dialect.PartiQL, "a IN (0"+strings.Repeat(",1", 299_999)+")")
	assert.Equal(t, 300_000, root.(*ast.In).Collection().(*ast.List).Items().Len())
}

func TestSizeLimit(t *testing.T) {
	_, err := parser.Parse("12345", parser.WithMaxBytes(5))
	require.NoError(t, err)
	assert.Equal(t, parser.TooLarge, mustFail(t, "123456", parser.WithMaxBytes(5)).Code)
	assert.Equal(t, parser.TooLarge, mustFail(t, strings.Repeat("1", parser.DefaultMaxBytes+1)).Code)
}

func liveBytes() int64 {
	runtime.GC()
	runtime.GC() // a pool takes two cycles to empty
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

func TestKeptTreePinsLittle(t *testing.T) {
	before := liveBytes()
	statements, err := parser.ParseScript(strings.Repeat("SELECT a, b FROM t WHERE c = 'text';\n", 100_000))
	require.NoError(t, err)
	kept := statements[50_000]
	assert.Less(t, liveBytes()-before, int64(256<<10))
	assert.Equal(t, 50_001, kept.Anchor().Line)
}

func TestParseAllocatesLittle(t *testing.T) {
	allocations := testing.AllocsPerRun(200, func() {
		_, _ = parser.Parse("SELECT o.id, o.total FROM orders AS o WHERE o.card = '4410' AND o.total > 100")
	})
	assert.LessOrEqual(t, allocations, 4.0)
}
