package parser

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ionql/ionql/internal/syntax"
)

// spellingHint looks for a misspelt keyword. One that can pass for a name or
// an alias shows only a token or two later.
func (p *parser) spellingHint() string {
	for back := range uint32(3) {
		token := p.behind(back)
		if !token.Kind.IsWord() || p.tables.Reserves(token.Kind) || p.behind(back+1).Kind == syntax.Dot {
			continue
		}
		word, keywords := strings.ToUpper(p.text(token)), p.expectedKeywords(place{p.serial - back, p.serial})
		if slices.Contains(keywords, word) {
			continue
		}
		if back == 0 {
			if keyword := closest(word, keywords); keyword != "" {
				return fmt.Sprintf("did you mean %s?", keyword)
			}
		} else if keyword := closest(word, slices.DeleteFunc(keywords, p.isNoStructureWord)); keyword != "" && !p.atEnd() &&
			(keyword != "NOT" || p.tok.Kind != syntax.String) { // no string is negated
			return fmt.Sprintf("did you mean %s in place of %s?", keyword, p.text(token))
		}
	}
	return ""
}

// isNoStructureWord reports whether a keyword is too much like an ordinary name
// to be blamed for a word that parsed: "data" is no misspelt DATE.
func (p *parser) isNoStructureWord(keyword string) bool {
	switch kind := syntax.Lookup(keyword); kind {
	case syntax.CASE, syntax.WITH, syntax.EXPLAIN, syntax.UPSERT, syntax.REPLACE, syntax.EXCLUDE, syntax.WINDOW:
		return false
	case syntax.NULL, syntax.TRUE, syntax.FALSE:
		return true
	default:
		return !p.tables.Reserves(kind) || p.form(kind) != nil && kind != syntax.VALUES
	}
}

// closest returns the keyword that a word is most likely a slip for, or "".
func closest(word string, keywords []string) string {
	best, bestDistance := "", 2+len(word)/7
	for _, keyword := range keywords {
		// Among very short words, only the same letters in another order are telling.
		if len(word) < 3 || len(word) == 3 && len(keyword) <= 3 && strings.Trim(word, keyword)+strings.Trim(keyword, word) != "" {
			continue
		}
		if distance := editDistance(word, keyword); distance < bestDistance {
			best, bestDistance = keyword, distance
		}
	}
	return best
}

// editDistance counts the insertions, deletions, changes and swaps of
// neighbours between two words, or returns a large number for unlike lengths.
func editDistance(a, b string) int {
	if len(a) > len(b)+3 || len(b) > len(a)+3 {
		return len(a) + len(b)
	}
	rows := make([][]int, len(a)+1)
	for i := range rows {
		rows[i] = make([]int, len(b)+1)
		for j := range rows[i] {
			switch {
			case i == 0 || j == 0:
				rows[i][j] = i + j
			case a[i-1] == b[j-1]:
				rows[i][j] = rows[i-1][j-1]
			default:
				rows[i][j] = 1 + min(rows[i-1][j], rows[i][j-1], rows[i-1][j-1])
				if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
					rows[i][j] = min(rows[i][j], 1+rows[i-2][j-2])
				}
			}
		}
	}
	return rows[len(a)][len(b)]
}
