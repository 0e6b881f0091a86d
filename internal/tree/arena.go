package tree

// maxChunk bounds what an arena wastes at the end of a large tree.
const maxChunk = 1024

// Arena hands out the nodes of one tree from a few allocations. A node keeps
// its arena's memory alive, so an arena never serves a second tree.
type Arena struct {
	// Counting, where reslicing would do, spares the collector a write barrier for each node.
	nodes                []Node
	links                []*Node
	usedNodes, usedLinks int
	earlier              int // nodes in the chunks before this one
	extra                *extra
}

// block is the nodes and the child slots of a small tree, as one allocation.
type block[Nodes, Links any] struct {
	nodes Nodes
	links Links
}

// Reserve makes room for an estimate of a new tree's nodes and child slots.
// The sizes of the blocks fill the size classes of Go's allocator.
func (a *Arena) Reserve(nodes, links int) {
	switch {
	case nodes <= 2 && links <= 2:
		b := new(block[[2]Node, [2]*Node])
		a.nodes, a.links = b.nodes[:], b.links[:]
	case nodes <= 3 && links <= 4:
		b := new(block[[3]Node, [4]*Node])
		a.nodes, a.links = b.nodes[:], b.links[:]
	case nodes <= 4 && links <= 4:
		b := new(block[[4]Node, [4]*Node])
		a.nodes, a.links = b.nodes[:], b.links[:]
	case nodes <= 5 && links <= 8:
		b := new(block[[5]Node, [8]*Node])
		a.nodes, a.links = b.nodes[:], b.links[:]
	case nodes <= 7 && links <= 8:
		b := new(block[[7]Node, [8]*Node])
		a.nodes, a.links = b.nodes[:], b.links[:]
	default:
		a.nodes, a.links = make([]Node, min(nodes, maxChunk)), make([]*Node, min(links, maxChunk))
	}
}

// Reset lets go of the arena's tree, ready for another.
func (a *Arena) Reset() {
	// Field by field, this is cheaper for the collector than one assignment.
	a.nodes, a.links, a.extra = nil, nil, nil
	a.usedNodes, a.usedLinks, a.earlier = 0, 0, 0
}

// Count returns how many nodes the arena has made.
func (a *Arena) Count() int { return a.earlier + a.usedNodes }

// New returns a node with a copy of the given children. It counts as sound: a
// caller that is not sure of that calls [Node.Seal].
func (a *Arena) New(kind Kind, children ...*Node) *Node {
	n := a.Leaf(kind)
	a.Adopt(n, children...)
	return n
}

// Leaf returns a node without children.
func (a *Arena) Leaf(kind Kind) *Node {
	if a.usedNodes == len(a.nodes) {
		a.earlier += a.usedNodes
		a.nodes, a.usedNodes = make([]Node, nextChunk(a.earlier)), 0
	}
	n := &a.nodes[a.usedNodes]
	a.usedNodes++
	n.kind, n.flags = kind, sound
	if a.extra != nil {
		n.extra = a.extra
	}
	return n
}

// Adopt gives a node fresh from [Arena.Leaf] a copy of the given children.
func (a *Arena) Adopt(n *Node, children ...*Node) {
	end := a.usedLinks + len(children)
	if end > len(a.links) {
		a.links, a.usedLinks, end = make([]*Node, max(nextChunk(a.Count()), len(children))), 0, len(children)
	}
	links := a.links[a.usedLinks:end:end]
	a.usedLinks, n.children = end, links
	for i, child := range children[:len(links)] {
		if child != nil {
			links[i] = child
		}
	}
}

// nextChunk grows with the tree, so that allocations stay few and waste stays small.
func nextChunk(made int) int { return min(made/4+2, maxChunk) }
