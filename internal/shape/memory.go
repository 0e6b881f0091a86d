package shape

import (
	"sync"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/scope"
	"github.com/ionql/ionql/internal/scratch"
)

// Memory holds one [Model], with its names. A caller that keeps no part of a
// model saves most of its cost by borrowing one for [Config.Memory].
type Memory struct {
	names  scope.Memory
	model  Model
	walker walker

	rowsOf    scratch.Map[*scope.Source, *Value]
	sources   scratch.Map[ast.Node, *scope.Source]
	variables scratch.Map[variableKey, declared]
	steps     scratch.Map[stepKey, *Value]

	meanings    scratch.Slab[Meaning]
	outputs     scratch.Slab[Output]
	values      scratch.Slab[Value]
	places      scratch.Slab[Place]
	blocks      scratch.Slab[rows]
	columns     scratch.Slab[columns]
	fields      scratch.Slab[Field]
	valueLists  scratch.Slab[*Value]
	columnLists scratch.Slab[*columns]
	origins     scratch.Slab[Origin]
	visits      scratch.Slab[visit]
}

var memories = sync.Pool{New: func() any { return new(Memory) }}

// Borrow returns an empty Memory, for one model.
func Borrow() *Memory { return memories.Get().(*Memory) }

// Release gives a Memory back. Nothing of its model may be used after that, but
// for the nodes and the names of tables.
func (m *Memory) Release() {
	m.names.Reset()
	m.model, m.walker = Model{}, walker{}
	m.rowsOf.Reset()
	m.sources.Reset()
	m.variables.Reset()
	m.steps.Reset()
	m.meanings.Reset()
	m.outputs.Reset()
	m.values.Reset()
	m.places.Reset()
	m.blocks.Reset()
	m.columns.Reset()
	m.fields.Reset()
	m.valueLists.Reset()
	m.columnLists.Reset()
	m.origins.Reset()
	m.visits.Reset()
	memories.Put(m)
}
