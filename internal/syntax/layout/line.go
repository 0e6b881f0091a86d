package layout

import "bytes"

// OneLine returns the text with no gap broken. No comment may end its line.
func (d *Doc) OneLine() string {
	const short = 1024 // tokens; a longer text is built in place
	if len(d.comments) == 0 && len(d.Tokens) < short {
		return string(d.plainLine())
	}
	r := renderer{doc: d}
	r.reserve()
	for i, token := range d.Tokens {
		spaced := token.Gap.Spaced()
		for _, comment := range r.commentsBefore(i) {
			r.beside(comment.Text)
			spaced = token.Gap.Spaced() || !hugsComment(token.Text)
		}
		if spaced && r.out.Len() > 0 {
			r.out.WriteByte(' ')
		}
		r.out.WriteString(token.Text)
	}
	for _, comment := range r.commentsBefore(len(d.Tokens)) {
		r.beside(comment.Text)
	}
	return r.out.String()
}

// plainLine is OneLine without comments. Its memory is the Doc's.
func (d *Doc) plainLine() []byte {
	line := d.line[:0]
	for i := range d.Tokens {
		token := &d.Tokens[i]
		if token.Gap.Spaced() && len(line) > 0 {
			line = append(line, ' ')
		}
		if len(token.Text) == 1 {
			line = append(line, token.Text[0])
		} else {
			line = append(line, token.Text...)
		}
	}
	d.line = line
	return line
}

// WholeLine returns what [Doc.Lines] does, if that is plainly one line. It needs no groups.
func (d *Doc) WholeLine(page Page) (line string, ok bool) {
	if len(d.comments) > 0 {
		return "", false
	}
	size := 0
	for i := range d.Tokens {
		token := &d.Tokens[i]
		if size += len(token.Text); token.Gap.Spaced() {
			size++
		}
		if size > page.Width || token.Text == "" || token.Break != NoBreak && i > 0 {
			return "", false
		}
	}
	text := d.plainLine()
	if bytes.IndexByte(text, '\n') >= 0 || bytes.IndexByte(text, '\r') >= 0 {
		return "", false
	}
	return string(text), true
}
