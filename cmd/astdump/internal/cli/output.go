package cli

import (
	"bytes"
	"encoding/json"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/cmd/astdump/internal/terminal"
	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/parser"
)

// lineFilter passes text through a function, whole lines at a time. A huge line
// goes through in parts, cut between characters.
type lineFilter struct {
	out    io.Writer
	filter func(lines string) string
	held   []byte
	// sparesPlain says that the filter changes nothing in lines of printable ASCII.
	sparesPlain bool
}

// newLineFilter is for text that ends with a line end.
func newLineFilter(out io.Writer, filter func(lines string) string) io.Writer {
	return &lineFilter{out: out, filter: filter}
}

func (f *lineFilter) Write(p []byte) (int, error) {
	if f.sparesPlain && len(f.held) == 0 && terminal.IsPlain(p) {
		return f.out.Write(p)
	}
	for part := range slices.Chunk(p, bufferSize) {
		f.held = append(f.held, part...)
		end := bytes.LastIndexByte(f.held, '\n') + 1
		if end == 0 && len(f.held) > bufferSize {
			for end = len(f.held) - 1; end > len(f.held)-utf8.UTFMax && !utf8.RuneStart(f.held[end]); {
				end--
			}
		}
		if _, err := io.WriteString(f.out, f.filter(string(f.held[:end]))); err != nil {
			return 0, err
		}
		f.held = slices.Delete(f.held, 0, end)
	}
	return len(p), nil
}

// forScreen escapes text whose format has no escapes of its own, if it is bound
// for a terminal. A file or a pipe gets the text as it is.
func (a *app) forScreen(text string) string {
	if a.streams.OutTerminal {
		return terminal.EscapeLines(text)
	}
	return text
}

var tokenStyles = map[parser.Class]terminal.Style{
	parser.InvalidToken: terminal.Failure, parser.KeywordToken: terminal.Keyword, parser.CommentToken: terminal.Faint,
	parser.StringToken: terminal.String, parser.NumberToken: terminal.Number, parser.IonToken: terminal.Number,
	parser.TypeToken: terminal.Note, parser.FunctionToken: terminal.Note, parser.ParameterToken: terminal.Note,
}

// writeSQL shows query text as a result.
func (a *app) writeSQL(text string, d dialect.Dialect) error {
	done := 0
	if a.painter {
		for token := range parser.Tokens(text, parser.WithDialect(d)) {
			style := tokenStyles[token.Class]
			// A failure shows again below.
			_, _ = a.out.WriteString(a.forScreen(text[done:token.Span.Start.Offset]) + a.painter.Paint(style, a.forScreen(token.Text)))
			done = token.Span.End.Offset
		}
	}
	_, err := a.out.WriteString(a.forScreen(text[done:]))
	return err
}

// marshal returns a value as JSON on one line.
func marshal[T any](value T) string {
	var text strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(value) // this package's types hold only text and numbers
	return terminal.EscapeJSON(strings.TrimSuffix(text.String(), "\n"))
}

// jsonList writes a JSON array as its items come, one on each line.
type jsonList[T any] struct {
	out     io.Writer
	started bool
}

func (l *jsonList[T]) add(item T) error {
	lead := "[\n"
	if l.started {
		lead = ",\n"
	}
	l.started = true
	_, err := io.WriteString(l.out, lead+marshal(item))
	return err
}

// adder returns add for a worker. Only its first item needs to know what came before.
func (l *jsonList[T]) adder(w *app) func(T) error {
	rest := jsonList[T]{out: w.out}
	return func(item T) error {
		if rest.started {
			return rest.add(item)
		}
		rest.started = true
		return w.inTurn(func() error { return l.add(item) })
	}
}

// end closes the array after a run that gave err.
func (l *jsonList[T]) end(err error) error {
	switch {
	case err != nil:
	case l.started:
		_, err = io.WriteString(l.out, "\n]\n")
	default:
		_, err = io.WriteString(l.out, "[]\n")
	}
	return err
}

type jsonPosition struct {
	Line   int  `json:"line"`
	Column int  `json:"column"`
	Offset *int `json:"offset,omitempty"`
}

type jsonSpan struct {
	Start jsonPosition `json:"start"`
	End   jsonPosition `json:"end"`
}

func positionJSON(p ast.Position) jsonPosition {
	position := jsonPosition{Line: p.Line, Column: p.Column}
	if p.Offset >= 0 {
		position.Offset = &p.Offset
	}
	return position
}

// spanJSON returns the zero jsonSpan, which is left out, for an unknown span.
func spanJSON(span ast.Span) jsonSpan {
	if !span.IsValid() {
		return jsonSpan{}
	}
	return jsonSpan{positionJSON(span.Start), positionJSON(span.End)}
}
