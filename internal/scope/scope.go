// Package scope works out what each name of a statement refers to. Package
// analysis presents the result, and package rewrite relies on its details.
package scope

import (
	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/scratch"
)

// VariableKind is what declares a [Variable]. Package analysis mirrors the values.
type VariableKind uint8

// The kinds of variable.
const (
	Element    VariableKind = iota // FROM t AS x, or INSERT INTO t AS x
	Position                       // AT i
	Identity                       // BY id
	Let                            // LET
	With                           // WITH
	GroupKey                       // GROUP BY a AS k
	Group                          // GROUP AS g
	Output                         // SELECT a AS b
	Quantified                     // SOME x IN xs
	Graph                          // MATCH (n)
	Excluded                       // the row that ON CONFLICT turned away
	Local                          // x -> …, WITH(x AS …), and a symbol of MATCH_RECOGNIZE
)

// Variable is a name that a statement declares.
type Variable struct {
	Name   string
	Kind   VariableKind
	Alias  *ast.Name // the Name that declares it, or nil when it is implicit
	Owner  ast.Node  // the Scan, Binding, GroupKey, Column and so on
	Value  *Ref      // the name or path that it stands for or ranges over, if it is one
	Source *Source   // for an Element and for Excluded
	Block  *Block    // the innermost one around its declaration, or nil
	// Uses counts its references, and QualifiedUses those by a dotted name.
	Uses, QualifiedUses int
	// IsNumbered says that it is named after its position, as _1 is.
	IsNumbered bool
	// Clashes says that another variable of its block, or a column of USING, has
	// the same name before GROUP BY.
	Clashes bool

	perRow   bool               // it is declared before its block's GROUP BY
	doubtful bool               // not every engine declares it
	depth    int                // its place in the stack
	hides    [lookups]*Variable // the variable that was innermost under each of its keys
	unlike   [2]*Variable       // the first of those that is of another kind, in any case and exactly
}

// Block is a part of a statement that ranges over rows: a Select, a DML, an
// insertion's ON CONFLICT, the ORDER BY of an Ordered, a definition, a PIVOT, or
// a stretch of a pipe.
type Block struct {
	Node    ast.Node
	Sources []*Source
	// ShowsNames says that the names of its variables appear in its result.
	ShowsNames bool
	// Returns says that it is an insertion in a statement with RETURNING.
	Returns bool

	// Whole is a node that takes every column of its sources, such as *, or nil.
	Whole ast.Node
	// Natural is a NATURAL join of its sources, or nil.
	Natural *ast.Join
	// Outer is the innermost block around it that has rows in scope, or nil, and
	// OuterRows are the sources of those rows.
	Outer     *Block
	OuterRows []*Source

	parent       *Block
	base         int // the height of the stack when it opened
	barrier      int // its variables below this height are beyond a RIGHT, FULL, NATURAL or nested JOIN, or a subquery that is not lateral
	clause       clause
	aggregates   int // how many aggregates are open
	grouped      bool
	items        []*Variable // the names of its SELECT list
	outputs      stack       // the same, once a clause has looked for one
	lendsOutputs bool        // they are in [resolver.outerOutputs]
}

// clause is the part of a block that is being resolved, where that matters.
type clause uint8

const (
	beforeGrouping clause = iota
	groupKeys
	projection
	having
	orderBy
)

// Source is one collection that a [Block] ranges over.
type Source struct {
	Node    ast.Node // the Scan, the node whose target it is, or the operator or query that makes its rows
	Block   *Block
	Index   int       // its place in the block
	Root    *Ref      // the name or path that it reads, if it is one
	Element *Variable // the variable for its rows
	// Padder is the nearest outer join that may put NULL in place of its rows.
	Padder *ast.Join
	// IsCounted says that a sample of so many rows is drawn from it.
	IsCounted bool
	// Correlated says that the rows of other sources are in scope for its value.
	Correlated bool
}

// Scan returns the node of a source in FROM, or nil for the target of a statement.
func (s *Source) Scan() *ast.Scan {
	scan, _ := s.Node.(*ast.Scan)
	return scan
}

// AfterOnly returns the t of FROM ONLY t, or nil. The parser takes that for the
// alias of a table named ONLY, as some engines do; to others it is the table.
func (s *Source) AfterOnly(rules Rules) *ast.Name {
	if root := s.Root; rules.Catalog.Rereadings.OnlyIsKeyword && root != nil && root.Expr == root.ID &&
		!root.ID.Quoted() && EqualFolded(root.ID.Name(), "only") {
		return s.Element.Alias
	}
	return nil
}

// Result is all that is known of the names of one tree.
type Result struct {
	Refs       []*Ref      // in the order of evaluation: FROM before SELECT
	Variables  []*Variable // likewise
	Sources    []*Source
	Statements []ast.Statement // those that change or define something, the outermost first
	Using      []*ast.Name     // the columns that are named outside expressions, as in JOIN … USING

	// What is in scope at [Config.Watch].
	Visible     []*Variable
	VisibleRows []*Source

	positions *scratch.Map[*ast.ID, int32] // in Refs, from 1
}

// Index returns the position in Refs of an ID, or -1. It takes a call of [Result.SharesIDs] first.
func (r *Result) Index(id *ast.ID) int { return int(r.positions.Get(id)) - 1 }

// SharesIDs reports whether an ID stands in two places. The first call changes the result.
func (r *Result) SharesIDs() bool {
	if r.positions.Len() == 0 {
		for i, ref := range r.Refs {
			r.positions.Set(ref.ID, int32(i+1))
		}
	}
	return r.positions.Len() < len(r.Refs)
}

// Config says how to resolve names.
type Config struct {
	Rules Rules
	// Table, if set, returns how many leading parts of a name are known to name a table.
	Table func(Name) int
	// Watch, if set, is an ID or a Bad node whose surroundings to record.
	Watch ast.Node
	// Memory, if set, holds the result in place of the one before.
	Memory *Memory
}

// Resolve resolves the names of a valid tree, in linear time. It fails with an
// [*ast.Error] at a node that no rule covers, since that could hide any name.
func Resolve(root ast.Node, config Config) (*Result, error) {
	if config.Memory == nil {
		config.Memory = new(Memory)
	} else if config.Memory.resolver.root != nil {
		config.Memory.Reset()
	}
	r := &config.Memory.resolver
	r.Config, r.root, r.result.positions = config, root, &config.Memory.positions
	r.resolve(root, nil, AsValue)
	if r.err != nil {
		return nil, r.err
	}
	return &r.result, nil
}

// ResolveOwn is like [Resolve]. A node that stands in two places may mean two
// things, so it returns a tree in which each place has an ID of its own.
func ResolveOwn[N ast.Node](root N, config Config) (N, *Result, error) {
	result, err := Resolve(root, config)
	if err != nil || !result.SharesIDs() {
		return root, result, err
	}
	seen := map[*ast.ID]bool{}
	var unshare func(ast.Node) ast.Node
	unshare = func(node ast.Node) ast.Node {
		id, ok := node.(*ast.ID)
		if ok && seen[id] {
			return id.WithLocal(id.Local())
		}
		seen[id] = true
		return ast.MapChildren(node, unshare)
	}
	root = ast.MapChildren(root, unshare)
	result, err = Resolve(root, config)
	return root, result, err
}

// Is reports whether a node, which may be nil, is an N.
func Is[N ast.Node](node ast.Node) bool {
	_, ok := node.(N)
	return ok
}
