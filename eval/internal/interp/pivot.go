package interp

import (
	"slices"
	"strings"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/eval/internal/fault"
	"github.com/ionql/ionql/eval/internal/value"
	"github.com/ionql/ionql/internal/scope"
)

// tableOperator is a PIVOT or an UNPIVOT in FROM. It is scanned as a subquery is.
type tableOperator interface {
	ast.FromSource
	Source() ast.FromSource
	As() *ast.Name
}

// scanOf returns a source that is no join as a scan.
func scanOf(node ast.FromSource) *ast.Scan {
	if op, ok := node.(tableOperator); ok {
		query := ast.WithLocation(ast.NewFromQuery(op), op.Span(), op.Anchor())
		return ast.WithLocation(ast.NewScan(query).WithAs(op.As()), op.Span(), op.Anchor())
	}
	return node.(*ast.Scan)
}

// operand is the source of a table operator.
type operand struct {
	*source
	start, example *env
	columns        []value.Field // their shapes
}

func (m *machine) operandOf(op tableOperator, e *env) operand {
	o := operand{source: m.sourceOf(op.Source()), start: e.nested()}
	o.example = m.example(o.source, o.start)
	o.columns = m.star(o.example.since(o.start))
	return o
}

// sourceOf plans a source that is no part of a block, once.
func (m *machine) sourceOf(node ast.FromSource) *source {
	if m.sources[node] == nil {
		m.sources[node] = m.planSource(&plan{}, node, new(int))
	}
	return m.sources[node]
}

// operatorShape returns the shape of the rows of a table operator.
func (m *machine) operatorShape(op tableOperator, e *env) value.Value {
	o := m.operandOf(op, e)
	if pivot, ok := op.(*ast.PivotTable); ok {
		fields := m.withoutColumns(o.columns, m.columnsRead(o, pivot.Aggregates(), pivot.Key()))
		for i, name := range m.pivotNames(pivot, o.start) {
			aggregates := pivot.Aggregates().Items()
			fields = append(fields, value.Field{Name: name, Value: m.shape(aggregates.At(i%aggregates.Len()).(*ast.Column).Value(), o.example)})
		}
		return value.NewStruct(fields)
	}
	unpivot := op.(*ast.UnpivotTable)
	fields := m.withoutColumns(o.columns, m.unpivoted(unpivot, o))
	return m.unpivotRow(unpivot, unpivot.Groups().At(0), fields, func(expr ast.Expr) value.Value { return m.shape(expr, o.example) })
}

func (m *machine) operatorRows(op tableOperator, e *env) value.Value {
	defer m.release(m.held)
	if pivot, ok := op.(*ast.PivotTable); ok {
		return value.Bag(m.pivot(pivot, m.operandOf(op, e)))
	}
	return value.Bag(m.unpivot(op.(*ast.UnpivotTable), m.operandOf(op, e)))
}

// columnsRead returns the columns of an operand that some trees name.
func (m *machine) columnsRead(o operand, roots ...ast.Node) (names []*ast.Name) {
	variables := o.example.since(o.start)
	for _, root := range roots {
		m.inspect(root, func(node ast.Node) bool {
			if ast.IsQuery(node) {
				m.fail(node, fault.NotEvaluated, "a subquery is not evaluated in PIVOT or UNPIVOT")
			}
			id, steps := scope.Split(node)
			if id == nil || m.isLocal(id) {
				return true
			}
			name := id.Name()
			if m.refs[id] != nil && m.refs[id].Kind == scope.VariableRef && slices.ContainsFunc(variables, func(b binding) bool {
				return nameOfID(id).Matches(b.name) && len(value.Fields(b.value)) > 0 && (len(steps) > 0 || !b.declares(nameOfID(id), false))
			}) {
				field, ok := value.Name{}, false
				if len(steps) > 0 {
					field, ok = fieldName(steps[0])
				}
				if name = field.Text; !ok {
					m.fail(id, fault.NotEvaluated, "a whole row is not evaluated in PIVOT or UNPIVOT")
				}
			}
			names = append(names, ast.WithLocation(ast.NewName(name), node.Span(), node.Anchor()))
			for _, step := range steps {
				names = append(names, m.columnsRead(o, step)...)
			}
			return false
		})
	}
	return names
}

// pivotNames returns the names of the new columns: for each value, one for each aggregate.
func (m *machine) pivotNames(n *ast.PivotTable, e *env) (names []string) {
	for column := range n.Values().Values() {
		name := m.pivotName(column, e)
		for item := range n.Aggregates().Items().Values() {
			m.hold(n, value.BaseSize+len(name))
			switch as := item.(*ast.Column).As(); {
			case as != nil && column.As() == nil && name[0] == '_':
				names = append(names, as.Text()+name)
			case as != nil:
				names = append(names, as.Text()+"_"+name)
			case n.Aggregates().Items().Len() > 1:
				m.fail(item, fault.InvalidQuery, "each of several aggregates in PIVOT needs an alias")
			default:
				names = append(names, name)
			}
		}
	}
	return names
}

var pivotSpelling = strings.NewReplacer("_-", "minus_", "-", "_", ".", "_point_")

func (m *machine) pivotName(column *ast.Column, e *env) string {
	if column.As() != nil {
		return column.As().Text()
	}
	switch v := m.scalar(column.Value(), e); {
	case value.IsAbsent(v):
		return "NULL"
	case value.Is(v, value.Texts) && value.Text(v) != "":
		return value.Text(v)
	case value.Is(v, value.BoolKind|value.IntKind|value.DecimalKind|value.DateKind):
		text := value.Text(m.convert(column, v, m.typeOf(stringType)))
		if value.Is(v, value.BoolKind) {
			return strings.ToUpper(text)
		}
		return pivotSpelling.Replace("_" + text)
	}
	m.fail(column, fault.NotEvaluated, "PIVOT is not evaluated with such a value unless it has an alias")
	return ""
}

var stringType = ast.NewNamedType("string")

func (m *machine) pivot(n *ast.PivotTable, o operand) []value.Value {
	names, isKnown := m.pivotNames(n, o.start), len(o.columns) > 0
	keys := namesOf(m.withoutColumns(o.columns, m.columnsRead(o, n.Aggregates(), n.Key())))
	if len(countNames(keys)) != len(keys) {
		m.fail(n, fault.NotEvaluated, "PIVOT is not evaluated over columns that share a name")
	}
	var values []value.Value
	for column := range n.Values().Values() {
		values = append(values, m.kept(column.Value(), o.start))
	}
	var aggregates []*callee
	for item := range n.Aggregates().Items().Values() {
		call := item.(*ast.Column).Value()
		if !m.isAggregate(call) || m.callee(call).name == groupingFunction {
			m.fail(call, fault.InvalidQuery, "PIVOT takes calls of aggregates")
		}
		aggregates = append(aggregates, m.callee(call))
	}
	groups := groupIndex{machine: m, at: n, aggregates: slices.Repeat(aggregates, len(values))}
	for row := range m.from(o.source, o.start) {
		g := groups.find(0, valuesOf(value.Fields(picked(value.NewStruct(m.star(row.since(o.start))), keys))))
		key := m.scalar(n.Key(), row)
		for i, v := range values {
			if m.notDistinct(n.Key(), key, v) {
				for _, f := range g.folds[i*len(aggregates):][:len(aggregates)] {
					m.addToFold(f, row, o.start)
				}
			}
		}
	}
	if len(keys) == 0 && len(groups.all) == 0 {
		if !isKnown {
			m.fail(n, fault.NotEvaluated, "PIVOT is not evaluated over a table without rows, whose columns are not known")
		}
		groups.find(0, nil)
	}
	var rows []value.Value
	for _, g := range groups.all {
		for _, f := range g.folds {
			g.keys = append(g.keys, m.finishFold(f, o.start))
		}
		rows = append(rows, positional(named(g.keys, slices.Concat(keys, names))))
	}
	return rows
}

// unpivoted returns the columns that an UNPIVOT turns into rows.
func (m *machine) unpivoted(n *ast.UnpivotTable, o operand) (names []*ast.Name) {
	for group := range n.Groups().Values() {
		if group.Columns().Len() != n.Values().Items().Len() {
			m.fail(group, fault.InvalidQuery, "UNPIVOT has %d columns here, and names %d", group.Columns().Len(), n.Values().Items().Len())
		}
		for column := range group.Columns().Values() {
			if call, ok := column.(*ast.Call); ok {
				m.fail(call, fault.InvalidQuery, "%s is a function, and UNPIVOT takes columns", call.Name())
			}
			own, read := m.nameOf(nil, column, func() int { return 0 }), m.columnsRead(o, column)
			if len(read) != 1 || read[0].Text() != own {
				m.fail(column, fault.NotEvaluated, "UNPIVOT is not evaluated with what is no column")
			}
			names = append(names, read[0])
		}
	}
	return names
}

func (m *machine) unpivotRow(n *ast.UnpivotTable, group *ast.UnpivotGroup, rest []value.Field, valueOf func(ast.Expr) value.Value) value.Value {
	fields := slices.Clone(rest)
	var labels []string
	for i, column := range group.Columns().All() {
		fields = append(fields, value.Field{Name: n.Values().Items().At(i).Text(), Value: valueOf(column)})
		labels = append(labels, m.nameOf(nil, column, func() int { return 0 }))
	}
	var label value.Value = value.String(strings.Join(labels, "_"))
	if group.Label() != nil {
		label = valueOf(group.Label())
	}
	return value.NewStruct(append(fields, value.Field{Name: n.Key().Text(), Value: label}))
}

func (m *machine) unpivot(n *ast.UnpivotTable, o operand) (rows []value.Value) {
	turned := m.unpivoted(n, o)
	isChecked := lacksColumns(o.example.since(o.start))
	for row := range m.from(o.source, o.start) {
		for i := 0; i < len(turned) && !isChecked; i++ {
			m.checkColumn(turned[i], turned[i].Text(), o.columns, true)
		}
		isChecked = true
		rest := m.withoutColumns(m.star(row.since(o.start)), turned)
		for group := range n.Groups().Values() {
			result := m.read(n, m.unpivotRow(n, group, rest, func(expr ast.Expr) value.Value { return m.scalar(expr, row) }))
			values := value.Fields(result)[len(rest):][:group.Columns().Len()]
			if n.IncludeNulls() || slices.ContainsFunc(values, func(f value.Field) bool { return !value.IsAbsent(f.Value) }) {
				m.hold(n, value.Size(result))
				rows = append(rows, result)
			}
		}
	}
	return rows
}
