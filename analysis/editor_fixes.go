package analysis

import (
	"regexp"
	"slices"
	"sync"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/parser"
)

// Fix is a change that mends a [Diagnostic].
type Fix struct {
	Title string     // for a menu, such as "Change FORM to FROM"
	Edits []TextEdit // in source order
}

// Fixes returns the changes that a diagnostic's advice spells out, such as the
// keyword for a misspelt one or quotes around a reserved word. Each has been
// tried: it makes that fault go away, and leaves no syntax error in its place.
// It is still a guess at what the author meant, so offer it, and do not apply
// it unasked. The script and the options must be those that [Diagnose] was given.
func Fixes(src string, d Diagnostic, options ...Option) []Fix {
	c := newConfig(options)
	for _, r := range remedies() {
		advice := r.advice.FindStringSubmatch(d.Hint)
		if advice == nil {
			advice = r.advice.FindStringSubmatch(d.Message)
		}
		if advice == nil {
			continue
		}
		// A fault at the end of a statement stands just after its last token.
		offset := d.Span.Start.Offset
		if d.Span.End.Offset == offset {
			offset--
		}
		m := mender{config: c, src: src, fault: d, passage: c.passageAt(src, offset), advice: advice}
		if m.tokens = c.tokensOf(m.passage); len(m.tokens) == 0 {
			return nil
		}
		m.at = m.tokenFrom(d.Span.Start.Offset)
		if fix, ok := r.mend(m); ok && m.cures(fix.Edits, options) {
			return []Fix{fix}
		}
	}
	return nil
}

// remedy carries out the advice that matches a pattern.
type remedy struct {
	advice *regexp.Regexp
	mend   func(mender) (Fix, bool)
}

var remedies = sync.OnceValue(func() []remedy {
	on := func(advice string, mend func(mender) (Fix, bool)) remedy {
		return remedy{regexp.MustCompile(advice), mend}
	}
	swap := func(old, text string) func(mender) (Fix, bool) {
		return func(m mender) (Fix, bool) { return m.change(m.near(old), text) }
	}
	return []remedy{
		on(`^did you mean (\S+) in place of (\S+)\?$`, func(m mender) (Fix, bool) { return m.respell(m.near(m.advice[2])) }),
		on(`^did you mean (.+)\?$`, mender.suggested),
		on(`^write (AND|NOT|<=) in place of (\S+)$`, func(m mender) (Fix, bool) { return m.change(m.near(m.advice[2]), m.advice[1]) }),
		on(`^write >= in place of =>$`, mender.arrow),
		on(`^equality is written with one =$`, swap("==", "=")),
		on(`^write IS NOT NULL$`, func(m mender) (Fix, bool) { return m.insert(m.at-1, "IS") }),
		on(`^a comment starts with --$`, mender.comment),
		on(`^this is a (?:dash|full-width character); write (?:a plain hyphen: )?(.)$`, func(m mender) (Fix, bool) { return m.change(m.fault.Span, m.advice[1]) }),
		on(`^this is a curly quote; write a straight one: (.)$`, mender.straighten),
		on(`^remove (?:one of the two commas|the trailing comma|the (?:AND|OR) before it)`, func(m mender) (Fix, bool) { return m.change(m.spanOf(m.at-1, m.at-1), "") }),
		on(`^remove the \*:`, swap("*", "")),
		on(`^is a comma missing\?$`, func(m mender) (Fix, bool) { return m.follow(m.at-1, ",") }),
		on(`^is a semicolon missing`, func(m mender) (Fix, bool) { return m.follow(m.at-1, ";") }),
		on(`^is ([A-Z]+) missing\?$`, func(m mender) (Fix, bool) { return m.insert(m.at, m.advice[1]) }),
		on(`^is ([A-Z]+) missing before`, func(m mender) (Fix, bool) { return m.insert(m.at-1, m.advice[1]) }),
		on(`quote a name that starts with a digit`, mender.digits),
		on(`is a reserved word(?: and needs quotes|; as an alias)|^put it in double quotes`, mender.reserved),
		on(`^a name with a dash needs quotes|^quote the whole name`, mender.dashedName),
	}
})

// mender holds what a remedy works with.
type mender struct {
	config
	src     string
	fault   Diagnostic
	passage passage
	tokens  []parser.Token
	at      int      // the first token at or after the fault's start
	advice  []string // the groups of the remedy's pattern
}

// cures reports whether the fault is gone after some edits, with no syntax
// error where they were made.
func (m mender) cures(edits []TextEdit, options []Option) bool {
	base, first, last := m.passage.Start.Offset, edits[0].Span.Start.Offset, edits[len(edits)-1].Span.End.Offset
	if first < base || last > base+len(m.passage.Text) {
		return false
	}
	// moved returns the offset in the edited passage.
	moved := func(offset int) int {
		place := offset - base
		for _, edit := range edits {
			if edit.Span.End.Offset <= offset {
				place += len(edit.Text) - (edit.Span.End.Offset - edit.Span.Start.Offset)
			}
		}
		return place
	}
	text := m.passage.edited(edits...)
	// An error at the end of a statement stands just after the token before the edits.
	from, to := max(m.spanOf(m.tokenFrom(first)-1, m.tokenFrom(first)-1).End.Offset-base, 0), max(moved(last), first-base+1)
	for segment := range m.segments(text) {
		if slices.ContainsFunc(appendSyntaxErrors(nil, segment.Err), func(d Diagnostic) bool { return from <= d.Span.Start.Offset && d.Span.Start.Offset < to }) {
			return false
		}
	}
	after, err := Diagnose(text, options...)
	place := moved(m.fault.Span.Start.Offset)
	return err == nil && !slices.ContainsFunc(after, func(d Diagnostic) bool { return d.Code == m.fault.Code && d.Span.Start.Offset == place })
}

// tokenFrom returns the index of the first token that starts at or after an offset.
func (m mender) tokenFrom(offset int) int {
	i, _ := slices.BinarySearchFunc(m.tokens, offset, func(t parser.Token, offset int) int { return t.Span.Start.Offset - offset })
	return i
}

// token returns the zero Token for an index that has none.
func (m mender) token(index int) parser.Token {
	if index < 0 || index >= len(m.tokens) {
		return parser.Token{}
	}
	return m.tokens[index]
}

// spanOf returns the span of some tokens, which is not valid if there are none such.
func (m mender) spanOf(first, last int) ast.Span {
	if first < 0 || last < first || last >= len(m.tokens) {
		return ast.Span{}
	}
	return ast.Span{Start: m.tokens[first].Span.Start, End: m.tokens[last].Span.End}
}

// near finds a text of one or two tokens, at the fault or just before it.
func (m mender) near(text string) ast.Span {
	for first := m.at; first >= m.at-2; first-- {
		for last := first; last <= first+1; last++ {
			if span := m.spanOf(first, last); span.IsValid() && span.Text(m.src) == text {
				return span
			}
		}
	}
	return ast.Span{}
}

// change replaces a span. It keeps the new text apart from its neighbours, as in
// a&&b, and those apart from each other, as in a,FROM.
func (m mender) change(span ast.Span, text string) (Fix, bool) {
	if !span.IsValid() || span.End.Offset > len(m.src) {
		return Fix{}, false
	}
	title := "Change " + span.Text(m.src) + " to " + text
	if text == "" {
		title = "Remove the " + span.Text(m.src)
	}
	before, after := m.src[:span.Start.Offset], m.src[span.End.Offset:]
	if runsInto(before, text) || text == "" && runsInto(before, after) {
		text = " " + text
	}
	if runsInto(text, after) {
		text += " "
	}
	return Fix{title, []TextEdit{{span, text}}}, true
}

// insert puts a word before a token.
func (m mender) insert(index int, word string) (Fix, bool) {
	span := m.spanOf(index, index)
	span.End = span.Start
	fix, ok := m.change(span, word+" ")
	fix.Title = "Insert " + word
	return fix, ok
}

// follow puts a sign just after a token.
func (m mender) follow(index int, sign string) (Fix, bool) {
	span := m.spanOf(index, index)
	span.Start = span.End
	return Fix{"Insert " + sign, []TextEdit{{span, sign}}}, span.IsValid()
}
