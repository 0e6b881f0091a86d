package codec

import (
	"slices"

	"github.com/ionql/ionql/internal/codec/ionraw"
	"github.com/ionql/ionql/internal/tree"
)

// form is one way to store a kind of node: a tag, then atoms, then operands in
// a fixed order, with clauses anywhere among them.
type form struct {
	kind  tree.Kind
	tag   ionraw.Word
	parts []*part // in the order in which they are written

	implies []setting             // the attributes that the tag stands for
	applies func(*tree.Node) bool // any further condition for writing this form
	quiet   bool                  // PartiQL 0.2.0 gives it no location, so neither does DefaultMetas
	chains  bool                  // further operands are read, and group to the left

	// The rest is derived.
	negation      ionraw.Word // V0's tag for NOT with this predicate, or noTag
	atoms         []*part
	operands      []*part
	clauses       []taggedPart
	needed        []*part // the clauses and lists that must be there
	before, after int     // single children around the list

	pig pigLayout // in place of parts, in a form of PIG
}

// setting is one value of an attribute. The zero setting holds for any node.
type setting struct {
	attr  tree.Attr
	value uint8
}

func (s setting) holds(n *tree.Node) bool { return n.Enum(s.attr) == s.value }

type taggedPart struct {
	tag ionraw.Word
	*part
}

// part stores one field of a node.
type part struct {
	class partClass
	slot  tree.Slot
	tag   ionraw.Word   // of a clause or marker
	words []ionraw.Word // of a choice, by value
	// The setting is what a marker or clause stands for, and a choice's attribute.
	setting
	required bool
	restrict func(tree.Kind) bool // narrows what the field accepts

	want  *want
	index int // the place of a single child among the singles
}

type partClass uint8

const (
	// Atoms.
	symbolPart   partClass = iota // the text, as a symbol
	stringPart                    // the text, as a string
	typeNamePart                  // the text, as a symbol that has aliases
	intPart
	intsPart
	choicePart // an attribute, as one of some symbols

	// Operands, which go by position.
	childPart
	listPart       // the items, side by side
	operationsPart // the same, with each run of assignments in a (set …)

	// Clauses, which go by tag.
	ownPart        // CHILD, known by its own tag
	clausePart     // (tag CHILD)
	listClausePart // (tag ITEM…)
	markerPart     // (tag)
)

func symbol() *part     { return &part{class: symbolPart} }
func text() *part       { return &part{class: stringPart} }
func typeName() *part   { return &part{class: typeNamePart} }
func integer() *part    { return &part{class: intPart} }
func integers() *part   { return &part{class: intsPart} }
func items() *part      { return &part{class: listPart} }
func operations() *part { return &part{class: operationsPart} }

func child(slot tree.Slot) *part { return &part{class: childPart, slot: slot} }
func own(slot tree.Slot) *part   { return &part{class: ownPart, slot: slot} }

func clause(name string, slot tree.Slot) *part {
	return &part{class: clausePart, tag: tag(name), slot: slot}
}

func listClause(name string) *part { return &part{class: listClausePart, tag: tag(name)} }

func flag(name string, attr tree.Attr) *part { return marker(name, attr, uint8(1)) }

func marker[Enum ~uint8](name string, attr tree.Attr, value Enum) *part {
	return &part{class: markerPart, tag: tag(name), setting: setting{attr, uint8(value)}}
}

func choice(attr tree.Attr, names ...string) *part {
	p := &part{class: choicePart, setting: setting{attr: attr}}
	for _, name := range names {
		p.words = append(p.words, word(name))
	}
	return p
}

// must makes a part required although its field is optional.
func (p *part) must() *part {
	p.required = true
	return p
}

// when makes a clause stand for a value of a bool attribute.
func (p *part) when(attr tree.Attr, value uint8) *part {
	p.setting = setting{attr, value}
	return p
}

func (p *part) only(accepts func(tree.Kind) bool) *part {
	p.restrict = accepts
	return p
}

func (p *part) isAtom() bool { return p.class < childPart }

func (p *part) isList() bool {
	return p.class == listPart || p.class == operationsPart || p.class == listClausePart
}

// forms are declared together when they differ only in their tags.
type forms []*form

func define(kind tree.Kind, name string, parts ...*part) forms {
	return forms{{kind: kind, tag: tag(name), parts: parts}}
}

// variants defines a form for each value of an attribute, with names by value.
func variants(kind tree.Kind, attr tree.Attr, names []string, parts ...*part) forms {
	var fs forms
	for value, name := range names {
		fs = append(fs, define(kind, name, parts...).implying(attr, uint8(value))...)
	}
	return fs
}

func (fs forms) each(change func(*form)) forms {
	for _, f := range fs {
		change(f)
	}
	return fs
}

func (fs forms) implying(attr tree.Attr, value uint8) forms {
	return fs.each(func(f *form) { f.implies = append(f.implies, setting{attr, value}) })
}

func (fs forms) when(applies func(*tree.Node) bool) forms {
	return fs.each(func(f *form) { f.applies = applies })
}

func (fs forms) quiet() forms    { return fs.each(func(f *form) { f.quiet = true }) }
func (fs forms) chaining() forms { return fs.each(func(f *form) { f.chains = true }) }

// family holds the forms of one kind, by the value of the attribute that best
// tells them apart.
type family struct {
	attr    tree.Attr
	byValue []forms
}

var families [tree.KindCount]family

// formOf returns the form in which a node is written: the first that fits it.
func formOf(n *tree.Node) *form {
	family := &families[n.Kind()]
	candidates := family.byValue[n.Enum(family.attr)]
	last := len(candidates) - 1
	for _, f := range candidates[:last] {
		if f.fits(n) {
			return f
		}
	}
	return candidates[last]
}

func (f *form) fits(n *tree.Node) bool {
	for _, s := range f.implies {
		if !s.holds(n) {
			return false
		}
	}
	return f.applies == nil || f.applies(n)
}

// compile completes a form from its kind's spec, and enters it in the tables.
func (f *form) compile() {
	f.before, f.after = f.kind.Spec().Singles()
	for _, p := range f.parts {
		f.compilePart(p)
	}
	var first setting
	if len(f.implies) > 0 {
		first = f.implies[0]
	}
	family := &families[f.kind]
	family.attr = first.attr
	for len(family.byValue) <= int(first.value) {
		family.byValue = append(family.byValue, nil)
	}
	family.byValue[first.value] = append(family.byValue[first.value], f)
	lexicon[f.tag].forms = append(lexicon[f.tag].forms, f)
}

func (f *form) compilePart(p *part) {
	if p.isAtom() {
		f.atoms = append(f.atoms, p)
		return
	}
	if p.class != markerPart {
		field := f.fieldOf(p)
		p.want = wantFor(field, p.restrict)
		p.required = p.required || field.Nonempty || !field.Optional && !p.isList()
		if p.index = int(p.slot); p.slot < 0 {
			p.index += f.before + f.after
		}
	}
	if p.required && p.class != childPart {
		f.needed = append(f.needed, p)
	}
	switch p.class {
	case childPart, listPart:
		f.operands = append(f.operands, p)
	case operationsPart:
		f.operands = append(f.operands, p)
		assignments := &part{class: listClausePart, want: &want{name: "(assignment …)", kinds: kindsOf(tree.Assignment)}}
		f.clauses = append(f.clauses, taggedPart{tagSet, assignments})
	case ownPart:
		f.clauses = append(f.clauses, taggedPart{noTag, p})
	default:
		f.clauses = append(f.clauses, taggedPart{p.tag, p})
	}
}

func (f *form) fieldOf(p *part) *tree.FieldSpec {
	fields := f.kind.Spec().Fields
	return &fields[slices.IndexFunc(fields, func(field tree.FieldSpec) bool { return field.Attr == 0 && p.stores(&field) })]
}

// clause returns the part that an element with the given tag fills, if the
// element is not an operand.
func (f *form) clause(tag ionraw.Word) *part {
	for _, c := range f.clauses {
		if c.class != ownPart && c.tag == tag || c.class == ownPart && c.want.form(tag) != nil {
			return c.part
		}
	}
	return nil
}
