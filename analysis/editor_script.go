package analysis

import (
	"iter"
	"slices"
	"strings"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/parser"
	"github.com/ionql/ionql/printer"
)

// TextEdit replaces a span of a script, which may be empty, with a text. The
// spans of a list of edits do not overlap, and all refer to the script as it was
// before any of them: apply the last first.
type TextEdit struct {
	Span ast.Span
	Text string
}

// passage is one statement of a script with the text around it. Its offsets
// count from the start of the script.
type passage struct{ parser.Segment }

func (c config) segments(src string) iter.Seq[parser.Segment] {
	return parser.Segments(strings.NewReader(src), parser.WithDialect(c.dialect), parser.WithRecovery())
}

// passageAt returns the statement that holds an offset, or else the last one.
func (c config) passageAt(src string, offset int) (found passage) {
	for segment := range c.segments(src) {
		if found = (passage{segment}); offset < segment.Start.Offset+len(segment.Text) {
			break
		}
	}
	return found
}

// tokensOf returns those of a passage, without its comments.
func (c config) tokensOf(p passage) (tokens []parser.Token) {
	place := func(at ast.Position) ast.Position {
		if at.Line == 1 {
			at.Column += p.Start.Column - 1
		}
		return ast.Position{Offset: at.Offset + p.Start.Offset, Line: at.Line + p.Start.Line - 1, Column: at.Column}
	}
	for token := range parser.Tokens(p.Text, parser.WithDialect(c.dialect)) {
		if token.Class != parser.CommentToken {
			token.Span = ast.Span{Start: place(token.Span.Start), End: place(token.Span.End)}
			tokens = append(tokens, token)
		}
	}
	return tokens
}

// tokenAt returns the index of the token that holds an offset, or -1. A cursor
// just after a word is still on it.
func tokenAt(tokens []parser.Token, offset int) int {
	i := slices.IndexFunc(tokens, func(t parser.Token) bool { return offset <= t.Span.End.Offset })
	if i < 0 || offset < tokens[i].Span.Start.Offset {
		return -1
	}
	isSign := func(t parser.Token) bool {
		return t.Class == parser.PunctuationToken || t.Class == parser.OperatorToken
	}
	if i+1 < len(tokens) && tokens[i+1].Span.Start.Offset == offset && !isSign(tokens[i+1]) {
		return i + 1
	}
	return i
}

// edited returns the passage's text after some edits, which are in order and lie within it.
func (p passage) edited(edits ...TextEdit) string {
	var text strings.Builder
	done := 0
	for _, edit := range edits {
		text.WriteString(p.Text[done : edit.Span.Start.Offset-p.Start.Offset])
		text.WriteString(edit.Text)
		done = edit.Span.End.Offset - p.Start.Offset
	}
	return text.String() + p.Text[done:]
}

const nameQuotes = "\"`"

// isSafeBare reports whether each engine of the dialect takes a name without quotes.
func (c config) isSafeBare(name string) bool {
	return c.rules().IsBareName(name) && !c.rules().Catalog.Engines.Reserves(name)
}

// inQuotes returns a name in the dialect's quotes.
func (c config) inQuotes(name string) (string, error) {
	return printer.Print(ast.NewID(name).WithCaseSensitive(true).WithQuoted(true), printer.WithDialect(c.dialect), printer.WithoutServiceCheck())
}
