package interp

import (
	"slices"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/eval/internal/fault"
	"github.com/ionql/ionql/eval/internal/value"
	"github.com/ionql/ionql/internal/scope"
)

// piped is the table between two operators of a pipe. Its rows are bindings,
// as those of a FROM clause are, so that they keep their variables.
type piped struct {
	rows     [][]binding
	example  []binding
	ordered  bool
	isValue  bool // it is a value table, and each row is one binding
	isListed bool // the pipe's text lists all of its columns

	earlier   map[string]bool // the folded names of the columns and variables of the pipe's tables so far
	shapeOnly bool            // only the example is wanted, and no row is made
}

// pipeInput stands for the table that comes to an operator, in the blocks that are made for it.
var pipeInput = ast.NewPipeInput()

func (e *env) withInput(t *piped) *env { return e.with(binding{input: t}) }

func (m *machine) inputOf(at ast.Node, e *env) *piped {
	for ; e != nil; e = e.parent {
		if m.step(at, 1); e.input != nil {
			return e.input
		}
	}
	m.fail(at, fault.InvalidQuery, "there is no pipe to take a table from")
	return nil
}

func (m *machine) inputRows(at ast.Node, e *env) rows {
	return func(yield func(*env) bool) {
		for _, row := range m.inputOf(at, e).rows {
			if m.step(at, len(row)); !yield(e.withAll(row)) {
				return
			}
		}
	}
}

// pipeResult evaluates a Pipe or a FromQuery, or works out its shape.
func (m *machine) pipeResult(query ast.Expr, e *env, shapeOnly bool) value.Value {
	if from, ok := query.(*ast.FromQuery); ok {
		if op, ok := from.From().(tableOperator); ok && shapeOnly {
			return listOf(m.operatorShape(op, e))
		} else if ok {
			return m.operatorRows(op, e)
		}
	}
	defer m.release(m.held)
	t := m.pipedFrom(query, e, shapeOnly)
	if shapeOnly {
		return listOf(m.bounded(query, t.row(m, t.example)))
	}
	results := make([]value.Value, len(t.rows))
	for i, row := range t.rows {
		results[i] = t.row(m, row)
		m.hold(query, value.Size(results[i]))
	}
	return m.result(results, t.ordered)
}

// row returns the columns of one of a table's rows.
func (t *piped) row(m *machine, row []binding) value.Value {
	if t.isValue {
		return asValueRow(row[0].value)
	}
	return value.NewStruct(m.star(row))
}

// pipedFrom returns the table of a query, with its variables if it has any.
func (m *machine) pipedFrom(query ast.Expr, e *env, shapeOnly bool) *piped {
	switch n := query.(type) {
	case *ast.FromQuery:
		if scope.Is[*ast.PipeInput](n.From()) {
			t := *m.inputOf(n, e)
			return &t
		}
		return m.pipedSource(n.From(), e, shapeOnly)
	case *ast.Pipe:
		held := m.held
		t := m.pipedFrom(n.Query(), e, shapeOnly)
		earlier := map[string]bool{}
		kept := 0 // what the tables of |> WITH take
		for step := range n.Steps().Values() {
			if with, ok := step.(*ast.PipeWith); ok {
				before := m.held
				e = m.pipeTables(with, e, shapeOnly)
				kept += m.held - before
				continue
			}
			m.noteNames(step, t, earlier)
			isListed := listsColumns(step, t)
			t = m.pipeStep(step, t, e.withInput(t))
			t.isListed = isListed
			m.release(held + kept)
			m.holdRows(step, t)
		}
		return t
	default:
		return m.pipedQuery(query, e, shapeOnly)
	}
}

// listsColumns reports whether an operator's result has no columns but those that the pipe's text names.
func listsColumns(step ast.PipeStep, input *piped) bool {
	switch n := step.(type) {
	case *ast.PipeSelect:
		list, ok := n.Projection().(*ast.SelectList)
		return ok && !scope.HasStar(list)
	case *ast.PipeAggregate:
		return n.Aggregates() == nil || !isSpread(n.Aggregates())
	case *ast.PipeExtend:
		return input.isListed && !scope.HasStar(n.Columns())
	case *ast.PipeSource, *ast.PipeSetOp:
		return false
	default:
		return input.isListed
	}
}

func (m *machine) noteNames(at ast.Node, t *piped, earlier map[string]bool) {
	t.earlier = earlier
	for _, b := range t.example {
		m.step(at, 1+len(value.Fields(b.value)))
		earlier[scope.Fold(b.name)] = true
	}
	for _, f := range m.star(t.example) {
		earlier[scope.Fold(f.Name)] = true
	}
}

// checkEnded refuses a name that a row lacks because an operator of a pipe has removed it, or has not listed it.
func (m *machine) checkEnded(id *ast.ID, e *env) {
	for depth := e.depth; e != nil && m.rules.RowsAreStructs; e = e.parent {
		m.step(id, 1)
		if t := e.input; t != nil {
			if t.earlier[scope.Fold(id.Name())] && !slices.ContainsFunc(t.example, func(b binding) bool { return b.declares(nameOfID(id), false) }) {
				m.fail(id, fault.UndefinedName, "an earlier operator of the pipe has removed %q", id.Name())
			}
			if t.isListed && e.depth == depth-1 {
				m.fail(id, fault.UndefinedName, "the table of the pipe has no column %q", id.Name())
			}
			return
		}
	}
}

func (m *machine) holdRows(at ast.Node, t *piped) {
	for _, row := range t.rows {
		for _, b := range row {
			m.step(at, 1)
			m.hold(at, value.BaseSize+b.cost)
		}
	}
}

func (m *machine) pipeTables(n *ast.PipeWith, e *env, shapeOnly bool) *env {
	if shapeOnly {
		return m.tableShapes(n, e)
	}
	return m.tables(n, e)
}

func (m *machine) pipedSource(from ast.FromSource, e *env, shapeOnly bool) *piped {
	s, start := m.sourceOf(from), e.nested()
	t := &piped{example: m.example(s, start).since(start), shapeOnly: shapeOnly}
	if !shapeOnly {
		for _, row := range m.collect(from, m.from(s, start), start) {
			t.rows = append(t.rows, row.since(start))
		}
	}
	return t
}

// pipedQuery returns the result of a query as a table without variables.
func (m *machine) pipedQuery(query ast.Expr, e *env, shapeOnly bool) *piped {
	t := &piped{shapeOnly: shapeOnly}
	shape, isValue := valueIn(itemOf(m.shape(query, e)))
	t.isValue = isValue
	t.example = []binding{m.nameless(shape, isValue)}
	if !shapeOnly {
		result := m.eval(query, e)
		m.hold(query, value.Size(result))
		t.ordered = value.Is(result, value.ListKind)
		shapeOfRows := func() value.Value { return shape }
		for _, row := range m.elements(query, result) {
			v, isValue := valueIn(row)
			if value.IsAbsent(v) {
				v = value.NullRow(shape)
			}
			b := m.nameless(v, isValue)
			b.shape = shapeOfRows
			t.rows = append(t.rows, []binding{b})
		}
	}
	return t
}

// nameless binds columns, or a value, that no variable stands for.
func (m *machine) nameless(v value.Value, isValue bool) binding {
	b := binding{role: element, value: v, isValue: isValue, cost: value.Size(v)}
	if isValue {
		b.name = m.numbered(1)
	}
	return b
}
