// Package format sets the tokens of a source on lines. The printer writes the
// source's tree as a model; each token of the source finds its like there, and
// takes from it the white space before it and whether it is a keyword. No text
// of the model reaches the output, so a new construct needs nothing here.
package format

import (
	"slices"
	"strings"
	"sync"

	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/internal/syntax/lexer"
	"github.com/ionql/ionql/internal/tree"
)

// Source is the text of one statement, or of none, with the comments and
// semicolons around it.
type Source struct {
	text     string
	tables   *syntax.Tables
	root     *tree.Node
	tokens   []token
	comments []lexer.Token
	// The statement is the tokens from first up to end.
	first, end int
	// blocks holds, for each block of the text, the first token that ends after its start.
	blocks []int32

	respelled bool // the model has another spelling for some token
	marks     []mark
	floor     int // the first token of the node that the printer is writing
	// decided holds, for a token that is known to be a keyword or none, where the next may be that is not.
	decided []int32
	origins []int32 // the index in the model of each token that has been set
}

const blockSize = 8

// token is a token of the source that is no comment.
type token struct {
	start, end uint32
	like       int32 // its index in the model, or -1
	kind       syntax.Token
	keyword    bool
	// Whether a node, or the parentheses around one, start or end just before it.
	nodeStarts, nodeEnds bool
}

var sources = sync.Pool{New: func() any { return new(Source) }}

// Release ends the use of a Source. Its memory serves the next, unless a huge statement has grown it.
func (s *Source) Release() {
	const keep = 32 << 10
	if len(s.text) <= keep {
		*s = Source{tokens: s.tokens[:0], comments: s.comments[:0], blocks: s.blocks, marks: s.marks[:0], decided: s.decided, origins: s.origins}
		sources.Put(s)
	}
}

// zeroed returns so many zeros, in the memory of old if they fit.
func zeroed(old []int32, count int) []int32 { return append(old[:0], make([]int32, count)...) }

// Read cuts a text into tokens. The root is the tree that was parsed from it, or nil.
func Read(text string, root *tree.Node, tables *syntax.Tables) *Source {
	s := sources.Get().(*Source)
	s.text, s.tables, s.root, s.tokens = text, tables, root, slices.Grow(s.tokens, len(text)/5+2)
	tokens := newScanner(text, root, tables)
	for t := (lexer.Token{Kind: syntax.Illegal}); t.Kind != syntax.EOF; {
		if t = tokens.next(); t.Kind == syntax.Comment {
			s.comments = append(s.comments, t)
			continue
		}
		if t.Kind != syntax.Semicolon && t.Kind != syntax.EOF {
			if s.end == 0 {
				s.first = len(s.tokens)
			}
			s.end = len(s.tokens) + 1
		}
		s.tokens = append(s.tokens, token{start: t.Start, end: t.End, like: -1, kind: t.Kind})
	}
	s.blocks = zeroed(s.blocks, len(text)/blockSize+1)
	next, before := 0, s.tokens[:s.eof()]
	for block := range s.blocks {
		for next < len(before) && int(before[next].end) <= block*blockSize {
			next++
		}
		s.blocks[block] = int32(next)
	}
	return s
}

// eof returns the index of the empty token that ends the text.
func (s *Source) eof() int { return len(s.tokens) - 1 }

func (s *Source) textOf(i int) string { return s.text[s.tokens[i].start:s.tokens[i].end] }

func (s *Source) touches(i int) bool { return s.tokens[i-1].end == s.tokens[i].start }

// scanner reads the tokens of a text, with its comments and EOF. An opaque statement is one token.
type scanner struct {
	text   string
	tables *syntax.Tables
	lexer  lexer.Lexer
	opaque lexer.Token

	ahead        [32]lexer.Token
	used, filled int
}

func newScanner(text string, root *tree.Node, tables *syntax.Tables) scanner {
	return scanner{text: text, tables: tables, lexer: lexer.New(text, 0, tables), opaque: opaqueToken(text, root)}
}

func (s *scanner) next() lexer.Token {
	if s.used == s.filled {
		if s.used, s.filled = 0, s.lexer.Fill(s.ahead[:]); s.filled == 0 {
			return s.lexer.EOF()
		}
	}
	t := s.ahead[s.used]
	if s.used++; t.Start == s.opaque.Start && s.opaque.End > 0 {
		s.lexer, s.used = lexer.New(s.text, int(s.opaque.End), s.tables), s.filled
		return s.opaque
	}
	return t
}

// opaqueToken returns the zero Token for a text with no opaque statement.
func opaqueToken(text string, root *tree.Node) lexer.Token {
	if opaque := opaqueIn(root); opaque != nil {
		if start, end, _ := opaque.Offsets(); start < end && int(end) <= len(text) {
			return lexer.Token{Kind: syntax.Illegal, Start: start, End: end}
		}
	}
	return lexer.Token{}
}

// opaqueIn returns the opaque statement that a statement is or holds, or nil.
func opaqueIn(n *tree.Node) *tree.Node {
	if n.Kind() == tree.Opaque {
		return n
	}
	if n.Kind().In(tree.StatementSum) && !n.Kind().In(tree.ExprSum) {
		for _, child := range n.Children() {
			if found := opaqueIn(child); found != nil {
				return found
			}
		}
	}
	return nil
}

// span returns the tokens that a node's text touches, from first up to end.
func (s *Source) span(n *tree.Node) (first, end int, ok bool) {
	from, to, _ := n.Offsets()
	if !n.HasLocation() || from >= to || int(to) > len(s.text) {
		return 0, 0, false
	}
	if first = s.tokenAt(from); to <= s.tokens[first].end {
		return first, min(first+1, s.eof()), true
	}
	return first, min(s.tokenAt(to-1)+1, s.eof()), true
}

// tokenAt returns the first token that ends after an offset.
func (s *Source) tokenAt(offset uint32) int {
	i, tokens := int(s.blocks[offset/blockSize]), s.tokens[:s.eof()]
	for i < len(tokens) && tokens[i].end <= offset {
		i++
	}
	return i
}

func countLineEnds(space string) int {
	if len(space) < 2 && space != "\n" && space != "\r" {
		return 0
	}
	return strings.Count(space, "\n") + strings.Count(space, "\r") - strings.Count(space, "\r\n")
}

// StartsBlank reports whether a text that starts a line starts with a blank one.
func (s *Source) StartsBlank() bool {
	start := s.tokens[0].start
	if len(s.comments) > 0 {
		start = min(start, s.comments[0].Start)
	}
	return countLineEnds(s.text[:start]) > 0
}
