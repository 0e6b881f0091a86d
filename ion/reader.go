package ion

import (
	"fmt"
	"io"
	"slices"
)

// Reader reads a stream of Ion values, one at a time, at any depth. It detects
// whether the input is binary or text, in UTF-8, UTF-16 or UTF-32.
//
// [Reader.Next] moves to a value, the accessors describe it, and [Reader.StepIn]
// and [Reader.StepOut] go into and out of a container. After an error Next
// returns false, and [Reader.Err] returns that error.
//
// Memory use is bounded by the largest top-level value and the symbol table.
type Reader struct {
	current
	input
	config

	encoding encoding
	err      error

	// end is where the innermost binary container ends in buf. It is 0 at the
	// top level, in text and after an error, which keeps Next off its fast path.
	end       int
	parent    Type // of the innermost container; NullType at the top level
	open      []openContainer
	needComma bool // in a text list or struct, after a value

	table    symbolTable
	interner interner
	block    *stringBlock // the one that Text is filling
	scratch  []byte       // decoded content of the current value
	tokens   []SymbolToken
	builder  builder
	nesting  int // of the Go values being read
}

type encoding uint8

const (
	undetected encoding = iota
	textEncoding
	binaryEncoding
)

// openContainer is the Reader's state around a container that it is in.
type openContainer struct {
	end    int
	parent Type
}

// current is the value that a Reader is on. Its head says which of the other fields hold.
type current struct {
	head
	exponent    int32
	start       int    // in buf, before any annotations
	content     int    // in buf, of a binary value's content, which ends at pos
	bits        uint64 // as in Value
	raw         []byte // as text in Value, but see payload
	symbol      symbolRef
	field       symbolRef // $0 unless the value is in a struct
	annotations []symbolRef
}

// leaveValue puts the Reader between values.
func (c *current) leaveValue() { c.head, c.field.id = head{}, 0 }

type head struct {
	kind
	onValue   bool
	large     bool // raw holds a magnitude or a fraction
	annotated bool
}

// symbolRef is a symbol as the input has it, not yet looked up or interned.
type symbolRef struct {
	id   uint64
	text []byte // if id is inlineID
}

// inlineID marks a symbol that the input spells out.
const inlineID = ^uint64(0)

// NewReader returns a Reader of src. It takes the options [WithMaxDepth],
// [WithMaxBytes], [WithMaxDigits] and [WithCatalog].
func NewReader(src io.Reader, options ...Option) *Reader {
	r := NewBytesReader(nil, options...)
	r.Reset(src)
	return r
}

// NewBytesReader is like [NewReader], but reads data in place. The data must not
// change while it is read; no string or [Value] refers to it afterwards.
func NewBytesReader(data []byte, options ...Option) *Reader {
	r := new(Reader)
	r.set(options)
	r.ResetBytes(data)
	return r
}

// Reset starts to read a new stream. It keeps the options and the buffers.
func (r *Reader) Reset(src io.Reader) {
	r.ResetBytes(nil)
	r.readFrom(src)
}

// ResetBytes is like [Reader.Reset], but reads data in place.
func (r *Reader) ResetBytes(data []byte) {
	if r.table.symbols == nil {
		if r.vocabulary == nil {
			r.set(nil)
		}
		r.table.init(r.vocabulary)
		r.open = make([]openContainer, 0, 8)
	}
	r.table.reset()
	r.input = input{buf: slices.Clip(data), owned: r.owned, limit: r.maxBytes, cursor: cursor{line: 1, column: 1}}
	r.current = current{annotations: r.annotations[:0]}
	r.encoding, r.err = undetected, nil
	r.end, r.parent, r.open, r.needComma = 0, NullType, r.open[:0], false
}

// Err returns the first error, if any: an [*Error], or an error of the source.
// The end of the stream is not an error, unless it comes inside a value: that
// error wraps [io.ErrUnexpectedEOF].
func (r *Reader) Err() error { return r.err }

// failAt records an error at an index of buf. It returns false, for its caller
// to return.
func (r *Reader) failAt(at int, format string, args ...any) bool {
	if r.err == nil {
		fault := &Error{Position: r.locate(at), Message: fmt.Sprintf(format, args...)}
		if r.starved {
			fault.Err = io.ErrUnexpectedEOF
		}
		r.err = fault
	}
	r.end = 0
	r.leaveValue()
	return false
}

// Next moves to the next value at the current depth. It returns false at the end
// of the container or stream, and after an error.
//
// It skips a container that was not stepped into. In binary it does so by the
// container's length, without checking what is inside.
func (r *Reader) Next() bool { return r.nextBinary() }

// nextOther is Next at the top level, and wherever text needs more than a look at the next token.
func (r *Reader) nextOther() bool {
	if r.encoding == textEncoding && r.onContainer() {
		r.leaveText(len(r.open))
	}
	switch {
	case r.err != nil:
		return false
	case r.parent != NullType:
		return r.nextText()
	case r.encoding == undetected:
		r.detectEncoding()
		r.starved = false
	}
	for r.nextTopLevel() {
		if !r.readSystemValue() {
			return true
		}
	}
	r.leaveValue()
	return false
}

func (r *Reader) nextTopLevel() bool {
	switch {
	case r.err != nil:
		return false
	case r.encoding == binaryEncoding:
		return r.nextTopLevelBinary()
	}
	r.skipTopLevelSpace()
	return r.nextText()
}

func (r *Reader) onContainer() bool { return r.typ >= ListType && r.present }

// StepIn goes into the current value, to just before its first child. It is an
// error unless the value is a list, s-expression or struct that is not null.
func (r *Reader) StepIn() {
	if !r.onContainer() || len(r.open) >= r.maxDepth {
		r.failStepIn()
		return
	}
	r.open = append(r.open, openContainer{r.end, r.parent})
	r.parent, r.needComma = r.typ, false
	r.leaveValue()
	if r.encoding == binaryEncoding {
		r.pos, r.end = r.content, r.pos
	}
}

func (r *Reader) failStepIn() {
	if r.onContainer() {
		r.failAt(r.start, "containers nest more than %d deep", r.maxDepth)
	}
	r.failAt(r.start, "expected a list, sexp or struct to step into")
}

// StepOut skips the rest of the innermost container and goes out of it, to just
// before the value that follows. It is an error at the top level.
func (r *Reader) StepOut() {
	if r.end == 0 {
		r.stepOutOther()
		return
	}
	r.pos = r.end
	r.pop()
}

func (r *Reader) stepOutOther() {
	switch {
	case r.parent == NullType:
		r.failAt(r.start, "there is no container to step out of")
	case !r.onValue && r.err == nil && r.pos < len(r.buf) && r.buf[r.pos] == closers[r.parent]:
		r.closeText()
	default:
		r.leaveText(len(r.open) - 1)
	}
}

func (r *Reader) pop() {
	outer := r.open[len(r.open)-1]
	r.open = r.open[:len(r.open)-1]
	r.end, r.parent = outer.end, outer.parent
	r.leaveValue()
}

// Depth returns the number of containers that the Reader has stepped into.
func (r *Reader) Depth() int { return len(r.open) }

// Position returns where the current value starts: after its field name and
// before its annotations. When Next has returned false without an error, it is
// the end of the container or stream.
func (r *Reader) Position() Position {
	if r.encoding == binaryEncoding {
		return Position{Offset: r.base + r.start}
	}
	return r.locate(r.start)
}
