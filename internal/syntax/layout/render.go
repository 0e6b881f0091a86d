package layout

import (
	"slices"
	"strings"
	"unicode/utf8"
)

const (
	// maxIndent bounds the levels of indentation, so that deep nesting cannot
	// multiply the size of the output.
	maxIndent = 20
	// endless is the width of what cannot stand on one line. Sums of it stay
	// far from overflow, and above every width that is asked for.
	endless = 1 << 31
)

// Page is the shape of lines.
type Page struct {
	Width   int // in code points
	Indent  int // the spaces of one level
	LineEnd string
}

// Lines returns the text on lines that fit the page, where its gaps allow
// that. The last line has no line end.
func (d *Doc) Lines(page Page) string {
	r := renderer{
		doc: d, width: int64(min(page.Width, endless-1)), lineEnd: page.LineEnd,
		margin: strings.Repeat(" ", page.Indent), broken: make([]bool, len(d.groups)+1),
	}
	r.reserve()
	r.measure()
	for i := range d.Tokens {
		r.token(i)
	}
	r.comments(r.commentsBefore(len(d.Tokens)), 0)
	return r.out.String()
}

type renderer struct {
	doc     *Doc
	width   int64
	lineEnd string
	margin  string // one level of indentation

	// starts and ends hold each token's place if all were on one line.
	starts, ends []int64
	// reach holds, for each token, where the text ends that cannot be parted from it.
	reach  []int64
	broken []bool // by Token.group

	nextGroup, nextComment int

	out    strings.Builder
	column int64
	level  int     // of the current line
	shifts []shift // the innermost last
}

// shift is further indentation for the tokens before end.
type shift struct {
	levels int
	end    int32
}

func (r *renderer) reserve() {
	size := 0
	for _, token := range r.doc.Tokens {
		size += len(token.Text) + 1
	}
	r.out.Grow(size + size/4) // with some indentation
}

func (r *renderer) commentsBefore(token int) []Comment {
	all, first := r.doc.comments, r.nextComment
	for r.nextComment < len(all) && all[r.nextComment].before == token {
		r.nextComment++
	}
	return all[first:r.nextComment]
}

func (r *renderer) measure() {
	tokens := r.doc.Tokens
	count := len(tokens)
	places := slices.Grow(r.doc.places[:0], 3*count)[:3*count]
	r.doc.places = places
	r.starts, r.ends, r.reach = places[:count], places[count:2*count], places[2*count:]
	var at int64
	for i, token := range tokens {
		comments := r.commentsBefore(i)
		for _, comment := range comments {
			if comment.OwnLine || comment.EndsLine {
				at += endless
			}
			at += 1 + widthOf(comment.Text)
		}
		if token.Break != NoBreak {
			at += endless
		} else if token.Gap.Spaced() || len(comments) > 0 && !hugsComment(token.Text) {
			at++
		}
		r.starts[i] = at
		at += widthOf(token.Text)
		r.ends[i] = at
	}
	r.nextComment = 0
	for i := count - 1; i >= 0; i-- {
		r.reach[i] = r.ends[i]
		if i+1 < count && tokens[i+1].Gap < Soft && r.starts[i+1]-r.ends[i] < endless {
			r.reach[i] = r.reach[i+1]
		}
	}
}

// isPlain reports whether each byte of a text takes a column of one line.
func isPlain(text string) bool {
	for i := range len(text) {
		if text[i]-' ' >= utf8.RuneSelf-' ' {
			return false
		}
	}
	return true
}

func widthOf(text string) int64 {
	if isPlain(text) {
		return int64(len(text))
	}
	if strings.ContainsAny(text, "\r\n") {
		return endless
	}
	return int64(utf8.RuneCountInString(text))
}

// fits reports whether the tokens from first up to end fit after a column.
func (r *renderer) fits(column int64, first int, end int32) bool {
	return column+r.reach[end-1]-r.starts[first] <= r.width
}

func (r *renderer) token(i int) {
	token, groups := r.doc.Tokens[i], r.doc.groups
	indent := int(token.indent) + r.shiftAt(i)
	if i == 0 {
		indent = 0
	}
	comments := r.commentsBefore(i)
	commentIndent := indent
	if len(comments) > 0 && token.Gap >= Soft && closesBracket(token.Text) {
		commentIndent++
	}
	switch {
	case len(comments) > 0 && r.comments(comments, commentIndent) || token.Break != NoBreak && r.out.Len() > 0 || r.breaks(i):
		r.newLine(indent, token.Break == BlankLine)
	case token.Gap.Spaced() && i > 0 || len(comments) > 0 && !hugsComment(token.Text):
		r.out.WriteByte(' ')
		r.column++
	}
	for ; r.nextGroup < len(groups) && int(groups[r.nextGroup].first) == i; r.nextGroup++ {
		end := groups[r.nextGroup].end
		if int(end) > i && !r.fits(r.column, i, end) {
			r.broken[r.nextGroup+1] = true
			r.alignEnd(i, end)
		}
	}
	if width := r.ends[i] - r.starts[i]; width < endless {
		r.out.WriteString(token.Text)
		r.column += width
	} else {
		r.write(token.Text)
	}
}

// alignEnd keeps the bracket that closes the group at hand from standing to the
// left of the line that opens it, which a comment may have indented.
func (r *renderer) alignEnd(first int, end int32) {
	last := r.doc.Tokens[end-1]
	if int(last.group) != r.nextGroup+1 || last.Gap < Soft {
		return
	}
	if levels := r.level - int(last.indent); levels > r.shiftAt(first) {
		r.shifts = append(r.shifts, shift{levels, end})
	}
}

func (r *renderer) shiftAt(token int) int {
	for ; len(r.shifts) > 0; r.shifts = r.shifts[:len(r.shifts)-1] {
		if last := r.shifts[len(r.shifts)-1]; int(last.end) > token {
			return last.levels
		}
	}
	return 0
}

func (r *renderer) breaks(i int) bool {
	token := r.doc.Tokens[i]
	if token.Gap != Fill {
		return token.Gap >= Soft && r.broken[token.group]
	}
	end := int32(i + 1)
	if groups := r.doc.groups; r.nextGroup < len(groups) && int(groups[r.nextGroup].first) == i {
		end = max(end, groups[r.nextGroup].end)
	}
	return !r.fits(r.column+1, i, end)
}

// comments writes those of one boundary, and reports whether the next token
// must start a line.
func (r *renderer) comments(comments []Comment, indent int) (newLine bool) {
	lineEnded := false
	for _, comment := range comments {
		text := strings.ReplaceAll(comment.Text, "\n", r.lineEnd)
		switch {
		case r.out.Len() == 0:
			r.write(text)
			newLine = true
		case lineEnded || comment.OwnLine:
			r.newLine(indent, comment.Blank)
			if comment.Shifts {
				text = r.shifted(comment.Text)
			}
			r.write(text)
			newLine = true
		default:
			r.beside(text)
		}
		lineEnded = comment.EndsLine
	}
	return newLine || lineEnded
}

// shifted returns a comment with its further lines indented like the current one.
func (r *renderer) shifted(comment string) string {
	lines, margin := strings.Split(comment, "\n"), strings.Repeat(r.margin, r.level)
	for i, line := range lines {
		if i > 0 && strings.Trim(line, " \t") != "" {
			lines[i] = margin + line
		}
	}
	return strings.Join(lines, r.lineEnd)
}

// beside writes a comment on the current line.
func (r *renderer) beside(comment string) {
	written := r.out.String()
	hugs := strings.HasPrefix(comment, "/*") && (strings.HasSuffix(written, "(") || strings.HasSuffix(written, "["))
	if written != "" && !hugs {
		r.write(" ")
	}
	r.write(comment)
}

func closesBracket(token string) bool { return token != "" && strings.Trim(token, ")]}>") == "" }

// hugsComment reports whether a token follows a comment with no space.
func hugsComment(token string) bool {
	return len(token) == 1 && strings.ContainsAny(token, ",;:.)]}")
}

func (r *renderer) newLine(indent int, afterBlank bool) {
	if r.out.WriteString(r.lineEnd); afterBlank {
		r.out.WriteString(r.lineEnd)
	}
	r.level = min(indent, maxIndent+1)
	r.column = int64(r.level * len(r.margin))
	for range r.level {
		r.out.WriteString(r.margin)
	}
}

func (r *renderer) write(text string) {
	r.out.WriteString(text)
	if last := strings.LastIndexAny(text, "\r\n"); last >= 0 {
		r.column, text = 0, text[last+1:]
	}
	r.column += int64(utf8.RuneCountInString(text))
}

// FirstLineEnd returns what ends the first line of a text, or "\n" if nothing does.
func FirstLineEnd(text string) string {
	switch i := strings.IndexAny(text, "\r\n"); {
	case i < 0:
		return "\n"
	case strings.HasPrefix(text[i:], "\r\n"):
		return "\r\n"
	default:
		return text[i : i+1]
	}
}
