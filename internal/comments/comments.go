// Package comments puts the comments of a statement on the nodes next to them.
package comments

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ionql/ionql/internal/lexer"
	"github.com/ionql/ionql/internal/tree"
)

// Attach gives each comment token of src to a node of a tree that was just
// parsed from it, and that nobody else has seen.
//
// A comment goes to a child of the innermost node that spans it: to the child
// before, if it ends that child's line or no child follows, and otherwise to
// the child after. A node with no children keeps the comments inside it.
func Attach(root *tree.Node, src string, tokens []lexer.Token) {
	among(root, []*tree.Node{root}, src, tokens)
}

// among shares out tokens, which all lie within parent, among its children.
func among(parent *tree.Node, children []*tree.Node, src string, tokens []lexer.Token) {
	var previous *tree.Node
	for _, child := range children {
		start, end, _ := child.Offsets()
		before := countBefore(tokens, start)
		trailing := 0
		for previous != nil && trailing < before && endsLine(src, tokens[trailing:before]) {
			trailing++
		}
		add(previous, src, tokens[:trailing], true)
		add(child, src, tokens[trailing:before], false)

		inside := countBefore(tokens, end)
		if inside > before {
			among(child, inSourceOrder(child), src, tokens[before:inside])
		}
		previous, tokens = child, tokens[max(before, inside):]
	}
	add(cmp.Or(previous, parent), src, tokens, true)
}

func countBefore(tokens []lexer.Token, offset uint32) int {
	count, _ := slices.BinarySearchFunc(tokens, offset, func(token lexer.Token, offset uint32) int {
		return cmp.Compare(token.Start, offset)
	})
	return count
}

func inSourceOrder(n *tree.Node) []*tree.Node {
	children := slices.DeleteFunc(slices.Clone(n.Children()), func(child *tree.Node) bool { return child == nil })
	slices.SortStableFunc(children, func(a, b *tree.Node) int {
		startA, _, _ := a.Offsets()
		startB, _, _ := b.Offsets()
		return cmp.Compare(startA, startB)
	})
	return children
}

// endsLine reports whether the first of tokens follows code on its line, and ends that line.
func endsLine(src string, tokens []lexer.Token) bool {
	rest := strings.TrimLeft(src[tokens[0].End:], " \t")
	return !startsLine(src, tokens[0]) && (rest == "" || rest[0] == '\n' || rest[0] == '\r')
}

func startsLine(src string, token lexer.Token) bool {
	before := strings.TrimRight(src[:token.Start], " \t")
	return before == "" || strings.HasSuffix(before, "\n") || strings.HasSuffix(before, "\r")
}

func add(n *tree.Node, src string, tokens []lexer.Token, trailing bool) {
	if len(tokens) == 0 {
		return
	}
	comments := n.Comments()
	for _, token := range tokens {
		comments = append(comments, tree.Comment{Text: src[token.Start:token.End], Trailing: trailing, OwnLine: startsLine(src, token)})
	}
	n.SetComments(comments)
}
