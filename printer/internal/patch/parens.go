package patch

import "github.com/ionql/ionql/internal/tree"

// parens is which parentheses a node gets.
type parens uint8

const (
	noParens parens = iota
	oldParens
	newParens
)

// parens keeps the source's parentheses where they are allowed, and adds a pair
// where one is needed.
func (p *patcher) parens(place int32, at position) parens {
	current, original := &p.after.Places[place], p.originals[place]
	needed := noParens
	if current.Parens == Required {
		needed = newParens
	}
	if original == none || p.source.Caution >= DropOwnParens {
		return needed
	}
	old, pairs := &p.before.Places[original], p.source.extents[original].pairs
	unmoved := at.sameGaps && old.Parens == current.Parens && old.Node.Kind() == current.Node.Kind()
	switch {
	case pairs == 0 && unmoved && at.sameSides && p.same[place]:
		return noParens
	case pairs == 0:
		return needed
	case unmoved && (p.same[place] || current.Parens != Never):
		return oldParens
	case current.Parens == Never, current.Parens == Optional && old.Parens == Required && at.place == none:
		return noParens
	case pairs > 1 && current.Parens == Required && current.Node.IsQuery():
		// After IN, a second pair would make a list.
		return newParens
	}
	return oldParens
}

// opening writes the parentheses before a node's span.
func (p *patcher) opening(place int32, parens parens) {
	p.out.startsValue = !p.after.Places[place].Node.Kind().In(tree.PathStepSum)
	if parens == newParens {
		p.out.put("(")
	}
	if original := p.originals[place]; original != none {
		p.parenText(span{p.source.outer(original).start, p.source.spans[original].start}, parens)
	}
}

// closing writes the parentheses after a node's span.
func (p *patcher) closing(place int32, parens parens) {
	if original := p.originals[place]; original != none {
		p.parenText(span{p.source.spans[original].end, p.source.outer(original).end}, parens)
	}
	if parens == newParens {
		p.out.put(")")
	}
	if kind := p.after.Places[place].Node.Kind(); (kind == tree.Is || kind == tree.Cast) && parens == noParens {
		p.out.endsType = true
	}
}

// parenText writes one side of the source's parentheses, or only the comments there.
func (p *patcher) parenText(text span, parens parens) {
	if parens == oldParens {
		p.out.copy(text)
	} else {
		p.out.copyComments(text)
	}
}

// findForbiddenParens reports, by new place, whether a node holds an expression
// whose parentheses are an error where it has moved to, as those of (a).b are in
// the name of a table.
func (p *patcher) findForbiddenParens() []bool {
	places := p.after.Places
	holds := make([]bool, len(places))
	nearest := int32(len(places)) // the first later place whose parentheses must go
	for i := int32(len(places)) - 1; i >= 0; i-- {
		holds[i] = nearest < places[i].Next
		old := p.originals[i]
		if old != none && p.source.extents[old].pairs > 0 && p.before.Places[old].Parens != Never && places[i].Parens == Never &&
			places[i].Node.Kind().In(tree.ExprSum) {
			nearest = i
		}
	}
	return holds
}
