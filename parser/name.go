package parser

import (
	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/internal/tree"
)

// nameText returns the name that the current token spells.
func (p *parser) nameText() string {
	if p.tok.Kind != syntax.QuotedIdentifier {
		return p.text(p.tok)
	}
	name := p.unquote()
	if name == "" && p.has(syntax.BacktickNames) {
		panic(p.errorAtToken(UnexpectedToken, "a name cannot be empty in "+p.tables.Title))
	}
	return name
}

// isCaseSensitive reports whether the name at the current token must match in case.
func (p *parser) isCaseSensitive() bool {
	return p.has(syntax.CaseSensitiveNames) || p.tok.Kind == syntax.QuotedIdentifier && p.has(syntax.CaseSensitiveQuotes)
}

// id reads the current token, a name, as a reference.
func (p *parser) id() *tree.Node {
	if p.tok.Kind != syntax.QuotedIdentifier {
		return p.leaf(p.arena.NewID(tree.IDFields{Name: p.text(p.tok), CaseSensitive: p.has(syntax.CaseSensitiveNames)}))
	}
	return p.leaf(p.arena.NewID(tree.IDFields{Name: p.nameText(), CaseSensitive: p.isCaseSensitive(), Quoted: true}))
}

// expectID reads a reference that must be there, in a slot of the given sort.
func (p *parser) expectID(slot group) *tree.Node {
	if p.allow(slot); !p.isName(p.tok.Kind) {
		panic(p.missing(slot))
	}
	return p.id()
}

func (p *parser) localID() *tree.Node {
	start := p.take().Start
	n := p.expectID(aVariable)
	p.respan(n, start)
	n.SetFlag(tree.IDLocal, true)
	return n
}

// name reads a name that declares or labels something.
func (p *parser) name() *tree.Node {
	if p.allow(aName); !p.isName(p.tok.Kind) {
		panic(p.missing(aName))
	}
	return p.anyWordAsName()
}

func (p *parser) anyWordAsName() *tree.Node {
	text, quoted := p.nameText(), p.tok.Kind == syntax.QuotedIdentifier
	return p.leaf(p.arena.NewName(tree.NameFields{Text: text, Quoted: quoted}))
}

// nameFrom makes a Name of an ID or a FieldStep that turned out to be one.
func (p *parser) nameFrom(reference *tree.Node, quoted tree.Attr) *tree.Node {
	_, end, anchor := reference.Offsets()
	n := p.arena.NewName(tree.NameFields{Text: reference.Text(), Quoted: reference.Flag(quoted)})
	n.SetOffsets(anchor, end, anchor)
	return n
}

// names reads one or more names in parentheses.
func (p *parser) names() *tree.Node {
	start, mark := p.tok.Start, len(p.stack)
	p.open(syntax.LParen)
	p.pushEach((*parser).name)
	p.close(syntax.RParen)
	return p.gather(start, mark, p.arena.NewNames(tree.NamesFields{Items: p.items(mark)}))
}

// optionalNames is like names, but returns nil if no parenthesis is there.
func (p *parser) optionalNames() *tree.Node {
	if !p.at(syntax.LParen) {
		return nil
	}
	return p.names()
}

// alias reads a name, with or without AS before it, or returns nil.
func (p *parser) alias() *tree.Node {
	if p.accept(syntax.AS) {
		return p.name()
	}
	if !p.isName(p.tok.Kind) || p.atUnreservedClause() {
		return nil
	}
	n := p.anyWordAsName()
	n.SetFlag(tree.NameBare, true)
	return n
}

// atUnreservedClause reports whether a word that could be an alias starts a clause.
func (p *parser) atUnreservedClause() bool {
	if p.inChange && p.atChangeClause() {
		return true
	}
	switch next := p.peek(1).Kind; p.tok.Kind {
	case syntax.Identifier:
		return p.atWordClause() || next == syntax.LParen && (p.atWord(syntax.MatchRecognize) || p.atWord(syntax.Repeatable))
	case syntax.PIVOT, syntax.UNPIVOT:
		return p.tableOperator() != nil
	case syntax.EXCLUDE:
		return (p.has(syntax.Excludes) || p.has(syntax.ExcludesFields)) && p.isName(next)
	case syntax.WINDOW:
		return p.has(syntax.NamedWindows) && p.isName(next) && (p.peek(2).Kind == syntax.AS || p.peek(2).Kind == syntax.EOF)
	case syntax.UPSERT, syntax.REPLACE:
		return p.has(syntax.Changes) && next == syntax.INTO
	case syntax.OFFSET, syntax.REMOVE, syntax.RETURNING: // where a service takes them as names
		return p.tables.IsService() && (next == syntax.ALL || p.startsExpression(1))
	}
	return false
}
