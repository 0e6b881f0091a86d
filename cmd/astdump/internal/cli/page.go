package cli

import (
	"github.com/spf13/cobra"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/cmd/astdump/internal/view"
	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/parser"
	"github.com/ionql/ionql/printer"
)

// dumpPage writes all inputs as one web page.
func (a *app) dumpPage(command *cobra.Command, args []string, flags dumpFlags) error {
	page := view.NewPage(a.out, flags.detail())
	classic := a.newClassicCheck(flags)
	add := func(w *app, at *input, segment parser.Segment, d dialect.Dialect) error {
		if segment.Statement != nil && !w.checkClassic(at, segment.Statement, classic) {
			return nil
		}
		return page.Add(view.Statement{
			Root: segment.Statement, File: at.name, Text: segment.Text, Start: segment.Start,
			Tokens: func(yield func(view.Token) bool) {
				for token := range parser.Tokens(segment.Text, w.parserOptions(parser.WithDialect(d))...) {
					plain := token.Class == parser.NameToken || token.Class == parser.PunctuationToken
					if !plain && !yield(view.Token{Start: token.Span.Start.Offset, End: token.Span.End.Offset, Class: token.Class.String()}) {
						return
					}
				}
			},
		})
	}
	err := a.inParallel(command, args, func(in *input) error {
		if !in.stored {
			return a.segments(in, ordered(func(w *app, at *input) error { return add(w, at, at.current, w.dialect) }))
		}
		next := fileStart
		return a.storedStatements(in, ordered(func(w *app, at *input) error {
			segment, d := w.withText(at.current.Statement, next)
			next = next.Advance(segment.Text)
			return add(w, at, segment, d)
		}))
	})
	if err != nil || a.failed && page.IsEmpty() {
		return err
	}
	return page.Close()
}

// withText prints a stored tree in a dialect that can say it, and locates the
// tree in that text. If none can, the segment has no text.
func (a *app) withText(statement ast.Statement, start ast.Position) (parser.Segment, dialect.Dialect) {
	for _, d := range append([]dialect.Dialect{a.dialect}, dialect.All()...) {
		text, err := printer.Print(statement, a.printerOptions(printer.WithDialect(d), printer.WithWidth(printer.DefaultWidth), printer.WithSemicolon())...)
		if err != nil {
			continue
		}
		text += "\n"
		if parsed, err := parser.Parse(text, a.parserOptions(parser.WithDialect(d))...); err == nil {
			located, _ := relocated(statement, parsed, start).(ast.Statement)
			return parser.Segment{Text: text, Start: start, Statement: located}, d
		}
	}
	return parser.Segment{Start: start, Statement: statement}, a.dialect
}
