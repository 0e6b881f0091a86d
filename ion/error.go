package ion

import "fmt"

// Position is a place in the input.
type Position struct {
	// Offset counts bytes from 0. UTF-16 and UTF-32 text counts as its UTF-8 form.
	Offset int
	// Line and Column count from 1, Column in code points. Both are 0 in binary.
	Line, Column int
}

// String returns "line:column" for text and "offset N" for binary.
func (p Position) String() string {
	if p.Line == 0 {
		return fmt.Sprintf("offset %d", p.Offset)
	}
	return fmt.Sprintf("%d:%d", p.Line, p.Column)
}

// Error describes input that is not valid Ion or is past a limit, or a value
// that cannot be written. The errors of an [io.Reader] or [io.Writer] are
// passed on as they are.
type Error struct {
	// Position is where the fault lies. Its Offset is -1 if there is no input.
	Position Position
	// Message says what is wrong, without the position.
	Message string
}

// Error returns the message, after the position if there is one.
func (e *Error) Error() string {
	if e.Position.Offset < 0 {
		return e.Message
	}
	return e.Position.String() + ": " + e.Message
}

// errorf makes an error that has no position.
func errorf(format string, args ...any) *Error {
	return &Error{Position{Offset: -1}, fmt.Sprintf(format, args...)}
}

// syntaxError makes an error at an offset of a one-line ASCII text.
func syntaxError(offset int, message string) *Error {
	return &Error{Position{Offset: offset, Line: 1, Column: offset + 1}, message}
}
