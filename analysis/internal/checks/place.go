package checks

import (
	"strings"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/catalog"
)

// clause is a part of a statement, and what may stand in it.
type clause struct {
	phrase  string
	groups  bool // aggregates may
	windows bool // window functions may
}

var (
	noQuery      = clause{phrase: "outside a query"}
	inProjection = clause{phrase: "in the select list", groups: true, windows: true}
	inWhere      = clause{phrase: "in WHERE"}
	inHaving     = clause{phrase: "in HAVING", groups: true}
	inLimit      = clause{phrase: "in LIMIT or OFFSET"}
	inFrom       = clause{phrase: "in FROM"}
	inGroupBy    = clause{phrase: "in GROUP BY"}
	inOptions    = clause{phrase: "in a hint or an option"}
	inPipe       = clause{phrase: "in this operator of a pipe"}
	inPipeRows   = clause{phrase: "in a pipe, outside AGGREGATE", windows: true}
	inPipeCall   = clause{phrase: "in CALL"}
	inRegrouping = clause{phrase: "in an aggregate", groups: true}
	// unknownClause allows everything, so that it causes no false error.
	unknownClause = clause{groups: true, windows: true}
)

// slot is what a field of a node means for the child in it. By default the
// child stands in its parent's clause, and may have any type.
type slot struct {
	clause    *clause // the clause that starts here
	detached  bool    // that clause belongs to no query block
	windowed  bool    // the child is the function of an Over
	table     bool    // the child is where a table's name belongs
	condition string  // the keyword of a clause that takes a boolean
	count     string  // the keyword of a clause that takes a number of rows
}

var (
	plainSlot   = slot{}
	unknownSlot = slot{clause: &unknownClause}
)

// slots holds the fields that are not the default, by type and name. Every
// field of Select needs a line.
var slots = map[string]map[string]*slot{
	"Select": {
		"Hints":      {clause: &inOptions},
		"Privacy":    {clause: &inOptions},
		"Projection": {clause: &inProjection},
		"Exclude":    {clause: &inProjection},
		"From":       {clause: &inFrom},
		"Let":        {clause: &clause{phrase: "in LET"}},
		"Where":      {clause: &inWhere, condition: "WHERE"},
		"GroupBy":    {clause: &inGroupBy},
		"GroupLet":   {clause: &clause{phrase: "in LET", groups: true}},
		"Having":     {clause: &inHaving, condition: "HAVING"},
		"Qualify":    {clause: &clause{phrase: "in QUALIFY", groups: true, windows: true}, condition: "QUALIFY"},
		"Windows":    {clause: &clause{phrase: "in a WINDOW clause", groups: true}},
		"OrderBy":    {clause: &clause{phrase: "in ORDER BY", groups: true, windows: true}},
		"Limit":      {clause: &inLimit, count: "LIMIT"},
		"Offset":     {clause: &inLimit, count: "OFFSET"},
	},
	"FromQuery":   {"From": {clause: &inFrom}},
	"PipeSelect":  {"Projection": {clause: &inPipeRows}},
	"PipeExtend":  {"Columns": {clause: &inPipeRows}},
	"PipeSet":     {"Columns": {clause: &inPipeRows}},
	"PipeWhere":   {"Condition": {clause: &inPipeRows, condition: "WHERE"}},
	"PipeOrderBy": {"OrderBy": {clause: &inPipeRows}},
	"PipeLimit":   {"Limit": {count: "LIMIT"}, "Offset": {count: "OFFSET"}},
	"PipeAssert":  {"Condition": {condition: "ASSERT"}},
	"PipeCall":    {"Call": {clause: &inPipeCall}},
	"PipeAggregate": {
		"Aggregates": {clause: &clause{phrase: "in AGGREGATE", groups: true}},
		"Keys":       {clause: &inGroupBy},
	},
	"PivotTable": {"Aggregates": {clause: &clause{phrase: "in PIVOT", groups: true}}},
	"MatchRecognize": {
		"Measures": {clause: &clause{phrase: "in MEASURES", groups: true}},
		"Define":   {clause: &unknownClause},
	},
	"Modifiers": {
		"Where":   {condition: "WHERE"},
		"GroupBy": {clause: &inGroupBy},
		"Having":  {condition: "HAVING"},
		"Limit":   {count: "LIMIT"},
	},
	"Lambda": {"Body": {clause: &clause{phrase: "in a lambda"}}},
	"Ordered": {
		"OrderBy": {clause: &clause{phrase: "in the ORDER BY of a combined query", windows: true}, detached: true},
		"Limit":   {count: "LIMIT"},
		"Offset":  {count: "OFFSET"},
	},
	"DML":         {"Where": {clause: &inWhere, detached: true, condition: "WHERE"}},
	"Merge":       {"On": {condition: "ON"}},
	"MergeClause": {"Condition": {condition: "WHEN"}},
	"Join":        {"On": {condition: "ON"}},
	"Scan":        {"Value": {table: true}},
	"Insert":      {"Target": {table: true}},
	"InsertValue": {"Target": {table: true}},
	"Over":        {"Func": {windowed: true}},
}

// slotsOf returns the fields of a node that are not the default, or nil.
func slotsOf(node ast.Node) map[string]*slot {
	switch node.(type) {
	case *ast.Binary, *ast.Unary, *ast.Column, *ast.SelectList, *ast.Path, *ast.Cast, *ast.NamedType, *ast.List, *ast.Struct, *ast.Field:
		return nil // the commonest, which a test keeps out of slots
	default:
		return slots[ast.TypeName(node)]
	}
}

// slotOf looks up the slot of a child, and reports a clause that it does not know.
func (c *checker) slotOf(child, parent ast.Node, fields map[string]*slot, field string) *slot {
	if s := fields[field]; s != nil {
		return s
	}
	if !is[*ast.Select](parent) {
		return &plainSlot
	}
	c.report(NotChecked, child, "the rules of the %s clause are not checked", strings.ToUpper(field)).Warning = true
	return &unknownSlot
}

// place is what the ancestors of a node mean for it.
type place struct {
	block       *block // the nearest query block, or nil
	clause      *clause
	inAggregate bool // within the block
	inOver      bool // within the block
}

// of returns the place of a child, given the place inside its parent.
func (p place) of(s *slot) place {
	if s.detached {
		p = place{}
	}
	if s.clause != nil {
		p.clause = s.clause
	}
	return p
}

// placeInside returns the place that the current node makes for its children.
func (c *checker) placeInside(node ast.Node) place {
	inside := c.at
	switch n := node.(type) {
	case *ast.Select:
		return place{block: c.newBlock(n)}
	case *ast.FromQuery, ast.PipeStep:
		return place{block: c.newBlock(n), clause: &inPipe}
	case *ast.CreateFunction:
		return placeInFunction(n)
	case *ast.Over:
		inside.inOver = true
	case *ast.Call, *ast.Aggregate, *ast.StarCall:
		if regroups(n) {
			inside.clause, inside.inAggregate = &inRegrouping, false
		} else if c.folds(n) && !c.isExtension(n) {
			inside.inAggregate = true
		}
	default:
	}
	return inside
}

// folds reports whether the current node folds the rows of a group.
func (c *checker) folds(node ast.Node) (ok bool) {
	switch n := node.(type) {
	case *ast.Aggregate:
		ok = true
	case *ast.StarCall:
		f, known := c.catalog.Function(n.Name())
		ok = known && f.Kind == catalog.Aggregate && f.TakesStar
	case *ast.Call:
		f, known := c.called(n)
		ok = known && f.Kind == catalog.Aggregate
	default:
	}
	return ok && !c.slot.windowed
}

// block is what has been seen of one Select, or of one operator of a pipe.
type block struct {
	node    *ast.Select     // nil in a pipe
	windows map[string]bool // the names of its WINDOW clause, in lower case
	// belowGroups: the block stands where an outer one has groups, so that an
	// aggregate in it may belong to that one.
	belowGroups bool

	aggregates       bool // it has an aggregate, or a function that may be one
	havingAggregates bool // its HAVING has
	havingNames      []*ast.ID
}

// namedWindows returns the WINDOW clause of a node, if it has one.
func namedWindows(node ast.Node) (windows ast.Nodes[*ast.NamedWindow]) {
	switch n := node.(type) {
	case *ast.Select:
		return n.Windows()
	case *ast.PipeSelect:
		return n.Windows()
	case *ast.PipeExtend:
		return n.Windows()
	}
	return windows
}

func (c *checker) newBlock(node ast.Node) *block {
	n, isSelect := node.(*ast.Select)
	b := &block{node: n, belowGroups: c.at.block != nil && (c.at.clause.groups || c.at.block.belowGroups)}
	if isSelect && n.Having() != nil && n.GroupBy() == nil {
		c.blocks = append(c.blocks, b)
	}
	if namedWindows(node).Len() > 0 {
		b.windows = map[string]bool{}
	}
	for window := range namedWindows(node).Values() {
		b.windows[strings.ToLower(window.Name().Text())] = true
	}
	return b
}

func (p place) noteAggregate() {
	if p.block != nil {
		p.block.aggregates = true
		p.block.havingAggregates = p.block.havingAggregates || p.clause == &inHaving
	}
}
