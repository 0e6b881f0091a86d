package syntax

import (
	"slices"
	"strings"
)

// service is a dialect that takes part of another's grammar. The parser reads all
// of that grammar, so that a check can explain what the service refuses.
type service struct {
	title         string
	with, without []Feature
	onlyASCII     bool   // a name with other characters needs quotes
	refusedNames  string // the words that it takes as names only in quotes, in lower case
}

// asService returns the definition of a service that has d's grammar.
func (d definition) asService(s service) definition {
	d.title, d.onlyASCII, d.refusedNames = s.title, s.onlyASCII, map[string]bool{}
	d.statements = Statements{} // those are Redshift's and QLDB's
	for word := range strings.FieldsSeq(s.refusedNames) {
		d.refusedNames[word] = true
	}
	// What the service takes as a name must parse as one. DATE and TIME are
	// common names, and are not ambiguous.
	d.reserved = slices.DeleteFunc(slices.Clone(d.reserved), func(keyword Token) bool {
		return !d.refusedNames[strings.ToLower(keyword.String())] || keyword == DATE || keyword == TIME
	})
	d.features = slices.DeleteFunc(slices.Concat(d.features, s.with), func(f Feature) bool { return slices.Contains(s.without, f) })
	return d
}

// IsService reports whether the dialect is that of a service, which takes only
// part of what the parser reads.
func (t *Tables) IsService() bool { return t.refusedNames != nil }

// RefusesName reports whether a service takes a word, in any case, as a name only
// in quotes. The parser may take it without them.
func (t *Tables) RefusesName(word string) bool {
	if !t.IsService() {
		return false
	}
	_, length := WordKey(word, 0) // ASCII alone: the Kelvin sign is no K
	return length == len(word) && t.refusedNames[strings.ToLower(word)]
}
