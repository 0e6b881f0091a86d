package parser

import (
	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/internal/tree"
)

// head is the SELECT or PIVOT clause of a query block.
type head struct {
	distinct            bool
	projection, exclude *tree.Node
}

// block reads a query block, without the clauses of its tail.
func (p *parser) block() *tree.Node {
	if p.tok.Kind == syntax.TABLE {
		return p.wholeTable()
	}
	start, mark, style := p.tok.Start, len(p.stack), ast.SelectFirst
	var h head
	if p.tok.Kind == syntax.FROM {
		style = ast.SelectLast
	} else {
		h = p.head()
	}
	var clauses blockClauses
	p.readClauses(&clauses)
	if style == ast.SelectLast {
		h = p.head()
	}

	n := p.node(tree.Select, start, h.projection, h.exclude, clauses.from, clauses.let, clauses.where,
		clauses.groupBy, clauses.groupLet, clauses.having, nil, nil, nil)
	if len(p.stack) > mark {
		n = n.WithList(p.stack[mark:]).Sealed()
		p.drop(mark)
	}
	n.SetFlag(tree.SelectDistinct, h.distinct)
	n.SetEnum(tree.SelectStyle, uint8(style))
	return n
}

// blockClauses are those between a block's head and its tail.
type blockClauses struct {
	from, let, where, groupBy, groupLet, having *tree.Node
}

// readClauses reads from FROM through WINDOW, whose items it leaves on the stack.
func (p *parser) readClauses(c *blockClauses) {
	c.from = p.clause(syntax.FROM, (*parser).from)
	if p.has(syntax.LetEquals) {
		c.let = p.recoveredClause((*parser).definitions)
	} else if p.has(syntax.LetAs) {
		c.let = p.clause(syntax.LET, (*parser).let)
	}
	c.where = p.clause(syntax.WHERE, (*parser).where)
	c.groupBy = p.clause(syntax.GROUP, (*parser).groupBy)
	if c.groupBy != nil && p.has(syntax.LetEquals) {
		c.groupLet = p.recoveredClause((*parser).definitions)
	}
	c.having = p.clause(syntax.HAVING, (*parser).having)
	if p.has(syntax.Windows) && p.at(syntax.WINDOW) {
		p.next()
		p.pushEach((*parser).namedWindow)
	}
}

func (p *parser) from() *tree.Node   { return p.optional(syntax.FROM, (*parser).source) }
func (p *parser) where() *tree.Node  { return p.optional(syntax.WHERE, (*parser).expr) }
func (p *parser) having() *tree.Node { return p.optional(syntax.HAVING, (*parser).expr) }

// wholeTable reads TABLE t, which is SELECT * FROM t.
func (p *parser) wholeTable() *tree.Node {
	start := p.tok.Start
	projection := p.node(tree.SelectList, start, p.leaf(tree.Star))
	name := p.tableName()
	scan := p.node(tree.Scan, startOf(name), name, nil, nil, nil)
	n := p.node(tree.Select, start, projection, nil, scan, nil, nil, nil, nil, nil, nil, nil, nil)
	n.SetEnum(tree.SelectStyle, uint8(ast.WholeTable))
	return n
}

func (p *parser) head() (h head) {
	if p.tok.Kind == syntax.PIVOT {
		start := p.take().Start
		value := p.expr()
		p.expect(syntax.AT)
		h.projection = p.node(tree.Pivot, start, value, p.expr())
	} else {
		p.expect(syntax.SELECT)
		if h.distinct = p.accept(syntax.DISTINCT); !h.distinct {
			p.accept(syntax.ALL)
		}
		h.projection = p.projection()
	}
	if p.has(syntax.Excludes) {
		h.exclude = p.clause(syntax.EXCLUDE, (*parser).exclude)
	}
	p.resynchronize()
	return h
}

func (p *parser) projection() *tree.Node {
	start, mark := p.tok.Start, len(p.stack)
	element := p.has(syntax.SelectElements) && (p.accept(syntax.ELEMENT) || p.accept(syntax.RAW))
	if element || p.has(syntax.SelectValues) && p.atSelectValue() {
		if !element {
			p.next()
		}
		n := p.node(tree.SelectValue, start, p.expr())
		n.SetFlag(tree.SelectValueElement, element)
		return n
	}

	if p.has(syntax.ImplicitStar) && p.at(syntax.FROM) {
		return p.node(tree.SelectList, p.prevEnd, p.node(tree.Star, p.prevEnd))
	}

	end := start
	for {
		if p.tok.Kind == syntax.Star && len(p.stack) > mark && !p.has(syntax.StarWithItems) {
			p.report(p.starWithItems())
		}
		item := p.selectItem()
		p.push(item)
		end = p.prevEnd
		if item.Kind() == tree.Star && !p.has(syntax.StarWithItems) {
			if p.tok.Kind != syntax.Comma {
				break
			}
			p.report(p.starWithItems())
		}
		if !p.accept(syntax.Comma) || p.has(syntax.TrailingItemComma) && !p.atSelectItem() {
			break
		}
	}
	n := p.gather(tree.SelectList, start, mark)
	n.SetOffsets(start, max(start, end), start)
	return n
}

// atSelectValue tells SELECT VALUE from a try at a column named value.
func (p *parser) atSelectValue() bool {
	next := p.peek(1).Kind
	return p.at(syntax.VALUE) && next != syntax.Comma && next != syntax.FROM
}

func (p *parser) atSelectItem() bool {
	p.hope(anExpression)
	return p.tok.Kind == syntax.Star || p.startsExpression(0)
}

func (p *parser) starWithItems() *Error {
	return p.errorAtToken(UnexpectedToken, "* must be the only item of a select list in "+p.tables.Title).
		withHint("write t.* for the fields of one source")
}

func (p *parser) selectItem() *tree.Node {
	if p.at(syntax.Star) {
		return p.leaf(tree.Star)
	}
	start := p.tok.Start
	value := p.expr()
	if p.tok.Kind == syntax.Dot && p.peek(1).Kind == syntax.Star && !endsInOperand(value) {
		p.next()
		p.next()
		return p.node(tree.AllFields, start, value)
	}
	alias := p.recovered((*parser).alias)
	if alias == nil && value.Kind() == tree.Path && !value.InParens() {
		if parts := value.Children(); parts[len(parts)-1].Kind() == tree.UnpivotStep {
			return p.node(tree.AllFields, start, p.pathOf(parts[:len(parts)-1], start))
		}
	}
	return p.node(tree.Column, start, value, alias)
}

// endsInOperand reports whether a step after n would belong to its last operand.
func endsInOperand(n *tree.Node) bool {
	switch n.Kind() {
	case tree.Unary, tree.Binary, tree.In, tree.Like, tree.Between, tree.Is, tree.IsTruth, tree.Quantified:
		return !n.InParens()
	}
	return false
}

// pathOf makes a path of a root and steps that have been read, or returns a lone root.
func (p *parser) pathOf(parts []*tree.Node, start uint32) *tree.Node {
	if len(parts) == 1 {
		return parts[0]
	}
	_, end, _ := parts[len(parts)-1].Offsets()
	n := p.arena.New(tree.Path, parts...)
	n.SetOffsets(start, end, start)
	return n
}

func (p *parser) exclude() *tree.Node {
	return p.listOf(tree.Exclude, p.take().Start, func(p *parser) *tree.Node {
		path := p.target(aVariable, false)
		if path.Kind() != tree.Path {
			panic(p.unexpected(syntax.Dot, syntax.LBracket).withHint("EXCLUDE drops a part of a variable, such as t.secret"))
		}
		return path
	})
}

func (p *parser) let() *tree.Node { return p.listOf(tree.Let, p.take().Start, (*parser).valueAsName) }

// definitions reads any LET a = 1 or WITH a AS 1 within a block.
func (p *parser) definitions() *tree.Node {
	keyword, mark := p.tok, len(p.stack)
	if p.pushDefinitions(); len(p.stack) == mark {
		return nil
	}
	n := p.gather(tree.Let, keyword.Start, mark)
	n.SetFlag(tree.LetWith, keyword.Kind == syntax.WITH)
	return n
}

func (p *parser) valueAsName() *tree.Node {
	start := p.tok.Start
	value := p.expr()
	p.expect(syntax.AS)
	return p.node(tree.Binding, start, p.name(), nil, value)
}

func (p *parser) groupBy() *tree.Node {
	start, mark := p.take().Start, len(p.stack)
	partial := false
	var as, members *tree.Node
	if p.has(syntax.GroupVariants) && p.accept(syntax.ALL) {
		as = p.optional(syntax.AS, (*parser).name)
	} else {
		partial = p.has(syntax.GroupVariants) && p.accept(syntax.PARTIAL)
		p.expect(syntax.BY)
		p.pushEach((*parser).groupKey)
		if p.has(syntax.GroupAliases) && p.hopeFor(aGroupAlias, syntax.GROUP) {
			p.expect(syntax.GROUP, syntax.AS)
			as = p.name()
		}
	}
	if as != nil && p.has(syntax.GroupMembers) && p.at(syntax.LParen) {
		membersStart := p.tok.Start
		members = p.parenthesized(func(p *parser) *tree.Node { return p.listOf(tree.Let, membersStart, (*parser).valueAsName) })
		p.respan(members, membersStart)
	}
	p.stack = append(p.stack, as, members)
	n := p.gather(tree.GroupBy, start, mark)
	n.SetFlag(tree.GroupByPartial, partial)
	return n
}

func (p *parser) groupKey() *tree.Node {
	start := p.tok.Start
	value := p.expr()
	var alias *tree.Node
	switch {
	case p.has(syntax.GroupMembers):
		alias = p.alias()
	case p.has(syntax.GroupAliases):
		alias = p.optional(syntax.AS, (*parser).name)
	}
	return p.node(tree.GroupKey, start, value, alias)
}
