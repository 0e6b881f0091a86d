package view

import (
	"io"
	"slices"
	"strconv"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/cmd/astdump/internal/terminal"
)

// outlineLevels is the depth at which an outline's indentation starts again
// from the margin, after a count of the levels left out.
const outlineLevels = 24

// Outline writes a tree with one line for each node.
func Outline(out io.Writer, s Statement, detail Detail, painter terminal.Painter) error {
	var (
		line       = make([]byte, 0, 128)
		part       = make([]byte, 0, 128)
		attributes = make([]attribute, 0, 4)
		lastAt     = make([]bool, 0, 32) // by depth: whether the ancestor there is the last of its siblings
	)
	for _, v := range walk(s.Root) {
		lastAt = append(lastAt[:v.depth], v.last)
		if line = line[:0]; v.depth > 0 {
			part = appendGuides(part[:0], lastAt)
			line = append(v.appendRole(terminal.Append(line, painter, terminal.Faint, part)), ": "...)
		}
		line = terminal.Append(line, painter, terminal.Keyword, ast.TypeName(v.node))
		attributes = appendAttributes(attributes[:0], v.node, detail)
		for _, a := range attributes {
			if line = append(append(line, ' '), a.name...); a.value != "" {
				line = terminal.Append(append(line, '='), painter, a.style, a.value)
			}
		}
		if part = appendPlace(part[:0], v.node, detail); len(part) > 0 {
			if v.depth == 0 && s.File != "" {
				part = slices.Insert(part, 0, []byte(terminal.Escape(s.File)+":")...)
			}
			line = terminal.Append(append(line, "  "...), painter, terminal.Faint, part)
		}
		line = append(line, '\n')
		if _, err := out.Write(line); err != nil {
			return err
		}
	}
	return nil
}

// appendGuides draws the lines that lead to the deepest node of a path, which is not the root.
func appendGuides(text []byte, lastAt []bool) []byte {
	depth := len(lastAt) - 1
	skipped := (depth - 1) / outlineLevels * outlineLevels
	if skipped > 0 {
		text = append(strconv.AppendInt(append(text, '+'), int64(skipped), 10), ' ')
	}
	for _, last := range lastAt[skipped+1 : depth] {
		if last {
			text = append(text, "   "...)
		} else {
			text = append(text, "│  "...)
		}
	}
	if lastAt[depth] {
		return append(text, "└─ "...)
	}
	return append(text, "├─ "...)
}
