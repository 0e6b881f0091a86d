package cli

import (
	"fmt"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/visitor"
)

// checkSize refuses the result of a rewrite that could not be read again. A
// rule can use a subtree many times, so a result may be small in memory and yet
// too large to write. Workers go on with a large one only in their turn.
func (a *app) checkSize(result ast.Statement) error {
	const large = 128 << 10
	nodes, bytes := 0, 0
	for node := range visitor.All[ast.Node](result) {
		nodes, bytes = nodes+1+len(ast.Comments(node)), bytes+ownBytes(node)
		if nodes+bytes > large {
			_ = a.awaitTurn() // a failure ends the batch
		}
		if nodes <= a.maxNodes && bytes <= a.maxBytes {
			continue
		}
		if nodes > a.maxNodes {
			return &ast.Error{Position: node.Anchor(), Message: fmt.Sprintf("the result has too many nodes: the limit is %d", a.maxNodes)}
		}
		return &ast.Error{Position: node.Anchor(), Message: fmt.Sprintf("the result is too long: the limit is %d bytes", a.maxBytes)}
	}
	return nil
}

// ownBytes returns about the least that a node adds to the text, without its children.
func ownBytes(node ast.Node) (bytes int) {
	for _, comment := range ast.Comments(node) {
		bytes += len(comment.Text)
	}
	if literal, ok := node.(*ast.Lit); ok {
		if text, ok := literal.Value().Text(); ok {
			return bytes + len(text)
		}
		if spelling := ast.Spelling(literal); spelling != "" {
			return bytes + len(spelling)
		}
		return bytes + len(literal.Value().String())
	}
	for field := range ast.Fields(node) {
		if field.Class() == ast.TextField {
			bytes += len(field.Text())
		}
	}
	return bytes
}
