package parser

import (
	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/internal/tree"
)

// node makes a node that spans from start through the last token read, with
// its anchor at its start.
func (p *parser) node(kind tree.Kind, start uint32, children ...*tree.Node) *tree.Node {
	n := p.arena.Leaf(kind)
	n.SetOffsets(start, p.prevEnd, start)
	p.arena.Adopt(n, children...)
	return n
}

// anchored is like node, with the anchor elsewhere.
func (p *parser) anchored(kind tree.Kind, start, anchor uint32, children ...*tree.Node) *tree.Node {
	n := p.arena.Leaf(kind)
	n.SetOffsets(start, p.prevEnd, anchor)
	p.arena.Adopt(n, children...)
	return n
}

// leaf reads the current token as a node.
func (p *parser) leaf(kind tree.Kind) *tree.Node {
	n := p.arena.Leaf(kind)
	n.SetOffsets(p.tok.Start, p.tok.End, p.tok.Start)
	p.next()
	return n
}

// leafLike makes a node at the place of another.
func (p *parser) leafLike(kind tree.Kind, other *tree.Node) *tree.Node {
	n := p.arena.Leaf(kind)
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

// The children of a node with a list gather on the stack, in the order of its
// fields, from a mark that is the stack's length.

func (p *parser) push(n *tree.Node) { p.stack = append(p.stack, n) }

// gather makes a node, like node does, of all that was pushed since mark.
func (p *parser) gather(kind tree.Kind, start uint32, mark int) *tree.Node {
	n := p.node(kind, start, p.stack[mark:]...)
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

// listOf makes a node whose only children are one or more items.
func (p *parser) listOf(kind tree.Kind, start uint32, item production) *tree.Node {
	mark := len(p.stack)
	p.pushEach(item)
	return p.gather(kind, start, mark)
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
