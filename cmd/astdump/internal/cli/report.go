package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/ionql/ionql/analysis"
	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/cmd/astdump/internal/diag"
	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/eval"
	"github.com/ionql/ionql/ion"
	"github.com/ionql/ionql/ionio"
	"github.com/ionql/ionql/parser"
	"github.com/ionql/ionql/printer"
	"github.com/ionql/ionql/rewrite"
	"github.com/ionql/ionql/visitor"
)

type reporter func(diag.Diagnostic, diag.Source)

// The codes of the faults that no library reports.
const (
	codeFile       = "file"
	codeEncoding   = "invalid-encoding"
	codeInvalidIon = "invalid-ion"
	codeRefused    = "refused"
)

func (a *app) reportText(d diag.Diagnostic, source diag.Source) {
	// Results first, so that a terminal shows both in order. There is nowhere
	// to tell of a failure here.
	_ = a.out.Flush()
	_, _ = io.WriteString(a.streams.Err, d.Render(source, a.errPainter))
}

// diagnose reports a fault of an input.
func (a *app) diagnose(in *input, d diag.Diagnostic) {
	d.File = in.name
	run, whole, source := cmp.Or(a.parent, a), cmp.Or(in.whole, in), in.snapshot().source
	// Only an earlier failure can come back, and it shows again.
	_ = a.inTurn(func() error {
		if !d.Warning {
			run.failed, whole.failed = true, true
		}
		run.report(d, source)
		return nil
	})
}

// source is the diag.Source of the text that is being read.
func (in *input) source(offset int) (text string, start int) {
	if in.recent != nil {
		if text, start = in.recent.Around(offset); text != "" {
			return text, start
		}
	}
	return in.current.Text, in.current.Start.Offset // a statement too long for the recorder
}

// reportError reports a failure to read or write a file, or to read its Ion.
func (a *app) reportError(in *input, err error) {
	fault, ok := errors.AsType[*ion.Error](err)
	switch {
	case !ok:
		a.diagnose(in, diag.Diagnostic{Code: codeFile, Message: reason(err).Error()})
	case fault.Position.Line == 0:
		a.diagnose(in, diag.Diagnostic{Code: codeInvalidIon, Message: fault.Error()})
	default:
		at := ast.Position(fault.Position)
		d := diag.Diagnostic{Code: codeInvalidIon, Span: ast.Span{Start: at, End: at}, Message: fault.Message}
		if text, start := in.source(at.Offset); at.Offset >= start && at.Offset-start < len(text) {
			if rest := text[at.Offset-start:]; firstInvalid(rest) == 0 {
				d = in.encodingFault(rest, at)
			}
		}
		a.diagnose(in, d)
	}
}

// reason strips a file error of the operation and the path.
func reason(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}

// firstInvalid returns the offset of the first byte that is not UTF-8, or -1.
func firstInvalid(text string) int {
	if utf8.ValidString(text) {
		return -1
	}
	for i, r := range text {
		if r == utf8.RuneError && !strings.HasPrefix(text[i:], "\uFFFD") {
			return i
		}
	}
	return -1
}

// encodingFault describes the first byte of text, which is not UTF-8. Bytes
// alone cannot tell one code page from another, so the user must name it.
func (in *input) encodingFault(text string, at ast.Position) diag.Diagnostic {
	d := diag.Diagnostic{Code: codeEncoding, Span: ast.Span{Start: at, End: ast.Position{Offset: at.Offset + 1, Line: at.Line, Column: at.Column + 1}}}
	switch {
	case !in.encoding.IsUTF8():
		d.Message = fmt.Sprintf("the text here is not valid %s", in.encoding)
	case in.name == inlineName:
		d.Message = fmt.Sprintf("byte 0x%02X is not valid UTF-8, the encoding that -e takes", text[0])
	case strings.HasPrefix(text, ionBinaryMarker) && at.Offset > 0:
		d.Message = "Ion binary starts here, after text"
		d.Hints = []string{"text and binary cannot be joined in one stream: give each as a file of its own"}
	case strings.HasPrefix(text, ionBinaryMarker):
		d.Message, d.Hints = "this is Ion binary, not UTF-8 text", []string{"use --from ion"}
	case strings.Contains(text, "\x00"):
		d.Message = fmt.Sprintf("byte 0x%02X is not valid UTF-8: this looks like a binary file, not text in any encoding", text[0])
	default:
		d.Message = fmt.Sprintf("byte 0x%02X is not valid UTF-8: the encoding may be a legacy code page such as Windows-1252", text[0])
		d.Hints = []string{"name the encoding, as in --encoding windows-1252, or save the file as UTF-8"}
	}
	return d
}

// reportSyntax reports each error of the segment that was just read.
func (a *app) reportSyntax(in *input, err error) {
	list, ok := errors.AsType[parser.ErrorList](err)
	if !ok {
		fault, ok := errors.AsType[*parser.Error](err)
		if !ok {
			a.reportError(in, err)
			return
		}
		list = parser.ErrorList{fault}
	}
	if looksStored(in.current.Text) { // then the parser's advice would mislead
		d := syntaxFault(list[0])
		d.Hints = []string{"this looks like a stored tree: use --from ion"}
		a.diagnose(in, d)
		return
	}
	for i, fault := range list {
		d := syntaxFault(fault)
		if i == 0 {
			d.Hints = append(d.Hints, a.otherFlags(fault.Code, in.current.Text)...)
		}
		a.diagnose(in, d)
	}
}

// looksStored reports whether text that is no query starts with a stored tree.
func looksStored(text string) bool {
	const longest = 1 << 20 // beyond it, the start must tell
	if _, err := ionio.NewDecoder(strings.NewReader(text), ionio.WithMaxBytes(longest)).Decode(); err == nil {
		return true
	}
	return storedStart.MatchString(text[:min(len(text), 100)])
}

var storedStart = regexp.MustCompile(`^\s*\((term\s+\(exp|meta\s+\(|select\s+\(project|ast\s+\(version)`)

func syntaxFault(fault *parser.Error) diag.Diagnostic {
	return diag.Diagnostic{
		Span: fault.Span, Code: string(fault.Code), Message: fault.Message,
		Found: fault.Found, Expected: fault.Expected, Hints: nonempty(fault.Hint), Opening: fault.Opening,
	}
}

func nonempty(hint string) []string {
	if hint == "" {
		return nil
	}
	return []string{hint}
}

var limitFlags = map[parser.Code]string{
	parser.TooDeep: "--max-depth", parser.ChainTooLong: "--max-chain", parser.TooLarge: "--max-bytes",
	parser.TooManyNodes: "--max-nodes", parser.TooManyDigits: "--max-digits",
}

// otherFlags returns a hint if some other flags would accept the text.
func (a *app) otherFlags(code parser.Code, text string) []string {
	if flag, ok := limitFlags[code]; ok {
		return []string{flag + " sets this limit"}
	}
	if analysis.IsService(a.dialect) {
		return nil // the text is bound for that service, whatever else would parse it
	}
	var names []string
	for _, d := range dialect.All() {
		// A service parses much that it does not take.
		if d == a.dialect || analysis.IsService(d) {
			continue
		}
		if statement, err := parser.Parse(text, a.parserOptions(parser.WithDialect(d))...); err == nil && !isOpaque(statement) && !misreadsQuantifier(statement) {
			names = append(names, d.String())
		}
	}
	if len(names) == 0 {
		return nil
	}
	hint := fmt.Sprintf("this parses as %s: use --dialect %[1]s", names[0])
	if len(names) > 1 {
		hint += " (or " + diag.Alternatives(names[1:]) + ")"
	}
	return []string{hint}
}

// misreadsQuantifier reports whether a dialect has taken a = ANY (SELECT …) for
// a call of the aggregate of that name.
func misreadsQuantifier(statement ast.Statement) bool {
	for operator := range visitor.All[*ast.Binary](statement) {
		if call, ok := operator.Right().(*ast.Aggregate); ok && (call.Name() == "any" || call.Name() == "some") && ast.IsQuery(call.Arg()) {
			return true
		}
	}
	return false
}

// treeFault describes the error of a library that was given a statement's tree.
func treeFault(err error) diag.Diagnostic {
	if fault, ok := errors.AsType[*eval.Error](err); ok {
		return diag.Diagnostic{Span: spanOr(fault.Span, fault.Position), Code: string(fault.Code), Message: fault.Message}
	}
	d := diag.Diagnostic{Code: codeRefused, Message: err.Error()}
	if fault, ok := errors.AsType[*visitor.Error](err); ok {
		d.Span, d.Message = pointSpan(fault.Position), strings.TrimPrefix(fault.Error(), fault.Position.String()+": ")
	}
	if fault, ok := errors.AsType[*ast.Error](err); ok {
		d.Span, d.Message = pointSpan(fault.Position), fault.Message
	}
	if fault, ok := errors.AsType[*printer.Error](err); ok {
		d.Span, d.Message = pointSpan(fault.Position), fault.Message
	}
	if fault, ok := errors.AsType[*rewrite.Error](err); ok {
		d.Span, d.Message = pointSpan(fault.Position), fault.Message
	}
	return d
}

// reportTree reports a fault that a library found in a statement's tree.
func (a *app) reportTree(in *input, root ast.Statement, d diag.Diagnostic) {
	switch {
	case d.Span.IsValid():
	case root.Span().IsValid():
		d.Span = root.Span()
	default:
		d.Span = pointSpan(root.Anchor())
	}
	if in.stored {
		hint := fmt.Sprintf("this is stored tree number %d", in.trees)
		if d.Span.IsValid() {
			d.Span.Start.Offset, d.Span.End.Offset = -1, -1
			hint += "; the position is in the query that it was made from"
		}
		d.Hints = append(d.Hints, hint)
	}
	a.diagnose(in, d)
}

// spanOr returns a span, or else the place of a position.
func spanOr(span ast.Span, at ast.Position) ast.Span {
	if span.IsValid() {
		return span
	}
	return pointSpan(at)
}

func pointSpan(at ast.Position) ast.Span { return ast.Span{Start: at, End: at} }

// shifted returns where a position within a segment lies in the segment's file.
func shifted(p, start ast.Position) ast.Position {
	if p.Line == 1 {
		p.Column += start.Column - 1
	}
	return ast.Position{Offset: p.Offset + start.Offset, Line: p.Line + start.Line - 1, Column: p.Column}
}

func shiftedSpan(span ast.Span, start ast.Position) ast.Span {
	return ast.Span{Start: shifted(span.Start, start), End: shifted(span.End, start)}
}

var fileStart = ast.Position{Line: 1, Column: 1}
