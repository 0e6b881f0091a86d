package codec

import (
	"encoding/binary"
	"math/bits"
	"strconv"

	"github.com/ionql/ionql/internal/codec/ionraw"
	"github.com/ionql/ionql/internal/tree"
	"github.com/ionql/ionql/ion"
)

// Most of a stored tree is one pattern:
//
//	(term (exp NODE) (meta ($source_location ({line_num: L, char_offset: C}))))
//
// In binary, the code here reads and writes it as bytes, and not value by value.
// It is only a shortcut: whatever it declines takes the general path, and the
// bytes are the same. shortcut_text.go does the like for text.

// Parts of Ion binary. A type's code has the length in its low bits, or longLength
// if a VarUInt follows.
const (
	intCode, symbolCode, stringCode, sexpCode, structCode = 0x20, 0x70, 0x80, 0xC0, 0xD0

	shortSymbol = symbolCode | 1 // a symbol ID of one byte
	longLength  = 14
	lastByte    = 0x80 // marks the end of a VarUInt
)

// patternWords are the words of the pattern, in order, and patternIDs their
// symbol IDs, each below lastByte.
var patternWords = [...]ionraw.Word{tagTerm, tagExp, tagMeta, metaLocation, fieldLineNum, fieldCharOffset}

type patternIDs struct{ term, exp, meta, location, line, column byte }

// The largest line and column for which only the outermost length is long.
const mostLine, mostColumn = 1<<24 - 1, 1<<16 - 1

// learnPattern turns the shortcut on for the rest of a statement, once the
// general path has given the pattern's words their IDs.
func (e *Encoder) learnPattern() {
	if e.format != ion.Binary || e.isV0() || e.config.Metas != DefaultMetas {
		return
	}
	var ids [len(patternWords)]byte
	for i, w := range patternWords {
		id := e.raw.WordID(w)
		if id == 0 || id >= lastByte {
			return
		}
		ids[i] = byte(id)
	}
	e.pattern = patternIDs{ids[0], ids[1], ids[2], ids[3], ids[4], ids[5]}
}

// patternAnchor returns the anchor of a node whose wrapper the shortcut can write in binary.
func (e *Encoder) patternAnchor(n, holder *tree.Node) (at tree.Position, ok bool) {
	if e.pattern.term == 0 || holder != nil || len(n.Metas()) > 0 {
		return at, false
	}
	at = n.Anchor()
	return at, uint(at.Line-1) < mostLine && uint(at.Column-1) < mostColumn
}

// shortMetas writes the (meta …) of the pattern, and reports whether it could.
func (e *Encoder) shortMetas(n, holder *tree.Node, quiet bool) bool {
	if quiet || e.markerOf(n) != noTag {
		return false
	}
	if e.format != ion.Binary {
		return e.shortTextMetas(n, holder)
	}
	at, ok := e.patternAnchor(n, holder)
	if ok {
		e.raw.Append(e.pattern.appendMetas(e.scratch[:0], at))
	}
	return ok
}

// mostText is the longest string with which every length of the pattern takes
// at most one byte.
const mostText = 90

// shortLeaf writes the whole pattern around an ID or a simple literal, the
// commonest nodes, and reports whether it could.
func (e *Encoder) shortLeaf(n, holder *tree.Node, tag ionraw.Word) bool {
	at, ok := e.patternAnchor(n, holder)
	if !ok {
		return false
	}
	tagID := e.raw.WordID(tag)
	if tagID == 0 || tagID >= lastByte {
		return false
	}
	var buffer [mostText + 4]byte
	node := e.appendLeaf(append(buffer[:0], shortSymbol, byte(tagID)), n)
	if node == nil {
		return false
	}
	b := append(e.scratch[:0], sexpCode|longLength, 0, shortSymbol, e.pattern.term)
	b = append(appendHeader(b, sexpCode, 2+headerSize(len(node))+len(node)), shortSymbol, e.pattern.exp)
	b = e.pattern.appendMetas(append(appendHeader(b, sexpCode, len(node)), node...), at)
	b[1] = lastByte | byte(len(b)-2)
	e.raw.Append(b)
	return true
}

// appendLeaf appends what follows the tag of a leaf, or else returns nil.
func (e *Encoder) appendLeaf(b []byte, n *tree.Node) []byte {
	switch text := n.Text(); {
	case n.Kind() == tree.ID:
		if caseID := e.raw.WordID(caseWord(n.Flag(tree.IDCaseSensitive))); caseID != 0 {
			return appendUint(appendUint(b, symbolCode, e.raw.SymbolID(text)), symbolCode, caseID)
		}
	case isString(n):
		if len(text) <= mostText {
			return append(appendHeader(b, stringCode, len(text)), text...)
		}
	case n.LiteralForm() == tree.IntLiteral:
		if number, _ := strconv.ParseInt(text, 10, 64); number > 0 {
			return appendUint(b, intCode, uint64(number))
		}
	}
	return nil
}

func (ids patternIDs) appendMetas(b []byte, at tree.Position) []byte {
	fields := byte(4 + uintSize(uint64(at.Line)) + uintSize(uint64(at.Column)))
	b = append(appendHeader(b, sexpCode, int(fields)+7), shortSymbol, ids.meta,
		sexpCode|(fields+4), shortSymbol, ids.location, sexpCode|(fields+1), structCode|fields, lastByte|ids.line)
	b = append(appendUint(b, intCode, uint64(at.Line)), lastByte|ids.column)
	return appendUint(b, intCode, uint64(at.Column))
}

func uintSize(n uint64) int { return (bits.Len64(n) + 7) / 8 }

func appendUint(b []byte, code byte, n uint64) []byte {
	if n < 1<<8 {
		return append(b, code|1, byte(n))
	}
	var digits [8]byte
	binary.BigEndian.PutUint64(digits[:], n)
	return append(append(b, code|byte(uintSize(n))), digits[len(digits)-uintSize(n):]...)
}

func headerSize(length int) int {
	if length < longLength {
		return 1
	}
	return 2
}

// appendHeader starts a value of fewer than lastByte bytes.
func appendHeader(b []byte, code byte, length int) []byte {
	if length < longLength {
		return append(b, code|byte(length))
	}
	return append(b, code|longLength, lastByte|byte(length))
}

// shortOpen goes into the NODE of the pattern, if the cursor is on the pattern,
// and reports whether it did.
func (d *Decoder) shortOpen() bool {
	term := d.raw.Sexp()
	const shortest = 22
	if len(term) < shortest || term[0] != shortSymbol {
		return false
	}
	exp, expEnd := sexpAt(term, 2)
	if expEnd-exp < 3 || term[exp] != shortSymbol {
		return false
	}
	node, nodeEnd := sexpAt(term, exp+2)
	meta, metaEnd := sexpAt(term, expEnd)
	if nodeEnd != expEnd || metaEnd != len(term) {
		return false
	}
	ids := patternIDs{term: term[1], exp: term[exp+1]}
	line, column, ok := ids.readMetas(term[meta:])
	if !ok || (ids != d.pattern || ids.term == 0) && !d.learnPattern(ids) {
		return false
	}
	d.wrappers = append(d.wrappers, wrapper{rest: uint8(len(term) - expEnd), line: line, column: column})
	d.raw.StepInto(node, nodeEnd)
	d.next()
	return true
}

// sexpAt returns the bounds of the content of the s-expression at an index, or
// zeros if there is none or its length is unusual.
func sexpAt(b []byte, at int) (start, end int) {
	if at+2 >= len(b) {
		return 0, 0
	}
	start, length := at+1, int(b[at]^sexpCode)
	switch {
	case length < longLength:
	case length == longLength && b[start] >= lastByte:
		start, length = start+1, int(b[start]^lastByte)
	case length == longLength && b[start+1] >= lastByte:
		start, length = start+2, int(b[start])<<7|int(b[start+1]^lastByte)
	default:
		return 0, 0
	}
	if start+length > len(b) {
		return 0, 0
	}
	return start, start + length
}

// readMetas reads the content of the pattern's (meta …), and notes its IDs.
func (ids *patternIDs) readMetas(b []byte) (line, column uint32, ok bool) {
	const before, shortest, longest = 7, 13, 16
	fields := byte(len(b) - before)
	if len(b) < shortest || len(b) > longest || b[0] != shortSymbol || b[2] != sexpCode|(fields+4) ||
		b[3] != shortSymbol || b[5] != sexpCode|(fields+1) || b[6] != structCode|fields {
		return 0, 0, false
	}
	ids.meta, ids.location = b[1], b[4]
	ids.line, line, b = intField(b[before:])
	ids.column, column, b = intField(b)
	return line, column, line > 0 && column > 0 && len(b) == 0
}

// intField reads a field whose value is a positive int, or else gives 0 for it.
func intField(b []byte) (id byte, value uint32, rest []byte) {
	if len(b) < 3 || b[0] < lastByte {
		return 0, 0, nil
	}
	size := int(b[1] ^ intCode)
	if size > 3 || 2+size > len(b) {
		return 0, 0, nil
	}
	for _, digit := range b[2 : 2+size] {
		value = value<<8 | uint32(digit)
	}
	return b[0] ^ lastByte, value, b[2+size:]
}

// learnPattern checks that IDs are those of the pattern's words. If so, they
// stay so for the rest of the statement.
func (d *Decoder) learnPattern(ids patternIDs) bool {
	for i, id := range [...]byte{ids.term, ids.exp, ids.meta, ids.location, ids.line, ids.column} {
		if d.raw.WordOf(id) != patternWords[i] {
			return false
		}
	}
	d.pattern = ids
	return true
}

// shortClose goes past the end of the pattern, from the end of its NODE.
func (d *Decoder) shortClose(w wrapper, tag ionraw.Word, to target) {
	if d.more {
		d.expectedEnd(tag)
	}
	d.raw.StepOutOver(int(w.rest))
	d.steppedOut()
	to.anchor(w.line, w.column)
}
