package patch

import (
	"slices"
	"strings"
	"unicode"

	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/internal/tree"
)

// These are the exceptions for spellings that the parser accepts and the
// printer never writes. A kind that is not named here gets the general method.

// isOperator reports whether what stands around a node can bind to one of its
// children. That is assumed of any expression that starts or ends with another.
func isOperator(f parts) bool {
	switch n := f.node(); n.Kind() {
	case tree.SetOp:
		return true
	case tree.Call, tree.Interval, tree.Match, tree.NextValue, tree.Over, tree.Path:
		return false
	default:
		last := len(f.children) - 1
		if last < 0 || !n.Kind().In(tree.ExprSum) || n.IsQuery() {
			return false
		}
		return f.tokens(0).len() == 0 && f.child(0).Kind().In(tree.ExprSum) ||
			f.tokens(last+1).len() == 0 && f.child(last).Kind().In(tree.ExprSum)
	}
}

// isReusable reports whether any of the original's own text can stay. Some text is
// right only between the tokens that it touches.
func (p *patcher) isReusable(place int32, at position) bool {
	original := p.originals[place]
	if original == none {
		return false
	}
	old, text := p.before.Places[original].Node, p.source.text(p.source.spans[original])
	if isDashed(old, text) && (!at.sameGaps || p.after.Places[place].Parens != Never) {
		return false
	}
	switch old.Kind() {
	case tree.FieldStep:
		// Away from its root, .1 is a number.
		return len(text) < 2 || text[0] != '.' || text[1] < '0' || text[1] > '9'
	case tree.ArrayType, tree.StructType:
		// After IS, a < that does not touch the keyword is a comparison.
		return at.sameGaps || strings.HasPrefix(strings.TrimLeftFunc(text, unicode.IsLetter), "<")
	case tree.Struct:
		// Only within NEW do braces go without commas.
		return !p.source.Tables.Has(syntax.Messages) || !strings.HasPrefix(text, "{") || at.sameGaps && p.after.Places[place].Parens == Never
	case tree.Window:
		// Only a name goes without parentheses.
		return p.same[place] || strings.HasPrefix(text, "(")
	case tree.GraphEdge:
		// A bracket that does not touch the line starts a pattern.
		return sameGaps(p.before.parts(original), p.after.parts(place))
	}
	// A node without text was only implied.
	return text != ""
}

// isDashed reports whether a name's text may hold a dash or a star without
// quotes, which is part of the name only in a table's.
func isDashed(n *tree.Node, text string) bool {
	if n.Kind() == tree.Path || n.Kind() == tree.Names {
		return slices.ContainsFunc(n.Children(), func(part *tree.Node) bool { return isDashed(part, text) })
	}
	return (n.Kind() == tree.ID || n.Kind() == tree.FieldStep || n.Kind() == tree.Name) &&
		strings.ContainsAny(n.Text(), "-*") && !strings.ContainsAny(text, "`\"'")
}

// sharesWordsWithParent reports whether a node's text may hold words that
// belong to its parent or depend on it, such as IGNORE NULLS.
func sharesWordsWithParent(n *tree.Node) bool {
	return n.Kind() == tree.Binding || n.Kind() == tree.Call || n.Kind() == tree.Aggregate
}

// commasMatter reports whether the printer avoids a comma that the source may
// have: joined sources in parentheses could be taken for a list.
func commasMatter(n *tree.Node) bool { return n.Kind() == tree.Join }

// mayHoldTrailingComma reports whether a gap follows a select list, whose span
// ends before such a comma.
func mayHoldTrailingComma(f parts, gap int) bool {
	return gap > 0 && f.child(gap-1).Kind().In(tree.ProjectionSum)
}

// mayHoldAll reports whether a gap comes before a select list: the one place
// for the ALL of SELECT, which goes after any hints.
func mayHoldAll(f parts, gap int) bool {
	return gap < len(f.children) && f.child(gap).Kind().In(tree.ProjectionSum)
}

// needsSpaceBefore reports whether a changed child may not touch its gap.
// Without a space, EXPLAIN could become a function or an operand.
func needsSpaceBefore(f parts, child int) bool {
	return f.node().Kind() == tree.Explain && f.child(child) == f.node().Child(tree.ExplainTarget)
}

// tokensBefore returns the tokens of the gap before a child of an old node:
// the printer's, unless the source has BAG(, whose parenthesis is not the child's.
func (s *source) tokensBefore(f parts, child int) []string {
	if child == 0 && f.node().Kind() == tree.Bag && s.Text[s.spans[f.place].start]|0x20 == 'b' {
		return []string{"BAG", "("}
	}
	return f.tokens(child).texts()
}
