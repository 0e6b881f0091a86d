package service

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/catalog"
)

const (
	useOwnNames  = "leave it out, and use the attributes' own names"
	sendSeveral  = "send one statement for each, and combine the items in the application"
	computeThere = "read the items, and compute it in the application"
)

var itemVocabulary = &vocabulary{
	asciiNames: true,
	clock:      "pass it as ?",
	fields: map[string][]string{
		"Select": {"Projection", "From", "Where", "OrderBy"}, "SelectList": {"Items"}, "Star": {}, "Column": {"Value"},
		"Scan": {"Value"}, "OrderBy": {"Keys"}, "SortKey": {"Value", "Descending", "Nulls"},

		"DML": {"From", "Ops", "Where", "Returning"}, "InsertValue": {"Target", "Value", "OnConflict"},
		"Assignment": {"Target", "Value"}, "Remove": {"Target"}, "Delete": {},
		"Returning": {"Items"}, "Returned": {"Image", "Value"},

		"Unary": {"Op", "Operand"}, "Binary": {"Op", "Left", "Right"}, "In": {"Value", "Collection"},
		"Between": {"Value", "Low", "High"}, "Is": {"Value", "Type"}, "NamedType": {"Name", "Params"}, "Call": {"Name", "Args"},

		"ID": {"Name", "CaseSensitive", "Local"}, "Path": {"Root", "Steps"}, "FieldStep": {"Name", "CaseSensitive"}, "IndexStep": {"Index"},
		"Lit": {"Value"}, "Parameter": {"Index"}, "List": {"Items"}, "Bag": {"Items"}, "Struct": {"Fields"}, "Field": {"Key", "Value"},
	},
	hints: map[string]string{
		"Select.Offset":   "page with the request's NextToken",
		"Select.Distinct": "drop the repeats in the application",
		"Select.GroupBy":  "group the items in the application",
		"Select.Having":   "filter with WHERE, or in the application",
		"Column.As":       useOwnNames, "Scan.As": useOwnNames, "Scan.At": useOwnNames, "Scan.By": useOwnNames,
		"Scan.Columns": useOwnNames,
		"Join":         sendSeveral, "SetOp": sendSeveral, "Ordered": sendSeveral, "With": sendSeveral,
		"Aggregate": computeThere, "StarCall": computeThere, "Over": computeThere,
		"SelectValue":    "select the attributes by name, or *",
		"IsTruth":        "compare with TRUE or FALSE: a = TRUE",
		"TypedLit":       "write a string, such as '2031-06-02', or a number of seconds",
		"NamedParameter": "write ?",
	},
}

// verb is what a statement does to items.
type verb uint8

const (
	noVerb verb = iota
	selects
	tests // EXISTS
	inserts
	updates
	deletes
)

// statement is what the grammar has gathered for the rules of keys.
type statement struct {
	verb         verb
	table, index ast.Node // what names them, or nil
	where        ast.Expr
	orderBy      *ast.OrderBy
	returning    *ast.Returning
	item         *ast.Struct
	values       map[string]ast.Expr // those that are written to whole attributes

	selected, tested, changed, copied []path     // in the list; in WHERE; the targets of SET and REMOVE; in SET's values
	operators                         int        // in WHERE
	unknowns                          []ast.Expr // the tests in WHERE whose meaning to the service is not known
}

// itemStatement is the grammar of DynamoDB.
func (c *checker) itemStatement(root ast.Node) {
	switch n := root.(type) {
	case *ast.Select:
		c.read(n, selects)
	case *ast.DML:
		c.write(n)
	case *ast.SetOp, *ast.Ordered, *ast.With:
		c.lacks(n)
	default:
		if query := existsQuery(n); query != nil {
			c.read(query, tests)
		} else {
			c.otherStatement(n)
		}
	}
}

func existsQuery(node ast.Node) (query *ast.Select) {
	if call, ok := node.(*ast.Call); ok && catalog.Name(call) == "exists" && call.Args().Len() == 1 {
		query, _ = call.Args().At(0).(*ast.Select)
	}
	return query
}

func (c *checker) otherStatement(n ast.Node) {
	hint := "tables and indexes are managed by other requests, such as CreateTable"
	if _, ok := n.(*ast.Explain); ok {
		hint = "leave EXPLAIN out; ReturnConsumedCapacity on the request tells what a statement costs"
	} else if _, ok := n.(ast.Expr); ok {
		hint = "put the expression in a statement, as in SELECT * FROM \"Table\" WHERE …"
	} else if _, ok := n.(*ast.DML); ok {
		hint = "write INSERT INTO t VALUE {…}, UPDATE t SET … WHERE … or DELETE FROM t WHERE …"
	}
	c.refuseWhole(UnsupportedStatement, n, "%s runs only SELECT, INSERT, UPDATE and DELETE", c.name).Hint = hint
}

func (c *checker) read(n *ast.Select, v verb) {
	c.statement.verb, c.statement.orderBy = v, n.OrderBy()
	if c.AsWritten && n.Style() != ast.SelectFirst {
		c.refuse(UnsupportedStatement, n, "a query of %s starts with SELECT", c.name).instead("write SELECT * FROM t")
	}
	if n.From() == nil {
		c.refuse(InvalidSource, n, "%s needs FROM", c.name).instead("name the table to read")
	} else {
		c.source(n.From())
	}
	c.projection(n.Projection())
	c.where(n.Where())
	if n.OrderBy() != nil {
		c.sortKeys(n)
	}
}

func (c *checker) projection(projection ast.Projection) {
	list, ok := projection.(*ast.SelectList)
	if !ok {
		c.lacks(projection)
		return
	}
	for item := range list.Items().Values() {
		if column, ok := item.(*ast.Column); ok {
			c.selectedValue(column.Value())
		} else if _, ok := item.(*ast.Star); !ok || list.Items().Len() > 1 {
			c.refuseWhole(InvalidProjection, item, "%s selects either * or paths", c.name).instead("write * alone, or name the attributes")
		}
	}
	c.distinctSelections()
}

func (c *checker) selectedValue(e ast.Expr) {
	switch e.(type) {
	case *ast.ID, *ast.Path:
		c.path(e, &c.statement.selected)
		return
	case *ast.Aggregate, *ast.StarCall, *ast.Over:
		c.lacks(e)
		return
	default:
	}
	if isArithmetic(e) {
		c.doubtWhole(e, "arithmetic in the select list").Hint = cmp.Or(dashHint(e), computeThere)
	} else if !c.undocumented(e) {
		c.refuseWhole(InvalidProjection, e, "%s selects only attributes and paths", c.name).Hint = computeThere
	}
}

var arithmetic = []ast.BinaryOp{ast.Add, ast.Subtract, ast.Multiply, ast.Divide, ast.Modulo}

// isArithmetic reports whether an expression computes a number, and is not one with a sign.
func isArithmetic(e ast.Expr) bool {
	switch n := e.(type) {
	case *ast.Binary:
		return slices.Contains(arithmetic, n.Op())
	case *ast.Unary:
		return (n.Op() == ast.Minus || n.Op() == ast.Plus) && !isValue(n)
	default:
		return false
	}
}

// undocumented warns of an expression that the guide leaves out and nobody has tried.
func (c *checker) undocumented(e ast.Expr) bool {
	switch e.(type) {
	case *ast.Case:
		c.doubtWhole(e, "CASE").Hint = computeThere
	case *ast.Cast:
		c.doubtWhole(e, "CAST").Hint = c.syntax.AdviceFor("CAST")
	case *ast.Select:
		c.doubtWhole(e, "a subquery").instead("run it first, and pass its result as parameters")
	default:
		return false
	}
	return true
}

// distinctSelections warns of items that clash in the result, where each has its last name.
func (c *checker) distinctSelections() {
	var paths pathSet
	lastNames := map[step]bool{}
	for _, p := range c.statement.selected {
		last := p.steps[len(p.steps)-1]
		if earlier := paths.add(p); earlier != nil {
			c.warn(OverlappingPaths, p.node, "%s may refuse %s beside %s", c.name, p, earlier).instead("select only the outer path")
		} else if lastNames[last] && !last.isIndex {
			c.warn(OverlappingPaths, p.node, "%s may refuse two items that are both returned as %q", c.name, last.text).
				instead("select the map that holds one of them")
		}
		lastNames[last] = true
	}
}

func (c *checker) source(from ast.FromSource) {
	if scan, ok := from.(*ast.Scan); ok {
		c.tableName(scan.Value())
	} else {
		c.lacks(from)
	}
}

func isResourceName(name string) bool {
	return len(name) >= 3 && len(name) <= 255 && !strings.ContainsFunc(name, func(r rune) bool { return !isWordCharacter(r) && r != '.' && r != '-' })
}

func (c *checker) tableName(e ast.Expr) {
	parts := partsOf(e)
	for i, part := range parts {
		if _, isName := nameOf(part); !isName || i > 1 {
			hint := cmp.Or(dashHint(e), `write "Table" or "Table"."Index"`)
			c.refuseWhole(InvalidSource, e, "%s needs the name of a table here, or of a table and its index", c.name).Hint = hint
			return
		}
	}
	for _, part := range parts {
		c.noIon(part)
		if name, _ := nameOf(part); !isResourceName(name) {
			c.refuse(InvalidName, part, "the name of a table or an index has 3 to 255 of A-Z, a-z, 0-9, _, . and -").
				instead("give the name as it was created, and not an ARN")
		}
	}
	c.statement.table = parts[0]
	if len(parts) > 1 {
		c.statement.index = parts[1]
	}
}

func (c *checker) sortKeys(n *ast.Select) {
	if n.Where() == nil {
		c.refuse(InvalidOrder, n.OrderBy(), "ORDER BY needs a WHERE that fixes the partition key").Hint = sortThere
	}
	for key := range n.OrderBy().Keys().Values() {
		if _, ok := key.Value().(*ast.ID); !ok {
			c.refuseWhole(InvalidOrder, key.Value(), "%s orders only by the plain name of a key", c.name).Hint = sortThere
		}
	}
}

const sortThere = "sort the items in the application, or read an index that has this sort key"
