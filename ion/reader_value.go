package ion

import (
	"math"
	"slices"
	"sync"
)

// Value reads the whole of the current value, with its annotations. A container
// is consumed: the Reader is then just before the value that follows it.
func (r *Reader) Value() (Value, error) {
	if !r.onValue {
		r.failAt(r.start, "expected a value")
		return Value{}, r.err
	}
	if !r.onContainer() {
		return r.scalar(), nil
	}
	v := r.builder.build(r)
	return v, r.err
}

// scalar returns the current value, which has no children.
func (r *Reader) scalar() Value {
	v := Value{kind: r.kind}
	switch {
	case !r.present:
	case r.typ == SymbolType:
		v = SymbolValue(r.resolve(&r.symbol).SymbolToken)
	case r.typ >= StringType:
		v.text = string(r.payload())
	case r.large:
		v.text = string(r.raw)
	case r.typ == TimestampType:
		v.bits, v.text = r.bits, string(r.raw)
	default:
		v.bits = r.bits
	}
	if r.is(DecimalType) {
		v.exponent = r.exponent
	}
	if r.annotated {
		return v.WithAnnotationTokens(r.resolveAnnotations()...)
	}
	return v
}

// builder makes containers without recursion. The children of all that are open
// wait in one stack, so each container's slices are allocated once.
type builder struct {
	open     []partialContainer
	children []Value
	names    []SymbolToken
}

type partialContainer struct {
	annotations           []SymbolToken
	firstChild, firstName int
}

func (b *builder) build(r *Reader) Value {
	for b.begin(r); r.err == nil; {
		switch {
		case r.Next():
			if r.parent == StructType {
				b.names = append(b.names, r.resolve(&r.field).SymbolToken)
			}
			if r.onContainer() {
				b.begin(r)
			} else {
				b.children = append(b.children, r.scalar())
			}
		case r.err == nil:
			v := b.end(r.parent)
			if r.StepOut(); len(b.open) == 0 && r.err == nil {
				return v
			}
			b.children = append(b.children, v)
		}
	}
	*b = builder{}
	return Value{}
}

func (b *builder) begin(r *Reader) {
	b.open = append(b.open, partialContainer{slices.Clone(r.AnnotationTokens()), len(b.children), len(b.names)})
	r.StepIn()
}

func (b *builder) end(t Type) Value {
	top := b.open[len(b.open)-1]
	b.open = b.open[:len(b.open)-1]
	return container(t, popFrom(&b.children, top.firstChild), popFrom(&b.names, top.firstName)).annotated(top.annotations)
}

// popFrom moves the top of a stack, from an index on, to a new slice.
func popFrom[T any](stack *[]T, first int) []T {
	top := (*stack)[first:]
	if len(top) == 0 {
		return nil
	}
	const worthTaking = 1 << 16 // too large to copy, or for the Reader to keep
	if first == 0 && len(top) >= worthTaking && len(top) > cap(top)/2 {
		*stack = nil
		return slices.Clip(top)
	}
	moved := slices.Clone(top)
	clear(top)
	*stack = (*stack)[:first]
	return moved
}

var textReaders = sync.Pool{New: func() any { return NewBytesReader(nil) }}

// Parse reads Ion text that holds exactly one value. It takes the options
// [WithMaxDepth], [WithMaxBytes], [WithMaxDigits] and [WithCatalog]. Its errors
// are [*Error].
func Parse(text string, options ...Option) (Value, error) {
	if len(options) == 0 && mayBeTimestamp(text) { // much the commonest literal in queries
		if t, err := ParseTimestamp(text); err == nil {
			return TimestampValue(t), nil
		}
	}
	r, _ := textReaders.Get().(*Reader)
	r.set(options)
	r.vocabulary = &noVocabulary // the pooled symbols were interned without one
	r.owned = append(r.owned[:0], text...)
	r.ResetBytes(r.owned)
	r.encoding = textEncoding
	r.Next()
	v, _ := r.Value()
	if r.pos < len(r.buf) && r.Next() {
		r.failAt(r.start, "expected only one value")
	}
	err := r.err
	if len(text) <= maxPooledBuffer {
		textReaders.Put(r)
	}
	if err != nil {
		return Value{}, err
	}
	return v, nil
}

func mayBeTimestamp(text string) bool {
	return len(text) > 4 && len(text) <= DefaultMaxDigits && (text[4] == '-' || text[4] == 'T')
}

// readBack reads a binary value that a Writer made under the given table.
func readBack(data []byte, table symbolTable) (Value, error) {
	r := NewBytesReader(data, WithMaxDepth(len(data)), WithMaxBytes(len(data)), WithMaxDigits(math.MaxInt))
	r.encoding, r.table = binaryEncoding, table
	r.Next()
	return r.Value()
}
