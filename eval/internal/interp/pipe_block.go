package interp

import (
	"slices"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/eval/internal/fault"
	"github.com/ionql/ionql/eval/internal/value"
	"github.com/ionql/ionql/internal/scope"
	"github.com/ionql/ionql/ion"
)

// This file spells the operators of a pipe as the blocks that do the same to its table.

// stepBlock returns the block for an operator, which is made once.
func (m *machine) stepBlock(step ast.PipeStep) *ast.Select {
	if block, ok := m.stepQueries[step]; ok {
		return block.(*ast.Select)
	}
	block := ast.NewSelect(allColumns)
	switch n := step.(type) {
	case *ast.PipeSelect:
		block = ast.NewSelect(n.Projection()).WithDistinct(n.Distinct()).WithWindows(n.Windows().Slice()...)
	case *ast.PipeExtend:
		block = ast.NewSelect(n.Columns()).WithWindows(n.Windows().Slice()...)
	case *ast.PipeSet:
		var items []ast.SelectItem
		for b := range n.Columns().Values() {
			items = append(items, ast.NewColumn(b.Value()).WithAs(b.Name()))
		}
		block = ast.NewSelect(ast.NewSelectList(items...))
	case *ast.PipeWhere:
		block = block.WithQualify(n.Condition())
	case *ast.PipeOrderBy:
		block = block.WithOrderBy(n.OrderBy())
	case *ast.PipeAggregate:
		block = m.aggregateBlock(n)
	default:
	}
	block = ast.WithLocation(block.WithFrom(pipeInput), step.Span(), step.Anchor())
	m.stepQueries[step] = block
	m.outline(block).hasPlainKeys = true
	return block
}

var allColumns = ast.NewSelectList(ast.NewStar())

// pipeColumn is an item of AGGREGATE.
type pipeColumn struct {
	*ast.SortedColumn
	isSorted bool
}

func pipeColumns(list *ast.SelectList) (columns []pipeColumn) {
	if list == nil {
		return nil
	}
	for item := range list.Items().Values() {
		if sorted, ok := item.(*ast.SortedColumn); ok {
			columns = append(columns, pipeColumn{sorted, true})
		} else if column, ok := item.(*ast.Column); ok {
			columns = append(columns, pipeColumn{ast.NewSortedColumn(column), false})
		}
	}
	return columns
}

func (m *machine) aggregateBlock(n *ast.PipeAggregate) *ast.Select {
	var items []ast.SelectItem
	var order []*ast.SortKey
	add := func(c pipeColumn, isSorted bool) {
		if items = append(items, c.Column()); isSorted {
			key := ast.NewSortKey(ast.NewLit(ion.Int(int64(len(items))))).WithDescending(c.Descending()).WithNulls(c.Nulls())
			order = append(order, key)
		}
	}
	var keys []*ast.GroupKey
	for _, c := range pipeColumns(n.Keys()) {
		k := keyOf(c.Column().Value())
		if keys = append(keys, k); !m.standsForSets(k.Value()) {
			add(c, c.isSorted || n.SortKeys())
			continue
		}
		if c.isSorted || c.Column().As() != nil {
			m.fail(k, fault.InvalidQuery, "a set of keys takes no alias and no order")
		}
		m.setsOf(k, func(inner *ast.GroupKey) int {
			isOld := func(item ast.SelectItem) bool { return ast.Equal(item.(*ast.Column).Value(), inner.Value()) }
			if m.step(inner, len(items)); !slices.ContainsFunc(items, isOld) {
				add(pipeColumn{SortedColumn: ast.NewSortedColumn(ast.NewColumn(inner.Value()).WithAs(inner.As()))}, n.SortKeys())
			}
			return 0
		})
	}
	if n.Aggregates() != nil {
		sortable := pipeColumns(n.Aggregates())
		for item := range n.Aggregates().Items().Values() {
			if scope.Is[*ast.Column](item) || scope.Is[*ast.SortedColumn](item) {
				add(sortable[0], sortable[0].isSorted)
				sortable = sortable[1:]
			} else {
				items = append(items, item)
			}
		}
	}
	if len(items) == 0 {
		m.fail(n, fault.InvalidQuery, "AGGREGATE has no columns")
	}
	block := ast.NewSelect(ast.NewSelectList(items...)).WithGroupBy(ast.NewGroupBy(keys...))
	if order != nil {
		block = block.WithOrderBy(ast.NewOrderBy(order...))
	}
	return block
}

// stepSetOp returns the chain of set operations for an operator, which is made once.
func (m *machine) stepSetOp(n *ast.PipeSetOp) ast.Expr {
	if m.stepQueries[n] == nil {
		var chain ast.Expr = ast.WithLocation(ast.NewFromQuery(pipeInput), n.Span(), n.Anchor())
		for query := range n.Queries().Values() {
			op := ast.NewSetOp(n.Op(), chain, query).WithAll(n.All()).WithCorresponding(n.Corresponding()).WithMatch(n.Match()).WithBy(n.By())
			chain = ast.WithLocation(op, n.Span(), n.Anchor())
		}
		m.stepQueries[n] = chain
	}
	return m.stepQueries[n]
}

// throughBlock runs an operator that keeps the variables of its table.
func (m *machine) throughBlock(step ast.PipeStep, t *piped, e *env) *piped {
	block, start := m.stepBlock(step), e.nested()
	next := &piped{shapeOnly: t.shapeOnly, ordered: t.ordered, isValue: t.isValue, example: t.example}
	var change func(row []binding, columns value.Value) []binding
	switch n := step.(type) {
	case *ast.PipeExtend:
		for _, name := range m.outline(block).names {
			// The alias of a table hides such a column, but an offset is a column itself.
			if slices.ContainsFunc(t.example, func(b binding) bool { return b.role == position && value.Name{Text: name}.Matches(b.name) }) {
				m.fail(n, fault.NotEvaluated, "EXTEND is not evaluated with a column that has the name of the offset %q", name)
			}
		}
		change = func(row []binding, columns value.Value) []binding {
			return append(slices.Clip(row), m.nameless(columns, false))
		}
	case *ast.PipeSet:
		var names []*ast.Name
		for b := range n.Columns().Values() {
			names = append(names, b.Name())
		}
		m.checkTargets(t, names, true)
		change = func(row []binding, columns value.Value) []binding {
			fields := m.star(row)
			for i, f := range value.Fields(columns) {
				fields = m.withColumn(fields, names[i], f.Value)
			}
			return m.withColumns(row, names, fields)
		}
	case *ast.PipeOrderBy:
		next.ordered = true
	default:
	}
	if change != nil {
		next.example, next.isValue = change(t.example, m.blockShape(block, e)), false
	}
	if t.shapeOnly {
		return next
	}
	p := m.plan(block, start)
	for row := range m.clauses(p, m.inputRows(step, start), start) {
		bindings := slices.DeleteFunc(row.since(start), func(b binding) bool { return b.role == noName })
		if change != nil {
			columns := m.project(p, row, start)
			m.hold(step, value.Size(columns))
			bindings = change(bindings, columns)
		}
		next.rows = append(next.rows, bindings)
	}
	return next
}

// inputPadding returns the bindings of a pipe's table for an outer join's row without a partner.
func inputPadding(example []binding) []binding {
	bindings := slices.Clone(example)
	for i, b := range bindings {
		null := value.NullRow(b.value)
		if bindings[i].value = null; (b.role == element || b.role == ranged) && !b.isValue {
			bindings[i].value = null.Row
		}
	}
	return bindings
}
