package analysis_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/analysis"
	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/internal/testkit/corpus"
	"github.com/ionql/ionql/internal/testkit/suites"
	"github.com/ionql/ionql/internal/testkit/yardstick"
	"github.com/ionql/ionql/parser"
)

// compareWithParsing benchmarks an analysis of some statements, in parses of them.
func compareWithParsing(b *testing.B, d dialect.Dialect, texts []string, analyze func(ast.Node) error) {
	statements := make([]ast.Statement, len(texts))
	for i, text := range texts {
		var err error
		statements[i], err = parser.Parse(text, parser.WithDialect(d))
		require.NoError(b, err)
	}
	yardstick.Compare(b, "parses", func() {
		for _, statement := range statements {
			if err := analyze(statement); err != nil {
				b.Fatal(err)
			}
		}
	}, func() {
		for _, text := range texts {
			_, _ = parser.Parse(text, parser.WithDialect(d)) // each has parsed above
		}
	})
}

func BenchmarkOutputs(b *testing.B) {
	option := analysis.WithDialect(dialect.GoogleSQL)
	compareWithParsing(b, dialect.GoogleSQL, corpus.RealQueries(b), func(query ast.Node) error {
		_, err := analysis.Outputs(query, option)
		return err
	})
}

func BenchmarkCheck(b *testing.B) {
	run := func(d dialect.Dialect, texts []string) func(*testing.B) {
		return func(b *testing.B) {
			option := analysis.WithDialect(d)
			compareWithParsing(b, d, texts, func(statement ast.Node) error {
				_, err := analysis.Check(statement, option)
				return err
			})
		}
	}
	b.Run("partiql", run(dialect.PartiQL, suites.Statements(b, "bench-queries.jsonl")))
	b.Run("googlesql", run(dialect.GoogleSQL, corpus.RealQueries(b)))
}
