package patch

import (
	"cmp"

	"github.com/ionql/ionql/internal/syntax/layout"
	"github.com/ionql/ionql/internal/tree"
)

// Apply returns the source with the text of one tree changed to that of
// another. If the first was not parsed from that source, it returns a node
// that shows so instead.
func Apply(src Source, before, after *Outline) (patched string, notFound *tree.Node) {
	src.LineEnd = cmp.Or(src.LineEnd, layout.FirstLineEnd(src.Text))
	p := patcher{before: before, after: after, source: source{Source: src, outline: before}}
	if notFound := p.source.locate(); notFound != nil {
		return "", notFound
	}
	p.pair()
	p.holdsForbiddenParens = p.findForbiddenParens()
	p.plan = p.planComments()
	p.write()
	// Only now is it known which comments have lost their place in the source.
	if p.plan.prune() {
		p.write()
	}
	return string(p.out.text), nil
}

// patcher holds the state of one call of Apply.
type patcher struct {
	before, after *Outline
	source        source
	pairing
	holdsForbiddenParens []bool // by new place

	plan *commentPlan
	out  writer
}

func (p *patcher) write() {
	p.out = writer{source: &p.source, plan: p.plan, text: make([]byte, 0, len(p.source.Text)+64)}
	root := p.source.outer(0)
	p.out.copy(span{0, root.start})
	p.node(0, position{place: 0, sameGaps: true, sameSides: true})
	p.out.copy(span{root.end, len(p.source.Text)})
}

// position is where in the source a new node stands: in place of an old one.
type position struct {
	place     int32 // of the old node, or none
	sameGaps  bool  // their parents differ only in their children
	sameSides bool  // the same operators stand around them
}

// node writes a new node with its parentheses and comments.
func (p *patcher) node(place int32, at position) {
	p.linkIfFree(place, at.place)
	original := p.originals[place]
	if original == none || original != at.place {
		at = position{place: none}
	}
	parens, reusable := p.parens(place, at), p.isReusable(place, at)
	untouched, end := reusable && p.isUntouched(place, at), place+1
	if untouched { // no node within it gets a turn to write its comments
		end = p.after.Places[place].Next
	}
	p.out.comments(p.plan.toWrite(place, end, false))
	p.opening(place, parens)
	if untouched {
		p.out.copy(p.source.spans[original])
	} else {
		p.merge(place, reusable).write(at)
	}
	p.closing(place, parens)
	p.out.comments(p.plan.toWrite(place, end, true))
}

// isUntouched reports whether the source's text for a node, with all within it, can stay.
func (p *patcher) isUntouched(place int32, at position) bool {
	original := p.originals[place]
	if !p.same[place] || p.holdsForbiddenParens[place] || p.source.Caution >= Respell {
		return false
	}
	old, current := &p.before.Places[original], &p.after.Places[place]
	if p.source.extents[original].omitsParens && !at.sameSides ||
		!sameTokens(p.before.run(old.First, old.End), p.after.run(current.First, current.End)) {
		return false
	}
	return !sharesWordsWithParent(old.Node) ||
		!p.source.extents[original].reordered && !p.source.wordsDiffer(p.before.parts(original))
}
