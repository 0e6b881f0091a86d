// Package service finds what DynamoDB and S3 Select refuse, and how DynamoDB
// reads a table. Package analysis is its public face, and docs/aws.md says how
// sure each rule is: a measured or documented fact gives an error, and any other
// at most a warning.
//
// A statement passes three stages. The service's grammar descends through it,
// and knows what may stand where. Then a walk refuses every node and field
// outside the service's [vocabulary], so that new syntax is never passed over.
// Last come the rules of keys and of requests, for a statement with no error so far.
package service

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/internal/catalog"
	"github.com/ionql/ionql/internal/syntax"
)

// Finding is one refusal, or a warning, at a node.
type Finding struct {
	Code          string
	Warning       bool
	Node          ast.Node
	Message, Hint string
}

// Options say what is known beside the statement. The zero value suits a tree
// that is yet to be printed.
type Options struct {
	// AsWritten says that the tree's source is the text to be sent, so that its
	// length, its line breaks and its spelling count. See also [CheckText].
	AsWritten bool
	API       API
	Tables    []Table
	Functions map[string]bool // the caller's own, in lower case
}

// Check returns the findings of one statement, in source order. A dialect that
// is no service's has none. The error is for an invalid tree.
func Check(root ast.Node, d dialect.Dialect, options Options) ([]Finding, error) {
	return NewRequest(d, options).Check(root)
}

// Request checks the statements that are sent together.
type Request struct {
	Options
	catalog *catalog.Catalog
	syntax  *syntax.Tables
	service *catalog.Service // nil for a dialect that is no service's
	tables  map[string][]*Table

	statements int
	firstVerb  verb
	items      map[string]bool // those that the statements have named
}

// NewRequest returns a request that has no statements yet.
func NewRequest(d dialect.Dialect, options Options) *Request {
	c := catalog.For(d)
	return &Request{
		Options: options, catalog: c, syntax: syntax.For(d), service: c.Service(),
		tables: indexTables(options.Tables), items: map[string]bool{},
	}
}

// Check adds a statement to the request, and returns its findings like [Check].
func (r *Request) Check(root ast.Node) ([]Finding, error) {
	c, err := r.run(root)
	if c == nil {
		return nil, err
	}
	c.findings = slices.DeleteFunc(c.findings, func(f Finding) bool { return isUnread(f.Node) })
	slices.SortStableFunc(c.findings, func(a, b Finding) int {
		p, q := a.Node.Anchor(), b.Node.Anchor()
		return cmp.Or(cmp.Compare(p.Line, q.Line), cmp.Compare(p.Column, q.Column))
	})
	return c.findings, nil
}

// isUnread reports whether a node stands for a syntax error, which the parser has reported.
func isUnread(node ast.Node) bool {
	_, bad := node.(*ast.Bad)
	return bad || node.Span().IsValid() && node.Span().Start == node.Span().End
}

// run returns nil for an invalid tree, and where there is no service.
func (r *Request) run(root ast.Node) (*checker, error) {
	if err := ast.Validate(root); err != nil || r.service == nil {
		return nil, err
	}
	c := &checker{Request: r, root: root, name: r.syntax.Title, settled: map[ast.Node]bool{}}
	c.writtenLength()
	switch r.service.Store {
	case catalog.KeyedTables:
		c.itemStatement(root)
		c.keepTo(itemVocabulary)
		c.keysAndRequest()
	case catalog.OneObject:
		c.objectStatement(root)
		c.keepTo(objectVocabulary)
	}
	return c, nil
}

// checker holds what is known of one statement.
type checker struct {
	*Request
	root ast.Node
	name string // of the service

	findings []Finding
	failed   bool              // one of them is an error
	settled  map[ast.Node]bool // the nodes that have been judged with all that is in them

	statement statement // for keyed tables
	access    Access
	unknowns  int  // how many constructs have a meaning to the service that is not known
	unsure    bool // one of them may test a key
}

// refuse adds an error. The result holds until the next finding.
func (c *checker) refuse(code string, node ast.Node, format string, args ...any) *Finding {
	c.failed = true
	return c.add(Finding{Code: code, Node: node, Message: fmt.Sprintf(format, args...)})
}

// warn is like [checker.refuse], for a warning.
func (c *checker) warn(code string, node ast.Node, format string, args ...any) *Finding {
	return c.add(Finding{Code: code, Warning: true, Node: node, Message: fmt.Sprintf(format, args...)})
}

// report is [checker.refuse] for what is certain, and otherwise [checker.warn].
func (c *checker) report(certain bool, code string, node ast.Node, format string, args ...any) *Finding {
	if certain {
		return c.refuse(code, node, format, args...)
	}
	return c.warn(code, node, format, args...)
}

// refuseWhole is like [checker.refuse], and ends the checks of what is in the node.
func (c *checker) refuseWhole(code string, node ast.Node, format string, args ...any) *Finding {
	c.settled[node] = true
	return c.refuse(code, node, format, args...)
}

// doubt warns of a construct that the service is not known to take.
func (c *checker) doubt(node ast.Node, what string) *Finding {
	return c.warn(Unverified, node, "%s may refuse %s", c.name, what)
}

// doubtWhole is like [checker.doubt], and ends the checks of what is in the node.
func (c *checker) doubtWhole(node ast.Node, what string) *Finding {
	c.settled[node] = true
	c.unknowns++
	return c.doubt(node, what)
}

func (c *checker) add(f Finding) *Finding {
	c.findings = append(c.findings, f)
	return &c.findings[len(c.findings)-1]
}

// instead says what to write.
func (f *Finding) instead(format string, args ...any) { f.Hint = fmt.Sprintf(format, args...) }
