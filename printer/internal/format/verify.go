package format

import (
	"slices"
	"strings"

	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/internal/syntax/layout"
	"github.com/ionql/ionql/internal/syntax/lexer"
	"github.com/ionql/ionql/internal/tree"
)

// KeepsTree reports whether a result is certain to have the source's tree, with no
// need to parse it. The parser sees only tokens and which of them touch. So the
// result may differ in the length of its stretches of white space, in the end of
// the statement, and by the capitals that the printer has for a keyword.
// The answer is no if the model leaves a doubt that the tree is the source's.
func (s *Source) KeepsTree(result string, model *layout.Doc) bool {
	if s.respelled || len(s.comments) > 0 || s.first > 0 || s.end == 0 || s.eof() > s.end+1 || s.opaque.End > 0 {
		return false
	}
	if rest, same := strings.CutPrefix(result, s.text[s.tokens[0].start:s.tokens[s.end-1].end]); same {
		return rest == ";"
	}
	at := 0
	for i, t := range s.tokens[:s.end] {
		start, want := at, s.text[t.start:t.end]
		for at < len(result) && (result[at] == ' ' || result[at] == '\n' || result[at] == '\r') {
			at++
		}
		if i > 0 && (at == start) != s.touches(i) {
			return false
		}
		if !strings.HasPrefix(result[at:], want) {
			if !t.keyword || !s.inStep {
				return false
			}
			if want = model.Tokens[t.like].Text; !strings.HasPrefix(result[at:], want) {
				return false
			}
		}
		at += len(want)
	}
	return result[at:] == ";"
}

// Differs returns the offset in the source of the first token or comment that a
// result lacks, or has in another place or spelling. The root is the result's tree.
func (s *Source) Differs(result string, root *tree.Node) (offset int, differs bool) {
	next, comments, owed := 0, s.comments, s.lacksSemicolon()
	s.lexed = scan(s.lexed[:0], result, opaqueToken(result, root), s.tables)
	for _, t := range s.lexed {
		text, want := result[t.Start:t.End], s.tokens[next]
		switch {
		case owed && next == s.end:
			if owed = false; t.Kind != syntax.Semicolon {
				return int(s.tokens[s.end-1].end), true
			}
		case len(comments) > 0 && comments[0].Start < want.start:
			if !s.isComment(text, comments[0]) {
				return int(comments[0].Start), true
			}
			comments = comments[1:]
		case t.Kind == want.kind && (text == s.textOf(next) || want.keyword && strings.EqualFold(text, s.textOf(next))):
			next++
		default:
			return int(want.start), true
		}
	}
	return 0, false
}

// isComment reports whether a text is a comment of the source, but for the margins and ends of its lines.
func (s *Source) isComment(text string, comment lexer.Token) bool {
	lines := func(text string) []string { return strings.Split(newlines.Replace(text), "\n") }
	want := s.text[comment.Start:comment.End]
	return text == want || slices.EqualFunc(lines(text), lines(want), func(a, b string) bool {
		return strings.TrimLeft(a, " \t") == strings.TrimLeft(b, " \t")
	})
}
