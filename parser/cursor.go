package parser

import (
	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/internal/syntax/lexer"
)

const (
	ringSize  = 256 // so that a byte is an index
	lookahead = 4   // tokens after the current one that are always there
	batch     = 240 // tokens lexed at a time; the rest of the ring keeps those behind
)

// tokens is the parser's place in the text: a ring that is filled in batches,
// so that the lexer runs in a tight loop and a huge statement needs no more room.
type tokens struct {
	tok      lexer.Token
	prevEnd  uint32 // where the last token that was read ends
	serial   uint32 // counts tokens, on through all parses, so that old expectations expire
	first    uint32 // the serial of this parse's first token
	refillAt uint32
	filled   uint32
	ring     [ringSize]lexer.Token

	lexer    lexer.Lexer
	comments []lexer.Token
	caret    *caret // set while completing
}

func (p *parser) startTokens() {
	p.lexer.Reset(p.src, p.tables, p.placeholders)
	p.comments = p.comments[:0]
	// From the ring's start, a short statement is lexed in one stretch.
	p.serial = (p.serial + 2*ringSize) &^ (ringSize - 1)
	p.first, p.filled, p.prevEnd = p.serial, p.serial, 0
	p.arena.Reserve(p.fill().size())
	p.tok = p.ring[0]
}

// fill lexes a batch of tokens and estimates the tree that they make.
func (p *parser) fill() (total estimate) {
	for limit := p.serial + batch; p.filled != limit; {
		room := p.ring[uint8(p.filled):]
		room = room[:min(uint32(len(room)), limit-p.filled)]
		var count int
		if p.caret == nil {
			count = p.lexer.Fill(room)
		} else {
			count = p.fillWithCaret(room)
		}
		kept := count
		if total += estimateOf(room[:count]); total.hasComments() {
			kept = p.setCommentsAside(room[:count])
			p.checkGrowth(p.comments[len(p.comments)-1])
		}
		if p.filled += uint32(kept); count < len(room) {
			eof, end := p.lexer.EOF(), uint8(p.filled)
			for i := range uint8(lookahead + 1) {
				p.ring[end+i] = eof
			}
			p.refillAt = p.filled + 1
			return total
		}
	}
	p.refillAt = p.filled - lookahead
	return total
}

// setCommentsAside closes the gaps that they leave, and returns how many tokens remain.
func (p *parser) setCommentsAside(tokens []lexer.Token) (kept int) {
	for _, token := range tokens {
		if token.Kind == syntax.Comment {
			p.comments = append(p.comments, token)
		} else {
			tokens[kept] = token
			kept++
		}
	}
	return kept
}

// next moves on by one token. It is never called at the end of the text.
func (p *parser) next() {
	if p.advance() {
		p.refill()
	}
}

// advance is the part of next that is small enough to inline. It reports whether to refill.
func (p *parser) advance() bool {
	serial := p.serial + 1
	p.serial, p.prevEnd, p.tok = serial, p.tok.End, p.ring[uint8(serial)]
	return serial == p.refillAt
}

func (p *parser) refill() {
	p.checkGrowth(p.tok)
	p.fill()
}

// take returns the current token and moves on.
func (p *parser) take() lexer.Token {
	token := p.tok
	p.next()
	return token
}

// peek returns the token n places ahead.
func (p *parser) peek(n uint32) *lexer.Token { return &p.ring[uint8(p.serial+n)] }

// behind returns the token n places back, or an EOF token before the first.
func (p *parser) behind(n uint32) lexer.Token {
	if p.serial-p.first < n {
		return lexer.Token{}
	}
	return p.ring[uint8(p.serial-n)]
}

func (p *parser) text(token lexer.Token) string { return p.src[token.Start:token.End] }

func (p *parser) has(feature syntax.Feature) bool { return p.tables.Has(feature) }

// at reports whether the current token is of a kind, and notes that it may be.
func (p *parser) at(kind syntax.Token) bool {
	p.expected[kind] = p.serial
	return p.tok.Kind == kind
}

// atKeyword lets a production skip its tests for optional keywords when no
// keyword is there. A thorough pass makes them anyway, for the expectations they leave.
func (p *parser) atKeyword() bool { return p.tok.Kind.IsKeyword() || p.thorough }

// atPair is like at for two tokens in a row.
func (p *parser) atPair(first, second syntax.Token) bool {
	return p.at(first) && p.followedBy(second)
}

// followedBy is like at for the token after the current one.
func (p *parser) followedBy(kind syntax.Token) bool {
	p.expectedAhead[kind] = p.serial + 1
	return p.peek(1).Kind == kind
}

// adjacent reports whether the current token is of a kind and touches the last one.
func (p *parser) adjacent(kind syntax.Token) bool {
	return p.tok.Start == p.prevEnd && p.tok.Kind == kind
}

// accept reads the current token if it is of a kind.
func (p *parser) accept(kind syntax.Token) bool {
	// With at written out, this is small enough to inline.
	if p.expected[kind] = p.serial; p.tok.Kind == kind {
		p.next()
		return true
	}
	return false
}

// acceptPair reads two tokens if both are there.
func (p *parser) acceptPair(first, second syntax.Token) bool {
	if !p.atPair(first, second) {
		return false
	}
	p.next()
	p.next()
	return true
}

// expect reads tokens that must be there.
func (p *parser) expect(kinds ...syntax.Token) {
	for _, kind := range kinds {
		if !p.accept(kind) {
			panic(p.unexpected(kind))
		}
	}
}

// choose reads one of several tokens, which must be there, and returns its index.
func (p *parser) choose(kinds ...syntax.Token) int {
	i := p.acceptAny(kinds)
	if i < 0 {
		panic(p.unexpected(kinds...))
	}
	return i
}

// acceptAny reads one of several tokens and returns its index, or -1.
func (p *parser) acceptAny(kinds []syntax.Token) int {
	for i, kind := range kinds {
		if p.accept(kind) {
			return i
		}
	}
	return -1
}

// isName reports whether a token can be a name.
func (p *parser) isName(kind syntax.Token) bool {
	return kind == syntax.Identifier || kind == syntax.QuotedIdentifier || kind.IsKeyword() && !p.tables.Reserves(kind)
}

// deepen counts one level of nesting, which starts at the current token.
func (p *parser) deepen() {
	if p.depth++; p.depth > p.limits.MaxDepth {
		p.failDepth()
	}
}

func (p *parser) failDepth() { panic(p.errorAtToken(TooDeep, p.limits.DepthMessage())) }

// lengthen counts one more operator of a chain, at the current token.
func (p *parser) lengthen(operators *int) {
	if *operators++; *operators >= p.limits.MaxChain {
		panic(p.errorAtToken(ChainTooLong, p.limits.ChainMessage()))
	}
}

// open reads an opening bracket.
func (p *parser) open(kind syntax.Token) {
	if !p.at(kind) {
		panic(p.unexpected(kind))
	}
	p.deepen()
	if p.brackets = append(p.brackets, p.tok); p.advance() {
		p.refill()
	}
}

// close reads the bracket that closes the last one opened.
func (p *parser) close(kind syntax.Token) {
	if !p.accept(kind) {
		p.report(p.unexpected(kind))
		p.skipToClose(kind)
	}
	p.closed()
}

func (p *parser) closed() {
	p.brackets = p.brackets[:len(p.brackets)-1]
	p.depth--
}

// splitFirstByte reads the first byte of a two-byte token, and leaves the
// second as a token of its own: the >> that closes two type brackets.
func (p *parser) splitFirstByte(rest syntax.Token) {
	p.tok.Kind = rest
	p.tok.Start++
	p.prevEnd = p.tok.Start
}
