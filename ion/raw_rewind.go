package ion

import (
	"slices"

	"github.com/ionql/ionql/internal/codec/ionraw"
)

// bookmark is a Reader's state just inside a top-level s-expression. Binary has
// the whole value in its buffer. Text from a source drops what it has scanned,
// so there the bookmark keeps that buffer, and a copy of all that is read later.
type bookmark struct {
	r      *Reader
	input  input
	end    int
	outer  openContainer
	copies bool // it stands between the Reader and its source
	later  []byte
}

func (r *rawReader) NewBookmark() ionraw.Bookmark { return &bookmark{r: (*Reader)(r)} }

func (b *bookmark) Set() {
	r := b.r
	b.input, b.end, b.outer = r.input, r.end, r.open[0]
	if b.copies = r.src != nil && r.encoding == textEncoding; b.copies {
		r.src, r.owned = b, nil // with no buffer of its own, it compacts into a new one
	}
}

func (b *bookmark) Read(p []byte) (int, error) {
	n, err := b.input.src.Read(p)
	b.later = append(b.later, p[:n]...)
	return n, err
}

func (b *bookmark) Return() {
	r, then := b.r, b.input
	if b.copies && len(b.later) > 0 {
		then.buf = append(slices.Clip(then.buf), b.later...)
	}
	then.srcErr = r.srcErr
	r.input, r.needComma = then, false
	r.leaveValue()
	r.end, r.parent, r.open = b.end, SexpType, append(r.open[:0], b.outer)
	b.Drop()
}

func (b *bookmark) Drop() {
	if b.copies {
		b.r.src, b.r.owned = b.input.src, b.r.buf
	}
	*b = bookmark{r: b.r}
}
