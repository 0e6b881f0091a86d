package ion

import (
	"bytes"
	"io"
	"slices"
	"unicode/utf8"
)

// input is a Reader's window on its source. Filling it only appends, so indexes
// into buf hold while a value is scanned; it is compacted between values.
type input struct {
	buf   []byte
	pos   int // the index of the first byte not yet scanned
	base  int // the offset of buf[0] in the stream
	limit int // the index that the current top-level value must not pass

	src    io.Reader // nil if buf is the whole input
	srcErr error     // what src has said after the bytes in buf
	owned  []byte    // the Reader's own buffer, kept over resets
	cursor cursor

	// starved says that the scan under way wanted more than the input has, so
	// that a fault is put down to the input's end.
	starved bool
}

const (
	// The buffer starts small, for short inputs, and grows on long ones.
	minBuffer, steadyBuffer = 1 << 10, 32 << 10
	// lookahead is how far past the size limit a Reader may look for a value's end.
	lookahead = 4 << 10
	// maxEmptyReads is how often in a row a source may return nothing at all.
	maxEmptyReads = 100
)

func (in *input) readFrom(src io.Reader) {
	if sized, ok := src.(interface{ Len() int }); ok {
		// One spare byte lets the end be seen without growing.
		in.owned = slices.Grow(in.owned[:0], min(max(sized.Len(), 0)+1, steadyBuffer))
	}
	in.buf, in.src, in.srcErr = in.owned[:0], src, nil
}

// fill appends more of the source to buf, and reports whether it did.
func (r *Reader) fill() bool {
	if r.src == nil || r.err != nil {
		r.starved = true
		return false
	}
	if len(r.buf) > r.limit+lookahead {
		return r.failSize(r.limit)
	}
	if len(r.buf) == cap(r.buf) {
		r.buf = slices.Grow(r.buf, max(min(len(r.buf), r.limit+lookahead+1-len(r.buf)), minBuffer))
		r.owned = r.buf
	}
	for empty := 0; r.srcErr == nil; empty++ {
		var n int
		if n, r.srcErr = r.src.Read(r.buf[len(r.buf):cap(r.buf)]); n > 0 {
			r.buf = r.buf[:len(r.buf)+n]
			return true
		}
		if empty == maxEmptyReads && r.srcErr == nil {
			r.srcErr = io.ErrNoProgress
		}
	}
	if !isEnd(r.srcErr) {
		r.err = r.srcErr
	}
	r.starved = true
	return false
}

// takeAsWhole keeps a fault in a top-level word or number from being put down to
// the input's end, merely because nothing follows it.
func (r *Reader) takeAsWhole() { r.starved = r.starved && r.parent != NullType }

// isEnd reports whether a source ended cleanly.
func isEnd(err error) bool { return err == io.EOF } //nolint:errorlint // an error that wraps io.EOF is a failure

func (r *Reader) failSize(at int) bool {
	r.starved = false
	return r.failAt(at, "a top-level value is larger than %d bytes", r.maxBytes)
}

// has reports whether the input has a byte at index i, reading it if need be.
func (r *Reader) has(i int) bool { return i < len(r.buf) || r.fillTo(i) }

func (r *Reader) fillTo(i int) bool {
	for i >= len(r.buf) {
		if !r.fill() {
			return false
		}
	}
	return true
}

// at returns the byte at index i, or 0 past the end of the input.
func (r *Reader) at(i int) byte {
	if i < len(r.buf) {
		return r.buf[i]
	}
	return r.fillAt(i)
}

func (r *Reader) fillAt(i int) byte {
	if r.fillTo(i) {
		return r.buf[i]
	}
	return 0
}

// compact drops what has been scanned, once that is most of the buffer.
func (r *Reader) compact() {
	if r.shouldCompact() {
		r.dropScanned()
	}
}

func (in *input) shouldCompact() bool { return in.pos > cap(in.buf)>>1 && in.src != nil }

func (r *Reader) dropScanned() {
	if r.encoding == textEncoding {
		r.locate(r.pos)
		r.cursor.index = 0
	}
	if size := cap(r.buf); size < steadyBuffer && r.base > size {
		r.owned = make([]byte, 0, 4*size)
	}
	r.buf = append(r.owned[:0], r.buf[r.pos:]...)
	r.base, r.limit, r.pos, r.start = r.base+r.pos, r.limit-r.pos, 0, 0
}

// cursor counts lines and columns, only when they are asked for and only forward.
type cursor struct {
	index, line, column int
	afterCR             bool
}

// locate returns the position of an index of buf.
func (r *Reader) locate(i int) Position {
	if r.encoding == binaryEncoding {
		return Position{Offset: r.base + i}
	}
	c := &r.cursor
	if i = min(i, len(r.buf)); i > c.index {
		c.advance(r.buf[c.index:i])
	}
	return Position{r.base + c.index, c.line, c.column}
}

func (c *cursor) advance(text []byte) {
	const worthSearching = 64
	c.index += len(text)
	if len(text) > worthSearching && !c.afterCR && bytes.IndexByte(text, '\r') < 0 {
		if lines := bytes.Count(text, []byte{'\n'}); lines > 0 {
			c.line, c.column = c.line+lines, 1
			text = text[bytes.LastIndexByte(text, '\n')+1:]
		}
		if whole := len(text) &^ (stretch - 1); isASCII(text, 0, whole) {
			c.column, text = c.column+whole, text[whole:]
		}
	}
	for _, b := range text {
		switch {
		case b == '\n' && c.afterCR:
		case b == '\n' || b == '\r':
			c.line, c.column = c.line+1, 1
		case utf8.RuneStart(b):
			c.column++
		}
		c.afterCR = b == '\r'
	}
}
