package checks

import (
	"slices"
	"strings"

	"github.com/ionql/ionql/internal/catalog"
)

// minHintLength keeps short names, which all look alike, from getting a hint.
const minHintLength = 4

// spellingHint names a known function that is one slip away from name, if there is one.
func (c *checker) spellingHint(name string) string {
	isNear := func(known string) bool {
		qualifier, ok := strings.CutSuffix(known, name)
		return len(name) >= minHintLength && oneSlipApart(name, known) ||
			ok && qualifier != "" && strings.IndexByte(qualifier, '.') == len(qualifier)-1
	}
	var near []string
	for f := range c.catalog.Functions() {
		if f.Kind != catalog.BareWord && isNear(f.Name) {
			near = append(near, f.Name)
		}
	}
	for own := range c.functions {
		if isNear(own) {
			near = append(near, own)
		}
	}
	if near == nil {
		return ""
	}
	return "did you mean " + strings.ToUpper(slices.Min(near)) + "?"
}

// oneSlipApart reports whether one letter was added, dropped or changed, or two were swapped.
func oneSlipApart(a, b string) bool {
	if len(a) > len(b)+1 || len(b) > len(a)+1 {
		return false
	}
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for a != "" && b != "" && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return len(a) <= 1 && len(b) <= 1 || len(a) == 2 && len(b) == 2 && a[0] == b[1] && a[1] == b[0]
}
