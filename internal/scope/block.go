package scope

import (
	"slices"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/tree"
)

func (r *resolver) open(n *tree.Node) *Block {
	r.block = &Block{Node: n, outer: r.block, outerRows: r.rows, base: r.stack.height()}
	return r.block
}

func (r *resolver) close() {
	r.stack.popTo(r.block.base)
	r.block, r.rows = r.block.outer, r.block.outerRows
}

func (r *resolver) selectBlock(n *tree.Node) {
	b := r.open(n)
	r.from(n.Child(tree.SelectFrom), nil)
	r.bindings(Let, n.Child(tree.SelectLet), AsValue)
	r.child(n, tree.SelectWhere, AsValue)
	r.outputs(n.Child(tree.SelectProjection))
	b.clause = groupKeys
	r.groupBy(n.Child(tree.SelectGroupBy))
	b.clause = projection
	r.bindings(Let, n.Child(tree.SelectGroupLet), AsValue)
	b.clause = having
	b.grouped = b.grouped || n.Child(tree.SelectHaving) != nil
	r.child(n, tree.SelectHaving, AsValue)
	b.clause = projection
	for _, window := range n.List() {
		r.visit(window, n, AsValue)
	}
	r.child(n, tree.SelectExclude, AsValue)
	r.child(n, tree.SelectProjection, AsValue)
	b.clause = orderBy
	r.child(n, tree.SelectOrderBy, AsValue)
	r.close()
	r.child(n, tree.SelectLimit, AsValue)
	r.child(n, tree.SelectOffset, AsValue)
}

// outputs records the names of a SELECT list, which only some clauses see.
func (r *resolver) outputs(list *tree.Node) {
	if list.Kind() != tree.SelectList {
		return
	}
	b := r.block
	for _, item := range list.List() {
		if item.Kind() == tree.Star {
			// Where * cannot tell a row's fields from its variable, it nests each row under that.
			b.ShowsNames = b.ShowsNames || r.Rules.TablesAreValues() && !r.Rules.TablesFirst()
		}
		if item.Kind() != tree.Column {
			continue
		}
		alias := item.Child(tree.ColumnAs)
		if name, _, ok := r.Rules.DerivedName(item.Child(tree.ColumnValue)); ok || alias != nil {
			b.outputs.add(r.newVariable(Output, item, alias, name))
		}
	}
}

func (r *resolver) groupBy(n *tree.Node) {
	if n == nil {
		return
	}
	r.block.grouped = true
	keys := make([]*Variable, len(n.List()))
	for i, key := range n.List() {
		keys[i] = r.named(GroupKey, key, key.Child(tree.GroupKeyAs), key.Child(tree.GroupKeyValue), i+1)
		keys[i].Value = r.child(key, tree.GroupKeyValue, AsValue)
	}
	if members := n.Child(tree.GroupByMembers); members != nil {
		for _, member := range members.List() {
			r.child(member, tree.BindingValue, AsValue)
		}
	} else if n.Child(tree.GroupByAs) != nil {
		r.block.ShowsNames = true
	}
	for _, v := range keys {
		if v.Name != "" {
			r.push(v)
		}
	}
	r.declare(Group, n, tree.GroupByAs)
}

// named returns the variable of an item whose alias may be implicit.
func (r *resolver) named(kind VariableKind, owner, alias, value *tree.Node, position int) *Variable {
	if alias != nil {
		return r.newVariable(kind, owner, alias, "")
	}
	v := r.newVariable(kind, owner, nil, r.Rules.ImplicitName(value, position))
	// Engines agree on the names that come from an ID or from a field after a dot.
	_, from, derived := r.Rules.DerivedName(value)
	v.IsNumbered = !derived
	afterDot := from.Kind() == tree.FieldStep && !from.Flag(tree.FieldStepBracketed)
	v.doubtful = !derived || value.Kind() == tree.Cast || from.Kind() != tree.ID && !afterDot
	return v
}

// sourceAlone resolves a FROM source that is the root of its tree.
func (r *resolver) sourceAlone(n *tree.Node) {
	r.open(n)
	r.from(n, nil)
	r.close()
}

// from resolves a FROM source, whose rows padder may replace with NULL.
func (r *resolver) from(n, padder *tree.Node) {
	if n.Kind() == tree.Scan {
		r.scan(n, padder)
	}
	if n.Kind() != tree.Join {
		return
	}
	left, right := padder, padder
	kind := (*ast.Join)(n).Kind()
	if kind == ast.RightJoin || kind == ast.FullJoin {
		left = n
	}
	if kind == ast.LeftJoin || kind == ast.FullJoin {
		right = n
	}
	r.from(n.Child(tree.JoinLeft), left)
	barrier := r.block.barrier
	if left == n || n.Child(tree.JoinRight).Kind() == tree.Join {
		r.block.barrier = r.stack.height()
	}
	r.from(n.Child(tree.JoinRight), right)
	r.block.barrier = barrier
	r.child(n, tree.JoinOn, AsValue)
	if using := n.Child(tree.JoinUsing); using != nil {
		r.result.Using = append(r.result.Using, using.List()...)
	}
}

func (r *resolver) scan(n, padder *tree.Node) {
	outer := r.sourceBase
	r.sourceBase = r.stack.height()
	root := r.child(n, tree.ScanValue, AsSource)
	r.sourceBase = outer
	source := r.addSource(n, root, n.Child(tree.ScanAs), n.Child(tree.ScanValue))
	source.Padder = padder
	r.declare(Position, n, tree.ScanAt)
	r.declare(Identity, n, tree.ScanBy)
}

// addSource brings the rows of a value into scope.
func (r *resolver) addSource(n *tree.Node, root *Ref, alias, value *tree.Node) *Source {
	b := r.block
	v := r.named(Element, n, alias, value, len(b.Sources)+1)
	source := &Source{Node: n, Block: b, Root: root, Element: v, Correlated: r.rows != nil}
	v.Source, v.Value = source, root
	if root != nil {
		root.Source = source
	}
	if alias != nil || v.Name != "" && r.Rules.NamesRows() {
		r.push(v)
	}
	b.Sources = append(b.Sources, source)
	r.result.Sources = append(r.result.Sources, source)
	r.rows = b
	return source
}

// ordered resolves the clauses after a query. ORDER BY sees that query's columns.
func (r *resolver) ordered(n *tree.Node) {
	r.child(n, tree.OrderedQuery, AsCollection)
	r.rows = r.open(n)
	r.child(n, tree.OrderedOrderBy, AsValue)
	r.close()
	r.child(n, tree.OrderedLimit, AsValue)
	r.child(n, tree.OrderedOffset, AsValue)
}

func (r *resolver) dml(n *tree.Node) {
	r.open(n)
	defer r.close()
	r.from(n.Child(tree.DMLFrom), nil)
	r.child(n, tree.DMLWhere, AsValue)
	returning := n.Child(tree.DMLReturning)
	for _, op := range n.List() {
		switch {
		case op.Kind() != tree.Insert && op.Kind() != tree.InsertValue:
			r.change(op)
		case len(n.List()) == 1 && n.Child(tree.DMLFrom) == nil:
			r.insert(op, returning)
			return
		default:
			r.insert(op, nil)
		}
	}
	r.visit(returning, n, AsValue)
}

// change resolves an Assignment, a Remove or a Delete, whose first child is its target.
func (r *resolver) change(op *tree.Node) {
	use := AsChange
	for _, child := range op.Children() {
		r.visit(child, op, use)
		use = AsValue
	}
}

// Insertion is what an Insert and an InsertValue have in common.
type Insertion struct {
	Target, Alias, OnConflict *tree.Node
}

// InsertionOf returns the parts of an Insert or an InsertValue.
func InsertionOf(op *tree.Node) Insertion {
	if op.Kind() == tree.Insert {
		return Insertion{op.Child(tree.InsertTarget), op.Child(tree.InsertAs), op.Child(tree.InsertOnConflict)}
	}
	return Insertion{Target: op.Child(tree.InsertValueTarget), OnConflict: op.Child(tree.InsertValueOnConflict)}
}

// insert resolves an insertion. ON CONFLICT and returning see the target's rows.
func (r *resolver) insert(op, returning *tree.Node) {
	parts := InsertionOf(op)
	target := r.visit(parts.Target, op, AsInsertion)
	for _, child := range op.Children()[1:] {
		if child != parts.OnConflict {
			r.visit(child, op, AsValue)
		}
	}
	returns := r.block.Node.Child(tree.DMLReturning) != nil
	r.open(op).Returns = returns
	defer r.close()
	source := r.addSource(op, target, parts.Alias, parts.Target)
	// Whether the table's own name stands for its row is up to the engine.
	source.Element.doubtful = parts.Alias == nil
	if conflict := parts.OnConflict; conflict != nil {
		height := r.stack.height()
		excluded := r.newVariable(Excluded, conflict, nil, "excluded")
		excluded.Source, excluded.Value, excluded.doubtful = source, target, true
		source.Element.Clashes = Fold(source.Element.Name) == excluded.Name
		r.push(excluded)
		for _, child := range conflict.Children() {
			if child.Kind() == tree.Assignment {
				r.change(child)
			} else {
				r.visit(child, conflict, AsValue)
			}
		}
		r.stack.popTo(height)
	}
	r.visit(returning, op, AsValue)
}

// definition resolves DDL, whose expressions see the rows of its table.
func (r *resolver) definition(n *tree.Node) {
	var table *tree.Node
	switch n.Kind() {
	case tree.CreateTable:
		table = n.Child(tree.CreateTableTable)
	case tree.DropTable:
		table = n.Child(tree.DropTableTable)
	case tree.CreateIndex:
		table = n.Child(tree.CreateIndexTable)
	default:
		table = n.Child(tree.DropIndexTable)
	}
	if table == nil {
		return
	}
	root := r.visit(table, n, AsDefinition)
	r.open(n)
	defer r.close()
	r.addSource(n, root, nil, table)
	for _, item := range n.Children()[slices.Index(n.Children(), table)+1:] {
		r.visit(item, n, AsValue)
	}
}
