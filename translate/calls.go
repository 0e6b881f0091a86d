package translate

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/catalog"
	"github.com/ionql/ionql/internal/syntax"
)

// arguments are those of a call, by the keys that the catalog gives them.
type arguments = map[string]ast.Expr

// callMeaning returns a call of the target's function that has a meaning.
func (t *translator) callMeaning(meaning string, args arguments) (*ast.Call, bool) {
	f, ordered, ok := t.to.Catalog.ByMeaning(meaning, args)
	if !ok {
		return nil, false
	}
	return callOf(f, ordered), true
}

func callOf(f *catalog.Function, args []ast.Expr) *ast.Call {
	parts := strings.Split(f.Name, ".")
	call := ast.NewCall(parts[len(parts)-1], args...)
	var namespace []*ast.Name
	for _, part := range parts[:len(parts)-1] {
		namespace = append(namespace, ast.NewName(part))
	}
	if namespace != nil {
		call = call.WithNamespace(ast.NewNames(namespace...))
	}
	return call
}

// translateCall calls the target's function that means the same.
func translateCall(t *translator, s *site, n *ast.Call) ast.Node {
	old := s.old.(*ast.Call)
	f, ok := t.from.Catalog.Called(old)
	if !ok || t.from.Catalog.IsSafe(old) {
		t.warnOfFunction(s, catalog.Name(old))
		return n
	}
	args := n.Args().Slice()
	meaning, named := f.Meaning(args)
	if bridge := bridges[cmp.Or(meaning, f.Name)]; bridge != nil && f.Accepts(len(args)) && !n.Distinct() && n.Modifiers() == nil {
		if result := bridge(t, s, meaning, named); result != nil {
			return t.inPlaceOfCall(s, n, result)
		}
	}
	same, ordered, ok := t.to.Catalog.Equivalent(f, args)
	if !ok || n.Distinct() && !same.TakesDistinct {
		t.warnOfFunction(s, f.Name)
		return n
	}
	call := callOf(same, ordered).WithDistinct(n.Distinct()).WithModifiers(n.Modifiers())
	if same.Kind == catalog.Aggregate && len(ordered) == 1 && slices.Contains(aggregateNodes, same.Name) {
		t.checkEngines(s, same.Name)
		return replacing(n, ast.NewAggregate(same.Name, ordered[0]).WithDistinct(n.Distinct()).WithModifiers(n.Modifiers()))
	}
	return t.inPlaceOfCall(s, n, call)
}

// aggregateNodes are the functions for which the parser makes an Aggregate.
var aggregateNodes = []string{"any", "avg", "count", "every", "max", "min", "some", "sum"}

// inPlaceOfCall keeps the spelling of a call whose name stays.
func (t *translator) inPlaceOfCall(s *site, n *ast.Call, result ast.Expr) ast.Expr {
	call, ok := result.(*ast.Call)
	if !ok {
		return replacing(n, result)
	}
	name := catalog.Name(call)
	t.checkEngines(s, name)
	if t.to.Catalog.IsBareWord(name) && t.to.Catalog.Engines != nil && call.Args().Len() == 0 {
		return replacing(n, ast.NewID(strings.ToUpper(name))) // engines take no parentheses there
	}
	if name == catalog.Name(n) && call.Name() == n.Name() {
		call = n.WithArgs(call.Args().Slice()...)
	} else {
		call = ast.InPlaceOf(call, n)
	}
	// These have no form with commas where they have one with keywords.
	needsKeywords := name == "position" || name == "trim" && call.Args().Len() > 1
	return call.WithKeywords(t.to.Has(syntax.KeywordCallForms) && (call.Keywords() || needsKeywords))
}

func (t *translator) warnOfFunction(s *site, name string) {
	t.warn(s, FunctionDiffers, "no function of TARGET is known to give the values of this call of %s", strings.ToUpper(name))
}

func (t *translator) checkEngines(s *site, name string) {
	if t.to.Catalog.Engines.Lacks(name) {
		t.warn(s, FunctionDiffers, "the engines of TARGET do not agree on %s", strings.ToUpper(name))
	}
}

func checkAggregate(t *translator, s *site, n *ast.Aggregate) ast.Node {
	if t.from.CollectionAggregates != t.to.CollectionAggregates && (!s.isAfterGrouping() || s.inAggregate) {
		t.warn(s, FunctionDiffers, "outside a group, %s takes a collection in only one of SOURCE and TARGET", strings.ToUpper(n.Name()))
	}
	f, ok := t.from.Catalog.Function(n.Name())
	if ok {
		f, _, ok = t.to.Catalog.Equivalent(f, []ast.Expr{n.Arg()})
	}
	if !ok || f.Kind != catalog.Aggregate {
		t.warnOfFunction(s, n.Name())
		return n
	}
	t.checkEngines(s, f.Name)
	if f.Name != n.Name() {
		return replacing(n, callOf(f, []ast.Expr{n.Arg()}).WithDistinct(n.Distinct()).WithModifiers(n.Modifiers()))
	}
	return n
}

func checkStarCall(t *translator, s *site, n *ast.StarCall) ast.Node {
	if n.Name() != "count" {
		t.warnOfFunction(s, n.Name())
	}
	return n
}
