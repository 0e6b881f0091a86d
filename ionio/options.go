package ionio

import (
	"github.com/ionql/ionql/ion"
	"github.com/ionql/ionql/sexp"
)

// Format is an encoding of Ion. Writing a statement as [ion.JSON] is an error.
type Format = ion.Format

// The formats.
const (
	Text     = ion.Text     // one line for each statement
	Indented = ion.Indented // text that is laid out for reading
	Binary   = ion.Binary
)

// The options are those of package sexp, repeated so that one import is enough.
type (
	// Option configures writing or reading.
	Option = sexp.Option
	// Version is a version of the stored form.
	Version = sexp.Version
	// Metas says how much of what is attached to nodes gets written.
	Metas = sexp.Metas
)

// The versions; see [sexp.Version].
const (
	V0  = sexp.V0
	V1  = sexp.V1
	PIG = sexp.PIG
)

// The levels of metas; see [sexp.Metas].
const (
	DefaultMetas = sexp.DefaultMetas
	AllMetas     = sexp.AllMetas
	NoMetas      = sexp.NoMetas
)

// WithVersion sets the version to write; see [sexp.WithVersion].
func WithVersion(version Version) Option { return sexp.WithVersion(version) }

// WithMetas sets which metas to write; see [sexp.WithMetas].
func WithMetas(metas Metas) Option { return sexp.WithMetas(metas) }

// WithClassic refuses a tree that PartiQL 0.2.0 could not read; see [sexp.WithClassic].
func WithClassic() Option { return sexp.WithClassic() }

// WithWidth sets the line width of [Indented] text; see [sexp.WithWidth].
func WithWidth(n int) Option { return sexp.WithWidth(n) }

// WithMaxDepth limits nesting; see [sexp.WithMaxDepth].
func WithMaxDepth(n int) Option { return sexp.WithMaxDepth(n) }

// WithMaxChain limits the operands in one chain; see [sexp.WithMaxChain].
func WithMaxChain(n int) Option { return sexp.WithMaxChain(n) }

// WithMaxNodes limits the nodes of each statement; see [sexp.WithMaxNodes].
func WithMaxNodes(n int) Option { return sexp.WithMaxNodes(n) }

// WithMaxDigits limits the digits of each number; see [sexp.WithMaxDigits].
func WithMaxDigits(n int) Option { return sexp.WithMaxDigits(n) }

// WithMaxBytes limits the stored size of each statement; see [sexp.WithMaxBytes].
func WithMaxBytes(n int) Option { return sexp.WithMaxBytes(n) }
