package shape

import (
	"slices"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/scope"
)

// Followed is a column of a table, whose name is to change.
type Followed struct {
	Table    func(scope.Name) int // how many leading parts of a name are the table's
	Old, New scope.Part
}

// Trail is where the name of the followed column matters.
type Trail struct {
	Mentions []Mention
	// Doubts are the names that may or may not mean the column, under either of its names.
	Doubts []ast.Node
	// Shown are the nodes that take rows whole, with the column's name in them.
	Shown []ast.Node
}

// Mention is a name that surely means the followed column.
type Mention struct {
	Node ast.Node // an ID, a path step, a Name, or the key of a struct
	// IsCrowded says that another column within reach may have the new name.
	IsCrowded bool
}

// followIn marks the followed column among the fields of its table's row.
func (w *walker) followIn(row *Value, fields []Field) []Field {
	old := w.Follow.Old
	if !IsClosed(fields) {
		fields[0].without = &omitted{old, &omitted{name: w.Follow.New}}
		fields = append(fields, Field{Name: old, Value: w.below(row, step{old, true})})
	}
	for i, f := range fields {
		if !f.IsRest && old.Matches(f.Name) {
			fields[i].followed, row.followed = true, true
		}
	}
	return fields
}

// show notes that a node depends on the names within some values.
func (w *walker) show(at ast.Node, values ...*Value) {
	if w.anyFollowed(values) {
		w.Shown = append(w.Shown, at)
	}
}

func (w *walker) anyFollowed(values []*Value) bool {
	return w.Follow != nil && slices.ContainsFunc(values, func(v *Value) bool { return v.followed })
}

func (w *walker) isOld(name scope.Part) bool { return w.Follow != nil && name.Matches(w.Follow.Old) }

func (w *walker) isNew(name scope.Part) bool {
	return w.Follow != nil && name.Matches(w.Follow.New) && !w.isOld(name)
}

// noteDoubt notes a name that is looked up where the followed column may be.
func (w *walker) noteDoubt(name scope.Part, at ast.Node, isNear bool) {
	if isNear && (w.isOld(name) || w.isNew(name)) {
		w.Doubts = append(w.Doubts, at)
	}
}

func mayBeFollowed(f Field) bool { return f.followed || f.IsRest && f.showsFollowed() }

// holdsFollowed reports whether the followed column may be among some.
func (w *walker) holdsFollowed(c *columns) bool {
	found := w.find(c, w.Follow.Old)
	return slices.ContainsFunc(slices.Concat(found.named, found.rests), mayBeFollowed)
}

func (w *walker) isCrowded(c *columns) bool {
	found := w.find(c, w.Follow.New)
	return len(found.rests) > 0 || slices.ContainsFunc(found.named, func(f Field) bool { return !f.followed })
}

// notePick notes a name that has been found to be one of some fields, and reports whether it is a mention.
func (w *walker) notePick(c *columns, name scope.Part, at ast.Node, fields []Field) bool {
	if len(fields) == 1 && fields[0].followed {
		w.Mentions = append(w.Mentions, Mention{at, w.isCrowded(c)})
		return true
	}
	w.noteDoubt(name, at, w.Follow != nil && slices.ContainsFunc(fields, mayBeFollowed) || w.isNew(name) && w.holdsFollowed(c))
	return false
}

// noteName is like notePick, for an ID that has been looked up in some rows.
func (w *walker) noteName(m *Meaning, s *search, isFollowed bool) {
	id := m.Ref.ID
	name := scope.PartOf(id)
	switch {
	case w.isNew(name):
		w.noteDoubt(name, id, slices.ContainsFunc(s.searched, w.holdsFollowed))
	case !w.isOld(name):
	case m.IsSure && isFollowed:
		w.Mentions = append(w.Mentions, Mention{id, slices.ContainsFunc(s.searched, w.isCrowded) || s.mayGoOn})
	default:
		w.noteDoubt(name, id, isFollowed || m.IsUnknown || slices.ContainsFunc(s.fields, mayBeFollowed))
	}
}

// endsInMention reports whether the latest mention gives an expression its implicit name.
func (w *walker) endsInMention(value ast.Expr) bool {
	if len(w.Mentions) == 0 {
		return false
	}
	_, from, ok := w.Rules.DerivedName(value)
	return ok && w.Mentions[len(w.Mentions)-1].Node == from
}

// noteKeys notes the keys of the structs that go into the followed table, and
// reports whether those are all the names that the rows have.
func (w *walker) noteKeys(rows ast.Node) bool {
	switch n := rows.(type) {
	case *ast.Bag, *ast.List:
		for item := range ast.Children(n) {
			if !w.noteKeys(item) {
				return false
			}
		}
		return true
	case *ast.Struct:
		for field := range n.Fields().Values() {
			text, ok := scope.StringOf(field.Key())
			if !ok {
				return false
			}
			if w.noteDoubt(exact(text), field.Key(), w.isNew(exact(text))); w.isOld(exact(text)) {
				w.Mentions = append(w.Mentions, Mention{Node: field.Key()})
			}
		}
		return true
	default:
		return false
	}
}
