package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/ionql/ionql/cmd/astdump/internal/terminal"
	"github.com/ionql/ionql/parser"
)

type jsonToken struct {
	File  string   `json:"file,omitempty"`
	Class string   `json:"class"`
	Text  string   `json:"text"`
	Span  jsonSpan `json:"span"`
}

func (a *app) tokensCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "tokens [-e TEXT | FILE...]",
		Short: "List the tokens, with their highlight classes",
		Long: `List the tokens and comments of any text, valid or not, with their spans and
highlight classes. A word is classed by the part that it plays in its statement.`,
		Example: `  astdump tokens -e 'SELECT first FROM t ORDER BY a NULLS FIRST'
  astdump tokens --format json query.sql`,
		RunE: func(command *cobra.Command, args []string) error {
			if a.format == "text" {
				return a.eachToken(command, args, func(w *app) tokenWriter { return w.writeToken })
			}
			list := jsonList[jsonToken]{out: a.out}
			return list.end(a.eachToken(command, args, func(w *app) tokenWriter {
				add := list.adder(w)
				return func(file string, token parser.Token) error {
					return add(jsonToken{file, token.Class.String(), token.Text, spanJSON(token.Span)})
				}
			}))
		},
	}
	a.addFormatFlag(command)
	a.addInputFlags(command)
	return command
}

type tokenWriter func(file string, token parser.Token) error

func (a *app) eachToken(command *cobra.Command, args []string, newWriter func(worker *app) tokenWriter) error {
	return a.inParallel(command, args, func(in *input) error {
		return a.texts(in, func(w *app) func(*input, parser.Piece) error {
			write, options := newWriter(w), w.parserOptions()
			return func(at *input, piece parser.Piece) error {
				for token := range parser.Tokens(piece.Text, options...) {
					token.Span = shiftedSpan(token.Span, piece.Start)
					if err := write(at.label(), token); err != nil {
						return err
					}
				}
				return nil
			}
		})
	})
}

func (a *app) writeToken(file string, token parser.Token) error {
	if file != "" {
		file = terminal.Escape(file) + ":"
	}
	_, err := fmt.Fprintf(a.out, "%s%s\t%s\t%s\n", file, token.Span, token.Class, a.painter.Paint(tokenStyles[token.Class], terminal.Escape(token.Text)))
	return err
}
