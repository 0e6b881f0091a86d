package printer

import (
	"cmp"
	"strings"
	"sync"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/syntax/layout"
	"github.com/ionql/ionql/internal/tree"
	"github.com/ionql/ionql/internal/tree/bridge"
	"github.com/ionql/ionql/parser"
	"github.com/ionql/ionql/printer/internal/format"
	"github.com/ionql/ionql/printer/internal/patch"
)

// Format lays out a script. It changes white space and the case of keywords,
// ends each statement with a semicolon and a line end, and does nothing else:
// parentheses, literals, quotes, optional words and comments stay as they are.
//
// The width is [DefaultWidth] and the line end is the script's first, unless
// options say otherwise. An error is the parser's or an [*Error]; as for [Print],
// a statement that DynamoDB or S3 Select would refuse is one in its dialect.
// With an error, the text is empty.
func Format(src string, opts ...Option) (string, error) {
	c, err := configure(opts)
	if err != nil {
		return "", err
	}
	c.lineEnd = cmp.Or(c.lineEnd, layout.FirstLineEnd(src))
	var out strings.Builder
	if strings.HasPrefix(src, byteOrderMark) {
		out.WriteString(byteOrderMark)
	}
	for segment := range parser.Segments(strings.NewReader(src), c.parserOptions()...) {
		text, err := c.format(segment)
		if err != nil {
			return "", err
		}
		out.WriteString(text)
	}
	return out.String(), nil
}

// FormatSegment is [Format] for one segment of a script, as the parser gave it.
// Joined, the results are the formatted script. The segment must have been parsed
// in the dialect of the options. One with no statement gives its comments, and one
// with an error that error. Without [WithLineEnd], lines end as the segment's first.
func FormatSegment(segment parser.Segment, opts ...Option) (string, error) {
	c, err := configure(opts)
	if err != nil {
		return "", err
	}
	if c.lineEnd == "" {
		c.lineEnd = layout.FirstLineEnd(segment.Text)
	}
	return c.format(segment)
}

const byteOrderMark = "\uFEFF"

// formatter is the memory for formatting one segment, which the next uses again.
type formatter struct {
	printer    printer
	source     format.Source
	model, doc layout.Doc
}

var formatters = sync.Pool{New: func() any { return new(formatter) }}

func (c config) format(segment parser.Segment) (string, error) {
	if segment.Err != nil {
		return "", segment.Err
	}
	f := formatters.Get().(*formatter)
	f.printer = printer{config: c, doc: &f.model, written: &f.source}
	f.printer.unchecked = true // the model needs no quotes that a service does
	text, err := c.formatIn(f, segment)
	const keep = 32 << 10 // bytes of text; a huge statement has grown the memory too far
	if len(segment.Text) <= keep {
		f.printer = printer{}
		f.source.Reset()
		f.model.Reset()
		f.doc.Reset()
		formatters.Put(f)
	}
	return text, err
}

func (c *config) formatIn(f *formatter, segment parser.Segment) (string, error) {
	statement, root, source := segment.Statement, (*tree.Node)(nil), &f.source
	if statement != nil {
		root = bridge.Unwrap(statement)
	}
	source.Read(segment.Text, root, c.tables)
	style := format.Style{Page: c.page(), Keyword: keywordCases[c.keywordCase].apply}
	if statement != nil {
		if err := f.printer.write(statement); err != nil {
			return "", err
		}
		source.Match(&f.model, style.Keyword)
	}
	text := source.Set(&f.model, &f.doc, style)
	if statement != nil && c.isChecked(statement) {
		if style.OneLine = c.refusesText(statement, c.statementIn(text)); style.OneLine {
			f.doc.Reset()
			text = source.Set(&f.model, &f.doc, style)
		}
		if err := c.checkForService(statement, c.statementIn(text), true); err != nil {
			return "", err
		}
	}
	if !source.KeepsTree(text, &f.model) {
		if err := c.verify(segment, source, text); err != nil || text == "" {
			return "", err
		}
	}
	if segment.Start.Offset > 0 && source.StartsBlank() {
		text = c.lineEnd + text
	}
	return text + c.lineEnd, nil
}

// verify returns an error unless a text has the tokens and the tree of a segment.
func (c config) verify(segment parser.Segment, source *format.Source, text string) error {
	const message = "this statement cannot be formatted without changing it"
	var root *tree.Node
	if segment.Statement != nil {
		if root = c.reread(text); !tree.Equal(root, bridge.Unwrap(segment.Statement)) {
			return &Error{Position: segment.Statement.Span().Start, Message: message}
		}
	}
	if offset, differs := source.Differs(text, root); differs {
		return &Error{Position: segment.Start.Advance(segment.Text[:offset]), Message: message}
	}
	return nil
}

// putAsWritten is put for the model of a source: with the source's parentheses, and no comments.
func (p *printer) putAsWritten(n *tree.Node, parens patch.Parens, write form) {
	place := p.written.Enter(n, p.doc, parens == patch.Required)
	mayBreak := len(n.Children()) > 0
	for range place.Pairs {
		p.open("(", mayBreak)
		p.around = surroundings{aligned: n}
	}
	write(p, n)
	for range place.Pairs {
		p.close(")", mayBreak)
	}
	if p.err == nil {
		p.written.Leave(place, p.doc)
	} else if !p.err.Position.IsValid() {
		p.err.Position = ast.Position(n.Anchor())
	}
}
