package analysis_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/analysis"
	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/parser"
)

// dialectOf splits a test's query from the "dialect: " that may start it.
func dialectOf(src string) (dialect.Dialect, string) {
	name, rest, _ := strings.Cut(src, ": ")
	if d, err := dialect.Parse(name); err == nil {
		return d, rest
	}
	return dialect.PartiQL, src
}

func parseCase(tb testing.TB, src string) (ast.Statement, analysis.Option) {
	tb.Helper()
	d, src := dialectOf(src)
	stmt, err := parser.Parse(src, parser.WithDialect(d))
	require.NoError(tb, err, src)
	return stmt, analysis.WithDialect(d)
}

var shop = analysis.WithSchema(analysis.Schema{Tables: []analysis.SchemaTable{
	{Name: "orders", Columns: []string{"id", "total", "order", "address.city", "address.zip", "items.sku"}},
	{Name: "customers", Columns: []string{"id", "name"}},
	{Name: "sales.regions", Columns: []string{"code"}},
}})
