package format

import (
	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/internal/syntax/layout"
	"github.com/ionql/ionql/internal/tree"
)

// mark is a place between tokens that is known in both the model and the source.
type mark struct{ model, source int32 }

// Place is where a node lies in the source.
type Place struct {
	Pairs             int // of parentheses around it, other than those of its parent's syntax
	first, end, floor int
	known             bool
}

// Enter notes that the printer starts a node, before any parentheses.
func (s *Source) Enter(n *tree.Node, model *layout.Doc, expectsParens bool) Place {
	at := Place{floor: s.floor}
	if at.first, at.end, at.known = s.span(n); !at.known {
		return at
	}
	if expectsParens || n.InParens() {
		opened := 0
		for at.first-opened > s.floor && s.tokens[at.first-opened-1].kind == syntax.LParen {
			opened++
		}
		for opened -= s.justOpened(model); at.Pairs < opened && s.tokens[at.end+at.Pairs].kind == syntax.RParen; {
			at.Pairs++
		}
	}
	s.floor = at.first
	s.tokens[at.first-at.Pairs].nodeStarts, s.tokens[at.first].nodeStarts = true, true
	s.tokens[at.end].nodeEnds, s.tokens[at.end+at.Pairs].nodeEnds = true, true
	s.mark(model.Len(), at.first-at.Pairs)
	if at.Pairs > 0 {
		s.mark(model.Len()+at.Pairs, at.first)
	}
	return at
}

// Leave notes that the printer has ended a node, and its parentheses.
func (s *Source) Leave(at Place, model *layout.Doc) {
	if s.floor = at.floor; at.known {
		if at.Pairs > 0 {
			s.mark(model.Len()-at.Pairs, at.end)
		}
		s.mark(model.Len(), at.end+at.Pairs)
	}
}

func (s *Source) mark(model, source int) {
	if m := (mark{int32(model), int32(source)}); len(s.marks) == 0 || s.marks[len(s.marks)-1] != m {
		s.marks = append(s.marks, m)
	}
}

// justOpened counts the parentheses that end the model and follow the last mark.
func (s *Source) justOpened(model *layout.Doc) (count int) {
	since := 0
	if len(s.marks) > 0 {
		since = int(s.marks[len(s.marks)-1].model)
	}
	for i := model.Len() - 1; i >= since && model.Tokens[i].Text == "("; i-- {
		count++
	}
	return count
}

// stretch is the tokens from first up to end.
type stretch struct{ first, end int }

// Match finds each token's like in the model, and the keywords among the words
// that a function would change.
func (s *Source) Match(model *layout.Doc, keyword func(string) string) {
	s.inStep = s.pairAll(model)
	if !s.inStep {
		s.pairByMarks(model)
	}
	if s.mayChangeWord(model, keyword) {
		s.decided = zeroed(s.decided, len(s.tokens))
		s.findKeywords(s.root, model)
	}
	if !s.inStep {
		s.joinLeadingWords()
	}
}

// pairAll matches the tokens one to one, if the model has just those of the source.
func (s *Source) pairAll(model *layout.Doc) bool {
	tokens := s.tokens[s.first:s.end]
	if len(tokens) != len(model.Tokens) {
		return false
	}
	for i, t := range tokens {
		if !isAlike(model.Tokens[i].Text, s.text[t.start:t.end]) {
			return false
		}
	}
	for i := range tokens {
		tokens[i].like = int32(i)
	}
	return true
}

func (s *Source) pairByMarks(model *layout.Doc) {
	s.mark(model.Len(), s.end)
	var moved [][2]mark
	last := mark{0, int32(s.first)}
	for _, next := range s.marks {
		written, source := stretch{int(last.model), int(next.model)}, stretch{int(last.source), int(next.source)}
		switch {
		case written.first == written.end || source.first == source.end:
		case s.after(source.first) == source:
			s.pair(model, written, source, true)
		default:
			moved = append(moved, [2]mark{last, next})
		}
		last = next
	}
	// Where the model has another order, its words lie after the one node or before the other.
	for _, m := range moved {
		written := stretch{int(m[0].model), int(m[1].model)}
		s.pair(model, written, s.before(int(m[1].source)), false)
		s.pair(model, written, s.after(int(m[0].source)), false)
	}
}

func (s *Source) isBoundary(i int) bool { return s.tokens[i].nodeStarts || s.tokens[i].nodeEnds }

// after returns the tokens from one up to where a node starts or ends.
func (s *Source) after(first int) stretch {
	end := min(first+1, s.end)
	for end < s.end && !s.isBoundary(end) {
		end++
	}
	return stretch{first, end}
}

func (s *Source) before(end int) stretch {
	first := max(end-1, s.first)
	for first > s.first && !s.isBoundary(first) {
		first--
	}
	return stretch{first, end}
}

// lookahead bounds how many tokens in a row the model may lack.
const lookahead = 8

// pair matches the tokens of two stretches that are spelled alike. If the
// stretches are known to say the same, those between them are paired in order.
func (s *Source) pair(model *layout.Doc, written, source stretch, same bool) {
	for w := written.first; w < written.end; w++ {
		for i := source.first; i < min(source.end, source.first+lookahead); i++ {
			if s.tokens[i].like >= 0 || !isAlike(model.Tokens[w].Text, s.textOf(i)) {
				continue
			}
			if s.tokens[i].like = int32(w); same && i > source.first {
				s.pairInOrder(model, stretch{written.first, w}, stretch{source.first, i})
			}
			written.first, source.first = w+1, i+1
			break
		}
	}
	if same {
		s.pairInOrder(model, written, source)
	}
}

// pairInOrder matches other spellings, as RAW with ELEMENT. The model's last
// token stands for all that are left, as one does for -1 or my-project.
func (s *Source) pairInOrder(model *layout.Doc, written, source stretch) {
	w := written.first
	for i := source.first; i < source.end && written.first < written.end; i++ {
		if (s.tokens[i].kind == syntax.Comma) == (model.Tokens[w].Text == ",") {
			s.tokens[i].like, w, s.respelled = int32(w), min(w+1, written.end-1), true
		}
	}
}

// joinLeadingWords has words and signs that the model lacks stand with the token that they
// lead, as INNER does with JOIN, so that a line breaks before them.
func (s *Source) joinLeadingWords() {
	for i := s.end - 2; i >= s.first; i-- {
		t, next := &s.tokens[i], s.tokens[i+1]
		isSign := t.kind == syntax.Minus || t.kind == syntax.Plus
		if t.like < 0 && !next.nodeEnds && (t.nodeStarts || (t.kind.IsWord() || isSign) && !next.nodeStarts) {
			t.like = next.like
		}
	}
}
