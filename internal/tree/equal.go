package tree

import "slices"

// Equal reports whether two trees mean the same, whatever their metas and hints.
func Equal(a, b *Node) bool {
	if a.Sound() || b.Sound() {
		return equalSound(a, b)
	}
	// They may be of any height, and may share subtrees any number of times.
	type pair struct{ a, b *Node }
	pending, forks := []pair{{a, b}}, map[pair]bool{}
	postpone := func(a, b *Node) bool {
		if a.Sound() || b.Sound() {
			return equalSound(a, b)
		}
		pending = append(pending, pair{a, b})
		return true
	}
	for len(pending) > 0 {
		last := len(pending) - 1
		next := pending[last]
		if pending = pending[:last]; next.a == next.b || forks[next] {
			continue
		}
		if !EqualFunc(next.a, next.b, postpone) {
			return false
		}
		if len(pending) > last+1 {
			forks[next] = true
		}
	}
	return true
}

func equalSound(a, b *Node) bool { return a == b || EqualFunc(a, b, equalSound) }

// EqualFunc is like [Equal], with a function that compares each pair of children.
func EqualFunc(a, b *Node, equal func(a, b *Node) bool) bool {
	if !sameFields(a, b) {
		return a == b || sameStringOrKey(a, b)
	}
	for i, child := range a.children {
		switch other := b.children[i]; {
		case a.kind == Join && i == a.Index(JoinOn) && isAbsentOrTrue(child) && isAbsentOrTrue(other):
		case child == nil || other == nil:
			if child != other {
				return false
			}
		case !equal(child, other):
			return false
		}
	}
	return true
}

// sameFields reports whether two nodes agree in all but their children, metas
// and hints, and have as many children.
func sameFields(a, b *Node) bool {
	if a == nil || b == nil || a.kind != b.kind || len(a.children) != len(b.children) ||
		(a.attrs^b.attrs)&^a.kind.Spec().hints != 0 {
		return false
	}
	if a.kind == Lit {
		return a.Value().Equal(b.Value())
	}
	return a.Text() == b.Text() && slices.Equal(a.Ints(), b.Ints())
}

// sameStringOrKey covers the pairs of kinds that the stored form cannot tell apart.
func sameStringOrKey(a, b *Node) bool {
	if a.Kind() == b.Kind() {
		return false
	}
	for _, read := range []func(*Node) (string, bool){(*Node).StringValue, (*Node).ExactKey} {
		if text, ok := read(a); ok {
			other, ok := read(b)
			return ok && text == other
		}
	}
	return false
}

// StringValue returns the text of a [Word], or of a [Lit] that is a plain string.
func (n *Node) StringValue() (string, bool) {
	if n.Kind() == Word || n.Kind() == Lit && n.LiteralForm() == StringLiteral {
		return n.Text(), true
	}
	return "", false
}

// ExactKey returns the field that a path step selects by its exact name.
func (n *Node) ExactKey() (string, bool) {
	switch {
	case n.Kind() == FieldStep && n.Flag(FieldStepCaseSensitive):
		return n.text, true
	case n.Kind() == IndexStep && !n.Flag(IndexStepOrdinal) && !n.Flag(IndexStepSafe):
		return n.Child(IndexStepIndex).StringValue()
	}
	return "", false
}

func isAbsentOrTrue(n *Node) bool {
	return n == nil || n.kind == Lit && n.LiteralForm() == TrueLiteral
}
