package analysis

import (
	"fmt"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/service"
)

// AccessKind is how DynamoDB finds the items of a SELECT.
type AccessKind string

// The kinds of access.
const (
	GetAccess   AccessKind = service.Get   // one item of a table, by its whole key
	QueryAccess AccessKind = service.Query // any other read by key, or several
	ScanAccess  AccessKind = service.Scan  // every item is read
)

// Access says how DynamoDB reads the items of a SELECT. The zero Access means that it is not known.
type Access struct {
	Kind  AccessKind
	Table string // as the statement names it, without quotes
	Index string // or "" for the table itself
	// Uncertain marks a scan that is likely, but that nobody is known to have
	// measured, as for pk = ? AND sk <> ?.
	Uncertain bool
}

// String returns a phrase such as `query of "Orders"."ByState"`.
func (a Access) String() string {
	if a.Kind == "" {
		return "unknown"
	}
	text := fmt.Sprintf("%s of %q", a.Kind, a.Table)
	if a.Index != "" {
		text += fmt.Sprintf(".%q", a.Index)
	}
	if a.Uncertain {
		text += " (probably)"
	}
	return text
}

// AccessOf says whether a SELECT of DynamoDB is a get, a query or a scan. Without
// the table's keys in the schema, it knows only the scans that no keys could
// avoid. The result is zero for any other statement or dialect, and for a
// statement that the service refuses.
//
// It takes the options of [Check]. Its error is for an invalid tree or option.
func AccessOf(root ast.Node, options ...Option) (Access, error) {
	r, err := NewRequest(options...)
	if err != nil {
		return Access{}, err
	}
	if r.service == nil {
		return Access{}, ast.Validate(root)
	}
	a, err := r.service.Access(root)
	return Access{Kind: AccessKind(a.Kind), Table: a.Table, Index: a.Index, Uncertain: a.Uncertain}, err
}
