package codec

import (
	"math"

	"github.com/ionql/ionql/internal/codec/ionraw"
	"github.com/ionql/ionql/internal/tree"
	"github.com/ionql/ionql/ion"
)

// target is where the metas of a wrapper go.
type target struct {
	node   *tree.Node
	holder *tree.Node // the parent that has no s-expression, if any
	// borrowed says that the wrapper is around a clause of the node. Named metas
	// move to the node, but where the clause was written is dropped.
	borrowed bool
	isKey    bool // the node is a path step's string, whose holder is made on demand
}

// anchor locates the node, unless a span or an inner wrapper has.
func (to target) anchor(line, column uint32) {
	if !to.borrowed && !to.node.HasLocation() {
		to.node.SetAnchor(line, column)
	}
}

// close goes past the end of an element and of its wrappers.
func (d *Decoder) close(h head, to target) {
	if d.isText && h.wrappers == 1 && d.wrappers[len(d.wrappers)-1].isTerm && d.skipTermEnd(to) {
		d.popWrapper()
		return
	}
	d.end(h.tag, h.inPattern, to)
	for range h.wrappers {
		w := d.popWrapper()
		if !w.isTerm {
			d.metaStruct(to)
			d.end(tagMeta, w.inPattern, to)
			continue
		}
		if d.leave(tagExp); d.more {
			d.metaList(to)
		}
		d.end(tagTerm, w.inPattern, to)
	}
}

func (d *Decoder) end(tag ionraw.Word, inPattern bool, to target) {
	if inPattern {
		d.shortClose(d.popWrapper(), tag, to)
	} else {
		d.leave(tag)
	}
}

// wrapper is a term or meta that has been entered.
type wrapper struct {
	isTerm    bool
	inPattern bool // as for a head

	// What the shortcut has read ahead: the bytes after the node, and its anchor.
	rest         uint8
	line, column uint32
}

func (d *Decoder) popWrapper() wrapper {
	last := len(d.wrappers) - 1
	w := d.wrappers[last]
	d.wrappers = d.wrappers[:last]
	return w
}

// metaList reads V1's (meta (name (value…))…).
func (d *Decoder) metaList(to target) {
	for d.enter(tagMeta); d.more; d.leaveMeta() {
		if !d.on(ion.SexpType) {
			d.expected("a meta, as (name (value…))")
		}
		d.stepIn()
		if name := d.word(); isReserved(name, to.node.Kind()) {
			d.next()
			d.enterValues()
			d.reserved(name, to)
		} else {
			text := d.symbol()
			d.enterValues()
			d.addMeta(to.node, text, d.values())
		}
		d.leaveMeta()
	}
	d.stepOut()
}

// leaveMeta goes past the end of a meta, or of its values.
func (d *Decoder) leaveMeta() {
	if d.more {
		d.expected("the end of the meta")
	}
	d.stepOut()
}

func (d *Decoder) enterValues() {
	if !d.on(ion.SexpType) {
		d.expected("the values of a meta, in an s-expression")
	}
	d.stepIn()
}

func (d *Decoder) values() []ion.Value {
	var values []ion.Value
	for d.more {
		values = append(values, d.anyValue())
	}
	return values
}

func (d *Decoder) addMeta(n *tree.Node, name string, values []ion.Value) {
	d.hold(1)
	n.SetMetas(append(n.Metas(), tree.Meta{Name: name, Values: values}))
}

// metaStruct reads V0's {line: L, column: C, name: value…}.
func (d *Decoder) metaStruct(to target) {
	if !d.on(ion.StructType) {
		d.expected("a struct of metas")
	}
	var at lineAndColumn
	for d.stepIn(); d.more; {
		name := d.raw.FieldWord()
		isList := isValueList(d.r.AnnotationTokens())
		if isList || !at.read(&d.cursor, name, fieldLine, fieldColumn) {
			d.metaField(name, isList, to)
		}
	}
	if at.hasLine != at.hasColumn {
		d.fail("expected both line and column in the metas")
	}
	d.stepOut()
	at.locate(to)
}

func (d *Decoder) metaField(name ionraw.Word, isList bool, to target) {
	token, _ := d.r.FieldToken()
	text, known := token.Text()
	if !known {
		d.fail("expected the name of a meta, found a symbol of unknown text")
	}
	if isList {
		if d.r.Type() != ion.SexpType || d.r.IsNull() {
			d.expected("an s-expression after " + valuesAnnotation + "::")
		}
		d.stepIn()
	}
	switch {
	case isMarker(name) && isReserved(name, to.node.Kind()) && !isList:
		d.passingValue()
		mark(to, name)
	case isReserved(name, to.node.Kind()):
		d.reserved(name, to)
	case isList:
		d.addMeta(to.node, text, d.values())
	default:
		d.addMeta(to.node, text, []ion.Value{d.anyValue()})
	}
	if isList {
		d.leaveMeta()
	}
}

// reserved reads the values of a meta that is not kept by name.
func (d *Decoder) reserved(name ionraw.Word, to target) {
	switch {
	case name == metaLocation:
		d.location(to)
	case name == metaHolder:
		d.holder(to)
	case isMarker(name):
		for d.more {
			d.passingValue()
		}
		mark(to, name)
	default:
		d.detail(name, to)
	}
}

func isMarker(name ionraw.Word) bool {
	return name == metaLegacyNot || name == metaCountStar || name == metaImplicitJoin
}

// mark applies a marker. All but one only repeat what the node says.
func mark(to target, name ionraw.Word) {
	if name == metaLegacyNot {
		to.node.SetFlag(tree.UnaryInfix, true)
	}
}

func (d *Decoder) detail(name ionraw.Word, to target) {
	at := d.r.Position()
	var expected string
	if name == metaComments {
		expected = d.comments(to.node)
	} else if value := d.passingValue(); !to.borrowed {
		expected = d.applyDetail(to.node, name, value)
	}
	if expected != "" && d.r.Err() == nil {
		panic(bailout{&ion.Error{Position: at, Message: "expected " + expected + " in " + textOf(name)}})
	}
}

func (d *Decoder) holder(to target) {
	if to.isKey {
		to.holder = d.holdKey(to.node)
	}
	switch {
	case to.holder == nil:
		d.fail("found " + textOf(metaHolder) + " on a node that has no holder")
	case d.r.Type() == ion.StructType:
		d.metaStruct(target{node: to.holder})
	default:
		d.metaList(target{node: to.holder})
	}
}

// location reads {line_num: L, char_offset: C}. It passes over other fields,
// such as the length that later releases of PartiQL write.
func (d *Decoder) location(to target) {
	if !d.on(ion.StructType) {
		d.expected("a struct of line_num and char_offset")
	}
	var at lineAndColumn
	for d.stepIn(); d.more; {
		if name := d.raw.FieldWord(); !at.read(&d.cursor, name, fieldLineNum, fieldCharOffset) {
			d.passingValue()
		}
	}
	if !at.hasLine || !at.hasColumn {
		d.fail("expected both line_num and char_offset in " + textOf(metaLocation))
	}
	d.stepOut()
	at.locate(to)
}

type lineAndColumn struct {
	line, column       int
	hasLine, hasColumn bool
}

// read reads a field if it is the line or the column, and reports whether it was.
func (at *lineAndColumn) read(c *cursor, name, line, column ionraw.Word) bool {
	switch name {
	case line:
		at.line, at.hasLine = c.integer(math.MinInt), true
	case column:
		at.column, at.hasColumn = c.integer(math.MinInt), true
	default:
		return false
	}
	return true
}

// locate anchors a node, unless a span or an inner wrapper has.
func (at lineAndColumn) locate(to target) {
	switch {
	case at.line < 1 || to.borrowed || to.node.HasLocation():
	case uint64(at.line|at.column) <= math.MaxUint32:
		to.node.SetAnchor(uint32(at.line), uint32(at.column))
	default:
		to.node.SetLocation(tree.Location{Anchor: tree.Position{Offset: -1, Line: at.line, Column: at.column}})
	}
}
