package syntax

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/ionql/ionql/dialect"
)

func TestLookup(t *testing.T) {
	for keyword := firstKeyword; int(keyword) < TokenCount; keyword++ {
		text := keyword.String()
		assert.Equal(t, keyword, Lookup(text))
		assert.Equal(t, keyword, Lookup(strings.ToLower(text)))
		// A long word's key holds only its end.
		for _, other := range []string{"_______________" + text, text + "é", text + "1"} {
			assert.Equal(t, Identifier, Lookup(other), other)
		}
	}
	assert.Equal(t, Identifier, Lookup("XXRRESPONDING"))
	assert.Equal(t, Identifier, Lookup("LI\u212aE"), "the Kelvin sign is no K")
	assert.Equal(t, Identifier, Lookup(""))
}

func TestTypeSpellingsLeadBack(t *testing.T) {
	for _, d := range dialect.All() {
		tables := For(d)
		for name, spelling := range tables.spellings {
			got, _ := tables.TypeName(strings.ToLower(spelling))
			assert.Equal(t, name, got, d)
		}
		for _, word := range tables.LiteralTypes() {
			_, known := tables.TypeName(word)
			assert.True(t, known, "%v: %s", d, word)
		}
	}
}

func TestIsBareName(t *testing.T) {
	for name, want := range map[string][2]bool{ // in PartiQL, in GoogleSQL
		"a_1": {true, true}, "$a": {true, false}, "größe": {true, false}, "value": {false, true}, "hash": {true, false},
		"": {}, "1a": {}, "a b": {}, "Select": {},
	} {
		assert.Equal(t, want, [2]bool{For(dialect.PartiQL).IsBareName(name), For(dialect.GoogleSQL).IsBareName(name)}, name)
	}
}
