package interp

import (
	"iter"
	"slices"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/eval/internal/fault"
	"github.com/ionql/ionql/eval/internal/value"
	"github.com/ionql/ionql/internal/scope"
)

// rows are the bindings that pass from one clause to the next.
type rows = iter.Seq[*env]

// source is a FROM source with the names of its variables: a scan, a join
// of two sources, or the table that comes to an operator of a pipe.
type source struct {
	isUnnamed   bool // a scan has no variable
	scan        *ast.Scan
	name        string
	join        *ast.Join
	left, right *source
	input       *ast.PipeInput

	seesPast *bool // see [joiner.seesPastLeft]; nil until it is asked

	shaped *value.Collection // the table whose elements have the shape
	shape  value.Value
}

// planSource also adds the variables of a source to a plan.
func (m *machine) planSource(p *plan, node ast.FromSource, scans *int) *source {
	if join, ok := node.(*ast.Join); ok {
		return &source{join: join, left: m.planSource(p, join.Left(), scans), right: m.planSource(p, join.Right(), scans)}
	}
	if input, ok := node.(*ast.PipeInput); ok {
		return &source{input: input}
	}
	scan := scanOf(node)
	*scans++
	s := &source{scan: scan, name: m.nameOf(scan.As(), scan.Value(), func() int { return *scans })}
	s.isUnnamed = !m.naming.NamesRows && scan.As() == nil
	for _, b := range s.bindings(nil, nil, nil) {
		if !b.isUnnamed {
			p.variables = append(p.variables, b.name)
		}
	}
	return s
}

// isValue reports whether a scan is over an array, where SQL tells that from a table.
func (s *source) isValue() bool {
	_, isName := s.scan.Value().(*ast.ID)
	return s.scan.Unnest() || !isName && !ast.IsQuery(s.scan.Value())
}

// hasValues reports whether any scan of a source is over an array.
func (s *source) hasValues() bool {
	if s.join == nil {
		return s.scan != nil && s.isValue()
	}
	return s.right.hasValues() || s.left.hasValues()
}

func (s *source) node() ast.FromSource {
	if s.scan != nil {
		return s.scan
	}
	return s.join
}

// bindings returns the variables of a scan, for one element.
func (s *source) bindings(v, at, by value.Value) []binding {
	v, isValue := valueIn(v)
	bindings := []binding{{role: element, name: s.name, value: v, isValue: isValue || s.isValue(), isUnnamed: s.isUnnamed}}
	if name := s.scan.At(); name != nil {
		bindings = append(bindings, binding{role: position, name: name.Text(), value: at})
	}
	if name := s.scan.By(); name != nil {
		bindings = append(bindings, binding{role: position, name: name.Text(), value: by})
	}
	return bindings
}

// from yields the rows of a source, each of which extends e.
func (m *machine) from(s *source, e *env) rows {
	if s.join != nil {
		return m.join(s, e)
	}
	if s.input != nil {
		return m.inputRows(s.input, e)
	}
	return m.scan(s, m.scanned(s.scan, e), e)
}

// scanned evaluates what a scan ranges over.
func (m *machine) scanned(scan *ast.Scan, e *env) value.Value {
	if scan.Unnest() {
		return m.scalar(scan.Value(), e)
	}
	id, steps := scope.Split(scan.Value())
	switch ref := m.refs[id]; {
	case ref == nil || ref.Kind != scope.TableRef || scan.Unpivot():
	case m.rules.WildcardsKeepRows:
		return m.records(m.eval(id, e), steps, e)
	case m.naming.TablesHaveOnePart && len(steps) > 0:
		return m.indexed(ref, e)
	}
	return m.eval(scan.Value(), e)
}

func (m *machine) scan(s *source, over value.Value, e *env) rows {
	return func(yield func(*env) bool) {
		var shape func() value.Value
		if m.hasColumns() {
			shape = once(func() value.Value { return m.elementShape(s, e) })
		}
		emit := func(v, at value.Value) bool {
			m.step(s.scan, 1)
			bindings := s.bindings(v, at, value.Missing{}) // values in memory have no identity for BY
			bindings[0].cost, bindings[0].shape = cost(s.scan.Value(), v)-value.BaseSize, shape
			row := e.withAll(bindings)
			m.reserve(s.scan, row.total)
			return yield(row)
		}
		if s.scan.Unpivot() {
			for _, f := range m.fields(s.scan, over) {
				if !emit(f.Value, value.String(f.Name)) {
					return
				}
			}
			return
		}
		items := m.withColumnNames(s.scan, m.elements(s.scan, over), e)
		counted := value.Is(over, value.ListKind|value.SexpKind) || m.rules.AbsentIsEmpty
		if !counted && s.scan.At() != nil {
			m.mismatch(s.scan.At(), "AT needs a list: the elements of %s have no positions", over.Kind())
		}
		var null value.Value // a NULL among structs has their fields
		for i, item := range items {
			if v, isValue := valueIn(item); m.hasColumns() && value.Is(v, value.NullKind) {
				if null == nil {
					shape, _ := valueIn(m.commonElement(s, over, e))
					null = value.NullRow(shape)
				}
				if item = null; isValue {
					item = asValueRow(null)
				}
			}
			var at value.Value = value.Missing{}
			if counted {
				at = value.Int(i + m.rules.FirstPosition)
			}
			if !emit(item, at) {
				return
			}
		}
	}
}

// commonElement returns the shape of the items of a collection, or else the one that the scan's text gives them.
func (m *machine) commonElement(s *source, over value.Value, e *env) value.Value {
	if shape := itemOf(m.shapeOfValue(s.scan, over)); hasStructs(shape) {
		return shape
	}
	return m.elementShape(s, e)
}

// withColumnNames gives the rows of a scan any names that it lists. The fields
// of stored rows have no order, so only a query's columns and a list's items are named.
func (m *machine) withColumnNames(scan *ast.Scan, rows []value.Value, e *env) []value.Value {
	if scan.Columns() == nil {
		return rows
	}
	rows = slices.Clone(rows)
	columns := m.columnsOf(scan.Value())
	if columns == nil && m.hasColumns() && m.selectList(scan.Value()) != nil {
		columns = m.starColumns(scan.Value(), rows, e)
	}
	for i, row := range rows {
		if columns == nil && !value.Is(row, value.ListKind) {
			m.fail(scan.Columns(), fault.NotEvaluated, "a list of columns is not evaluated for rows whose columns have no known order")
		}
		rows[i] = m.read(scan, m.withFirstNames(scan, row, columns))
	}
	return rows
}

func (m *machine) withFirstNames(scan *ast.Scan, row value.Value, columns []string) value.Value {
	values, names := byPosition(row, columns), namesIn(scan.Columns())
	if len(names) > len(values) {
		m.fail(scan.Columns(), fault.InvalidQuery, "a row has %d columns where %d are named", len(values), len(names))
	}
	for i := len(names); i < len(values); i++ {
		if names = append(names, m.numbered(i+1)); i < len(columns) {
			names[i] = columns[i]
		}
	}
	return named(values, names)
}

// collect holds all rows, each of which extends a start.
func (m *machine) collect(at ast.Node, all rows, start *env) []*env {
	var kept []*env
	for row := range all {
		m.hold(at, value.BaseSize+row.total-start.total)
		kept = append(kept, row)
	}
	return kept
}
