package tree

// Kinds is a set of kinds. It is a struct, not an array, so that it travels in registers.
type Kinds struct{ low, high uint64 }

// This stops compiling when the kinds outgrow the set.
const _ = uint(128 - KindCount)

// With returns the set with one more kind.
func (s Kinds) With(kind Kind) Kinds {
	return Kinds{s.low | 1<<kind, s.high | 1<<(kind-64)}
}

// Union returns the kinds of both sets.
func (s Kinds) Union(other Kinds) Kinds { return Kinds{s.low | other.low, s.high | other.high} }

// Has reports whether the set holds the kind.
func (s Kinds) Has(kind Kind) bool {
	word := s.low
	if kind >= 64 {
		word = s.high
	}
	return word>>(kind&63)&1 != 0
}
