package printer

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/internal/syntax/layout"
	"github.com/ionql/ionql/internal/tree"
)

// The default limits, which are the parser's.
const (
	DefaultMaxDepth = tree.DefaultMaxDepth
	DefaultMaxChain = tree.DefaultMaxChain
)

// The defaults and the limit of [WithWidth] and [WithIndent].
const (
	DefaultWidth  = 80 // the code points of a line, for [Format]
	DefaultIndent = 2  // the spaces of one level
	MaxIndent     = 16 // the most spaces of one level
)

// KeywordCase is how [Format] writes keywords.
type KeywordCase uint8

// The values of [WithKeywordCase].
const (
	UpperCase    KeywordCase = iota // SELECT
	LowerCase                       // select
	PreserveCase                    // as the source has each
)

var keywordCases = [...]struct {
	name  string
	apply func(string) string
}{
	UpperCase:    {"upper", strings.ToUpper},
	LowerCase:    {"lower", strings.ToLower},
	PreserveCase: {"preserve", func(word string) string { return word }},
}

// String returns "upper", "lower" or "preserve".
func (k KeywordCase) String() string {
	if int(k) >= len(keywordCases) {
		return fmt.Sprintf("KeywordCase(%d)", uint8(k))
	}
	return keywordCases[k].name
}

// Option changes how [Print], [Format] or [Patch] writes.
type Option func(*config)

type config struct {
	dialect   dialect.Dialect
	tables    *syntax.Tables
	limits    tree.Limits
	width     int
	lineEnd   string
	semicolon bool
	offset    int
	unchecked bool

	indent      int
	keywordCase KeywordCase
}

// WithDialect sets the dialect to write. The default is PartiQL.
func WithDialect(d dialect.Dialect) Option { return func(c *config) { c.dialect = d } }

// WithWidth makes [Print] break and indent lines, to keep them within n code
// points where it can. With 0, the default, it writes one line. For [Format],
// 0 means [DefaultWidth].
func WithWidth(n int) Option { return func(c *config) { c.width = n } }

// WithIndent sets the spaces of one level of indentation, from 1 to [MaxIndent].
// With 0 it is [DefaultIndent].
func WithIndent(n int) Option { return func(c *config) { c.indent = n } }

// WithKeywordCase sets how [Format] writes keywords. The default is [UpperCase].
func WithKeywordCase(k KeywordCase) Option { return func(c *config) { c.keywordCase = k } }

// WithLineEnd sets what ends a line: "\n", "\r\n" or "\r". The default is "\n"
// for [Print], and the source's own for [Format] and [Patch]. Strings are never changed.
func WithLineEnd(end string) Option { return func(c *config) { c.lineEnd = end } }

// WithSemicolon makes [Print] end the statement with a semicolon, placed so
// that no comment swallows it.
func WithSemicolon() Option { return func(c *config) { c.semicolon = true } }

// WithOffset tells [Patch] that its source is the part of a file that starts n
// bytes in, as the text of a segment of a script is.
func WithOffset(n int) Option { return func(c *config) { c.offset = n } }

// WithoutServiceCheck makes [Print], [Format] and [Patch] write whatever the parser
// reads, though DynamoDB or S3 Select would refuse it. It is for text that is only shown.
func WithoutServiceCheck() Option { return func(c *config) { c.unchecked = true } }

// WithMaxDepth sets how many levels of nesting a tree may have. It is at most
// 100,000; a value under 1 means [DefaultMaxDepth].
func WithMaxDepth(n int) Option { return func(c *config) { c.limits.MaxDepth = n } }

// WithMaxChain sets how many operands one chain, such as a OR b OR …, may have.
// It is at most 1,000,000; a value under 1 means [DefaultMaxChain].
func WithMaxChain(n int) Option { return func(c *config) { c.limits.MaxChain = n } }

func (c config) page() layout.Page {
	return layout.Page{Width: cmp.Or(max(c.width, 0), DefaultWidth), Indent: cmp.Or(c.indent, DefaultIndent), LineEnd: cmp.Or(c.lineEnd, "\n")}
}

func configure(opts []Option) (config, error) {
	var c config
	for _, opt := range opts {
		if opt != nil {
			opt(&c)
		}
	}
	c.limits = c.limits.Bounded()
	if c.tables = syntax.For(c.dialect); c.tables == nil {
		return c, &Error{Message: fmt.Sprintf("%v is not one of package dialect", c.dialect)}
	}
	if c.indent < 0 || c.indent > MaxIndent {
		return c, &Error{Message: fmt.Sprintf("an indent of %d is not from 1 to %d", c.indent, MaxIndent)}
	}
	if int(c.keywordCase) >= len(keywordCases) {
		return c, &Error{Message: fmt.Sprintf("%v is not a case of keywords", c.keywordCase)}
	}
	switch c.lineEnd {
	case "", "\n", "\r\n", "\r":
		return c, nil
	}
	return c, &Error{Message: fmt.Sprintf("%q is not a line end", c.lineEnd)}
}
