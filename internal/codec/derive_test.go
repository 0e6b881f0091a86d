package codec

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/ionql/ionql/internal/tree"
)

func TestMain(m *testing.M) {
	vocabulary()
	m.Run()
}

func allForms() (all forms) {
	for _, e := range lexicon {
		all = append(all, e.forms...)
	}
	return all
}

func TestEveryFieldIsStored(t *testing.T) {
	all := allForms()
	for kind := range tree.Kind(tree.KindCount) {
		known, isByHand := byHand[kind]
		for _, field := range kind.Spec().Fields {
			name := kind.String() + "." + field.Name
			switch {
			case field.Hint:
			case isByHand:
				assert.Contains(t, known, field.Name, "write_special.go and read_special.go must store %s", name)
			default:
				own := all.of(kind)
				assert.True(t, slices.ContainsFunc(own, func(f *form) bool { return f.stores(&field) }), "grammar.go must store %s", name)
				for value := 1; value < len(field.Values); value++ {
					assert.True(t, canWrite(own, setting{field.Attr, uint8(value)}), "grammar.go must store %s = %s", name, field.Values[value])
				}
			}
		}
	}
}

func canWrite(fs forms, s setting) bool {
	return slices.ContainsFunc(fs, func(f *form) bool {
		return slices.Contains(f.implies, s) || slices.ContainsFunc(f.parts, func(p *part) bool {
			return p.setting == s || p.attr == s.attr && int(s.value) < len(p.words) && p.words[s.value] != noTag
		})
	})
}

func TestNoTagHasTwoMeaningsInOnePlace(t *testing.T) {
	for _, f := range allForms() {
		for _, other := range lexicon[f.tag].forms {
			isSign := other.kind == tree.Unary || f.kind == tree.Unary
			assert.False(t, other.kind != f.kind && other.kind.In(f.kind.Spec().Sums) && !isSign,
				"%s and %s share %s: give one a tag in grammar.go", f.kind, other.kind, shown(f.tag))
		}
		for _, c := range f.clauses {
			for _, operand := range f.operands {
				assert.False(t, c.class != ownPart && operand.want.form(c.tag) != nil,
					"%s is a clause and an operand of %s: give the clause a tag in grammar.go", shown(c.tag), f.kind)
			}
		}
	}
}

func TestDefaultParts(t *testing.T) {
	// The lexicon is closed, so these fields have names that are tags already.
	fields := []tree.FieldSpec{
		{Name: "Query", Class: tree.ChildField, Slot: 0},
		{Name: "Name", Class: tree.TextField},
		{Name: "OrderBy", Class: tree.ChildField, Slot: 1, Optional: true},
		{Name: "Distinct", Class: tree.FlagField, Attr: 0x0001, Optional: true},
		{Name: "Nulls", Class: tree.EnumField, Attr: 0x0103, Optional: true, Values: []string{"Usual", "NullsFirst", "NullsLast"}},
		{Name: "Bindings", Class: tree.ListField},
		{Name: "Limit", Class: tree.ChildField, Slot: -1, Optional: true},
	}
	show := func(declared ...*part) string {
		f := &form{parts: declared}
		for i, field := range fields {
			if !f.stores(&field) {
				f.add(defaultParts(&field), fields[i+1:])
			}
		}
		var shapes []string
		for _, p := range f.parts {
			switch {
			case p.isAtom():
				shapes = append(shapes, "atom")
			case p.class == childPart:
				shapes = append(shapes, "operand")
			default:
				shapes = append(shapes, textOf(p.tag))
			}
		}
		return strings.Join(shapes, " ")
	}
	assert.Equal(t, "atom operand order_by distinct nulls_first nulls_last bindings limit", show())
	assert.Equal(t, "atom operand order_by distinct nulls_first nulls_last bindings offset", show(child(0), clause("offset", -1)))
	assert.Equal(t, "json_path", snakeCase("JSONPath"))
}
