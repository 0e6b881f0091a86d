package printer

import (
	"math"

	"github.com/ionql/ionql/internal/tree"
	"github.com/ionql/ionql/internal/tree/bridge"
	"github.com/ionql/ionql/parser"
)

func (c config) parserOptions(more ...parser.Option) []parser.Option {
	return append(more, parser.WithDialect(c.dialect), parser.WithMaxDepth(c.limits.MaxDepth), parser.WithMaxChain(c.limits.MaxChain))
}

var noSizeLimits = []parser.Option{parser.WithMaxNodes(math.MaxInt32), parser.WithMaxDigits(math.MaxInt32), parser.WithMaxBytes(math.MaxInt32)}

// reread returns the statement that a text written here parses to, or nil. Its
// size is no fault: the tree that it came from is in memory already.
func (c config) reread(text string) *tree.Node {
	statement, err := parser.Parse(text, c.parserOptions(noSizeLimits...)...)
	if err != nil {
		return nil
	}
	return bridge.Unwrap(statement)
}
