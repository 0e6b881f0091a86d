package scope

import "github.com/ionql/ionql/ast"

func (r *resolver) open(n ast.Node) *Block {
	if r.block != nil {
		r.lendOutputs(r.block)
	}
	b := r.Memory.blocks.New()
	b.Node, b.parent, b.Outer, b.base = n, r.block, r.rows, r.stack.height()
	if r.block = b; r.rows != nil {
		b.OuterRows = r.rows.Sources
	}
	return b
}

func (r *resolver) close() {
	r.stack.popTo(r.block.base)
	r.block, r.rows = r.block.parent, r.block.Outer
}

func (r *resolver) selectBlock(n *ast.Select) {
	defer r.leave(r.enter(n))
	r.child(n.Hints(), n, AsValue)
	b := r.open(n)
	r.from(n.From(), nil)
	r.child(n.Privacy(), n, AsValue)
	r.let(n.Let())
	r.child(n.Where(), n, AsValue)
	r.outputs(n.Projection())
	r.takeStars(n.Projection())
	b.clause = groupKeys
	r.groupBy(n.GroupBy())
	b.clause = projection
	r.let(n.GroupLet())
	b.clause = having
	b.grouped = b.grouped || n.Having() != nil
	r.child(n.Having(), n, AsValue)
	r.child(n.Qualify(), n, AsValue)
	r.endClause(b)
	b.clause = projection
	each(r, n.Windows(), n)
	r.child(n.Exclude(), n, AsValue)
	r.child(n.Projection(), n, AsValue)
	b.clause = orderBy
	r.child(n.OrderBy(), n, AsValue)
	r.endClause(b)
	r.close()
	r.child(n.Limit(), n, AsValue)
	r.child(n.Offset(), n, AsValue)
}

// ordered resolves the clauses after a query. ORDER BY sees that query's columns.
func (r *resolver) ordered(n *ast.Ordered) {
	defer r.leave(r.enter(n))
	r.child(n.Query(), n, AsCollection)
	r.rows = r.open(n)
	r.child(n.OrderBy(), n, AsValue)
	r.close()
	r.child(n.Limit(), n, AsValue)
	r.child(n.Offset(), n, AsValue)
}

// privacy resolves the options of a rule, where a bare name may be a column.
func (r *resolver) privacy(n *ast.Privacy) {
	r.children(n, AsValue)
	for option := range ast.Children(n.Options()) {
		if name := option.(*ast.Setting).Word(); name != nil {
			r.result.Using = append(r.result.Using, name)
		}
	}
}
