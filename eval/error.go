package eval

import "github.com/ionql/ionql/ast"

// Code is the class of an [Error]. Its values are stable; later releases may
// add more.
type Code string

// The classes of error.
const (
	TypeMismatch      Code = "type-mismatch"      // an operand has a type that the operation does not take
	InvalidValue      Code = "invalid-value"      // division by zero, overflow, a malformed date
	UndefinedName     Code = "undefined-name"     // a variable or parameter is not bound
	UndefinedFunction Code = "undefined-function" // neither the dialect nor the caller has the function
	InvalidQuery      Code = "invalid-query"      // no data could make the query right, as with a wrong argument count
	NotEvaluated      Code = "not-evaluated"      // the construct lies outside this package: DML, DDL, graph MATCH
	LimitExceeded     Code = "limit-exceeded"     // the data or the work grew past a stated bound
	Canceled          Code = "canceled"           // the context ended
	FunctionFailed    Code = "function-failed"    // a caller's [Function] returned an error
)

// Error reports why a statement has no value.
type Error struct {
	Code     Code
	Position ast.Position // the anchor of the node at fault, when it has one
	Span     ast.Span     // the whole text of that node
	Message  string       // without the position
	Err      error        // the error of the context or of a [Function], if that was the cause
}

// Error returns the message, after the position if there is one.
func (e *Error) Error() string {
	if e.Position.IsValid() {
		return e.Position.String() + ": " + e.Message
	}
	return e.Message
}

// Unwrap returns the cause, so that errors.Is finds context.Canceled.
func (e *Error) Unwrap() error { return e.Err }
