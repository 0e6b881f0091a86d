package parser

import (
	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/internal/tree"
)

// query reads a query, or an expression that is none.
func (p *parser) query() *tree.Node { return p.queryOr((*parser).expr) }

// queryOr reads a query, or else a value, which may itself start a set operation.
func (p *parser) queryOr(value production) *tree.Node {
	start := p.tok.Start
	if p.atQuery() {
		if p.tok.Kind == syntax.WITH || p.tok.Kind == syntax.LET || p.tok.Kind == syntax.LETTING {
			return p.with()
		}
		if p.tok.Kind == syntax.FROM && p.has(syntax.Pipes) {
			return p.lockAndPipe(p.fromQuery(), start)
		}
		return p.queryAfter(p.blockWithTail(), start)
	}
	first := value(p)
	if !p.atKeyword() && p.tok.Kind != syntax.PipeArrow {
		return first
	}
	return p.queryAfter(first, start)
}

// onlyQuery reads a query, perhaps in parentheses, and refuses other expressions.
func (p *parser) onlyQuery() *tree.Node { return p.queryOr((*parser).queryInParens) }

func (p *parser) queryInParens() *tree.Node {
	if p.tok.Kind != syntax.LParen {
		panic(p.missing(aQuery))
	}
	n := p.parenthesized((*parser).onlyQuery)
	n.SetInParens()
	return n
}

func (p *parser) atQuery() bool {
	p.allow(aQuery)
	return p.tok.Kind.IsKeyword() && p.startsQueryAt(0)
}

func (p *parser) startsQuery(kind syntax.Token) bool {
	switch kind {
	case syntax.SELECT:
		return true
	case syntax.WITH:
		return p.has(syntax.CommonTables) || p.has(syntax.LetEquals)
	case syntax.LET, syntax.LETTING:
		return p.has(syntax.LetEquals)
	case syntax.PIVOT:
		return p.has(syntax.Pivots)
	case syntax.FROM:
		return p.has(syntax.SelectLast) || p.has(syntax.Pipes)
	case syntax.TABLE:
		return p.has(syntax.TableQueries)
	}
	return false
}

func (p *parser) with() *tree.Node {
	keyword, mark := p.tok, len(p.stack)
	recursive := false
	if p.has(syntax.LetEquals) {
		p.pushDefinitions()
	} else {
		recursive = p.withWords()
		p.pushEach((*parser).commonTable)
	}
	if p.tok.Kind == syntax.WITH {
		panic(p.errorAtToken(UnexpectedToken, "a query has only one WITH").withHint("part its definitions with commas"))
	}
	return p.gather(keyword.Start, mark, p.arena.NewWith(tree.WithFields{
		Recursive: recursive, Bindings: p.items(mark), Query: p.onlyQuery(), Let: keyword.Kind != syntax.WITH,
	}))
}

// withWords reads WITH and any RECURSIVE which, unreserved, may be the name that is defined.
func (p *parser) withWords() (recursive bool) {
	p.next()
	return p.peek(1).Kind != syntax.AS && p.peek(1).Kind != syntax.LParen && p.accept(syntax.RECURSIVE)
}

func (p *parser) commonTable() *tree.Node {
	name := p.name()
	var columns *tree.Node
	if p.has(syntax.ColumnLists) {
		columns = p.optionalNames()
	}
	p.expect(syntax.AS)
	value := (*parser).onlyQuery
	if p.has(syntax.SetOpsOnValues) {
		value = (*parser).query
	}
	definition := p.parenthesized(value)
	definition.SetInParens()
	return p.node(startOf(name), p.arena.NewBinding(tree.BindingFields{Name: name, Columns: columns, Value: definition}))
}

// pushDefinitions reads any run of LET a = 1, b = 2 and WITH c AS 3.
func (p *parser) pushDefinitions() {
	for p.at(syntax.WITH) || p.at(syntax.LET) || p.tok.Kind == syntax.LETTING {
		separator := syntax.Eq
		if p.take().Kind == syntax.WITH {
			separator = syntax.AS
		}
		for ok := true; ok; ok = p.accept(syntax.Comma) {
			p.push(p.nameThenValue(separator))
		}
	}
}

// queryTail is the ORDER BY, LIMIT and OFFSET after a query block. Whether they
// belong to the block or to a set operation shows only afterwards.
type queryTail struct {
	orderBy, limit, offset *tree.Node
	after                  uint32 // the end of what stands before them
}

func (t *queryTail) isEmpty() bool { return t.orderBy == nil && t.limit == nil && t.offset == nil }

func (p *parser) readTail() {
	tail := queryTail{after: p.prevEnd}
	tail.orderBy = p.clause(syntax.ORDER, (*parser).orderBy)
	tail.limit = p.optional(syntax.LIMIT, (*parser).expr)
	if tail.limit != nil || p.has(syntax.OffsetAlone) {
		tail.offset = p.optional(syntax.OFFSET, (*parser).expr)
	}
	if tail.limit == nil && tail.offset != nil && p.has(syntax.OffsetFirst) {
		tail.limit = p.optional(syntax.LIMIT, (*parser).expr)
	}
	p.tail = tail
}

// applyTail gives the waiting clauses to a query that starts at start.
func (p *parser) applyTail(query *tree.Node, start uint32) *tree.Node {
	tail := p.tail
	if tail.isEmpty() {
		return query
	}
	p.tail = queryTail{}
	if query.Kind() != tree.Select || query.InParens() {
		return p.node(start, p.arena.NewOrdered(tree.OrderedFields{
			Query: query, OrderBy: tail.orderBy, Limit: tail.limit, Offset: tail.offset,
		}))
	}
	query.SetChild(tree.SelectOrderBy, tail.orderBy)
	query.SetChild(tree.SelectLimit, tail.limit)
	query.SetChild(tree.SelectOffset, tail.offset)
	p.respan(query, start)
	return query
}

// blockWithTail reads a query block and leaves its tail waiting, unless a set
// operator after it shows that the tail is the block's own.
func (p *parser) blockWithTail() *tree.Node {
	start := p.tok.Start
	block := p.block()
	if !p.atKeyword() {
		return block
	}
	if p.readTail(); p.tail.isEmpty() || p.setOperator() < 0 {
		return block
	}
	if !p.has(syntax.SetOpsOnValues) {
		panic(p.errorAtToken(NeedsParentheses, "a query with ORDER BY or LIMIT needs parentheses before "+describe(p.tok.Kind)))
	}
	return p.applyTail(block, start)
}

// queryAfter reads the set operations and the tail that follow a first operand.
func (p *parser) queryAfter(first *tree.Node, start uint32) *tree.Node {
	isQuery := first.IsQuery()
	if (isQuery || p.has(syntax.SetOpsOnValues)) && p.setOperator() >= 0 {
		first, isQuery = p.setOperations(first, start, false), true
	}
	if !isQuery {
		return first
	}
	if p.tail.isEmpty() && p.atKeyword() {
		p.readTail()
	}
	return p.lockAndPipe(p.applyTail(first, start), start)
}

func (p *parser) orderBy() *tree.Node {
	start := p.tok.Start
	if !p.accept(syntax.ORDER) {
		return nil
	}
	hints := p.hints()
	p.expect(syntax.BY)
	mark := len(p.stack)
	return p.gather(start, mark, p.arena.NewOrderBy(tree.OrderByFields{Hints: hints, Keys: p.each((*parser).sortKey)}))
}

func (p *parser) sortKey() *tree.Node {
	start := p.tok.Start
	value := p.expr()
	collation := p.collation()
	ascending := p.accept(syntax.ASC)
	descending := !ascending && p.accept(syntax.DESC)
	return p.node(start, p.arena.NewSortKey(tree.SortKeyFields{
		Value: value, Collation: collation, Descending: descending, Nulls: uint8(p.nullOrder()), Explicit: ascending,
	}))
}

func (p *parser) nullOrder() ast.NullOrder {
	if !p.has(syntax.NullOrders) || !p.accept(syntax.NULLS) {
		return ast.DefaultNulls
	}
	return ast.NullsFirst + ast.NullOrder(p.choose(syntax.FIRST, syntax.LAST))
}
