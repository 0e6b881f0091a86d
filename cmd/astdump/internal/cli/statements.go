package cli

import (
	"io"
	"iter"

	"github.com/spf13/cobra"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/cmd/astdump/internal/diag"
	"github.com/ionql/ionql/ionio"
	"github.com/ionql/ionql/parser"
)

// eachStatement calls process for each good statement of a command's inputs, one at a time.
func (a *app) eachStatement(command *cobra.Command, args []string, process func(*input, ast.Statement) error) error {
	return a.eachInput(command, args, func(in *input) error {
		return a.statements(in, func(*app) handler {
			return func(at *input) error { return process(at, at.current.Statement) }
		})
	})
}

// pieces yields the query text of an input, and leaves the input at each piece.
// It stops at a fault in the encoding, which puts the rest in doubt.
func (a *app) pieces(in *input, options []parser.Option) iter.Seq[parser.Piece] {
	return func(yield func(parser.Piece) bool) {
		if in.stored {
			a.reportStored(in)
			return
		}
		for piece := range parser.Split(in.reader, options...) {
			if in.current = (parser.Segment{Text: piece.Text, Start: piece.Start}); piece.Err != nil {
				a.reportSyntax(in, piece.Err)
				return
			}
			if !a.checkEncoding(in) || !yield(piece) {
				return
			}
		}
	}
}

// texts has workers handle each piece of an input.
func (a *app) texts(in *input, newHandler func(*app) func(*input, parser.Piece) error, options ...parser.Option) error {
	type item struct {
		piece  parser.Piece
		recent *diag.Recorder
	}
	start := in.snapshot()
	start.recent = nil
	pass := spread(a, func(w *app) func(item) error {
		handle := newHandler(w)
		return func(next item) error {
			at := *start
			at.recent = next.recent
			return handle(&at, next.piece)
		}
	})
	for piece := range a.pieces(in, a.parserOptions(options...)) {
		if err := pass(item{piece, in.recent.Snapshot()}, len(piece.Text)); err != nil {
			return err
		}
	}
	return nil
}

// segments has workers parse the segments of an input, report those with errors,
// and handle the others.
func (a *app) segments(in *input, newHandler func(*app) handler, more ...parser.Option) error {
	options := a.parserOptions(more...)
	return a.texts(in, func(w *app) func(*input, parser.Piece) error {
		handle := newHandler(w)
		return func(at *input, piece parser.Piece) error {
			if at.current = piece.Parse(options...); at.current.Err != nil {
				w.reportSyntax(at, at.current.Err)
				return nil
			}
			return handle(at)
		}
	}, more...)
}

// statements has workers handle the trees of an input, parsed or stored, and reports its errors.
func (a *app) statements(in *input, newHandler func(*app) handler, options ...parser.Option) error {
	if in.stored {
		return a.storedStatements(in, newHandler)
	}
	return a.segments(in, func(w *app) handler {
		handle := newHandler(w)
		return func(at *input) error {
			if at.current.Statement == nil {
				return nil
			}
			return handle(at)
		}
	}, options...)
}

func (a *app) reportStored(in *input) {
	a.diagnose(in, diag.Diagnostic{
		Code: codeRefused, Message: "this holds stored trees, and the command needs query text",
		Hints: []string{"astdump --to sql turns stored trees into text; --from sql reads a file as text whatever its name"},
	})
}

// checkEncoding reports whether the current segment is valid text.
func (a *app) checkEncoding(in *input) bool {
	text := in.current.Text
	i := firstInvalid(text)
	if i >= 0 {
		a.diagnose(in, in.encodingFault(text[i:], in.current.Start.Advance(text[:i])))
	}
	return i < 0
}

// storedOptions returns the limits for reading and writing stored trees, and more options.
func (a *app) storedOptions(more ...ionio.Option) []ionio.Option {
	return append([]ionio.Option{
		ionio.WithMaxDepth(a.maxDepth), ionio.WithMaxChain(a.maxChain), ionio.WithMaxNodes(a.maxNodes), ionio.WithMaxDigits(a.maxDigits),
	}, more...)
}

func (a *app) storedStatements(in *input, newHandler func(*app) handler) error {
	options := a.storedOptions()
	if a.maxBytesGiven { // a stored tree is larger than its text, and has a default of its own
		options = append(options, ionio.WithMaxBytes(a.maxBytes))
	}
	// The size of a tree is about that of its query.
	perByte := 8
	if in.recent == nil {
		perByte = 2
	}
	src, pass := &meteredReader{src: in.reader}, spread(a, newHandler)
	for statement, err := range ionio.Statements(src, options...) {
		if in.trees++; err != nil {
			a.reportError(in, err)
			break
		}
		// Its positions are in a query, so the text around it is of no use.
		at := &input{name: in.name, several: in.several, stored: true, trees: in.trees, whole: in}
		at.current.Statement = statement
		if err := pass(at, src.take()/perByte); err != nil {
			return err
		}
	}
	return nil
}

// meteredReader counts bytes. Its reads are short, so that the count is never
// far ahead of what its reader has used.
type meteredReader struct {
	src   io.Reader
	count int
}

func (r *meteredReader) Read(p []byte) (int, error) {
	n, err := r.src.Read(p[:min(len(p), bufferSize)])
	r.count += n
	return n, err
}

// take returns the bytes read since the last call.
func (r *meteredReader) take() (count int) {
	count, r.count = r.count, 0
	return count
}
