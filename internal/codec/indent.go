package codec

import (
	"bytes"
	"io"
)

// Indentation grows by indentStep for each level, up to maxIndent. Past that,
// lines are filled, which keeps the output within a small multiple of the
// one-line form at any depth.
const (
	indentStep = 2
	lineBreak  = "\n                                                "
	maxIndent  = len(lineBreak) - 1
)

// leastRoom lets a short tail overhang: breaking it would gain less than it costs.
const leastRoom = 24

// indenter breaks the one-line Ion text of statements over lines. It only
// ever turns the space between two elements of an s-expression into a line break.
type indenter struct {
	out   io.Writer
	width int

	held   []byte // the end of an unfinished statement, not yet laid out
	buf    []byte
	column int // of what comes after buf
	indent int // of the current line
	open   []brokenSexp
	sizes  sexpSizes
}

// brokenSexp is an s-expression that does not fit its line.
type brokenSexp struct {
	indent int32 // of its children
	hangs  bool  // its next s-expression stays on the current line
}

// hangs reports whether the first s-expression inside a tag stays on the tag's
// line. These tags have one main child, so a line of their own would say nothing.
func hangs(tag []byte) bool {
	switch string(tag) {
	case "ast", "root", "query", "ddl", "term", "exp", "meta", "project", "project_distinct", "value", "from", "where", "having",
		"limit", "offset", "else", "as", "at", "unpivot", "unnest", "not", "path_element", "case_sensitive",
		"case_insensitive", "path_project_all", "project_all", "asc", "desc", "$source_location":
		return true
	}
	return false
}

// Write lays out text that ends where a statement does, or between two nodes.
func (in *indenter) Write(text []byte) (int, error) {
	const flushSize = 32 << 10
	rest, keep := text, 0
	if len(in.held) > 0 {
		in.held = append(in.held, text...)
		rest = in.held
	}
	if !bytes.HasSuffix(text, []byte{'\n'}) {
		keep = in.width + leastRoom // whether an element fits depends on what follows
	}
	for len(rest) > keep {
		rest = rest[in.layOut(rest, min(len(rest)-keep, max(flushSize, in.width))):]
		if len(in.buf) >= flushSize || len(rest) == 0 {
			if _, err := in.out.Write(in.buf); err != nil {
				return 0, err
			}
			in.buf = in.buf[:0]
		}
	}
	in.held = append([]byte(nil), rest...)
	return len(text), nil
}

// layOut lays out at least so many bytes of text, and returns how many it did.
func (in *indenter) layOut(text []byte, least int) int {
	in.sizes.measure(text[:min(len(text), least+in.width+leastRoom)])
	i, copied, lineStart := 0, 0, -in.column
	for i < least {
		switch text[i] {
		case ' ':
			if i++; in.breaksBefore(text[i:], i-1-lineStart) {
				in.buf = append(append(in.buf, text[copied:i-1]...), lineBreak[:1+in.indent]...)
				copied, lineStart = i, i-in.indent
			}
		case '\n':
			i++
			lineStart, in.indent = i, 0
		case ')':
			i++
			in.open = in.open[:len(in.open)-1]
		case '(':
			size := int(in.sizes.at[i])
			if size > max(in.width-(i-lineStart), leastRoom) {
				size = in.breakSexp(text[i:])
			}
			i += size
		default:
			i += elementSize(text[i:], len(text))
		}
	}
	in.buf, in.column = append(in.buf, text[copied:i]...), i-lineStart
	return i
}

// breakSexp enters the s-expression that starts text. It passes the parenthesis,
// and the tag if there is one, and returns their size.
func (in *indenter) breakSexp(text []byte) int {
	size := 1
	for size < len(text) && !structural[text[size]] {
		size++
	}
	if size == len(text) || text[size] != ' ' {
		size = 1
	}
	in.open = append(in.open, brokenSexp{int32(in.indent + indentStep), hangs(text[1:size])})
	return size
}

// breaksBefore reports whether the space at a column gives way to a line break,
// and if so sets the indent. Names and other atoms stay where they are.
func (in *indenter) breaksBefore(element []byte, column int) bool {
	if len(in.open) == 0 {
		return false
	}
	parent := &in.open[len(in.open)-1]
	breaks := element[0] == '(' && !parent.hangs || element[0] == '{' && column+elementSize(element, in.width) >= in.width
	if element[0] == '(' {
		parent.hangs = false
	}
	if tooDeep := int(parent.indent) > maxIndent; !breaks || tooDeep && column < in.width {
		return false
	}
	in.indent = min(int(parent.indent), maxIndent)
	return true
}
