package ops

import (
	"slices"
	"unicode/utf8"

	"github.com/ionql/ionql/eval/internal/fault"
)

// The wildcards of a [Pattern].
const (
	anyOne rune = -1 - iota
	anyRun
)

// Pattern is a LIKE pattern: characters and wildcards.
type Pattern []rune

// NewPattern reads a pattern. After the escape character, if there is one,
// comes a wildcard or that character; when loose, any character.
func NewPattern(text, escape string, loose bool) (Pattern, error) {
	var p Pattern
	escaped := false
	for _, r := range text {
		isEscape := string(r) == escape
		switch {
		case escaped && !loose && !isEscape && r != '%' && r != '_':
			return nil, fault.Invalid("in a LIKE pattern, %q must be followed by %%, _ or itself", escape)
		case escaped:
			p, escaped = append(p, r), false
		case isEscape:
			escaped = true
		case r == '%':
			p = append(p, anyRun)
		case r == '_':
			p = append(p, anyOne)
		default:
			p = append(p, r)
		}
	}
	if escaped {
		return nil, fault.Invalid("a LIKE pattern cannot end with its escape character")
	}
	return slices.Clip(p), nil
}

// Match reports whether the whole text fits the pattern. It backs up only to
// the last %, so it takes at most the product of the lengths, and it reports
// that work to spend as it goes.
func (p Pattern) Match(text string, spend func(characters int)) bool {
	next, at := 0, 0
	retryNext, retryAt := -1, 0
	for at < len(text) {
		r, width := utf8.DecodeRuneInString(text[at:])
		switch {
		case next < len(p) && p[next] == anyRun:
			next++
			retryNext, retryAt = next, at
		case next < len(p) && (p[next] == r || p[next] == anyOne):
			next, at = next+1, at+width
		case retryNext < 0:
			return false
		default:
			spend(next - retryNext)
			_, width = utf8.DecodeRuneInString(text[retryAt:])
			retryAt += width
			next, at = retryNext, retryAt
		}
	}
	return !slices.ContainsFunc(p[next:], func(r rune) bool { return r != anyRun })
}
