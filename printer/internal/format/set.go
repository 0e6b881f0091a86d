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
	for i := range s.tokens {
		if i == s.end && s.lacksSemicolon() {
			w.add(layout.Token{Text: ";"}, -1)
		}
		if len(s.comments) > 0 || style.OneLine || s.end == 0 || i <= s.first || s.mayFollowBlank(i) {
			w.token(i)
		} else if i < s.eof() { // most tokens have neither a comment nor a blank line before them
			w.last = w.spaced(i)
			w.add(w.last, s.tokens[i].like)
		}
	}
	if line, fits := doc.WholeLine(style.Page); fits {
		return line
	}
	doc.GroupLike(model, w.origins)
	return doc.Lines(style.Page)
}

// mayFollowBlank reports whether a blank line has room before a token, or before the comma that it follows.
func (s *Source) mayFollowBlank(i int) bool {
	hasRoom := func(i int) bool { return i > 0 && s.tokens[i].start-s.tokens[i-1].end > 1 }
	return hasRoom(i) || s.tokens[i-1].kind == syntax.Comma && hasRoom(i-1)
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
