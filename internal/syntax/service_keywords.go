package syntax

import (
	"cmp"
	"slices"
	"strings"
)

// serviceKeywords holds the words that each service is known to take.
var serviceKeywords = map[string]string{
	dynamoDB.title: `
		SELECT FROM WHERE ORDER BY ASC DESC NULLS FIRST LAST EXISTS
		INSERT INTO VALUE UPDATE SET REMOVE DELETE RETURNING ALL MODIFIED OLD NEW
		AND OR NOT BETWEEN IN IS TRUE FALSE NULL MISSING BOOLEAN BLOB STRING NUMERIC STRUCT TUPLE LIST`,
	s3Select.title: `
		SELECT AS FROM WHERE LIMIT AND OR NOT BETWEEN IN LIKE ESCAPE IS TRUE FALSE NULL MISSING
		CASE WHEN THEN ELSE END CAST BOOLEAN INTEGER STRING FLOAT DECIMAL NUMERIC TIMESTAMP
		DATE_ADD DATE_DIFF EXTRACT YEAR MONTH DAY HOUR MINUTE SECOND TIMEZONE_HOUR TIMEZONE_MINUTE
		SUBSTRING FOR TRIM LEADING TRAILING BOTH`,
}

// serviceAdvice holds what a service has in place of a keyword.
var serviceAdvice = map[string]map[string]string{
	dynamoDB.title: {
		"LIMIT": "set Limit on the request",
		"LIKE":  "use begins_with(a, 'x') or contains(a, 'x')",
		"CAST":  "send a value of the attribute's own type",
	},
}

// LacksKeyword reports whether the dialect is that of a service which has no use
// for a keyword of the parser, given in upper case.
func (t *Tables) LacksKeyword(keyword string) bool {
	return t.IsService() && !slices.Contains(strings.Fields(serviceKeywords[t.Title]), keyword)
}

// AdviceFor says what to do in place of a keyword that a service lacks.
func (t *Tables) AdviceFor(keyword string) string {
	return cmp.Or(serviceAdvice[t.Title][keyword], "leave it out, and do its work in the application")
}
