package shape

import (
	"strconv"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/scope"
)

// step is a way into a value: a field, or else one such as "[*]".
type step struct {
	scope.Part
	isField bool
}

var (
	anyElement = step{Part: scope.Part{Text: "[*]"}}
	anyField   = step{Part: scope.Part{Text: ".*"}}
)

type stepKey struct {
	from *Value
	step
}

func (s step) from(v *Value) stepKey {
	if s.isField && !s.Exact {
		s.Text = scope.Fold(s.Text)
	}
	return stepKey{v, s}
}

// below returns a part of what is stored.
func (w *walker) below(v *Value, s step) *Value {
	part := w.memory.steps.At(s.from(v))
	if *part == nil {
		*part = w.storedAt(v.place.Table, v.place.Node)
		at := (*part).place
		at.Parent, at.Step, at.IsField = v.place, s.Part, s.isField
	}
	return *part
}

// storedAt returns a value with a place of its own, in a table that a node names.
func (w *walker) storedAt(table scope.Name, at ast.Node) *Value {
	v := w.newValue(stored, nil)
	v.place = w.memory.places.New()
	v.place.Table, v.place.Node = table, at
	return v
}

// step returns a part of a value.
func (w *walker) step(v *Value, s step) *Value {
	switch {
	case v.columns != nil && s.isField:
		return w.oneOf(w.all(w.find(v.columns, s.Part)), s.Part)
	case v.columns != nil: // what is no collection counts as one of itself
		return v
	case v.kind == stored:
		return w.below(v, s)
	case v.kind == list && !s.isField:
		return v.parts[0]
	case v.kind != list && v.kind != either && v.kind != guess:
		return v
	}
	key := s.from(v)
	if known := w.memory.steps.Get(key); known != nil {
		return known
	}
	if !w.spend(len(v.parts)) {
		return opaque
	}
	parts := w.memory.valueLists.Make(len(v.parts))
	for i, part := range v.parts {
		parts[i] = w.step(part, s)
	}
	if v.kind == either {
		v = w.anyOf(parts...)
	} else {
		v = w.combine(v.kind, parts...)
	}
	w.memory.steps.Set(key, v)
	return v
}

func (w *walker) element(v *Value) *Value { return w.step(v, anyElement) }

// fieldValues returns the value of any field.
func (w *walker) fieldValues(v *Value, at ast.Node) *Value {
	if v.kind == stored && v.columns == nil {
		return w.below(v, anyField)
	}
	return w.from(at, v)
}

// along follows the steps of a path.
func (w *walker) along(v *Value, steps []ast.PathStep) *Value {
	spreads := false
	var keys []*Value
	for _, s := range steps {
		spreads = spreads || scope.Spreads(s)
		name, isField := scope.FieldOf(s)
		switch {
		case isField && v.columns != nil:
			v = w.pick(v.columns, name, s).Value
		case isField:
			w.noteDoubt(name, s, v.followed)
			v = w.step(v, step{name, true})
		case scope.Is[*ast.UnpivotStep](s):
			v = w.fieldValues(v, s)
		case scope.Is[*ast.WildcardStep](s):
			v = w.element(v)
		default:
			if key := w.children(s); key != constant {
				keys = append(keys, key)
			}
			v = w.subscript(v, s)
		}
	}
	if spreads {
		v = w.listOf(v)
	}
	if keys != nil {
		return w.from(steps[0], append([]*Value{v}, keys...)...)
	}
	return v
}

// subscript follows a step in brackets that names no field.
func (w *walker) subscript(v *Value, s ast.PathStep) *Value {
	index, isIndex := s.(*ast.IndexStep)
	switch {
	case scope.Is[*ast.SliceStep](s), v.columns != nil:
		return w.from(s, v)
	case !isIndex:
		return w.element(v)
	}
	if lit, ok := index.Index().(*ast.Lit); ok {
		if n, ok := lit.Value().Int64(); ok {
			if index.Ordinal() {
				n--
			}
			return w.step(v, step{Part: scope.Part{Text: "[" + strconv.FormatInt(n, 10) + "]"}})
		}
	}
	if v.kind != list && v.kind != stored { // the key may be the name of a field
		return w.from(s, v)
	}
	return w.element(v)
}

// table returns the rows of the table that a reference starts with, and the steps after its name.
func (w *walker) table(ref *scope.Ref) (*Value, []ast.PathStep) {
	name := ref.Name()
	parts := w.tableParts(name)
	isIndex := w.Rules.IndexesFollowTables && ref.NamesTable() && len(name) > 1 && name[len(name)-1].Exact
	switch {
	case w.Rules.TablesHaveOnePart, parts == 0 && (ref.Use == scope.AsValue || ref.Use == scope.AsChange):
		parts = 1
	case parts == 0, !w.Rules.TablesAreValues:
		parts = len(name)
	}
	steps := ref.Steps[parts-1:]
	if isIndex && len(name) == parts+1 && len(steps) == 1 {
		steps = nil
	}
	return w.listOf(w.tableRow(name[:parts], ref.Expr)), steps
}

func (w *walker) tableRow(name scope.Name, at ast.Node) *Value {
	row := w.storedAt(name, at)
	row.columns = w.memory.columns.New()
	if w.Rules.QuotesHoldDots {
		row.place.Table = name.Undotted()
	}
	var fields []Field
	if table, parts := w.Schema.Find(row.place.Table); parts == len(row.place.Table) && w.spend(len(table.Columns)) {
		fields = w.memory.fields.Clone(table.top)
		for i := range fields {
			fields[i].Value = w.below(row, step{fields[i].Name, true})
		}
	}
	if fields == nil {
		fields = append(w.newFields(1), Field{Value: row, IsRest: true})
	}
	if w.Follow != nil && w.Follow.Table(name) == len(name) {
		fields = w.followIn(row, fields)
	}
	row.columns.list = fields
	return row
}
