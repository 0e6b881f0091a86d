package rewrite

import (
	"strings"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/scope"
	"github.com/ionql/ionql/visitor"
)

// rereading returns a place where some engine could find the table in text
// that the parser takes for something else, and says how. Most have none.
func rereading(root ast.Node, names *scope.Result, table tableName, rules scope.Rules) (ast.Node, string) {
	other := rules.Catalog.Rereadings
	if other.NestsComments {
		for node := range visitor.All[ast.Node](root) {
			for _, comment := range ast.Comments(node) {
				if body, isBlock := strings.CutPrefix(comment.Text, "/*"); isBlock && strings.Contains(body, "/*") {
					return node, "a comment here holds /*, and engines differ on where it ends"
				}
			}
		}
	}
	for _, source := range names.Sources {
		if alias := source.AfterOnly(rules); alias != nil && scope.Fold(alias.Text()) == scope.Fold(table.last(rules).Text) {
			return source.Node, "some engines take ONLY for a keyword, and others for a table; leave it out"
		}
	}
	if reader := rules.Catalog.Calls.TableByName; reader != "" {
		for call := range visitor.All[*ast.Call](root) {
			if rules.ReadsTableByName(call) && maySpell(call, table) {
				return call, reader + "() may read it by its name; write the name in place of the call"
			}
		}
	}
	return nil, ""
}

// maySpell reports whether the last argument of a call is anything but the name of another table.
func maySpell(call *ast.Call, table tableName) bool {
	if call.Args().Len() == 0 {
		return false
	}
	lit, ok := call.Args().At(call.Args().Len() - 1).(*ast.Lit)
	if !ok {
		return true
	}
	text, _ := lit.Value().Text()
	return strings.Contains(scope.Fold(text), scope.FoldedEnd(table.name))
}

// hiddenBoolean returns a name of the statement that could stand in for a TRUE or a FALSE of the predicate, or nil.
func (f *filter) hiddenBoolean(root ast.Node) *ast.Name {
	if !f.rules.Catalog.Rereadings.BooleansAreNames {
		return nil
	}
	words := map[string]bool{}
	for lit := range visitor.All[*ast.Lit](f.predicate.expr) {
		if word := lit.Value().String(); word == "true" || word == "false" {
			words[word] = true
		}
	}
	for name := range visitor.All[*ast.Name](root) {
		if words[scope.Fold(name.Text())] {
			return name
		}
	}
	return nil
}

// leavesOut reports whether some engine would bind a join tighter than a comma
// to its left, so that its ON does not see all that comes before it.
func (f *filter) leavesOut(join *ast.Join) bool {
	if !f.rules.Catalog.Rereadings.CommaBindsLoosely || join.Kind() != ast.RightJoin {
		return false
	}
	follows, isKnown := f.afterComma[join]
	if !isKnown {
		for left, ok := join.Left().(*ast.Join); ok && !follows; left, ok = left.Left().(*ast.Join) {
			if follows, isKnown = f.afterComma[left]; isKnown {
				break
			}
			follows = left.Style() == ast.CommaJoin
		}
		f.afterComma[join] = follows
	}
	return follows
}
