package scope

import (
	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/catalog"
)

type resolver struct {
	Config
	root      ast.Node
	result    Result
	err       *ast.Error
	reached   []ast.Node // see coverage.go
	stack     stack
	qualified map[string][]*Variable // the sources without an alias, by the folded ends of their names
	block     *Block                 // the innermost block
	rows      *Block                 // the innermost block that has rows in scope
	windows   int                    // how many windows are open
	joined    ast.FromSource         // the right side of the latest join that has a condition
	// outerOutputs holds the names of the SELECT lists in whose later clauses the innermost block stands.
	outerOutputs stack
	// sourceBase is the height of the stack where the innermost open FROM source starts.
	sourceBase int
}

// resolve resolves a subtree. If it is a name or a path from one, resolve
// returns its reference.
func (r *resolver) resolve(node, parent ast.Node, use Use) *Ref {
	switch n := node.(type) {
	case *ast.ID:
		return r.reference(n, nil, n, parent, use)
	case *ast.Path:
		return r.path(n, parent, use)
	case *ast.Bad:
		if n == r.Watch {
			r.watch()
		}
	case *ast.Select:
		r.selectBlock(n)
	case *ast.With:
		r.with(n)
	case *ast.Ordered:
		r.ordered(n)
	case *ast.FromQuery:
		r.fromQuery(n)
	case *ast.Pipe:
		r.pipe(n)
	case *ast.GroupBy, *ast.KeySet:
		r.innerKeys(n)
	case *ast.Privacy:
		r.privacy(n)
	case *ast.WithValues:
		r.withValues(n)
	case *ast.Lambda:
		r.lambda(n)
	case *ast.Over:
		r.over(n)
	case *ast.TableCall:
		r.tableCall(n)
	case *ast.ObjectArg:
		r.objectArg(n)
	case *ast.NamedArg:
		r.children(n, passedOn(use))
	case *ast.Quantified:
		r.quantified(n)
	case *ast.Match:
		r.match(n, use == AsSource)
	case *ast.Aggregate, *ast.StarCall:
		b := r.openAggregate(parent)
		r.children(n, AsValue)
		b.closeAggregate()
	case *ast.Window:
		r.windows++
		r.children(n, AsValue)
		r.windows--
	case *ast.In:
		r.in(n)
	case *ast.SetOp:
		r.children(n, AsCollection)
	case *ast.Exclude:
		r.children(n, AsExclusion)
	case *ast.Call:
		r.call(n, parent, use)
	default:
		if isPlain(n) {
			r.children(n, AsValue)
		} else if !r.statement(n) {
			r.fragment(n)
		}
	}
	return nil
}

// fragment resolves a part of a statement that a caller has cut out to be the root.
func (r *resolver) fragment(node ast.Node) {
	if source, ok := node.(ast.FromSource); ok {
		r.sourceAlone(source)
		return
	}
	if !isPartOfRule(node) || !isPartOfRule(r.root) {
		r.fail(node, ast.TypeName(node))
	}
	r.children(node, AsValue)
}

// isPlain reports whether a node declares no name and reads no table, so that
// its children mean what they would in its place.
func isPlain(node ast.Node) bool {
	switch node.(type) {
	case *ast.Lit, *ast.Binary, *ast.Name, *ast.Column, *ast.SelectList, *ast.Unary, ast.PathStep, ast.Type, ast.Label,
		*ast.Missing, *ast.TypedLit, *ast.Interval, *ast.IntervalUnit, *ast.Word, *ast.Names, *ast.FieldType,
		*ast.Parameter, *ast.NamedParameter, *ast.Default, *ast.NextValue,
		*ast.Like, *ast.Between, *ast.Is, *ast.IsTruth, *ast.Case, *ast.When, *ast.Cast,
		*ast.List, *ast.Bag, *ast.Sexp, *ast.Struct, *ast.Field, *ast.Row, *ast.ArrayQuery,
		*ast.Modifiers, *ast.Message, *ast.SystemVariable, *ast.QuantifiedLike, *ast.Settings, *ast.Setting, *ast.Hinted,
		*ast.SelectAs, *ast.ModifiedStar, *ast.Omit, *ast.GroupingSets, *ast.SortedColumn, *ast.ForUpdate,
		*ast.UnpivotGroup, *ast.RowPattern,
		*ast.NamedWindow, *ast.Frame, *ast.FrameBound, *ast.OrderBy, *ast.SortKey,
		*ast.SelectValue, *ast.Pivot, *ast.Star, *ast.AllFields, *ast.Returning, *ast.Returned,
		*ast.ColumnDef, *ast.Constraint, *ast.Explain, *ast.ExplainOption, *ast.Exec,
		*ast.GraphSelector, *ast.Repeat, *ast.GraphPattern, *ast.GraphNode, *ast.GraphEdge:
		return true
	default:
		return false
	}
}

// isPartOfRule reports whether the rule of a node around this one resolves it,
// unless a caller has cut it out to be the root.
func isPartOfRule(node ast.Node) bool {
	switch node.(type) {
	case *ast.Let, *ast.Binding, *ast.GroupKey, ast.PipeStep,
		*ast.Assignment, *ast.Remove, *ast.Delete, *ast.Insert, *ast.InsertValue, *ast.OnConflict:
		return true
	default:
		return false
	}
}

// call resolves each argument in the role that the catalog gives it.
func (r *resolver) call(n *ast.Call, parent ast.Node, use Use) {
	defer r.leave(r.enter(n))
	r.reach(n.Namespace())
	function, known := r.Rules.Catalog.Called(n)
	if known && function.Kind == catalog.Aggregate || n.Modifiers() != nil {
		defer r.openAggregate(parent).closeAggregate()
	}
	args := n.Args()
	for i := range args.Len() {
		arg, role, isWord := args.At(i), catalog.Value, use == AsWord
		if known {
			role = function.Role(i, args.Len())
		}
		if role == catalog.DatePart && !isWord {
			_, isWord = r.Rules.Catalog.Word(function, i, args.Len(), arg)
		}
		switch {
		case isWord:
			r.child(arg, n, AsWord)
		case role == catalog.Collection:
			r.child(arg, n, AsCollection)
		case use == AsSource && r.Rules.TablesAreValues, Is[*ast.TableCall](parent):
			r.child(arg, n, AsArgument)
		default:
			r.child(arg, n, AsValue)
		}
	}
	r.child(n.Modifiers(), n, AsValue)
	r.child(n.Hints(), n, AsValue)
}

// passedOn returns the use of an argument's value, which has a name before it.
func passedOn(use Use) Use {
	if use == AsArgument {
		return use
	}
	return AsValue
}

// each resolves the items of a list that a rule has picked.
func each[N ast.Node](r *resolver, list ast.Nodes[N], parent ast.Node) {
	for item := range list.Values() {
		r.child(item, parent, AsValue)
	}
}

// child resolves a child that a rule has picked, which may be absent.
func (r *resolver) child(node, parent ast.Node, use Use) *Ref {
	if !r.reach(node) {
		return nil
	}
	return r.resolve(node, parent, use)
}

// children resolves all children alike.
func (r *resolver) children(node ast.Node, use Use) {
	for child := range ast.Children(node) {
		r.resolve(child, node, use)
	}
}

func (r *resolver) path(n *ast.Path, parent ast.Node, use Use) (ref *Ref) {
	id, ok := n.Root().(*ast.ID)
	if !ok {
		r.children(n, AsValue)
		return nil
	}
	defer r.leave(r.enter(n))
	r.reach(id)
	steps := r.Memory.steps.Make(n.Steps().Len())
	for i := range steps {
		steps[i] = n.Steps().At(i)
	}
	ref = r.reference(id, steps, n, parent, use)
	for _, step := range steps {
		r.child(step, n, AsValue)
	}
	return ref
}

func (r *resolver) in(n *ast.In) {
	defer r.leave(r.enter(n))
	r.child(n.Value(), n, AsValue)
	r.child(n.Hints(), n, AsValue)
	r.child(n.Collection(), n, AsCollection)
}

// openAggregate opens the arguments of a function that folds rows. It returns their block, or nil.
func (r *resolver) openAggregate(parent ast.Node) *Block {
	if r.block == nil || Is[*ast.Over](parent) {
		return nil
	}
	r.block.grouped = true
	r.block.aggregates++
	return r.block
}

func (b *Block) closeAggregate() {
	if b != nil {
		b.aggregates--
	}
}
