package visitor

import (
	"errors"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/tree"
)

// ErrEndless is the cause of an [*Error] when rules never stop changing a tree.
var ErrEndless = errors.New("the rules never stop changing the tree")

// Error reports why a rewrite failed.
type Error struct {
	Position ast.Position // of the node that was being rewritten, when it has one
	Slot     Slot         // where that node stands
	Err      error        // what a rule returned, or what is wrong with its result
}

// Error returns the cause, after the position if there is one.
func (e *Error) Error() string {
	if e.Position.IsValid() {
		return e.Position.String() + ": " + e.Err.Error()
	}
	return e.Err.Error()
}

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }

// errorAt returns an error at a node, which stands where at says.
func errorAt(n *tree.Node, at link, cause error) *Error {
	return &Error{Position: ast.Position(n.Anchor()), Slot: at.slot(), Err: cause}
}
