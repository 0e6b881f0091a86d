package service

import (
	"slices"

	"github.com/ionql/ionql/ast"
)

// maxBranches bounds the work of spreading a condition. It is well over the
// most that the service reads by key, so any more are either refused or a scan.
const maxBranches = 128

// branch is one alternative of a condition: tests that all hold.
type branch struct {
	partition, sort test
	spoiler         test     // a test of a key, beyond those, that no read by key has
	withPath        test     // a key is compared with a path
	filter          ast.Expr // the first test of no key
	alternative     ast.Expr // the smallest side of an OR that holds it
}

// reach is how much of a table a [branch] reads.
type reach uint8

const (
	byKey      reach = iota
	likelyScan       // it fixes the partition key, but has a spoiler
	surelyScan
)

func (b *branch) reach() reach {
	switch {
	case b.partition.node == nil:
		return surelyScan
	case b.spoiler.node != nil:
		return likelyScan
	}
	return byKey
}

// shape is all of a branch that its reach depends on, also when more is added to it.
func (b *branch) shape() [3]bool {
	return [...]bool{b.partition.node != nil, b.sort.node != nil, b.spoiler.node != nil}
}

func (b branch) and(other branch) branch {
	keep := func(own *test, added test) {
		if own.node == nil {
			*own = added
		}
	}
	keepOne := func(own *test, added test) {
		if own.node != nil && added.node != nil && !own.repeats(added) {
			keep(&b.spoiler, added)
		}
		keep(own, added)
	}
	keep(&b.spoiler, other.spoiler)
	keepOne(&b.partition, other.partition)
	keepOne(&b.sort, other.sort)
	keep(&b.withPath, other.withPath)
	if b.filter == nil {
		b.filter = other.filter
	}
	if b.alternative == nil {
		b.alternative = other.alternative
	}
	return b
}

// branchList holds the first [maxBranches] branches, and of the rest one of each shape.
type branchList struct {
	all   []branch
	extra map[[3]bool]bool
}

func (l *branchList) add(b branch) {
	if len(l.all) >= maxBranches {
		if l.extra[b.shape()] {
			return
		}
		if l.extra == nil {
			l.extra = map[[3]bool]bool{}
		}
		l.extra[b.shape()] = true
	}
	l.all = append(l.all, b)
}

// spread returns the branches of a condition, which may be nil: each IN of a key is
// split, and each OR that has a key on either side.
func spread(where ast.Expr, keys Keys) []branch {
	if where == nil {
		return []branch{{}}
	}
	list, _ := spreader{keys}.spread(where)
	return list.all
}

type spreader struct{ Keys }

func (s spreader) spread(e ast.Expr) (list branchList, hasKey bool) {
	n := asConnective(e)
	if n == nil {
		return s.leaf(e)
	}
	left, leftHasKey := s.spread(n.Left())
	right, rightHasKey := s.spread(n.Right())
	switch {
	case !leftHasKey && !rightHasKey:
		return branchList{all: []branch{{filter: e}}}, false
	case n.Op() == ast.Or:
		left.standFor(n.Left())
		right.standFor(n.Right())
		for _, b := range right.all {
			left.add(b)
		}
		return left, true
	}
	for _, a := range left.all {
		for _, b := range right.all {
			list.add(a.and(b))
		}
	}
	return list, true
}

// standFor notes the side of an OR that the branches come from.
func (l *branchList) standFor(side ast.Expr) {
	for i := range l.all {
		if l.all[i].alternative == nil {
			l.all[i].alternative = side
		}
	}
}

func (s spreader) leaf(e ast.Expr) (list branchList, hasKey bool) {
	if t := comparedEquality(e); t.node != nil && t.attribute == s.Partition[0].Name {
		return branchList{all: []branch{{partition: t, filter: e}}}, true
	}
	for _, t := range testsOf(e, s.has) {
		switch isPartition := t.attribute == s.Partition[0].Name; {
		case slices.ContainsFunc(t.operands(), func(e ast.Expr) bool { _, ok := pathOf(e); return ok }):
			list.add(branch{withPath: t})
		case !t.hasValues() || isPartition && t.relation != equals:
			list.add(branch{spoiler: t})
		case isPartition:
			list.add(branch{partition: t})
		default:
			list.add(branch{sort: t})
		}
	}
	if list.all != nil {
		return list, true
	}
	if key, ok := s.keyIn(e); ok {
		return branchList{all: []branch{{spoiler: test{node: e, attribute: key}}}}, true
	}
	return branchList{all: []branch{{filter: e}}}, false
}

// keyIn returns a key that an expression reads.
func (s spreader) keyIn(node ast.Node) (string, bool) {
	switch n := node.(type) {
	case *ast.ID:
		return n.Name(), s.has(n.Name())
	case *ast.Path:
		return s.keyIn(n.Root())
	default:
		for child := range ast.Children(node) {
			if key, ok := s.keyIn(child); ok {
				return key, true
			}
		}
		return "", false
	}
}

// widest returns the first of the branches that read the most.
func widest(branches []branch) *branch {
	most := &branches[0]
	for i := range branches {
		if branches[i].reach() > most.reach() {
			most = &branches[i]
		}
	}
	return most
}
