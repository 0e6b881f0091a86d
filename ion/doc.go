// Package ion reads and writes Amazon Ion 1.0, as text and as binary.
//
// A [Value] is an immutable Ion value of any type. [Parse] makes one from text,
// [Value.String] turns it back, and [Value.Equal] compares by Ion's data model.
//
// A [Reader] and a [Writer] stream values without building them, and allocate
// nothing for most. Both keep their first error, so a caller checks once, with
// [Reader.Err] or [Writer.Flush]. Symbol tables are handled out of sight: a
// [Catalog] supplies shared ones, and a [SymbolToken] stands for a symbol whose
// text may be unknown.
//
// [Marshal] and [Unmarshal] convert Go values, as encoding/json does, by their
// `ion:"name,omitempty"` tags. [ValueOf] and [Value.Decode] do so to and from a
// Value, and an [Encoder] and a [Decoder] on a stream.
//
// Input need not be trusted. Nesting, size and digits are limited (see
// [WithMaxDepth], [WithMaxBytes] and [WithMaxDigits]), only the conversion of Go
// values recurses, to a bounded depth, and no length, count or exponent that the
// input merely declares sizes an allocation.
package ion
