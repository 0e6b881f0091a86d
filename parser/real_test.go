package parser_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/internal/testkit/suites"
	"github.com/ionql/ionql/parser"
)

// TestRefusalsOfRealStatements holds the figures under "Known differences" in docs/dialects.md.
func TestRefusalsOfRealStatements(t *testing.T) {
	var all int
	var refused []string
	for _, d := range []dialect.Dialect{dialect.GoogleSQL, dialect.SQLPP, dialect.Genji} {
		for _, row := range suites.Rows[struct{ Source, Statement string }](t, "real-"+d.String()+".jsonl") {
			all++
			if _, err := parser.ParseScript(row.Statement, parser.WithDialect(d)); err != nil {
				refused = append(refused, row.Source)
			}
		}
	}
	assert.Equal(t, 4583, all)
	assert.Len(t, refused, 4)
}
