package codec

import (
	"slices"

	"github.com/ionql/ionql/internal/codec/ionraw"
	"github.com/ionql/ionql/internal/tree"
)

// PIG is the [Config.Version] of the PIG form, which has no number of its own.
const PIG = -1

// pigLayout is what follows the tag of a form in PIG.
type pigLayout struct {
	parts []pigPart

	// The rest is derived.
	unstored []*tree.FieldSpec // a node that has one of these is refused
	nests    bool              // the kind has children
}

// pigTag is like tag for PIG, whose tags V0 and V1 do not count among theirs.
func pigTag(text string) ionraw.Word {
	w := word(text)
	lexicon[w].isPIG = true
	return w
}

// pig declares a form of PIG. Without a name it has no s-expression, and its
// parts stand among those of its parent.
func pig(kind tree.Kind, name string, parts ...pigPart) forms {
	f := &form{kind: kind, pig: pigLayout{parts: parts}}
	if name != "" {
		f.tag = pigTag(name)
	}
	return forms{f}
}

// pigVariants declares a form for each value of an attribute that has a name.
func pigVariants(kind tree.Kind, attr tree.Attr, names []string, parts ...pigPart) forms {
	var fs forms
	for value, name := range names {
		if name != "" {
			fs = append(fs, pig(kind, name, parts...).implying(attr, uint8(value))...)
		}
	}
	return fs
}

// named makes forms stand for one value of their node's text.
func (fs forms) named(text string) forms {
	setText := elsewhere(symbol())
	setText.read = func(_ *Decoder, n *tree.Node) { n.SetText(text) }
	return fs.each(func(f *form) {
		further := f.applies
		f.applies = func(n *tree.Node) bool { return n.Text() == text && (further == nil || further(n)) }
		f.pig.parts = append([]pigPart{setText}, f.pig.parts...)
	})
}

func (f *form) pigStores(field *tree.FieldSpec) bool {
	return f.stores(field) || anyStores(f.pig.parts)(field)
}

// pigSort is a type of PIG's domain: the forms that may stand in one place. A
// node is written in the first that fits it, and a tag is read as the first that has it.
type pigSort struct {
	name   string // for messages
	narrow bool   // it lacks kinds that PIG holds elsewhere, so a refusal names the place
	byKind map[tree.Kind]forms
	byTag  map[ionraw.Word]*form
}

func sortOf(name string, declared ...forms) *pigSort {
	return (&pigSort{name: name}).define(declared...)
}

func narrowSort(name string, declared ...forms) *pigSort {
	return (&pigSort{name: name, narrow: true}).define(declared...)
}

// only is the sort of one form.
func only(fs forms) *pigSort { return sortOf(shown(fs[0].tag), fs) }

func (s *pigSort) define(declared ...forms) *pigSort {
	s.byKind, s.byTag = map[tree.Kind]forms{}, map[ionraw.Word]*form{}
	for _, f := range slices.Concat(declared...) {
		fields := f.kind.Spec().Fields
		for i := range fields {
			field := &fields[i]
			if !field.Hint && !f.pigStores(field) {
				f.pig.unstored = append(f.pig.unstored, field)
			}
			f.pig.nests = f.pig.nests || field.Class == tree.ChildField || field.Class == tree.ListField
		}
		if s.byKind[f.kind] = append(s.byKind[f.kind], f); s.byTag[f.tag] == nil {
			s.byTag[f.tag] = f
		}
	}
	return s
}
