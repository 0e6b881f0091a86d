package parser

import (
	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/internal/tree"
)

func (p *parser) atHints() bool {
	return p.tok.Kind == syntax.AtSign && p.peek(1).Kind == syntax.LBrace && p.has(syntax.Hints)
}

// hints reads any @{name = value, …}.
func (p *parser) hints() *tree.Node {
	if !p.atHints() {
		return nil
	}
	start, mark := p.take().Start, len(p.stack)
	p.open(syntax.LBrace)
	p.pushEach((*parser).setting)
	p.close(syntax.RBrace)
	return p.gather(start, mark, p.arena.NewSettings(tree.SettingsFields{Items: p.items(mark)}))
}

// hinted reads a statement with hints before it.
func (p *parser) hinted() *tree.Node {
	start := p.tok.Start
	hints := p.hints()
	if p.atHints() {
		panic(p.errorAtToken(UnexpectedToken, "a statement has only one list of hints").withHint("part them with commas"))
	}
	return p.node(start, p.arena.NewHinted(tree.HintedFields{Hints: hints, Target: p.statement()}))
}

// optionSettings reads any OPTIONS (name = value, …).
func (p *parser) optionSettings() *tree.Node {
	if !p.atWord(syntax.OptionsWord) || p.peek(1).Kind != syntax.LParen {
		return nil
	}
	start, mark := p.take().Start, len(p.stack)
	p.pushBracketed(syntax.LParen, syntax.RParen, (*parser).setting)
	return p.gather(start, mark, p.arena.NewSettings(tree.SettingsFields{Items: p.items(mark)}))
}

func (p *parser) setting() *tree.Node {
	start := p.tok.Start
	fields := tree.SettingFields{Name: p.dottedNames((*parser).anyName)}
	p.expect(syntax.Eq)
	kind, next := p.tok.Kind, p.peek(1).Kind
	if (p.isName(kind) || kind == syntax.HASH || kind == syntax.PROTO || kind == syntax.PARTITION) &&
		(next == syntax.Comma || next == syntax.RBrace || next == syntax.RParen) {
		fields.Word = p.anyWordAsName()
	} else {
		fields.Value = p.expr()
	}
	return p.node(start, p.arena.NewSetting(fields))
}

// anyName is like name where no word is reserved.
func (p *parser) anyName() *tree.Node {
	if p.tok.Kind.IsWord() {
		return p.anyWordAsName()
	}
	return p.name()
}

// dottedNames reads names with dots between them.
func (p *parser) dottedNames(name production) *tree.Node {
	start, mark := p.tok.Start, len(p.stack)
	for ok := true; ok; ok = p.accept(syntax.Dot) {
		p.push(name(p))
	}
	return p.gather(start, mark, p.arena.NewNames(tree.NamesFields{Items: p.items(mark)}))
}
