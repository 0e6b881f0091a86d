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
	case nodes <= 2 && links <= 4:
		b := new(block[[2]Node, [4]*Node])
		a.nodes, a.links = b.nodes[:], b.links[:]
	case nodes <= 3 && links <= 6:
		b := new(block[[3]Node, [6]*Node])
		a.nodes, a.links = b.nodes[:], b.links[:]
	case nodes <= 4 && links <= 8:
		b := new(block[[4]Node, [8]*Node])
		a.nodes, a.links = b.nodes[:], b.links[:]
	case nodes <= 5 && links <= 8:
		b := new(block[[5]Node, [8]*Node])
		a.nodes, a.links = b.nodes[:], b.links[:]
	case nodes <= 6 && links <= 16:
		b := new(block[[6]Node, [16]*Node])
		a.nodes, a.links = b.nodes[:], b.links[:]
	case nodes <= 7 && links <= 31:
		b := new(block[[7]Node, [31]*Node])
		a.nodes, a.links = b.nodes[:], b.links[:]
	case nodes <= 10 && links <= 31:
		b := new(block[[10]Node, [31]*Node])
		a.nodes, a.links = b.nodes[:], b.links[:]
	case nodes <= 13 && links <= 39:
		b := new(block[[13]Node, [39]*Node])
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

// Start returns a node that has no children yet, for a reader that follows the
// kind's [Spec] and ends with [Arena.Adopt]. Other code calls the generated
// constructors, such as [Arena.NewSelect]. Either way the node counts as sound:
// a caller that is not sure of that calls [Node.Seal].
func (a *Arena) Start(kind Kind) *Node {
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

// parent is shared by the generated constructors, whose code would otherwise
// crowd the processor's cache.
func (a *Arena) parent(kind Kind, slots int) (*Node, []*Node) {
	n, links := a.Start(kind), a.take(slots)
	n.children = links
	return n, links
}

// Empty returns a node whose children are all absent, to be set by their slots.
func (a *Arena) Empty(kind Kind) *Node {
	n := a.Start(kind)
	a.AddSlots(n)
	return n
}

// AddSlots gives a node fresh from [Arena.Start] a slot for each single child.
func (a *Arena) AddSlots(n *Node) {
	if spec := n.kind.Spec(); spec.before+spec.after > 0 {
		n.children = a.take(spec.before + spec.after)
	}
}

// Adopt gives a node fresh from [Arena.Start] a copy of all its children.
func (a *Arena) Adopt(n *Node, children []*Node) {
	n.children = a.take(len(children))
	fill(n.children, children)
}

// take returns empty slots.
func (a *Arena) take(count int) []*Node {
	if a.usedLinks+count > len(a.links) {
		a.links, a.usedLinks = make([]*Node, max(nextChunk(a.earlier+a.usedNodes), count)), 0
	}
	a.usedLinks += count
	return a.links[a.usedLinks-count:][:count:count]
}

// link fills a new slot. Most are left empty, and even writing nil costs a barrier.
func link(slot **Node, child *Node) {
	if child != nil {
		*slot = child
	}
}

func fill(slots, children []*Node) {
	for i, child := range children { //nolint:staticcheck // quicker than copy for the usual few
		slots[i] = child
	}
}

// nextChunk grows with the tree, so that allocations stay few and waste stays small.
func nextChunk(made int) int { return min(made/4+2, maxChunk) }
