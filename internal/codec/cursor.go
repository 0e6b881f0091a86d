package codec

import (
	"fmt"
	"math"
	"strconv"

	"github.com/ionql/ionql/internal/codec/ionraw"
	"github.com/ionql/ionql/ion"
)

// cursor is an Ion reader that is always on the next element to be read. Its
// methods bail out at the first fault.
type cursor struct {
	r    *ion.Reader
	raw  ionraw.Reader
	more bool // it is on an element, not at the end of a container
}

func (c *cursor) next() { c.more = c.r.Next() }

// fail reports a fault at the cursor, unless the Ion itself has one.
func (c *cursor) fail(message string) {
	if err := c.r.Err(); err != nil {
		panic(bailout{err})
	}
	panic(bailout{&ion.Error{Position: c.r.Position(), Message: message}})
}

// expected reports that the cursor is not on what it should be.
//
//go:noinline
func (c *cursor) expected(what string) { c.fail("expected " + what + ", found " + c.found()) }

func (c *cursor) found() string {
	typ := c.r.Type()
	text, hasText := c.r.Text()
	switch {
	case !c.more && c.r.Depth() == 0:
		return "the end of the input"
	case !c.more:
		return "the end of the s-expression"
	case len(c.r.AnnotationTokens()) > 0:
		return "an annotated " + typ.String()
	case c.r.IsNull():
		return ion.TypedNull(typ).String()
	case hasText && typ == ion.SymbolType:
		return "the symbol " + quoted(text)
	case hasText:
		return "the string " + strconv.Quote(shortened(text))
	case typ == ion.SymbolType:
		return "a symbol of unknown text"
	case typ == ion.SexpType:
		return "an s-expression"
	case typ == ion.IntType:
		if number, ok := c.r.Int64(); ok {
			return fmt.Sprint("the int ", number)
		}
		return "a huge int"
	}
	return "a " + typ.String()
}

func quoted(symbol string) string { return ion.Symbol(shortened(symbol)).String() }

func shortened(text string) string {
	const most = 40
	count := 0
	for i := range text {
		if count++; count > most {
			return text[:i] + "..."
		}
	}
	return text
}

// on reports whether the cursor is on a value of a type, neither null nor annotated.
func (c *cursor) on(t ion.Type) bool {
	return c.r.Type() == t && !c.r.IsNull() && len(c.r.AnnotationTokens()) == 0
}

// word returns the word that the cursor is on, or noTag.
func (c *cursor) word() ionraw.Word { return max(c.raw.Word(), noTag) }

// stepIn goes to the first element of the container that the cursor is on.
func (c *cursor) stepIn() {
	c.r.StepIn()
	c.next()
}

// enter goes past the tag of an s-expression that must have it.
func (c *cursor) enter(tag ionraw.Word) {
	if !c.on(ion.SexpType) {
		c.expected(shown(tag))
	}
	if c.stepIn(); c.word() != tag {
		c.expected("the tag " + textOf(tag))
	}
	c.next()
}

// leave goes past the end of an s-expression, which must have no more elements.
func (c *cursor) leave(tag ionraw.Word) {
	if c.more {
		c.expectedEnd(tag)
	}
	c.stepOut()
}

//go:noinline
func (c *cursor) expectedEnd(tag ionraw.Word) { c.expected("the end of " + shown(tag)) }

func (c *cursor) stepOut() {
	c.r.StepOut()
	c.steppedOut()
}

// steppedOut goes on from the end of a container. At the top level it stays,
// since looking ahead would wait for the next statement.
func (c *cursor) steppedOut() {
	if c.r.Depth() > 0 {
		c.next()
	}
}

func (c *cursor) symbol() string {
	text, ok := c.r.Text()
	if !ok || !c.on(ion.SymbolType) {
		c.expected("a name as a symbol")
	}
	c.next()
	return text
}

func (c *cursor) string() string {
	if !c.on(ion.StringType) {
		c.expected("a string")
	}
	content, _ := c.r.Bytes()
	text := string(content) // unlike Text, it shares no memory with another statement
	c.next()
	return text
}

// integer reads an int of at least the given value.
func (c *cursor) integer(least int64) int {
	number, ok := c.r.Int64()
	if !ok || number < least || number > math.MaxInt || len(c.r.AnnotationTokens()) > 0 {
		if least == 0 {
			c.expected("an int that is not negative")
		}
		c.expected("an int")
	}
	c.next()
	return int(number)
}
