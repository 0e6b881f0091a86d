package rewrite

import (
	"strings"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/scope"
	"github.com/ionql/ionql/internal/shape"
)

// columnEditor plans edits that name columns, and checks that no other name changes its meaning.
type columnEditor struct {
	rules  scope.Rules
	action string // such as "qualify names", for messages
	model  *shape.Model

	taken     map[string]bool // the folded names of the statement
	variables map[string]bool // those of them that it declares, other than by naming an item after its column
	rowNames  map[*scope.Source]spelled
	edits     map[ast.Node]func(ast.Node) ast.Node
	written   map[*ast.ID]intent
}

// intent is what a new name is to mean.
type intent struct {
	at       ast.Node      // what it was written for
	row      *scope.Source // the source whose variable it is, or nil for a column or another variable
	isColumn bool
}

func newColumnEditor(root ast.Node, action string, config shape.Config) (*columnEditor, error) {
	e := &columnEditor{
		rules: config.Rules, action: action, variables: map[string]bool{}, rowNames: map[*scope.Source]spelled{},
		edits: map[ast.Node]func(ast.Node) ast.Node{}, written: map[*ast.ID]intent{},
	}
	if bad := first[*ast.Bad](root); bad != nil {
		return nil, e.refuse(bad, "this part of the statement did not parse")
	}
	var err error
	if e.model, err = e.analyze(root, config); err != nil {
		return nil, err
	}
	e.taken = namesIn(e.model.Names)
	for _, v := range e.model.Names.Variables {
		if v.Kind == scope.Output && !e.rules.NamesRows && !seesAliases(v.Block.Node) {
			continue
		}
		if v.Alias != nil || v.Kind != scope.Output && v.Kind != scope.GroupKey && e.rules.NamesRows {
			e.variables[scope.Fold(v.Name)] = true
		}
	}
	return e, nil
}

// seesAliases reports whether a block may have a clause that sees the aliases of its SELECT list.
func seesAliases(block ast.Node) bool {
	query, ok := block.(*ast.Select)
	return !ok || query.GroupBy() != nil || query.Having() != nil || query.Qualify() != nil || query.OrderBy() != nil
}

func (e *columnEditor) analyze(root ast.Node, config shape.Config) (*shape.Model, error) {
	model, err := shape.Analyze(root, config)
	if err == nil && model.GaveUp {
		return nil, e.refuse(root, "the statement has too many columns")
	}
	return model, unsafe(err)
}

func (e *columnEditor) refuse(at ast.Node, reason string, args ...any) *Error {
	err := unsafeAt(at, reason, args...)
	err.Message = "cannot " + e.action + ": " + err.Message
	return err
}

// qualifier returns a new ID for the rows of a source, which may be nil, or nil if they can have no name.
func (e *columnEditor) qualifier(source *scope.Source, at ast.Node) *ast.ID {
	if source == nil || !e.rules.NamesRows {
		return nil
	}
	name, known := e.rowNames[source]
	if !known {
		name = e.nameRows(source)
		e.rowNames[source] = name
	}
	if name.Text == "" {
		return nil
	}
	id := name.id()
	e.written[id] = intent{at: at, row: source}
	return id
}

// nameRows returns the variable of a source. It plans an alias where engines may not agree on one.
func (e *columnEditor) nameRows(source *scope.Source) (name spelled) {
	v, scan := source.Element, source.Scan()
	if v.Alias != nil {
		return spellingOf(e.rules, v.Alias)
	}
	if scan == nil {
		return name
	}
	text, from, isDerived := e.rules.DerivedName(scan.Value())
	isAgreed := isDerived && !scope.IsSubscript(from) && !strings.Contains(text, ".") && !scope.Is[*ast.Cast](scan.Value())
	switch {
	case isAgreed && !v.Clashes && !scan.Unnest():
		return spellingOf(e.rules, from)
	case isAgreed && !v.Clashes:
		name = spellingOf(e.rules, from)
	case v.Uses > 0 || source.Block.ShowsNames:
		return name
	default:
		stem := scope.Fold(text[strings.LastIndex(text, ".")+1:])
		if stem == "" || !e.rules.IsBareName(stem) {
			stem = "s"
		}
		name = spell(e.rules, freshName(stem, e.taken), false)
		e.taken[name.Text] = true
	}
	e.edits[scan] = func(n ast.Node) ast.Node { return withAlias(n, name) }
	return name
}

// qualified returns the path from a row to a column that an ID or a path starts with.
func qualified(row *ast.ID, column spelled, old ast.Node) ast.Expr {
	_, steps := scope.Split(old)
	return replacing(pathFrom(row, append([]ast.PathStep{column.step()}, steps...)...), old, setOf(steps))
}

// finish makes the edits, and then any of its own with also. The result is read by the given config.
func (e *columnEditor) finish(root ast.Node, after shape.Config, also func(old, n ast.Node) ast.Node) (ast.Node, error) {
	if len(e.edits) == 0 {
		return root, nil
	}
	result, err := editTree(e.model.Root, func(old, n ast.Node) ast.Node {
		if edit := e.edits[old]; edit != nil {
			n = edit(n)
		}
		if also != nil && old != n {
			n = also(old, n)
		}
		return n
	})
	if err != nil {
		return nil, err
	}
	model, err := e.analyze(result, after)
	if err != nil {
		return nil, err
	}
	return result, e.compare(model)
}

// compare refuses a result in which a name does not mean what it did, or was to.
// The edits keep the sources and their order, and the IDs that they leave alone.
func (e *columnEditor) compare(after *shape.Model) error {
	counterpart := make(map[*scope.Source]*scope.Source, len(after.Names.Sources))
	for i, source := range e.model.Names.Sources {
		counterpart[source] = after.Names.Sources[i]
	}
	ended := map[string]bool{}
	for _, name := range shape.EndedByPipes(after.Root) {
		ended[scope.Fold(name.Text())] = true
	}
	for _, ref := range after.Names.Refs {
		now := after.Meaning(ref.ID)
		if was := e.model.Meaning(ref.ID); was != nil && !meansTheSame(was, now, counterpart) {
			return e.refuse(ref.ID, "here %s would come to mean something else", ref.ID.Name())
		}
		want, isNew := e.written[ref.ID]
		isRow := !now.IsColumn && ref.Variable != nil && ref.Variable.Source == counterpart[want.row] && !ref.Variable.Clashes
		if isNew && (!now.IsSure || want.isColumn && !now.IsColumn || want.row != nil && (!isRow || ended[scope.Fold(ref.ID.Name())])) {
			return e.refuse(want.at, "here %s could mean something else; give its source an alias that nothing else has", ref.ID.Name())
		}
	}
	return nil
}

func meansTheSame(was, now *shape.Meaning, counterpart map[*scope.Source]*scope.Source) bool {
	a, b := was.Ref.Variable, now.Ref.Variable
	switch {
	case was.IsSure && !now.IsSure, was.IsColumn != now.IsColumn:
		return false
	case was.IsColumn:
		return counterpart[was.Source] == now.Source
	case a == nil || b == nil:
		return was.Ref.Kind == now.Ref.Kind
	}
	return a.Kind == b.Kind && counterpart[a.Source] == b.Source
}
