package analysis

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/scope"
	"github.com/ionql/ionql/parser"
)

// These remedies look at the text around a fault, and decline where the advice
// could turn it into another statement that parses.

func isWordRune(r rune) bool {
	return r == '_' || r == '$' || unicode.IsLetter(r) || unicode.IsDigit(r)
}

func isWord(text string) bool { return text != "" && strings.TrimFunc(text, isWordRune) == "" }

// runsInto reports whether two texts side by side would share a token, or start a comment.
func runsInto(left, right string) bool {
	a, _ := utf8.DecodeLastRuneInString(left)
	b, _ := utf8.DecodeRuneInString(right)
	return isWordRune(a) && isWordRune(b) || a == b && strings.ContainsRune("-/'\"`", a) || a == '/' && b == '*'
}

// suggested puts the advised keyword, function, table or column in place of the fault's.
func (m mender) suggested() (Fix, bool) {
	first, last := m.at, m.at
	switch Code(m.fault.Code) {
	case UnknownColumn:
		if sign := m.token(first).Text; sign == "." || sign == "[" {
			first++
		}
		if m.token(m.at).Text == "[" {
			return m.respellString(m.token(first))
		}
		return m.rename(m.spanOf(first, first), m.advice[1])
	case UnknownTable:
		var parts []string
		for _, table := range m.schema.Tables {
			if table.Name.String() == m.advice[1] {
				parts = table.Name.Texts()
			}
		}
		return m.rename(m.fault.Span, parts...)
	default:
		for m.token(last+1).Text == "." && m.fault.Span.Contains(m.token(last+2).Span) && last+2 < len(m.tokens) { // a function's namespace
			last += 2
		}
		return m.respell(m.spanOf(first, last))
	}
}

// respell puts the advised keyword or function in place of a word, in lower case if that is.
func (m mender) respell(span ast.Span) (Fix, bool) {
	word := m.advice[1]
	if old := span.Text(m.src); old == strings.ToLower(old) {
		word = strings.ToLower(word)
	}
	fix, ok := m.change(span, word)
	return fix, ok && !strings.Contains(word, " ")
}

// respellString puts the advised column within the quotes of x['name'].
func (m mender) respellString(t parser.Token) (Fix, bool) {
	if t.Class != parser.StringToken || !strings.ContainsAny(t.Text[:1], `'"`) || strings.ContainsAny(m.advice[1], `'"\`) {
		return Fix{}, false
	}
	return m.change(t.Span, t.Text[:1]+m.advice[1]+t.Text[:1])
}

// rename writes a dotted name as the schema spells it, in quotes if it needs them or had them.
func (m mender) rename(span ast.Span, parts ...string) (Fix, bool) {
	wasQuoted := strings.ContainsAny(span.Text(m.src), nameQuotes)
	spelled := make([]string, len(parts))
	for i, part := range parts {
		if spelled[i] = part; wasQuoted || !m.isSafeBare(part) {
			var err error
			if spelled[i], err = m.inQuotes(part); err != nil {
				return Fix{}, false
			}
		}
	}
	fix, ok := m.change(span, strings.Join(spelled, "."))
	return fix, ok && len(parts) > 0
}

func (m mender) quote(span ast.Span) (Fix, bool) {
	text, err := m.inQuotes(span.Text(m.src))
	fix, ok := m.change(span, text)
	return fix, ok && err == nil
}

// lastWord returns the index of the fault's last token, as size is in .size, or -1.
func (m mender) lastWord() int {
	return slices.IndexFunc(m.tokens, func(t parser.Token) bool { return t.Span.End.Offset == m.fault.Span.End.Offset })
}

// reserved quotes a word. Among dashes, it may be an operand or a part of a
// name, and only a table's name is certain.
func (m mender) reserved() (Fix, bool) {
	word := m.lastWord()
	first, last := m.dashedRun(word)
	startsTable := slices.Contains([]string{"from", "join", "into", "update"}, scope.Fold(m.token(first-1).Text))
	if first != last && !startsTable {
		return Fix{}, false
	}
	return m.quote(m.spanOf(first, last))
}

// dashedName quotes the words that stand together at the fault's first dash.
func (m mender) dashedName() (Fix, bool) {
	dash := slices.IndexFunc(m.tokens[m.at:], func(t parser.Token) bool { return t.Text == "-" })
	if dash < 0 {
		return Fix{}, false
	}
	first, last := m.dashedRun(m.at + dash)
	fix, ok := m.quote(m.spanOf(first, last))
	return fix, ok && isWord(m.token(first).Text) && isWord(m.token(last).Text)
}

// dashedRun returns the words and dashes that touch a token, with that token.
func (m mender) dashedRun(index int) (first, last int) {
	joins := func(i, other int) bool {
		text := m.token(i).Text
		return (text == "-" || isWord(text)) && m.token(min(i, other)).Span.End == m.token(max(i, other)).Span.Start
	}
	for first = index; joins(first-1, first); {
		first--
	}
	for last = index; joins(last+1, last); {
		last++
	}
	return first, last
}

// digits parts a number from a reserved word, as in 1FROM, and quotes any other such name.
func (m mender) digits() (Fix, bool) {
	t := m.token(m.lastWord())
	word := strings.TrimLeft(t.Text, "0123456789.")
	if isWord(word) && !m.rules().ReadsAsName(word) {
		return m.change(t.Span, strings.TrimSuffix(t.Text, word)+" "+word)
	}
	return m.quote(t.Span)
}

// arrow mends =>, unless it names an argument, as in f(x => 1).
func (m mender) arrow() (Fix, bool) {
	span := m.near("=>")
	at := m.tokenFrom(span.Start.Offset)
	callee := m.token(at - 3).Class
	if before := m.token(at - 2).Text; before == "," || before == "(" && (callee == parser.FunctionToken || callee == parser.NameToken) {
		return Fix{}, false
	}
	return m.change(span, ">=")
}

// comment mends another language's comment, but not #name, or a division such as a // 2.
func (m mender) comment() (Fix, bool) {
	span := m.near("//")
	if !span.IsValid() {
		span = m.near("#")
	}
	rest, next := m.src[span.End.Offset:], m.token(m.tokenFrom(span.End.Offset))
	isName := span.Text(m.src) == "#" && runsInto("_", rest)
	isDivision := m.token(m.tokenFrom(span.Start.Offset)-1).Span.End.Line == span.Start.Line && next.Span.Start.Line == span.Start.Line &&
		(next.Class == parser.NumberToken || next.Text == "(")
	fix, ok := m.change(span, "--")
	fix.Title = "Make the rest of the line a comment"
	return fix, ok && !isName && !isDivision
}

// straighten replaces a curly quote and the one that closes it on its line. One
// between letters is an apostrophe, and stays.
func (m mender) straighten() (Fix, bool) {
	opening, straight := m.fault.Span, m.advice[1]
	if !opening.IsValid() || opening.End.Offset > len(m.src) || runsInto(m.src[:opening.Start.Offset], "_") {
		return Fix{}, false
	}
	rest := m.src[opening.End.Offset:]
	closers := map[string]string{"'": "‘’‚´′'", `"`: `“”„″«»"`}[straight]
	for i, r := range rest {
		if r == '\n' || r == '\r' || r == '\\' {
			break
		}
		if !strings.ContainsRune(closers, r) {
			continue
		}
		if isInWord := runsInto(rest[:i], rest[i+utf8.RuneLen(r):]); isInWord && string(r) == straight {
			break
		} else if !isInWord {
			start := opening.End.Advance(rest[:i])
			return Fix{"Use straight quotes", []TextEdit{{opening, straight}, {ast.Span{Start: start, End: start.Advance(string(r))}, straight}}}, true
		}
	}
	return Fix{}, false
}
