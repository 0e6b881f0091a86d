package parser_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/parser"
)

func TestErrorsAdviseOnlyWhatAServiceHas(t *testing.T) {
	for _, c := range []struct {
		d         dialect.Dialect
		src, want string
	}{
		{dialect.DynamoDB, "SELECT TOP 3 a FROM t", "DynamoDB has no TOP: set Limit on the request"},
		{dialect.DynamoDB, "SELECT a FROM t FETCH FIRST 3 ROWS ONLY", "DynamoDB has no FETCH: set Limit on the request"},
		{dialect.DynamoDB, "DELETE FROM t WHERE a = 1 LIMIT 1", "DynamoDB has no LIMIT"},
		{dialect.DynamoDB, "SELECT a FROM t WHERE a ILIKE 'x%'", "DynamoDB has no ILIKE: use begins_with"},
		{dialect.DynamoDB, "SELECT a FROM t WHERE a::INT = 1", "DynamoDB has no ::"},
		{dialect.DynamoDB, "SELECT a FROM t MINUS SELECT a FROM u", "DynamoDB has no MINUS"},
		{dialect.DynamoDB, "SELECT a FROM t ORDER BY a WHERE b", "in the order SELECT, FROM, WHERE, ORDER BY"},
		{dialect.DynamoDB, "SELECT a FROM t WHERE #st = ?", `write the name itself, as "st"`},
		{dialect.DynamoDB, "SELECT a FROM t # why", "a comment starts with --"},
		{dialect.DynamoDB, "INSERT INTO t VALUES {'a': 1}", "INSERT INTO t VALUE {…}"},
		{dialect.PartiQL, "INSERT INTO t VALUES {'a': 1}", "INSERT INTO t VALUE {…}"},
		{dialect.DynamoDB, "INSERT INTO t VALUE {'a': 1}, {'a': 2}", "VALUE takes one item"},
		{dialect.DynamoDB, "UPDATE t SET a = 1 WHERE k = 1 RETURNING UPDATED_NEW", "as in RETURNING ALL OLD *"},
		{dialect.DynamoDB, "SELECT a FROM t WHERE note 'x'", "is an operator"},
		{dialect.S3Select, "SELECT TOP 3 a FROM t", "write LIMIT 3"},
		{dialect.S3Select, "SELECT a FROM t WHERE a ILIKE 'x%'", "LOWER(a) LIKE"},
		{dialect.S3Select, "SELECT a FROM t LIMIT 1 WHERE b", "in the order SELECT, FROM, WHERE, LIMIT"},
	} {
		err := mustFail(t, c.src, parser.WithDialect(c.d))
		assert.Contains(t, err.Hint, c.want, c.src)
		assert.NotContains(t, err.Expected, "GROUP BY", c.src)
	}
	assert.NotContains(t, mustFail(t, "INSERT INTO t VALUES {'a': 1}", parser.WithDialect(dialect.GoogleSQL)).Hint, "VALUE")
}

func TestKeywordsAsNamesAreToldToTakeQuotes(t *testing.T) {
	for _, d := range []dialect.Dialect{dialect.PartiQL, dialect.DynamoDB, dialect.S3Select} {
		for _, word := range []string{"all", "case", "Cast", "distinct", "not", "group"} {
			for _, src := range []string{
				"SELECT " + word + " FROM t", "SELECT " + word + ", b FROM t", "SELECT a, " + word + ".b FROM t",
				"SELECT a FROM t WHERE " + word + " = 1", "SELECT a FROM t WHERE b AND " + word + " IS MISSING",
				"SELECT a FROM t WHERE contains(" + word + ", 'x')",
			} {
				assert.ErrorContains(t, mustFail(t, src, parser.WithDialect(d)), `"`+word+`"`, src)
			}
		}
	}
	for _, src := range []string{"cast[0]", "a + group[0]", "a[value]"} {
		assert.ErrorContains(t, mustFail(t, src), "is a reserved word", src)
	}
	for _, src := range []string{"a NOT = 1", "a IS NOT = 1", "a AND NOT", "SELECT a FROM t UNION ALL FROM u", "CAST a AS INT"} {
		assert.NotContains(t, mustFail(t, src).Hint, "reserved", src)
	}
}

func TestHintsForSignsWithTwoMeanings(t *testing.T) {
	for src, want := range map[string]string{
		"SELECT a FROM #work": `"#work"`, "SELECT a FROM t #why": "a comment", "#why\nSELECT 1": "a comment",
		"f(x => 1)": "named argument", "f(1, x => 1)": "named argument", "a AND (x => 1)": "write >= in place of =>",
	} {
		assert.Contains(t, mustFail(t, src).Hint, want, src)
	}
}

func TestAnUnfinishedClauseExpectsItsOwnKeywords(t *testing.T) {
	assert.Contains(t, mustFail(t, "CREATE x", parser.WithDialect(dialect.DynamoDB)).Expected, "TABLE")
}
