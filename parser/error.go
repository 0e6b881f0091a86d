package parser

import (
	"fmt"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/tree"
)

// Code says what sort of fault an [Error] is. The values are stable; later
// releases may add more.
type Code string

// The codes.
const (
	UnexpectedToken  Code = "unexpected-token"  // the grammar has no place for a token
	UnexpectedEnd    Code = "unexpected-end"    // the statement stops too early
	ReservedWord     Code = "reserved-word"     // a reserved word stands where a name must
	NeedsParentheses Code = "needs-parentheses" // the operators cannot be combined as written
	UnknownType      Code = "unknown-type"      // the dialect has no type of that name
	UnclosedBracket  Code = "unclosed-bracket"  // the statement ends within a bracket or a CASE
	UnclosedQuote    Code = "unclosed-quote"    // a string, quoted name or Ion literal has no end
	UnclosedComment  Code = "unclosed-comment"  // a block comment has no end
	InvalidCharacter Code = "invalid-character" // a character starts no token
	InvalidNumber    Code = "invalid-number"    // a number is malformed or out of range
	InvalidEscape    Code = "invalid-escape"    // a backslash starts no valid escape
	InvalidIon       Code = "invalid-ion"       // the text between backticks is not one Ion value
	InvalidEncoding  Code = "invalid-encoding"  // the text is not UTF-8
	TooDeep          Code = "too-deep"          // see WithMaxDepth
	ChainTooLong     Code = "chain-too-long"    // see WithMaxChain
	TooManyNodes     Code = "too-many-nodes"    // see WithMaxNodes
	TooManyDigits    Code = "too-many-digits"   // see WithMaxDigits
	TooLarge         Code = "too-large"         // see WithMaxBytes
	UnknownDialect   Code = "unknown-dialect"   // WithDialect was given a value that is none
)

// isFatal reports whether there is no going on after the fault.
func (c Code) isFatal() bool {
	return c == TooDeep || c == ChainTooLong || c == TooManyNodes || c == TooManyDigits || c == InvalidEncoding ||
		c == TooLarge || c == UnknownDialect
}

// Error is a syntax error. Only its Code and its spans are meant for programs;
// the wording of the other fields may improve.
type Error struct {
	Code     Code
	Span     ast.Span // the text at fault; it is empty at the end of a statement
	Message  string   // the whole complaint, without the position and the hint
	Found    string   // what stands there, in plain words, for an unexpected token
	Expected []string // what could stand there, in plain words, the likeliest first
	Hint     string   // how to mend it, when the slip is a usual one
	Opening  ast.Span // the bracket that is still open, when that matters
}

// Error returns "line:column: message", and any hint in parentheses.
func (e *Error) Error() string {
	if e.Hint == "" {
		return fmt.Sprintf("%v: %s", e.Span.Start, e.Message)
	}
	return fmt.Sprintf("%v: %s (%s)", e.Span.Start, e.Message, e.Hint)
}

func (e *Error) withHint(hint string) *Error {
	e.Hint = hint
	return e
}

// orHint sets a hint unless there is one.
func (e *Error) orHint(hint string) *Error {
	if e.Hint == "" {
		e.Hint = hint
	}
	return e
}

// ErrorList is several errors, in the order of the text. [errors.As] finds the
// first [*Error] in it.
type ErrorList []*Error

// Error returns the first error, and says how many more there are.
func (l ErrorList) Error() string {
	switch len(l) {
	case 0:
		return "no errors"
	case 1:
		return l[0].Error()
	case 2:
		return l[0].Error() + " (and 1 more error)"
	}
	return fmt.Sprintf("%v (and %d more errors)", l[0], len(l)-1)
}

// Unwrap returns each error.
func (l ErrorList) Unwrap() []error {
	errs := make([]error, len(l))
	for i, err := range l {
		errs[i] = err
	}
	return errs
}

func errorAt(code Code, at tree.Position, message string) *Error {
	return &Error{Code: code, Span: ast.Span{Start: ast.Position(at), End: ast.Position(at)}, Message: message}
}

func (p *parser) span(start, end uint32) ast.Span {
	return ast.Span{Start: ast.Position(p.arena.Position(start)), End: ast.Position(p.arena.Position(end))}
}

func (p *parser) errorAtOffsets(code Code, start, end uint32, message string) *Error {
	return &Error{Code: code, Span: p.span(start, end), Message: message}
}

func (p *parser) errorAtToken(code Code, message string) *Error {
	return p.errorAtOffsets(code, p.tok.Start, p.tok.End, message)
}
