package corpus

import (
	"testing"

	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/internal/testkit/suites"
	"github.com/ionql/ionql/parser"
)

// RealQueries returns the queries of real-googlesql.jsonl that parse.
func RealQueries(tb testing.TB) []string {
	tb.Helper()
	var queries []string
	for _, row := range suites.Rows[struct{ Kind, Statement string }](tb, "real-googlesql.jsonl") {
		if _, err := parser.Parse(row.Statement, parser.WithDialect(dialect.GoogleSQL)); err == nil && row.Kind == "query" {
			queries = append(queries, row.Statement)
		}
	}
	return queries
}
