package interp

import (
	"slices"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/eval/internal/value"
)

// role is why a name is bound.
type role uint8

const (
	noName    role = iota // the start of a query, or a frame
	element               // a FROM variable, whose fields are columns
	position              // an AT or BY variable
	merged                // a column of USING or NATURAL
	groupKey              // a key of GROUP BY, or the variable of GROUP AS
	regrouped             // a FROM variable after GROUP BY, as the list of its values
	defined               // by LET or a quantifier
	table                 // by WITH
	ranged                // a variable of a pipe, whose fields are columns no more
)

type binding struct {
	role  role
	name  string
	value value.Value
	cost  int                // the bytes that keeping it takes
	lazy  func() value.Value // stands for the value of a table
	shape func() value.Value // of a table, or of an element that has its source's columns even where it lacks them
	frame *frame
	input *piped // the table that comes to an operator of a pipe

	isUnnamed bool // an element has no variable, though a star may show its name
	isValue   bool // an element is one column itself, as with UNNEST, not a row of a table
	joined    int  // for a merged column, how many bindings its join has, before the merged ones
}

// env is an immutable list of bindings, the latest first. A row is an env that
// extends the one at which its query started.
type env struct {
	binding
	parent *env
	tables *env // the latest table before it
	depth  int  // of its query among those around it
	length int  // the number of its bindings
	total  int  // the cost of all its bindings
}

func (e *env) with(b binding) *env {
	return &env{b, e, e.latestTable(), e.depth, e.length + 1, e.total + value.BaseSize + b.cost}
}

func (e *env) latestTable() *env {
	if e.role == table {
		return e
	}
	return e.tables
}

func (e *env) withAll(bindings []binding) *env {
	for _, b := range bindings {
		e = e.with(b)
	}
	return e
}

// nested starts the bindings of a query.
func (e *env) nested() *env {
	inner := e.with(binding{})
	inner.depth++
	return inner
}

// isGrouped reports whether the innermost row is a group.
func (e *env) isGrouped() bool {
	for ; e != nil && e.role != element; e = e.parent {
		if e.frame != nil && !e.frame.ofWindows {
			return true
		}
	}
	return false
}

// since returns the bindings that were added to a start, the earliest first.
func (e *env) since(start *env) []binding {
	var bindings []binding
	for ; e != start; e = e.parent {
		bindings = append(bindings, e.binding)
	}
	slices.Reverse(bindings)
	return bindings
}

// define binds a name to the value of an expression.
func (m *machine) define(e *env, b *ast.Binding) *env {
	v := m.datum(b.Value(), e)
	e = e.with(binding{role: defined, name: b.Name().Text(), value: v, cost: cost(b.Value(), v)})
	m.reserve(b, e.total)
	return e
}

func (m *machine) let(e *env, let *ast.Let) *env {
	if let != nil {
		for b := range let.Bindings().Values() {
			e = m.define(e, b)
		}
	}
	return e
}
