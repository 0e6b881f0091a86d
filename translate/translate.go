// Package translate rewrites a statement of one dialect so that another gives
// the same values, and warns of whatever it cannot keep.
//
// Package printer writes the result, and refuses what the target has no syntax
// for. No schema is read, so the data is taken to be regular and well typed:
// docs/translation.md lists what is assumed, and what counts as the same values.
package translate

import (
	"cmp"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/internal/catalog"
	"github.com/ionql/ionql/internal/scope"
	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/ion"
	"github.com/ionql/ionql/visitor"
)

// Statement returns the statement that gives, in the dialect to, the values that
// root gives in the dialect from. Each warning marks a place where the two may
// still differ; they are in the order of the source. Between a dialect and
// itself, the result is root.
//
// Print the result with printer.WithDialect(to). That can still fail, for syntax
// that the target lacks. Any statement but a query or an expression draws a warning.
//
// It fails for an unknown dialect, and with an [*ast.Error] for a tree that is
// not valid or whose names cannot be resolved.
func Statement(root ast.Statement, from, to dialect.Dialect) (ast.Statement, []Warning, error) {
	source, sourceErr := scope.RulesOf(from)
	target, targetErr := scope.RulesOf(to)
	if err := cmp.Or(sourceErr, targetErr, ast.Validate(root)); err != nil {
		return nil, nil, err
	}
	if from == to {
		return root, nil, nil
	}
	t := &translator{
		from: side{source, source.Catalog.Values}, to: side{target, target.Catalog.Values},
		located: root.Anchor().IsValid(), outerNames: map[string]bool{},
	}
	isResolved := false
	for _, p := range passes {
		if !isResolved {
			if err := t.resolve(root); err != nil {
				return nil, nil, err
			}
		}
		if isResolved = p.prepare != nil && !p.prepare(t); !isResolved {
			root = t.rewrite(rootSite(root), p.rules).(ast.Statement)
		}
	}
	t.warnOfUnverified(root, to)
	return root, t.sortedWarnings(), nil
}

// A pass applies its rules to each node.
type pass struct {
	prepare func(*translator) (isNeeded bool) // or nil
	rules   []rule
}

// passes holds all rules. Each pass sees the names of the tree that the one
// before it made, and all but the last make a tree of the source's dialect.
var passes = []pass{
	// Give each source and each reference a node of its own, with a name.
	{rules: []rule{on(copyName), on(splitTableName), on(nameDerivedTable), on(readObject)}},
	// Keep the columns of subqueries from hiding outer variables.
	{prepare: (*translator).chooseOuterNames, rules: []rule{on(renameOuterReference), on(renameOuterVariables)}},
	// Spell out the shorthand that the target lacks.
	{rules: []rule{
		on(expandAlias), on(expandGroupOrdinal), on(spellOutOrder),
		on(usingAsOn), on(alignColumns), on(limitBlock), on(limitOrdered), on(commaAsCrossJoin),
	}},
	// Cross over.
	{rules: []rule{
		on(warnOfUnknown), on(warnOfMixedTypes), on(warnOfCast), on(warnOfTypeTest), on(warnOfTypedLiteral),
		on(warnOfTruthiness), on(warnOfSource), on(warnOfRepeatedColumns), on(warnOfPathIntoQuery), on(warnOfIntersect),
		on(warnOfUnknownTruth), on(warnOfTableParts), on(warnOfColumnNumber),
		on(spellName), on(spellField), on(spellReference),
		on(countIndexFromZero), on(keepBinding), on(markVariableInFrom), on(keepPadding), on(shiftPosition), on(keepSafeIndex),
		on(keepDecimal), on(keepExactNumber), on(keepDivision), on(powerAsCall), on(keepLike), on(likeAsCall),
		on(keepNot), on(keepConnective), on(warnOfNullInList), on(warnOfNullBound),
		on(translateCall), on(checkAggregate), on(checkStarCall),
		on(dropTableAlias), on(keepColumnName), on(keepStars), on(numberColumns), on(keepSubquery),
		on(dropNeedlessAlias), on(startWithSelect), on(encloseMembers),
	}},
}

// side is what is known of one of the two dialects.
type side struct {
	scope.Rules
	catalog.Values
}

func (s side) hasMissing() bool { return s.Has(syntax.MissingLiteral) }

type translator struct {
	from, to   side
	located    bool // the tree has positions
	warnings   []Warning
	names                      // of the tree that the current pass reads
	outerNames map[string]bool // those that were made up for outer variables
	types      map[ast.Expr]catalog.TypeSet
}

// A rule returns what becomes of a node, whose children are already rewritten.
type rule func(*translator, *site, ast.Node) ast.Node

// on makes a rule for the nodes that were an N, and still are.
func on[N ast.Node](apply func(*translator, *site, N) ast.Node) rule {
	return func(t *translator, s *site, node ast.Node) ast.Node {
		if n, ok := node.(N); ok && scope.Is[N](s.old) {
			return apply(t, s, n)
		}
		return node
	}
}

func (t *translator) rewrite(s *site, rules []rule) ast.Node {
	node := ast.MapChildren(s.old, func(child ast.Node) ast.Node { return t.rewrite(t.siteOf(s, child), rules) })
	for _, apply := range rules {
		node = apply(t, s, node)
	}
	return node
}

// replacing returns a node with the position and the comments of one that it does not hold.
func replacing(old ast.Node, node ast.Expr) ast.Expr { return ast.InPlaceOf(node, old) }

func integer(n int) *ast.Lit  { return ast.NewLit(ion.Int(int64(n))) }
func text(s string) *ast.Lit  { return ast.NewLit(ion.String(s)) }
func boolean(b bool) *ast.Lit { return ast.NewLit(ion.Bool(b)) }

func integerOf(expr ast.Expr) (int64, bool) {
	if lit, ok := expr.(*ast.Lit); ok {
		return lit.Value().Int64()
	}
	return 0, false
}

// plus returns an expression that is greater by a small number.
func plus(expr ast.Expr, by int) ast.Expr {
	if n, ok := integerOf(expr); ok && n == int64(int16(n)) {
		return replacing(expr, integer(int(n)+by))
	}
	if by < 0 {
		return ast.NewBinary(ast.Subtract, expr, integer(-by))
	}
	return ast.NewBinary(ast.Add, expr, integer(by))
}

// orNull turns MISSING into NULL.
func orNull(expr ast.Expr) ast.Expr { return ast.NewCall("coalesce", expr, ast.NewLit(ion.Null())) }

// maxRepeated bounds the nodes of an expression that is written twice.
const maxRepeated = 64

// canRepeat reports whether an expression is small, and has one value wherever
// it is written in its block.
func (t *translator) canRepeat(expr ast.Expr) bool {
	count := 0
	for node := range visitor.All[ast.Node](expr) {
		if count++; count > maxRepeated || ast.IsQuery(node) {
			return false
		}
		switch n := node.(type) {
		case *ast.Parameter, *ast.NextValue, *ast.Over, *ast.Quantified:
			return false
		case *ast.Call:
			if f, ok := t.from.Catalog.Called(n); !ok || f.Volatile {
				return false
			}
		default:
		}
	}
	return true
}

// repeated returns a copy without comments, whose references are nodes of their own.
func repeated[N ast.Node](node N) N {
	node = ast.MapChildren(node, repeated[ast.Node])
	return ast.WithComments(node)
}
