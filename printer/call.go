package printer

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/ionql/ionql/internal/catalog"
	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/internal/syntax/layout"
	"github.com/ionql/ionql/internal/tree"
	"github.com/ionql/ionql/printer/internal/patch"
)

// callParts is what a Call, an Aggregate and a StarCall may have.
type callParts struct {
	namespace, modifiers, hints *tree.Node
	args                        []*tree.Node
	distinct, chained           bool
}

func partsOf(n *tree.Node) callParts {
	switch n.Kind() {
	case tree.Aggregate:
		return callParts{
			modifiers: n.Child(tree.AggregateModifiers), args: []*tree.Node{n.Child(tree.AggregateArg)},
			distinct: n.Flag(tree.AggregateDistinct), chained: n.Flag(tree.AggregateChained),
		}
	case tree.StarCall:
		return callParts{namespace: n.Child(tree.StarCallNamespace), modifiers: n.Child(tree.StarCallModifiers), args: n.List()}
	}
	return callParts{
		namespace: n.Child(tree.CallNamespace), modifiers: n.Child(tree.CallModifiers), hints: n.Child(tree.CallHints),
		args: n.List(), distinct: n.Flag(tree.CallDistinct), chained: n.Flag(tree.CallChained),
	}
}

// call writes a Call, an Aggregate or a StarCall.
func (p *printer) call(n *tree.Node) {
	if p.isChained(n) || !p.specialCall(n) {
		p.plainCall(n, "")
	}
}

// isChained reports whether a call is written after its first argument.
func (p *printer) isChained(n *tree.Node) bool {
	if !p.has(syntax.ChainedCalls) {
		return false
	}
	c := partsOf(n)
	return c.chained && c.namespace == nil && len(c.args) > 0 && !c.args[0].HasOwnPlace() &&
		(n.Kind() == tree.Aggregate) == (len(c.args) == 1 && tree.IsAggregate(strings.ToLower(n.Text())) && p.tables.ReadsAsName(n.Text()))
}

// receiver writes the first argument of a chained call. Names with dots would be a namespace.
func (p *printer) receiver(n *tree.Node) {
	switch {
	case n.IsTarget() && !slices.ContainsFunc(n.List(), func(step *tree.Node) bool { return step.Kind() != tree.FieldStep }):
		p.parenthesized(n)
	case n.Kind() == tree.Path:
		p.expr(n)
	default:
		p.within(n, primary, surroundings{})
	}
}

// plainCall writes a function's name and its arguments with commas, and any words after them.
func (p *printer) plainCall(n *tree.Node, nulls string) {
	c, star := partsOf(n), n.Kind() == tree.StarCall
	if c.modifiers != nil && !star && len(c.args) == 0 {
		p.refuse("a modifier of a call without an argument")
	} else if c.distinct && len(c.args) == 0 {
		p.refuse("DISTINCT without an argument")
	}
	if p.isChained(n) {
		p.receiver(c.args[0])
		p.text(".")
		p.fieldName(p.functionSpelling(n), false)
		c.args = c.args[1:]
	} else {
		p.functionName(n)
	}
	inside := c.modifiers != nil && p.has(syntax.CallModifiers)
	mayBreak := inside || len(c.args) > 1 || len(c.args) == 1 && len(c.args[0].Children()) > 0
	p.open("(", mayBreak)
	switch {
	case star && len(c.args) > 0:
		p.require(syntax.NamedArguments, "an argument after *")
		p.text("*")
		p.doc.Comma()
		p.doc.Gap(layout.Line)
	case star:
		p.text("*")
	case c.distinct && len(c.args) == 0:
		p.text("DISTINCT")
	case c.distinct:
		p.prefix("DISTINCT")
	}
	p.valueList(c.args, argument((*printer).item), argument((*printer).last))
	if nulls != "" {
		p.suffix(nulls)
	}
	if inside && c.modifiers.Enum(tree.ModifiersNulls) != 0 {
		p.spaced(c.modifiers) // IGNORE NULLS stays with its argument
	} else if inside {
		p.clause("", c.modifiers, (*printer).node)
	}
	if p.close(")", mayBreak); !inside {
		p.spaced(c.modifiers)
	}
	p.spaced(c.hints)
}

// keywordCalls holds the unreserved keywords that, with a feature, are more
// than a function's name before a parenthesis.
var keywordCalls = map[syntax.Token]syntax.Feature{
	syntax.LIST: syntax.NamedCollections, syntax.BAG: syntax.NamedCollections, syntax.SEXP: syntax.NamedCollections,
	syntax.ROW: syntax.NamedCollections, syntax.SAFECAST: syntax.SafeCasts, syntax.CANCAST: syntax.CastTests,
	syntax.CANLOSSLESSCAST: syntax.CastTests, syntax.EXTRACT: syntax.ExtractForm, syntax.TRIM: syntax.KeywordCallForms,
	syntax.SUBSTRING: syntax.KeywordCallForms, syntax.POSITION: syntax.KeywordCallForms, syntax.OVERLAY: syntax.KeywordCallForms,
	syntax.DATEADD: syntax.KeywordCallForms, syntax.DATEDIFF: syntax.KeywordCallForms,
}

func (p *printer) functionName(n *tree.Node) {
	name := n.Text()
	keyword, spelling := syntax.Lookup(name), p.functionSpelling(n)
	// Where quotes keep the case of a name, nothing else does.
	exact := n.Kind() == tree.Call && p.has(syntax.CaseSensitiveQuotes) && !isLowered(name, name)
	// A call that was built by hand means the built-in function, if there is one.
	builtIn := n.HasBareName() && p.isBuiltIn(name)
	if builtIn {
		spelling, exact = n.Spelling(), false
	}
	if namespace := namespaceOf(n); namespace != nil {
		p.requireFor(namespace, syntax.NamespacedFunctions, "a function with a namespace")
		p.put(namespace, patch.Never, (*printer).namespace)
		if p.text("."); exact || !p.tables.ReadsAsName(spelling) {
			spelling = name
		}
		p.fieldName(spelling, exact)
		return
	}
	feature, isSpecial := keywordCalls[keyword]
	bare := p.tables.ReadsAsName(spelling) || keyword.NamesFunction()
	switch {
	case n.Kind() == tree.Aggregate && !bare:
		p.refuse("the aggregate " + strings.ToUpper(name))
	case !bare, exact, isSpecial && p.has(feature), p.avoids(keyword),
		!builtIn && n.Kind() == tree.Call && len(n.List()) == 1 && tree.IsAggregate(strings.ToLower(name)):
		p.text(p.spellName(name, true))
	default:
		p.text(spelling)
	}
}

func namespaceOf(call *tree.Node) *tree.Node {
	if first := call.Children()[0]; first.Kind() == tree.Names {
		return first
	}
	return nil
}

func (p *printer) isBuiltIn(function string) bool {
	_, known := catalog.For(p.dialect).Function(function)
	return known || tree.IsAggregate(function)
}

// functionSpelling returns the case in which a function's name goes without quotes.
func (p *printer) functionSpelling(n *tree.Node) string {
	name, written := n.Text(), n.Spelling()
	switch folds := n.Kind() != tree.Call || p.tables.FoldsFunctionName(written, false); {
	case written != "" && folds && isLowered(written, name):
		return written
	case n.Kind() != tree.Call && written == "" && tree.IsAggregate(name):
		return strings.ToUpper(name)
	}
	return name
}

// isLowered reports whether the lower case of a text is lower.
func isLowered(text, lower string) bool {
	for i := range len(text) {
		c := text[i]
		if c >= utf8.RuneSelf {
			return strings.ToLower(text) == lower
		}
		if 'A' <= c && c <= 'Z' {
			c += 'a' - 'A'
		}
		if i == len(lower) || c != lower[i] {
			return false
		}
	}
	return len(text) == len(lower)
}

func (p *printer) namespace(n *tree.Node) {
	p.node(n.List()[0])
	for _, name := range n.List()[1:] {
		p.text(".")
		p.put(name, patch.Never, func(p *printer, name *tree.Node) { p.fieldName(name.Text(), name.Flag(tree.NameQuoted)) })
	}
}
