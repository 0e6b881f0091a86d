package cli

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/ionql/ionql/analysis"
	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/cmd/astdump/internal/terminal"
	"github.com/ionql/ionql/parser"
)

func (a *app) completeCommand() *cobra.Command {
	var at cursor
	command := &cobra.Command{
		Use:   "complete --at OFFSET [-e TEXT | FILE]",
		Short: "Suggest what can be typed at an offset",
		Long: `Suggest the keywords, names in scope, tables and columns that can stand at a
place in a text, which need not be valid, and say what belongs there. A schema
file lists the columns of each table:

  ` + exampleSchema,
		Example: `  astdump complete --at 16 -e 'SELECT a FROM t '
  astdump complete --at 9 --schema shop.json -e 'SELECT o. FROM orders AS o'
  astdump complete --at 3:14 --format json query.sql`,
		RunE: func(command *cobra.Command, args []string) error {
			switch {
			case at.text == "":
				return usagef("complete needs --at OFFSET")
			case len(args) > 1 || len(a.inline) > 1:
				return usagef("complete takes one input")
			}
			return a.eachInput(command, args, func(in *input) error { return a.complete(in, at, a.analysisOptions()) })
		},
	}
	command.Flags().Var(&at, "at", "the cursor: an `OFFSET` in bytes from 0, or LINE:COLUMN")
	suggest(command, "at")
	a.addSchemaFlag(command)
	a.addFormatFlag(command)
	a.addInputFlags(command)
	return command
}

// cursor is a flag that holds an offset, or else a line and a column.
type cursor struct {
	text string
	ast.Position
}

func (c *cursor) String() string { return c.text }
func (c *cursor) Type() string   { return "OFFSET" }

func (c *cursor) Set(text string) error {
	first, second, hasColumn := strings.Cut(text, ":")
	n, err := strconv.Atoi(first)
	column, _ := strconv.Atoi(second)
	switch {
	case err == nil && !hasColumn && n >= 0:
		*c = cursor{text, ast.Position{Offset: n}}
	case err == nil && n > 0 && column > 0:
		*c = cursor{text, ast.Position{Line: n, Column: column}}
	default:
		return errors.New("use an offset in bytes from 0, or LINE:COLUMN from 1")
	}
	return nil
}

// within returns the cursor's offset in a segment, if it lies there or at its end.
func (c cursor) within(segment parser.Segment) (offset int, ok bool) {
	text := segment.Text
	if !c.IsValid() {
		offset = c.Offset - segment.Start.Offset
		return offset, offset >= 0 && (offset == len(text) || offset < len(text) && utf8.RuneStart(text[offset]))
	}
	for at := segment.Start; at.Line != c.Line || at.Column != c.Column; {
		_, size := utf8.DecodeRuneInString(text[offset:])
		if size == 0 {
			return 0, false
		} else if strings.HasPrefix(text[offset:], "\r\n") {
			size = 2
		}
		at, offset = at.Advance(text[offset:offset+size]), offset+size
	}
	return offset, true
}

func (a *app) complete(in *input, at cursor, options []analysis.Option) error {
	around := parser.Segment{Start: fileStart}
	offset, found := at.within(around)
	for range a.pieces(in, a.parserOptions()) {
		segment := in.current
		if within, ok := at.within(segment); ok {
			around, offset, found = segment, within, true
		}
		if found && offset < len(around.Text) {
			break
		}
	}
	if in.failed {
		return nil
	}
	if !found {
		return usagef("--at %s is past the end of the text or its line, or inside a character; %s ends at offset %d",
			at.text, in.name, in.current.Start.Offset+len(in.current.Text))
	}
	completion, err := analysis.Complete(around.Text, offset, options...)
	if err != nil {
		return err
	}
	return a.writeCompletion(completion, around)
}

type jsonCompletion struct {
	Prefix     string          `json:"prefix"`
	Span       jsonSpan        `json:"span"`
	Hint       string          `json:"hint"`
	Candidates []jsonCandidate `json:"candidates"`
}

type jsonCandidate struct {
	Text   string `json:"text"`
	Kind   string `json:"kind"`
	Detail string `json:"detail,omitempty"`
}

func (a *app) writeCompletion(completion analysis.Completion, around parser.Segment) error {
	if a.format == "json" {
		_, err := fmt.Fprintln(a.out, marshal(jsonCompletion{
			Prefix: completion.Prefix.Text(around.Text), Span: spanJSON(shiftedSpan(completion.Prefix, around.Start)), Hint: completion.Hint,
			Candidates: mapped(completion.Candidates, func(c analysis.Candidate) jsonCandidate {
				return jsonCandidate{c.Text, c.Kind.String(), c.Detail}
			}),
		}))
		return err
	}
	// A failure shows again when the output is flushed.
	if completion.Hint != "" {
		fmt.Fprintln(a.out, a.painter.Paint(terminal.Faint, "# "+terminal.Escape(completion.Hint)))
	}
	for _, c := range completion.Candidates {
		fmt.Fprintln(a.out, strings.TrimSuffix(terminal.Escape(c.Text)+"\t"+c.Kind.String()+"\t"+terminal.Escape(c.Detail), "\t"))
	}
	return nil
}
