package ion

// nextBinary moves to the next value before end. It handles the commonest values
// itself and leaves the rest, and all faults, to decodeAt. Being the hottest
// path, it is also where Next starts for any other input.
func (r *Reader) nextBinary() bool {
	buf, pos := r.buf[:r.end], uint(r.pos)
	if pos >= uint(len(buf)) {
		if len(buf) == 0 {
			return r.nextCommonText()
		}
		r.start = int(pos)
		r.leaveValue()
		return false
	}
	first := uint(buf[pos])
	if r.parent == StructType { // an ID of several bytes wraps around, and so is not direct
		if pos++; uint64(first-lastByteBit) >= r.table.direct || pos >= uint(len(buf)) {
			return r.decodeAt(r.pos)
		}
		r.field.id, first = uint64(first-lastByteBit), uint(buf[pos])
	}
	r.start = int(pos)
	content, length := pos+1, first&15
	if first == symbolCode|1 && content < uint(len(buf)) && uint64(buf[content]) < r.table.direct {
		r.head, r.symbol.id, r.pos = headOf(SymbolType), uint64(buf[content]), int(content+1)
		return true
	}
	if length == nullLength || content >= uint(len(r.buf)) {
		return r.decodeAt(r.pos)
	}
	// Whether the length has a byte of its own cannot be foreseen, so no branch asks.
	long := (length + 16 - longLength) >> 4 // 1 or 0
	content, length = content+long, length&(long-1)|uint(r.buf[content]^lastByteBit)&-long
	if length >= lastByteBit { // it has more
		if content >= uint(len(buf)) || buf[content] < lastByteBit {
			return r.decodeAt(r.pos)
		}
		content, length = content+1, (length^lastByteBit)<<7|uint(buf[content]^lastByteBit)
	}
	end := content + length
	switch code := first >> 4; {
	case end > uint(len(buf)):
		return r.decodeAt(r.pos)
	case code-listCode>>4 <= (structCode-listCode)>>4 && first != sortedStruct:
		r.head, r.content, r.pos = headOf(ListType+Type(code-listCode>>4)), int(content), int(end)
		return true
	case code == stringCode>>4:
		r.head, r.content, r.pos = headOf(StringType), int(content), int(end)
		return isASCII(r.buf, int(content), int(end)) || r.checkString()
	case code == positiveCode>>4 && int(length) <= r.safeIntBytes:
		r.head, r.bits, r.pos = headOf(IntType), bigEndian(buf[content:end]), int(end)
		return true
	case code == wrapperCode>>4:
		r.pos = int(end)
		return r.decodeAnnotatedContainer(buf[content:end]) || r.decodeWrapper(int(content), int(end))
	case first&^1 == boolCode:
		r.head, r.bits, r.pos = headOf(BoolType), uint64(first&1), int(content)
		return true
	case code > boolCode>>4 && first != sortedStruct:
		r.pos = int(end)
		return r.decodeContent(byte(first), int(content), int(end))
	}
	return r.decodeAt(r.pos)
}

// decodeAnnotatedContainer takes the content of the commonest wrapper, if it is
// that: one annotation with a short ID, on a container with a short length.
func (r *Reader) decodeAnnotatedContainer(wrapped []byte) bool {
	if len(wrapped) < 4 || wrapped[0] != lastByteBit|1 {
		return false
	}
	id, first, length := uint64(wrapped[1])-lastByteBit, wrapped[2], len(wrapped)-3
	switch {
	case id >= r.table.direct || first < listCode || first >= wrapperCode || first == sortedStruct:
		return false
	case first&15 == longLength && int(wrapped[3]) == lastByteBit+length-1:
		length--
	case length >= longLength || int(first&15) != length:
		return false
	}
	r.head, r.content = headOf(codeTypes[first>>4]), r.pos-length
	r.annotations, r.annotated = append(r.annotations[:0], symbolRef{id: id}), true
	return true
}
