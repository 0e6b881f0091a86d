package printer

import (
	"slices"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/internal/tree"
	"github.com/ionql/ionql/printer/internal/patch"
)

// The levels of what is no operator.
const (
	enclosedOnly syntax.Level = 0   // a query: it needs parentheses within any expression
	loosest      syntax.Level = 1   // what any expression has
	rootless     syntax.Level = 254 // an operand of any operator, but no root of a path
	primary      syntax.Level = 255
)

// deepNesting is how deep parentheses may stand before the printer stops adding
// those that only help a reader, and could pass the parser's depth limit.
const deepNesting = 16

// surroundings is what an expression knows of the text around it. A form reads
// it before it writes any child.
type surroundings struct {
	floor    syntax.Level // operators below this level would end the expression
	followed bool         // an operator, or END, comes next
	aligned  *tree.Node   // this node has its lines to itself, and needs no more indentation
	leading  *tree.Node   // this node starts a line, and is indented only from its first operator on
	chained  *tree.Node   // this node is the start of its parent's chain, and breaks with it
}

// avoided is a place where some tokens, though they start an expression anywhere
// else, would be read as syntax.
type avoided struct {
	at     int
	tokens []syntax.Token
}

// avoid rules out some tokens as the next one.
func (p *printer) avoid(tokens []syntax.Token) {
	if p.avoided.at == p.doc.Len() && len(p.avoided.tokens) > 0 {
		tokens = slices.Concat(p.avoided.tokens, tokens)
	}
	p.avoided = avoided{p.doc.Len(), tokens}
}

func (p *printer) avoids(token syntax.Token) bool {
	return p.avoided.at == p.doc.Len() && slices.Contains(p.avoided.tokens, token)
}

// noParens rules out parentheses that are not needed.
var noParens = []syntax.Token{syntax.LParen}

// startsAvoided reports whether an expression needs parentheses because its
// first token is ruled out here. A function's name gets quotes instead.
func (p *printer) startsAvoided(n *tree.Node) bool {
	if p.avoided.at != p.doc.Len() || len(p.avoided.tokens) == 0 {
		return false
	}
	switch n.Kind() {
	case tree.ID:
		return !n.Flag(tree.IDLocal) && !p.quotesID(n) && p.avoids(syntax.Lookup(n.Text()))
	case tree.Lit:
		if p.outline != nil && p.avoids(syntax.Minus) && hasLooseSign(n) {
			return true // a patch copies the source's "- 1"
		}
		return !p.isBackticked(n) && p.avoids(literalKeywords[n.LiteralForm()])
	case tree.Unary:
		return enum[ast.UnaryOp](n, tree.UnaryOp) != ast.Not && p.avoids(syntax.Minus)
	}
	return p.isExistsOperator(n) && p.avoids(syntax.EXISTS)
}

// hasLooseSign reports whether the source has more than a sign before a number's digits.
func hasLooseSign(n *tree.Node) bool {
	at := n.Location()
	return at.Start.Line > 0 && at.Anchor.Offset > at.Start.Offset+1
}

// level returns how tightly an expression's text holds together.
func (p *printer) level(n *tree.Node) syntax.Level {
	switch n.Kind() {
	case tree.Select, tree.SetOp, tree.Ordered, tree.With, tree.ForUpdate, tree.FromQuery, tree.Pipe, tree.Match:
		return enclosedOnly
	case tree.Bag:
		if p.isValues(n) {
			return enclosedOnly
		}
	case tree.Unary:
		return p.unaryLevel(n)
	case tree.Binary, tree.In, tree.Like, tree.QuantifiedLike, tree.Between, tree.Is, tree.IsTruth:
		if p.endsInBareNot(n) {
			return p.tables.Not.Level
		}
		return p.operator(n).Level
	case tree.Cast:
		if p.isPostfixCast(n) {
			return rootless
		}
	case tree.Parameter:
		if p.has(syntax.NumberedParameters) {
			return rootless
		}
	case tree.Call:
		if p.isExistsOperator(n) {
			return p.tables.Exists.Level
		}
	case tree.Quantified, tree.Path:
		return rootless
	case tree.Lit:
		if p.isNumber(n) {
			return rootless
		}
	case tree.NamedParameter:
		if p.isNumbered(n) {
			return rootless
		}
	}
	return primary
}

// within writes an expression, in parentheses if its level is below least.
func (p *printer) within(n *tree.Node, least syntax.Level, around surroundings) {
	parens := patch.Optional
	// The condition of a quantifier would run on into what follows.
	if p.level(n) < least || around.followed && n.Kind() == tree.Quantified || p.startsAvoided(n) {
		parens = patch.Required
	}
	p.around = around
	p.refuseMisplaced(n)
	p.put(n, parens, forms[n.Kind()])
}

// expr writes an expression that keywords, commas or brackets delimit.
func (p *printer) expr(n *tree.Node) { p.within(n, loosest, surroundings{}) }

// item is like expr for an expression that starts its line when that breaks.
func (p *printer) item(n *tree.Node) { p.within(n, loosest, surroundings{aligned: n}) }

// operand writes what follows an operator.
func (p *printer) operand(n *tree.Node, floor syntax.Level, followed bool) {
	p.within(n, floor, surroundings{floor: floor, followed: followed})
}

// parenthesized writes an expression in parentheses, whatever it is.
func (p *printer) parenthesized(n *tree.Node) {
	p.refuseMisplaced(n)
	p.put(n, patch.Required, forms[n.Kind()])
}

// ownPlaces names the expressions that only the form of their one place writes.
var ownPlaces = map[tree.Kind]string{
	tree.NamedArg: "a named argument outside a call", tree.Lambda: "a lambda outside a call",
	tree.ObjectArg: "TABLE, MODEL or the like outside a call", tree.TableCall: "a table function outside FROM",
	tree.GroupingSets: "GROUPING SETS outside GROUP BY", tree.KeySet: "a set of keys outside GROUP BY",
}

func (p *printer) refuseMisplaced(n *tree.Node) {
	if n.HasOwnPlace() && n.Kind() != tree.Default {
		p.refuseAt(n, ownPlaces[n.Kind()])
	}
}

// query writes an expression where a query, too, needs no parentheses.
func (p *printer) query(n *tree.Node) {
	if n.Kind() == tree.Match {
		p.expr(n)
	} else {
		p.within(n, enclosedOnly, surroundings{})
	}
}

// last writes the last expression before a closing bracket, where some
// dialects take a query without parentheses. Readers expect them, so they are
// left out only if the source did so.
func (p *printer) last(n *tree.Node) {
	if p.has(syntax.SetOpsOnValues) && p.level(n) == enclosedOnly && p.goesBare(n) {
		p.query(n)
	} else {
		p.item(n)
	}
}

func (p *printer) goesBare(n *tree.Node) bool {
	return p.nesting >= deepNesting || !n.InParens() && hasSpan(n)
}

func hasSpan(n *tree.Node) bool { return n.Location().Start.Line > 0 }
