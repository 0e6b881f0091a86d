package ion

import (
	"io"
	"math"
	"reflect"
	"slices"
	"sync"
)

// Unmarshaler is a type that reads itself.
type Unmarshaler interface {
	// UnmarshalIon reads the value that r is on, which may be a null. It must step
	// out of what it steps into, and not move to the value that follows.
	UnmarshalIon(r *Reader) error
}

// Unmarshal reads text or binary that holds exactly one value into what v points
// to. It takes the options of [NewReader], and [WithStrictDecoding].
//
// It is the inverse of [Marshal], and allocates pointers, maps and slices as it
// needs them. Whatever the tags say, a string takes a symbol too, a []byte a
// clob, and a slice an s-expression. Any null sets the zero value. A field is
// found by its exact name or else in any case; one that the Go struct lacks is
// skipped, as are annotations that have no field. A [Value] keeps everything.
//
// A Go float or a [Decimal] takes any number that it gives back with the same
// digits: a float32 takes 0.1, but not 16777217.
//
// An empty interface gets nil, bool, int64 (*big.Int if it does not fit),
// float64, Decimal, [Timestamp], [SymbolToken], string, []byte, []any or
// map[string]any.
//
// A wrong type, an overflow, a lost digit and a repeated field are each an [*Error]
// with the position and the Go field. What was read before it stays set.
func Unmarshal(data []byte, v any, options ...Option) error {
	r := borrowReader(data, options)
	r.Next()
	err := r.Decode(v)
	if err == nil {
		if r.Next() {
			r.failAt(r.start, "expected only one value")
		}
		err = r.err
	}
	r.release()
	return err
}

// Decode reads v into what target points to, by the rules of [Unmarshal]. It takes
// the option [WithStrictDecoding].
func (v Value) Decode(target any, options ...Option) error {
	if target, ok := target.(*Value); ok && target != nil {
		*target = v
		return nil
	}
	return convert(v, options, func(r *Reader) error { return r.Decode(target) })
}

// convert writes a Go value as binary, and calls read with a Reader that is on it.
func convert(v any, options []Option, read func(*Reader) error) error {
	e := borrowEncoder(Binary, options)
	e.w.Annotate(systemSymbols[nameID]) // so that no value is taken for a symbol table or a version marker
	data, err := e.encode(v)
	if err == nil {
		r := borrowReader(data, options)
		r.maxDepth, r.maxBytes, r.digitLimit, r.catalog = len(data), len(data), newDigitLimit(math.MaxInt), e.w.imports
		if r.Next() {
			r.annotations = slices.Delete(r.annotations, 0, 1)
			r.annotated = len(r.annotations) > 0
		}
		err = read(r)
		r.release()
	}
	e.release()
	if fault, ok := asError(err); ok {
		fault.Position = Position{Offset: -1}
	}
	return err
}

// Decode reads the current value into what v points to, by the rules of
// [Unmarshal]. The Reader can go on after a value that does not fit.
func (r *Reader) Decode(v any) error {
	target := reflect.ValueOf(v)
	if target.Kind() != reflect.Pointer || target.IsNil() {
		return errorf("the target must be a pointer that is not nil, not %T", v)
	}
	if !r.onValue {
		r.failAt(r.start, "expected a value")
		return r.err
	}
	depth, p := r.Depth(), planOf(target.Type().Elem())
	fault := r.read(target.Elem(), p)
	if r.err != nil || fault == nil {
		return r.err
	}
	for r.Depth() > depth && r.err == nil {
		r.StepOut()
	}
	if r.nesting == 0 {
		fault.from(p.typ)
	}
	return fault
}

// Decoder reads Go values from a stream, by the rules of [Unmarshal].
type Decoder struct{ r Reader }

// NewDecoder returns a Decoder of src. It takes the options of [Unmarshal].
func NewDecoder(src io.Reader, options ...Option) *Decoder {
	d := new(Decoder)
	d.r.set(options)
	d.r.Reset(src)
	return d
}

// Decode reads the next value into what v points to. After the last it returns
// [io.EOF]. The stream can go on after a value that does not fit.
func (d *Decoder) Decode(v any) error {
	switch {
	case d.r.Next():
		return d.r.Decode(v)
	case d.r.err != nil:
		return d.r.err
	}
	return io.EOF
}

var bytesReaders = sync.Pool{New: func() any { return NewBytesReader(nil) }}

func borrowReader(data []byte, options []Option) *Reader {
	r, _ := bytesReaders.Get().(*Reader)
	r.set(options)
	r.ResetBytes(data)
	return r
}

func (r *Reader) release() {
	if r.base+len(r.buf) <= maxPooledBuffer {
		r.ResetBytes(nil)
		bytesReaders.Put(r)
	}
}
