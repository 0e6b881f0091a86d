package service

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/catalog"
	"github.com/ionql/ionql/visitor"
)

var (
	timeUnits = []string{"year", "month", "day", "hour", "minute", "second"}
	castTypes = []string{"boolean", "integer", "string", "float", "decimal", "numeric", "timestamp"}
)

// objectExpr checks an expression, and reports whether it holds an aggregate and a name.
func (c *checker) objectExpr(e ast.Expr) (folds, reads bool) {
	// The tree is valid, and the function returns no error.
	_ = visitor.Walk(e, func(cursor *visitor.Cursor) error {
		switch cursor.Node().(type) {
		case *ast.Aggregate, *ast.StarCall:
			folds = true
		case *ast.ID:
			reads = true
		default:
		}
		if !c.settled[cursor.Node()] {
			c.objectNode(cursor.Node())
		}
		if c.settled[cursor.Node()] {
			cursor.SkipChildren()
		}
		return nil
	}, nil)
	return folds, reads
}

// noAggregates refuses those in an expression. The general check would advise HAVING or a subquery.
func (c *checker) noAggregates(e ast.Expr, place string) {
	// The tree is valid, and the function returns no error.
	_ = visitor.Walk(e, func(cursor *visitor.Cursor) error {
		switch n := cursor.Node().(type) {
		case *ast.Aggregate, *ast.StarCall:
			c.refuseWhole(MisplacedAggregate, n, "an aggregate cannot stand %s", place).instead("select it in a query of its own, and write its result here")
			cursor.SkipChildren()
		case *ast.Select:
			cursor.SkipChildren()
		default:
		}
		return nil
	}, nil)
}

func (c *checker) objectNode(node ast.Node) {
	switch n := node.(type) {
	case *ast.Call:
		c.objectCall(n)
	case *ast.Aggregate:
		c.noAggregates(n.Arg(), "inside another aggregate")
		if _, ok := c.catalog.Function(n.Name()); !ok && !c.Functions[n.Name()] {
			c.unknownFunction(n, n.Name())
		} else if n.Distinct() {
			c.doubt(n, "DISTINCT").instead("drop the repeats in the application")
		}
	case *ast.StarCall:
		if f, ok := c.catalog.Function(n.Name()); (!ok || !f.TakesStar) && !c.Functions[n.Name()] {
			c.refuse(InvalidArgument, n, "only COUNT takes *").instead("name a field")
		}
	case *ast.Binary:
		if n.Op() == ast.Concat {
			c.doubt(n, "||").instead("join the strings in the application")
		} else if !isCondition(n) && !isArithmetic(n) {
			c.refuseWhole(UnsupportedOperator, n, "%s has no %s", c.name, operator(n)).instead("use comparisons, IS NULL, AND and OR")
		}
	case *ast.Unary:
		if n.Op() != ast.Not && n.Op() != ast.Minus && n.Op() != ast.Plus {
			c.lacks(n)
		}
	case *ast.Cast:
		if named, ok := n.Type().(*ast.NamedType); !ok || !c.isOneOf(castTypes, named) {
			c.refuseWhole(UnsupportedType, n.Type(), "%s does not cast to this type", c.name).
				instead("use BOOL, INT, STRING, FLOAT, DECIMAL, NUMERIC or TIMESTAMP")
		}
	case *ast.Like:
		if escape := valueOf(n.Escape()); escape.code != "" && utf8.RuneCountInString(escape.text) != 1 {
			c.doubt(n.Escape(), "an ESCAPE that is not one character").instead("write one character in quotes")
		}
		c.unmentioned(n)
	case *ast.Select:
		c.lacks(n)
	default:
		if _, known := objectVocabulary.fields[ast.TypeName(n)]; !known {
			c.lacks(n)
		}
		c.unmentioned(n)
	}
}

// unmentioned warns of PartiQL that the guide neither shows nor rules out.
func (c *checker) unmentioned(node ast.Node) {
	switch n := node.(type) {
	case *ast.Parameter:
		c.doubt(n, "a parameter").instead("the request has no parameters: write the value")
	case *ast.Is:
		if named, ok := n.Type().(*ast.NamedType); !ok || named.Name() != "null" && named.Name() != "missing" {
			c.doubtWhole(n.Type(), "IS with a type").instead("it is known to take IS NULL and IS MISSING")
		}
	case *ast.IsTruth:
		c.doubt(n, "IS TRUE, IS FALSE and IS UNKNOWN").instead("compare with TRUE or FALSE")
	case *ast.TypedLit:
		c.doubt(n, "a literal after a type").instead("write CAST('…' AS TIMESTAMP), or Ion in backticks")
	case *ast.Bag, *ast.Struct:
		c.doubt(n, "a bag or a struct that is written out").instead("select the values one by one")
	case *ast.WildcardStep, *ast.UnpivotStep:
		c.doubt(n, "a wildcard outside FROM").instead("move the path to FROM, as in FROM S3Object[*].list[*] AS x")
	default:
	}
}

func (c *checker) objectCall(n *ast.Call) {
	if !c.function(n) {
		return
	}
	f, _ := c.catalog.Called(n)
	param := f.Param(0, n.Args().Len())
	if param.Words != catalog.PartWords && param.Words != catalog.UnitWords {
		return
	}
	part := n.Args().At(0)
	c.settled[part] = true // a word, although it may be reserved as a name
	word, known := stringOf(part)
	if !known {
		word, known = catalog.DatePartOf(part)
	}
	words := timeUnits
	if param.Words == catalog.PartWords {
		words = slices.Concat(words, []string{"timezone_hour", "timezone_minute"})
	}
	if !known || !slices.Contains(words, strings.ToLower(word)) {
		c.refuse(InvalidArgument, part, "%s does not take this date part", strings.ToUpper(f.Name)).
			instead("use one of %s", strings.ToUpper(strings.Join(words, ", ")))
	}
}
