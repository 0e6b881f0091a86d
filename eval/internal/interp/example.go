package interp

import (
	"slices"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/eval/internal/fault"
	"github.com/ionql/ionql/eval/internal/value"
	"github.com/ionql/ionql/internal/scope"
)

// example returns a row of a source, if there is one, in which each variable is bound to its shape.
func (m *machine) example(s *source, start *env) *env {
	switch {
	case s == nil:
		return start
	case s.input != nil:
		return start.withAll(m.inputOf(s.input, start).example)
	case s.scan != nil:
		return start.withAll(s.bindings(m.elementShape(s, start), value.Null{}, value.Null{}))
	}
	left := m.example(s.left, start)
	pair := m.example(s.right, left)
	names := usingNames(s.join)
	if s.join.Natural() {
		names = commonNames([]value.Value{m.columnsIn(left.since(start))}, []value.Value{m.columnsIn(pair.since(left))})
	}
	row := pair
	for _, name := range names {
		row = row.with(binding{role: merged, name: name.Text, value: value.Null{}, joined: pair.length - start.length})
	}
	return row
}

// elementShape returns the shape of the values that a scan ranges over.
func (m *machine) elementShape(s *source, e *env) value.Value {
	shape := m.scannedShape(s, e)
	if names := s.scan.Columns(); names != nil {
		return m.attempt(func() value.Value { return m.withFirstNames(s.scan, shape, namesOf(value.Fields(shape))) })
	}
	return shape
}

func (m *machine) scannedShape(s *source, e *env) value.Value {
	id, isName := s.scan.Value().(*ast.ID)
	switch {
	case s.scan.Unpivot():
		return value.Null{}
	case s.scan.Unnest():
		return itemOf(m.datumShape(s.scan.Value(), e))
	case !isName:
		return itemOf(m.shape(s.scan.Value(), e))
	}
	for t := e.latestTable(); t != nil && !id.Local(); t = t.tables {
		if m.step(id, 1); nameOfID(id).Matches(t.name) {
			return itemOf(t.shape())
		}
	}
	over := m.attempt(func() value.Value { return m.scanned(s.scan, e) })
	if table, ok := over.(*value.Collection); ok && table != s.shaped {
		s.shaped, s.shape = table, itemOf(m.shapeOfValue(id, table))
	} else if !ok {
		return value.Null{}
	}
	return s.shape
}

// tableShapes binds the tables of a WITH to their shapes.
func (m *machine) tableShapes(n withClause, outer *env) *env {
	all := outer.nested()
	for b := range n.Bindings().Values() {
		shape := m.tableShape(b, all)
		all = all.with(binding{role: table, name: b.Name().Text(), lazy: shape, shape: shape})
	}
	return all
}

// tableShape returns the function that works out the shape of a WITH table, once.
func (m *machine) tableShape(b *ast.Binding, e *env) func() value.Value {
	return once(func() value.Value {
		shape := m.shape(b.Value(), e)
		if b.Columns() != nil {
			names := namesIn(b.Columns())
			values := valuesOf(value.Fields(itemOf(shape)))
			if len(values) != len(names) {
				values = slices.Repeat([]value.Value{value.Null{}}, len(names))
			}
			shape = listOf(named(values, names))
		}
		return shape
	})
}

// once returns a function that keeps the first shape that another gives.
func once(shapeOf func() value.Value) func() value.Value {
	var shape value.Value
	return func() value.Value {
		if shape == nil {
			shape = shapeOf()
		}
		return shape
	}
}

// declares reports whether a binding of an example gives a name its meaning.
func (b *binding) declares(name value.Name, isQualifier bool) bool {
	if isQualifier || b.role != element {
		return b.role != table && b.role != noName && name.Matches(b.name)
	}
	search := value.Search{Name: name}
	search.OfferFields(b.value)
	return search.Count > 0
}

// columnsIn returns the columns of a row's FROM variables, as a struct.
func (m *machine) columnsIn(bindings []binding) value.Value {
	if m.hasColumns() {
		return value.NewStruct(m.star(bindings))
	}
	var fields []value.Field
	for _, b := range bindings {
		if b.role == element {
			fields = append(fields, value.Fields(value.Padded(b.value))...)
		}
	}
	return value.NewStruct(fields)
}

// padding returns the variables of a source for an outer join's row without a
// partner, given a row of what stands before the source.
func (m *machine) padding(s *source, before *env) []binding {
	if s.input != nil {
		return inputPadding(m.inputOf(s.input, before).example)
	}
	var scans []*source
	for pending := []*source{s}; len(pending) > 0; {
		next := pending[len(pending)-1]
		if pending = pending[:len(pending)-1]; next.scan != nil {
			scans = append(scans, next)
		} else {
			pending = append(pending, next.right, next.left)
		}
	}
	bindings := m.example(s, before).since(before)
	for i, b := range bindings {
		bindings[i].value = m.rules.Padding
		if b.role != element {
			continue
		}
		if m.rules.PadsWithMissing {
			bindings[i].shape = func() value.Value { return b.value }
			continue
		}
		scan, null := scans[0].scan, value.NullRow(b.value)
		scans, bindings[i].value = scans[1:], null
		isTable := m.hasColumns() && !b.isValue
		if isTable || (!b.isValue || !m.hasColumns()) && m.columnsOf(scan.Value()) != nil && m.rules.SQLQueries && !scan.Unpivot() && !scan.Unnest() {
			bindings[i].value = null.Row
		}
	}
	return bindings
}

// arranged returns a row with the given columns, of which it may lack some or
// have them in another order.
func (m *machine) arranged(at ast.Node, row value.Value, columns []string) value.Value {
	if slices.Equal(namesOf(value.Fields(row)), columns) {
		return row
	}
	m.step(at, len(columns))
	own, wanted := map[string]value.Value{}, map[string]bool{}
	for _, f := range value.Fields(row) {
		own[scope.Fold(f.Name)] = f.Value
	}
	values, used := make([]value.Value, len(columns)), 0
	for i, name := range columns {
		name = scope.Fold(name)
		if values[i] = own[name]; values[i] == nil {
			values[i] = value.Null{}
		} else if !wanted[name] {
			used++
		}
		wanted[name] = true
	}
	if used != len(value.Fields(row)) || len(wanted) != len(columns) {
		m.fail(at, fault.NotEvaluated, "columns are not evaluated by position when the rows differ in them and their names do not tell which is which")
	}
	return named(values, columns)
}

// starColumns returns the columns of a query whose stars hide them, given its
// rows, and puts those in the order of the columns.
func (m *machine) starColumns(query ast.Expr, rows []value.Value, e *env) []string {
	columns := sharedColumns(rows)
	if !m.hasColumns() {
		return columns
	}
	shaped := namesOf(value.Fields(itemOf(m.shape(query, e))))
	if len(shaped) <= len(columns) || len(shaped) == 0 || len(rows) == 0 {
		return columns
	}
	for i, row := range rows {
		rows[i] = m.arranged(query, row, shaped)
		m.hold(query, value.Size(rows[i])-value.Size(row))
	}
	return shaped
}
