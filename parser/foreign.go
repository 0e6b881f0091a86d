package parser

import (
	"slices"
	"strings"

	"github.com/ionql/ionql/internal/syntax"
)

const (
	allHint  = "a comparison with ALL is not supported: write NOT EXISTS, or compare with MAX or MIN"
	anyHint  = "a comparison with ANY is not supported: write IN for = ANY, or else EXISTS"
	someHint = "a comparison with SOME is not supported: write IN for = SOME, or else EXISTS"
)

// advised gives, for the first word of some forms, a keyword that only dialects which can follow the hint have.
var advised = map[string]string{
	"FETCH": "LIMIT", "MINUS": "EXCEPT", "ILIKE": "LIKE", "FILTER": "CASE", "GROUPING": "UNION",
	"ALL": "WITH", "ANY": "WITH", "SOME": "WITH", "QUALIFY": "WITH", // they need subqueries
}

// advise returns a hint to write a keyword in place of some words, or what a service that lacks it does.
func (p *parser) advise(words, keyword, hint string) string {
	if keyword == "" || !p.tables.LacksKeyword(keyword) {
		return hint
	}
	return p.tables.Title + " has no " + words + ": " + p.tables.AdviceFor(keyword)
}

// hasForm reports whether the dialect has the foreign form that starts with some words.
func (p *parser) hasForm(words string) bool {
	feature, known := formFeatures[words]
	return known && p.has(feature) || p.tables.IsWord(words)
}

var formFeatures = map[string]syntax.Feature{
	"GROUPING SETS": syntax.GroupingSets, "TABLESAMPLE": syntax.TableOperators, "FOR UPDATE": syntax.Locks,
}

// foreignForms is SQL from other engines that most dialects here lack, by the
// words that start it. Without this list, each looks like a missing comma.
var foreignForms = []struct{ words, hint string }{
	{"FETCH FIRST", "write LIMIT in place of FETCH FIRST"},
	{"FETCH NEXT", "write LIMIT in place of FETCH NEXT"},
	{"MINUS SELECT", "write EXCEPT in place of MINUS"},
	{"ILIKE", "ILIKE is not supported: write LOWER(a) LIKE LOWER(b)"},
	{"SIMILAR TO", "SIMILAR TO is not supported"},
	{"BETWEEN SYMMETRIC", "BETWEEN SYMMETRIC is not supported: write the lower bound first"},
	{"ALL ( SELECT", allHint}, {"ALL ( WITH", allHint},
	{"ANY ( SELECT", anyHint}, {"ANY ( WITH", anyHint},
	{"SOME ( SELECT", someHint}, {"SOME ( WITH", someHint},
	{"QUALIFY", "QUALIFY is not supported: filter in a query around this one"},
	{"FILTER ( WHERE", "FILTER is not supported: put a CASE in the aggregate's argument"},
	{"WITHIN GROUP", "WITHIN GROUP is not supported"},
	{"GROUPING SETS", "GROUPING SETS is not supported: write a UNION ALL of the groupings"},
	{"DISTINCT ON", "DISTINCT ON is not supported"},
	{"TABLESAMPLE", "TABLESAMPLE is not supported"},
	{"FOR UPDATE", "FOR UPDATE is not supported"},
}

// foreignHint names such a form if it starts at the current token or just
// before, since its first words may have passed for names.
func (p *parser) foreignHint() string {
	nearby := []string{p.text(p.behind(2)), p.text(p.behind(1)), p.text(p.tok), p.text(*p.peek(1)), p.text(*p.peek(2))}
	for _, form := range foreignForms {
		words := strings.Fields(form.words)
		for start := max(2-len(words), 0); start <= 2; start++ {
			if slices.EqualFunc(words, nearby[start:start+len(words)], strings.EqualFold) && !p.hasForm(form.words) {
				return p.advise(words[0], advised[words[0]], form.hint)
			}
		}
	}
	return ""
}
