package format

import (
	"strings"

	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/internal/syntax/layout"
	"github.com/ionql/ionql/internal/tree"
)

// longestText bounds the texts that are searched for a word. Any longer one is a name.
const longestText = 256

// mayChangeWord reports whether it matters which words are keywords. The printer
// writes none with a small letter, so a word that it writes so is a name.
func (s *Source) mayChangeWord(model *layout.Doc, keyword func(string) string) bool {
	keepsCapitals := keyword("A") == "A"
	for _, t := range s.tokens {
		if !t.kind.IsWord() {
			continue
		}
		word := s.text[t.start:t.end]
		if t.like >= 0 && model.Tokens[t.like].Text == word && (keepsCapitals || hasLower(word)) {
			continue
		}
		if keyword(word) != word {
			return true
		}
	}
	return false
}

// findKeywords decides for each word of a node, by the innermost node that spans it.
func (s *Source) findKeywords(n *tree.Node, model *layout.Doc) {
	for _, child := range n.Children() {
		if child != nil {
			s.findKeywords(child, model)
		}
	}
	first, end, ok := s.span(n)
	if !ok {
		return
	}
	for i := first; i < end; {
		if skip := int(s.decided[i]); skip > i {
			i = skip
			continue
		}
		if t := &s.tokens[i]; t.kind.IsWord() {
			written := ""
			if t.like >= 0 {
				written = model.Tokens[t.like].Text
			}
			t.keyword = s.isKeyword(i, n, written)
		}
		s.decided[i] = int32(i + 1) // two nodes may share a token, as in a-1.b
		i++
	}
	s.decided[first] = max(s.decided[first], int32(end))
}

// isKeyword reports whether a word of a node is syntax: either the printer wrote
// it in capitals that the node does not hold, or the node holds it in no case at all.
func (s *Source) isKeyword(i int, n *tree.Node, written string) bool {
	word, held := s.textOf(i), n.Text()
	switch n.Kind() {
	case tree.Lit:
		return n.LiteralForm() < tree.StringLiteral
	case tree.Name:
		// WITH OFFSET declares a name, and is the only keyword to do so.
		return written == "OFFSET" && held != written && s.tokens[i-1].kind == syntax.WITH
	case tree.Call, tree.Aggregate, tree.StarCall:
		// The tree may fold a function's name where an engine does not.
		if strings.EqualFold(word, held) {
			return held == "exists" && written == "EXISTS"
		}
		held = ""
	}
	if word == held && held == written || len(held) > longestText || !isASCII(word) {
		return false
	}
	if isAlike(word, written) {
		return !hasLower(written) && !strings.Contains(held, written)
	}
	if capitals := strings.ToUpper(word); strings.Contains(strings.ToUpper(held), capitals) {
		return strings.Contains(written, capitals) && !strings.Contains(held, capitals)
	}
	return n.Text() == "" || s.tokens[i].kind.IsKeyword() || s.tables.IsWord(word)
}

func isASCII(word string) bool { return !hasByteIn(word, '~'+1, 0xFF) }

func hasLower(word string) bool { return hasByteIn(word, 'a', 'z') }

func hasByteIn(word string, low, high byte) bool {
	for i := range len(word) {
		if low <= word[i] && word[i] <= high {
			return true
		}
	}
	return false
}

// isAlike is [strings.EqualFold], and quicker for equal texts.
func isAlike(a, b string) bool { return a == b || strings.EqualFold(a, b) }
