package interp

import (
	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/eval/internal/fault"
	"github.com/ionql/ionql/eval/internal/rules"
	"github.com/ionql/ionql/eval/internal/value"
	"github.com/ionql/ionql/internal/scope"
)

// This file evaluates names. What each one is (a variable, a column, a table or
// a bare word) is for package scope to say, so that the evaluator agrees with
// the analyses and the rewrites. Only the columns of a row depend on the data.

// resolveNames works out what each name of a statement is.
func (m *machine) resolveNames(root ast.Expr) ast.Expr {
	root, names, err := scope.ResolveOwn(root, scope.Config{Rules: m.naming, Table: m.globalParts})
	m.must(root, err)
	m.refs = make(map[*ast.ID]*scope.Ref, len(names.Refs))
	qualified := map[ast.Node]*scope.Ref{}
	for _, ref := range names.Refs {
		if m.refs[ref.ID] = ref; ref.Qualifier > 0 {
			qualified[ref.Expr] = ref
		}
	}
	if len(qualified) == 0 {
		return root
	}
	return m.resolveNames(replace(m, root, func(node ast.Node) (ast.Node, bool) {
		if ref := qualified[node]; ref != nil {
			return m.shortened(ref), false
		}
		return node, false
	}))
}

// shortened turns sales.orders.id into orders.id.
func (m *machine) shortened(ref *scope.Ref) ast.Expr {
	if !ref.Shortens {
		m.fail(ref.ID, fault.NotEvaluated, "a qualified column is not evaluated where another variable is named %s too", ref.Variable.Name)
	}
	last := ref.Name()[ref.Qualifier]
	id := ast.InPlaceOf(ast.NewID(last.Text).WithCaseSensitive(last.Exact), ref.ID)
	if steps := ref.Steps[ref.Qualifier:]; len(steps) > 0 {
		return ast.InPlaceOf(ast.NewPath(id, steps...), ref.Expr)
	}
	return id
}

// variable evaluates a name.
func (m *machine) variable(id *ast.ID, e *env) value.Value {
	if s, ok := m.slots[id]; ok {
		return s.read(e)
	}
	ref := m.refs[id]
	if ref == nil {
		return m.fail(id, fault.NotEvaluated, "the name %q has not been resolved", id.Name())
	}
	switch ref.Kind {
	case scope.BuiltinRef:
		if ref.MayBeColumn {
			if v := m.lookup(search{ref: ref, roles: columnRoles, columns: true}, e); v != nil {
				return v
			}
		}
		return m.bareWord(id)
	case scope.TableRef:
		return m.table(ref, e)
	case scope.VariableRef:
		if v := m.lookup(search{ref: ref, roles: rolesOf(ref), columns: ref.MayBeColumn}, e); v != nil {
			return v
		}
	case scope.ColumnRef:
	}
	return m.column(ref, e)
}

// column evaluates a name that is no variable here. Where rows are in scope,
// one that is not bound is a column that the row lacks.
func (m *machine) column(ref *scope.Ref, e *env) value.Value {
	id, s := ref.ID, search{ref: ref, roles: columnRoles, columns: true}
	if ref.Kind == scope.VariableRef && m.naming.RowsAreValues {
		s.roles = rowRoles | columnRoles | 1<<defined
	}
	if v := m.lookup(s, e); v != nil {
		return v
	}
	if m.isWholeRow(ref, e) {
		return m.fail(id, fault.NotEvaluated, "%q is no column here, and a whole row as a value is not evaluated", id.Name())
	}
	if v := m.global(id); v != nil && (m.naming.TablesAreValues || ref.Block == nil || !holdsRows(v)) {
		return v
	}
	m.checkEnded(id, e)
	if m.hasColumns() && e.isGrouped() {
		m.failUngrouped(id)
	}
	switch miss := m.rules.Miss(&value.Struct{}); {
	case ref.Block == nil:
		return m.fail(id, fault.UndefinedName, "the name %q is not defined", id.Name())
	case miss != nil:
		return miss
	case m.rules.Permissive:
		return value.Missing{}
	}
	return m.fail(id, fault.UndefinedName, "no variable or column is named %q", id.Name())
}

// isWholeRow reports whether a name that this row has no column for is that of
// a source, none of whose rows has it, in a dialect whose rows are no values.
func (m *machine) isWholeRow(ref *scope.Ref, e *env) bool {
	row := ref.Rival
	if row == nil || row.Kind != scope.Element || m.naming.RowsAreValues || !m.naming.NamesRows {
		return false
	}
	column := value.Search{Name: nameOfID(ref.ID)}
	if row.Value != nil && row.Value.Kind == scope.TableRef {
		if column.Matches(row.Value.ID.Name()) {
			return false // a table is often named after a column, which its few rows may lack
		}
		column.OfferFields(itemOf(m.shape(row.Value.Expr, e)))
	}
	return column.Count == 0
}

// table evaluates the name of a table. That it is not bound is an error in every mode.
func (m *machine) table(ref *scope.Ref, e *env) value.Value {
	id, table := ref.ID, m.globalTable(ref.ID)
	var column value.Value
	if ref.MayBeColumn {
		column = m.lookup(search{ref: ref, roles: columnRoles, columns: true}, e)
	}
	switch {
	case column != nil && table != nil && !ref.NamesTable():
		return m.fail(id, fault.InvalidQuery, "%q is both a column and a table; put the alias of its source before a column", id.Name())
	case column != nil && (table == nil || m.naming.ColumnsHideQualifiers):
		return column
	case table != nil:
		return table
	case ref.NamesTable():
		return m.fail(id, fault.UndefinedName, "no table or variable is named %q", id.Name())
	}
	return m.column(ref, e)
}

// isTable reports whether a name is that of a table of the environment.
func (m *machine) isTable(id *ast.ID) bool {
	return m.refs[id] != nil && m.refs[id].Kind == scope.TableRef
}

// bareWord evaluates a function such as CURRENT_DATE, whose value the environment may give.
func (m *machine) bareWord(id *ast.ID) value.Value {
	if v := m.global(id); v != nil {
		return v
	}
	word, _ := m.naming.Catalog.BareWord(id.Name())
	if word != nil {
		if f, ok := m.rules.Functions[word.Name]; ok {
			v, err := f.Apply(&rules.Call{Host: host{m, id}, Rules: m.rules, Name: word.Name})
			return m.check(id, v, err)
		}
	}
	return m.fail(id, fault.UndefinedName, "%s has no value in the environment; a column of that name needs its source's alias", id.Name())
}

// roleSet is a set of roles.
type roleSet uint16

const (
	rowRoles    roleSet = 1<<element | 1<<position | 1<<regrouped | 1<<ranged
	columnRoles roleSet = 1<<merged | 1<<groupKey
)

// rolesOf returns the roles in which the variable of a reference is bound.
func rolesOf(ref *scope.Ref) (roles roleSet) {
	switch ref.Variable.Kind {
	case scope.Element, scope.Position, scope.Identity:
		roles = rowRoles
	case scope.Let, scope.Quantified:
		roles = 1<<defined | 1<<regrouped
	case scope.Local:
		return 1 << defined
	case scope.With:
		roles = 1 << table
	default:
		return columnRoles
	}
	if ref.MayBeColumn || ref.Variable.Kind != scope.With && !ref.IsQualifier() && !ref.NamesTable() {
		roles |= 1 << merged
	}
	if ref.AfterGrouping() && !ref.IsQualifier() { // a key that is this variable has its name
		roles |= 1 << groupKey
	}
	return roles
}

// search is what a name may be.
type search struct {
	ref     *scope.Ref
	roles   roleSet
	columns bool // a field of a FROM variable
}

// lookup searches each query from the innermost. It returns nil for a name that is not bound.
func (m *machine) lookup(s search, e *env) (v value.Value) {
	for v == nil && e != nil {
		var hasRows bool
		if v, hasRows, e = m.lookupInQuery(s, e); hasRows && m.naming.ColumnsStayLocal {
			s.columns, s.roles = false, s.roles&^columnRoles
		}
	}
	return v
}

// lookupInQuery searches the variables of the innermost query, and then the
// fields of its FROM variables. It also returns the bindings outside that query.
func (m *machine) lookupInQuery(s search, e *env) (v value.Value, hasRows bool, outer *env) {
	id := s.ref.ID
	name := nameOfID(id)
	variables, columns := value.Search{Name: name}, value.Search{Name: name}
	var ungrouped *env
	for outer = e; outer != nil && outer.depth == e.depth; outer = outer.parent {
		m.step(id, 1)
		b := &outer.binding
		switch hasRows = hasRows || b.role == element; {
		case b.frame != nil && !b.frame.ofWindows:
			hasRows, ungrouped = true, b.frame.firstRow
		case s.roles&(1<<b.role) == 0, b.isUnnamed:
		case b.role == element || b.role == position:
			variables.Offer(b.name, b.value)
		case variables.Count > 0 || !name.Matches(b.name):
		case b.lazy != nil:
			return b.lazy(), hasRows, nil
		default:
			return b.value, hasRows, nil
		}
	}
	if variables.Count > 0 {
		return m.found(id, variables), hasRows, nil
	}
	for row := e; row != outer && s.columns; row = row.parent {
		if row.role == element {
			own := value.Search{Name: name}
			if own.OfferFields(row.value); own.Count > 0 || m.offerByNumber(&own, row.value) {
				columns.Value, columns.Count = own.Value, columns.Count+own.Count
			}
		}
	}
	if columns.Count == 0 && ungrouped != nil {
		if v, _, _ := m.lookupInQuery(s, ungrouped); v != nil {
			m.failUngrouped(id)
		}
	}
	for row := e; row != outer && s.columns && columns.Count == 0; row = row.parent {
		if row.role == element && row.shape != nil && row.lacks(name) {
			return m.rules.Miss(&value.Struct{}), hasRows, nil
		}
	}
	return m.found(id, columns), hasRows, outer
}

// lacks reports whether a name that an element has no field for is a column of its source.
func (b *binding) lacks(name value.Name) bool {
	search := value.Search{Name: name}
	search.OfferFields(b.shape())
	return search.Count > 0
}

func (m *machine) failUngrouped(id *ast.ID) {
	m.fail(id, fault.InvalidQuery, "%q must be a key of GROUP BY, or be inside an aggregate", id.Name())
}
