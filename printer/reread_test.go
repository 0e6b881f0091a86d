package printer

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/parser"
)

func TestAPatchThatReadsAsAnotherTreeIsNoticed(t *testing.T) {
	c, err := configure(nil)
	require.NoError(t, err)
	const src = "- 1"
	original, err := parser.Parse(src)
	require.NoError(t, err)
	explained := ast.NewExplain(original)

	assert.False(t, c.misreads(src, "EXPLAIN (- 1)", original, explained))
	assert.True(t, c.misreads(src, "EXPLAIN - 1", original, explained), "a subtraction")
	assert.True(t, c.misreads(src, "EXPLAIN (- 1", original, explained), "a syntax error")
	assert.False(t, c.misreads(src+"; 2", "EXPLAIN (- 1); 2", original, explained), "a script")
}

func TestAnOpaqueStatementIsWrittenOnlyWhereItReadsBack(t *testing.T) {
	for src, readsBack := range map[string]bool{
		"CREATE TABLE t (a INT ENCODE RAW) AS SELECT a FROM s": true,
		"CREATE TABLE t (a INT ENCODE RAW) AS SEL a FROM s":    false, // a syntax error in PartiQL
		"CREATE TABLE t DISTKEY (a) AS SELECT a FROM s":        false, // it has nodes there
	} {
		stmt, err := parser.Parse(src, parser.WithDialect(dialect.Genji))
		require.NoError(t, err)
		text, err := Print(stmt)
		if readsBack {
			require.NoError(t, err)
			assert.Equal(t, src, text)
		} else {
			assert.EqualError(t, err, "1:1: PartiQL cannot express this statement, which is kept as text", src)
		}
	}
}
