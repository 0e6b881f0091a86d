package translate

import (
	"cmp"
	"strings"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/scope"
	"github.com/ionql/ionql/internal/syntax"
)

// keepLike keeps what a pattern matches.
func keepLike(t *translator, s *site, n *ast.Like) ast.Node {
	n = t.keepEscape(s, n)
	pattern, isLiteral := scope.StringOf(n.Pattern())
	if t.from.LikeIgnoresCase == t.to.LikeIgnoresCase || isLiteral && strings.ToLower(pattern) == strings.ToUpper(pattern) {
		return n
	}
	value, canLower := t.callMeaning("lower", arguments{"0": n.Value()})
	switch {
	case t.to.LikeIgnoresCase || !canLower:
		t.warn(s, LikeDiffers, "LIKE ignores case in only one of SOURCE and TARGET")
		return n
	case isLiteral:
		return n.WithValue(value).WithPattern(replacing(n.Pattern(), text(strings.ToLower(pattern))))
	}
	return n.WithValue(value).WithPattern(value.WithArgs(n.Pattern()))
}

func (t *translator) keepEscape(s *site, n *ast.Like) *ast.Like {
	escape, isKnown := t.from.LikeEscape, true
	if n.Escape() != nil {
		if t.to.Has(syntax.LikeEscape) {
			return n
		}
		escape, isKnown = scope.StringOf(n.Escape())
	} else if escape == t.to.LikeEscape && t.to.Catalog.Engines == nil {
		return n
	}
	pattern, isLiteral := scope.StringOf(n.Pattern())
	if !isLiteral || !isKnown {
		t.warn(s, LikeDiffers, "SOURCE and TARGET differ on the escape character, which this pattern may hold")
		return n
	}
	const backslash = `\`
	wanted := t.to.LikeEscape
	plain, escapes := respellPattern(pattern, escape, wanted)
	isUnclear := t.to.Catalog.Engines != nil && strings.Contains(plain, backslash)
	switch n = n.WithEscape(nil); {
	case wanted != "" || !escapes && !isUnclear:
	case t.to.Has(syntax.LikeEscape):
		plain, _ = respellPattern(pattern, escape, backslash)
		n = n.WithEscape(text(backslash))
	case escapes:
		t.warn(s, LikeDiffers, "TARGET has no escape character for a %% or _ that stands for itself")
		return n
	default:
		t.warn(s, LikeDiffers, "some engines of TARGET take a backslash for the escape character")
	}
	if plain == pattern {
		return n
	}
	return n.WithPattern(replacing(n.Pattern(), text(plain)))
}

// respellPattern changes the escape character of a pattern; either may be "". It
// also reports whether a wildcard is escaped.
func respellPattern(pattern, from, to string) (respelled string, escapes bool) {
	var out strings.Builder
	escaped := false
	for _, r := range pattern {
		isWildcard := r == '%' || r == '_'
		if !escaped && string(r) == from {
			escaped = true
			continue
		}
		if escaped && isWildcard || string(r) == to {
			out.WriteString(to)
		}
		out.WriteRune(r)
		escapes, escaped = escapes || escaped && isWildcard, false
	}
	if escaped { // the pattern is wrong, and stays so
		out.WriteString(cmp.Or(to, from))
	}
	return out.String(), escapes
}
