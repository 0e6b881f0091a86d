package patch

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/internal/syntax/lexer"
	"github.com/ionql/ionql/internal/tree"
)

// span is a stretch of the source, in bytes.
type span struct{ start, end int }

var nowhere = span{-1, -1}

// Source is the text that the original tree was parsed from.
type Source struct {
	Text    string
	Offset  int // of Text in its file, from whose start spans count
	Tables  *syntax.Tables
	LineEnd string // for the lines that a patch adds; by default the first in Text
	Caution Caution
}

// Caution is how much of the source's spelling a patch gives up, also in unchanged
// nodes, since new neighbours may change what it means.
type Caution uint8

// The levels of caution. Each includes those before it.
const (
	KeepAll       Caution = iota
	Respell               // the printer's brackets, and the parentheses and words that it adds
	DropOwnParens         // no parentheses but the printer's
)

// source is a Source with the place of each original node.
type source struct {
	Source
	outline *Outline
	spans   []span // by place
	extents []extent
}

// extent is what the source shows of a node beyond its span.
type extent struct {
	pairs            int32 // of parentheses
	opening, closing int32 // the bytes that they add on each side
	// reordered means that its children are not in the printer's order, so
	// that its gaps cannot be found.
	reordered bool
	// omitsParens means that the source lacks parentheses that the printer
	// writes, here or within, so its text may be right only where it stands.
	omitsParens bool
}

// outer returns the span of a place with its parentheses.
func (s *source) outer(place int32) span {
	at, own := s.spans[place], &s.extents[place]
	return span{at.start - int(own.opening), at.end + int(own.closing)}
}

// spanOf returns where a node's location says it is.
func (s *source) spanOf(n *tree.Node) span {
	at := n.Location()
	if at.Start.Line == 0 {
		return nowhere
	}
	return span{at.Start.Offset - s.Offset, at.End.Offset - s.Offset}
}

func (s *source) text(of span) string { return s.Text[of.start:of.end] }

// locate finds every original node, and returns one that is not in the text, or nil.
func (s *source) locate() *tree.Node {
	places := s.outline.Places
	s.spans, s.extents = make([]span, len(places)), make([]extent, len(places))
	for i, place := range places {
		at := s.spanOf(place.Node)
		if at.start < 0 || at.start > at.end || at.end > len(s.Text) || !s.seemsToHold(place.Node, at) {
			return place.Node
		}
		s.spans[i] = at
	}
	s.findParens(0, span{0, len(s.Text)}, nil, nil)
	for i := int32(len(places)) - 1; i >= 0; i-- {
		if places[i].Next > i+1 {
			s.locateChildren(s.outline.parts(i))
		}
	}
	return nil
}

// seemsToHold makes a cheap check that the text is the one that was parsed.
func (s *source) seemsToHold(n *tree.Node, at span) bool {
	return n.Kind() != tree.ID || n.Flag(tree.IDQuoted) || strings.HasSuffix(s.text(at), n.Text())
}

// locateChildren finds the extents of the children of a node.
func (s *source) locateChildren(f parts) {
	whole, parent := s.spans[f.place], &s.extents[f.place]
	from := whole.start
	for i, child := range f.children {
		at := s.spans[child]
		// The side that TRIM implies is located within the parentheses of the next child.
		within := at.start == at.end && i+1 < len(f.children) && s.spans[f.children[i+1]].start == at.end && f.child(i+1).InParens()
		parent.reordered = parent.reordered || at.start < from || at.end > whole.end || within
		from = at.end
	}
	from = whole.start
	for i, child := range f.children {
		limits := span{from, whole.end}
		if i+1 < len(f.children) {
			limits.end = s.spans[f.children[i+1]].start
		}
		if !parent.reordered && f.child(i).InParens() {
			s.findParens(child, limits, s.tokensBefore(f, i), f.tokens(i+1).texts())
		}
		own := &s.extents[child]
		own.omitsParens = own.omitsParens || own.pairs == 0 && f.Places[child].Parens == Required
		parent.omitsParens = parent.omitsParens || own.omitsParens
		from = s.outer(child).end
	}
}

// findParens finds a node's own parentheses within some limits: those next to it
// beyond what the gaps before and after it account for.
func (s *source) findParens(place int32, limits span, before, after []string) {
	at := s.spans[place]
	if !s.outline.Places[place].Node.InParens() {
		return
	}
	opening, closing := s.lex(span{limits.start, at.start}), s.lex(span{at.end, limits.end})
	slices.Reverse(opening)
	slices.Reverse(before)
	pairs := min(extraParens(opening, before, syntax.LParen), extraParens(closing, after, syntax.RParen))
	if pairs > 0 {
		own := &s.extents[place]
		own.pairs, own.opening, own.closing = int32(pairs), int32(at.start)-int32(opening[pairs-1].Start), int32(closing[pairs-1].End)-int32(at.end)
	}
}

// extraParens returns how many more of a parenthesis the source starts with than the printer.
func extraParens(written []lexer.Token, printed []string, paren syntax.Token) int {
	count := 0
	for count < len(written) && written[count].Kind == paren {
		count++
	}
	for i := 0; i < len(printed) && printed[i] == paren.String(); i++ {
		count--
	}
	return count
}

// lex returns the tokens of a stretch, without its comments.
func (s *source) lex(of span) []lexer.Token {
	var tokens []lexer.Token
	for next := lexer.New(s.Text[:of.end], of.start, s.Tables); ; {
		switch token := next.Next(); token.Kind {
		case syntax.EOF:
			return tokens
		case syntax.Comment:
		default:
			tokens = append(tokens, token)
		}
	}
}

func (s *source) tokenText(token lexer.Token) string { return s.Text[token.Start:token.End] }

// gap returns the text of a gap of an original node.
func (s *source) gap(f parts, i int) span {
	gap := s.spans[f.place]
	if i > 0 {
		gap.start = s.outer(f.children[i-1]).end
	}
	if i < len(f.children) {
		gap.end = s.outer(f.children[i]).start
	}
	return gap
}

// childAt returns the index of the child that has a span, or none.
func (s *source) childAt(f parts, at span) int {
	i, found := slices.BinarySearchFunc(f.children, at, func(child int32, at span) int {
		return cmp.Or(cmp.Compare(s.spans[child].start, at.start), cmp.Compare(s.spans[child].end, at.end))
	})
	if !found {
		return none
	}
	return i
}
