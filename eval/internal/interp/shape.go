package interp

import (
	"slices"
	"strconv"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/eval/internal/fault"
	"github.com/ionql/ionql/eval/internal/value"
	"github.com/ionql/ionql/internal/scope"
)

// This file stands in for a schema. It works out the [value.Shape] of an
// expression from its text and from the data that it names, without running it.

// hasColumns reports whether rows are SQL's, with columns in a fixed order.
func (m *machine) hasColumns() bool { return m.rules.SQLQueries && !m.naming.TablesAreValues }

// shape returns the shape of what [machine.eval] would give, or NULL.
func (m *machine) shape(expr ast.Expr, e *env) value.Value {
	m.step(expr, 1)
	switch n := expr.(type) {
	case *ast.ID:
		return m.shapeOfValue(n, m.attempt(func() value.Value { return m.eval(n, e) }))
	case *ast.Path:
		if root, ok := n.Root().(*ast.ID); ok {
			return m.pathShape(n, m.attempt(func() value.Value { return m.eval(root, e) }))
		}
		return m.pathShape(n, m.datumShape(n.Root(), e))
	case *ast.Parameter, *ast.NamedParameter:
		return m.shapeOfValue(n, m.constant(n))
	case *ast.Cast:
		return typeShape(n.Type())
	case *ast.Row:
		return m.rowShape(n, e)
	case *ast.Struct:
		return m.structShape(n, e)
	case *ast.List:
		if n.ElementType() != nil {
			return listOf(typeShape(n.ElementType()))
		}
		return listOf(m.commonShape(n.Items().Slice(), e))
	case *ast.ArrayQuery:
		return listOf(onlyColumn(itemOf(m.shape(n.Query(), e))))
	case *ast.Select:
		return listOf(m.inForm(n.Projection(), m.blockShape(n, e)))
	case *ast.SetOp:
		return m.setShape(n, e)
	case *ast.Ordered:
		return m.shape(n.Query(), e)
	case *ast.With:
		return m.shape(n.Query(), m.tableShapes(n, e))
	case *ast.FromQuery, *ast.Pipe:
		return m.pipeResult(n, e, true)
	case *ast.ForUpdate:
		return m.shape(n.Query(), e)
	case *ast.WithValues:
		e = e.nested()
		for b := range n.Bindings().Values() {
			e = e.with(binding{role: defined, name: b.Name().Text(), value: m.datumShape(b.Value(), e)})
		}
		return m.datumShape(n.Result(), e)
	case *ast.Over:
		return m.shape(n.Func(), e)
	case *ast.Call, *ast.Aggregate:
		switch c := m.callee(n); c.name {
		case "array_agg":
			return listOf(m.datumShape(c.args[0], e))
		case "array_transform", "array_zip":
			return listOf(m.mappedShape(c, e))
		case "any_value", "array_filter", "array_reverse", "nullif", "first_value", "last_value", "nth_value", "lag", "lead":
			return m.commonShape(c.args[:min(1, len(c.args))], e)
		}
	default:
	}
	return m.commonShape(m.alternatives(expr), e)
}

// attempt returns NULL in place of any error but the end of the evaluation.
func (m *machine) attempt(f func() value.Value) (v value.Value) {
	defer func() {
		if r := recover(); r != nil {
			if s, ours := r.(stop); !ours || s.err.Code == fault.LimitExceeded || s.err.Code == fault.Canceled {
				panic(r)
			}
			v = value.Null{}
		}
	}()
	return f()
}

func (m *machine) shapeOfValue(at ast.Node, v value.Value) value.Value {
	return value.Shape(m.read(at, v))
}

func listOf(item value.Value) value.Value { return value.List([]value.Value{item}) }

func itemOf(shape value.Value) value.Value {
	if items := value.Items(shape); len(items) > 0 {
		return items[0]
	}
	return value.Null{}
}

func onlyColumn(row value.Value) value.Value {
	if fields := value.Fields(row); len(fields) == 1 {
		return fields[0].Value
	}
	return row
}

// datumShape is the shape of what [machine.datum] would give.
func (m *machine) datumShape(expr ast.Expr, e *env) value.Value {
	shape := m.shape(expr, e)
	if m.hasColumns() && m.selectList(expr) != nil {
		return onlyColumn(itemOf(shape))
	}
	return shape
}

// pathShape follows a path from a value or a shape.
func (m *machine) pathShape(n *ast.Path, v value.Value) value.Value {
	spreads := false
	for step := range n.Steps().Values() {
		if name, ok := fieldName(step); ok {
			search := value.Search{Name: name, Value: value.Null{}}
			search.OfferFields(v)
			v = search.Value
		} else if isWildcard := scope.Is[*ast.WildcardStep](step); isWildcard || scope.Is[*ast.IndexStep](step) {
			v, spreads = itemOf(m.shapeOfValue(n, v)), spreads || isWildcard
		} else {
			return value.Null{}
		}
	}
	if spreads {
		return listOf(m.shapeOfValue(n, v))
	}
	return m.shapeOfValue(n, v)
}

func typeShape(t ast.Type) value.Value {
	switch t := t.(type) {
	case *ast.ArrayType:
		return listOf(typeShape(t.Element()))
	case *ast.StructType:
		var fields []value.Field
		for i, f := range t.Fields().All() {
			name := "_" + strconv.Itoa(i+1)
			if f.Name() != nil {
				name = f.Name().Text()
			}
			fields = append(fields, value.Field{Name: name, Value: typeShape(f.Type())})
		}
		return value.NewStruct(fields)
	default:
		return value.Null{}
	}
}

func (m *machine) rowShape(n *ast.Row, e *env) value.Value {
	if n.Type() != nil {
		return typeShape(n.Type())
	}
	if !m.rules.RowsAreStructs {
		return value.Null{}
	}
	fields := make([]value.Field, n.Columns().Len())
	for i, column := range n.Columns().All() {
		name := m.nameOf(column.As(), column.Value(), func() int { return i + 1 })
		fields[i] = value.Field{Name: name, Value: m.datumShape(column.Value(), e)}
	}
	return value.NewStruct(fields)
}

func (m *machine) structShape(n *ast.Struct, e *env) value.Value {
	var fields []value.Field
	for f := range n.Fields().Values() {
		key, ok := f.Key().(*ast.Lit)
		if !ok {
			return value.Null{}
		}
		fields = append(fields, value.Field{Name: value.Text(m.fromIon(key, key.Value())), Value: m.datumShape(f.Value(), e)})
	}
	return value.NewStruct(fields)
}

// alternatives returns the parts of an expression that are brought to one type, which is its own.
func (m *machine) alternatives(expr ast.Expr) []ast.Expr {
	var parts []ast.Expr
	switch n := expr.(type) {
	case *ast.Case:
		for when := range n.Whens().Values() {
			parts = append(parts, when.Result())
		}
		if n.Else() != nil {
			parts = append(parts, n.Else())
		}
	case *ast.Binary:
		if n.Op() == ast.Concat {
			links := leftChain(n, nil)
			parts = append(parts, links[0].Left())
			for _, link := range links {
				parts = append(parts, link.Right())
			}
		}
	case *ast.Call:
		switch c := m.callee(n); {
		case c.custom != nil:
		case c.name == "if":
			return c.args[1:]
		case c.name == "coalesce", c.name == "ifnull", c.name == "array_concat":
			return c.args
		}
	default:
	}
	return parts
}

// commonShape returns the first shape that has names: they are those of the common type.
func (m *machine) commonShape(exprs []ast.Expr, e *env) value.Value {
	for _, expr := range exprs {
		if shape := m.datumShape(expr, e); hasStructs(shape) {
			return shape
		}
	}
	return value.Null{}
}

func hasStructs(v value.Value) bool {
	return value.Is(value.Padded(v), value.StructKind) || slices.ContainsFunc(value.Items(v), hasStructs)
}

// typed names the fields in the value of an expression as its type does.
func (m *machine) typed(expr ast.Expr, v value.Value, e *env) value.Value {
	if !m.rules.RowsAreStructs {
		return v
	}
	if v = m.asBranch(expr, v, e); !value.Is(v, value.Containers|value.NullKind) {
		return v
	}
	_, isList := expr.(*ast.List)
	_, isCast := expr.(*ast.Cast)
	if !isList && !isCast && m.alternatives(expr) == nil || !value.IsAbsent(v) && !hasStructs(m.read(expr, v)) {
		return v
	}
	return m.bounded(expr, value.Conform(v, m.shape(expr, e)))
}

// setShape takes the names from the first operand, and each column's shape from the first that has one.
func (m *machine) setShape(last *ast.SetOp, e *env) value.Value {
	links := leftChain(last, nil)
	fields := slices.Clone(value.Fields(itemOf(m.shape(links[0].Left(), e))))
	for _, n := range links {
		if n.Corresponding() && m.rules.RowsAreStructs {
			fields = m.matchedShape(n, fields, value.Fields(itemOf(m.shape(n.Right(), e))))
			continue
		}
		if n.Corresponding() || n.Outer() {
			return value.Null{}
		}
		if !m.rules.RowsAreStructs {
			continue
		}
		for i, f := range value.Fields(itemOf(m.shape(n.Right(), e))) {
			if i < len(fields) && !hasStructs(fields[i].Value) {
				fields[i].Value = f.Value
			}
		}
	}
	return listOf(value.NewStruct(fields))
}

// blockShape returns the shape of a block's rows.
func (m *machine) blockShape(n *ast.Select, outer *env) value.Value {
	p, start := m.outline(n), outer.nested()
	row := m.example(p.source, start)
	if projection, ok := n.Projection().(*ast.SelectValue); ok {
		return m.datumShape(projection.Value(), row)
	}
	list := scope.ListIn(n.Projection())
	if list == nil {
		return value.Null{}
	}
	var fields []value.Field
	for i, item := range list.Items().All() {
		if column, ok := item.(*ast.Column); ok {
			fields = append(fields, value.Field{Name: p.names[i], Value: m.datumShape(column.Value(), row)})
		} else if !scope.Is[*ast.Star](item) || m.hasColumns() || n.GroupBy() == nil && n.Exclude() == nil {
			spread := m.starShape(plainStar(item), row, start)
			fields = append(fields, m.modified(item, spread, func(expr ast.Expr) value.Value { return m.datumShape(expr, row) })...)
		}
	}
	return m.bounded(n, value.NewStruct(fields))
}

// spreadShape returns the shape of what stands before .*.
func (m *machine) spreadShape(expr ast.Expr, e *env) value.Value {
	if id, ok := expr.(*ast.ID); ok {
		return m.shapeOfValue(id, m.attempt(func() value.Value { return m.eval(id, e) }))
	}
	return m.datumShape(expr, e)
}
