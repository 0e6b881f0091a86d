package lexer

import "github.com/ionql/ionql/internal/syntax"

// IsSettled reports whether the statement can open no block any more, so that
// its next semicolon ends it.
func (s *Script) IsSettled(l *Lexer) bool {
	if s.creates && s.count <= routineWithin || s.routine {
		return false
	}
	if !l.tables.Has(syntax.ScriptBlocks) {
		return s.count > 0
	}
	// The second token may be the colon of a label.
	return s.count > 1 && s.head == "" && s.opener == "" && s.closing == "" && !s.InBlock()
}

// The parts that a byte can play in the search for a semicolon.
const (
	inToken  = iota
	endsAny  // no token goes on after it, outside quotes and comments
	mayHide  // it may start a quote or a comment
	mayStart // two of it start a comment
)

var skipping = [256]uint8{
	' ': endsAny, '\t': endsAny, '\n': endsAny, '\r': endsAny, '(': endsAny, ',': endsAny,
	';': mayHide, '\'': mayHide, '"': mayHide, '`': mayHide, '/': mayHide, '#': mayHide, '-': mayStart,
}

// Skip moves on, past tokens that neither are a semicolon nor can hide one. It
// returns the new offset, and how far it has looked: until the lexer is past that,
// another call would gain nothing.
func (l *Lexer) Skip() (offset, looked int) {
	src, i := l.src, l.offset
	for offset = i; i < len(src); i++ {
		part := skipping[src[i]]
		if part == inToken {
			continue
		}
		if part == endsAny {
			offset = i + 1
		} else if part == mayHide || i+1 < len(src) && src[i+1] == src[i] {
			break
		}
	}
	if i < len(src) && src[i] == ';' {
		offset = i
	}
	l.offset = offset
	return offset, i
}
