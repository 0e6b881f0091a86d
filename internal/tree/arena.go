package tree

// maxChunk bounds what an arena wastes at the end of a large tree.
const maxChunk = 1024

// Arena hands out the nodes of one tree from a few allocations. A node keeps
// its arena's memory alive, so an arena never serves a second tree.
type Arena struct {
	nodes     []Node
	links     []*Node
	nodeChunk int
	linkChunk int
	count     int
	extra     *extra
}

// Reserve sets the size of the next allocations, from an estimate of the
// tree's nodes and child slots.
func (a *Arena) Reserve(nodes, links int) {
	a.nodeChunk, a.linkChunk = min(nodes, maxChunk), min(links, maxChunk)
}

// Count returns how many nodes the arena has made.
func (a *Arena) Count() int { return a.count }

// New returns a node with a copy of the given children. It counts as sound: a
// caller that is not sure of that calls [Node.Seal].
func (a *Arena) New(kind Kind, children ...*Node) *Node {
	n := a.Leaf(kind)
	if len(children) > len(a.links) {
		a.links = make([]*Node, max(a.linkChunk, len(children)))
		a.linkChunk = nextChunk(a.count)
	}
	n.children, a.links = a.links[:len(children):len(children)], a.links[len(children):]
	for i, child := range children { //nolint:staticcheck // faster than copy for the usual two or three
		n.children[i] = child
	}
	return n
}

// Leaf returns a node of a kind that has no child fields.
func (a *Arena) Leaf(kind Kind) *Node {
	if len(a.nodes) == 0 {
		a.nodes = make([]Node, max(a.nodeChunk, 1))
		a.nodeChunk = nextChunk(a.count)
	}
	n := &a.nodes[0]
	a.nodes = a.nodes[1:]
	a.count++
	n.kind, n.flags = kind, sound
	if a.extra != nil {
		n.extra = a.extra
	}
	return n
}

// nextChunk grows with the tree, so that allocations stay few and waste stays small.
func nextChunk(made int) int { return min(made/2+4, maxChunk) }
