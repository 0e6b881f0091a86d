package ion

import (
	"cmp"
	"slices"
)

// A binary container's length comes before its content but is known only after.
// The Writer leaves one byte for it. If that is too little, short content moves
// over at once; for long content the length is deferred until the top-level
// value ends, so that no byte moves once for each container around it.
const maxMovedContent = 127

type deferredLengths struct {
	entries []deferredLength
	size    int // the bytes that they will take
}

type deferredLength struct{ at, length int }

// setLength completes the header of a container or wrapper that has just ended.
func (w *Writer) setLength(v *openValue) {
	length := len(w.buf) - v.start
	switch {
	case length < longLength:
		w.buf[v.start-1] |= byte(length)
	case length <= maxMovedContent:
		w.buf[v.start-1] |= longLength
		w.buf = append(w.buf, 0)
		copy(w.buf[v.start+1:], w.buf[v.start:])
		w.buf[v.start] = byte(length) | lastByteBit
	default:
		w.buf[v.start-1] |= longLength
		length += w.lengths.size - v.note
		w.lengths.entries = append(w.lengths.entries, deferredLength{v.start, length})
		w.lengths.size += varUintSize(uint64(length))
	}
}

// withLength completes the header of the value whose content is b[start:].
func withLength(b []byte, start int) []byte {
	if length := len(b) - start; length < longLength {
		b[start-1] |= byte(length)
		return b
	}
	b[start-1] |= longLength
	return insertVarUint(b, start, len(b)-start)
}

func insertVarUint(b []byte, at, n int) []byte {
	var encoded [10]byte
	return slices.Insert(b, at, appendVarUint(encoded[:0], uint64(n))...)
}

// insert puts the lengths into b, working from the back to move each byte once.
func (d *deferredLengths) insert(b []byte) []byte {
	slices.SortFunc(d.entries, func(x, y deferredLength) int { return cmp.Compare(y.at, x.at) })
	end, shift := len(b), d.size
	b = slices.Grow(b, shift)[:end+shift]
	for _, entry := range d.entries {
		copy(b[entry.at+shift:], b[entry.at:end])
		shift -= varUintSize(uint64(entry.length))
		appendVarUint(b[:entry.at+shift], uint64(entry.length))
		end = entry.at
	}
	d.reset()
	return b
}

func (d *deferredLengths) reset() { d.entries, d.size = d.entries[:0], 0 }

func (d *deferredLengths) shift(by int) {
	for i := range d.entries {
		d.entries[i].at -= by
	}
}
