package ion

import (
	"math"
	"math/big"
)

// Value is an immutable Ion value with its annotations. It is small, meant to be
// passed by value, and safe to share between goroutines. The zero Value is null.
//
// Each accessor returns false as its second result for a null or another type.
// Compare values with [Value.Equal].
type Value struct {
	_ [0]func() // == would not be Ion's equality

	// text holds a string, symbol or lob, a large magnitude, or a timestamp's fraction.
	text string
	// bits holds a bool, float, small magnitude or clock, or the hash of a container's children.
	bits     uint64
	extra    *extra
	exponent int32
	kind
}

// kind is what a Value or a Reader knows of a value besides its content.
type kind struct {
	typ      Type
	present  bool // not null
	negative bool
}

// extra holds the parts of a Value that most scalars lack.
type extra struct {
	annotations []SymbolToken
	children    []Value
	names       []SymbolToken // of a struct's children
	unknown     *origin       // of a symbol without text
}

// noExtra stands in for a nil *extra.
var noExtra extra

func (v Value) parts() *extra {
	if v.extra == nil {
		return &noExtra
	}
	return v.extra
}

func kindOf(t Type) kind { return kind{typ: t, present: true} }

// is reports whether the value has type t and is not null.
func (k kind) is(t Type) bool { return k.typ == t && k.present }

// Null returns null, the only value of NullType.
func Null() Value { return Value{} }

// TypedNull returns the null of a type, such as null.int. For a number that is
// no Type it returns null.
func TypedNull(t Type) Value {
	if t > StructType {
		return Value{}
	}
	return Value{kind: kind{typ: t}}
}

// Bool returns a bool.
func Bool(b bool) Value {
	v := Value{kind: kindOf(BoolType)}
	if b {
		v.bits = 1
	}
	return v
}

// Int returns an int.
func Int(n int64) Value { return intValue(magnitudeOfInt(n), n < 0) }

// BigInt returns an int of any size, or null.int for nil. It does not keep n.
func BigInt(n *big.Int) Value {
	if n == nil {
		return TypedNull(IntType)
	}
	return intValue(magnitudeOfBig(n), n.Sign() < 0)
}

func intValue(m magnitude, negative bool) Value {
	return Value{text: m.large, bits: m.small, kind: kind{IntType, true, negative && !m.isZero()}}
}

// Float returns a float.
func Float(f float64) Value { return Value{bits: floatBits(f), kind: kindOf(FloatType)} }

// floatBits gives every NaN the same bits, as Ion has only one.
func floatBits(f float64) uint64 {
	const quietNaN = 0x7FF8 << 48
	if math.IsNaN(f) {
		return quietNaN
	}
	return math.Float64bits(f)
}

// DecimalValue returns a decimal.
func DecimalValue(d Decimal) Value {
	return Value{
		text: d.coefficient.large, bits: d.coefficient.small, exponent: d.exponent,
		kind: kind{DecimalType, true, d.negative},
	}
}

// TimestampValue returns a timestamp.
func TimestampValue(t Timestamp) Value {
	return Value{text: t.fraction, bits: uint64(t.clock), kind: kindOf(TimestampType)}
}

// String returns a string. A [Writer] refuses it unless it is valid UTF-8.
func String(s string) Value { return Value{text: s, kind: kindOf(StringType)} }

// Symbol returns a symbol. A [Writer] refuses it unless it is valid UTF-8.
func Symbol(text string) Value { return Value{text: text, kind: kindOf(SymbolType)} }

// SymbolValue returns a symbol whose text may be unknown.
func SymbolValue(t SymbolToken) Value {
	v := Symbol(t.text)
	if t.unknown != nil {
		v.extra = &extra{unknown: t.unknown}
	}
	return v
}

// Blob returns a blob that holds a copy of data.
func Blob(data []byte) Value { return Value{text: string(data), kind: kindOf(BlobType)} }

// Clob returns a clob that holds a copy of data.
func Clob(data []byte) Value { return Value{text: string(data), kind: kindOf(ClobType)} }

// Type returns the type of v, which is IntType for null.int too.
func (v Value) Type() Type { return v.typ }

// IsNull reports whether v is a null of any type.
func (v Value) IsNull() bool { return !v.present }

// Bool returns the value of a bool.
func (v Value) Bool() (value, ok bool) { return v.is(BoolType) && v.bits != 0, v.is(BoolType) }

// Int64 returns the value of an int, if it fits.
func (v Value) Int64() (int64, bool) {
	if !v.is(IntType) {
		return 0, false
	}
	return v.magnitude().int64(v.negative)
}

// BigInt returns the value of any int, as a new big.Int.
func (v Value) BigInt() (*big.Int, bool) {
	if !v.is(IntType) {
		return nil, false
	}
	return v.magnitude().big(v.negative), true
}

func (v Value) magnitude() magnitude { return magnitude{v.bits, v.text} }

// Float returns the value of a float.
func (v Value) Float() (float64, bool) {
	if !v.is(FloatType) {
		return 0, false
	}
	return math.Float64frombits(v.bits), true
}

// Decimal returns the value of a decimal.
func (v Value) Decimal() (Decimal, bool) {
	if !v.is(DecimalType) {
		return Decimal{}, false
	}
	return Decimal{v.magnitude(), v.exponent, v.negative}, true
}

// Timestamp returns the value of a timestamp.
func (v Value) Timestamp() (Timestamp, bool) {
	if !v.is(TimestampType) {
		return Timestamp{}, false
	}
	return Timestamp{packedClock(v.bits), v.text}, true
}

// Text returns the text of a string, or of a symbol if that is known.
func (v Value) Text() (string, bool) {
	if v.is(StringType) || v.is(SymbolType) && v.parts().unknown == nil {
		return v.text, true
	}
	return "", false
}

// SymbolToken returns the value of a symbol, whether or not its text is known.
func (v Value) SymbolToken() (SymbolToken, bool) {
	if !v.is(SymbolType) {
		return SymbolToken{}, false
	}
	return SymbolToken{v.text, v.parts().unknown}, true
}

// Bytes returns a copy of the content of a blob or clob.
func (v Value) Bytes() ([]byte, bool) {
	if !v.is(BlobType) && !v.is(ClobType) {
		return nil, false
	}
	return []byte(v.text), true
}
