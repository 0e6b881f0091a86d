package parser

import (
	"github.com/ionql/ionql/internal/syntax"
)

// ahead is like at for the token n places on.
func (p *parser) ahead(n uint32, kind syntax.Token) bool {
	p.expectedAhead[kind] = p.serial + n
	return p.peek(n).Kind == kind
}

// wordAhead is like atWord for the token n places on.
func (p *parser) wordAhead(n uint32, word syntax.Word) bool {
	if p.thorough && p.tables.HasWord(word) {
		if p.expectedWords == nil {
			p.expectedWords = map[syntax.Word]uint32{}
		}
		p.expectedWords[word] = p.serial + n
	}
	token := p.peek(n)
	return int(token.End-token.Start) == len(word) && token.Kind.IsWord() && word.IsSpelled(p.text(*token)) && p.tables.HasWord(word)
}

// skipWord reads a contextual word if it is there.
func (p *parser) skipWord(word syntax.Word) bool {
	if !p.atWord(word) {
		return false
	}
	p.next()
	return true
}

// chooseWord reads one of some contextual words, which must be there, and returns its index.
func (p *parser) chooseWord(words ...syntax.Word) int {
	var expected []string
	for i, word := range words {
		if p.skipWord(word) {
			return i
		}
		expected = append(expected, string(word))
	}
	panic(p.complain(expected, true))
}

// startsOperand is like startsExpression, but not for a query.
func (p *parser) startsOperand(ahead uint32) bool {
	return p.startsExpression(ahead) && !p.startsQueryAt(ahead)
}

// startsQueryAt reports whether the token so many places ahead starts a query, and no WITH expression.
func (p *parser) startsQueryAt(ahead uint32) bool {
	kind := p.peek(ahead).Kind
	return p.startsQuery(kind) && (kind != syntax.WITH || p.peek(ahead+1).Kind != syntax.LParen || !p.has(syntax.WithExpressions))
}
