package shape

import (
	"slices"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/scope"
)

// Meaning is what an ID stands for.
type Meaning struct {
	Ref *scope.Ref
	// IsSure says that it has one reading.
	IsSure bool
	// IsColumn says that this reading is a column, and Source whose variable reaches it, if any.
	IsColumn bool
	Source   *scope.Source
	// MayLackFields says that it is a column of elements that need not be structs.
	MayLackFields bool
	// IsUnknown says that all the rows in scope are known to lack it.
	IsUnknown bool
	// IsAmbiguous says that two columns of the nearest rows that have it do.
	IsAmbiguous bool
	// IsNear says that it can be a column of the innermost rows only.
	IsNear bool

	value *Value
}

// rows is the columns that a block has in scope at some point.
type rows struct {
	columns
	outer     *rows
	variables []Field // those that FROM and LET have declared
	keys      []Field // those that GROUP BY has, if isGrouped
	isGrouped bool
	isHidden  bool     // engines hide them from the subquery that is being walked
	starred   *columns // see [walker.starred]; set while a name would look there first
	windows   map[string]*Value
}

func (w *walker) open() *rows {
	r := w.memory.blocks.New()
	r.outer, w.rows = w.rows, r
	return r
}

func (w *walker) close() { w.rows = w.rows.outer }

// hidden runs a function from which the innermost rows are hidden.
func (w *walker) hidden(run func()) {
	r, was := w.rows, w.rows.isHidden
	r.isHidden = true
	run()
	r.isHidden = was
}

type variableKey struct {
	owner ast.Node
	kind  scope.VariableKind
	name  string // only of a key, since ROLLUP owns several
}

// declared is the value of a variable.
type declared struct {
	value    *Value
	rows     *rows // the innermost at its declaration
	isAlias  bool  // it is a key that names an item, which that list does not see
	followed bool  // it takes its name from the followed column
}

func (w *walker) declare(owner ast.Node, kind scope.VariableKind, value *Value) {
	w.memory.variables.Set(variableKey{owner: owner, kind: kind}, declared{value: value, rows: w.rows})
}

func (w *walker) variable(v *scope.Variable) declared {
	key := variableKey{owner: v.Owner, kind: v.Kind}
	if v.Kind == scope.GroupKey {
		key.name = v.Name
	}
	if d := w.memory.variables.Get(key); d.value != nil {
		return d
	}
	return declared{value: opaque}
}

// search is the outcome of looking for a column, from the innermost rows outward.
type search struct {
	fields      []Field
	searched    []*columns
	isSettled   bool // some rows surely have it
	isAmbiguous bool
	mayGoOn     bool // it would have gone on to more rows, had the first lacked it
}

// search looks in the rows that have come into scope since some, which may be nil.
func (w *walker) search(name scope.Part, since *rows, onlyNamed, evenHidden bool) (s search) {
	for r := w.rows; r != nil && r != since && !s.isSettled && (r == w.rows || w.spend(1)); r = r.outer {
		if r.isHidden && !evenHidden || len(r.list) == 0 && r.starred == nil {
			continue
		}
		found := w.find(&r.columns, name)
		if r.starred != nil {
			found = w.starsFirst(r.starred, name, found)
		}
		if onlyNamed {
			found.rests = nil
		}
		s.isAmbiguous = s.isAmbiguous || len(s.fields) == 0 && len(found.named) > 1
		s.mayGoOn = len(s.searched) > 0
		s.fields, s.searched = w.joined(s.fields, w.all(found)), w.memory.columnLists.Append(s.searched, &r.columns)
		if r.starred != nil && w.Follow != nil { // a new name may clash there too
			s.searched = append(s.searched, r.starred)
		}
		// Where rows need not agree on their columns, a query's result may lack one that it names.
		s.isSettled = len(found.named) > 0 && (!w.Rules.TablesAreValues || found.named[0].isFirm)
		if w.Rules.ColumnsStayLocal {
			break
		}
	}
	return s
}

// reference returns the value of an ID, or of a path from one.
func (w *walker) reference(id *ast.ID) *Value {
	m := w.Meaning(id)
	if m == nil { // the target of a script's SET
		return constant
	}
	ref, name := m.Ref, scope.PartOf(id)
	steps := ref.Steps[ref.Qualifier:]
	s, others, isFollowed := w.readings(ref)
	mayBeTable := ref.Kind == scope.TableRef && (!s.isSettled || w.Rules.TablesAreValues) || w.mayBeTable(ref, s)
	count := len(s.fields) + len(others)
	m.IsSure, m.IsAmbiguous = count == 1 && !mayBeTable || count == 0 && mayBeTable, s.isAmbiguous
	m.IsUnknown = count == 0 && !mayBeTable
	m.IsNear = len(s.fields) > 0 && len(others) == 0 && !mayBeTable && len(s.searched) == 1 && s.searched[0] == &w.rows.columns
	if m.IsColumn = m.IsSure && len(s.fields) == 1; m.IsColumn {
		m.MayLackFields = s.fields[0].IsRest && s.fields[0].Value.columns == nil
		m.Source, isFollowed = s.fields[0].Source, s.fields[0].followed
	}
	if w.Follow != nil {
		w.noteName(m, &s, isFollowed)
	}
	others = w.memory.valueLists.Grow(others, len(s.fields))
	for _, f := range s.fields {
		others = append(others, w.valueAs(f, name))
	}
	switch {
	case m.IsUnknown:
		m.value = w.along(w.missing(ref, s), steps)
	case !mayBeTable && m.IsSure:
		m.value = w.along(others[0], steps)
	case !mayBeTable:
		m.value = w.along(w.combine(guess, others...), steps)
	case m.IsSure:
		m.value = w.along(w.table(ref))
	default:
		// The steps of one reading are walked. Of the table, any part may be read.
		table, _ := w.table(ref)
		m.value = w.combine(guess, w.along(w.combine(guess, others...), steps), w.tableAlong(table, ref))
	}
	return m.value
}

// tableAlong returns what a reference gives if it is to a table, without walking its subscripts again.
func (w *walker) tableAlong(table *Value, ref *scope.Ref) *Value {
	if _, rest := scope.NameOf(ref.Expr); len(rest) > 0 {
		return w.from(ref.ID, table)
	}
	return w.along(w.table(ref))
}

// readings returns the columns and the other values that a name may be, and
// whether one of those takes its name from the followed column.
func (w *walker) readings(ref *scope.Ref) (s search, others []*Value, isFollowed bool) {
	name := scope.PartOf(ref.ID)
	switch ref.Kind {
	case scope.VariableRef:
		return w.variableReadings(ref)
	case scope.TableRef:
		if ref.MayBeColumn {
			s = w.search(name, nil, ref.NamesTable() && (ref.IsJoined || w.isKnownTable(ref)), false)
		}
	case scope.BuiltinRef:
		if ref.MayBeColumn {
			s = w.search(name, nil, true, false)
		}
		if !s.isSettled {
			others = w.only(constant)
		}
	case scope.ColumnRef:
		if s = w.search(name, nil, false, false); len(s.fields) == 0 {
			s = w.search(name, nil, false, true)
		}
		if v := ref.Rival; v != nil && v.Kind == scope.Output {
			s, others = w.withItem(s, name, v)
		} else if v != nil && (v.Kind == scope.Element && !s.isSettled || v.Kind != scope.Element && v.Alias != nil) {
			others = append(others, w.variable(v).value)
		}
	}
	return s, others, false
}

func (w *walker) only(v *Value) []*Value { return w.memory.valueLists.Append(nil, v) }

func (w *walker) variableReadings(ref *scope.Ref) (s search, others []*Value, isFollowed bool) {
	v, name := ref.Variable, scope.PartOf(ref.ID)
	d := w.variable(v)
	isAlias := v.Kind == scope.Output && w.Rules.AliasesFirst && d.rows == w.rows
	if d.isAlias && (d.value.parts == nil || !w.Rules.AliasesFirst) {
		if s = w.search(name, nil, false, false); d.value.parts != nil || len(s.fields) == 0 {
			others = w.only(d.value)
		}
		return s, others, false
	}
	// In SELECT a FROM t GROUP BY a, the key is the column.
	if v.Alias == nil && (v.Kind == scope.GroupKey || v.Kind == scope.Output) && d.rows == w.rows {
		own := w.search(name, w.rows.outer, false, false)
		if len(own.fields) == 1 && (!own.fields[0].IsRest || d.value.kind == stored) && w.valueAs(own.fields[0], name) == d.value &&
			(own.isSettled || w.rows.outer == nil) {
			return own, nil, false
		}
		s.searched = own.searched
	}
	switch {
	case isAlias:
	case ref.MayBeColumn && ref.Doubtful() && (!ref.AfterGrouping() || !ref.IsQualifier()):
		s = w.search(name, nil, false, false)
	case ref.MayBeColumn:
		if s = w.search(name, d.rows, false, false); s.isSettled {
			return s, nil, false
		}
	case v.Clashes && d.rows != nil && !ref.IsQualifier():
		s = w.search(name, d.rows.outer, true, false)
	}
	if ref.AfterGrouping() && w.Rules.Catalog.Values.GroupsKeepRows && !ref.IsQualifier() {
		d.value = w.from(ref.ID, d.value) // it may be the list of the group's values
	}
	others = w.only(d.value)
	if other := ref.OtherVariable(); other != nil && !isAlias && (other.Kind != scope.GroupKey || other.Alias != nil) {
		value := w.variable(other).value
		if (value != d.value || other.Kind == scope.Element) && (value.kind != list || !ref.IsQualifier()) { // a collection has no fields
			others = append(others, value)
		}
	}
	return s, others, d.followed
}

func (w *walker) isKnownTable(ref *scope.Ref) bool {
	if w.tables == nil {
		w.tables = map[string]bool{}
		for _, other := range w.Names.Refs {
			if other.Kind == scope.TableRef && !other.MayBeColumn {
				w.tables[scope.Fold(other.ID.Name())] = true
			}
		}
	}
	return w.tableParts(ref.Name()) > 0 || w.tables[scope.Fold(ref.ID.Name())]
}

// mayBeTable reports whether a name that counts as a variable or a column is plausibly a table.
func (w *walker) mayBeTable(ref *scope.Ref, s search) bool {
	isValue := w.Rules.TablesAreValues && ref.Use != scope.AsChange && ref.Use != scope.AsExclusion
	switch {
	case ref.Kind == scope.VariableRef:
		// A collection has no fields.
		return (isValue && ref.Doubtful() || ref.MayBeTable()) && w.isKnownTable(ref) && (!ref.TakesFields() || w.tableParts(ref.Name()) > 1)
	case ref.Kind != scope.ColumnRef, s.isSettled:
		return false
	case !isValue:
		return ref.Use == scope.AsArgument || ref.Block == nil && w.isKnownTable(ref)
	case w.isKnownTable(ref):
		return !ref.TakesFields() || w.tableParts(ref.Name()) > 1
	}
	return ref.Use != scope.AsValue && !slices.ContainsFunc(s.fields, func(f Field) bool { return !f.IsRest })
}

// missing returns the value of a name that no rows are known to have. The schema may be out of date.
func (w *walker) missing(ref *scope.Ref, s search) *Value {
	if len(s.searched) == 0 || len(s.searched[0].list) == 0 {
		return opaque
	}
	name, nearest := scope.PartOf(ref.ID), s.searched[0].list
	if n := w.Rules.ColumnNumber(name.Text); n > 0 && n <= len(nearest) {
		return nearest[n-1].Value
	}
	w.Absent = append(w.Absent, Absence{ref.ID, name, nearest})
	if row := w.memory.rowsOf.Get(nearest[0].Source); row != nil && row.kind == stored && nearest[0].Source == nearest[len(nearest)-1].Source {
		return w.combine(guess, w.below(row, step{name, true}))
	}
	return opaque
}
