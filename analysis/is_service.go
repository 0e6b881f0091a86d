package analysis

import (
	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/internal/catalog"
)

// IsService reports whether a dialect is that of a service, such as DynamoDB. The
// parser reads more in it than the service takes, and [Check] tells the difference.
func IsService(d dialect.Dialect) bool {
	known := catalog.For(d)
	return known != nil && known.Service() != nil
}
