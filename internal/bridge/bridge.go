// Package bridge converts between the public node types of package ast and
// their storage in package tree. Where the type is known, a plain pointer
// conversion does the same: (*ast.ID)(n).
package bridge

import (
	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/tree"
)

// As returns a stored node as an N, or the zero N when it is nil or no N.
func As[N ast.Node](n *tree.Node) N {
	node, _ := Wrap(n).(N)
	return node
}
