package parser

import (
	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/internal/syntax/lexer"
	"github.com/ionql/ionql/internal/tree"
)

// estimate is how many nodes and child slots some tokens tend to add to a tree,
// in eighths, and how many are comments. They share a word so that one addition
// sums all three. A good guess lets a statement fit in one allocation.
type estimate uint64

func guess(nodes, links uint16) estimate { return estimate(nodes) | estimate(links)<<16 }

const oneComment estimate = 1 << 32

func (e estimate) size() (nodes, links int) {
	return (int(uint16(e)) + 7) / 8, (int(uint16(e>>16)) + 7) / 8
}

func (e estimate) hasComments() bool { return e >= oneComment }

func estimateOf(tokens []lexer.Token) (total estimate) {
	for _, token := range tokens {
		total += estimates[token.Kind]
	}
	return total
}

var estimates = func() (table [256]estimate) {
	for kind := range table {
		table[kind] = guess(8, 8)
	}
	for _, kind := range []syntax.Token{
		syntax.RParen, syntax.RBracket, syntax.RBrace, syntax.GreaterGreater, syntax.Semicolon,
		syntax.AS, syntax.AT, syntax.BY, syntax.WHERE, syntax.HAVING, syntax.LIMIT, syntax.VALUE, syntax.THEN, syntax.END,
		syntax.TO, syntax.OFFSET,
	} {
		table[kind] = 0
	}
	table[syntax.Comment] = oneComment
	before, after := tree.Select.Spec().Singles()
	block := guess(0, uint16(8*(before+after)))
	table[syntax.SELECT] = block + guess(28, 40)
	table[syntax.PIVOT] = block + guess(16, 16)
	table[syntax.FROM] = guess(0, 32)
	table[syntax.Dot] = guess(12, 8)
	table[syntax.LParen] = guess(0, 16)
	table[syntax.Comma] = guess(0, 4)
	table[syntax.LBracket] = guess(4, 12)
	table[syntax.JOIN] = guess(16, 80)
	table[syntax.GROUP] = guess(24, 48)
	table[syntax.ORDER] = guess(20, 16)
	table[syntax.INTERVAL] = guess(16, 24)
	return table
}()
