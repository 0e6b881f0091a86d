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
	hints, privacy      *tree.Node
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
	var fields tree.SelectFields
	p.readClauses(&fields)
	if style == ast.SelectLast {
		h = p.head()
	}
	fields.Distinct, fields.Projection, fields.Exclude, fields.Style = h.distinct, h.projection, h.exclude, uint8(style)
	fields.Hints, fields.Privacy = h.hints, h.privacy
	return p.gather(start, mark, p.arena.NewSelect(fields))
}

// readClauses reads from FROM through WINDOW, whose items it leaves on the stack.
func (p *parser) readClauses(c *tree.SelectFields) {
	c.From = p.clause(syntax.FROM, (*parser).from)
	if !p.atKeyword() && p.tok.Kind != syntax.Identifier {
		return
	}
	if p.has(syntax.LetEquals) {
		c.Let = p.recoveredClause((*parser).definitions)
	} else if p.has(syntax.LetAs) {
		c.Let = p.clause(syntax.LET, (*parser).let)
	}
	c.Where = p.clause(syntax.WHERE, (*parser).where)
	c.GroupBy = p.clause(syntax.GROUP, (*parser).groupBy)
	if c.GroupBy != nil && p.has(syntax.LetEquals) {
		c.GroupLet = p.recoveredClause((*parser).definitions)
	}
	c.Having = p.clause(syntax.HAVING, (*parser).having)
	c.Qualify = p.wordClause(syntax.Qualify, (*parser).expr)
	c.Windows = p.windowClause()
}

// windowClause reads any WINDOW clause, and leaves its items on the stack.
func (p *parser) windowClause() []*tree.Node {
	if !p.has(syntax.NamedWindows) || !p.accept(syntax.WINDOW) {
		return nil
	}
	return p.each((*parser).namedWindow)
}

func (p *parser) from() *tree.Node   { return p.optional(syntax.FROM, (*parser).source) }
func (p *parser) where() *tree.Node  { return p.optional(syntax.WHERE, (*parser).expr) }
func (p *parser) having() *tree.Node { return p.optional(syntax.HAVING, (*parser).expr) }

// wholeTable reads TABLE t, which is SELECT * FROM t.
func (p *parser) wholeTable() *tree.Node {
	start := p.tok.Start
	projection := p.node(start, p.starList(p.leaf(p.arena.NewStar(tree.StarFields{}))))
	name := p.tableName()
	scan := p.node(startOf(name), p.arena.NewScan(tree.ScanFields{Value: name}))
	return p.node(start, p.arena.NewSelect(tree.SelectFields{Projection: projection, From: scan, Style: uint8(ast.WholeTable)}))
}

func (p *parser) starList(star *tree.Node) *tree.Node {
	return p.arena.NewSelectList(tree.SelectListFields{Items: []*tree.Node{star}})
}

func (p *parser) head() (h head) {
	if p.tok.Kind == syntax.PIVOT {
		start := p.take().Start
		value := p.expr()
		p.expect(syntax.AT)
		h.projection = p.node(start, p.arena.NewPivot(tree.PivotFields{Value: value, Key: p.expr()}))
	} else {
		p.expect(syntax.SELECT)
		if p.has(syntax.SelectAs) {
			h.hints, h.privacy = p.hints(), p.privacy()
		}
		h.distinct = p.distinct()
		h.projection = p.projection()
	}
	if p.has(syntax.Excludes) {
		h.exclude = p.clause(syntax.EXCLUDE, (*parser).exclude)
	}
	p.resynchronize()
	return h
}

// distinct reads any DISTINCT or ALL.
func (p *parser) distinct() bool {
	if p.accept(syntax.DISTINCT) {
		return true
	}
	p.accept(syntax.ALL)
	return false
}

func (p *parser) projection() *tree.Node {
	start := p.tok.Start
	if p.has(syntax.SelectAs) && p.at(syntax.AS) {
		return p.selectAs()
	}
	element := p.has(syntax.SelectElements) && (p.accept(syntax.ELEMENT) || p.accept(syntax.RAW))
	if element || p.has(syntax.SelectValues) && p.atSelectValue() {
		if !element {
			p.next()
		}
		return p.node(start, p.arena.NewSelectValue(tree.SelectValueFields{Value: p.expr(), Element: element}))
	}

	if p.has(syntax.ImplicitStar) && p.at(syntax.FROM) {
		return p.node(p.prevEnd, p.starList(p.node(p.prevEnd, p.arena.NewStar(tree.StarFields{}))))
	}
	return p.selectList()
}

func (p *parser) selectList() *tree.Node {
	start, mark := p.tok.Start, len(p.stack)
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
	var omit *tree.Node
	if p.has(syntax.ExcludesFields) && p.at(syntax.EXCLUDE) {
		omit = p.excludedFields()
		end = p.prevEnd
	}
	n := p.gather(start, mark, p.arena.NewSelectList(tree.SelectListFields{Items: p.items(mark), Omit: omit}))
	n.SetOffsets(start, max(start, end), start)
	return n
}

// atSelectValue tells SELECT VALUE from a try at a column named value.
func (p *parser) atSelectValue() bool {
	next := p.peek(1).Kind
	return p.at(syntax.VALUE) && next != syntax.Comma && next != syntax.FROM
}

func (p *parser) atSelectItem() bool {
	p.allow(anExpression)
	return p.tok.Kind == syntax.Star || p.startsExpression(0) && p.tok.Kind != syntax.FROM
}

func (p *parser) starWithItems() *Error {
	return p.errorAtToken(UnexpectedToken, "* must be the only item of a select list in "+p.tables.Title).
		withHint("write t.* for the fields of one source")
}

func (p *parser) selectItem() *tree.Node {
	start := p.tok.Start
	if p.at(syntax.Star) {
		return p.modifiedStar(p.leaf(p.arena.NewStar(tree.StarFields{})), start)
	}
	if p.tok.Kind == syntax.LParen {
		p.refuseEmptyParens("a select item")
	}
	value := p.expr()
	if p.tok.Kind == syntax.Dot && p.peek(1).Kind == syntax.Star && !endsInOperand(value) {
		p.next()
		p.next()
		return p.modifiedStar(p.node(start, p.arena.NewAllFields(tree.AllFieldsFields{Value: value})), start)
	}
	alias := p.recovered((*parser).alias)
	if alias == nil && value.Kind() == tree.Path && !value.InParens() {
		if steps := value.List(); steps[len(steps)-1].Kind() == tree.UnpivotStep {
			return p.node(start, p.arena.NewAllFields(tree.AllFieldsFields{
				Value: p.pathOf(value.Child(tree.PathRoot), steps[:len(steps)-1], start),
			}))
		}
	}
	return p.node(start, p.arena.NewColumn(tree.ColumnFields{Value: value, As: alias}))
}

// endsInOperand reports whether a step after n would belong to its last operand.
func endsInOperand(n *tree.Node) bool {
	switch n.Kind() {
	case tree.Unary, tree.Binary, tree.In, tree.Like, tree.Between, tree.Is, tree.IsTruth, tree.Quantified, tree.QuantifiedLike:
		return !n.InParens()
	}
	return false
}

// pathOf makes a path of a root and steps that have been read, or returns a lone root.
func (p *parser) pathOf(root *tree.Node, steps []*tree.Node, start uint32) *tree.Node {
	if len(steps) == 0 {
		return root
	}
	_, end, _ := steps[len(steps)-1].Offsets()
	n := p.arena.NewPath(tree.PathFields{Root: root, Steps: steps})
	n.SetOffsets(start, end, start)
	return n
}

func (p *parser) exclude() *tree.Node {
	start, mark := p.take().Start, len(p.stack)
	p.pushEach(func(p *parser) *tree.Node {
		path := p.target(aVariable, false)
		if path.Kind() != tree.Path {
			panic(p.unexpected(syntax.Dot, syntax.LBracket).withHint("EXCLUDE drops a part of a variable, such as t.secret"))
		}
		return path
	})
	return p.gather(start, mark, p.arena.NewExclude(tree.ExcludeFields{Paths: p.items(mark)}))
}

func (p *parser) let() *tree.Node { return p.valuesAsNames(p.take().Start) }

func (p *parser) valuesAsNames(start uint32) *tree.Node {
	mark := len(p.stack)
	return p.gather(start, mark, p.arena.NewLet(tree.LetFields{Bindings: p.each((*parser).valueAsName)}))
}

// definitions reads any LET a = 1 or WITH a AS 1 within a block.
func (p *parser) definitions() *tree.Node {
	keyword, mark := p.tok, len(p.stack)
	if p.pushDefinitions(); len(p.stack) == mark {
		return nil
	}
	return p.gather(keyword.Start, mark, p.arena.NewLet(tree.LetFields{Bindings: p.items(mark), With: keyword.Kind == syntax.WITH}))
}

func (p *parser) valueAsName() *tree.Node {
	start := p.tok.Start
	value := p.expr()
	p.expect(syntax.AS)
	return p.node(start, p.arena.NewBinding(tree.BindingFields{Name: p.name(), Value: value}))
}
