package parser

import (
	"errors"
	"io"
	"iter"
	"strings"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/tree"
)

// Segment is one statement of a script with the text around it: the comments
// and blank lines before it, its semicolon, and the rest of that line unless
// another statement starts there.
type Segment struct {
	Text  string       // joined, the texts of a script's segments are the script
	Start ast.Position // where Text starts; spans count from the start of the script
	// Statement is nil after an error without recovery, and for what follows the
	// script's last statement, which is only space, comments and semicolons.
	Statement ast.Statement
	// Err is a syntax error as from [Parse], or an error of the reader. After the
	// latter, or a statement that is too large, no more segments come.
	Err error
}

// Segments reads a script one statement at a time, and yields each as soon as
// its line has been read. It holds one statement in memory, and a tree keeps
// only its own text alive.
func Segments(r io.Reader, opts ...Option) iter.Seq[Segment] {
	return func(yield func(Segment) bool) {
		for piece := range Split(r, opts...) {
			if !yield(piece.Parse(opts...)) {
				return
			}
		}
	}
}

// Piece is a [Segment] that has not been parsed.
type Piece struct {
	Text  string
	Start ast.Position
	// Err is an error of the reader, or says that the statement is too large or
	// the dialect unknown. No more pieces come after it.
	Err error

	hasStatement bool
}

// Split cuts a script as [Segments] does, and leaves the parsing to
// [Piece.Parse], which many goroutines can share.
func Split(r io.Reader, opts ...Option) iter.Seq[Piece] {
	return func(yield func(Piece) bool) {
		pieces := splitter{reader: r}
		pieces.apply(opts)
		defer pieces.release()
		start := tree.FileStart
		refusal := func(text string) error {
			if !pieces.rulesOut(text) {
				return nil
			}
			return pieces.asConfigured(pieces.refusal(text, start))
		}
		if err := refusal(""); err != nil {
			yield(Piece{Start: ast.Position(start), Err: err})
			return
		}
		for {
			piece := pieces.next()
			if piece.Start = ast.Position(start); piece.Err == nil {
				piece.Err = refusal(piece.Text)
			}
			if piece.Text == "" && piece.Err == nil || !yield(piece) || piece.Err != nil {
				return
			}
			start = start.Advance(piece.Text)
		}
	}
}

// Parse returns the segment of a piece from [Split]. Give both the same options.
func (piece Piece) Parse(opts ...Option) Segment {
	segment := Segment{Text: piece.Text, Start: piece.Start, Err: piece.Err}
	if piece.Err != nil || !piece.hasStatement {
		return segment
	}
	segment.Statement, segment.Err = parseStatement(piece.Text, tree.Position(piece.Start), opts)
	return segment
}

// Statements is like [Segments] without the text. It goes on after a statement
// with a syntax error. Comments below the last statement's line are on no tree.
func Statements(r io.Reader, opts ...Option) iter.Seq2[ast.Statement, error] {
	return func(yield func(ast.Statement, error) bool) {
		for segment := range Segments(r, opts...) {
			if (segment.Statement != nil || segment.Err != nil) && !yield(segment.Statement, segment.Err) {
				return
			}
		}
	}
}

// ParseScript reads any number of statements with semicolons between them. On
// an error it returns the statements before it; with [WithRecovery] it returns
// all that it can, with an [ErrorList].
func ParseScript(src string, opts ...Option) ([]ast.Statement, error) {
	var statements []ast.Statement
	var errs ErrorList
	for segment := range Segments(strings.NewReader(src), opts...) {
		list, recovered := errors.AsType[ErrorList](segment.Err)
		if segment.Err != nil && !recovered {
			return statements, segment.Err
		}
		errs = append(errs, list...)
		if segment.Statement != nil {
			statements = append(statements, segment.Statement)
		} else if last := len(statements) - 1; last >= 0 && segment.Err == nil {
			statements[last] = withFinalComments(statements[last], segment.Text, opts)
		}
	}
	if len(errs) > 0 {
		return statements, errs
	}
	return statements, nil
}

// withFinalComments gives the last statement of a script the comments below it.
func withFinalComments(last ast.Statement, below string, opts []Option) ast.Statement {
	all := ast.Comments(last)
	for token := range Tokens(strings.Clone(below), opts...) {
		if token.Class == CommentToken {
			all = append(all, ast.Comment{Text: token.Text, Trailing: true, OwnLine: true})
		}
	}
	return ast.WithComments(last, all...)
}
