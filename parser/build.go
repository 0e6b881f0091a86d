package parser

import (
	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/internal/tree"
)

// A node is made by the arena's constructor for its kind, and then located by
// one of the following, which see how far the constructor's arguments have read.

// node makes n span from start through the last token read, with its anchor at
// its start.
func (p *parser) node(start uint32, n *tree.Node) *tree.Node { return p.anchored(start, start, n) }

// anchored is like node, with the anchor elsewhere.
func (p *parser) anchored(start, anchor uint32, n *tree.Node) *tree.Node {
	n.SetOffsets(start, p.prevEnd, anchor)
	return n
}

// leaf reads the current token as n.
func (p *parser) leaf(n *tree.Node) *tree.Node {
	n.SetOffsets(p.tok.Start, p.tok.End, p.tok.Start)
	if p.advance() {
		p.refill()
	}
	return n
}

// placedAt puts n at the place of another node.
func placedAt(other, n *tree.Node) *tree.Node {
	n.SetOffsets(other.Offsets())
	return n
}

// respan moves the start of a node, and ends it at the last token read.
func (p *parser) respan(n *tree.Node, start uint32) {
	_, _, anchor := n.Offsets()
	n.SetOffsets(start, p.prevEnd, anchor)
}

func startOf(n *tree.Node) uint32 {
	start, _, _ := n.Offsets()
	return start
}

// The items of a list gather on the stack, from a mark that is the stack's length.

func (p *parser) push(n *tree.Node) { p.stack = append(p.stack, n) }

// items returns what was pushed since mark.
func (p *parser) items(mark int) []*tree.Node { return p.stack[mark:] }

// gather is like node for an n that has taken the items since mark, and drops them.
func (p *parser) gather(start uint32, mark int, n *tree.Node) *tree.Node {
	n.SetOffsets(start, p.prevEnd, start)
	p.drop(mark)
	return n
}

func (p *parser) drop(mark int) {
	for len(p.stack) > mark {
		p.stack[len(p.stack)-1] = nil // the pool must not keep a tree alive
		p.stack = p.stack[:len(p.stack)-1]
	}
}

// pushEach reads one or more items with commas between them.
func (p *parser) pushEach(item production) {
	for ok := true; ok; ok = p.accept(syntax.Comma) {
		p.push(item(p))
	}
}

// each is like pushEach, and returns the items.
func (p *parser) each(item production) []*tree.Node {
	mark := len(p.stack)
	p.pushEach(item)
	return p.items(mark)
}

// pushBracketed reads any number of items between brackets.
func (p *parser) pushBracketed(opening, closing syntax.Token, item production) {
	p.open(opening)
	p.pushUntil(closing, item)
	p.close(closing)
}

// pushUntil reads any number of items before a closing bracket.
func (p *parser) pushUntil(closing syntax.Token, item production) {
	if !p.at(closing) {
		p.pushSomeUntil(closing, item)
	}
}

// pushSomeUntil is like pushUntil, for one item or more.
func (p *parser) pushSomeUntil(closing syntax.Token, item production) {
	for more := true; more; {
		p.push(item(p))
		more = p.accept(syntax.Comma) && (p.tok.Kind != closing || !p.has(syntax.TrailingCommas))
	}
}

// parenthesized reads one item between parentheses that belong to its parent.
func (p *parser) parenthesized(item production) *tree.Node {
	p.open(syntax.LParen)
	n := item(p)
	p.close(syntax.RParen)
	return n
}

// optional reads a keyword and an item, or returns nil if the keyword is not there.
func (p *parser) optional(keyword syntax.Token, item production) *tree.Node {
	if !p.accept(keyword) {
		return nil
	}
	return item(p)
}
