package interp

import (
	"slices"
	"strings"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/eval/internal/fault"
	"github.com/ionql/ionql/eval/internal/value"
	"github.com/ionql/ionql/internal/scope"
)

func (m *machine) pipeStep(step ast.PipeStep, t *piped, e *env) *piped {
	switch n := step.(type) {
	case *ast.PipeSelect:
		next := m.pipedQuery(m.stepBlock(n), e, t.shapeOnly)
		next.ordered = t.ordered && !n.Distinct()
		return next
	case *ast.PipeAggregate:
		return m.pipedQuery(m.stepBlock(n), e, t.shapeOnly)
	case *ast.PipeSetOp:
		return m.pipedQuery(m.stepSetOp(n), e, t.shapeOnly)
	case *ast.PipeSource:
		return m.pipedSource(n.Source(), e, t.shapeOnly)
	case *ast.PipeExtend, *ast.PipeSet, *ast.PipeWhere, *ast.PipeOrderBy:
		return m.throughBlock(n, t, e)
	case *ast.PipeDrop:
		names := omittedNames(n.Omit())
		m.checkTargets(t, names, false)
		return t.mapped(false, func(row []binding) []binding { return m.withColumns(row, names, m.withoutColumns(m.star(row), names)) })
	case *ast.PipeRename:
		return m.pipeRename(n, t)
	case *ast.PipeAs:
		return t.mapped(t.isValue, func(row []binding) []binding {
			b := m.nameless(valueIn(t.row(m, row)))
			b.name = n.Name().Text()
			return []binding{b}
		})
	case *ast.PipeDistinct:
		seen := value.Set{Equality: m.rules.Grouping}
		t.rows = slices.DeleteFunc(t.rows, func(row []binding) bool { return !seen.Add(m.read(n, t.row(m, row))) })
		t.ordered = false
	case *ast.PipeLimit:
		if !t.shapeOnly {
			t.rows = slices.Collect(paged(m.page(n.Limit(), n.Offset(), e), slices.Values(t.rows)))
		}
	case *ast.PipeAssert:
		m.pipeAssert(n, e)
	default:
		m.fail(n, fault.NotEvaluated, "%s is not evaluated", ast.TypeName(n))
	}
	return t
}

// mapped changes the example and each row of a table.
func (t *piped) mapped(isValue bool, change func([]binding) []binding) *piped {
	next := &piped{example: change(t.example), ordered: t.ordered, isValue: isValue, shapeOnly: t.shapeOnly}
	for _, row := range t.rows {
		next.rows = append(next.rows, change(row))
	}
	return next
}

func (m *machine) checkTargets(t *piped, names []*ast.Name, mustBeOne bool) {
	if len(t.rows) == 0 || lacksColumns(t.example) {
		return
	}
	shape := m.star(t.example)
	for _, name := range names {
		m.checkColumn(name, name.Text(), shape, mustBeOne)
	}
}

// isTableAlias reports whether a binding names the rows of a table, and is no column itself.
func (b *binding) isTableAlias() bool {
	return b.role == ranged || b.role == element && b.name != "" && (!b.isValue || len(value.Fields(value.Padded(b.value))) > 0)
}

// withColumns returns a row with other columns. Its variables keep the old
// ones, unless they are themselves columns or have the name of one that changed.
func (m *machine) withColumns(row []binding, changed []*ast.Name, columns []value.Field) []binding {
	var next []binding
	for _, b := range row {
		if b.isTableAlias() && !slices.ContainsFunc(changed, func(name *ast.Name) bool { return value.Name{Text: name.Text()}.Matches(b.name) }) {
			b.role = ranged
			next = append(next, b)
		}
	}
	v := value.NewStruct(columns)
	m.step(pipeInput, len(columns))
	return append(next, m.nameless(v, false))
}

func (m *machine) pipeRename(n *ast.PipeRename, t *piped) *piped {
	var old []*ast.Name
	renamed := map[string]string{}
	for column := range n.Columns().Values() {
		id, ok := column.Value().(*ast.ID)
		if !ok || column.As() == nil || renamed[scope.Fold(id.Name())] != "" {
			m.fail(column, fault.InvalidQuery, "RENAME takes each column once, with its new name")
		}
		if slices.ContainsFunc(t.example, func(b binding) bool { return b.isTableAlias() && nameOfID(id).Matches(b.name) }) {
			m.fail(id, fault.InvalidQuery, "%q is the alias of a table, and RENAME takes only columns", id.Name())
		}
		old = append(old, ast.WithLocation(ast.NewName(id.Name()), id.Span(), id.Anchor()))
		renamed[scope.Fold(id.Name())] = column.As().Text()
	}
	m.checkTargets(t, old, true)
	return t.mapped(false, func(row []binding) []binding {
		columns := m.star(row)
		for i, f := range columns {
			if name, ok := renamed[scope.Fold(f.Name)]; ok {
				columns[i].Name = name
			}
		}
		return m.withColumns(row, old, columns)
	})
}

func (m *machine) pipeAssert(n *ast.PipeAssert, e *env) {
	for row := range m.inputRows(n, e.nested()) {
		if m.holds(n.Condition(), row) {
			continue
		}
		message := []string{"the assertion failed"}
		for expr := range n.Payload().Values() {
			message = append(message, value.ToIon(m.kept(expr, row)).String())
		}
		m.fail(n, fault.InvalidValue, "%s", strings.Join(message, ": "))
	}
}
