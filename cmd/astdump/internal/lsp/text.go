package lsp

import (
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"go.lsp.dev/protocol"

	"github.com/ionql/ionql/analysis"
	"github.com/ionql/ionql/ast"
)

// text converts between byte offsets and the protocol's positions, which count
// lines and UTF-16 units from 0. LF, CRLF and a lone CR each end a line.
type text struct {
	content string
	lines   []int // the offset at which each starts

	// The last conversion. Going on from it keeps the many tokens of one long line linear.
	lastOffset   int
	lastPosition protocol.Position
}

func newText(content string) *text {
	t := &text{content: content, lines: []int{0}}
	for i := range len(content) {
		if c := content[i]; c == '\n' || c == '\r' && !strings.HasPrefix(content[i+1:], "\n") {
			t.lines = append(t.lines, i+1)
		}
	}
	return t
}

// mixesLoneCR reports whether some lines end in CR alone, and others do not.
func (t *text) mixesLoneCR() bool {
	feeds := strings.Count(t.content, "\n")
	return feeds > 0 && feeds < len(t.lines)-1
}

func units(s string) (count uint32) {
	for _, r := range s {
		count += uint32(utf16.RuneLen(r))
	}
	return count
}

// lineEnd returns the offset of the CR or LF that ends a line, or of the text's end.
func (t *text) lineEnd(line int) int {
	if line+1 == len(t.lines) {
		return len(t.content)
	}
	return t.lines[line] + len(strings.TrimRight(t.content[t.lines[line]:t.lines[line+1]], "\r\n"))
}

// offset takes a position past the end of its line or of the text for that
// end, and one within a surrogate pair for the start of the pair.
func (t *text) offset(p protocol.Position) int {
	if uint64(p.Line) >= uint64(len(t.lines)) {
		return len(t.content)
	}
	start, end := t.lines[p.Line], t.lineEnd(int(p.Line))
	count := uint32(0)
	for i, r := range t.content[start:end] {
		if count += uint32(utf16.RuneLen(r)); count > p.Character {
			return start + i
		}
	}
	return end
}

func (t *text) position(offset int) protocol.Position {
	offset = max(offset, 0)
	line, startsLine := slices.BinarySearch(t.lines, offset)
	if !startsLine {
		line--
	}
	offset = min(offset, t.lineEnd(line))
	for offset < len(t.content) && offset > t.lines[line] && !utf8.RuneStart(t.content[offset]) {
		offset--
	}
	if t.lastPosition.Line != uint32(line) {
		t.lastOffset, t.lastPosition = t.lines[line], protocol.Position{Line: uint32(line)}
	}
	if offset >= t.lastOffset {
		t.lastPosition.Character += units(t.content[t.lastOffset:offset])
	} else {
		t.lastPosition.Character -= units(t.content[offset:t.lastOffset])
	}
	t.lastOffset = offset
	return t.lastPosition
}

func (t *text) between(start, end int) protocol.Range {
	return protocol.Range{Start: t.position(start), End: t.position(end)}
}

func (t *text) rangeOf(span ast.Span) protocol.Range {
	return t.between(span.Start.Offset, span.End.Offset)
}

// offsets returns the ends of a range in their order.
func (t *text) offsets(r protocol.Range) (start, end int) {
	start, end = t.offset(r.Start), t.offset(r.End)
	return min(start, end), max(start, end)
}

func (t *text) edits(edits []analysis.TextEdit) []protocol.TextEdit {
	converted := make([]protocol.TextEdit, len(edits))
	for i, edit := range edits {
		converted[i] = protocol.TextEdit{Range: t.rangeOf(edit.Span), NewText: edit.Text}
	}
	return converted
}

// editsTo returns an edit that replaces the lines from the first that differs to the last.
func (t *text) editsTo(wanted string) []protocol.TextEdit {
	if wanted == t.content {
		return []protocol.TextEdit{}
	}
	other := newText(wanted)
	first, last, otherLast := 0, len(t.lines)-1, len(other.lines)-1
	for first < min(last, otherLast) && t.line(first) == other.line(first) {
		first++
	}
	end, otherEnd := len(t.content), len(wanted)
	for ; first < min(last, otherLast) && t.line(last) == other.line(otherLast); last, otherLast = last-1, otherLast-1 {
		end, otherEnd = t.lines[last], other.lines[otherLast]
	}
	return []protocol.TextEdit{{Range: t.between(t.lines[first], end), NewText: wanted[t.lines[first]:otherEnd]}}
}

// line returns one with its end.
func (t *text) line(i int) string {
	if i+1 == len(t.lines) {
		return t.content[t.lines[i]:]
	}
	return t.content[t.lines[i]:t.lines[i+1]]
}
