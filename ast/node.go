package ast

import (
	"errors"
	"fmt"
	"iter"

	"github.com/ionql/ionql/internal/tree"
)

// Node is any node of a tree. Only this package's types implement it.
type Node interface {
	// Span returns the node's whole text in its source, without any
	// parentheses around it. It is not valid for a node that was built by
	// hand, or read from a stored tree that has no spans.
	Span() Span
	// Anchor returns the position that best stands for the node: for a > b,
	// that of the operator.
	Anchor() Position
	// Equal reports whether other means the same; see [Equal].
	Equal(other Node) bool
	// String shows the node's fields, for debugging. Its layout may change;
	// package printer gives query text.
	String() string

	storage() *tree.Node
}

// Equal reports whether two trees mean the same. It ignores locations,
// comments, hints and all other metas. Literals compare by the Ion data model,
// so 1.0 is not 1.00, and names compare exactly.
func Equal(a, b Node) bool { return tree.Equal(storage(a), storage(b)) }

// Children yields the direct children of a node in the order of its fields,
// without those that are absent.
func Children(node Node) iter.Seq[Node] {
	return func(yield func(Node) bool) {
		for _, child := range storageOrEmpty(node).Children() {
			if child != nil && !yield(wrap(child)) {
				return
			}
		}
	}
}

// IsQuery reports whether a node is written with a query's syntax, and so needs
// parentheses to be an operand: a [Select], [SetOp], [Ordered], [With], [ForUpdate],
// [FromQuery] or [Pipe].
func IsQuery(node Node) bool { return storage(node).IsQuery() }

// Error reports a tree that no statement could have.
type Error struct {
	Position Position // of the faulty node, when it has one
	Message  string

	cause error
}

// ErrLimit is the cause of an [*Error] for a tree that is too high or too large.
var ErrLimit = errors.New("the tree is past a limit")

// Unwrap returns [ErrLimit] or nil.
func (e *Error) Unwrap() error { return e.cause }

// Error returns the message, after the position if there is one.
func (e *Error) Error() string {
	if e.Position.IsValid() {
		return e.Position.String() + ": " + e.Message
	}
	return e.Message
}

// Validate returns an [*Error] for what the types cannot rule out: a nil
// child, an empty list that needs an item, an enum out of range, text that is
// not UTF-8, fields that exclude each other. It also refuses, with [ErrLimit], a
// tree that was built higher or larger than the parser's limits can be set. For
// a valid tree it takes constant time.
func Validate(node Node) error {
	at, err := storage(node).Fault()
	if err == nil {
		return nil
	}
	if _, ok := errors.AsType[tree.LimitError](err); ok {
		return &Error{Position: anchorOf(at), Message: err.Error(), cause: ErrLimit}
	}
	return &Error{Position: anchorOf(at), Message: "invalid tree: " + err.Error()}
}

// CheckLimits is like [Validate], and also refuses a tree that is nested more
// deeply, or has a longer chain, than the parser takes by default. Call it
// before a recursion of your own over a tree that others have built.
func CheckLimits(node Node) error {
	if err := Validate(node); err != nil {
		return err
	}
	if at, message := tree.DefaultLimits.Check(storage(node)); at != nil {
		return &Error{Position: anchorOf(at), Message: message, cause: ErrLimit}
	}
	return nil
}

// storage returns how a node is stored, or nil for a nil or zero node.
func storage(node Node) *tree.Node {
	if node == nil || node.storage().Kind() == tree.Invalid {
		return nil
	}
	return node.storage()
}

var empty tree.Node

func storageOrEmpty(node Node) *tree.Node {
	if n := storage(node); n != nil {
		return n
	}
	return &empty
}

// as returns a stored node as an N, or the zero N for an absent one.
func as[N Node](n *tree.Node) N {
	node, _ := wrap(n).(N)
	return node
}

// edited returns a copy of a node after edit has changed it. A nil node stays nil.
func edited[N Node](node N, edit func(*tree.Node)) N {
	n := storage(node)
	if n == nil {
		return node
	}
	n = n.Clone()
	edit(n)
	return as[N](n)
}

// around returns the children of a node whose list holds items.
func around[N Node](before []*tree.Node, items []N, after []*tree.Node) []*tree.Node {
	children := append(make([]*tree.Node, 0, len(before)+len(items)+len(after)), before...)
	for _, item := range items {
		children = append(children, storage(item))
	}
	return append(children, after...)
}

func enumName(typeName string, value uint8, names ...string) string {
	if int(value) < len(names) {
		return names[value]
	}
	return fmt.Sprintf("%s(%d)", typeName, value)
}
