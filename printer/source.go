package printer

import (
	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/internal/syntax/layout"
	"github.com/ionql/ionql/internal/tree"
	"github.com/ionql/ionql/printer/internal/patch"
)

// source writes what follows FROM, or the left side of a join.
func (p *printer) source(n *tree.Node) { p.sourceIn(n, false) }

// sourceIn is like source, and says whether parentheses are around the joins.
func (p *printer) sourceIn(n *tree.Node, enclosed bool) {
	parens, write := patch.Never, forms[n.Kind()]
	if n.InParens() && n.Kind() == tree.Join && !hasCommas(n) {
		parens = patch.Optional
	}
	if enclosed && n.Kind() == tree.Join {
		write = (*printer).enclosedJoin
	} else if enclosed || parens == patch.Optional {
		p.avoid(bareMatch)
	}
	p.put(n, parens, write)
}

// bareMatch rules out a MATCH that would take the parenthesis before it for its own.
var bareMatch = []syntax.Token{syntax.MATCH}

func hasCommas(n *tree.Node) bool {
	for ; n.Kind() == tree.Join; n = n.Child(tree.JoinLeft) {
		if enum[ast.JoinStyle](n, tree.JoinStyle) == ast.CommaJoin {
			return true
		}
	}
	return false
}

func (p *printer) join(n *tree.Node)         { p.joinIn(n, false) }
func (p *printer) enclosedJoin(n *tree.Node) { p.joinIn(n, true) }

func (p *printer) joinIn(n *tree.Node, enclosed bool) {
	p.require(syntax.Joins, "a join")
	p.sourceIn(n.Child(tree.JoinLeft), enclosed)
	if p.isComma(n, enclosed) {
		p.doc.Comma()
		p.doc.Indent()
		if left := n.Child(tree.JoinLeft); left.Kind() == tree.Join && !p.isComma(left, enclosed) {
			// It would be lost at the end of a condition.
			p.doc.Gap(layout.Line)
		}
		p.doc.Gap(layout.Fill)
		p.doc.Open()
		p.rightSource(n.Child(tree.JoinRight))
		p.doc.Close()
		p.doc.Dedent()
		return
	}
	p.afterSource(n)
	condition := p.joinWords(n)
	p.rightSource(n.Child(tree.JoinRight))
	p.continuation("ON", n.Child(tree.JoinOn), (*printer).item)
	p.requireFor(n.Child(tree.JoinUsing), syntax.UsingJoins, "USING")
	p.continuation("USING", n.Child(tree.JoinUsing), (*printer).node)
	switch condition {
	case trueCondition:
		p.suffix("ON TRUE")
	case omittedCondition:
		p.bareJoinEnd = p.doc.Len()
	case ownCondition:
	}
}

func (p *printer) rightSource(n *tree.Node) {
	if n.Kind() == tree.Join {
		p.put(n, patch.Required, (*printer).enclosedJoin)
	} else {
		p.node(n)
	}
}

func isUnconditional(join *tree.Node) bool {
	return join.Child(tree.JoinOn) == nil && join.Child(tree.JoinUsing) == nil && !join.Flag(tree.JoinNatural)
}

func hasAdvice(join *tree.Node) bool {
	return join.Child(tree.JoinHints) != nil || enum[ast.JoinMethod](join, tree.JoinMethod) != ast.AnyMethod
}

func (p *printer) isComma(n *tree.Node, enclosed bool) bool {
	style := enum[ast.JoinStyle](n, tree.JoinStyle)
	if enum[ast.JoinKind](n, tree.JoinKind) != ast.InnerJoin || !isUnconditional(n) || style != ast.CommaJoin ||
		hasAdvice(n) || n.Child(tree.JoinLeft).Kind() == tree.PipeInput {
		return false
	}
	// In parentheses, sources that are only values would make a list.
	left, right := n.Child(tree.JoinLeft), n.Child(tree.JoinRight)
	return !enclosed || p.has(syntax.CommasInParens) && (!isPlainScan(right) || left.Kind() == tree.Scan && !isPlainScan(left))
}

// isPlainScan reports whether a source is a value and nothing more.
func isPlainScan(n *tree.Node) bool {
	return n.Kind() == tree.Scan && !n.Flag(tree.ScanUnpivot) && n.HasOnly(tree.ScanValue)
}

var joinMethods = [...]string{ast.HashJoin: "HASH", ast.LookupJoin: "LOOKUP"}

var joinKinds = [...]string{ast.LeftJoin: "LEFT", ast.RightJoin: "RIGHT", ast.FullJoin: "FULL"}

// joinCondition is what a join needs for the condition that its words call for.
type joinCondition uint8

const (
	ownCondition     joinCondition = iota // it has one, or its words call for none
	trueCondition                         // ON TRUE
	omittedCondition                      // the dialect lets it go without
)

// joinWords writes what stands between two sources.
func (p *printer) joinWords(n *tree.Node) (condition joinCondition) {
	if n.Flag(tree.JoinNatural) {
		p.require(syntax.NaturalJoins, "NATURAL JOIN")
		p.prefix("NATURAL")
	}
	kind := enum[ast.JoinKind](n, tree.JoinKind)
	if kind != ast.InnerJoin {
		p.prefix(joinKinds[kind])
	}
	switch {
	case !isUnconditional(n):
	case enum[ast.JoinStyle](n, tree.JoinStyle) == ast.UnnestJoin && p.has(syntax.UnnestJoins) && kind <= ast.LeftJoin && !hasAdvice(n):
		p.prefix("UNNEST")
		return ownCondition
	case kind == ast.InnerJoin || p.has(syntax.OuterCrossJoins):
		p.prefix("CROSS")
	case p.has(syntax.BareJoins):
		condition = omittedCondition
	default:
		condition = trueCondition
	}
	if method := joinMethods[n.Enum(tree.JoinMethod)]; method != "" {
		p.require(syntax.Hints, method+" JOIN")
		p.prefix(method)
	}
	p.prefix("JOIN")
	p.hintsBefore(n.Child(tree.JoinHints))
	return condition
}

func isTableName(n *tree.Node) bool { return n.IsTarget() && !leftmost(n).Flag(tree.IDLocal) }

func (p *printer) scan(n *tree.Node) {
	p.scanned(n)
	if hints := n.Child(tree.ScanHints); hints != nil && n.Child(tree.ScanValue).Kind() == tree.TableCall {
		p.refuseAt(hints, "hints of a table function that are not the call's")
	}
	p.spaced(n.Child(tree.ScanHints))
	p.alias(n.Child(tree.ScanAs))
	if columns := n.Child(tree.ScanColumns); columns != nil {
		if p.requireFor(columns, syntax.ScanColumns, "a list of columns in FROM"); n.Child(tree.ScanAs) == nil {
			p.refuseAt(columns, "a list of columns without an alias")
		}
		p.spaced(columns)
	}
	if at := n.Child(tree.ScanAt); at != nil && p.has(syntax.ScanUnnest) {
		p.withOffset(at)
	} else {
		p.requireFor(at, syntax.ScanAt, "AT or WITH OFFSET")
		p.after("AT", at, (*printer).node)
	}
	p.requireFor(n.Child(tree.ScanBy), syntax.ScanBy, "BY in FROM")
	p.after("BY", n.Child(tree.ScanBy), (*printer).node)
	p.requireFor(n.Child(tree.ScanAsOf), syntax.TableOperators, "FOR SYSTEM_TIME")
	p.after("FOR SYSTEM_TIME AS OF", n.Child(tree.ScanAsOf), (*printer).expr)
}

// scanned writes a Scan up to its variables.
func (p *printer) scanned(scan *tree.Node) {
	n, unnest := scan.Child(tree.ScanValue), scan.Flag(tree.ScanUnnest)
	if scan.Flag(tree.ScanLateral) {
		if p.require(syntax.MarkedLaterals, "LATERAL"); unnest || !n.IsQuery() && n.Kind() != tree.TableCall {
			p.refuse("LATERAL before what is not a query or a table function")
		}
		p.prefix("LATERAL")
	}
	switch {
	case n.IsQuery() && unnest && !p.has(syntax.ScanUnnest):
		p.refuse("UNNEST of a query")
	case scan.Flag(tree.ScanUnpivot):
		p.require(syntax.Pivots, "UNPIVOT")
		p.prefix("UNPIVOT")
		p.expr(n)
	case n.Kind() == tree.TableCall:
		p.node(n)
	case n.IsQuery() && !unnest:
		p.parenthesized(n)
	case isTableName(n) && (!unnest || p.has(syntax.ScanAnyExpression)):
		p.target(n)
	case p.has(syntax.ScanUnnest):
		p.text("UNNEST")
		p.enclosed(n, (*printer).item)
	case !p.has(syntax.ScanAnyExpression):
		p.refuse("a source that is not a table or a query")
	case n.Kind() == tree.Match && len(n.List()) == 1 && n.Child(tree.MatchWhere) == nil && p.goesBare(n) && !p.avoids(syntax.MATCH):
		p.node(n)
	default:
		p.expr(n)
	}
}

func (p *printer) withOffset(at *tree.Node) {
	p.infix("WITH")
	if at.Text() == "offset" && !at.Flag(tree.NameQuoted) && !at.Flag(tree.NameBare) {
		p.put(at, patch.Never, token("OFFSET"))
		return
	}
	p.text("OFFSET")
	p.alias(at)
}
