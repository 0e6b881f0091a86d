package analysis_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/ionql/ionql/analysis"
	"github.com/ionql/ionql/dialect"
)

func TestIsService(t *testing.T) {
	services := slices.DeleteFunc(append(dialect.All(), 200), func(d dialect.Dialect) bool { return !analysis.IsService(d) })
	assert.Equal(t, []dialect.Dialect{dialect.DynamoDB, dialect.S3Select}, services)
}
