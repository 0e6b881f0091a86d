package scope

import (
	"sync"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/scratch"
)

// Memory holds one [Result] at a time. A caller that keeps no part of a result
// saves most of its cost by borrowing one for [Config.Memory].
type Memory struct {
	resolver      resolver
	positions     scratch.Map[*ast.ID, int32] // see [Result.Index]
	refs          scratch.Slab[Ref]
	variables     scratch.Slab[Variable]
	blocks        scratch.Slab[Block]
	sources       scratch.Slab[Source]
	steps         scratch.Slab[ast.PathStep]
	refLists      scratch.Slab[*Ref]
	variableLists scratch.Slab[*Variable]
	sourceLists   scratch.Slab[*Source]
	nodeLists     scratch.Slab[ast.Node]
}

var memories = sync.Pool{New: func() any { return new(Memory) }}

// Borrow returns an empty Memory.
func Borrow() *Memory { return memories.Get().(*Memory) }

// Release gives a Memory back. Nothing of its result may be used after that, but for the nodes.
func (m *Memory) Release() {
	m.Reset()
	memories.Put(m)
}

// Reset ends the result that a Memory holds, and lets go of its tree.
func (m *Memory) Reset() {
	m.resolver = resolver{}
	m.positions.Reset()
	m.refs.Reset()
	m.variables.Reset()
	m.blocks.Reset()
	m.sources.Reset()
	m.steps.Reset()
	m.refLists.Reset()
	m.variableLists.Reset()
	m.sourceLists.Reset()
	m.nodeLists.Reset()
}
