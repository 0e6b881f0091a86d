package rewrite_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/analysis"
	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/internal/testkit/corpus"
	"github.com/ionql/ionql/internal/testkit/yardstick"
	"github.com/ionql/ionql/parser"
	"github.com/ionql/ionql/rewrite"
)

// BenchmarkFilterTable filters the first table of each real query. A refusal or
// an unchanged tree would be quicker, so only the queries that change count, on both sides.
func BenchmarkFilterTable(b *testing.B) {
	type job struct {
		query
		table string
	}
	option := rewrite.WithDialect(dialect.GoogleSQL)
	predicate := query{dialect: dialect.GoogleSQL}.expr(b, "tenant_id = @tenant")
	var jobs []job
	for _, src := range corpus.RealQueries(b) {
		q := parse(b, "googlesql: "+src)
		tables, err := analysis.Tables(q.stmt, analysis.WithDialect(q.dialect))
		require.NoError(b, err)
		if len(tables) == 0 {
			continue
		}
		table := "`" + strings.Join(tables[0].Name, "`.`") + "`"
		if result, err := rewrite.FilterTable(q.stmt, table, predicate, option); err == nil && !ast.Equal(result, q.stmt) {
			jobs = append(jobs, job{q, table})
		}
	}
	require.NotEmpty(b, jobs)
	yardstick.Compare(b, "parses", func() {
		for _, j := range jobs {
			if _, err := rewrite.FilterTable(j.stmt, j.table, predicate, option); err != nil {
				b.Fatal(err)
			}
		}
	}, func() {
		for _, j := range jobs {
			_, _ = parser.Parse(j.src, parser.WithDialect(j.dialect)) // each has parsed above
		}
	})
	b.ReportMetric(float64(len(jobs)), "queries")
}
