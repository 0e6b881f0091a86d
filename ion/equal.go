package ion

import (
	"cmp"
	"hash/maphash"
	"math/bits"
	"slices"
)

// Equal reports whether v and w are the same in Ion's data model. Types,
// annotations, precision, offsets and the sign of zero all count; the order of a
// struct's fields does not, and NaN equals NaN.
func (v Value) Equal(w Value) bool {
	if !equalHeads(&v, &w) {
		return false
	}
	if v.Len() == 0 {
		return true
	}
	pending := append(make([][2]*extra, 0, 16), [2]*extra{v.extra, w.extra})
	for len(pending) > 0 {
		a, b := pending[len(pending)-1][0], pending[len(pending)-1][1]
		pending = pending[:len(pending)-1]
		if a == b {
			continue
		}
		partners := pairFields(a, b)
		for i := range a.children {
			j := i
			if partners != nil {
				j = partners[i]
			}
			x, y := &a.children[i], &b.children[j]
			if !equalHeads(x, y) || a.names != nil && !a.names[i].Equal(b.names[j]) {
				return false
			}
			if x.Len() > 0 {
				pending = append(pending, [2]*extra{x.extra, y.extra})
			}
		}
	}
	return true
}

// equalHeads compares everything but the children themselves.
func equalHeads(v, w *Value) bool {
	if v.kind != w.kind || v.bits != w.bits || v.exponent != w.exponent || v.text != w.text {
		return false
	}
	a, b := v.parts(), w.parts()
	return a == b || len(a.children) == len(b.children) &&
		SymbolToken{unknown: a.unknown}.Equal(SymbolToken{unknown: b.unknown}) &&
		slices.EqualFunc(a.annotations, b.annotations, SymbolToken.Equal)
}

// pairFields returns, for each field of a, the index of the only field of b that
// it need be compared with, or nil if that is the field in the same place.
// Pairing by hash keeps repeated names from costing quadratic time or worse.
func pairFields(a, b *extra) []int {
	inOrder := true
	for i := 0; inOrder && i < len(a.names); i++ {
		inOrder = a.names[i].Equal(b.names[i]) && equalHeads(&a.children[i], &b.children[i])
	}
	if inOrder {
		return nil
	}
	left, right := a.fieldsByHash(), b.fieldsByHash()
	partners := make([]int, len(left))
	for rank, field := range left {
		partners[field.index] = right[rank].index
	}
	return partners
}

type hashedField struct {
	hash  uint64
	index int
}

func (e *extra) fieldsByHash() []hashedField {
	fields := make([]hashedField, len(e.names))
	for i := range fields {
		fields[i] = hashedField{e.hashField(i), i}
	}
	slices.SortFunc(fields, func(a, b hashedField) int { return cmp.Compare(a.hash, b.hash) })
	return fields
}

// The hash is keyed afresh in each process, so input cannot aim at a collision.
var (
	hashSeed = maphash.MakeSeed()
	hashKeys = [2]uint64{maphash.String(hashSeed, "left"), maphash.String(hashSeed, "right")}
)

func mix(a, b uint64) uint64 {
	high, low := bits.Mul64(a^hashKeys[0], b^hashKeys[1])
	return high ^ low
}

// hashChildren is computed once, when a container is made, so that hashing a
// value never descends.
func (e *extra) hashChildren() (hash uint64) {
	for i := range e.children {
		if e.names != nil {
			hash += e.hashField(i) // a sum ignores order
		} else {
			hash = mix(hash, hashValue(&e.children[i]))
		}
	}
	return hash
}

func (e *extra) hashField(i int) uint64 {
	return mix(hashToken(e.names[i]), hashValue(&e.children[i]))
}

func hashValue(v *Value) uint64 {
	head := uint64(uint32(v.exponent))<<32 | uint64(v.typ)<<2
	if v.present {
		head |= 2
	}
	if v.negative {
		head |= 1
	}
	parts := v.parts()
	hash := mix(mix(head, v.bits), hashToken(SymbolToken{v.text, parts.unknown}))
	for _, annotation := range parts.annotations {
		hash = mix(hash, hashToken(annotation))
	}
	return hash
}

func hashToken(t SymbolToken) uint64 {
	switch {
	case t.unknown != nil:
		return mix(maphash.String(hashSeed, t.unknown.table.name), uint64(t.unknown.position))
	case t.text == "":
		return 0
	}
	return maphash.String(hashSeed, t.text)
}
