package codec

import (
	"slices"

	"github.com/ionql/ionql/internal/tree"
)

// byHand lists, for each kind that write_special.go and read_special.go store
// without the parts of a form, the fields that they know.
var byHand = map[tree.Kind][]string{
	tree.Lit:          {"Value"},
	tree.Word:         {"Text"},
	tree.ID:           {"Name", "CaseSensitive", "Local"},
	tree.Column:       {"Value", "As"},
	tree.GroupKey:     {"Value", "As"},
	tree.Field:        {"Key", "Value"},
	tree.FieldStep:    {"Name", "CaseSensitive"},
	tree.WildcardStep: {},
	tree.UnpivotStep:  {},
}

// completed adds what the declared forms leave out: a form for each kind that
// has none, and a part for each field that none of its kind's forms stores.
// Their tags are the names of the kind and the field, in snake case.
func (fs forms) completed() forms {
	for kind := tree.Invalid + 1; int(kind) < tree.KindCount; kind++ {
		if _, ok := byHand[kind]; ok {
			continue
		}
		own := fs.of(kind)
		if len(own) == 0 {
			own = define(kind, snakeCase(kind.String()))
			fs = append(fs, own...)
		}
		fields := kind.Spec().Fields
		for i, field := range fields {
			if !field.Hint && !slices.ContainsFunc(own, func(f *form) bool { return f.stores(&field) }) {
				own.each(func(f *form) { f.add(defaultParts(&field), fields[i+1:]) })
			}
		}
	}
	return fs
}

func (fs forms) of(kind tree.Kind) (own forms) {
	for _, f := range fs {
		if f.kind == kind {
			own = append(own, f)
		}
	}
	return own
}

// defaultParts stores a field in a way that depends on no other field, so that
// adding one never moves the rest.
func defaultParts(field *tree.FieldSpec) []*part {
	name := snakeCase(field.Name)
	switch field.Class {
	case tree.ChildField:
		if field.Optional {
			return []*part{clause(name, field.Slot)}
		}
		return []*part{child(field.Slot)}
	case tree.ListField:
		return []*part{listClause(name)}
	case tree.FlagField:
		return []*part{flag(name, field.Attr)}
	case tree.EnumField:
		return enumParts(field)
	case tree.TextField:
		return atomIfRequired(field, text())
	case tree.IntField:
		return atomIfRequired(field, integer())
	case tree.IntsField, tree.ValueField:
	}
	return nil
}

// atomIfRequired leaves out an optional field: no older tree has its atom.
func atomIfRequired(field *tree.FieldSpec, atom *part) []*part {
	if field.Optional {
		return nil
	}
	return []*part{atom}
}

func enumParts(field *tree.FieldSpec) (parts []*part) {
	names := make([]string, len(field.Values))
	for value, constant := range field.Values {
		if names[value] = snakeCase(constant); field.Optional && value > 0 {
			parts = append(parts, marker(names[value], field.Attr, uint8(value)))
		}
	}
	if field.Optional {
		return parts
	}
	return []*part{choice(field.Attr, names...)}
}

// add puts the parts of a field after the other atoms, if they are atoms, and
// otherwise before any clause that stores a later field.
func (f *form) add(parts []*part, later []tree.FieldSpec) {
	for _, added := range parts {
		at := slices.IndexFunc(f.parts, func(p *part) bool {
			if added.isAtom() {
				return !p.isAtom()
			}
			return p.class >= ownPart && slices.ContainsFunc(later, func(field tree.FieldSpec) bool { return p.stores(&field) })
		})
		if at < 0 {
			at = len(f.parts)
		}
		f.parts = slices.Insert(slices.Clone(f.parts), at, added) // forms may share their parts
	}
}

func (f *form) stores(field *tree.FieldSpec) bool {
	return slices.ContainsFunc(f.parts, func(p *part) bool { return p.stores(field) }) ||
		slices.ContainsFunc(f.implies, func(s setting) bool { return s.attr == field.Attr })
}

func (p *part) stores(field *tree.FieldSpec) bool {
	switch field.Class {
	case tree.ChildField:
		return (p.class == childPart || p.class == ownPart || p.class == clausePart) && p.slot == field.Slot
	case tree.ListField:
		return p.isList()
	case tree.FlagField, tree.EnumField:
		return p.attr == field.Attr
	case tree.TextField:
		return p.class == symbolPart || p.class == stringPart || p.class == typeNamePart
	case tree.IntField:
		return p.class == intPart
	case tree.IntsField:
		return p.class == intsPart
	case tree.ValueField:
	}
	return false
}
