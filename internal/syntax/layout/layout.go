// Package layout sets tokens on lines. A [Doc] is a row of tokens, with the
// places where a line may break and the groups that break together. Comments
// belong to the boundary between two tokens and to nothing else, so text that
// is read and set again comes out the same. All work is linear.
package layout

// Gap is what parts a token from the one before it.
type Gap uint8

// The gaps, weakest first.
const (
	Tight  Gap = iota // nothing
	Space             // a space
	Soft              // nothing, or a new line if the group is broken
	Fill              // a space, or a new line if what follows does not fit
	Line              // a space, or a new line if the group is broken
	Clause            // a Line that starts a clause
)

// Spaced reports whether the gap is a space when it does not break.
func (g Gap) Spaced() bool { return g != Tight && g != Soft }

// Break is a gap that breaks whether or not the line is full.
type Break uint8

// The breaks.
const (
	NoBreak Break = iota
	NewLine
	BlankLine
)

// Token is a piece of text that is never split.
type Token struct {
	Text   string
	Gap    Gap
	Break  Break
	indent uint8
	group  int32 // the group that decides whether Gap breaks
}

// Comment is a comment with its markers.
type Comment struct {
	Text     string
	OwnLine  bool // it starts a line
	EndsLine bool // it runs to the end of its line
	Blank    bool // a blank line comes before it
	Shifts   bool // its further lines are indented like its first
	before   int  // the token that follows it
}

// group is the tokens from first up to end.
type group struct {
	first, end, parent int32
}

// Doc collects tokens. The zero Doc is empty and ready.
type Doc struct {
	Tokens []Token
	// Spill, if set, is handed the earliest tokens from time to time, and the Doc
	// forgets them. Such a Doc cannot be set on lines.
	Spill   func([]Token)
	spilled int

	comments []Comment
	groups   []group // in the order of their starts
	open     int32   // one more than the index of the innermost open group
	indent   int
	next     Token // the gap before the next token

	// Memory for rendering, which Reset keeps.
	line   []byte
	places []int64
}

// Reset empties the Doc and keeps its memory.
func (d *Doc) Reset() {
	clear(d.Tokens)
	clear(d.comments)
	const keep = 64 << 10
	line := d.line
	if cap(line) > keep {
		line = nil
	}
	*d = Doc{Tokens: d.Tokens[:0], comments: d.comments[:0], groups: d.groups[:0], places: d.places, line: line}
}

// Len returns how many tokens have been added.
func (d *Doc) Len() int { return d.spilled + len(d.Tokens) }

// Gap asks for a gap before the next token. The strongest request wins.
func (d *Doc) Gap(gap Gap) {
	if gap >= d.next.Gap {
		d.next = Token{Gap: gap, indent: d.level(), group: d.open}
		if gap < Soft {
			d.next.indent++ // only a comment can start a line here
		}
	}
}

// Align asks for a space, after which a comment starts a line that is not indented further.
func (d *Doc) Align() { d.next = Token{Gap: Space, indent: d.level()} }

func (d *Doc) level() uint8 { return uint8(min(d.indent, maxIndent)) }

// Text adds a token, after a space if it would otherwise fuse with the last.
func (d *Doc) Text(text string) {
	if last := len(d.Tokens) - 1; last >= 0 && !d.next.Gap.Spaced() && Fuses(d.Tokens[last].Text, text) {
		if d.next.Gap == Soft {
			d.next.Gap = Line
		} else {
			d.Gap(Space)
		}
	}
	d.Attached(text)
}

// Attached adds a token that is meant to touch the last, whatever that is.
func (d *Doc) Attached(text string) {
	if d.next.Gap == Tight {
		d.next.indent = d.level() + 1
	}
	if d.Spill != nil && len(d.Tokens) == spillSize {
		d.Spill(d.Tokens)
		d.Tokens, d.spilled = d.Tokens[:0], d.Len()
	}
	d.next.Text = text
	d.Tokens = append(grown(d.Tokens), d.next)
	d.next = Token{}
}

const spillSize = 48

// grown doubles a full slice, since append's smaller steps copy a long one many times.
func grown[T any](items []T) []T {
	if len(items) < cap(items) {
		return items
	}
	return append(make([]T, 0, 2*len(items)+16), items...)
}

// Comment adds a comment before the next token.
func (d *Doc) Comment(comment Comment) {
	comment.before = len(d.Tokens)
	d.comments = append(d.comments, comment)
}

// Comma adds a comma, ahead of the comments that would push it to a new line.
func (d *Doc) Comma() {
	passed := false
	waiting := d.waiting()
	for i, comment := range waiting {
		if passed = passed || comment.OwnLine || comment.EndsLine; passed {
			waiting[i].before++
		}
	}
	d.Attached(",")
}

// Semicolon ends a statement, ahead of a comment that would swallow it. It
// stays behind comments on later lines, which would pass to the next statement.
func (d *Doc) Semicolon() {
	waiting := d.waiting()
	for i, comment := range waiting {
		if comment.OwnLine || comment.EndsLine && i < len(waiting)-1 {
			d.Gap(Soft)
			break
		}
		if comment.EndsLine {
			waiting[i].before++
		}
	}
	d.Attached(";")
}

// waiting returns the comments after the last token.
func (d *Doc) waiting() []Comment {
	first := len(d.comments)
	for first > 0 && d.comments[first-1].before == len(d.Tokens) {
		first--
	}
	return d.comments[first:]
}

// Open starts a group, whose gaps all break if it does not fit on its line.
// A group starts and ends with a token.
func (d *Doc) Open() {
	if d.Spill != nil {
		return
	}
	d.groups = append(grown(d.groups), group{first: int32(len(d.Tokens)), parent: d.open})
	d.open = int32(len(d.groups))
}

// Close ends the innermost group.
func (d *Doc) Close() {
	if d.Spill != nil {
		return
	}
	closed := &d.groups[d.open-1]
	closed.end, d.open = int32(len(d.Tokens)), closed.parent
}

// Indent moves the lines that start from here on one level to the right.
func (d *Doc) Indent() { d.indent++ }

// Dedent undoes [Doc.Indent].
func (d *Doc) Dedent() { d.indent-- }
