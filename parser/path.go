package parser

import (
	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/internal/tree"
)

// path reads any steps after root, which starts at start.
func (p *parser) path(root *tree.Node, start uint32) *tree.Node {
	mark := len(p.stack)
	p.push(root)
	// Plain names with dots may turn out to be a function's namespace.
	dotted := p.has(syntax.NamespacedFunctions) && root.Kind() == tree.ID && !root.InParens() && !root.Flag(tree.IDLocal)
	for {
		if dotted && p.tok.Kind == syntax.Dot && p.peek(2).Kind == syntax.LParen && p.isFieldName(p.peek(1).Kind) {
			p.push(p.namespacedCall(start, mark))
			dotted = false
			continue
		}
		dotted = dotted && p.tok.Kind == syntax.Dot && p.isFieldName(p.peek(1).Kind)
		step := p.step()
		if step == nil {
			return p.gatherPath(start, mark)
		}
		p.push(step)
	}
}

// gatherPath makes a path of the root and steps on the stack, or returns a
// root that has no steps.
func (p *parser) gatherPath(start uint32, mark int) *tree.Node {
	if len(p.stack) > mark+1 {
		return p.gather(tree.Path, start, mark)
	}
	root := p.stack[mark]
	p.drop(mark)
	return root
}

// namespacedCall reads a call whose namespace is on the stack, as a path.
func (p *parser) namespacedCall(start uint32, mark int) *tree.Node {
	p.stack[mark] = p.nameFrom(p.stack[mark], tree.IDQuoted)
	for i := mark + 1; i < len(p.stack); i++ {
		p.stack[i] = p.nameFrom(p.stack[i], tree.FieldStepQuoted)
	}
	namespace := p.gather(tree.Names, start, mark)
	p.next()
	return p.call(namespace, start)
}

// target reads a name with steps: what DML changes, or a table.
func (p *parser) target(slot group, touchingOnly bool) *tree.Node {
	start, mark := p.tok.Start, len(p.stack)
	p.push(p.expectID(slot))
	for p.tok.Kind == syntax.Dot || p.tok.Kind == syntax.LBracket && (!touchingOnly || p.adjacent(syntax.LBracket)) {
		step := p.step()
		if step == nil {
			break
		}
		p.push(step)
	}
	return p.gatherPath(start, mark)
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
	switch p.hope(aField); {
	case p.isFieldName(p.tok.Kind):
		text, quoted, sensitive := p.nameText(), p.tok.Kind == syntax.QuotedIdentifier, p.isCaseSensitive()
		n = p.leaf(tree.FieldStep)
		n.InitText(text)
		n.SetFlag(tree.FieldStepCaseSensitive, sensitive)
		n.SetFlag(tree.FieldStepQuoted, quoted)
	case p.tok.Kind == syntax.Star:
		n = p.leaf(tree.UnpivotStep)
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
	n := p.leafLike(tree.FieldStep, key)
	n.InitText(key.Text())
	n.SetFlag(tree.FieldStepCaseSensitive, true)
	n.SetFlag(tree.FieldStepBracketed, true)
	return n
}

func (p *parser) bracketStep() *tree.Node {
	start := p.tok.Start
	p.open(syntax.LBracket)
	var n *tree.Node
	switch {
	case p.has(syntax.PathWildcards) && p.at(syntax.Star):
		n = p.leaf(tree.WildcardStep)
	case p.has(syntax.AnyIndex) && p.at(syntax.Question):
		n = p.leaf(tree.AnyStep)
	case p.has(syntax.IndexKeywords) && p.atIndexKeyword():
		keyword := p.take().Kind
		n = p.node(tree.IndexStep, start, p.parenthesized((*parser).expr))
		n.SetFlag(tree.IndexStepOrdinal, keyword == syntax.ORDINAL || keyword == syntax.SAFEORDINAL)
		n.SetFlag(tree.IndexStepSafe, keyword == syntax.SAFEOFFSET || keyword == syntax.SAFEORDINAL)
		n.SetFlag(tree.IndexStepOffset, keyword == syntax.OFFSET)
	default:
		index := p.inner()
		if _, isKey := index.StringValue(); isKey {
			n = p.keyStep(index)
		} else {
			n = p.node(tree.IndexStep, start, index)
		}
	}
	p.close(syntax.RBracket)
	p.respan(n, start)
	return n
}

func (p *parser) atIndexKeyword() bool {
	return p.atPair(syntax.OFFSET, syntax.LParen) || p.atPair(syntax.ORDINAL, syntax.LParen) ||
		p.atPair(syntax.SAFEOFFSET, syntax.LParen) || p.atPair(syntax.SAFEORDINAL, syntax.LParen)
}
