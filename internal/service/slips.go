package service

import (
	"fmt"
	"strings"

	"github.com/ionql/ionql/ast"
)

// This file guesses what a user meant, for hints.

// keySlip explains an = that was likely meant to fix a key and does not, or
// returns "". Where the key is "", any attribute may be it.
func keySlip(where ast.Expr, key string) string {
	for _, e := range conjuncts(nil, where) {
		n, ok := e.(*ast.Binary)
		if !ok || n.Op() != ast.Eq {
			continue
		}
		if text, ok := stringOf(n.Left()); ok && key != "" && text == key {
			return fmt.Sprintf("'%s' is a string: a name takes double quotes, or none", key)
		}
		name, isName := attributeOf(n.Left())
		other, ofName := n.Right().(*ast.ID)
		switch {
		case !isName:
		case name != key && strings.EqualFold(name, key):
			return fmt.Sprintf("names keep their case: write %s in place of %s", shown(key), shown(name))
		case !ofName || key != "" && name != key:
		case other.Local() || strings.HasPrefix(other.Name(), "$"):
			return fmt.Sprintf("%s is compared with another attribute: a parameter is written ?", shown(name))
		default:
			return fmt.Sprintf("%q is the name of an attribute: a string takes single quotes", other.Name())
		}
	}
	return ""
}

// dashHint explains a subtraction that is written like one name, or returns "".
func dashHint(e ast.Expr) string {
	n, ok := e.(*ast.Binary)
	if !ok || n.Op() != ast.Subtract || isValue(n.Left()) || n.Left().Span().End.Offset+len("-") != n.Right().Span().Start.Offset {
		return ""
	}
	return `a name with a dash needs double quotes, as in "my-name"`
}
