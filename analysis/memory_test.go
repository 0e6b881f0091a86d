package analysis_test

import (
	"fmt"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/ionql/ionql/analysis"
	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/internal/testkit/randquery"
)

// Outputs and Check borrow their working memory, so a result that pointed into it would change.
func TestResultsOutliveLaterAndConcurrentCalls(t *testing.T) {
	type result struct {
		outputs  []analysis.Output
		findings []analysis.Finding
	}
	options := []analysis.Option{analysis.WithDialect(dialect.GoogleSQL), analysis.WithSchema(schemaOf(true))}
	analyze := func(stmt ast.Statement) result {
		outputs, err := analysis.Outputs(stmt, options...)
		assert.NoError(t, err)
		findings, err := analysis.Check(stmt, options...)
		assert.NoError(t, err)
		return result{outputs, findings}
	}
	text := func(r result) string { return fmt.Sprint(r.outputs, r.findings) }

	g := randquery.New(1, dialect.GoogleSQL, randquery.Colliding)
	statements, first, want := make([]ast.Statement, 200), make([]result, 200), make([]string, 200)
	for i := range statements {
		_, statements[i] = g.Query()
		first[i] = analyze(statements[i])
		want[i] = text(first[i])
	}
	var workers sync.WaitGroup
	for worker := range 4 {
		workers.Go(func() {
			for step := range statements {
				i := (7*step + 50*worker) % len(statements)
				assert.Equal(t, want[i], text(analyze(statements[i])))
				assert.Equal(t, want[i], text(first[i]))
			}
		})
	}
	workers.Wait()
}
