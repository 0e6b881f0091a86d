package patch

import (
	"slices"
	"strings"

	"github.com/ionql/ionql/internal/syntax/layout"
)

// merger writes the gaps of one new node from those of its original.
type merger struct {
	*patcher
	before, after parts
	oldChildren   []int  // by new child: the index of the old one that it replaces, or none; nil if all gaps are printed afresh
	oldGaps       []int  // by new gap: the old one whose text it takes, or none
	sameGaps      bool   // the two nodes differ only in their children
	unusable      []bool // by old gap: its text cannot stand for the printer's
	next          int    // the first old gap that has not been passed
	clauseBreak   string // what the source puts before a clause, if that starts a line
}

// merge matches the children and gaps of a new node with those of its original.
func (p *patcher) merge(place int32, reusable bool) *merger {
	m := &merger{patcher: p, after: p.after.parts(place)}
	original := p.originals[place]
	if !reusable || p.source.extents[original].reordered {
		return m
	}
	m.before = p.before.parts(original)
	if m.before.node().Kind() != m.after.node().Kind() &&
		!slices.ContainsFunc(m.after.children, func(child int32) bool { return p.oldChildAt(m.before, child) != none }) {
		return m
	}
	m.oldChildren = p.matchChildren(m.before, m.after)
	m.sameGaps = sameGaps(m.before, m.after) && !slices.Contains(m.oldChildren, none)
	m.matchGaps()
	m.inspectOldGaps()
	return m
}

// write writes the gaps and children of the new node in turn.
func (m *merger) write(at position) {
	sameSides := (m.sameGaps && at.sameSides || !isOperator(m.after)) && m.source.Caution < Respell
	for i, child := range m.after.children {
		m.gap(i)
		if !m.same[child] && needsSpaceBefore(m.after, i) {
			m.out.space()
		}
		m.node(child, m.position(i, sameSides))
	}
	m.gap(len(m.after.children))
}

// position returns where a child of the new node stands in the source.
func (m *merger) position(child int, sameSides bool) position {
	if m.oldChildren == nil || m.oldChildren[child] == none {
		return position{place: none}
	}
	return position{m.before.children[m.oldChildren[child]], m.sameGaps, sameSides && m.before.node().Kind() == m.after.node().Kind()}
}

// inspectOldGaps finds the old gaps that are unusable, and how clauses start.
func (m *merger) inspectOldGaps() {
	m.unusable = make([]bool, m.before.gapCount())
	bracketsDiffer, changed := false, !m.sameGaps || m.source.Caution >= Respell
	for i := range m.unusable {
		differs := m.source.mismatch(m.before, i)
		m.unusable[i] = differs.words
		bracketsDiffer, changed = bracketsDiffer || differs.brackets, changed || differs.words
		if m.clauseBreak == "" && m.before.spacing(i, 0) == layout.Clause {
			m.clauseBreak = lineBreakIn(m.source.text(m.lead(m.source.gap(m.before, i))))
		}
	}
	if bracketsDiffer && changed {
		m.unusable = slices.Repeat([]bool{true}, len(m.unusable))
	}
}

// lead returns the space and comments that a gap starts with.
func (m *merger) lead(gap span) span {
	if tokens := m.source.lex(gap); len(tokens) > 0 {
		gap.end = int(tokens[0].Start)
	}
	return gap
}

// lineBreakIn returns the last line end in space and comments with the
// indentation after it, or "".
func lineBreakIn(space string) string {
	end := strings.LastIndexAny(space, "\r\n")
	if end < 0 {
		return ""
	}
	start := end
	if strings.HasSuffix(space[:end+1], "\r\n") {
		start--
	}
	return space[start : len(space)-len(strings.TrimLeft(space[end+1:], " \t"))]
}

// matchGaps picks, between each two children that replace old ones, one old gap
// and the new gap that takes its text.
func (m *merger) matchGaps() {
	m.oldGaps = slices.Repeat([]int{none}, len(m.oldChildren)+1)
	firstOld, firstNew := 0, 0
	for lastNew := range m.oldGaps {
		lastOld := len(m.before.children)
		if lastNew < len(m.oldChildren) {
			if lastOld = m.oldChildren[lastNew]; lastOld == none {
				continue
			}
		}
		// A comma keeps what follows it on its line; a keyword keeps what is before it.
		if firstNew == 0 || m.after.tokens(firstNew).len() > 0 && sameGap(m.before, firstOld, m.after, firstNew) {
			m.oldGaps[firstNew] = firstOld
			if firstOld < lastOld && firstNew < lastNew {
				m.oldGaps[lastNew] = lastOld
			}
		} else {
			m.oldGaps[lastNew] = lastOld
		}
		firstOld, firstNew = lastOld+1, lastNew+1
	}
}

// gap writes one gap of the new node.
func (m *merger) gap(i int) {
	if m.oldChildren == nil || m.oldGaps[i] == none {
		m.fresh(i)
		return
	}
	old := m.oldGaps[i]
	m.passTo(old)
	if text := m.source.gap(m.before, old); m.reuses(old, i) {
		m.out.copy(text)
	} else {
		m.respell(text, i)
	}
	m.next = old + 1
	// The gaps of children that are gone leave their comments.
	if i == len(m.oldChildren) {
		m.passTo(m.before.gapCount())
	} else if m.oldChildren[i] != none {
		m.passTo(m.oldChildren[i] + 1)
	}
}

// passTo leaves out the old gaps before one, but for their comments.
func (m *merger) passTo(old int) {
	for ; m.next < old; m.next++ {
		m.out.copyComments(m.source.gap(m.before, m.next))
	}
}

// reuses reports whether the source's text for an old gap can be copied for a new one.
func (m *merger) reuses(old, i int) bool {
	if mayHoldTrailingComma(m.before, old) && !mayHoldTrailingComma(m.after, i) || mayHoldAll(m.before, old) && !mayHoldAll(m.after, i) {
		return false
	}
	return !m.unusable[old] && sameGap(m.before, old, m.after, i)
}

// fresh writes a gap that takes no old text, after the pattern of a neighbour if there is one.
func (m *merger) fresh(i int) {
	if m.oldChildren != nil {
		for _, old := range []int{m.next - 1, m.next} {
			if 0 <= old && old <= len(m.before.children) && m.after.tokens(i).len() > 0 && m.reuses(old, i) {
				m.out.repeatGap(m.source.gap(m.before, old))
				return
			}
		}
		if m.clauseBreak != "" && m.after.spacing(i, 0) == layout.Clause && m.next <= len(m.before.children) {
			m.out.copyLineComments(m.lead(m.source.gap(m.before, m.next)))
		}
	}
	tokens := m.after.tokens(i)
	m.space(i, 0)
	if m.tokens(i, 0, tokens.len()); tokens.len() > 0 {
		m.space(i, tokens.len())
	}
}

// tokens writes some of the printer's tokens for a gap, with its spacing between them.
func (m *merger) tokens(i, first, end int) {
	for k, tokens := first, m.after.tokens(i); k < end; k++ {
		if k > first {
			m.space(i, k)
		}
		m.out.put(tokens.text(k))
	}
}

// space writes the printer's spacing before a token of a gap.
func (m *merger) space(i, token int) {
	switch spacing := m.after.spacing(i, token); {
	case spacing == layout.Clause && m.clauseBreak != "":
		m.out.put(m.clauseBreak)
	case spacing.Spaced():
		m.out.space()
	}
}
