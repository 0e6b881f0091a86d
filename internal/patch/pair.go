package patch

import (
	"slices"

	"github.com/ionql/ionql/internal/tree"
)

// pairing says which old node each new one is a version of.
type pairing struct {
	twins   []int32 // by new place: an old place, or none
	claimed []bool  // by old place: it is some new node's twin
	same    []bool  // by new place: it is its twin, or a copy that is written alike
}

// pair finds twins by identity, then by location. A location only points at an
// old node: it may come from another text, and is never used to cut the source.
func (p *patcher) pair() {
	p.twins, p.claimed = make([]int32, len(p.after.Places)), make([]bool, len(p.before.Places))
	p.same = make([]bool, len(p.twins))
	byIdentity := make(map[*tree.Node]int32, len(p.before.Places))
	for i, place := range p.before.Places {
		byIdentity[place.Node] = int32(i)
	}
	for i, place := range p.after.Places {
		p.twins[i] = none
		if twin, ok := byIdentity[place.Node]; ok {
			p.claim(int32(i), twin)
		}
	}

	type key struct {
		span
		kind tree.Kind
	}
	byLocation := map[key]int32{}
	for i, place := range p.before.Places {
		if !p.claimed[i] {
			byLocation[key{p.source.spans[i], place.Node.Kind()}] = int32(i)
		}
	}
	// Inner nodes go first, since a wrapper inherits the location of what it wraps.
	for i := len(p.twins) - 1; i >= 0; i-- {
		if node := p.after.Places[i].Node; p.twins[i] == none && node.HasLocation() {
			if twin, ok := byLocation[key{p.source.spanOf(node), node.Kind()}]; ok && !p.claimed[twin] {
				p.claim(int32(i), twin)
			}
		}
		p.same[i] = p.isSame(int32(i))
	}
}

func (p *patcher) isSame(place int32) bool {
	twin := p.twins[place]
	if twin == none || p.before.Places[twin].Node == p.after.Places[place].Node {
		return twin != none
	}
	before, after := p.before.frame(twin), p.after.frame(place)
	return sameGaps(before, after) && slices.EqualFunc(before.children, after.children, func(old, child int32) bool {
		return p.twins[child] == old && p.same[child] && slices.Equal(p.before.Places[old].Comments, p.after.Places[child].Comments)
	})
}

func (p *patcher) claim(place, twin int32) {
	if p.before.Places[twin].Unbroken || !p.after.Places[place].Unbroken {
		p.twins[place], p.claimed[twin] = twin, true
	}
}

// adopt makes the old node whose seat a new one takes its twin, if both are free.
func (p *patcher) adopt(place, seat int32) {
	if seat != none && p.twins[place] == none && !p.claimed[seat] {
		p.claim(place, seat)
	}
}

// seats returns, for each new child, the index of the old child whose position
// it takes, or none. The indexes rise.
func (p *patcher) seats(before, after frame) []int {
	seats := p.ownSeats(before, after)
	fillSeats(seats, len(before.children), func(seat, i int) bool { return sameGap(before, seat, after, i) })
	fillSeats(seats, len(before.children), func(int, int) bool { return true })
	return seats
}

// ownSeats seats the children that stayed, or that stand where an old one did.
// Once children have changed places, only their positions count.
func (p *patcher) ownSeats(before, after frame) []int {
	seats := make([]int, len(after.children))
	last := none
	for i, child := range after.children {
		seats[i] = p.ownSeat(before, child)
		switch {
		case seats[i] == none:
		case seats[i] > last:
			last = seats[i]
		case seats[i] < last && len(before.children) == len(after.children):
			for i := range seats {
				seats[i] = i
			}
			return seats
		default:
			seats[i] = none
		}
	}
	return seats
}

func (p *patcher) ownSeat(before frame, child int32) int {
	at := p.source.spanOf(p.after.Places[child].Node)
	if twin := p.twins[child]; twin != none {
		at = p.source.spans[twin]
	}
	return p.source.childAt(before, at)
}

// fillSeats gives each child without a seat the next free one, if that suits it.
func fillSeats(seats []int, count int, suits func(seat, child int) bool) {
	taken := make([]bool, count)
	for _, seat := range seats {
		if seat != none {
			taken[seat] = true
		}
	}
	next := 0
	for i, seat := range seats {
		if seat == none && next < count && !taken[next] && suits(next, i) {
			seats[i] = next
		}
		if seats[i] != none {
			next = seats[i] + 1
		}
	}
}
