package checks

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/catalog"
)

// isOwn reports whether the caller has declared a function, of which nothing more is known.
func (c *checker) isOwn(name string) bool { return c.functions[name] }

// function returns the built-in function of a lower-case name, unless the caller has redefined it.
func (c *checker) function(name string) (*catalog.Function, bool) {
	f, ok := c.catalog.Function(name)
	return f, ok && !c.isOwn(name)
}

// called is [checker.function] for a call. Several checks in a row ask about the same one.
func (c *checker) called(n *ast.Call) (*catalog.Function, bool) {
	if n != c.latestCall {
		f, ok := c.catalog.Called(n)
		if !ok || len(c.functions) > 0 && c.isOwn(catalog.Name(n)) {
			f = nil
		}
		c.latestCall, c.latestFunction = n, f
	}
	return c.latestFunction, c.latestFunction != nil
}

// isExtension reports whether a node calls a function that only some engines
// have. Its faults are warnings, since it may be the user's own.
func (c *checker) isExtension(node ast.Node) bool {
	switch n := node.(type) {
	case *ast.Call:
		f, ok := c.called(n)
		return ok && f.Extension
	case *ast.StarCall:
		f, ok := c.catalog.Function(n.Name())
		return ok && f.Extension
	default:
		return false
	}
}

// title returns a call's name for a message.
func title(n *ast.Call) string { return strings.ToUpper(catalog.Name(n)) }

// call holds a call to its entry in the catalog.
func (c *checker) call(n *ast.Call) {
	switch f, known := c.called(n); {
	case !known:
		c.unknownFunction(n)
	case positional(n) < n.Args().Len() || f.Kind == catalog.Table && c.at.clause == &inPipeCall:
		// The catalog does not say which parameter a name, or a pipe's table, stands for.
		if positional(n) > f.MaxArgs {
			c.report(ArgumentCount, n, "%s takes %s, but has %d", title(n), f.Arity(), n.Args().Len()).Warning = f.Extension
		}
	case !f.Accepts(n.Args().Len()):
		c.report(ArgumentCount, n, "%s takes %s, but has %d", title(n), f.Arity(), n.Args().Len()).
			Warning = f.Extension || c.catalog.Calls.AnyNamespace && n.Namespace() != nil
	case n.Distinct() && !f.TakesDistinct:
		c.report(InvalidArgument, n, "%s is not an aggregate, and takes no DISTINCT", title(n)).Warning = f.Extension
	default:
		for i, arg := range n.Args().All() {
			c.argument(f, i, n.Args().Len(), arg)
		}
	}
}

func (c *checker) unknownFunction(n *ast.Call) {
	if name := catalog.Name(n); !c.isOwn(name) && !c.isKeySets(n) {
		finding := c.report(UnknownFunction, n, "unknown function %q", name)
		if finding.Warning = true; c.counts.Get(class{UnknownFunction, true}) < maxFindings {
			finding.Hint = c.spellingHint(name)
		}
	}
}

// aggregateArgument is [checker.call] for the aggregates that have a node of their own.
func (c *checker) aggregateArgument(n *ast.Aggregate) {
	if f, ok := c.function(n.Name()); ok {
		c.argument(f, 0, 1, n.Arg())
	}
}

// argument checks the one at an index, of so many.
func (c *checker) argument(f *catalog.Function, index, count int, arg ast.Expr) {
	param := f.Param(index, count)
	if param.Words != catalog.NoWords && param.Words != catalog.SideWords {
		c.word(f, param, arg)
	}
	if !f.Checked || c.typeOf(arg)&param.Types != 0 {
		return
	}
	role := fmt.Sprintf("argument %d of %s", index+1, strings.ToUpper(f.Name))
	if count == 1 {
		role = "the argument of " + strings.ToUpper(f.Name)
	}
	c.expect(arg, param.Types, role)
}

// word refuses a word or a string that is none of the parameter's words.
func (c *checker) word(f *catalog.Function, param catalog.Param, arg ast.Expr) {
	word, constant := literalText(arg)
	if !constant && param.Role == catalog.DatePart {
		word, constant = catalog.DatePartOf(arg)
	}
	if f.Name == "extract" && slices.Contains(c.syntax.ExtractParts(), strings.ToLower(word)) {
		return
	}
	if words := c.catalog.Words(param.Words); constant && !slices.Contains(words, strings.ToLower(word)) {
		finding := c.report(InvalidArgument, arg, "%s does not take the %s %q", strings.ToUpper(f.Name), param.Words.Noun(), word)
		finding.Warning, finding.Hint = f.Extension, "use one of "+strings.ToUpper(strings.Join(words, ", "))
	}
}

// starCall refuses * in a function that does not take it.
func (c *checker) starCall(n *ast.StarCall) {
	if f, ok := c.catalog.Function(n.Name()); (!ok || !f.TakesStar) && !c.isOwn(n.Name()) {
		c.report(InvalidArgument, n, "%s does not take *; COUNT does", strings.ToUpper(n.Name())).
			Warning = n.Namespace() != nil || n.Args().Len() > 0 || n.Modifiers() != nil
	}
}

func plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}
