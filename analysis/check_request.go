package analysis

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/ionql/ionql/analysis/internal/checks"
	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/internal/catalog"
	"github.com/ionql/ionql/internal/service"
)

// API is the kind of request that takes statements to DynamoDB.
type API string

// The kinds of request.
const (
	StatementAPI   API = "statement"   // ExecuteStatement: each statement is a request of its own
	BatchAPI       API = "batch"       // BatchExecuteStatement
	TransactionAPI API = "transaction" // ExecuteTransaction
)

// WithAPI says how statements are sent. The default is [StatementAPI], and only
// DynamoDB has the others: in another dialect they are an invalid option.
func WithAPI(api API) Option { return func(c *config) { c.api = api } }

// Request checks a series of statements, each in the light of those before it:
// a script in any dialect, or with [WithAPI] one batch or transaction of DynamoDB.
// For those it adds to [Check] the rules across statements: their number, reads
// among writes, and an item that is named twice.
//
// Make one with [NewRequest]. It is not safe for concurrent use.
type Request struct {
	dialect   dialect.Dialect
	functions map[string]bool
	names     checks.Names
	service   *service.Request // nil for a dialect that is no service's
}

// NewRequest returns a request with no statements yet. It takes the options of
// [Check], and its error is for an invalid one.
func NewRequest(options ...Option) (*Request, error) {
	r, err := newRequest(options)
	if err != nil {
		return nil, err
	}
	return &r, nil
}

// newRequest returns a value, which spares [Check] an allocation for each statement.
func newRequest(options []Option) (Request, error) {
	c := newConfig(options)
	if catalog.For(c.dialect) == nil {
		_, err := c.dialect.MarshalText()
		return Request{}, err
	}
	api, known := cmp.Or(c.api, StatementAPI), catalog.For(c.dialect).Service()
	if api != StatementAPI && (api != BatchAPI && api != TransactionAPI || known == nil || known.Store != catalog.KeyedTables) {
		return Request{}, fmt.Errorf("the dialect %s has no API %q", c.dialect, api)
	}
	r := Request{dialect: c.dialect, names: checks.NewNames(c.rules(), c.schema)}
	if known != nil || len(c.functions) > 0 {
		r.functions = map[string]bool{}
	}
	for _, name := range c.functions {
		r.functions[strings.ToLower(name)] = true
	}
	if known != nil {
		r.service = service.NewRequest(c.dialect, service.Options{
			AsWritten: true, API: service.API(api), Tables: c.schema.Keyed, Functions: r.functions,
		})
	}
	return r, nil
}

// Check adds a statement to the request, and returns its findings like [Check].
// A fault across statements is found at the later one. A function that one
// statement defines counts, in those after it, as one of [WithFunctions], and
// its tables and variables as known.
func (r *Request) Check(root ast.Node) ([]Finding, error) {
	if err := ast.Validate(root); err != nil {
		return nil, err
	}
	var found checks.Result
	var err error
	if r.service != nil {
		found.Findings, err = r.ofService(root)
	} else {
		found, err = checks.Run(root, r.dialect, r.functions)
	}
	if err != nil {
		return nil, err
	}
	if function, ok := root.(*ast.CreateFunction); ok {
		var parts []string
		for part := range function.Name().Items().Values() {
			parts = append(parts, part.Text())
		}
		if r.functions == nil {
			r.functions = map[string]bool{}
		}
		r.functions[strings.ToLower(strings.Join(parts, "."))] = true
	}
	var findings []Finding
	for _, f := range r.names.Check(root, found) {
		severity := SeverityError
		if f.Warning {
			severity = SeverityWarning
		}
		findings = append(findings, Finding{
			Code: Code(f.Code), Severity: severity, Position: f.Node.Anchor(), Span: f.Node.Span(),
			Message: f.Message, Hint: f.Hint,
		})
	}
	return findings, nil
}

// ofService returns the service's findings. The general checks would say its
// errors again in other words, so they add theirs only when it has none.
func (r *Request) ofService(root ast.Node) (found []checks.Finding, err error) {
	own, err := r.service.Check(root)
	judged, refused := map[ast.Node]bool{}, false
	for _, f := range own {
		found = append(found, checks.Finding(f))
		judged[f.Node], refused = f.Code != service.FullScan, refused || !f.Warning
	}
	if err != nil || refused {
		return found, err
	}
	general, err := checks.Run(root, r.dialect, r.functions)
	for _, f := range general.Findings {
		if !judged[f.Node] {
			f.Warning = f.Warning || !slices.Contains(faultsInEveryEngine, f.Code)
			found = append(found, f)
		}
	}
	return checks.InSourceOrder(found), err
}

// faultsInEveryEngine holds the general checks that stay errors in a service, whose types are its own.
var faultsInEveryEngine = []string{checks.MisplacedAggregate, checks.InvalidArgument}
