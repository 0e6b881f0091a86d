package tree

import (
	"math"
	"strings"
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
	if strings.HasSuffix(text, "\n") && strings.IndexByte(text, '\r') < 0 { // whole lines, as a script's statements are
		return Position{Offset: p.Offset + len(text), Line: p.Line + strings.Count(text, "\n"), Column: 1}
	}
	for i := range len(text) {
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
	return n.flags&(hasOffsets|hasAnchorOnly) != 0 || n.readNotes().location != nil
}

// Anchor returns the position that best stands for the node, or the zero Position.
func (n *Node) Anchor() Position {
	switch {
	case n.flags&hasOffsets != 0:
		return n.readExtra().lines.position(n.anchor)
	case n.flags&hasAnchorOnly != 0 && n.anchor == 0:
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
	case n.flags&hasAnchorOnly != 0 && n.anchor != 0:
		return extra.lines.stored[n.anchor-1].unpack()
	case n.flags&hasAnchorOnly != 0:
		return Location{Anchor: n.Anchor()}
	case n.readNotes().location != nil:
		return *n.readNotes().location
	}
	return Location{}
}

// SetAnchor locates a new node by line and column alone, as a stored tree does.
func (n *Node) SetAnchor(line, column uint32) {
	n.start, n.end, n.anchor = line, column, 0
	n.flags = n.flags&^locationMask | hasAnchorOnly
}

// SetLocation replaces the node's location. The zero Location removes it.
func (n *Node) SetLocation(location Location) {
	n.flags &^= locationMask
	n.setSource(nil, nil)
	anchor := location.Anchor
	switch {
	case location == Location{}:
	case location == Location{Anchor: anchor} && anchor.Offset == -1 && fits32(anchor.Line) && fits32(anchor.Column):
		n.SetAnchor(uint32(anchor.Line), uint32(anchor.Column))
	default:
		n.writeNotes().location = new(location)
	}
}

func fits32(value int) bool { return value >= 0 && int64(value) <= math.MaxUint32 }

// SetLocationFrom gives the node the location of another.
func (n *Node) SetLocationFrom(other *Node) {
	n.flags = n.flags&^locationMask | other.flags&locationMask
	n.start, n.end, n.anchor = other.start, other.end, other.anchor
	n.setSource(other.readExtra().lines, other.readNotes().location)
}

func (n *Node) setSource(lines *lines, location *Location) {
	if n.readExtra().lines != lines {
		n.writeExtra().lines = lines
	}
	if n.readNotes().location != location {
		n.writeNotes().location = location
	}
}
