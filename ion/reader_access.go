package ion

import (
	"math"
	"math/big"
	"slices"
)

// Type returns the type of the current value, or NullType if there is none.
func (r *Reader) Type() Type { return r.typ }

// IsNull reports whether the current value is a null of any type.
func (r *Reader) IsNull() bool { return r.onValue && !r.present }

// Bool returns the current value, if it is a bool. Like every accessor, it
// returns false as its second result for a null or another type.
func (r *Reader) Bool() (value, ok bool) { return r.is(BoolType) && r.bits != 0, r.is(BoolType) }

// Int64 returns the current value, if it is an int that fits.
func (r *Reader) Int64() (int64, bool) {
	if !r.is(IntType) || r.large {
		return 0, false
	}
	return signed(r.bits, r.negative)
}

// BigInt returns the current value, if it is an int, as a new big.Int.
func (r *Reader) BigInt() (*big.Int, bool) {
	if !r.is(IntType) {
		return nil, false
	}
	return r.magnitude().big(r.negative), true
}

func (r *Reader) magnitude() magnitude {
	if r.large {
		return magnitude{large: string(r.raw)}
	}
	return magnitude{small: r.bits}
}

// Float returns the current value, if it is a float.
func (r *Reader) Float() (float64, bool) {
	if !r.is(FloatType) {
		return 0, false
	}
	return math.Float64frombits(r.bits), true
}

// Decimal returns the current value, if it is a decimal.
func (r *Reader) Decimal() (Decimal, bool) {
	if !r.is(DecimalType) {
		return Decimal{}, false
	}
	return Decimal{r.magnitude(), r.exponent, r.negative}, true
}

// Timestamp returns the current value, if it is a timestamp.
func (r *Reader) Timestamp() (Timestamp, bool) {
	if !r.is(TimestampType) {
		return Timestamp{}, false
	}
	return Timestamp{packedClock(r.bits), string(r.raw)}, true
}

// Text returns the current value, if it is a string or a symbol of known text.
// It copies a string, which [Reader.Bytes] avoids, and short strings share blocks
// of 1 KiB. Symbols are interned.
func (r *Reader) Text() (string, bool) {
	switch {
	case r.is(SymbolType):
		return r.resolve(&r.symbol).Text()
	case !r.is(StringType):
		return "", false
	}
	text := r.payload()
	if !r.block.hasRoom(len(text)) {
		if len(text) > mostShared {
			return string(text), true
		}
		r.block = new(stringBlock)
	}
	return r.block.add(text), true
}

// Bytes returns the content of the current value, if it is a string, blob or
// clob. The slice is the Reader's: it holds until the Reader moves, and must not
// be changed.
func (r *Reader) Bytes() ([]byte, bool) {
	if !r.present || r.typ < StringType || r.typ > BlobType {
		return nil, false
	}
	return slices.Clip(r.payload()), true
}

// payload returns the content of the current string or lob. Binary leaves raw
// unset for them, to spare each a pointer write.
func (r *Reader) payload() []byte {
	if r.encoding == binaryEncoding {
		return r.buf[r.content:r.pos]
	}
	return r.raw
}

// SymbolToken returns the current value, if it is a symbol, whether or not its
// text is known.
func (r *Reader) SymbolToken() (SymbolToken, bool) {
	if !r.is(SymbolType) {
		return SymbolToken{}, false
	}
	return r.resolve(&r.symbol).SymbolToken, true
}

func (r *Reader) onField() bool { return r.onValue && r.parent == StructType }

// FieldName returns the name of the current value. It is empty outside a struct
// and if its text is unknown.
func (r *Reader) FieldName() string {
	if r.field.id < r.table.direct {
		return r.table.symbols[r.field.id].text
	}
	return r.indirectFieldName()
}

// indirectFieldName stands apart so that FieldName is inlined.
//
//go:noinline
func (r *Reader) indirectFieldName() string {
	if !r.onValue {
		return ""
	}
	return r.resolveIndirect(&r.field).text
}

// FieldToken returns the name of the current value, if it is in a struct,
// whether or not its text is known.
func (r *Reader) FieldToken() (SymbolToken, bool) {
	if !r.onField() {
		return SymbolToken{}, false
	}
	return r.resolve(&r.field).SymbolToken, true
}

// AnnotationTokens returns the annotations of the current value. The slice is
// the Reader's, and holds until the Reader moves.
func (r *Reader) AnnotationTokens() []SymbolToken {
	if !r.annotated {
		return nil
	}
	return r.resolveAnnotations()
}

func (r *Reader) resolveAnnotations() []SymbolToken {
	r.tokens = r.tokens[:0]
	for i := range r.annotations {
		r.tokens = append(r.tokens, r.resolve(&r.annotations[i]).SymbolToken)
	}
	return r.tokens
}
