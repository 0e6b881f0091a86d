// Package shape works out the columns of each source and query of a statement,
// and what their values are made of. Package scope says which names are
// variables; this one says whose column each of the others is.
//
// One walk gives every expression a [Value]. Values share their parts, so a
// chain of queries costs no more than its text.
package shape

import (
	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/scope"
)

// Config says how to analyse a statement.
type Config struct {
	Rules  scope.Rules
	Schema Schema
	Follow *Followed // if set, a column whose name is about to change
	Memory *Memory   // if set, an empty one that holds the model
}

// Model is what is known of the columns of one statement.
type Model struct {
	Root  ast.Node
	Names *scope.Result
	// Outputs are the columns of its result, or those that it writes.
	Outputs []Output
	// Stars holds the columns that each *, with any modifiers, stands for.
	Stars map[ast.Node][]Field
	// Unread holds the queries of EXISTS, whose columns do not matter.
	Unread map[ast.Node]bool
	// Coerced holds the subqueries that become scalars if they list their columns, but not with a star.
	Coerced map[ast.Node]bool
	// Renamed holds each a of |> RENAME a AS b, which takes no qualifier.
	Renamed map[*ast.ID]bool
	// Absent lists the names that were looked for in rows that are known to lack them.
	Absent []Absence
	Trail
	// GaveUp says that it is past [maxNames] or [maxCopies], or that one node
	// stands in two places. Nothing else in the model then holds.
	GaveUp bool

	memory   *Memory
	meanings []Meaning // of each of Names.Refs
	tracer
}

// Output is a column of a result, or one that is written.
type Output struct {
	Field
	Table scope.Name // that it is written to, or nil
}

// Absence is a name that no column has.
type Absence struct {
	Node  ast.Node
	Name  scope.Part
	Among []Field // the nearest columns
}

// maxNames bounds the names of a statement, each of which takes about a kilobyte.
const maxNames = 500_000

// These bound the work that is not in proportion to the text: so much, and
// a little more for each name.
const (
	maxCopies = 1_000_000
	maxVisits = 20_000_000
	perName   = 8
)

// Analyze resolves the names of a valid tree, and returns its model. It fails as [scope.Resolve] does.
func Analyze(root ast.Node, config Config) (*Model, error) {
	if config.Memory == nil {
		config.Memory = new(Memory)
	}
	root, names, err := scope.ResolveOwn(root, config.Scopes())
	if err != nil {
		return nil, err
	}
	return Of(root, names, config), nil
}

// Scopes returns how [Analyze] resolves names. The Config must have a Memory.
func (c Config) Scopes() scope.Config {
	scopes := scope.Config{Rules: c.Rules, Memory: &c.Memory.names}
	if c.Follow != nil || len(c.Schema.Tables) > 0 {
		c.Memory.walker.Config = c
		scopes.Table = c.Memory.walker.tableParts
	}
	return scopes
}

// Of is like [Analyze], for a tree whose names have been resolved.
func Of(root ast.Node, names *scope.Result, config Config) *Model {
	if config.Memory == nil {
		config.Memory = new(Memory)
	}
	memory := config.Memory
	m, w := &memory.model, &memory.walker
	m.Root, m.Names, m.memory = root, names, memory
	if m.GaveUp = len(names.Refs) > maxNames; m.GaveUp {
		return m
	}
	m.meanings, m.visitsLeft = memory.meanings.Make(len(names.Refs)), maxVisits+perName*len(names.Refs)
	w.Model, w.Config, w.copies = m, config, maxCopies+perName*len(names.Refs)
	for i, ref := range names.Refs {
		m.meanings[i].Ref = ref
	}
	for _, source := range names.Sources {
		if first := memory.sources.At(source.Node); *first == nil {
			*first = source
		}
	}
	if m.GaveUp = names.SharesIDs(); !m.GaveUp {
		w.root(root)
	}
	for i := range m.meanings {
		if meaning := &m.meanings[i]; meaning.value == nil && config.Follow != nil {
			m.Shown = append(m.Shown, meaning.Ref.ID) // the walk has no rule for its place
		}
	}
	return m
}

// Meaning returns what an ID of the tree means, or nil for another.
func (m *Model) Meaning(id *ast.ID) *Meaning {
	if i := m.Names.Index(id); i >= 0 && m.meanings != nil {
		return &m.meanings[i]
	}
	return nil
}

// Columns returns the names that the rows of a source are known to have, and whether
// they have no others. Engines differ on the name of an item that has none.
func (m *Model) Columns(source *scope.Source) (names []scope.Part, isAll bool) {
	row := m.memory.rowsOf.Get(source)
	if row == nil || m.GaveUp {
		return nil, false
	}
	isAll = true
	for _, f := range row.fields() {
		if f.IsRest || f.isNumbered || f.Name.Text == "" {
			isAll = false
		} else {
			names = append(names, f.Name)
		}
	}
	return names, isAll
}

// walker goes through a tree in the order of evaluation.
type walker struct {
	*Model
	Config
	copies  int             // how many more columns it may copy or search
	tables  map[string]bool // the folded first names of the statement's sure tables, once asked for
	pending []*Value        // a stack of the values of the children of open nodes
	rows    *rows           // the innermost in scope
	written map[string]int  // the place of each written column among the outputs
}

// spend counts work that the text does not pay for, and reports whether it may go on.
func (w *walker) spend(columns int) bool {
	w.copies -= columns
	w.GaveUp = w.GaveUp || w.copies < 0
	return !w.GaveUp
}

// note enters a key in a map that may be nil.
func note[K comparable, V any](m *map[K]V, key K, value V) {
	if *m == nil {
		*m = map[K]V{}
	}
	(*m)[key] = value
}

func isAbsent(node ast.Node) bool { return ast.TypeName(node) == "" }
