package scope

import "github.com/ionql/ionql/ast"

// A pipe is a run of blocks. Each has the sources that are in scope until a step
// ends their variables; the next starts with one source, for that step's result.

func (r *resolver) fromQuery(n *ast.FromQuery) {
	r.openFrom(n)
	r.block.Whole = n
	r.close()
}

func (r *resolver) openFrom(n *ast.FromQuery) {
	defer r.leave(r.enter(n))
	r.open(n)
	r.from(n.From(), nil)
}

func (r *resolver) pipe(n *ast.Pipe) {
	defer r.leave(r.enter(n))
	defer r.stack.popTo(r.stack.height())
	if from, ok := n.Query().(*ast.FromQuery); ok {
		r.reach(from)
		r.openFrom(from)
	} else {
		r.child(n.Query(), n, AsCollection)
		r.open(n)
		r.addSource(n.Query(), nil, nil, nil)
	}
	for step := range n.Steps().Values() {
		r.reach(step)
		r.pipeStep(step)
	}
	r.takeWhole(n)
	r.close()
}

func (r *resolver) pipeStep(step ast.PipeStep) {
	switch n := step.(type) {
	case *ast.PipeWhere, *ast.PipeOrderBy, *ast.PipeLimit, *ast.PipeAssert, *ast.PipeDrop:
		r.children(n, AsValue)
	case *ast.PipeDistinct:
		r.takeWhole(n)
	case *ast.PipeExtend:
		r.children(n, AsValue)
		r.takeStars(n.Columns())
		r.addColumns(n, n.Columns())
	case *ast.PipeRename:
		r.children(n, AsValue)
		r.addColumns(n, n)
	case *ast.PipeSet:
		r.pipeSet(n)
	case *ast.PipeSelect:
		r.children(n, AsValue)
		r.takeStars(n.Projection())
		r.endVariables()
		r.startRows(n, nil)
	case *ast.PipeAggregate:
		r.children(n, AsValue)
		r.endVariables()
		r.startRows(n, nil)
	case *ast.PipeAs:
		r.replaceTable(n, n.Name())
	case *ast.PipeCall:
		r.replaceTable(n, n.As())
	case *ast.PipeSetOp:
		r.replaceTable(n, nil)
	case *ast.PipeSource:
		r.pipeSource(n)
	case *ast.PipeWith:
		r.pipeWith(n)
	default:
		r.fail(n, ast.TypeName(n))
	}
}

// takeWhole notes a node that reads every column of the current block.
func (r *resolver) takeWhole(n ast.Node) {
	if r.block.Whole == nil {
		r.block.Whole = n
	}
}

// takeStars is like takeWhole, for any * in a projection.
func (r *resolver) takeStars(node ast.Node) {
	switch n := node.(type) {
	case *ast.Star:
		r.takeWhole(n)
		r.block.ShowsNames = r.block.ShowsNames || r.Rules.Catalog.Values.StarKeepsNames
	case *ast.SelectAs, *ast.SelectList, *ast.ModifiedStar:
		for child := range ast.Children(n) {
			r.takeStars(child)
		}
	default:
	}
}

// addColumns adds a source for the columns that a step makes. One that has the name of a variable hides it.
func (r *resolver) addColumns(step ast.PipeStep, list ast.Node) {
	for item := range ast.Children(list) {
		if column, ok := item.(*ast.Column); ok && column.As() != nil {
			if v := r.stack.find(Part{Text: column.As().Text()}, false); v != nil && v.Block == r.block && v.ofRows() {
				v.doubtful = true
			}
		}
	}
	r.addSource(step, nil, nil, nil)
}

func (r *resolver) pipeSet(n *ast.PipeSet) {
	defer r.leave(r.enter(n))
	for column := range n.Columns().Values() {
		r.definedValue(column, AsValue)
	}
}

// endVariables closes a block of a pipe. What WITH has defined in it stays in scope.
func (r *resolver) endVariables() {
	var definitions []*Variable
	for _, v := range r.stack.variables[r.block.base:] {
		if v.Kind == With {
			definitions = append(definitions, v)
		}
	}
	r.close()
	for _, v := range definitions {
		r.stack.push(v, r.Memory)
	}
}

// startRows opens the block for the result of a step.
func (r *resolver) startRows(step ast.Node, alias *ast.Name) {
	r.open(step)
	r.addSource(step, nil, alias, nil)
}

// replaceTable resolves a step that takes the table whole, and whose own parts do not see it.
func (r *resolver) replaceTable(step ast.PipeStep, alias *ast.Name) {
	r.takeWhole(step)
	r.endVariables()
	r.children(step, AsCollection)
	r.startRows(step, alias)
}

func (r *resolver) pipeSource(n *ast.PipeSource) {
	defer r.leave(r.enter(n))
	source, ok := n.Source().(reshaper)
	if !ok {
		r.from(n.Source(), nil)
		return
	}
	r.reach(source)
	defer r.leave(r.enter(source))
	r.reshapeRows(source)
	r.endVariables()
	r.startRows(source, source.As())
}

func (r *resolver) pipeWith(n *ast.PipeWith) {
	defer r.leave(r.enter(n))
	defer r.hideSources()()
	r.definitions(n.Bindings(), n.Recursive())
}
