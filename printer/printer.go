package printer

import (
	"slices"
	"strings"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/internal/syntax/layout"
	"github.com/ionql/ionql/internal/tree"
	"github.com/ionql/ionql/printer/internal/format"
	"github.com/ionql/ionql/printer/internal/patch"
)

// printer turns one tree into tokens.
type printer struct {
	config
	root    *tree.Node
	doc     *layout.Doc
	outline *patch.Outline // set while patching
	written *format.Source // set while formatting
	err     *Error         // the first

	around   surroundings
	avoided  avoided
	inChange bool // DEFAULT is a value
	nesting  int  // how many nodes around this one are in parentheses

	pipeInput *tree.Node // the one that the pipe operator being written stands for

	bareJoinEnd   int // the length of the doc after the last join that an ON would belong to
	lastParameter int
	exactNames    *bool // whether the tree has a case-sensitive ID, once that is known

	// moved holds the comments of nodes that have no place for them, until the
	// node around them ends. While unbroken is set, no node has.
	moved    []tree.Comment
	unbroken bool
	inTarget bool // a table or what DML changes is being written
	// leading holds the comments after a comma, until the first token of their item.
	leading []layout.Comment
	// The numbers, from 1, of the tokens after the last comment that started a
	// line, and after the last that ended one.
	afterOwnLine, afterLineComment int
}

// form writes the tokens of a node: exactly those of its span, so that
// comments and patches find their places again.
type form func(*printer, *tree.Node)

// put writes a node with its comments and any parentheses.
func (p *printer) put(n *tree.Node, parens patch.Parens, write form) {
	if p.err != nil {
		return
	}
	if p.written != nil {
		p.putAsWritten(n, parens, write)
		return
	}
	if parens == patch.Optional && p.avoids(syntax.LParen) {
		parens = patch.Never
	}
	place := p.enter(n, parens)
	write(p, n)
	p.leave(n, parens, place)
}

// node writes a node in its usual form, without parentheses.
func (p *printer) node(n *tree.Node) { p.put(n, patch.Never, forms[n.Kind()]) }

// enter starts a node. A query keeps its comments inside its parentheses.
func (p *printer) enter(n *tree.Node, parens patch.Parens) (place int) {
	if !n.IsQuery() {
		p.comments(n.Comments(), false)
	}
	if parens == patch.Required {
		p.open("(", len(n.Children()) > 0)
		p.around = surroundings{aligned: n}
		p.nesting++
	}
	if n.IsQuery() {
		p.comments(n.Comments(), false)
	}
	if p.outline == nil {
		return 0
	}
	return p.outline.Enter(patch.Place{Node: n, First: int32(p.doc.Len()), Parens: parens, Unbroken: p.unbroken, InTarget: p.inTarget})
}

func (p *printer) leave(n *tree.Node, parens patch.Parens, place int) {
	if p.err != nil && !p.err.Position.IsValid() {
		p.err.Position = ast.Position(n.Anchor())
	}
	var own, moved []tree.Comment
	if !p.unbroken {
		own, moved, p.moved = n.Comments(), p.moved, nil
	}
	if p.outline != nil {
		p.outline.Leave(place, p.doc.Len(), slices.Concat(own, moved))
	}
	closesFirst := parens == patch.Required && !n.IsQuery()
	if closesFirst {
		p.close(")", len(n.Children()) > 0)
	}
	p.comments(moved, true)
	p.comments(n.Comments(), true)
	if parens == patch.Required {
		if p.nesting--; !closesFirst {
			p.close(")", true)
		}
	}
}

func (p *printer) has(feature syntax.Feature) bool { return p.tables.Has(feature) }

// refuse reports that the dialect cannot express the node being written.
func (p *printer) refuse(construct string) {
	if p.err == nil {
		p.err = &Error{Construct: construct, Message: p.tables.Title + " cannot express " + construct}
	}
}

// refuseAt is like refuse for a child of the node being written.
func (p *printer) refuseAt(n *tree.Node, construct string) {
	if p.err == nil {
		p.refuse(construct)
		p.err.Position = ast.Position(n.Anchor())
	}
}

// require refuses a construct unless the dialect has its feature.
func (p *printer) require(feature syntax.Feature, construct string) {
	if !p.has(feature) {
		p.refuse(construct)
	}
}

// requireFor is like require for the feature that an optional child needs.
func (p *printer) requireFor(n *tree.Node, feature syntax.Feature, construct string) {
	if n != nil && !p.has(feature) {
		p.refuseAt(n, construct)
	}
}

func (p *printer) text(token string) {
	if p.leading != nil {
		p.leadItem()
	}
	p.doc.Text(token)
}

func (p *printer) space() { p.doc.Gap(layout.Space) }

// words writes tokens that are given with spaces between them.
func (p *printer) words(words string) {
	for {
		word, rest, more := strings.Cut(words, " ")
		if p.text(word); !more {
			return
		}
		p.space()
		words = rest
	}
}

// prefix, suffix and infix write words with a space after, before or around them.

func (p *printer) prefix(words string) { p.words(words); p.space() }
func (p *printer) suffix(words string) { p.space(); p.words(words) }
func (p *printer) infix(words string)  { p.space(); p.prefix(words) }

// after writes an optional child, if it is there, after some words.
func (p *printer) after(words string, n *tree.Node, write form) {
	if n != nil {
		p.infix(words)
		write(p, n)
	}
}

// spaced writes an optional child, if it is there, after a space.
func (p *printer) spaced(n *tree.Node) {
	if n != nil {
		p.space()
		p.node(n)
	}
}

// open writes a bracket, whose content may go on lines of its own.
func (p *printer) open(bracket string, mayBreak bool) {
	if !mayBreak {
		p.text(bracket)
		return
	}
	p.doc.Open()
	p.text(bracket)
	p.doc.Indent()
	p.doc.Gap(layout.Soft)
}

func (p *printer) close(bracket string, mayBreak bool) {
	if !mayBreak {
		p.text(bracket)
		return
	}
	p.doc.Dedent()
	p.doc.Gap(layout.Soft)
	p.text(bracket)
	p.doc.Close()
}

// enclosed writes one node in parentheses that belong to its parent.
func (p *printer) enclosed(n *tree.Node, write form) {
	mayBreak := len(n.Children()) > 0
	p.open("(", mayBreak)
	write(p, n)
	p.close(")", mayBreak)
}

// commas writes items with a comma and a gap between them.
func (p *printer) commas(items []*tree.Node, gap layout.Gap, write form) {
	for i, item := range items {
		if i > 0 {
			p.doc.Comma()
			p.doc.Gap(gap)
		}
		write(p, item)
	}
}

// tuple writes items in parentheses, on one line or else one to a line.
func (p *printer) tuple(items []*tree.Node, write form) {
	p.open("(", len(items) > 0)
	p.commas(items, layout.Line, write)
	p.close(")", len(items) > 0)
}

// hanging writes the items of a clause: on the line of its keywords, whose
// group is open, or else one to a line below them.
func (p *printer) hanging(items []*tree.Node, write form) {
	if len(items) == 1 {
		write(p, items[0])
	} else {
		p.below(items, write)
	}
}

// below is like hanging, and moves even a single item down if it does not fit.
func (p *printer) below(items []*tree.Node, write form) {
	p.doc.Indent()
	p.doc.Gap(layout.Line)
	p.commas(items, layout.Line, write)
	p.doc.Dedent()
}

// listClause writes keywords and their items.
func (p *printer) listClause(words string, items []*tree.Node, write form) {
	p.doc.Open()
	p.prefix(words)
	p.hanging(items, write)
	p.doc.Close()
}

// clause writes an optional child, after any words, as a clause of the group
// that is open.
func (p *printer) clause(words string, n *tree.Node, write form) {
	if n == nil {
		return
	}
	if p.doc.Gap(layout.Clause); words != "" {
		p.prefix(words)
	}
	write(p, n)
}

// enum returns a node's attribute as one of the enums of package ast.
func enum[E ~uint8](n *tree.Node, attr tree.Attr) E { return E(n.Enum(attr)) }
