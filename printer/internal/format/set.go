package format

import (
	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/internal/syntax/layout"
)

// Style is how the tokens are set.
type Style struct {
	layout.Page
	Keyword func(string) string // gives a keyword its case
	OneLine bool                // the statement breaks only after a line comment
}

// setter turns the tokens of a source into those of a Doc.
type setter struct {
	*Source
	Style
	model, doc  *layout.Doc
	nextComment int
	commasLead  map[int32]bool // by the group of the list
	last        layout.Token   // the token before, without any comment
	afterComma  bool           // the token before is a comma that starts its line
}

// Set returns the source on lines, with a semicolon after its statement and
// no line end after that. It uses doc, which must be empty.
func (s *Source) Set(model, doc *layout.Doc, style Style) string {
	w := setter{Source: s, Style: style, model: model, doc: doc}
	s.origins = s.origins[:0]
	w.findLeadingCommas()
	for i := 0; i < len(s.tokens); i++ {
		if i = w.followModel(i); i == s.end && s.lacksSemicolon() {
			w.add(layout.Token{Text: ";"}, -1)
		}
		switch plain := len(s.comments) == 0 && s.end > 0; {
		case plain && i == s.eof():
		case plain && i == s.end: // the semicolon, which needs no thought
			w.last = layout.Token{Text: ";"}
			w.add(w.last, -1)
		default:
			w.token(i)
		}
	}
	if line, fits := doc.WholeLine(style.Page); fits {
		return line
	}
	doc.GroupLike(model, w.origins)
	return doc.Lines(style.Page)
}

// followModel is [setter.token] for the usual tokens, from one on: those that
// are in step with the model, and have no room for a comment or a blank line
// before them. It returns the first that is not of that kind.
func (w *setter) followModel(first int) int {
	if first <= w.first || first >= w.end || w.OneLine || w.afterComma || w.lineEndsBeforeComma(first) > 0 {
		return first
	}
	i, model := first, w.model.Tokens
	for last := w.tokens[i-1]; i < w.end; i++ {
		t := w.tokens[i]
		if t.like <= 0 || t.like != last.like+1 || t.start-last.end > 1 || t.kind == syntax.Comma && (t.start > last.end || len(w.comments) > 0) {
			break
		}
		next := model[t.like]
		if !next.Gap.Spaced() && t.start > last.end {
			break // it might fuse
		}
		if next.Text = w.text[t.start:t.end]; t.keyword {
			next.Text = w.Keyword(next.Text)
		}
		w.doc.Append(next)
		w.origins, last = append(w.origins, t.like), t
	}
	if i > first {
		w.last = w.doc.Tokens[len(w.doc.Tokens)-1]
	}
	return i
}

func (s *Source) lacksSemicolon() bool { return s.end > 0 && s.end == s.eof() }

func (w *setter) add(token layout.Token, origin int32) {
	w.doc.Append(token)
	w.origins = append(w.origins, origin)
}

func (w *setter) token(i int) {
	t, b := w.tokens[i], w.boundary(i)
	if i == w.eof() {
		w.setComments(b, len(b.comments))
		return
	}
	next := w.spaced(i)
	item, leads := w.leadingComma(i, b)
	switch {
	case leads:
		item.Text = next.Text
		next = item
	case w.afterComma && !b.breaksLine():
		next = w.last.Continued(next.Text, layout.Space)
	}
	afterComma := w.afterComma
	w.afterComma = leads
	if b.oneLine {
		next.Gap = flat(next.Gap)
	}
	w.last = next
	leading := w.firstLeading(i, b, next.Gap)
	w.setComments(b, leading)
	switch ends := b.lineEnds(leading); {
	case ends > 1 && w.keepsBlank(i, next.Gap, leading > 0 || leads),
		leading == 0 && next.Gap == layout.Line && !afterComma && w.lineEndsBeforeComma(i) > 1:
		next.Break = layout.BlankLine
	case ends > 0 && (leading < len(b.comments) || i <= w.first || w.end == 0), i == w.first && leading == 0:
		next.Break = layout.NewLine
	}
	if leading < len(b.comments) {
		next.Text = b.join(leading) + next.Text
	}
	w.add(next, t.like)
}

func flat(gap layout.Gap) layout.Gap {
	if gap.Spaced() {
		return layout.Space
	}
	return layout.Tight
}

// spaced returns a token in its case, with the gap before it.
func (w *setter) spaced(i int) layout.Token {
	next := w.modelled(i)
	if next.Text = w.textOf(i); w.tokens[i].keyword {
		next.Text = w.Keyword(next.Text)
	}
	if i > w.first && !next.Gap.Spaced() && !w.touches(i) && layout.Fuses(w.last.Text, next.Text) {
		if next.Gap == layout.Soft {
			next.Gap = layout.Line
		} else {
			next.Gap = layout.Space
		}
	}
	return next
}

// modelled returns a token with the gap that the model gives it, or else with the author's.
func (w *setter) modelled(i int) layout.Token {
	if i <= w.first || i >= w.end {
		return layout.Token{}
	}
	t, last := w.tokens[i], w.tokens[i-1]
	if t.like > 0 && t.like != last.like {
		next := w.model.Tokens[t.like]
		// A word that only the model has, as CROSS before JOIN, hands on its break.
		if skipped := w.model.Tokens[t.like-1]; last.like == t.like-2 && skipped.Gap > max(next.Gap, layout.Soft) && !closes(t.kind) {
			return skipped
		}
		return next
	}
	gap := layout.Space
	switch {
	case closes(t.kind) && last.like != t.like, opens(last.kind):
		gap = layout.Tight
	case last.kind == syntax.Comma:
	case w.touches(i):
		gap = layout.Tight
	case t.kind == last.kind && (t.kind == syntax.String || t.kind == syntax.Bytes):
		gap = layout.Fill
	}
	return w.last.Continued("", gap)
}

func opens(kind syntax.Token) bool {
	return kind == syntax.LParen || kind == syntax.LBracket || kind == syntax.LBrace
}

func closes(kind syntax.Token) bool {
	return kind == syntax.RParen || kind == syntax.RBracket || kind == syntax.RBrace || kind == syntax.Comma || kind == syntax.Semicolon
}

// keepsBlank reports whether a blank line before a token stays: between
// statements, clauses and the items of a list, and where a line starts anyway.
func (w *setter) keepsBlank(i int, gap layout.Gap, startsLine bool) bool {
	if i <= w.first || w.end == 0 {
		return true
	}
	kind := w.tokens[i].kind
	return (!closes(kind) || kind == syntax.Comma) &&
		(startsLine || gap == layout.Clause || gap == layout.Line && w.tokens[i-1].kind == syntax.Comma)
}
