// Package fault holds the errors of evaluation, before they are made public.
package fault

import (
	"errors"
	"fmt"

	"github.com/ionql/ionql/ast"
)

// Code is the class of an [Error].
type Code string

// The classes, with the values of package eval's codes.
const (
	TypeMismatch      Code = "type-mismatch" // the only one that permissive mode forgives
	InvalidValue      Code = "invalid-value"
	UndefinedName     Code = "undefined-name"
	UndefinedFunction Code = "undefined-function"
	InvalidQuery      Code = "invalid-query"
	NotEvaluated      Code = "not-evaluated"
	LimitExceeded     Code = "limit-exceeded"
	Canceled          Code = "canceled"
	FunctionFailed    Code = "function-failed"
)

// Error is a failure to evaluate.
type Error struct {
	Code    Code
	Message string
	Node    ast.Node // set by the interpreter
	Cause   error
}

// Error returns the message.
func (e *Error) Error() string { return e.Message }

// New returns an error of a class.
func New(code Code, format string, args ...any) *Error {
	return &Error{Code: code, Message: fmt.Sprintf(format, args...)}
}

// Mismatch returns an error for an operand of the wrong type.
func Mismatch(format string, args ...any) error { return New(TypeMismatch, format, args...) }

// Invalid returns an error for an operand of the right type and a wrong value.
func Invalid(format string, args ...any) error { return New(InvalidValue, format, args...) }

// From returns an error as an [*Error]. One of another type is about a value.
func From(err error) *Error {
	if e, ok := errors.AsType[*Error](err); ok {
		return e
	}
	return &Error{Code: InvalidValue, Message: err.Error()}
}

// IsAboutData reports whether other operands could have avoided an error.
func IsAboutData(err error) bool {
	code := From(err).Code
	return code == TypeMismatch || code == InvalidValue
}
