package printer

import (
	"slices"
	"strconv"
	"strings"

	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/internal/syntax/layout"
	"github.com/ionql/ionql/internal/tree"
	"github.com/ionql/ionql/printer/internal/patch"
)

// specialCall writes a call that has a syntax of its own, and reports whether
// it is one. Arguments that the syntax has no room for make a plain call.
func (p *printer) specialCall(n *tree.Node) bool {
	keyword := callKeyword(n)
	if !keyword.IsKeyword() {
		return false
	}
	args := n.List()
	switch keyword {
	case syntax.EXISTS:
		return len(args) == 1 && p.exists(n, args[0])
	case syntax.IF:
		return p.has(syntax.IfForm) && len(args) == 3 && p.keywordCall(n, (*printer).item)
	case syntax.EXTRACT:
		return p.extract(n)
	case syntax.TRIM:
		return p.trim(n)
	case syntax.DATEADD, syntax.DATEDIFF:
		return p.dateCall(n)
	}
	if !p.has(syntax.KeywordCallForms) || len(args) == 0 {
		return false
	}
	switch keyword {
	case syntax.SUBSTRING:
		return p.keywordCall(n, (*printer).item, hinted(n, 2, "FROM", "FOR")...)
	case syntax.OVERLAY:
		return p.keywordCall(n, (*printer).item, hinted(n, 3, "PLACING", "FROM", "FOR")...)
	case syntax.POSITION:
		return len(args) == 2 && p.keywordCall(n, (*printer).needle, hinted(n, 2, "IN")...)
	}
	return false
}

// callKeyword returns the keyword that a call could be written with, or Identifier.
func callKeyword(n *tree.Node) syntax.Token {
	if n.Kind() != tree.Call || n.Child(tree.CallNamespace) != nil || n.Flag(tree.CallDistinct) || n.Child(tree.CallModifiers) != nil {
		return syntax.Identifier
	}
	name := n.Text()
	if n.Child(tree.CallHints) != nil && name != "exists" {
		return syntax.Identifier
	}
	if keyword := syntax.Lookup(name); keyword.IsKeyword() && isLowered(name, name) && !slices.ContainsFunc(n.List(), isOnlyArgument) {
		return keyword
	}
	return syntax.Identifier
}

// hinted returns the separators of a call that was written with them and has
// no fewer than the least arguments, nor more than they can part.
func hinted(n *tree.Node, least int, separators ...string) []string {
	if count := len(n.List()); n.Flag(tree.CallKeywords) && count >= least && count <= len(separators)+1 {
		return separators
	}
	return nil
}

// keywordCall writes a special call. Its first argument has a form of its own,
// and commas part the arguments if no separators are given.
func (p *printer) keywordCall(n *tree.Node, first form, separators ...string) bool {
	if len(separators) > 0 || n.Spelling() == "" {
		p.text(strings.ToUpper(n.Text()))
	} else {
		p.text(p.functionSpelling(n))
	}
	args := n.List()
	p.open("(", len(args) > 0)
	for i, arg := range args {
		switch {
		case i == 0:
			first(p, arg)
			continue
		case len(separators) == 0:
			p.doc.Comma()
			p.doc.Gap(layout.Line)
		case separators[i-1] == "":
			p.space()
		default:
			p.doc.Gap(layout.Line)
			p.prefix(separators[i-1])
		}
		p.expr(arg)
	}
	p.close(")", len(args) > 0)
	return true
}

func (p *printer) needle(n *tree.Node) { p.operand(n, p.tables.In.Level+1, true) }

func (p *printer) isExistsOperator(n *tree.Node) bool {
	return p.tables.Exists.Level > 0 && callKeyword(n) == syntax.EXISTS && len(n.List()) == 1
}

func (p *printer) exists(n, arg *tree.Node) bool {
	switch {
	case p.isExistsOperator(n):
		p.prefix("EXISTS")
		p.hintsBefore(n.Child(tree.CallHints))
		p.operand(arg, p.tables.Exists.Level, p.around.followed)
	case arg.IsQuery() && (p.tables.Reserves(syntax.EXISTS) || p.has(syntax.SetOpsOnValues)):
		p.prefix("EXISTS")
		p.hintsBefore(n.Child(tree.CallHints))
		p.enclosed(arg, (*printer).query)
	default:
		return false
	}
	return true
}

// startsWithWord reports whether a call's first argument is written as a bare
// word. A string that the source had in quotes keeps them.
func startsWithWord(n *tree.Node) bool {
	args := n.List()
	if len(args) == 0 {
		return false
	}
	text, ok := args[0].StringValue()
	return ok && syntax.IsWordArgument(n.Text(), len(args), text) && (args[0].Kind() == tree.Word || !args[0].HasLocation())
}

// word writes a bare word, or the two of WEEK(MONDAY).
func (p *printer) word(n *tree.Node) {
	p.put(n, patch.Never, func(p *printer, n *tree.Node) {
		first, inner, hasInner := strings.Cut(strings.ToUpper(n.Text()), "(")
		if p.text(first); hasInner {
			p.text("(")
			p.text(strings.TrimSuffix(inner, ")"))
			p.text(")")
		}
	})
}

// isOpenDatePart reports whether the dialect reads a word as a date part without knowing it.
func (p *printer) isOpenDatePart(word string) bool {
	return p.has(syntax.OpenDateParts) && p.tables.IsBareName(word) && word == strings.ToLower(strings.ToUpper(word))
}

// startsWithOpenPart is like startsWithWord, for an EXTRACT of a part that not
// every dialect knows. A stored tree holds such a word as a string with no span.
func (p *printer) startsWithOpenPart(n *tree.Node) bool {
	first := n.List()[0]
	part, ok := first.StringValue()
	if !ok || first.Kind() != tree.Word && hasSpan(first) {
		return false
	}
	word := part
	if day, isWeek := strings.CutPrefix(part, "week("); isWeek && strings.HasSuffix(day, ")") {
		word = day[:len(day)-1]
	}
	open := p.isOpenDatePart(word) || len(n.List()) == 2 && slices.Contains(p.tables.ExtractParts(), part)
	if !open && first.Kind() == tree.Word && !slices.Contains(syntax.DateParts, part) {
		p.refuseAt(first, "the date part "+strconv.Quote(part))
	}
	return open
}

// hasWordForm reports whether a call is written with a bare word, and refuses
// one that has a Word if the dialect lacks the feature.
func (p *printer) hasWordForm(n *tree.Node, feature syntax.Feature, construct string) bool {
	if !startsWithWord(n) {
		return false
	}
	if n.List()[0].Kind() == tree.Word {
		p.require(feature, construct)
	}
	return p.has(feature)
}

func (p *printer) extract(n *tree.Node) bool {
	count := len(n.List())
	if count < 2 || count > 3 {
		return false
	}
	known := p.hasWordForm(n, syntax.ExtractForm, "EXTRACT") &&
		(count == 2 || p.hasWordForm(n, syntax.ExtractAtZone, "EXTRACT with AT TIME ZONE"))
	return (known || p.startsWithOpenPart(n)) && p.keywordCall(n, (*printer).word, "FROM", "AT TIME ZONE")
}

func (p *printer) dateCall(n *tree.Node) bool {
	if p.hasWordForm(n, syntax.KeywordCallForms, strings.ToUpper(n.Text())+" with a date part first") {
		return p.keywordCall(n, (*printer).word)
	}
	return p.has(syntax.KeywordCallForms) && p.keywordCall(n, func(p *printer, first *tree.Node) {
		if _, isPart := syntax.Find(syntax.DateParts, first.Text()); isPart && first.Kind() == tree.ID && !p.quotesID(first) {
			p.parenthesized(first)
		} else {
			p.item(first)
		}
	})
}

var trimSides = []syntax.Token{syntax.BOTH, syntax.LEADING, syntax.TRAILING}

func (p *printer) trim(n *tree.Node) bool {
	const construct = "TRIM with FROM"
	args := n.List()
	switch {
	case len(args) == 0 || len(args) > 3:
		return false
	case p.hasWordForm(n, syntax.KeywordCallForms, construct):
		return p.keywordCall(n, (*printer).word, []string{"", "FROM"}[3-len(args):]...)
	case !p.has(syntax.KeywordCallForms):
		// Where TRIM takes commas, the characters come last.
		if len(args) > 1 && n.Flag(tree.CallKeywords) {
			p.refuse(construct)
		}
		return false
	}
	first := func(p *printer, arg *tree.Node) {
		p.avoid(trimSides)
		p.item(arg)
	}
	switch text, isString := args[0].StringValue(); {
	case len(args) == 3, isString && syntax.IsWordArgument("trim", len(args), text):
		return false
	case len(args) == 2:
		// With commas the characters came last, and FROM would put them first.
		if n.Spelling() != "" && !n.Flag(tree.CallKeywords) {
			p.refuse("TRIM with a comma")
		}
		return p.keywordCall(n, first, "FROM")
	case n.Flag(tree.CallKeywords):
		return p.keywordCall(n, func(p *printer, arg *tree.Node) { p.prefix("FROM"); p.expr(arg) }, "FROM")
	}
	return p.keywordCall(n, first)
}
