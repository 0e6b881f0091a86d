package treejson

import (
	"fmt"
	"io"
	"strconv"
	"unicode/utf8"
)

// Writer writes JSON in pieces. Its methods return it, so that calls chain.
type Writer struct {
	out      io.Writer
	isHidden func(rune) bool
	buffer   []byte
	err      error
}

const fullSize = 1 << 10

// NewWriter returns a Writer that escapes what JSON requires and, if isHidden
// is not nil, the characters that it picks. Those must be below U+10000.
func NewWriter(out io.Writer, isHidden func(rune) bool) *Writer {
	return &Writer{out: out, isHidden: isHidden, buffer: make([]byte, 0, fullSize+fullSize/2)}
}

// Flush writes what is buffered.
func (w *Writer) Flush() {
	if w.err == nil {
		_, w.err = w.out.Write(w.buffer)
	}
	w.buffer = w.buffer[:0]
}

// FlushIfFull keeps the buffer small.
func (w *Writer) FlushIfFull() {
	if len(w.buffer) > fullSize {
		w.Flush()
	}
}

// Err returns the first error of the output.
func (w *Writer) Err() error { return w.err }

// Raw writes text as it is.
func (w *Writer) Raw(text string) *Writer {
	w.buffer = append(w.buffer, text...)
	return w
}

// Key starts a member that is not the first of its object.
func (w *Writer) Key(name string) *Writer { return w.Raw(`,"`).Raw(name).Raw(`":`) }

// Comma starts the item of an array that has the index.
func (w *Writer) Comma(index int) *Writer {
	if index > 0 {
		w.Raw(",")
	}
	return w
}

// Int writes a number.
func (w *Writer) Int(n int) *Writer {
	w.buffer = strconv.AppendInt(w.buffer, int64(n), 10)
	return w
}

func (w *Writer) bool(b bool) *Writer { return w.Raw(strconv.FormatBool(b)) }

// Array writes items in brackets.
func Array[T any](w *Writer, items []T, write func(T)) {
	w.Raw("[")
	for i, item := range items {
		w.Comma(i)
		write(item)
	}
	w.Raw("]")
}

// Quote writes a string so that it is safe in a page's script element too.
func (w *Writer) Quote(text string) *Writer {
	w.Raw(`"`)
	for i, r := range text {
		switch w.FlushIfFull(); {
		case r == '"' || r == '\\':
			w.buffer = append(w.buffer, '\\', byte(r))
		case r == '\n':
			w.Raw(`\n`)
		case r < ' ', w.isHidden != nil && w.isHidden(r), r == '<' && opensMarkup(text[i+1:]):
			w.buffer = fmt.Appendf(w.buffer, `\u%04x`, r)
		default:
			w.buffer = utf8.AppendRune(w.buffer, r)
		}
	}
	return w.Raw(`"`)
}

func opensMarkup(rest string) bool {
	return rest != "" && (rest[0] == '/' || rest[0] == '!' || rest[0]|0x20 >= 'a' && rest[0]|0x20 <= 'z')
}
