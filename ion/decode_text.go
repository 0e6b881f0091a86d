package ion

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Each scan method takes the index of what it scans and returns the index after
// it. After a fault that index means nothing, and r.err is set.

// nextText moves to the next value in text, or stops at the container's closing
// bracket.
func (r *Reader) nextText() bool {
	r.compact()
	r.leaveValue()
	r.scratch = r.scratch[:0]
	i, c := r.peek(r.pos)
	if r.needComma && c != closers[r.parent] {
		if c != ',' {
			return r.failExpected(i, fmt.Sprintf("',' or '%c'", closers[r.parent]))
		}
		i, c = r.peek(i + 1)
	}
	if c == closers[r.parent] && (c != 0 || !r.has(i)) {
		r.pos, r.start, r.needComma = i, i, false
		return false
	}
	if r.parent == StructType {
		i, c = r.peek(r.scanFieldName(i, c))
	}
	return r.textValue(i, c)
}

// textValue moves to the value that starts with c at index i.
func (r *Reader) textValue(i int, c byte) bool {
	r.start, r.annotations = i, r.annotations[:0]
	r.pos = r.scanValue(i, c)
	if r.err != nil || r.pos > r.limit {
		return r.failSize(r.limit)
	}
	r.annotated, r.starved = len(r.annotations) > 0, false
	r.needComma = r.parent == ListType || r.parent == StructType
	return true
}

// leaveText reads on until the Reader is out of every container below a depth,
// including the one that it is on.
func (r *Reader) leaveText(depth int) {
	for r.err == nil {
		switch {
		case r.onContainer():
			r.StepIn()
		case len(r.open) == depth:
			return
		case !r.nextText() && r.err == nil:
			r.closeText()
		}
	}
}

// closeText goes past the closing bracket at pos.
func (r *Reader) closeText() {
	r.pop()
	r.start, r.needComma = r.pos, r.parent == ListType || r.parent == StructType
	if r.pos++; r.pos > r.limit {
		r.failSize(r.limit)
	}
}

// failExpected reports what stands at index i in place of what should.
func (r *Reader) failExpected(i int, expected string) bool {
	found := "the end of the input"
	if r.has(i) {
		c, size := r.runeAt(i)
		r.starved = r.starved || c == ':' && !r.has(i+1) // half of an annotation's ::
		if found = strconv.QuoteRune(c); size == 1 && c == utf8.RuneError {
			found = "a byte that is not valid UTF-8"
		}
	}
	return r.failAt(i, "expected %s, found %s", expected, found)
}

// runeAt decodes the character at an index that the input has.
func (r *Reader) runeAt(i int) (c rune, size int) {
	for !utf8.FullRune(r.buf[i:]) {
		if !r.fill() {
			break
		}
	}
	return utf8.DecodeRune(r.buf[i:])
}

// scanWhile skips the bytes of a class.
func (r *Reader) scanWhile(class charClass, i int) int {
	for {
		for buf := r.buf; i < len(buf); i++ {
			if !class.has(buf[i]) {
				return i
			}
		}
		if !r.fill() {
			return i
		}
	}
}

// scanFieldName scans a name, which starts with c, and its colon.
func (r *Reader) scanFieldName(i int, c byte) int {
	switch start := i; {
	case letterChar.has(c):
		i = r.scanWhile(identifierChar, i+1)
		if r.setIdentifier(&r.field, start, i); isKeyword(r.field.text) {
			r.failAt(start, "%s must be quoted to be a field name", r.field.text)
		}
	case c == '"' || c == '\'':
		r.field.id = inlineID
		r.field.text, i = r.scanQuoted(i, c)
	default:
		r.failExpected(i, "a field name or '}'")
	}
	if i, c = r.peek(i); c != ':' {
		r.failExpected(i, "':' after a field name")
	}
	return i + 1
}

// scanValue scans annotations and a value, which start with c. Of a container it
// scans only the opening bracket.
func (r *Reader) scanValue(i int, c byte) int {
	for r.err == nil {
		start := i
		switch {
		case letterChar.has(c):
			i = r.scanWhile(identifierChar, i+1)
			if r.setIdentifier(&r.symbol, start, i); isKeyword(r.symbol.text) {
				return r.scanKeyword(start, i)
			}
		case c == '\'' && !r.isLongQuote(i):
			r.symbol.id = inlineID
			r.symbol.text, i = r.scanQuoted(i, c)
		default:
			return r.scanNonSymbol(i, c)
		}
		next, following := r.peek(i)
		if following != ':' || r.at(next+1) != ':' {
			r.head = headOf(SymbolType)
			return i
		}
		if next > r.limit {
			return next
		}
		r.annotations = append(r.annotations, r.symbol)
		i, c = r.peek(next + 2)
	}
	return i
}

func (r *Reader) scanNonSymbol(i int, c byte) int {
	switch {
	case c == '"' || c == '\'':
		r.head = headOf(StringType)
		r.raw, i = r.scanQuoted(i, c)
		return i
	case c == '{' && r.at(i+1) == '{':
		return r.scanLob(i + 2)
	case c == '{':
		r.head = headOf(StructType)
	case c == '[':
		r.head = headOf(ListType)
	case c == '(':
		r.head = headOf(SexpType)
	case isDigit(c) || c == '-' && isDigit(r.at(i+1)):
		return r.scanNumber(i)
	case (c == '+' || c == '-') && r.hasPrefix(i+1, "inf") && r.endsNumber(i+4):
		if r.head, r.bits = headOf(FloatType), math.Float64bits(math.Inf(1)); c == '-' {
			r.bits = math.Float64bits(math.Inf(-1))
		}
		return i + 4
	case r.parent == SexpType && operatorChar.has(c):
		return r.scanOperator(i)
	case r.parent == NullType || r.parent == StructType || len(r.annotations) > 0:
		r.failExpected(i, "a value")
	default:
		r.failExpected(i, fmt.Sprintf("a value or '%c'", closers[r.parent]))
	}
	return i + 1
}

// setIdentifier makes ref the symbol that buf[start:end] spells or numbers.
func (r *Reader) setIdentifier(ref *symbolRef, start, end int) {
	ref.id, ref.text = inlineID, r.buf[start:end]
	if ref.text[0] != '$' || !isSymbolID(ref.text) {
		return
	}
	r.takeAsWhole()
	id, err := strconv.ParseUint(string(ref.text[1:]), 10, 63)
	if err != nil {
		r.failAt(start, "symbol %.40s is not in the symbol table", ref.text)
	} else if r.checkID(start, id) {
		ref.id = id
	}
}

// scanKeyword finishes a value that starts with the keyword at buf[start:i].
func (r *Reader) scanKeyword(start, i int) int {
	switch string(r.buf[start:i]) {
	case "true":
		r.head, r.bits = headOf(BoolType), 1
	case "false":
		r.head, r.bits = headOf(BoolType), 0
	case "nan":
		r.head, r.bits = headOf(FloatType), floatBits(math.NaN())
	default:
		if r.head = (head{onValue: true}); r.at(i) == '.' {
			name := i + 1
			i = r.scanWhile(identifierChar, name)
			t := slices.Index(typeNames[:], string(r.buf[name:i]))
			if t < 0 {
				r.failTypeName(name, i)
			}
			r.typ = Type(t)
		}
	}
	if r.at(i) == ':' && r.at(i+1) == ':' {
		r.failAt(start, "%s must be quoted to be an annotation", r.buf[start:i])
	}
	return i
}

func (r *Reader) failTypeName(start, end int) {
	if !slices.ContainsFunc(typeNames[:], func(name string) bool { return strings.HasPrefix(name, string(r.buf[start:end])) }) {
		r.takeAsWhole()
	}
	r.failAt(start, "expected the name of a type after null and a point")
}

func (r *Reader) scanOperator(start int) int {
	i := start + 1
	for operatorChar.has(r.at(i)) && !r.isComment(i) {
		i++
	}
	r.head, r.symbol = headOf(SymbolType), symbolRef{inlineID, r.buf[start:i]}
	return i
}
