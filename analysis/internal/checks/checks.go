// Package checks finds the faults of a tree that need neither data nor a schema.
// Package analysis is its public face.
//
// One walk reaches every node. It keeps the node's [place], by the table
// [slots], and runs the checks that are about the node's type.
package checks

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/internal/catalog"
	"github.com/ionql/ionql/internal/scratch"
	"github.com/ionql/ionql/internal/syntax"
)

// The codes of findings. Package analysis documents them.
const (
	ArgumentCount        = "argument-count"
	InvalidArgument      = "invalid-argument"
	TypeMismatch         = "type-mismatch"
	UnknownFunction      = "unknown-function"
	MisplacedAggregate   = "misplaced-aggregate"
	MisplacedWindow      = "misplaced-window"
	InvalidWindow        = "invalid-window"
	InvalidLiteral       = "invalid-literal"
	InvalidType          = "invalid-type"
	HavingWithoutGroup   = "having-without-group"
	WildcardInProjection = "wildcard-in-projection"
	ColumnCount          = "column-count"
	StarWithoutFrom      = "star-without-from"
	DashedName           = "dashed-name"
	NotChecked           = "not-checked"
)

// Finding is one fault, at a node.
type Finding struct {
	Code          string
	Warning       bool
	Node          ast.Node
	Message, Hint string
}

// check runs the checks that are about a node's type. Each is a method.
func (c *checker) check(node ast.Node) {
	switch n := node.(type) {
	case *ast.Call:
		c.aggregatePlacement(n)
		c.callPlacement(n)
		c.call(n)
		c.namedArguments(n)
		c.lambdaArguments(n)
		c.modifiers(n)
	case *ast.Aggregate:
		c.aggregatePlacement(n)
		c.aggregateArgument(n)
		c.mayGroup = true
	case *ast.StarCall:
		c.aggregatePlacement(n)
		c.starCall(n)
		c.mayGroup = true
	case *ast.GroupBy:
		c.mayGroup = true
	case *ast.Over:
		c.overPlacement(n)
	case *ast.Unary:
		c.unary(n)
	case *ast.Binary:
		c.binary(n)
		c.dashedName(n)
	case *ast.Like:
		c.like(n)
	case *ast.QuantifiedLike:
		c.quantifiedLike(n)
	case *ast.TypedLit:
		c.typedLiteral(n)
	case *ast.Interval:
		c.interval(n)
	case *ast.NamedType:
		c.namedType(n)
	case *ast.IntervalType:
		c.intervalType(n)
	case *ast.Select:
		c.windowNames(n)
		c.starNeedsFrom(n)
	case *ast.PipeSelect, *ast.PipeExtend:
		c.windowNames(n)
	case *ast.SelectList:
		c.selectList(n)
	case *ast.SelectAs:
		c.selectAs(n)
	case *ast.ModifiedStar:
		c.modifiedStar(n)
	case *ast.PivotTable:
		c.pivot(n)
	case *ast.UnpivotTable:
		c.unpivot(n)
	case *ast.Window:
		c.windowBase(n)
	case *ast.Frame:
		c.frame(n)
	case *ast.Insert:
		c.insert(n)
	case *ast.MergeClause:
		c.mergeInsert(n)
	case *ast.Opaque:
		c.opaque(n)
	default:
	}
}

// Result is what [Run] has found.
type Result struct {
	Findings []Finding // in source order
	mayGroup bool      // the tree has GROUP BY or an aggregate
}

// Run checks a tree of a valid dialect. The functions are the caller's own, in
// lower case. The error is for an invalid tree.
func Run(root ast.Node, d dialect.Dialect, functions map[string]bool) (Result, error) {
	if err := ast.Validate(root); err != nil {
		return Result{}, err
	}
	c := checker{catalog: catalog.For(d), syntax: syntax.For(d), functions: functions}
	c.walk(root, &plainSlot, &place{clause: &noQuery})
	for _, b := range c.blocks {
		c.having(b)
	}
	c.limitLatest()
	return Result{InSourceOrder(c.findings), c.mayGroup}, nil
}

// InSourceOrder sorts findings.
func InSourceOrder(findings []Finding) []Finding {
	slices.SortStableFunc(findings, func(a, b Finding) int {
		p, q := a.Node.Anchor(), b.Node.Anchor()
		return cmp.Or(cmp.Compare(p.Line, q.Line), cmp.Compare(p.Column, q.Column))
	})
	return findings
}

type checker struct {
	counts    scratch.Map[class, int]
	counted   int // how many of the findings are
	catalog   *catalog.Catalog
	syntax    *syntax.Tables
	functions map[string]bool

	slot *slot // that the current node fills
	at   place // of the current node

	latestCall     *ast.Call // see [checker.called]
	latestFunction *catalog.Function

	mayGroup bool     // see [Result]
	blocks   []*block // those with HAVING and no GROUP BY
	findings []Finding
}

// class is what [maxFindings] applies to.
type class struct {
	code    string
	warning bool
}

// walk checks a subtree that fills a slot, given the place inside its parent.
func (c *checker) walk(node ast.Node, s *slot, around *place) {
	c.slot, c.at = s, around.of(s)
	c.slotValue(node)
	switch n := node.(type) { // half of all nodes, which have no children
	case *ast.Lit, *ast.Name, *ast.FieldStep:
		return
	case *ast.ID:
		c.nameInHaving(n)
		return
	default:
	}
	c.check(node)
	inside := c.placeInside(node)
	if call, ok := node.(*ast.Call); ok {
		c.walkCall(call, &inside)
	} else if fields := slotsOf(node); fields != nil {
		c.walkFields(node, fields, &inside)
	} else {
		for child := range ast.Children(node) {
			c.walk(child, &plainSlot, &inside)
		}
	}
}

func (c *checker) walkFields(node ast.Node, fields map[string]*slot, inside *place) {
	for field := range ast.Fields(node) {
		if child := field.Child(); child != nil {
			c.walk(child, c.slotOf(child, node, fields, field.Name()), inside)
		}
		for list, i := field.List(), 0; i < list.Len(); i++ {
			c.walk(list.At(i), c.slotOf(list.At(i), node, fields, field.Name()), inside)
		}
	}
}

// walkCall leaves out the arguments that only look like a column or a call, as DAY and WEEK(MONDAY) do.
func (c *checker) walkCall(n *ast.Call, inside *place) {
	f, builtIn := c.called(n)
	args, next := n.Args(), 0
	for child := range ast.Children(n) {
		if arg, ok := child.(ast.Expr); ok && builtIn && next < args.Len() {
			next++
			if _, isWord := c.catalog.Word(f, next-1, args.Len(), arg); isWord && arg == args.At(next-1) {
				continue
			}
		}
		c.walk(child, &plainSlot, inside)
	}
}

// report adds an error. The result holds until the next one, for a hint to be added.
func (c *checker) report(code string, node ast.Node, format string, args ...any) *Finding {
	c.limitLatest()
	c.findings = append(c.findings, Finding{Code: code, Node: node, Message: fmt.Sprintf(format, args...)})
	return &c.findings[len(c.findings)-1]
}

// maxFindings bounds the findings of one code and severity, and so their memory.
const maxFindings = 100_000

// limitLatest drops the latest finding, which its check has finished with, if it is one too many.
func (c *checker) limitLatest() {
	if c.counted == len(c.findings) {
		return
	}
	latest := &c.findings[c.counted]
	count := c.counts.At(class{latest.Code, latest.Warning})
	switch *count++; {
	case *count == maxFindings:
		latest.Hint = "any more findings of this kind are not listed"
	case *count > maxFindings:
		c.findings = c.findings[:c.counted]
	}
	c.counted = len(c.findings)
}
