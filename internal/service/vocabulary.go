package service

import (
	"slices"
	"strings"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/catalog"
	"github.com/ionql/ionql/visitor"
)

// vocabulary is all that a service's grammar has a rule for.
type vocabulary struct {
	fields map[string][]string // by the type of node; hints need no entry
	hints  map[string]string   // what to write in place of a key of [phrases]

	clock      string // how to get the present time
	asciiNames bool   // a name without quotes is ASCII
}

// phrase is how a message names a type of node, or a field of one.
type phrase struct{ code, text string }

// phrases holds those that a user is likely to write. Others go by their own names.
var phrases = map[string]phrase{
	"Select.Distinct": {UnsupportedClause, "DISTINCT"},
	"Select.GroupBy":  {UnsupportedClause, "GROUP BY"},
	"Select.OrderBy":  {UnsupportedClause, "ORDER BY"},
	"Select.Windows":  {UnsupportedClause, "WINDOW"},
	"Select.GroupLet": {UnsupportedClause, "LET"},
	"Column.As":       {UnsupportedAlias, "aliases"},
	"Scan.As":         {UnsupportedAlias, "aliases"},
	"Scan.At":         {UnsupportedAlias, "AT alias"},
	"Scan.By":         {UnsupportedAlias, "BY alias"},
	"Scan.Columns":    {UnsupportedAlias, "list of columns after an alias"},
	"Scan.Unpivot":    {UnsupportedClause, "UNPIVOT"},
	"InsertValue.At":  {UnsupportedClause, "AT in an INSERT"},
	"Call.Distinct":   {UnsupportedSyntax, "DISTINCT in a call"},
	"Select":          {UnsupportedSyntax, "subqueries"},
	"Join":            {UnsupportedClause, "joins"},
	"SetOp":           {UnsupportedClause, "UNION, INTERSECT or EXCEPT"},
	"Ordered":         {UnsupportedClause, "ORDER BY or LIMIT after a combined query"},
	"With":            {UnsupportedClause, "WITH"},
	"SelectValue":     {UnsupportedClause, "SELECT VALUE"},
	"Pivot":           {UnsupportedClause, "PIVOT"},
	"Like":            {UnsupportedOperator, "LIKE"},
	"IsTruth":         {UnsupportedOperator, "IS TRUE, IS FALSE or IS UNKNOWN"},
	"Match":           {UnsupportedOperator, "MATCH"},
	"Aggregate":       {UnsupportedFunction, "aggregates"},
	"StarCall":        {UnsupportedFunction, "aggregates"},
	"Over":            {UnsupportedFunction, "window functions"},
	"TypedLit":        {InvalidValue, "date or time literals"},
	"Interval":        {InvalidValue, "intervals"},
	"Default":         {InvalidValue, "DEFAULT"},
	"NamedParameter":  {MisplacedParameter, "named parameters"},
}

func (c *checker) vocabulary() *vocabulary {
	if c.service.Store == catalog.KeyedTables {
		return itemVocabulary
	}
	return objectVocabulary
}

// lacks refuses a node that the service has no use for.
func (c *checker) lacks(node ast.Node) {
	c.settled[node] = true
	c.lacksPart(node, ast.TypeName(node), phrase{UnsupportedSyntax, "syntax for this (" + ast.TypeName(node) + ")"})
}

// lacksField refuses a field, at its child if it has one.
func (c *checker) lacksField(node ast.Node, field ast.NodeField) {
	at, key := node, ast.TypeName(node)+"."+field.Name()
	for _, child := range slices.Backward(append(field.List().Slice(), field.Child())) {
		if child != nil {
			at, c.settled[child] = child, true
		}
	}
	if _, ok := node.(*ast.Select); ok {
		c.lacksPart(at, key, phrase{UnsupportedClause, strings.ToUpper(field.Name())})
	} else {
		c.lacksPart(at, key, phrase{UnsupportedSyntax, "syntax for this (" + key + ")"})
	}
}

func (c *checker) lacksPart(at ast.Node, key string, fallback phrase) {
	p, ok := phrases[key]
	if !ok {
		p = fallback
	}
	hint, ok := c.vocabulary().hints[key]
	if !ok {
		hint = c.syntax.AdviceFor(p.text)
	}
	c.refuse(p.code, at, "%s has no %s", c.name, p.text).Hint = hint
}

// keepTo refuses what is outside the vocabulary, and checks the spelling of the rest.
func (c *checker) keepTo(v *vocabulary) {
	// The tree is valid, and the function returns no error.
	_ = visitor.Walk(c.root, func(cursor *visitor.Cursor) error {
		node := cursor.Node()
		fields, known := v.fields[ast.TypeName(node)]
		if !known && !c.settled[node] {
			c.lacks(node)
		}
		if c.settled[node] {
			cursor.SkipChildren()
			return nil
		}
		for field := range ast.Fields(node) {
			if field.IsSet() && !field.IsHint() && !slices.Contains(fields, field.Name()) {
				c.lacksField(node, field)
			}
		}
		if c.AsWritten {
			c.bareName(node)
		}
		return nil
	}, nil)
}

// function reports whether a call is of a function of the service, with a count
// of arguments that it takes. Any other is settled.
func (c *checker) function(n *ast.Call) bool {
	name := catalog.Name(n)
	switch f, known := c.catalog.Called(n); {
	case c.Functions[name]:
		c.settled[n] = true
	case !known:
		c.unknownFunction(n, name)
	case !f.Accepts(n.Args().Len()):
		c.refuseWhole(ArgumentCount, n, "%s takes %s, but has %d", name, f.Arity(), n.Args().Len()).instead("give it %s", f.Arity())
	default:
		return true
	}
	return false
}

func (c *checker) unknownFunction(n ast.Node, name string) {
	var names []string
	for f := range c.catalog.Functions() {
		names = append(names, f.Name)
	}
	c.refuseWhole(UnsupportedFunction, n, "%s has no function %q", c.name, name).instead("it has %s", strings.Join(names, ", "))
}

// operator returns the spelling of a binary operator.
func operator(n *ast.Binary) string {
	if text, ok := operatorTexts[n.Op()]; ok {
		return text
	}
	return "operator " + n.Op().String()
}

var operatorTexts = map[ast.BinaryOp]string{
	ast.Add: "+", ast.Subtract: "-", ast.Multiply: "*", ast.Divide: "/", ast.Modulo: "%", ast.Concat: "||",
	ast.BitAnd: "&", ast.Overlaps: "OVERLAPS", ast.NotDistinct: "IS DISTINCT FROM",
}
