package codec

import (
	"strconv"

	"github.com/ionql/ionql/internal/tree"
)

// In text, the pattern of shortcut.go is matched as the Encoder spells it, and
// only if all of it has arrived. Each step here stands alone: it leaves the
// Decoder just as the general path would, and declines whatever could be a fault.
const (
	versionText = "(ast (version 1)"
	rootText    = "(root ("
	termText    = "(term (exp ("

	nodeEndText = "))"
	lineText    = "(meta ($source_location ({line_num:"
	columnText  = ",char_offset:"
	metaEndText = "})))"
	termEndText = metaEndText + ")"
)

// shortTextMetas is shortMetas for text.
func (e *Encoder) shortTextMetas(n, holder *tree.Node) bool {
	if e.isV0() || e.config.Metas != DefaultMetas || holder != nil || len(n.Metas()) > 0 {
		return false
	}
	at := n.Anchor()
	if at.Line < 1 {
		return false
	}
	b := strconv.AppendInt(append(e.scratch[:0], " "+lineText...), int64(at.Line), 10)
	b = strconv.AppendInt(append(b, columnText...), int64(at.Column), 10)
	e.raw.Append(append(b, metaEndText...))
	return true
}

// skipRoot goes from a V1 statement to the content of its (root …), and reports
// whether it could.
func (d *Decoder) skipRoot() bool {
	text := d.raw.Ahead()
	if !hasAt(text, 0, versionText) {
		return false
	}
	root := spaceEnd(text, len(versionText))
	if !hasAt(text, root, rootText) {
		return false
	}
	d.more = d.raw.SkipIn(root+len(rootText)-1, 2)
	return true
}

// skipTerm goes from the pattern to the tag of its NODE, and reports whether it could.
func (d *Decoder) skipTerm() bool {
	if !hasAt(d.raw.Ahead(), 0, termText) {
		return false
	}
	d.more = d.raw.SkipIn(len(termText), 3)
	return true
}

// skipTermEnd goes from the end of the pattern's NODE past the end of its term,
// and reports whether it could.
func (d *Decoder) skipTermEnd(to target) bool {
	text := d.raw.Ahead()
	if !hasAt(text, 0, nodeEndText) {
		return false
	}
	at := spaceEnd(text, len(nodeEndText))
	if !hasAt(text, at, lineText) {
		return false
	}
	line, at := d.smallInt(text, at+len(lineText))
	if line == 0 || !hasAt(text, at, columnText) {
		return false
	}
	column, at := d.smallInt(text, at+len(columnText))
	if column == 0 || !hasAt(text, at, termEndText) {
		return false
	}
	d.raw.SkipOut(at+len(termEndText), 3)
	d.steppedOut()
	to.anchor(line, column)
	return true
}

func hasAt(text []byte, at int, part string) bool {
	return at+len(part) <= len(text) && string(text[at:at+len(part)]) == part
}

// spaceEnd skips what the indenter puts between two elements.
func spaceEnd(text []byte, at int) int {
	for at < len(text) && (text[at] == ' ' || text[at] == '\n') {
		at++
	}
	return at
}

// smallInt reads the digits at an index. It gives 0 unless they are a positive
// int that surely fits.
func (d *Decoder) smallInt(text []byte, start int) (number uint32, end int) {
	const mostDigits = 9
	for end = start; end < len(text) && text[end]-'0' < 10; end++ {
		number = number*10 + uint32(text[end]-'0')
	}
	if end == start || text[start] == '0' || end-start > min(mostDigits, d.limits.MaxDigits) {
		return 0, end
	}
	return number, end
}
