package parser

import (
	"slices"

	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/internal/tree"
)

func (p *parser) statement() *tree.Node {
	p.allow(aStatement)
	switch p.tok.Kind {
	case syntax.UPDATE, syntax.DELETE, syntax.FROM, syntax.SET, syntax.REMOVE, syntax.INSERT, syntax.UPSERT, syntax.REPLACE:
		if n := p.changeOrSet(); n != nil {
			return n
		}
	case syntax.MERGE:
		if p.has(syntax.Merges) && (!p.isName(syntax.MERGE) || p.followedBy(syntax.INTO)) {
			return p.merge()
		}
	case syntax.Identifier:
		if (p.has(syntax.ScriptVariables) || p.has(syntax.BraceFunctions)) && p.spelled("DECLARE") && p.nameOrCaretAt(1) {
			return p.declare()
		}
	case syntax.CREATE:
		if p.atCreate() {
			return p.create()
		}
	case syntax.DROP:
		if p.has(syntax.Definitions) {
			return p.dropStatement()
		}
	case syntax.EXPLAIN:
		if p.has(syntax.Commands) && p.atExplain() || p.has(syntax.Explains) && p.atPlainExplain() {
			return p.explain()
		}
	case syntax.EXEC:
		if p.has(syntax.Commands) && p.isName(p.peek(1).Kind) {
			return p.exec()
		}
	}
	if p.atHints() {
		return p.hinted()
	}
	return p.query()
}

// changeOrSet reads a statement that starts with a word of DML, or returns nil if that word is a name.
func (p *parser) changeOrSet() *tree.Node {
	next := p.peek(1).Kind
	switch {
	case p.has(syntax.Changes) && (!p.isName(p.tok.Kind) || p.followedBy(syntax.INTO) || p.tok.Kind == syntax.REMOVE && p.isName(p.peek(1).Kind)):
		return p.change()
	case p.has(syntax.TableChanges) && p.atTableChange():
		return p.tableChange()
	case p.tok.Kind != syntax.SET:
	case p.has(syntax.ScriptVariables), p.has(syntax.EngineSettings) && (p.isName(next) || next == syntax.String):
		return p.setVariable()
	}
	return nil
}

// statementWords returns the first words of the statements that PartiQL's own grammar lacks.
func (p *parser) statementWords() []string {
	return slices.Concat(
		p.wordsIf(syntax.TableChanges, "INSERT", "UPDATE", "DELETE"), p.wordsIf(syntax.InsertsAnyValue, "UPSERT"),
		p.wordsIf(syntax.Merges, "MERGE"), p.wordsIf(syntax.Explains, "EXPLAIN"), p.wordsIf(syntax.Views, "CREATE"),
		p.wordsIf(syntax.ScriptVariables, "DECLARE", "SET"), p.wordsIf(syntax.BraceFunctions, "DECLARE"), p.wordsIf(syntax.EngineSettings, "SET"))
}

// atExplain tells EXPLAIN from an expression that starts with a name spelled so.
func (p *parser) atExplain() bool {
	p.expectedGroupsAhead[aStatement] = p.serial + 1
	switch next := p.peek(1).Kind; next {
	case syntax.UPDATE, syntax.DELETE, syntax.FROM, syntax.SET, syntax.REMOVE, syntax.INSERT, syntax.CREATE, syntax.DROP:
		return true
	case syntax.NOT:
		return p.tables.Infix(p.peek(2).Kind).Level == 0 || p.startsExpression(2)
	case syntax.LParen, syntax.LBracket, syntax.Plus, syntax.Minus:
		// explain(a) is a call and explain - 1 a difference, but not EXPLAIN (a) or EXPLAIN -1.
		spaceBefore, spaceAfter := p.peek(1).Start != p.tok.End, p.peek(2).Start != p.peek(1).End
		if next == syntax.LParen {
			return spaceBefore || p.startsQueryAt(2) || p.isName(p.peek(2).Kind) && p.isName(p.peek(3).Kind)
		}
		return spaceBefore && (next == syntax.LBracket || !spaceAfter)
	default:
		return p.startsExpression(1)
	}
}

// atPlainExplain is like atExplain where all that reads as an expression is one.
func (p *parser) atPlainExplain() bool {
	p.expectedGroupsAhead[aStatement] = p.serial + 1
	switch p.peek(1).Kind {
	case syntax.CREATE, syntax.MERGE, syntax.SET:
		return true
	case syntax.LParen:
		return p.startsQueryAt(2)
	case syntax.NOT, syntax.LBracket, syntax.Plus, syntax.Minus:
		return false
	}
	return p.startsExpression(1)
}

func (p *parser) explain() *tree.Node {
	p.deepen()
	start, mark := p.take().Start, len(p.stack)
	if p.has(syntax.Commands) && p.tok.Kind == syntax.LParen && p.isName(p.peek(1).Kind) && p.isName(p.peek(2).Kind) &&
		(p.peek(3).Kind == syntax.Comma || p.peek(3).Kind == syntax.RParen) {
		p.pushBracketed(syntax.LParen, syntax.RParen, func(p *parser) *tree.Node {
			name := p.name()
			return p.node(startOf(name), p.arena.NewExplainOption(tree.ExplainOptionFields{Name: name, Value: p.name()}))
		})
	}
	first := p.tok
	target := p.statement()
	if !p.has(syntax.Commands) && !target.SuitsPlainExplain() && target.Kind() != tree.Bad {
		p.report(p.errorAtOffsets(UnexpectedToken, first.Start, p.prevEnd, "expected a query or a change after EXPLAIN, found an expression"))
	}
	p.depth--
	return p.gather(start, mark, p.arena.NewExplain(tree.ExplainFields{Options: p.items(mark), Target: target}))
}

func (p *parser) exec() *tree.Node {
	start, mark := p.take().Start, len(p.stack)
	procedure := p.name()
	if p.allow(anExpression); p.startsExpression(0) {
		p.pushEach((*parser).expr)
	}
	return p.gather(start, mark, p.arena.NewExec(tree.ExecFields{Procedure: procedure, Args: p.items(mark)}))
}
