package patch

import (
	"bytes"
	"slices"
	"strings"

	"github.com/ionql/ionql/internal/syntax/comments"
	"github.com/ionql/ionql/internal/syntax/layout"
)

// writer joins pieces of the source and new text so that each keeps its meaning.
type writer struct {
	source *source
	plan   *commentPlan
	text   []byte

	copied int          // where in the source the last piece ended, or none if it was new
	early  map[int]bool // the starts of comments that were written ahead of their gap
	edge
}

// edge is what is known of the place between the last piece and the next.
type edge struct {
	inComment    bool // the last piece is a line comment
	movedComment bool // the last piece is a comment, away from its old neighbours
	nodeEnd      int  // where the node ends whose own comments are the last pieces, or 0
	endsType     bool // the last piece ends a type
	startsValue  bool // the next piece starts a node, and not a step of a path
}

// put writes new text.
func (w *writer) put(text string) {
	if text == "" {
		return
	}
	switch rest := strings.TrimLeft(text, " \t"); {
	case w.inComment && rest == "":
		return
	case w.inComment && rest[0] == ',' && w.nodeEnd > 0:
		// A comment that ends an item's line stands after the comma.
		w.text, w.nodeEnd = slices.Insert(w.text, w.nodeEnd, ','), 0
		w.put(rest[1:])
		return
	case w.inComment && rest[0] != '\n' && rest[0] != '\r':
		w.newLine()
		text = rest
	case w.inComment:
		text = rest
	case w.fuses(text), w.movedComment && !strings.ContainsAny(text[:1], " \t\r\n,;.)]"):
		w.text = append(w.text, ' ')
	}
	w.text = append(w.text, text...)
	w.copied, w.edge = none, edge{}
}

// fuses reports whether text would change the meaning of what is before it.
func (w *writer) fuses(text string) bool {
	const enough = 32 // to tell a name that ends in digits from a number
	last := string(w.text[max(len(w.text)-enough, 0):])
	switch {
	case last == "":
		return false
	case text[0] == '[' && w.startsValue:
		// It would be a step of the target of INSERT, or part of an edge.
		return layout.Fuses(last, "a") || strings.ContainsAny(last[len(last)-1:], "]*-~")
	case text[0] == '<' && w.endsType:
		// It would start the parameters of that type.
		return true
	}
	return layout.Fuses(last, text)
}

// newLine starts a line with the indentation of the current one.
func (w *writer) newLine() {
	const longestIndent = 40
	line := w.text[bytes.LastIndexAny(w.text, "\r\n")+1:]
	indent := string(line[:min(len(line)-len(bytes.TrimLeft(line, " \t")), longestIndent)])
	w.text = append(append(w.text, w.source.LineEnd...), indent...)
}

func (w *writer) space() {
	if last := len(w.text) - 1; last >= 0 && !strings.ContainsRune(" \t\r\n", rune(w.text[last])) {
		w.put(" ")
	}
}

// piece writes a stretch of the source that has no comment to leave out.
func (w *writer) piece(text span) {
	switch text.start {
	case text.end:
		return
	case w.copied:
		w.text = append(w.text, w.source.text(text)...)
		w.edge = edge{}
	default:
		if w.put(w.source.text(text)); w.inComment {
			return
		}
	}
	w.copied = text.end
}

// copy writes a stretch of the source, without the comments that were removed.
func (w *writer) copy(text span) {
	all := w.plan.within(text)
	for i := range all {
		comment := &all[i]
		if !comment.removed && !w.early[comment.start] {
			w.piece(span{text.start, comment.end})
			comment.kept, w.inComment, text.start = true, comment.endsLine(), comment.end
			continue
		}
		w.piece(span{text.start, comment.start})
		text.start = w.skip(span{comment.end, text.end})
	}
	w.piece(text)
}

// skip drops the space that a removed comment leaves, and returns where the rest
// of a stretch goes on. A line that held nothing else goes too.
func (w *writer) skip(rest span) int {
	after := strings.TrimLeft(w.source.text(rest), " \t")
	before := bytes.TrimRight(w.text, " \t")
	startsLine := len(before) == 0 || bytes.ContainsAny(before[len(before)-1:], "\r\n")
	w.copied = none
	endsLine := after != "" && (after[0] == '\r' || after[0] == '\n')
	switch {
	case startsLine && endsLine:
		w.text = before
		return rest.end - len(after) + len(layout.FirstLineEnd(after))
	case startsLine || len(before) < len(w.text) && after != "" && !endsLine && !strings.ContainsAny(after[:1], ",;)]"):
		return rest.end - len(after)
	case after == "" && rest.end < len(w.source.Text):
		if len(before) == len(w.text) {
			return rest.start
		}
		return rest.end
	}
	w.text = before
	if endsLine || after == "" {
		return rest.end - len(after)
	}
	return rest.start
}

// copyComments writes only the comments of a stretch of the source.
func (w *writer) copyComments(text span) {
	all := w.plan.within(text)
	for i := range all {
		if comment := &all[i]; !comment.removed && !w.early[comment.start] {
			w.comment(comment.text, comment.endsLine())
			comment.kept = true
		}
	}
}

// copyLineComments writes, ahead of a gap, those of its comments that are on
// the line before it.
func (w *writer) copyLineComments(lead span) {
	length := strings.IndexAny(w.source.text(lead), "\r\n")
	if length < 0 {
		return
	}
	lead.end = lead.start + length
	w.copyComments(lead)
	for _, comment := range w.plan.within(lead) {
		if w.early == nil {
			w.early = map[int]bool{}
		}
		w.early[comment.start] = true
	}
}

// repeatGap writes the tokens of a gap of the source once more, with its line
// breaks but not its comments.
func (w *writer) repeatGap(gap span) {
	for _, token := range w.source.lex(gap) {
		w.spaceLike(span{gap.start, int(token.Start)})
		w.put(w.source.tokenText(token))
		gap.start = int(token.End)
	}
	w.spaceLike(gap)
}

func (w *writer) spaceLike(space span) {
	text := w.source.text(space)
	if lineBreak := lineBreakIn(text); lineBreak != "" {
		w.put(lineBreak)
	} else if strings.HasSuffix(text, " ") {
		w.space()
	}
}

// comments writes those that lead a node, or those that trail it.
func (w *writer) comments(list []treeComment) {
	end, isAfterCode := len(w.text), !w.inComment
	for _, comment := range list {
		spelled := comments.Spell(comment.Comment, w.source.Tables, false)
		if w.comment(strings.ReplaceAll(spelled.Text, "\n", w.source.LineEnd), spelled.EndsLine); !comment.Trailing {
			w.space()
		} else if isAfterCode {
			w.nodeEnd = end
		}
	}
}

func (w *writer) comment(text string, endsLine bool) {
	w.space()
	w.put(text)
	w.inComment, w.movedComment = endsLine, true
}
