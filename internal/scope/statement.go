package scope

import (
	"slices"

	"github.com/ionql/ionql/ast"
)

// statement resolves the statements that are neither queries nor plain, and
// reports whether the node is one.
func (r *resolver) statement(node ast.Node) bool {
	if n, ok := node.(ast.Statement); ok {
		r.result.Statements = append(r.result.Statements, n)
	}
	switch n := node.(type) {
	case *ast.DML:
		r.dml(n)
	case *ast.Merge:
		r.merge(n)
	case *ast.CreateTable:
		r.definition(n, n.Table())
	case *ast.CreateView:
		r.definition(n, n.View())
	case *ast.DropTable:
		r.definition(n, n.Table())
	case *ast.CreateIndex:
		r.definition(n, n.Table())
	case *ast.DropIndex:
		r.definition(n, n.Table())
	case *ast.CreateFunction:
		r.function(n)
	case *ast.SetVariable:
		r.setVariable(n)
	case *ast.Declare, *ast.Declaration, *ast.Properties, *ast.Property:
		r.children(n, AsValue)
	case *ast.MergeClause:
		if n != r.root {
			return false
		}
		r.children(n, AsValue)
	case *ast.Opaque:
		r.err = NotAnalysed(n)
	default:
		return false
	}
	return true
}

// NotAnalysed returns the error of whatever needs to see into an opaque statement.
func NotAnalysed(n *ast.Opaque) *ast.Error {
	return &ast.Error{Position: n.Anchor(), Message: "this kind of statement is kept as text, and was not analysed"}
}

// IsOnlyRead reports whether a change joins a source to its target, and leaves it as it is.
func (s *Source) IsOnlyRead() bool { return s.Index > 0 && s.Block.hasOneTarget() }

// hasOneTarget reports whether a block changes its first source and reads the others.
func (b *Block) hasOneTarget() bool {
	dml, ok := b.Node.(*ast.DML)
	return ok && dml.Using() != nil && Is[*ast.Scan](dml.From()) || Is[*ast.Merge](b.Node)
}

func (r *resolver) dml(n *ast.DML) { r.change(n, false) }

// change resolves a change of tables or, if it is nested in another, of an array.
func (r *resolver) change(n *ast.DML, nested bool) {
	defer r.leave(r.enter(n))
	r.child(n.Limit(), n, AsValue)
	r.child(n.Offset(), n, AsValue)
	r.child(n.AssertRows(), n, AsValue)
	r.open(n)
	defer r.close()
	if scan, ok := n.From().(*ast.Scan); ok && nested {
		r.changedArray(scan)
	} else {
		r.from(n.From(), nil)
	}
	r.onlyRead(n.Using())
	r.child(n.Where(), n, AsValue)
	r.child(n.OrderBy(), n, AsValue)
	returning := n.Returning()
	r.reach(returning)
	for op := range n.Ops().Values() {
		// RETURNING after a lone insertion sees the rows of its target.
		if _, inserts := InsertionOf(op); inserts && n.Ops().Len() == 1 && n.From() == nil {
			r.operation(op, returning, nested)
			return
		}
		r.operation(op, nil, nested)
	}
	r.returning(returning, n)
}

// changedArray brings the elements of an array into scope, which is no table whatever its name.
func (r *resolver) changedArray(n *ast.Scan) {
	r.reach(n)
	defer r.leave(r.enter(n))
	r.child(n.Hints(), n, AsValue)
	r.child(n.AsOf(), n, AsValue)
	r.reach(n.Columns())
	r.reach(n.As())
	r.addSource(n, r.changed(n.Value(), n), n.As(), n.Value())
	r.declareChild(Position, n, n.At())
	r.declareChild(Identity, n, n.By())
}

// changed resolves what is set or removed. Only the target of a statement can hold it.
func (r *resolver) changed(target ast.Expr, parent ast.Node) *Ref {
	ref := r.child(target, parent, AsChange)
	if ref != nil && len(ref.Rows) > 1 && ref.Block.hasOneTarget() {
		ref.Rows = ref.Rows[:1]
	}
	return ref
}

// onlyRead resolves the sources that a change joins to its target, which they do not see.
func (r *resolver) onlyRead(source ast.FromSource) {
	if source == nil {
		return
	}
	b := r.block
	hidden := slices.Clone(r.stack.variables[b.base:])
	r.stack.popTo(b.base)
	r.rows = b.Outer
	r.from(source, nil)
	for _, v := range hidden {
		if r.push(v); v.Source != nil {
			r.addQualified(v.Source)
		}
	}
	r.rows = b
}

func (r *resolver) returning(n *ast.Returning, parent ast.Node) {
	if n != nil {
		r.takeStars(n.Projection())
		r.resolve(n, parent, AsValue)
	}
}

func (r *resolver) operation(op ast.DMLOp, returning *ast.Returning, nested bool) {
	r.reach(op)
	if inner, ok := op.(*ast.DML); ok {
		r.change(inner, true)
		return
	}
	defer r.leave(r.enter(op))
	switch n := op.(type) {
	case *ast.Assignment:
		r.changed(n.Target(), n)
		r.child(n.Value(), n, AsValue)
	case *ast.Remove:
		r.changed(n.Target(), n)
	case *ast.Delete:
	case *ast.Insert:
		var target *Ref
		if nested {
			target = r.changed(n.Target(), n)
		} else {
			target = r.child(n.Target(), n, AsInsertion)
		}
		r.reach(n.As())
		r.reach(n.Columns())
		r.child(n.Hints(), n, AsValue)
		r.child(n.At(), n, AsValue)
		r.child(n.Values(), n, AsValue)
		r.insertion(n, target, returning)
	case *ast.InsertValue:
		target := r.child(n.Target(), n, AsInsertion)
		r.child(n.Value(), n, AsValue)
		r.child(n.At(), n, AsValue)
		r.insertion(n, target, returning)
	default:
		r.fail(n, ast.TypeName(n))
	}
}

// Insertion is what an Insert and an InsertValue have in common.
type Insertion struct {
	Target     ast.Expr
	Alias      *ast.Name
	OnConflict *ast.OnConflict
}

// InsertionOf returns the parts of an Insert or an InsertValue, and whether the node is one.
func InsertionOf(op ast.Node) (Insertion, bool) {
	switch op := op.(type) {
	case *ast.Insert:
		return Insertion{op.Target(), op.As(), op.OnConflict()}, true
	case *ast.InsertValue:
		return Insertion{Target: op.Target(), OnConflict: op.OnConflict()}, true
	default:
		return Insertion{}, false
	}
}

// insertion resolves ON CONFLICT and returning, which see the target's rows.
func (r *resolver) insertion(op ast.DMLOp, target *Ref, returning *ast.Returning) {
	parts, _ := InsertionOf(op)
	dml, isDML := r.block.Node.(*ast.DML)
	r.open(op).Returns = isDML && dml.Returning() != nil
	defer r.close()
	source := r.addSource(op, target, parts.Alias, parts.Target)
	// Whether the table's own name stands for its row is up to the engine.
	source.Element.doubtful = parts.Alias == nil
	if r.reach(parts.OnConflict) {
		r.onConflict(parts.OnConflict, source)
	}
	r.returning(returning, op)
}

func (r *resolver) onConflict(n *ast.OnConflict, source *Source) {
	defer r.leave(r.enter(n))
	defer r.stack.popTo(r.stack.height())
	excluded := r.newVariable(Excluded, n, nil, "excluded")
	excluded.Source, excluded.Value, excluded.doubtful = source, source.Root, true
	source.Element.Clashes = Fold(source.Element.Name) == excluded.Name
	r.push(excluded)
	r.reach(n.Columns())
	r.reach(n.Constraint())
	r.child(n.When(), n, AsValue)
	for assignment := range n.Assignments().Values() {
		r.operation(assignment, nil, false)
	}
	r.child(n.Value(), n, AsValue)
	r.child(n.Where(), n, AsValue)
}
