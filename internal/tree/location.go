package tree

import (
	"math"
	"sort"
	"unicode"
	"unicode/utf8"
)

// Position is a place in source text. Its fields match those of ast.Position.
type Position struct {
	Offset int // in bytes from 0, or -1 when only the line and column are known
	Line   int // from 1; 0 means no position
	Column int // in code points from 1
}

// FileStart is the position of a source's first character.
var FileStart = Position{Line: 1, Column: 1}

// Advance returns the position after text, which starts at p. LF, CRLF and a
// lone CR each end a line; text must not end between a CR and its LF.
func (p Position) Advance(text string) Position {
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '\n', c == '\r' && (i+1 == len(text) || text[i+1] != '\n'):
			p.Line++
			p.Column = 1
		case utf8.RuneStart(c):
			p.Column++
		}
	}
	p.Offset += len(text)
	return p
}

// Location is all that is known of where a node was written.
type Location struct {
	Start, End, Anchor Position
}

// lines turns offsets within a statement into positions within its file. A
// statement that starts its file and is one line of ASCII needs none.
type lines struct {
	base int
	// Each mark starts a stretch in which a column is a byte.
	marks []mark
}

type mark struct {
	offset       int
	line, column int
}

// SetSource says which text the offsets of the arena's nodes refer to, and
// where that text starts in its file. It reports whether the text is UTF-8.
func (a *Arena) SetSource(text string, start Position) (valid bool) {
	if start == FileStart && isPlainLine(text) {
		return true
	}
	marks := []mark{{0, start.Line, start.Column}}
	at, from := start, 0
	for i := 0; i < len(text); i++ {
		c := text[i]
		endsLine := c == '\n' || c == '\r' && (i+1 == len(text) || text[i+1] != '\n')
		endsWideChar := c >= utf8.RuneSelf && (i+1 == len(text) || utf8.RuneStart(text[i+1]))
		// Wide characters in a row share a mark, unless a node could start or end between them.
		if endsLine || endsWideChar && !betweenLetters(text, i+1) {
			at, from = at.Advance(text[from:i+1]), i+1
			marks = append(marks, mark{from, at.Line, at.Column})
		}
	}
	a.extra = &extra{lines: &lines{base: start.Offset, marks: marks}}
	return utf8.ValidString(text)
}

// Position returns the position of an offset into the arena's source.
func (a *Arena) Position(offset uint32) Position {
	if a.extra == nil {
		return (*lines)(nil).position(offset)
	}
	return a.extra.lines.position(offset)
}

// betweenLetters reports whether offset parts two letters beyond ASCII.
func betweenLetters(text string, offset int) bool {
	before, _ := utf8.DecodeLastRuneInString(text[:offset])
	after, _ := utf8.DecodeRuneInString(text[offset:])
	return after >= utf8.RuneSelf && unicode.IsLetter(before) && unicode.IsLetter(after)
}

func isPlainLine(text string) bool {
	const ones, highs = 0x0101010101010101, 0x8080808080808080
	for ; len(text) >= 8; text = text[8:] {
		word := uint64(text[0]) | uint64(text[1])<<8 | uint64(text[2])<<16 | uint64(text[3])<<24 |
			uint64(text[4])<<32 | uint64(text[5])<<40 | uint64(text[6])<<48 | uint64(text[7])<<56
		// A high bit appears for a byte beyond ASCII, or for one below a space.
		if (word|(word-ones*' '))&highs != 0 {
			return false
		}
	}
	for i := range len(text) {
		if text[i] < ' ' || text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

func (l *lines) position(offset uint32) Position {
	at := int(offset)
	if l == nil {
		return Position{Offset: at, Line: 1, Column: at + 1}
	}
	m := l.marks[sort.Search(len(l.marks), func(i int) bool { return l.marks[i].offset > at })-1]
	return Position{Offset: l.base + at, Line: m.line, Column: m.column + at - m.offset}
}

// SetOffsets locates a node of an arena within the arena's source.
func (n *Node) SetOffsets(start, end, anchor uint32) {
	n.start, n.end, n.anchor = start, end, anchor
	n.flags |= hasOffsets
}

// Offsets returns what [Node.SetOffsets] set.
func (n *Node) Offsets() (start, end, anchor uint32) { return n.start, n.end, n.anchor }

// InParens reports whether the source has parentheses of the node's own
// around its span.
func (n *Node) InParens() bool { return n.flags&inParens != 0 }

// SetInParens records that the source has parentheses around the node's span.
func (n *Node) SetInParens() { n.flags |= inParens }

// HasLocation reports whether anything is known of where the node was written.
func (n *Node) HasLocation() bool {
	return n.flags&(hasOffsets|hasAnchorOnly) != 0 || n.readExtra().location != nil
}

// Anchor returns the position that best stands for the node, or the zero Position.
func (n *Node) Anchor() Position {
	switch {
	case n.flags&hasOffsets != 0:
		return n.readExtra().lines.position(n.anchor)
	case n.flags&hasAnchorOnly != 0:
		return Position{Offset: -1, Line: int(n.start), Column: int(n.end)}
	}
	return n.Location().Anchor
}

// Location returns the node's span and anchor, with zero for what is unknown.
func (n *Node) Location() Location {
	extra := n.readExtra()
	switch {
	case n.flags&hasOffsets != 0:
		return Location{extra.lines.position(n.start), extra.lines.position(n.end), extra.lines.position(n.anchor)}
	case n.flags&hasAnchorOnly != 0:
		return Location{Anchor: n.Anchor()}
	case extra.location != nil:
		return *extra.location
	}
	return Location{}
}

// SetAnchor locates a new node by line and column alone, as a stored tree does.
func (n *Node) SetAnchor(line, column uint32) {
	n.start, n.end = line, column
	n.flags = n.flags&^locationMask | hasAnchorOnly
}

// SetLocation replaces the node's location. The zero Location removes it.
func (n *Node) SetLocation(location Location) {
	n.flags &^= locationMask
	if extra := n.readExtra(); extra.location != nil || extra.lines != nil {
		own := n.writeExtra()
		own.location, own.lines = nil, nil
	}
	anchor := location.Anchor
	switch {
	case location == Location{}:
	case location == Location{Anchor: anchor} && anchor.Offset == -1 && fits32(anchor.Line) && fits32(anchor.Column):
		n.SetAnchor(uint32(anchor.Line), uint32(anchor.Column))
	default:
		n.writeExtra().location = new(location)
	}
}

func fits32(value int) bool { return value >= 0 && int64(value) <= math.MaxUint32 }

// SetLocationFrom gives the node the location of another.
func (n *Node) SetLocationFrom(other *Node) {
	n.flags = n.flags&^locationMask | other.flags&locationMask
	n.start, n.end, n.anchor = other.start, other.end, other.anchor
	if mine, theirs := n.readExtra(), other.readExtra(); mine.lines != theirs.lines || mine.location != theirs.location {
		own := n.writeExtra()
		own.lines, own.location = theirs.lines, theirs.location
	}
}
