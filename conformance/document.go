package conformance

import (
	"errors"
	"fmt"
	"slices"

	"github.com/ionql/ionql/ion"
)

// element is a value of a suite file that knows where it stands.
type element struct {
	// value lacks the contents of a container, which are in children, unless
	// it is data: an environment, an output or an AST.
	value    ion.Value
	name     string // as a field
	at       ion.Position
	children []element
}

// readDocument returns the top-level values of a suite file.
func readDocument(path string, data []byte) ([]element, error) {
	r := ion.NewBytesReader(data)
	elements := readElements(r)
	if err, ok := errors.AsType[*ion.Error](r.Err()); ok {
		return nil, &Error{Path: path, Position: err.Position, Message: err.Message}
	}
	return elements, r.Err()
}

func readElements(r *ion.Reader) []element {
	var elements []element
	for r.Next() {
		e := element{name: r.FieldName(), at: r.Position()}
		if isData(r) {
			e.value, _ = r.Value() // The reader keeps the error.
		} else {
			e.value = ion.List()
			if r.Type() == ion.StructType {
				e.value = ion.Struct()
			}
			e.value = e.value.WithAnnotationTokens(r.AnnotationTokens()...)
			r.StepIn()
			e.children = readElements(r)
			r.StepOut()
		}
		elements = append(elements, e)
	}
	return elements
}

// isData reports whether the current value is to be read whole.
func isData(r *ion.Reader) bool {
	if r.IsNull() || r.Type() != ion.StructType && r.Type() != ion.ListType {
		return true
	}
	return slices.Contains([]string{"env", "output", "ast"}, r.FieldName()) ||
		r.Type() == ion.StructType && slices.ContainsFunc(r.AnnotationTokens(), ion.NewSymbolToken("envs").Equal)
}

func (e element) is(t ion.Type) bool { return e.value.Type() == t && !e.value.IsNull() }

func (e element) text() string {
	text, _ := e.value.Text()
	return text
}

func (e element) field(name string) (element, bool) {
	for _, child := range e.children {
		if child.name == name {
			return child, true
		}
	}
	return element{}, false
}

// items returns the elements of a list, or else the value itself.
func (e element) items() []element {
	if e.is(ion.ListType) {
		return e.children
	}
	return []element{e}
}

// describe names the value for an error message.
func (e element) describe() string {
	if e.value.Type().IsContainer() && !e.value.IsNull() {
		return "a " + e.value.Type().String()
	}
	return fmt.Sprintf("%.60s", e.value)
}
