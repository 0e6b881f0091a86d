package tree

import (
	"sync"
	"unicode/utf8"
)

// lines turns offsets within a statement into positions within its file. A
// statement that starts its file and is one line of ASCII needs none.
type lines struct {
	text  string
	start Position

	once  sync.Once // many trees are never asked for a position
	marks []mark

	stored []packedLocation // of a stored tree, which has no text
}

// mark starts a stretch of a line.
type mark struct {
	offset       uint32
	wide         bool // a column may be more than a byte here
	line, column int
}

// wideStretch bounds the bytes that finding a column has to count.
const wideStretch = 32

// SetSource says which text the offsets of the arena's nodes refer to, and
// where that text starts in its file. It reports whether the text is UTF-8.
func (a *Arena) SetSource(text string, start Position) (valid bool) {
	wide, controls := classify(text)
	if !wide && !controls && start == FileStart {
		return true
	}
	both := &struct {
		extra extra
		lines lines
	}{lines: lines{text: text, start: start}}
	both.extra.lines, a.extra = &both.lines, &both.extra
	return !wide || utf8.ValidString(text)
}

// Position returns the position of an offset into the arena's source.
func (a *Arena) Position(offset uint32) Position {
	if a.extra == nil {
		return (*lines)(nil).position(offset)
	}
	return a.extra.lines.position(offset)
}

const ones, highs = 0x0101010101010101, 0x8080808080808080

// classify reports whether text has bytes beyond ASCII and, if it has none, any
// below a space. It reads eight at a time.
func classify(text string) (wide, controls bool) {
	var all, borrows uint64 // less a space, a byte below one gains its high bit
	if len(text) < 8 {
		for i := range len(text) {
			all, borrows = all|uint64(text[i]), borrows|uint64(text[i]-' ')
		}
		return all&highs != 0, borrows&highs != 0
	}
	for rest := text; len(rest) > 8; rest = rest[8:] {
		all, borrows = all|firstEight(rest), borrows|(firstEight(rest)-ones*' ')
	}
	last := firstEight(text[len(text)-8:])
	return (all|last)&highs != 0, (borrows|(last-ones*' '))&highs != 0
}

func firstEight(text string) uint64 {
	_ = text[7]
	return uint64(text[0]) | uint64(text[1])<<8 | uint64(text[2])<<16 | uint64(text[3])<<24 |
		uint64(text[4])<<32 | uint64(text[5])<<40 | uint64(text[6])<<48 | uint64(text[7])<<56
}

func (l *lines) position(offset uint32) Position {
	if l == nil {
		return Position{Offset: int(offset), Line: 1, Column: int(offset) + 1}
	}
	return l.search(offset)
}

func (l *lines) search(offset uint32) Position {
	l.once.Do(l.findMarks)
	marks := l.marks
	for len(marks) > 1 {
		if half := len(marks) / 2; marks[half].offset <= offset {
			marks = marks[half:]
		} else {
			marks = marks[:half]
		}
	}
	m := &marks[0]
	columns := int(offset - m.offset)
	if m.wide {
		for _, c := range []byte(l.text[m.offset:offset]) {
			if !utf8.RuneStart(c) {
				columns--
			}
		}
	}
	return Position{Offset: l.start.Offset + int(offset), Line: m.line, Column: m.column + columns}
}

func (l *lines) findMarks() {
	text := l.text
	marks := append(make([]mark, 0, 4), mark{line: l.start.Line, column: l.start.Column})
	last, continuations := marks[0], 0
	for i := range len(text) {
		switch c := text[i]; {
		case c-' ' < utf8.RuneSelf-' ' && !last.wide:
			continue
		case c == '\n', c == '\r' && (i+1 == len(text) || text[i+1] != '\n'):
			last = mark{offset: uint32(i + 1), line: last.line + 1, column: 1}
		case last.wide && i-int(last.offset) >= wideStretch, !last.wide && c >= utf8.RuneSelf:
			last = mark{uint32(i), c >= utf8.RuneSelf, last.line, last.column + i - int(last.offset) - continuations}
		default:
			if !utf8.RuneStart(c) {
				continuations++
			}
			continue
		}
		marks, continuations = append(marks, last), 0
		if !utf8.RuneStart(text[i]) {
			continuations = 1
		}
	}
	l.marks = marks
}
