package parser_test

import (
	"strings"
	"testing"

	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/internal/testkit/corpus"
	"github.com/ionql/ionql/internal/testkit/yardstick"
	"github.com/ionql/ionql/parser"
)

func BenchmarkRealGoogleSQL(b *testing.B) {
	queries := corpus.RealQueries(b)
	yardstick.Measure(b, len(strings.Join(queries, "")), func() {
		for _, query := range queries {
			if _, err := parser.Parse(query, parser.WithDialect(dialect.GoogleSQL)); err != nil {
				b.Fatal(err)
			}
		}
	})
}
