// Package format sets the tokens of a source on lines. The printer writes the
// source's tree as a model; each token of the source finds its like there, and
// takes from it the white space before it and whether it is a keyword. No text
// of the model reaches the output, so a new construct needs nothing here.
package format

import (
	"slices"
	"strings"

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
	opaque   lexer.Token   // the zero Token, unless the statement is opaque
	lexed    []lexer.Token // memory for scan
	// The statement is the tokens from first up to end.
	first, end int
	// blocks holds, for each block of the text, the first token that ends after its start.
	blocks []int32

	inStep    bool // the model has just the tokens of the source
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

// Reset lets go of the text and the tree, and keeps the memory for the next.
func (s *Source) Reset() {
	s.text, s.root = "", nil
	s.tokens, s.comments, s.marks = s.tokens[:0], s.comments[:0], s.marks[:0]
	s.first, s.end, s.floor, s.inStep, s.respelled = 0, 0, 0, false, false
}

// zeroed returns so many zeros, in the memory of old if they fit.
func zeroed(old []int32, count int) []int32 { return append(old[:0], make([]int32, count)...) }

// Read cuts a text into tokens, for an empty Source. The root is the tree that was parsed from it, or nil.
func (s *Source) Read(text string, root *tree.Node, tables *syntax.Tables) {
	s.text, s.tables, s.root, s.opaque = text, tables, root, opaqueToken(text, root)
	s.lexed = scan(s.lexed[:0], text, s.opaque, tables)
	s.tokens = slices.Grow(s.tokens, len(s.lexed))
	for _, t := range s.lexed {
		if t.Kind == syntax.Comment {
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
}

// eof returns the index of the empty token that ends the text.
func (s *Source) eof() int { return len(s.tokens) - 1 }

func (s *Source) textOf(i int) string { return s.text[s.tokens[i].start:s.tokens[i].end] }

func (s *Source) touches(i int) bool { return s.tokens[i-1].end == s.tokens[i].start }

// scan adds the tokens of a text, with its comments and EOF. An opaque statement is one token.
func scan(tokens []lexer.Token, text string, opaque lexer.Token, tables *syntax.Tables) []lexer.Token {
	l := lexer.New(text, 0, tables)
	if opaque.End > 0 {
		for t := l.Next(); t.Kind != syntax.EOF; t = l.Next() {
			if t.Start == opaque.Start {
				t, l = opaque, lexer.New(text, int(opaque.End), tables)
			}
			tokens = append(tokens, t)
		}
	}
	for {
		tokens = slices.Grow(tokens, len(text)/5+2)
		room := tokens[len(tokens):cap(tokens)]
		count := l.Fill(room)
		if tokens = tokens[:len(tokens)+count]; count < len(room) {
			return append(tokens, l.EOF())
		}
	}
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
