package shape

import (
	"slices"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/scope"
)

// columns is a list of fields that can be searched by name.
type columns struct {
	list  []Field
	index *index // only of a long list
}

// maxSearched is how many fields are quicker to compare than to index.
const maxSearched = 64

// index holds positions in a list of fields.
type index struct {
	byName map[string][]int // by folded name
	rests  []int
	length int // how many of the list it holds
}

// candidates returns the positions of the fields that have a name in any case,
// and those of the rests. It may append them to the lists that it is given.
func (c *columns) candidates(name string, named, rests []int) ([]int, []int) {
	if len(c.list) <= maxSearched {
		for i := range c.list {
			if f := &c.list[i]; f.IsRest {
				rests = append(rests, i)
			} else if scope.EqualFolded(f.Name.Text, name) {
				named = append(named, i)
			}
		}
		return named, rests
	}
	if c.index == nil {
		c.index = &index{byName: make(map[string][]int, len(c.list))}
	}
	for x := c.index; x.length < len(c.list); x.length++ {
		if f := &c.list[x.length]; f.IsRest {
			x.rests = append(x.rests, x.length)
		} else {
			key := scope.Fold(f.Name.Text)
			x.byName[key] = append(x.byName[key], x.length)
		}
	}
	return c.index.byName[scope.Fold(name)], c.index.rests
}

// newFields returns an empty list with room for some fields.
func (w *walker) newFields(count int) []Field { return w.memory.fields.Grow(nil, count) }

// joined returns two lists as one, which may be either of them.
func (w *walker) joined(a, b []Field) []Field {
	switch {
	case len(b) == 0:
		return a
	case len(a) == 0:
		return slices.Clip(b)
	}
	return append(w.memory.fields.Grow(a, len(b)), b...)
}

// found is the fields that a name may be. They may lie in the list that was searched.
type found struct {
	named []Field // those that have the name
	rests []Field // those that may hide it
}

// all returns those that count. In SQL a second column of one name would be an
// error, so a field that has the name rules out the rests.
func (w *walker) all(f found) []Field {
	if len(f.named) > 0 && !w.Rules.TablesAreValues {
		return f.named
	}
	return w.joined(slices.Clip(f.named), f.rests)
}

func (w *walker) find(c *columns, name scope.Part) (f found) {
	named, rests := c.candidates(name.Text, make([]int, 0, 4), make([]int, 0, 8))
	if !w.spend(max(0, len(named)+len(rests)-1)) {
		return f
	}
	for _, i := range named {
		if w.matches(name, c.list[i].Name) {
			f.named = w.joined(f.named, c.list[i:i+1])
		}
	}
	for _, i := range rests {
		if !w.lacks(&c.list[i], name) {
			f.rests = w.joined(f.rests, c.list[i:i+1])
		}
	}
	return f
}

// matches reports whether a name may be that of a field. Where engines fold
// names, the case in which a query declared one says nothing.
func (w *walker) matches(name, field scope.Part) bool {
	field.Exact = field.Exact && !w.Rules.FoldsBareNames
	return name.Matches(field)
}

func (w *walker) lacks(rest *Field, name scope.Part) bool {
	for o := rest.without; o != nil && w.spend(1); o = o.next {
		if o.name.Matches(name) {
			return true
		}
	}
	return false
}

// valueAs returns the value that a field has under a name.
func (w *walker) valueAs(f Field, name scope.Part) *Value {
	switch {
	case !f.IsRest:
		return f.Value
	case f.Name.Text != "" && name.Matches(f.Name):
		return w.from(f.Node, f.Value)
	case f.Value.kind == stored:
		return w.below(f.Value, step{name, true})
	}
	return w.step(f.Value, step{name, true})
}

// oneOf returns the value of a name that is one of some fields.
func (w *walker) oneOf(fields []Field, name scope.Part) *Value {
	if len(fields) == 1 {
		return w.valueAs(fields[0], name)
	}
	values := w.memory.valueLists.Make(len(fields))
	for i, f := range fields {
		values[i] = w.valueAs(f, name)
	}
	return w.combine(guess, values...)
}

// pick returns the column that a node names among some.
func (w *walker) pick(c *columns, name scope.Part, at ast.Node) Field {
	fields := w.all(w.find(c, name))
	if len(fields) == 0 {
		w.Absent = append(w.Absent, Absence{at, name, c.list})
	}
	picked := Field{Name: name, Value: w.oneOf(fields, name), Node: at}
	if len(fields) == 1 && !fields[0].IsRest {
		picked.Name, picked.IsQuoted = fields[0].Name, fields[0].IsQuoted
	}
	picked.followed = w.notePick(c, name, at, fields)
	return picked
}

// nameOf returns a column's name as a list of them has it.
func (w *walker) nameOf(name *ast.Name) scope.Part {
	_, isExact := w.Rules.Spell(name.Text(), name.Quoted())
	return scope.Part{Text: name.Text(), Exact: isExact}
}

// edited returns some fields with those of a name replaced, or dropped if there
// is no replacement. Where the name may lie in a rest, the replacement comes last.
func (w *walker) edited(fields []Field, name scope.Part, replacement *Field) []Field {
	if !w.spend(len(fields)) {
		return nil
	}
	kept := w.newFields(len(fields))
	for _, f := range fields {
		switch {
		case f.IsRest:
			f.without = &omitted{name, f.without}
		case !w.matches(name, f.Name):
		case replacement == nil:
			continue
		default:
			f, replacement = *replacement, nil
		}
		kept = append(kept, f)
	}
	if replacement != nil {
		kept = append(kept, *replacement)
	}
	return kept
}

// drop returns some fields without those that a list names. A longer path leaves its field in place.
func (w *walker) drop(fields []Field, omit *ast.Omit) []Field {
	if omit == nil {
		return fields
	}
	before := &columns{list: fields}
	for path := range omit.Fields().Values() {
		first := path.Items().At(0)
		if dropped := w.pick(before, w.nameOf(first), first); path.Items().Len() == 1 {
			fields = w.edited(fields, w.nameOf(first), nil)
		} else {
			w.show(path, dropped.Value)
		}
	}
	return fields
}

// set returns some fields with a new value for one of them.
func (w *walker) set(fields []Field, name *ast.Name, value *Value, at ast.Node) []Field {
	f := w.pick(&columns{list: fields}, w.nameOf(name), name)
	f.Value, f.Node = value, at
	return w.edited(fields, w.nameOf(name), &f)
}

// renamed returns a row whose first columns have new names.
func (w *walker) renamed(row *Value, names []*ast.Name) *Value {
	if len(names) == 0 || !w.spend(len(row.fields())) {
		return row
	}
	old := row.fields()
	known := slices.IndexFunc(old, isRest)
	if known < 0 {
		known = len(old)
	}
	blurred := opaque
	if known < len(names) {
		blurred = w.blur(names[0], w.recordOf(old[known:]))
	}
	var fields []Field
	for i, name := range names {
		f := Field{Name: exact(name.Text()), Value: blurred, Node: name, IsQuoted: name.Quoted()}
		if i < known {
			f.Value = old[i].Value
		}
		fields = append(fields, f)
	}
	switch {
	case len(names) <= known:
		fields = append(fields, old[len(names):]...)
	case known < len(old):
		fields = append(fields, Field{Value: blurred, IsRest: true})
	}
	w.show(names[0], row)
	return w.rowOf(fields)
}

func namesIn(list *ast.Names) []*ast.Name {
	if list == nil {
		return nil
	}
	return list.Items().Slice()
}
