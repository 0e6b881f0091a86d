package patch

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/internal/syntax/lexer"
	"github.com/ionql/ionql/internal/tree"
)

// commentPlan decides where each comment goes. One of the source stays where it
// is, unless the rewrite took it off its node or reordered that node. One of the
// new tree is written at its node, unless the source's copy of it has stayed.
type commentPlan struct {
	inSource []sourceComment
	inTree   map[int32][]treeComment // by new place
	// pending holds, in order, the places with comments that the source's text does
	// not supply. It is empty until the plan is pruned.
	pending []int32
}

type sourceComment struct {
	span
	text    string
	owner   int32 // an old place, or none
	matched bool  // the new tree has it
	removed bool  // the rewrite took it off its node, or away with it
	kept    bool  // the patched text has it
}

// treeComment is a comment of the new tree.
type treeComment struct {
	tree.Comment
	source int32 // its index among the source's comments, or none
}

func (p *patcher) planComments() *commentPlan {
	plan := &commentPlan{inSource: p.source.comments(), inTree: map[int32][]treeComment{}}
	all := plan.inSource
	byText := newQueues(len(all), func(i int32) string { return all[i].text })
	p.findOwners(plan, byText.clone())
	// The first comment with a text stands for that text.
	type owned struct{ owner, text int32 }
	byOwner := newQueues(len(all), func(i int32) owned { return owned{all[i].owner, byText.find(all[i].text)} })
	for i := range int32(len(p.after.Places)) {
		comments := p.after.comments(i)
		if len(comments) == 0 {
			continue
		}
		list := make([]treeComment, len(comments))
		for k, comment := range comments {
			list[k] = treeComment{comment, matchNext(plan, byOwner, owned{p.originals[i], byText.find(comment.Text)})}
		}
		plan.inTree[i] = list
	}
	// What is left may have moved to another node.
	for i := range p.after.Places {
		for k, c := range plan.inTree[int32(i)] {
			if c.source == none {
				plan.inTree[int32(i)][k].source = matchNext(plan, byText, c.Text)
			}
		}
	}
	p.findRemoved(plan)
	p.findCarried(plan)
	return plan
}

// matchNext takes the first unmatched comment from a queue, or returns none.
func matchNext[K comparable](plan *commentPlan, from queues[K], key K) int32 {
	for i := from.take(key); i != none; i = from.take(key) {
		if !plan.inSource[i].matched {
			plan.inSource[i].matched = true
			return i
		}
	}
	return none
}

func (s *source) comments() []sourceComment {
	var comments []sourceComment
	for next := lexer.New(s.Text, 0, s.Tables); ; {
		switch token := next.Next(); token.Kind {
		case syntax.EOF:
			return comments
		case syntax.Comment:
			comments = append(comments, sourceComment{span: span{int(token.Start), int(token.End)}, text: s.tokenText(token), owner: none})
		}
	}
}

// findOwners matches the comments of the original tree, in order, with those
// of the source that have the same text.
func (p *patcher) findOwners(plan *commentPlan, byText queues[string]) {
	type placed struct {
		at           int
		owner, index int32
	}
	all := make([]placed, 0, len(plan.inSource))
	for i := range int32(len(p.before.Places)) {
		for k, comment := range p.before.comments(i) {
			at := 2*p.source.spans[i].start + 1
			if comment.Trailing {
				at = 2 * p.source.spans[i].end
			}
			all = append(all, placed{at, i, int32(k)})
		}
	}
	slices.SortStableFunc(all, func(a, b placed) int { return cmp.Compare(a.at, b.at) })
	for _, comment := range all {
		if i := byText.take(p.before.comments(comment.owner)[comment.index].Text); i != none {
			plan.inSource[i].owner = comment.owner
		}
	}
}

// findRemoved marks the comments that a node still in its place no longer has.
// A rewrite that removes some and leaves none is taken to remove all.
func (p *patcher) findRemoved(plan *commentPlan) {
	if !slices.ContainsFunc(plan.inSource, func(c sourceComment) bool { return !c.matched }) {
		return
	}
	located := map[span]bool{}
	for _, comment := range plan.inSource {
		if !comment.matched && comment.owner != none {
			located[p.source.spans[comment.owner]] = false
		}
	}
	for i := range int32(len(p.after.Places)) {
		at := p.statedSpan(i)
		if _, wanted := located[at]; wanted {
			located[at] = true
		}
	}
	some := false
	for i, comment := range plan.inSource {
		plan.inSource[i].removed = !comment.matched && comment.owner != none && located[p.source.spans[comment.owner]]
		some = some || plan.inSource[i].removed
	}
	if some && len(plan.inTree) == 0 {
		for i := range plan.inSource {
			plan.inSource[i].removed = true
		}
	}
}

// findCarried takes out of the source the comments beside each node that has
// changed places with its siblings, so that they are written at that node.
func (p *patcher) findCarried(plan *commentPlan) {
	if len(plan.inTree) == 0 {
		return
	}
	// By new place: the old place of the nearest reordered node at or above it.
	carriers := slices.Repeat([]int32{none}, len(p.after.Places))
	for i := range int32(len(carriers)) {
		for child := i + 1; child < p.after.Places[i].Next; child = p.after.Places[child].Next {
			carriers[child] = carriers[i]
		}
		if p.markReordered(i, carriers); carriers[i] != none {
			plan.carry(i, p.source.outer(carriers[i]))
		}
	}
}

// carry takes out of the source those comments of a new node that lie outside a stretch.
func (plan *commentPlan) carry(place int32, stretch span) {
	for _, c := range plan.inTree[place] {
		if c.source != none && (plan.inSource[c.source].start < stretch.start || plan.inSource[c.source].end > stretch.end) {
			plan.inSource[c.source].removed = true
		}
	}
}

// markReordered notes the old place of each child of a new node that stands in another's position.
func (p *patcher) markReordered(place int32, carriers []int32) {
	original := p.originals[place]
	if original == none || p.same[place] || p.source.extents[original].reordered {
		return
	}
	before, after := p.before.parts(original), p.after.parts(place)
	for i, position := range p.matchBySpan(before, after) {
		if old := p.oldChildAt(before, after.children[i]); old != none && old != position {
			carriers[after.children[i]] = before.children[old]
		}
	}
}

// within returns the source's comments in a stretch.
func (plan *commentPlan) within(text span) []sourceComment {
	from := func(offset int) int {
		i, _ := slices.BinarySearchFunc(plan.inSource, offset, func(c sourceComment, offset int) int { return cmp.Compare(c.start, offset) })
		return i
	}
	return plan.inSource[from(text.start):from(text.end)]
}

func (c *sourceComment) endsLine() bool { return !strings.HasPrefix(c.text, "/*") }

// prune drops the new tree's comments whose copies in the source were kept, and
// reports whether any are left.
func (plan *commentPlan) prune() bool {
	for place, list := range plan.inTree {
		plan.inTree[place] = slices.DeleteFunc(list, func(c treeComment) bool { return c.source != none && plan.inSource[c.source].kept })
		if len(plan.inTree[place]) == 0 {
			delete(plan.inTree, place)
		}
	}
	plan.pending = slices.Sorted(maps.Keys(plan.inTree))
	return len(plan.pending) > 0
}

// toWrite returns the comments that must be written before, or after, the new
// nodes from first up to end, whose text is one piece. The outermost node's are outermost.
func (plan *commentPlan) toWrite(first, end int32, trailing bool) (list []treeComment) {
	from, _ := slices.BinarySearch(plan.pending, first)
	to, _ := slices.BinarySearch(plan.pending, end)
	places := slices.All(plan.pending[from:to])
	if trailing {
		places = slices.Backward(plan.pending[from:to])
	}
	for _, place := range places {
		for _, comment := range plan.inTree[place] {
			if comment.Trailing == trailing {
				list = append(list, comment)
			}
		}
	}
	return list
}
