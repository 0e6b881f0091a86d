// Package treejson writes trees as the JSON that docs/astdump.md defines, for
// the command and for encoding/json alike.
package treejson

import (
	"bytes"

	"github.com/ionql/ionql/internal/tree"
	"github.com/ionql/ionql/ion"
)

// Detail is how much is shown besides the meaning of a tree.
type Detail uint8

// The levels of detail.
const (
	Located  Detail = iota // locations and named metas
	Complete               // those, hints and comments
	Bare                   // nothing
)

// deepestNode is how many brackets may be open around a node. With those of its
// metas they stay within 100, the lowest limit of the usual JSON libraries.
const deepestNode = 94

// AppendFieldName adds the member's name for a field of a node, whose own starts with a capital.
func AppendFieldName(b []byte, name string) []byte {
	return append(append(b, name[0]-'A'+'a'), name[1:]...)
}

// Statement writes a valid tree as one line, which names the file unless that is "".
func (w *Writer) Statement(root *tree.Node, file string, detail Detail) {
	t := treeWriter{Writer: w, detail: detail}
	w.Raw(`{"version":1`)
	if file != "" {
		w.Key("file").Quote(file)
	}
	w.Key("statement")
	t.node(root, 1)
	t.rest()
	w.Raw("}\n").Flush()
}

// Marshal returns the object for a valid node. With no statement around it, the
// node itself holds the member "continued".
func Marshal(root *tree.Node) []byte {
	var out bytes.Buffer
	t := treeWriter{Writer: NewWriter(&out, nil)}
	t.members(root, 1)
	t.rest()
	t.Raw("}").Flush()
	return out.Bytes()
}

type treeWriter struct {
	*Writer
	detail    Detail
	continued []*tree.Node // the subtrees that would nest too deeply
}

// rest writes the subtrees that references stand for.
func (w *treeWriter) rest() {
	if len(w.continued) == 0 {
		return
	}
	w.Key("continued").Raw("[")
	for done := 0; done != len(w.continued); done++ { // it grows meanwhile
		w.Comma(done)
		w.node(w.continued[done], 2)
	}
	w.Raw("]")
}

func (w *treeWriter) node(n *tree.Node, depth int) {
	if depth > deepestNode {
		w.Raw(`{"ref":`).Int(len(w.continued))
		w.continued = append(w.continued, n)
	} else {
		w.members(n, depth)
	}
	w.Raw("}")
}

// members writes a node's object, and leaves it open.
func (w *treeWriter) members(n *tree.Node, depth int) {
	w.FlushIfFull()
	spec := n.Kind().Spec()
	w.Raw(`{"node":"`).Raw(spec.Name).Raw(`"`)
	for i := range spec.Fields {
		field := &spec.Fields[i]
		absent := field.Class == tree.ChildField && n.Child(field.Slot) == nil
		if !absent && (!field.Hint || w.detail == Complete) {
			w.buffer = append(AppendFieldName(append(w.buffer, `,"`...), field.Name), `":`...)
			w.field(n, field, depth+1)
		}
	}
	if w.detail != Bare {
		w.location(n)
		w.metas(n.Metas())
	}
	if w.detail == Complete {
		w.comments(n.Comments())
	}
}

func (w *treeWriter) field(n *tree.Node, field *tree.FieldSpec, depth int) {
	switch field.Class {
	case tree.ChildField:
		w.node(n.Child(field.Slot), depth)
	case tree.ListField:
		Array(w.Writer, n.List(), func(item *tree.Node) { w.node(item, depth+1) })
	case tree.FlagField:
		w.bool(n.Flag(field.Attr))
	case tree.EnumField:
		w.Quote(n.EnumName(field))
	case tree.TextField:
		w.Quote(n.Text())
	case tree.IntField:
		w.Int(n.Int())
	case tree.IntsField:
		Array(w.Writer, n.Ints(), func(i int) { w.Int(i) })
	case tree.ValueField:
		w.value(n.Value())
	}
}

// value writes Ion text in a string, where no reader will round a number.
func (w *treeWriter) value(value ion.Value) {
	w.Raw(`{"type":`).Quote(value.Type().String()).Key("ion").Quote(value.String())
	if text, ok := value.Text(); ok {
		w.Key("text").Quote(text)
	}
	w.Raw("}")
}

func (w *treeWriter) location(n *tree.Node) {
	at := n.Location()
	if at.Start.Line > 0 {
		w.Key("span").Raw(`{"start":`).position(at.Start).Key("end").position(at.End).Raw("}")
	}
	if at.Anchor.Line > 0 {
		w.Key("anchor").position(at.Anchor)
	}
}

func (w *Writer) position(p tree.Position) *Writer {
	w.Raw(`{"line":`).Int(p.Line).Raw(`,"column":`).Int(p.Column)
	if p.Offset >= 0 {
		w.Raw(`,"offset":`).Int(p.Offset)
	}
	return w.Raw("}")
}

func (w *treeWriter) metas(metas []tree.Meta) {
	if len(metas) > 0 {
		Array(w.Key("metas"), metas, func(meta tree.Meta) {
			Array(w.Raw(`{"name":`).Quote(meta.Name).Key("values"), meta.Values, w.value)
			w.Raw("}")
		})
	}
}

func (w *treeWriter) comments(comments []tree.Comment) {
	if len(comments) > 0 {
		Array(w.Key("comments"), comments, func(c tree.Comment) {
			w.Raw(`{"text":`).Quote(c.Text).Key("trailing").bool(c.Trailing).Key("ownLine").bool(c.OwnLine).Raw("}")
		})
	}
}
