package scope

import (
	"github.com/ionql/ionql/ast"
)

// sourceAlone resolves a FROM source that is the root of its tree.
func (r *resolver) sourceAlone(n ast.FromSource) {
	if n != r.root {
		r.fail(n, "a source outside FROM")
	}
	r.open(n)
	r.from(n, nil)
	r.close()
}

// from resolves a FROM source, whose rows padder may replace with NULL.
func (r *resolver) from(source ast.FromSource, padder *ast.Join) {
	if !r.reach(source) {
		return
	}
	defer r.leave(r.enter(source))
	switch n := source.(type) {
	case *ast.Scan:
		r.scan(n, padder)
	case *ast.Join:
		r.join(n, padder)
	case *ast.Sample:
		r.sample(n, padder)
	case reshaper:
		r.reshape(n)
	case *ast.PipeInput: // its sources are the block's already
	default:
		r.fail(n, ast.TypeName(n))
	}
}

func (r *resolver) join(n, padder *ast.Join) {
	left, right := padder, padder
	if n.Kind() == ast.RightJoin || n.Kind() == ast.FullJoin {
		left = n
	}
	if n.Kind() == ast.LeftJoin || n.Kind() == ast.FullJoin {
		right = n
	}
	r.from(n.Left(), left)
	barrier := r.block.barrier
	if left == n || n.Natural() || Is[*ast.Join](n.Right()) {
		r.block.barrier = r.stack.height()
	}
	if on := n.On(); n.Natural() || n.Using() != nil || on != nil && !Is[*ast.Lit](on) {
		r.joined = n.Right()
	}
	r.from(n.Right(), right)
	r.block.barrier = barrier
	r.child(n.Hints(), n, AsValue)
	r.child(n.On(), n, AsValue)
	if r.reach(n.Using()) {
		for name := range n.Using().Items().Values() {
			r.using(name)
		}
	}
	if n.Natural() {
		r.block.Natural = n
	}
}

func (r *resolver) scan(n *ast.Scan, padder *ast.Join) {
	outer, barrier := r.sourceBase, r.block.barrier
	if r.sourceBase = r.stack.height(); r.isNonLateral(n) {
		r.block.barrier = r.sourceBase
	}
	root := r.child(n.Value(), n, AsSource)
	r.sourceBase, r.block.barrier = outer, barrier
	if n.AsOf() != nil || n.Hints() != nil {
		restore := r.hideSources()
		r.child(n.Hints(), n, AsValue)
		r.child(n.AsOf(), n, AsValue)
		restore()
	}
	r.reach(n.Columns())
	r.reach(n.As())
	r.addSource(n, root, n.As(), n.Value()).Padder = padder
	r.declareChild(Position, n, n.At())
	r.declareChild(Identity, n, n.By())
}

// addSource brings the rows of a value into scope.
func (r *resolver) addSource(n ast.Node, root *Ref, alias *ast.Name, value ast.Expr) *Source {
	b := r.block
	v := r.named(Element, n, alias, value, len(b.Sources)+1)
	source := r.Memory.sources.New()
	*source = Source{Node: n, Block: b, Index: len(b.Sources), Root: root, Element: v, Correlated: r.rows != nil}
	v.Source, v.Value = source, root
	if root != nil {
		root.Source = source
	}
	if alias != nil || v.Name != "" && r.Rules.NamesRows {
		r.push(v)
		r.addQualified(source)
	}
	b.Sources = r.Memory.sourceLists.Append(b.Sources, source)
	r.result.Sources = r.Memory.sourceLists.Append(r.result.Sources, source)
	r.rows = b
	return source
}
