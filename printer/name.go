package printer

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/internal/tree"
	"github.com/ionql/ionql/printer/internal/patch"
)

// quote returns text between quotes, with the dialect's escapes.
func (p *printer) quote(text string, quote rune) string {
	if p.tables.Escapes == syntax.DoubledQuotes {
		mark := string(quote)
		if strings.IndexByte(text, mark[0]) < 0 {
			return mark + text + mark
		}
		return mark + strings.ReplaceAll(text, mark, mark+mark) + mark
	}
	var quoted strings.Builder
	quoted.Grow(len(text) + 2)
	quoted.WriteRune(quote)
	for _, r := range text {
		switch i := strings.IndexRune("\n\r\t", r); {
		case r == quote || r == '\\':
			quoted.WriteByte('\\')
			quoted.WriteRune(r)
		case i >= 0:
			quoted.WriteByte('\\')
			quoted.WriteByte("nrt"[i])
		case unicode.IsControl(r):
			fmt.Fprintf(&quoted, `\u%04X`, r)
		default:
			quoted.WriteRune(r)
		}
	}
	quoted.WriteRune(quote)
	return quoted.String()
}

// spellName returns a name as one token, in quotes if it must be or is asked to be.
func (p *printer) spellName(name string, quoted bool) string {
	switch {
	case !quoted && p.tables.IsBareName(name), !quoted && p.unchecked && p.tables.ReadsAsName(name):
		return name
	case p.has(syntax.DoubleQuotedNames):
		return p.quote(name, '"')
	case name == "":
		p.refuse("an empty name")
	}
	return p.quote(name, '`')
}

// fieldName writes a name that follows a dot.
func (p *printer) fieldName(name string, quoted bool) {
	if !quoted && p.has(syntax.KeywordsAfterDot) && syntax.Lookup(name).IsKeyword() {
		p.text(name)
	} else {
		p.text(p.spellName(name, quoted))
	}
}

// needsQuotes reports whether a reference gets quotes: for its meaning where
// they have one, and otherwise for its hint.
func (p *printer) needsQuotes(exact, hinted bool) bool {
	if p.has(syntax.CaseSensitiveQuotes) {
		return exact
	}
	return hinted
}

func (p *printer) quotesID(n *tree.Node) bool {
	return p.needsQuotes(n.Flag(tree.IDCaseSensitive), n.Flag(tree.IDQuoted))
}

func (p *printer) id(n *tree.Node) {
	if n.Flag(tree.IDLocal) {
		p.require(syntax.LocalNames, "a local name, as in @x")
		p.text("@")
	}
	p.text(p.spellName(n.Text(), p.quotesID(n)))
}

func (p *printer) name(n *tree.Node) {
	p.text(p.spellName(n.Text(), n.Flag(tree.NameQuoted) || p.avoids(syntax.Lookup(n.Text()))))
}

// nameAvoiding writes an optional name, in quotes if it is one of some keywords.
func (p *printer) nameAvoiding(n *tree.Node, keywords []syntax.Token) {
	if n != nil {
		p.avoid(keywords)
		p.node(n)
	}
}

func (p *printer) names(n *tree.Node) { p.values("(", ")", n.List(), (*printer).node, nil) }

// continuers are the unreserved keywords that may go on from an expression or
// start a clause.
var continuers = []syntax.Token{
	syntax.EXCLUDE, syntax.WINDOW, syntax.UPSERT, syntax.REPLACE, syntax.MATCH, syntax.OVER, syntax.IGNORE, syntax.RESPECT,
	syntax.WITHOUT, syntax.TO, syntax.VALUE, syntax.DIV, syntax.MOD,
}

// serviceContinuers start a clause of PartiQL, and are names too in a service.
var serviceContinuers = []syntax.Token{syntax.OFFSET, syntax.REMOVE, syntax.RETURNING}

// alias writes an optional name after a value, without AS if it was written so
// and cannot be misread.
func (p *printer) alias(n *tree.Node) {
	if n == nil {
		return
	}
	name := n.Text()
	ambiguous := slices.Contains(continuers, syntax.Lookup(name)) || p.tables.IsClauseWord(name) ||
		p.tables.IsService() && slices.Contains(serviceContinuers, syntax.Lookup(name)) ||
		strings.EqualFold(name, "precision") || strings.EqualFold(name, "varying")
	if !n.Flag(tree.NameBare) || ambiguous && !n.Flag(tree.NameQuoted) {
		p.suffix("AS")
	}
	p.spaced(n)
}

func (p *printer) parameter(n *tree.Node) {
	p.require(syntax.QuestionParameters, "a positional parameter")
	index, numbered := n.Int(), n.Flag(tree.ParameterNumbered)
	switch isNext := index == p.lastParameter+1; {
	case p.has(syntax.NumberedParameters) && (numbered || !isNext || p.avoids(syntax.Question)):
		if index > math.MaxInt32 {
			p.refuse("a parameter whose number is above 2147483647")
		}
		p.text("$" + strconv.Itoa(index))
		return
	case numbered && !isNext:
		p.refuse("a numbered parameter that is out of order")
	}
	if index <= p.lastParameter && p.err == nil {
		p.err = &Error{Message: fmt.Sprintf(
			"positional parameter %d would be written after parameter %d, and so be bound to another value", index, p.lastParameter)}
	}
	p.lastParameter = index
	p.text("?")
}

func (p *printer) namedParameter(n *tree.Node) {
	sigil, name := "@", n.Text()
	if !p.has(syntax.AtParameters) {
		p.require(syntax.DollarParameters, "a named parameter")
		sigil = "$"
	}
	if !p.isNumbered(n) && !syntax.Lookup(name).IsKeyword() {
		name = p.spellName(name, false)
	}
	p.text(sigil + name)
}

func (p *printer) systemVariable(n *tree.Node) {
	p.require(syntax.SystemVariables, "a system variable")
	name := n.Text()
	if !syntax.Lookup(name).IsKeyword() {
		name = p.spellName(name, false)
	}
	p.text("@@" + name)
}

// isNumbered reports whether a named parameter is written as a number, like $1.
func (p *printer) isNumbered(n *tree.Node) bool {
	return !p.has(syntax.AtParameters) && !p.has(syntax.NumberedParameters) && n.Text() != "" && strings.Trim(n.Text(), "0123456789") == ""
}

// keyAsName writes the key of a struct's field as a name.
func (p *printer) keyAsName(key *tree.Node) {
	p.put(key, patch.Never, func(p *printer, key *tree.Node) {
		name, ok := key.StringValue()
		if !ok {
			p.refuse(computedKey)
		}
		p.text(p.spellName(name, false))
	})
}

const computedKey = "a struct whose field name is computed"
