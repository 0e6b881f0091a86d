package sexp

import (
	"github.com/ionql/ionql/internal/codec"
	"github.com/ionql/ionql/internal/tree"
)

// The defaults of the options.
const (
	DefaultMaxDepth  = tree.DefaultMaxDepth  // 1,000, as for the parser
	DefaultMaxChain  = tree.DefaultMaxChain  // 250,000, as for the parser
	DefaultMaxNodes  = tree.DefaultMaxNodes  // 5,000,000, as for the parser
	DefaultMaxDigits = tree.DefaultMaxDigits // 100,000, as for the parser
	DefaultMaxBytes  = codec.DefaultMaxBytes // 1 GiB: a stored tree is tens of times larger than its query
	DefaultWidth     = codec.DefaultWidth    // 100
)

// Version is a version of the stored form.
type Version int

// The versions.
const (
	// V0 is the legacy form: a bare tree with (meta …) wrappers.
	V0 Version = 0
	// V1 is the default form: an (ast …) around a tree with (term …) wrappers.
	V1 Version = 1
	// PIG is the form that partiql-lang-kotlin 0.2.3 to 0.14 writes, named after
	// its code generator. It holds no metas, and writing a construct that it lacks
	// is an error.
	PIG Version = codec.PIG
)

// Metas says how much of what is attached to nodes gets written.
type Metas uint8

// The levels of metas.
const (
	// DefaultMetas writes what PartiQL 0.2.0 does, which is mostly anchors, and
	// all named metas.
	DefaultMetas = Metas(codec.DefaultMetas)
	// AllMetas adds spans, hints, spellings and comments.
	AllMetas = Metas(codec.AllMetas)
	// NoMetas writes no term or meta wrappers.
	NoMetas = Metas(codec.NoMetas)
)

// Option configures writing or reading, here and in package ionio. Each ignores
// the options that are not for it.
type Option func(*codec.Config)

// WithVersion sets the version to write. The default is [V1].
func WithVersion(version Version) Option {
	return func(c *codec.Config) { c.Version = int(version) }
}

// WithMetas sets which metas to write. The default is [DefaultMetas].
// [PIG] has none at any level.
func WithMetas(metas Metas) Option {
	return func(c *codec.Config) { c.Metas = codec.Metas(metas) }
}

// WithClassic refuses to write a tree that PartiQL 0.2.0 could not read, with
// an error that names the construct and gives its position. With [PIG], which
// that release cannot read at all, it refuses every tree.
func WithClassic() Option {
	return func(c *codec.Config) { c.Classic = true }
}

// WithWidth sets the line width, in bytes, that indented text aims for. The
// default is [DefaultWidth], which n < 1 also selects.
func WithWidth(n int) Option {
	return func(c *codec.Config) { c.Width = n }
}

// WithMaxDepth limits the nesting of a tree that is read or written, counted as
// the parser does, and that of the Ion values that are read in it. It is at
// most 100,000. The default is [DefaultMaxDepth], which n < 1 also selects.
func WithMaxDepth(n int) Option {
	return func(c *codec.Config) { c.MaxDepth = n }
}

// WithMaxChain limits the operands in one chain, such as a OR b OR …, of a tree
// that is read or written. So that all that the parser accepts under the same
// limits reads back, a chain may be longer by 16 for each level that
// [WithMaxDepth] allows. It is at most 1,000,000. Whatever it is, a reader
// stops at 500,000 nested joins, paths or V0 negations, and in PIG at 1,000,000
// nested nodes. The default is [DefaultMaxChain], which n < 1 also selects.
func WithMaxChain(n int) Option {
	return func(c *codec.Config) { c.MaxChain = n }
}

// WithMaxNodes limits the nodes of each statement that is read. Each comment
// and named meta counts as one, and so does each value and annotation within a
// meta or a literal. It is at most 100,000,000. The default is
// [DefaultMaxNodes], which n < 1 also selects.
func WithMaxNodes(n int) Option {
	return func(c *codec.Config) { c.MaxNodes = n }
}

// WithMaxDigits limits the digits of each number that is read. The default is
// [DefaultMaxDigits], which n < 1 also selects.
func WithMaxDigits(n int) Option {
	return func(c *codec.Config) { c.MaxDigits = n }
}

// WithMaxBytes limits the stored size of each statement that is read. The
// default is [DefaultMaxBytes], which n < 1 also selects.
func WithMaxBytes(n int) Option {
	return func(c *codec.Config) { c.MaxBytes = n }
}
