package service

import (
	"slices"
	"strings"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/ion"
	"github.com/ionql/ionql/visitor"
)

const oneObject = "a query reads one object once: send several, and combine the records in the application"

var objectVocabulary = &vocabulary{
	clock: "write UTCNOW()",
	fields: map[string][]string{
		"Select": {"Distinct", "Projection", "From", "Where", "Limit"}, "SelectList": {"Items"}, "Star": {}, "AllFields": {"Value"},
		"Column": {"Value", "As"}, "Scan": {"Value", "As"}, "Name": {"Text"},

		"Unary": {"Op", "Operand"}, "Binary": {"Op", "Left", "Right"}, "In": {"Value", "Collection"}, "Like": {"Value", "Pattern", "Escape"},
		"Between": {"Value", "Low", "High"}, "Is": {"Value", "Type"}, "IsTruth": {"Value", "Truth"},
		"Case": {"Operand", "Whens", "Else"}, "When": {"Test", "Result"}, "Cast": {"Value", "Type"}, "NamedType": {"Name", "Params"},
		"Call": {"Name", "Args"}, "Aggregate": {"Name", "Distinct", "Arg"}, "StarCall": {"Name"}, "Word": {"Text"},

		"ID": {"Name", "CaseSensitive", "Local"}, "Path": {"Root", "Steps"}, "FieldStep": {"Name", "CaseSensitive"}, "IndexStep": {"Index"},
		"WildcardStep": {}, "UnpivotStep": {},
		"Lit": {"Value"}, "TypedLit": {"Type", "Text"}, "Missing": {}, "Parameter": {"Index"},
		"List": {"Items"}, "Bag": {"Items"}, "Struct": {"Fields"}, "Field": {"Key", "Value"},
	},
	hints: map[string]string{
		"Select.OrderBy": "sort the records in the application",
		"Select.GroupBy": "group the records in the application, or send one query for each group",
		"Select.Having":  "filter with WHERE, or in the application",
		"Select.Offset":  "skip records in the application, or set ScanRange on the request",
		"Select":         oneObject, "Join": oneObject, "SetOp": oneObject, "Ordered": oneObject, "With": oneObject,
		"Over":         "read the records, and compute it in the application",
		"SelectValue":  "list the values to select, or *",
		"Interval":     "use DATE_ADD or DATE_DIFF",
		"Scan.Columns": "name the columns with AS in the select list",
		"Cast.Mode":    "use CAST",
	},
}

// objectStatement is the grammar of S3 Select.
func (c *checker) objectStatement(root ast.Node) {
	switch n := root.(type) {
	case *ast.Select:
		c.objectQuery(n)
	case *ast.SetOp, *ast.Ordered, *ast.With:
		c.lacks(n)
	default:
		c.refuseWhole(UnsupportedStatement, n, "%s runs only SELECT", c.name).instead("write SELECT … FROM S3Object; to change an object, upload it anew")
	}
}

func (c *checker) objectQuery(n *ast.Select) {
	if n.Distinct() {
		c.doubt(n, "DISTINCT").instead("drop the repeats in the application")
	}
	if c.AsWritten && n.Style() != ast.SelectFirst {
		c.refuse(UnsupportedStatement, n, "a query of %s starts with SELECT", c.name).instead("write SELECT * FROM S3Object")
	}
	if list, ok := n.Projection().(*ast.SelectList); ok {
		c.objectItems(list)
	} else {
		c.lacks(n.Projection())
	}
	switch from := n.From().(type) {
	case nil:
		c.refuse(InvalidSource, n, "%s needs FROM", c.name).instead("add FROM S3Object")
	case *ast.Scan:
		c.objectName(from.Value())
	default:
		c.lacks(from)
	}
	if n.Where() != nil {
		c.noAggregates(n.Where(), "in WHERE")
		c.objectExpr(n.Where())
	}
	if n.Limit() != nil {
		c.objectLimit(n.Limit())
	}
	if c.AsWritten {
		c.noComments()
	}
}

func (c *checker) objectLimit(e ast.Expr) {
	c.objectExpr(e)
	switch lit, ok := e.(*ast.Lit); {
	case valueOf(e).number.Sign() < 0:
		c.refuse(InvalidArgument, e, "LIMIT cannot be negative").instead("leave it out to read every record")
	case !c.settled[e] && !isParameter(e) && (!ok || lit.Value().Type() != ion.IntType):
		c.doubt(e, "a LIMIT that is no whole number").instead("write the count in digits")
	}
}

func (c *checker) noComments() {
	for node := range visitor.All[ast.Node](c.root) {
		if slices.ContainsFunc(ast.Comments(node), func(comment ast.Comment) bool { return node != c.root || !comment.OwnLine }) {
			c.doubt(node, "a comment").instead("leave it out of the text that is sent")
			return
		}
	}
}

func (c *checker) objectName(e ast.Expr) {
	if ast.IsQuery(e) {
		c.lacks(e)
		return
	}
	parts := partsOf(e)
	if id, ok := parts[0].(*ast.ID); !ok || !strings.EqualFold(id.Name(), "S3Object") {
		c.refuseWhole(InvalidSource, e, "%s reads only S3Object", c.name).instead("write FROM S3Object, and name the object on the request")
		return
	}
	for i, part := range parts[1:] {
		if _, isAll := part.(*ast.WildcardStep); i == 0 && !isAll {
			c.refuseWhole(InvalidSource, part, "a path from S3Object starts with [*]").instead("write S3Object[*].name")
			continue
		}
		switch part.(type) {
		case *ast.FieldStep, *ast.WildcardStep, *ast.UnpivotStep:
		default:
			if _, ok := positionOf(part); !ok {
				c.refuseWhole(InvalidPath, part, "this is no step of a path in FROM").instead("write .name, ['name'], [0], .* or [*]")
			}
		}
	}
}

// hasBracketsAndStar reports whether a path has both. It may be that of an item which ends in .*.
func hasBracketsAndStar(e ast.Expr, star bool) bool {
	brackets := false
	for _, part := range partsOf(e) {
		switch n := part.(type) {
		case *ast.WildcardStep:
			return true
		case *ast.UnpivotStep:
			star = true
		case *ast.IndexStep:
			brackets = true
		case *ast.FieldStep:
			brackets = brackets || n.Bracketed()
		default:
		}
	}
	return brackets && star
}

func (c *checker) objectItems(list *ast.SelectList) {
	var aggregates bool
	var plain ast.Node
	for item := range list.Items().Values() {
		var e ast.Expr
		_, star := item.(*ast.AllFields)
		switch n := item.(type) {
		case *ast.Star:
			if list.Items().Len() > 1 {
				c.refuse(InvalidProjection, n, "* stands alone in the select list").instead("write * alone, or name the fields")
			}
			continue
		case *ast.Column:
			e = n.Value()
		case *ast.AllFields:
			e = n.Value()
		default:
			c.lacks(item)
			continue
		}
		if hasBracketsAndStar(e, star) {
			c.refuseWhole(InvalidProjection, item, "an item of the select list cannot have both […] and *").
				instead("move the path to FROM, as in FROM S3Object[*].list[*] AS x")
			continue
		}
		if folds, reads := c.objectExpr(e); folds {
			aggregates = true
		} else if reads && plain == nil {
			plain = item
		}
	}
	if aggregates && plain != nil {
		c.doubt(plain, "a plain item beside an aggregate").instead("send two queries")
	}
}
