package ion

import (
	"bytes"
	"math"
	"unicode/utf8"
)

// hasLongLength reports whether a VarUInt length follows a value's first byte.
func hasLongLength(first byte) bool {
	return first&15 == longLength && first != boolCode|longLength || first == sortedStruct
}

func inlineLength(first byte) int {
	if first&15 == nullLength || first&^15 == boolCode {
		return 0
	}
	return int(first & 15)
}

func (r *Reader) checkString() bool {
	return utf8.Valid(r.buf[r.content:r.pos]) || r.failAt(r.start, "a string is not valid UTF-8")
}

func headOf(t Type) head { return head{kind: kindOf(t), onValue: true} }

// decodeAt moves to the first value, or field, from pos on that is not padding.
func (r *Reader) decodeAt(pos int) bool {
	for pos < r.end {
		field := pos
		if r.parent == StructType {
			if r.field.id, pos = r.varUint(pos, r.end); pos == r.end {
				return r.failAt(field, "a field name has no value")
			}
		}
		if r.err != nil {
			return false
		}
		r.start = pos
		first := r.buf[pos]
		content, end := r.span(pos, r.end)
		switch r.pos = end; {
		case r.err != nil:
			return false
		case isPadding(first):
			pos = end
			continue
		case r.parent == StructType && !r.checkID(field, r.field.id):
			return false
		case first&^15 == wrapperCode:
			return r.decodeWrapper(content, end)
		}
		return r.decodeContent(first, content, end)
	}
	r.start, r.pos = pos, pos
	r.leaveValue()
	return false
}

func isPadding(first byte) bool { return first < padCode|nullLength }

// span returns the bounds of the content of the value at pos, which must end by
// limit.
func (r *Reader) span(pos, limit int) (content, end int) {
	first := r.buf[pos]
	content, length := pos+1, uint64(inlineLength(first))
	if hasLongLength(first) {
		length, content = r.varUint(content, limit)
	}
	if length > uint64(limit-content) {
		r.failAt(pos, "a value of %d bytes runs past the end of what holds it", length)
		return limit, limit
	}
	return content, content + int(length)
}

// varUint reads a VarUInt that must end by limit.
func (r *Reader) varUint(pos, limit int) (n uint64, next int) {
	if pos < limit && r.buf[pos] >= lastByteBit {
		return uint64(r.buf[pos] ^ lastByteBit), pos + 1
	}
	return r.varUintFrom(0, pos, limit)
}

// varUintFrom is varUint for a number whose leading bits, n, have been read.
func (r *Reader) varUintFrom(n uint64, pos, limit int) (_ uint64, next int) {
	for i, c := range r.buf[pos:limit] {
		if n > math.MaxInt64>>7 {
			r.failAt(pos, "a length, symbol ID or field of a number is larger than 63 bits")
			return 0, limit
		}
		if n = n<<7 | uint64(c&^lastByteBit); c >= lastByteBit {
			return n, pos + i + 1
		}
	}
	r.failAt(pos, "a length, symbol ID or field of a number runs past the end of what holds it")
	return 0, limit
}

func (r *Reader) decodeWrapper(content, end int) bool {
	if content == end {
		return r.failAt(r.start, "an annotation wrapper is empty, or a version marker is inside a container")
	}
	size, pos := r.varUint(content, end)
	if size == 0 || size >= uint64(end-pos) {
		return r.failAt(r.start, "an annotation wrapper needs an annotation and a value")
	}
	r.annotations = r.annotations[:0]
	for value := pos + int(size); pos < value; {
		id, next := r.varUint(pos, value)
		if r.err != nil || !r.checkID(pos, id) {
			return false
		}
		r.annotations, pos = append(r.annotations, symbolRef{id: id}), next
	}
	first := r.buf[pos]
	if isPadding(first) || first&^15 == wrapperCode {
		return r.failAt(pos, "an annotation wrapper cannot hold padding or another wrapper")
	}
	content, valueEnd := r.span(pos, end)
	if r.err != nil || valueEnd != end {
		return r.failAt(r.start, "an annotation wrapper is longer than its value")
	}
	r.annotated = r.decodeContent(first, content, end)
	return r.annotated
}

// codeTypes holds the type for each type code below wrapperCode.
var codeTypes = [...]Type{
	NullType, BoolType, IntType, IntType, FloatType, DecimalType, TimestampType,
	SymbolType, StringType, ClobType, BlobType, ListType, SexpType, StructType,
}

func (r *Reader) decodeContent(first byte, content, end int) bool {
	if first >= wrapperCode {
		return r.failAt(r.start, "0x%02X does not start a value", first)
	}
	if r.head = headOf(codeTypes[first>>4]); first&15 == nullLength {
		r.present = false
		return true
	}
	data := r.buf[content:end]
	r.content = content
	switch r.typ {
	case NullType: // never present
	case BoolType:
		r.bits = uint64(first & 15)
		return r.bits <= 1 || r.failAt(r.start, "0x%02X does not start a value", first)
	case IntType:
		r.setMagnitude(data)
		r.negative = first&^15 == negativeCode
		if r.negative && !r.large && r.bits == 0 {
			return r.failAt(r.start, "an int cannot be negative zero")
		}
		return r.checkMagnitude()
	case FloatType:
		return r.decodeFloat(first, data)
	case DecimalType:
		return r.decodeDecimal(content, end)
	case TimestampType:
		return r.decodeTimestamp(content, end)
	case SymbolType:
		if r.setMagnitude(data); r.large {
			return r.failAt(r.start, "a symbol ID is larger than 64 bits")
		}
		r.symbol.id = r.bits
		return r.checkID(r.start, r.bits)
	case StringType:
		return r.checkString()
	case ClobType, BlobType, ListType, SexpType, StructType:
		return first != sortedStruct || r.checkSorted(content, end)
	}
	return true
}

// setMagnitude makes a big-endian number the current value's magnitude.
func (r *Reader) setMagnitude(data []byte) {
	if len(data) > 8 {
		data = bytes.TrimLeft(data, "\x00")
	}
	if r.large = len(data) > 8; r.large {
		r.raw = data
	} else {
		r.bits = bigEndian(data)
	}
}
