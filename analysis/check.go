package analysis

import (
	"fmt"
	"slices"

	"github.com/ionql/ionql/analysis/internal/checks"
	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/service"
)

// Check returns the faults of a statement that show without data, in source
// order. It infers types only where they are certain: a name, a parameter,
// a subquery, NULL and MISSING may have any type.
//
// With a schema, it warns of unknown tables and columns, and of ambiguous names.
//
// In the dialect of a service, it reports what the service refuses. For DynamoDB
// it also warns of a scan, and applies the rules of keys to the tables that have
// them in the schema.
//
// It takes the options [WithDialect], [WithFunctions], [WithSchema] and [WithAPI].
// Its error is for an invalid tree or option, never for a finding.
func Check(root ast.Node, options ...Option) ([]Finding, error) {
	request, err := newRequest(options)
	if err != nil {
		return nil, err
	}
	return request.Check(root)
}

// WithFunctions names the functions that a service adds or redefines, in any
// case and with any namespace, as in "geo.distance". [Check] accepts them with
// any arguments.
func WithFunctions(names ...string) Option {
	names = slices.Clone(names)
	return func(c *config) { c.functions = append(c.functions, names...) }
}

// Finding is a fault that [Check] has found.
type Finding struct {
	Code     Code
	Severity Severity
	Position ast.Position // the anchor of the node at fault, when it has one
	Span     ast.Span     // the whole text of that node
	Message  string       // without the position
	Hint     string       // what to do about it, or ""
}

// String returns "line:column: severity: message", without the position if there is none.
func (f Finding) String() string {
	if !f.Position.IsValid() {
		return fmt.Sprintf("%s: %s", f.Severity, f.Message)
	}
	return fmt.Sprintf("%s: %s: %s", f.Position, f.Severity, f.Message)
}

// Severity says how sure a [Finding] is.
type Severity string

// The severities.
const (
	SeverityError   Severity = "error"   // the statement is wrong
	SeverityWarning Severity = "warning" // it may be right, by something that the statement does not show
)

// Code is the class of a [Finding]. Its values are stable; later releases may add more.
type Code string

// The classes of finding.
const (
	ArgumentCount        Code = checks.ArgumentCount        // UPPER(a, b)
	InvalidArgument      Code = checks.InvalidArgument      // SUM(*), LIMIT -1, ESCAPE 'ab'
	TypeMismatch         Code = checks.TypeMismatch         // UPPER(1), 'a' + 1
	UnknownFunction      Code = checks.UnknownFunction      // UPEPR(a); always a warning
	MisplacedAggregate   Code = checks.MisplacedAggregate   // WHERE SUM(a) > 1, MAX(SUM(a))
	MisplacedWindow      Code = checks.MisplacedWindow      // WHERE RANK() OVER w = 1, RANK() with no OVER
	InvalidWindow        Code = checks.InvalidWindow        // OVER w with no WINDOW w
	InvalidLiteral       Code = checks.InvalidLiteral       // DATE '2031-02-30'
	InvalidType          Code = checks.InvalidType          // DECIMAL(2, 3)
	HavingWithoutGroup   Code = checks.HavingWithoutGroup   // SELECT a FROM t HAVING a > 1
	WildcardInProjection Code = checks.WildcardInProjection // SELECT a[*] FROM t
	ColumnCount          Code = checks.ColumnCount          // INSERT INTO t (a, b) VALUES (1, 2, 3)
	StarWithoutFrom      Code = checks.StarWithoutFrom      // SELECT *; always a warning
	DashedName           Code = checks.DashedName           // FROM my-table; always a warning
	UnknownColumn        Code = checks.UnknownColumn        // a column that the schema lacks; always a warning
	AmbiguousColumn      Code = checks.AmbiguousColumn      // a column that two sources have, given a schema; always a warning
	UngroupedColumn      Code = checks.UngroupedColumn      // SELECT a, b FROM t GROUP BY a; always a warning
	UnknownTable         Code = service.UnknownTable        // a table that the schema lacks, or in DynamoDB whose keys it does; always a warning
	NotChecked           Code = checks.NotChecked           // a part of the statement whose rules are not known; always a warning
)

// The classes of finding that only DynamoDB and S3 Select have.
const (
	UnsupportedStatement Code = service.UnsupportedStatement // CREATE TABLE t
	UnsupportedClause    Code = service.UnsupportedClause    // GROUP BY a
	UnsupportedAlias     Code = service.UnsupportedAlias     // FROM Orders AS o
	UnsupportedOperator  Code = service.UnsupportedOperator  // a LIKE 'x%'
	UnsupportedFunction  Code = service.UnsupportedFunction  // ABS(a)
	UnsupportedType      Code = service.UnsupportedType      // a IS INT
	UnsupportedSyntax    Code = service.UnsupportedSyntax    // any other syntax that the service lacks
	Unverified           Code = service.Unverified           // syntax that it is not known to take; always a warning
	ReservedWord         Code = service.ReservedWord         // m.size
	InvalidName          Code = service.InvalidName          // FROM "ab"
	InvalidSource        Code = service.InvalidSource        // FROM a.b.c
	InvalidProjection    Code = service.InvalidProjection    // SELECT 1
	InvalidPath          Code = service.InvalidPath          // l[-1]
	InvalidCondition     Code = service.InvalidCondition     // WHERE a
	InvalidValue         Code = service.InvalidValue         // <<>>, 1e126
	MisplacedParameter   Code = service.MisplacedParameter   // SET l = [?]
	OverlappingPaths     Code = service.OverlappingPaths     // SET a = 1, a = 2
	OverLimit            Code = service.OverLimit            // an IN with 101 members
	LineBreak            Code = service.LineBreak            // a query of S3 Select on two lines
	UnknownIndex         Code = service.UnknownIndex         // an index that the table lacks
	MissingKey           Code = service.MissingKey           // DELETE FROM Orders
	InvalidKey           Code = service.InvalidKey           // pk = 1, where pk is a string
	KeyChanged           Code = service.KeyChanged           // SET pk = 'a'
	OverlappingKeys      Code = service.OverlappingKeys      // pk IN ['a', 'a']
	InvalidOrder         Code = service.InvalidOrder         // ORDER BY what is no key
	UnprojectedAttribute Code = service.UnprojectedAttribute // an attribute that the index does not hold
	FullScan             Code = service.FullScan             // SELECT * FROM Orders; always a warning
	InvalidRequest       Code = service.InvalidRequest       // a read among the writes of a batch
)
