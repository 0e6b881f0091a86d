package parser

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/ionql/ionql/internal/syntax"
)

// hint guesses the slip behind an unexpected token, or returns "".
func (p *parser) hint() string {
	for _, guess := range []func() string{
		p.commaHint, p.danglingHint, p.keywordAsNameHint, p.changeHint, p.dashedTargetHint, p.foreignHint, p.spellingHint, p.habitHint, p.orderHint, p.neighbourHint,
	} {
		if hint := guess(); hint != "" {
			return hint
		}
	}
	return ""
}

func (p *parser) commaHint() string {
	switch {
	case p.behind(1).Kind != syntax.Comma:
		return ""
	case p.tok.Kind == syntax.Comma:
		return "remove one of the two commas"
	case p.atEnd() || isClauseKeyword(p.tok.Kind) || isCloser(p.tok.Kind) || p.startsQuery(p.tok.Kind):
		return "remove the trailing comma before it"
	}
	return ""
}

// danglingHint explains an operator with nothing after it.
func (p *parser) danglingHint() string {
	last := p.behind(1).Kind
	if (last == syntax.AND || last == syntax.OR) && p.expectsGroup(anExpression, p.here()) &&
		(p.atEnd() || isCloser(p.tok.Kind) || p.tok.Kind == last || isClauseKeyword(p.tok.Kind) && p.tok.Kind != syntax.SELECT) {
		return fmt.Sprintf("remove the %s before it, or write a condition after that %s", last, last)
	}
	return ""
}

// keywordAsNameHint explains a name that has passed for the keyword which starts an expression or a select list.
func (p *parser) keywordAsNameHint() string {
	word, before, kind := p.behind(1), p.behind(2).Kind, p.tok.Kind
	if !slices.Contains([]syntax.Token{syntax.ALL, syntax.CASE, syntax.CAST, syntax.DISTINCT, syntax.NOT}, word.Kind) || !p.tables.Reserves(word.Kind) {
		return ""
	}
	startsOperand := p.serial == p.first+1 || before == syntax.SELECT || before == syntax.DISTINCT || before == syntax.WHERE || before == syntax.BY ||
		before == syntax.Comma || before == syntax.LParen || p.tables.Infix(before).Level > 0 && before != syntax.IS
	followsName := kind == syntax.Comma || kind == syntax.Dot || kind == syntax.LBracket || kind == syntax.RParen || kind == syntax.FROM ||
		kind == syntax.AS || p.tables.Infix(kind).Level > 0
	if !startsOperand || !followsName {
		return ""
	}
	return fmt.Sprintf("%s is a reserved word; as a name, write %s", word.Kind, p.quoteName(p.text(word)))
}

// changeHint explains the forms of INSERT and RETURNING that are PartiQL's own.
func (p *parser) changeHint() string {
	switch last := p.behind(1).Kind; {
	case p.tok.Kind == syntax.LBrace && last == syntax.VALUES && p.expects(syntax.VALUE, place{p.serial - 1, p.serial}):
		return "one item follows VALUE, with no S: INSERT INTO t VALUE {…}"
	case p.tok.Kind == syntax.Comma && last == syntax.RBrace && p.peek(1).Kind == syntax.LBrace && p.inChange && p.expects(syntax.AT, p.here()):
		return "VALUE takes one item: write an INSERT for each"
	case last == syntax.RETURNING && p.expects(syntax.MODIFIED, p.here()):
		return "write ALL or MODIFIED, then OLD or NEW, as in RETURNING ALL OLD *"
	}
	return ""
}

// habitHint knows what people bring along from other languages.
func (p *parser) habitHint() string {
	last, next := p.behind(1), p.peek(1).Kind
	switch kind := p.tok.Kind; {
	case kind == syntax.EqEq:
		return "equality is written with one ="
	case kind == syntax.Ampersand && (next == syntax.Ampersand || last.Kind == syntax.Ampersand):
		return "write AND in place of &&"
	case kind == syntax.Bang && p.expectsGroup(anExpression, p.here()):
		return "write NOT in place of !"
	case kind == syntax.Colon && next == syntax.Colon && p.has(syntax.Casts):
		return p.advise("::", "CAST", "write CAST(value AS type) in place of ::")
	case kind == syntax.Greater && last.Kind == syntax.Eq && p.isFirstOfArgument(2), kind == syntax.FatArrow && p.isFirstOfArgument(1):
		return p.tables.Title + " takes no named argument here; for a comparison, write >="
	case kind == syntax.Greater && last.Kind == syntax.Eq, kind == syntax.FatArrow:
		return "write >= in place of =>"
	case kind == syntax.Less && last.Kind == syntax.Eq:
		return "write <= in place of =<"
	case kind == syntax.Slash && last.Kind == syntax.Slash, kind == syntax.Slash && next == syntax.Slash:
		return "a comment starts with --"
	case kind == syntax.NULL && last.Kind == syntax.NOT:
		return "write IS NOT NULL"
	case kind == syntax.Integer && strings.EqualFold(p.text(last), "top"):
		return p.advise("TOP", "LIMIT", "write LIMIT "+excerpt(p.text(p.tok))+" at the end of the query in place of TOP")
	case kind == syntax.String && p.expectsGroup(aName, p.here()):
		return "a name is quoted as " + p.quoteName(excerpt(strings.Trim(p.text(p.tok), `'"`)))
	case (kind.IsWord() || kind == syntax.String) && last.Kind == syntax.String && last.End == p.tok.Start:
		return p.stringHint()
	case kind == syntax.Star && last.Kind == syntax.DELETE:
		return "remove the *: DELETE takes whole rows"
	case kind == syntax.Eq && p.expects(syntax.SET, p.here()):
		return "is SET missing before " + excerpt(p.text(last)) + "?"
	case kind == syntax.Minus && last.Kind.IsWord() && last.End == p.tok.Start && next.IsWord():
		return p.dashHint(p.dashedWord(last.Start))
	case kind == syntax.OVER && !p.has(syntax.Windows):
		return p.tables.Title + " has no window functions"
	}
	return ""
}

// isFirstOfArgument reports whether the token so many places back starts an argument of a call.
func (p *parser) isFirstOfArgument(back uint32) bool {
	switch p.behind(back + 1).Kind {
	case syntax.LParen:
		return p.isName(p.behind(back + 2).Kind)
	case syntax.Comma:
		return len(p.brackets) > 0 && p.brackets[len(p.brackets)-1].Kind == syntax.LParen
	default:
		return false
	}
}

// dashedTargetHint explains INSERT INTO a-b VALUE …, which fails only after -b
// has been read as the values, and perhaps a list of columns as its arguments.
func (p *parser) dashedTargetHint() string {
	const mostTokens = 64
	if !p.expectsGroup(anOperator, p.here()) {
		return ""
	}
	for back := uint32(3); back < mostTokens; back++ {
		if first := p.behind(back); p.behind(back+1).Kind == syntax.INTO && first.Kind.IsWord() {
			name := p.dashedWord(first.Start)
			between := strings.TrimSpace(p.src[min(first.Start+uint32(len(name)), p.tok.Start):p.tok.Start])
			if strings.Contains(name, "-") && (between == "" || between[0] == '(' && p.behind(1).Kind == syntax.RParen) {
				return p.dashHint(name)
			}
			break
		}
	}
	return ""
}

// dashedWord returns the run of letters, digits and single dashes at an offset.
func (p *parser) dashedWord(start uint32) string {
	word := p.src[start:]
	if end := strings.IndexFunc(word, func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("_$-", r)
	}); end >= 0 {
		word = word[:end]
	}
	word, _, _ = strings.Cut(word, "--")
	return strings.TrimSuffix(word, "-")
}

func (p *parser) dashHint(name string) string {
	return "a name with a dash needs quotes: " + p.quoteName(excerpt(name))
}

// orderHint explains a clause or a statement that is out of place.
func (p *parser) orderHint() string {
	if !p.expects(syntax.EOF, p.here()) && !p.expects(syntax.RParen, p.here()) {
		return ""
	}
	switch kind := p.tok.Kind; kind {
	case syntax.SELECT, syntax.INSERT, syntax.UPDATE, syntax.DELETE, syntax.CREATE, syntax.DROP:
		if len(p.brackets) == 0 {
			return "is a semicolon missing before " + kind.String() + "?"
		}
	case syntax.FROM, syntax.WHERE, syntax.GROUP, syntax.HAVING, syntax.ORDER, syntax.LIMIT, syntax.OFFSET:
		if len(p.brackets) == 0 {
			clauses := []string{"SELECT", "FROM", "WHERE", "GROUP BY", "HAVING", "ORDER BY", "LIMIT", "OFFSET"}
			return p.advise(describe(kind), kind.String(), "each clause stands once, in the order "+strings.Join(slices.DeleteFunc(clauses, p.isLacked), ", "))
		}
	case syntax.RParen, syntax.RBracket, syntax.RBrace:
		if len(p.brackets) == 0 {
			return "no bracket is open here"
		}
	}
	return ""
}

// neighbourHint explains two things that stand side by side, or a query that stands bare.
func (p *parser) neighbourHint() string {
	switch here := p.here(); {
	case p.tok.Kind == syntax.SELECT && p.expectsGroup(anExpression, here):
		return "a query needs parentheses here"
	case p.tables.Reserves(p.tok.Kind) && p.expects(syntax.AS, here) && p.expects(syntax.Comma, here) &&
		(p.peek(1).Kind == syntax.Comma || p.peek(1).Kind == syntax.FROM):
		return fmt.Sprintf("%s is a reserved word; as an alias, write %s", p.tok.Kind, p.quoteName(p.text(p.tok)))
	case !p.startsExpression(0) || p.startsQuery(p.tok.Kind):
		return ""
	case p.expects(syntax.ON, here) && !p.expects(syntax.EOF, here):
		return "is ON missing?"
	case p.expects(syntax.THEN, here):
		return "is THEN missing?"
	case p.expects(syntax.SATISFIES, here):
		return "is SATISFIES missing?"
	case p.expects(syntax.Comma, here):
		return "is a comma missing?"
	case p.expectsGroup(anOperator, here) && (p.expects(syntax.EOF, here) || p.expects(syntax.RParen, here)):
		return "is an operator, such as AND, missing?"
	}
	return ""
}

func (p *parser) stringHint() string {
	if p.tables.Escapes == syntax.DoubledQuotes {
		return "a string ends with ', and a quote inside it is doubled: 'it''s'"
	}
	return `a string ends with the quote that it starts with, and a quote inside it is escaped: 'it\'s'`
}

func (p *parser) numberHint(text string) string {
	if strings.EqualFold(strings.TrimLeft(text, "0123456789."), "e") {
		return "an exponent needs digits, as in 7e+2"
	}
	return "put a space after the number, or quote a name that starts with a digit: " + p.quoteName(excerpt(text))
}

func (p *parser) characterHint(r rune) string {
	switch {
	case strings.ContainsRune("‘’‚´′", r):
		return "this is a curly quote; write a straight one: '"
	case strings.ContainsRune("“”„″«})", r):
		return `this is a curly quote; write a straight one: "`
	case strings.ContainsRune("–—−‐‑", r):
		return "this is a dash; write a plain hyphen: -"
	case r == '#':
		return p.hashHint()
	case r == '`':
		return "a name is quoted as " + p.quoteName("name")
	case r >= '！' && r <= '～':
		return fmt.Sprintf("this is a full-width character; write %c", r-'！'+'!')
	case r == 0:
		return "is the text UTF-16? It must be UTF-8"
	case r > 0x7F:
		return "a name that holds it needs quotes: " + p.quoteName("…")
	}
	return ""
}

func (p *parser) hashHint() string {
	next := p.peek(1)
	switch name := excerpt(p.text(*next)); {
	case next.Start != p.tok.End || !next.Kind.IsWord() || p.expects(syntax.EOF, p.here()) || p.serial == p.first:
		return "a comment starts with --"
	case p.tables.IsService():
		return "there are no placeholders for names: write the name itself, as " + p.quoteName(name)
	default:
		return "a name that holds it needs quotes: " + p.quoteName("#"+name)
	}
}
