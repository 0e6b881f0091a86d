package parser

import (
	"slices"

	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/internal/tree"
)

// path reads any steps after root, which starts at start.
func (p *parser) path(root *tree.Node, start uint32) *tree.Node {
	mark := len(p.stack)
	// Plain names with dots may turn out to be a function's namespace.
	dotted := p.has(syntax.NamespacedFunctions) && root.Kind() == tree.ID && !root.InParens() && !root.Flag(tree.IDLocal)
	for {
		if dotted && p.tok.Kind == syntax.Dot && p.peek(2).Kind == syntax.LParen && p.isFieldName(p.peek(1).Kind) {
			root = p.namespacedCall(root, start, mark)
			dotted = false
			continue
		}
		if p.tok.Kind == syntax.Dot && p.has(syntax.ChainedCalls) && p.peek(2).Kind == syntax.LParen && p.isFieldName(p.peek(1).Kind) {
			receiver := p.gatherPath(root, start, mark)
			p.next()
			root = p.callAfter(receiver, nil, start)
			continue
		}
		if p.tok.Kind == syntax.Colon && p.atPostfixCast() {
			root, dotted = p.postfixCast(p.gatherPath(root, start, mark), start), false
			continue
		}
		dotted = dotted && p.tok.Kind == syntax.Dot && p.isFieldName(p.peek(1).Kind)
		step := p.step()
		if step == nil {
			return p.gatherPath(root, start, mark)
		}
		p.push(step)
	}
}

// gatherPath makes a path of a root and the steps on the stack, or returns a
// root that has no steps.
func (p *parser) gatherPath(root *tree.Node, start uint32, mark int) *tree.Node {
	if len(p.stack) == mark {
		return root
	}
	return p.gather(start, mark, p.arena.NewPath(tree.PathFields{Root: root, Steps: p.items(mark)}))
}

// namespacedCall reads a call whose namespace is a root and the steps on the stack.
func (p *parser) namespacedCall(root *tree.Node, start uint32, mark int) *tree.Node {
	for i, step := range p.items(mark) {
		p.stack[mark+i] = p.nameFrom(step, tree.FieldStepQuoted)
	}
	p.stack = slices.Insert(p.stack, mark, p.nameFrom(root, tree.IDQuoted))
	namespace := p.gather(start, mark, p.arena.NewNames(tree.NamesFields{Items: p.items(mark)}))
	p.next()
	return p.call(namespace, start)
}

// target reads a name with steps: what DML changes, or a table.
func (p *parser) target(slot group, touchingOnly bool) *tree.Node {
	start, mark := p.tok.Start, len(p.stack)
	root := p.expectID(slot)
	dashed := slot == aTable && p.has(syntax.DashedTables)
	if dashed {
		p.extendName(root)
	}
	for p.tok.Kind == syntax.Dot || p.tok.Kind == syntax.LBracket && (!touchingOnly || p.adjacent(syntax.LBracket)) {
		step := p.step()
		if step == nil {
			break
		}
		if p.push(step); dashed {
			p.extendName(step)
		}
	}
	return p.gatherPath(root, start, mark)
}

func (p *parser) tableName() *tree.Node { return p.target(aTable, false) }

// step reads one step of a path, or returns nil.
func (p *parser) step() *tree.Node {
	switch {
	case p.tok.Kind == syntax.Dot && (p.peek(1).Kind != syntax.Star || p.has(syntax.PathWildcards)):
		return p.dotStep()
	case p.tok.Kind == syntax.LBracket && p.has(syntax.Subscripts):
		return p.bracketStep()
	}
	return nil
}

func (p *parser) isFieldName(kind syntax.Token) bool {
	return p.isName(kind) || kind.IsKeyword() && p.has(syntax.KeywordsAfterDot)
}

func (p *parser) dotStep() *tree.Node {
	start := p.take().Start
	var n *tree.Node
	switch p.allow(aField); {
	case p.isFieldName(p.tok.Kind):
		text, quoted, sensitive := p.nameText(), p.tok.Kind == syntax.QuotedIdentifier, p.isCaseSensitive()
		n = p.leaf(p.arena.NewFieldStep(tree.FieldStepFields{Name: text, CaseSensitive: sensitive, Quoted: quoted}))
	case p.tok.Kind == syntax.Star:
		n = p.leaf(p.arena.NewUnpivotStep(tree.UnpivotStepFields{}))
	case p.tok.Kind == syntax.LParen && p.has(syntax.Messages):
		name := p.parenthesized((*parser).extensionName)
		n = p.node(start, p.arena.NewExtensionStep(tree.ExtensionStepFields{Name: name}))
	case p.tok.Kind == syntax.String && p.has(syntax.StringsAfterDot):
		n = p.keyStep(p.stringLiteral())
	default:
		panic(p.missing(aField))
	}
	p.respan(n, start)
	return n
}

// keyStep makes the step that selects the field which a string literal names.
func (p *parser) keyStep(key *tree.Node) *tree.Node {
	return placedAt(key, p.arena.NewFieldStep(tree.FieldStepFields{Name: key.Text(), CaseSensitive: true, Bracketed: true}))
}

// nameStep is like keyStep for a name. The step will not show that it had no
// quotes, so no check could report a reserved word.
func (p *parser) nameStep(name *tree.Node) *tree.Node {
	if text := name.Text(); !name.Flag(tree.IDQuoted) && p.tables.RefusesName(text) {
		start, end, _ := name.Offsets()
		panic(p.errorAtOffsets(ReservedWord, start, end, text+" is a reserved word and needs quotes to be a name: write "+p.quoteName(text)))
	}
	return p.keyStep(name)
}

func (p *parser) bracketStep() *tree.Node {
	start := p.tok.Start
	p.open(syntax.LBracket)
	var n *tree.Node
	switch {
	case p.has(syntax.StarIndex) && p.at(syntax.Star):
		n = p.leaf(p.arena.NewWildcardStep(tree.WildcardStepFields{}))
	case p.has(syntax.AnyIndex) && p.at(syntax.Question) && p.peek(1).Kind == syntax.RBracket:
		n = p.leaf(p.arena.NewAnyStep(tree.AnyStepFields{}))
	case p.has(syntax.IndexKeywords) && p.atIndexKeyword():
		keyword := p.take().Kind
		n = p.node(start, p.arena.NewIndexStep(tree.IndexStepFields{
			Index: p.parenthesized((*parser).expr), Ordinal: keyword == syntax.ORDINAL || keyword == syntax.SAFEORDINAL, Safe: keyword == syntax.SAFEOFFSET || keyword == syntax.SAFEORDINAL, Offset: keyword == syntax.OFFSET,
		}))
	case p.has(syntax.Slices) && (p.at(syntax.Colon) || p.tok.Kind == syntax.RBracket):
		n = p.slice(nil, start)
	default:
		index := p.inner()
		if p.has(syntax.Slices) && p.at(syntax.Colon) {
			n = p.slice(index, start)
		} else if _, isKey := index.StringValue(); isKey && (!index.Flag(tree.LitBackticked) || !p.has(syntax.NamesInBrackets)) {
			n = p.keyStep(index) // DynamoDB's check must still see the backticks
		} else if p.has(syntax.NamesInBrackets) && index.Kind() == tree.ID && !index.Flag(tree.IDLocal) {
			n = p.nameStep(index)
		} else {
			n = p.node(start, p.arena.NewIndexStep(tree.IndexStepFields{Index: index}))
		}
	}
	p.close(syntax.RBracket)
	p.respan(n, start)
	return n
}

// slice reads on from the colon of a slice, which a[] leaves out, up to its closing bracket.
func (p *parser) slice(from *tree.Node, start uint32) *tree.Node {
	var to *tree.Node
	if p.accept(syntax.Colon) && !p.at(syntax.RBracket) {
		to = p.expr()
	}
	return p.node(start, p.arena.NewSliceStep(tree.SliceStepFields{From: from, To: to}))
}

func (p *parser) atIndexKeyword() bool {
	return p.atPair(syntax.OFFSET, syntax.LParen) || p.atPair(syntax.ORDINAL, syntax.LParen) ||
		p.atPair(syntax.SAFEOFFSET, syntax.LParen) || p.atPair(syntax.SAFEORDINAL, syntax.LParen)
}
