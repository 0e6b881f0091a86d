package shape

import (
	"slices"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/scope"
)

// Value says what a value is made of.
type Value struct {
	kind     kind
	followed bool     // it shows the name of the followed column
	isRow    bool     // it is the record of a SELECT list, not a struct
	visited  [2]int32 // the latest round of [Model.Origins] that has reached it surely, and possibly
	parts    []*Value // what it is made of; of a list, its element
	columns  *columns // of a record, and of the row of a table
	place    *Place   // of what is stored
}

type kind uint8

const (
	computed kind = iota // every part of it may depend on all its parts
	scalar               // a constant without fields
	stored               // it lies in a table
	record               // it has fields
	list                 // it has elements
	either               // it is now one of its parts, and now another
	guess                // it is one of its parts, and the statement does not show which
	unknown              // it may depend on its parts, and on more
)

var (
	constant = &Value{}
	literal  = &Value{kind: scalar}
	opaque   = &Value{kind: unknown}
)

// Place is the row of a table, or a part of one.
type Place struct {
	Table   scope.Name
	Parent  *Place     // nil for the row
	Step    scope.Part // a field's name, or else a step such as "[*]"
	IsField bool
	Node    ast.Node // where the table is named
	Mark    int      // is the caller's, to note what it has made of the place
}

// Field is a column of some rows, or a field of a struct.
type Field struct {
	Name  scope.Part // its Text is "" if it has none
	Value *Value
	// IsRest says that it stands for the fields of Value whose names are not
	// known. If it has a name, it may instead be Value itself, under that name.
	IsRest bool
	// IsQuoted says that its name keeps its case where engines fold names.
	IsQuoted bool
	// IsVariable says that its name is that of a variable.
	IsVariable bool
	Node       ast.Node      // what makes it
	Source     *scope.Source // the source whose variable reaches it, if there is one

	isFirm     bool // every row has it
	isNumbered bool // it is named after its position, as _1 is
	followed   bool // its name is that of the followed column, and changes with it
	without    *omitted
}

// omitted lists the names that a rest is known to lack.
type omitted struct {
	name scope.Part
	next *omitted
}

func exact(text string) scope.Part { return scope.Part{Text: text, Exact: true} }

// IsFollowed reports whether its name is that of the followed column.
func (f Field) IsFollowed() bool { return f.followed }

func (f Field) showsFollowed() bool {
	return f.followed || f.Value.followed && (!f.IsRest || f.Value.kind != stored)
}

// fields returns those of a value, which the caller must not change.
func (v *Value) fields() []Field {
	if v.columns != nil {
		return v.columns.list
	}
	return []Field{{Value: v, IsRest: true}}
}

func isRest(f Field) bool { return f.IsRest }

// IsClosed reports whether some fields are all known.
func IsClosed(fields []Field) bool { return !slices.ContainsFunc(fields, isRest) }

// newValue returns a value with a copy of some parts.
func (w *walker) newValue(k kind, parts []*Value) *Value {
	v := w.memory.values.New()
	v.kind, v.parts = k, w.memory.valueLists.Clone(parts)
	return v
}

func (w *walker) recordOf(fields []Field) *Value {
	v := w.newValue(record, nil)
	v.columns = w.memory.columns.New()
	v.columns.list, v.followed = fields, w.Follow != nil && slices.ContainsFunc(fields, Field.showsFollowed)
	return v
}

func (w *walker) rowOf(fields []Field) *Value {
	row := w.recordOf(fields)
	row.isRow = true
	return row
}

func (w *walker) listOf(element *Value) *Value { return w.combine(list, element) }

func (w *walker) combine(k kind, parts ...*Value) *Value {
	v := w.newValue(k, parts)
	v.followed = w.anyFollowed(parts)
	return v
}

// anyOf returns a value that is now one of some, and now another.
func (w *walker) anyOf(values ...*Value) *Value {
	switch values = slices.Compact(values); len(values) {
	case 0:
		return constant
	case 1:
		return values[0]
	}
	return w.combine(either, values...)
}

// from returns a value that a node computes from all of some others.
func (w *walker) from(at ast.Node, parts ...*Value) *Value {
	parts = slices.DeleteFunc(parts, func(v *Value) bool { return v == constant || v == literal })
	w.show(at, parts...)
	switch {
	case len(parts) == 0:
		return constant
	case len(parts) == 1 && parts[0].kind == computed:
		return parts[0]
	}
	return w.newValue(computed, parts)
}

// blur is like from, where the value may depend on more.
func (w *walker) blur(at ast.Node, parts ...*Value) *Value {
	w.show(at, parts...)
	return w.newValue(unknown, parts)
}
