// Package view shows trees to people and to other tools: as an outline, as
// JSON, as a Graphviz graph and as a web page. The views know no node by name;
// they follow [ast.Fields]. Their size is linear in the tree's,
// however deep it is. docs/astdump.md defines the formats.
package view

import (
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/cmd/astdump/internal/terminal"
	"github.com/ionql/ionql/internal/tree/treejson"
	"github.com/ionql/ionql/ion"
)

// Detail is how much a view shows besides the meaning of a tree.
type Detail = treejson.Detail

// The levels of detail.
const (
	Located  = treejson.Located
	Complete = treejson.Complete
	Bare     = treejson.Bare
)

// Statement is what a view shows.
type Statement struct {
	Root ast.Node // it must be valid
	File string   // named in the view unless it is empty

	// The page also shows the text that the tree's spans refer to.
	Text   string
	Start  ast.Position    // where Text starts in its file
	Tokens iter.Seq[Token] // those of Text to highlight, in order
}

// Token is a part of [Statement.Text], from Start up to End.
type Token struct {
	Start, End int
	Class      string
}

// visit is one node of a walk.
type visit struct {
	node   ast.Node
	field  string // as package ast has it; empty for the root
	index  int    // in a list field, or else -1
	depth  int
	parent int // the place of the parent in the walk
	last   bool
}

// appendRole adds "where" or "items[2]".
func (v visit) appendRole(b []byte) []byte {
	if v.depth == 0 {
		return b
	}
	if b = treejson.AppendFieldName(b, v.field); v.index < 0 {
		return b
	}
	return append(strconv.AppendInt(append(b, '['), int64(v.index), 10), ']')
}

func (v visit) role() string { return string(v.appendRole(nil)) }

// walk yields each node before its children, with its place in that order.
func walk(root ast.Node) iter.Seq2[int, visit] {
	return func(yield func(int, visit) bool) {
		pending := append(make([]visit, 0, 16), visit{node: root, index: -1, parent: -1, last: true})
		for place := 0; len(pending) > 0; place++ {
			v := pending[len(pending)-1]
			pending = pushChildren(pending[:len(pending)-1], v, place)
			if !yield(place, v) {
				return
			}
		}
	}
}

// pushChildren adds the children of a node, the last one first.
func pushChildren(pending []visit, parent visit, place int) []visit {
	first := len(pending)
	push := func(child ast.Node, field string, index int) {
		pending = append(pending, visit{node: child, field: field, index: index, depth: parent.depth + 1, parent: place})
	}
	for field := range ast.Fields(parent.node) {
		if child := field.Child(); child != nil {
			push(child, field.Name(), -1)
		} else if items := field.List(); items.Len() > 0 {
			name := field.Name()
			for i, item := range items.All() {
				push(item, name, i)
			}
		}
	}
	if children := pending[first:]; len(children) > 0 {
		slices.Reverse(children)
		children[0].last = true
	}
	return pending
}

// fieldName returns the name that views use for a field.
func fieldName(field ast.NodeField) string {
	return string(treejson.AppendFieldName(make([]byte, 0, 32), field.Name()))
}

// attribute is a field that holds no node, or a meta, as safe text on one line.
type attribute struct {
	name, value string // a flag that is set has no value
	style       terminal.Style
}

func (a attribute) String() string {
	if a.value == "" {
		return a.name
	}
	return a.name + "=" + a.value
}

// appendAttributes adds those of a node's attributes that say something.
func appendAttributes(list []attribute, n ast.Node, detail Detail) []attribute {
	for field := range ast.Fields(n) {
		if class := field.Class(); class == ast.ChildField || class == ast.ListField || !field.IsSet() || field.IsHint() && detail != Complete {
			continue
		}
		switch field.Class() {
		case ast.BoolField:
			if field.Bool() {
				list = append(list, attribute{name: fieldName(field)})
			}
		case ast.EnumField:
			list = append(list, attribute{fieldName(field), field.Text(), terminal.Note})
		case ast.TextField:
			list = append(list, valueAttribute(fieldName(field), ion.String(field.Text())))
		case ast.IntField:
			list = append(list, attribute{fieldName(field), strconv.Itoa(field.Ints()[0]), terminal.Number})
		case ast.IntsField:
			list = append(list, attribute{fieldName(field), strings.ReplaceAll(fmt.Sprint(field.Ints()), " ", ","), terminal.Number})
		case ast.ValueField:
			list = append(list, valueAttribute(fieldName(field), field.Value()))
		case ast.ChildField, ast.ListField:
		}
	}
	if detail == Complete {
		for _, comment := range ast.Comments(n) {
			list = append(list, valueAttribute("comment", ion.String(comment.Text)))
		}
	}
	if detail != Bare {
		for _, meta := range ast.Metas(n) {
			list = append(list, valueAttribute("@"+terminal.Escape(meta.Name), ion.Sexp(meta.Values...)))
		}
	}
	return list
}

func valueAttribute(name string, value ion.Value) attribute {
	style := terminal.Number
	if value.Type() == ion.StringType {
		style = terminal.String
	}
	return attribute{name, terminal.Escape(value.String()), style}
}

// appendPlace adds "1:8-1:12", or "1:8" when only the anchor is known, or nothing.
func appendPlace(b []byte, n ast.Node, detail Detail) []byte {
	if detail == Bare {
		return b
	}
	if span := n.Span(); span.IsValid() {
		return appendPosition(append(appendPosition(b, span.Start), '-'), span.End)
	}
	if anchor := n.Anchor(); anchor.IsValid() {
		return appendPosition(b, anchor)
	}
	return b
}

func place(n ast.Node, detail Detail) string { return string(appendPlace(nil, n, detail)) }

func appendPosition(b []byte, p ast.Position) []byte {
	return strconv.AppendInt(append(strconv.AppendInt(b, int64(p.Line), 10), ':'), int64(p.Column), 10)
}
