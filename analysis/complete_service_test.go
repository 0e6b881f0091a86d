package analysis_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/analysis"
	"github.com/ionql/ionql/dialect"
)

func TestCompleteForAService(t *testing.T) {
	key := []analysis.KeyAttribute{{Name: "band"}}
	schema := analysis.Schema{Tables: []analysis.SchemaTable{
		{Name: "Songs", Keys: key, Indexes: []analysis.SecondaryIndex{{Name: "ByYear", Keys: key}, {Name: "by-label", Keys: key}}},
	}}
	for _, c := range []struct {
		d    dialect.Dialect
		text string
		want []string
	}{
		{dialect.DynamoDB, "SELECT * FROM Songs.", []string{`"by-label"`, "ByYear"}},
		{dialect.DynamoDB, "SELECT * FROM Songs WHERE a = 1 ", []string{"AND", "BETWEEN", "IN", "IS", "NOT", "OR", "ORDER"}},
		{dialect.DynamoDB, "SELECT * FROM Songs WHERE a IS B", []string{"BLOB", "BOOLEAN"}},
		{dialect.S3Select, "SELECT * FROM S3Object WHERE a = 1 L", []string{"LIKE", "LIMIT"}},
		{dialect.S3Select, "SELECT * FROM S3Object WHERE a = 1 O", []string{"OR"}},
	} {
		completion, err := analysis.Complete(c.text, len(c.text), analysis.WithDialect(c.d), analysis.WithSchema(schema))
		require.NoError(t, err)
		var got []string
		for _, candidate := range completion.Candidates {
			got = append(got, candidate.Text)
		}
		assert.Equal(t, c.want, got, c.text)
	}
}
