package parser

import (
	"slices"

	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/internal/syntax/lexer"
	"github.com/ionql/ionql/internal/tree"
)

// retryStatement is like retry for a statement. Only text that the grammar
// refuses can be opaque, so a name that is spelled like a command stays a name.
func (p *parser) retryStatement(src string, start tree.Position, first *Error) (*tree.Node, error) {
	root, err := p.retry(src, start, (*parser).statement, first)
	if p.rulesOut(src) {
		return root, err
	}
	found, ok := lexer.FindOpaque(src, p.tables)
	if !ok {
		return root, err
	}
	root, fault := p.attempt(src, start, func(p *parser) *tree.Node { return p.opaque(found) }, thoroughPass)
	if fault != nil {
		return nil, p.asConfigured(fault)
	}
	return root, nil
}

func (p *parser) opaque(found lexer.Opaque) *tree.Node {
	if found.Expected != "" {
		panic(p.opaqueFault(found))
	}
	if found.Query > 0 {
		p.resumeAt(found.Query, found.Start)
		if p.definedQuery(); !p.atEnd() {
			panic(p.unexpected())
		}
	}
	p.resumeAt(found.End, found.Start)
	return p.node(found.Start, p.arena.NewOpaque(tree.OpaqueFields{Text: p.src[found.Start:found.End]}))
}

func (p *parser) opaqueFault(found lexer.Opaque) *Error {
	p.resumeAt(min(found.Context, found.End), found.Start)
	for p.tok.Start < found.Fault.Start {
		p.next()
	}
	switch {
	case found.Fault.Kind == syntax.Illegal:
		p.tok = found.Fault
		return p.complain(nil, false)
	case found.Opening.End > 0:
		p.brackets = append(p.brackets, found.Opening)
		return p.unexpected(closers[found.Opening.Kind])
	}
	return p.complain([]string{found.Expected}, false)
}

// resumeAt skips to an offset, and forgets the comments from an earlier one on.
func (p *parser) resumeAt(offset, skippedFrom uint32) {
	p.comments = slices.DeleteFunc(p.comments, func(comment lexer.Token) bool { return comment.Start >= skippedFrom })
	p.lexer = lexer.New(p.src, int(offset), p.tables)
	p.serial += 2 * ringSize // what was expected so far expires
	p.filled, p.prevEnd = p.serial, offset
	p.ring[uint8(p.serial-1)], p.ring[uint8(p.serial-2)] = lexer.Token{}, lexer.Token{}
	p.fill()
	p.tok = *p.peek(0)
}
