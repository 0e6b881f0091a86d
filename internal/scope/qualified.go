package scope

import "slices"

// maxNameParts is the most parts of a table's name: a server, a catalog, a schema and its own.
const maxNameParts = 4

// addQualified lets a source without an alias be found by its dotted name.
func (r *resolver) addQualified(source *Source) {
	root := source.Root
	if !r.Rules.QualifiesInFull || source.Element.Alias != nil || root == nil || root.Kind != TableRef || len(root.Steps) == 0 {
		return
	}
	name, rest := nameAlong(root.ID, root.Steps)
	if len(rest) > 0 {
		return
	}
	for parts := 2; parts <= min(len(name), maxNameParts); parts++ {
		if r.qualified == nil {
			r.qualified = map[string][]*Variable{}
		}
		key := Fold(name[len(name)-parts:].String())
		r.qualified[key] = append(r.qualified[key], source.Element)
	}
}

// findQualified returns the source whose dotted name starts a path, as in
// sales.orders.id, or else the variable that was found for the first part.
func (r *resolver) findQualified(ref *Ref, found *Variable) *Variable {
	if r.qualified == nil || len(ref.Steps) == 0 || found != nil && r.Rules.RowsAreValues {
		return found
	}
	name, longest := ref.Name(), len(ref.Steps)
	if ref.isSpread() {
		longest++
	}
	for parts := min(len(name), longest, maxNameParts); parts >= 2; parts-- {
		key := Fold(name[:parts].String())
		sources := r.qualified[key]
		for len(sources) > 0 && !r.stack.holds(sources[len(sources)-1]) {
			sources = sources[:len(sources)-1]
		}
		if r.qualified[key] = sources; len(sources) == 0 {
			continue
		}
		v := sources[len(sources)-1]
		if own := v.Value.Name(); len(own) >= parts && slices.EqualFunc(own[len(own)-parts:], name[:parts], Part.Matches) {
			ref.Qualifier, ref.doubtful, ref.Rival = parts-1, false, found
			ref.Shortens = r.stack.find(name[parts-1], false) == v && !v.Clashes
			v.QualifiedUses++
			return v
		}
	}
	return found
}
