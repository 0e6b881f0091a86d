package analysis

import (
	"slices"
	"strings"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/catalog"
	"github.com/ionql/ionql/internal/scope"
	"github.com/ionql/ionql/parser"
	"github.com/ionql/ionql/visitor"
)

// Symbol is what a token of a script means. Its texts are for people, and their
// wording may improve.
type Symbol struct {
	Span        ast.Span // of the token
	Description string   // what it refers to, in plain words, or ""
	Signature   string   // for a built-in function, a line for each of its forms
	Definition  ast.Span // where the statement declares it; not valid if it does not
	Access      Access   // how its statement reads a table of DynamoDB, or zero; see [AccessOf]
}

// SymbolAt says what stands at a byte offset of a script, which need not be
// valid; an offset just after a word counts as on it. It reports false if it has
// nothing to say. It takes the options of [Check].
func SymbolAt(src string, offset int, options ...Option) (Symbol, bool) {
	c := newConfig(options)
	if _, err := scope.RulesOf(c.dialect); err != nil {
		return Symbol{}, false
	}
	p := c.passageAt(src, offset)
	tokens := c.tokensOf(p)
	i := tokenAt(tokens, offset)
	if i < 0 {
		return Symbol{}, false
	}
	d := describer{config: c, src: src, Symbol: Symbol{Span: tokens[i].Span}}
	node := innermostNode(p.Statement, d.Span)
	if names, err := c.resolve(p.Statement, nil); err == nil && node != nil {
		d.owners = newOwners(c)
		d.owners.learn(p.Statement, names)
		d.name(names, node)
	}
	if d.Description == "" && i+1 < len(tokens) && tokens[i+1].Text == "(" {
		d.call(node, tokens[i])
	}
	if p.Err == nil && p.Statement != nil {
		d.Access, _ = AccessOf(p.Statement, options...) // zero after an error
	}
	return d.Symbol, d.Description != "" || d.Access.Kind != ""
}

// innermostNode returns the smallest node that holds a span, or nil. Of two
// that share their text, as the key and the value in {x} do, it prefers an ID.
func innermostNode(root ast.Statement, span ast.Span) (found ast.Node) {
	if root == nil {
		return nil
	}
	for node := range visitor.All[ast.Node](root) {
		if own := node.Span(); own.IsValid() && own.Contains(span) && !scope.Is[*ast.ID](found) && (found == nil || found.Span().Contains(own)) {
			found = node
		}
	}
	return found
}

// variableAt returns the variable that a node declares or refers to, or nil.
func variableAt(names *scope.Result, node ast.Node) *scope.Variable {
	for _, v := range names.Variables {
		if v.Alias != nil && v.Alias == node {
			return v
		}
	}
	for _, ref := range names.Refs {
		if ref.ID == node && ref.Qualifier == 0 {
			return ref.Variable
		}
	}
	return nil
}

type describer struct {
	config
	src    string
	owners *owners
	Symbol
}

func (d *describer) name(names *scope.Result, node ast.Node) {
	if v := variableAt(names, node); v != nil {
		d.variable(v)
		return
	}
	for _, ref := range names.Refs {
		step := slices.IndexFunc(ref.Steps, func(step ast.PathStep) bool { return step == node })
		if ref.ID == node || step >= 0 && scope.Is[*ast.FieldStep](node) {
			d.reference(ref, step)
			return
		}
	}
}

func (d *describer) variable(v *scope.Variable) {
	if d.Definition = v.Owner.Span(); v.Alias != nil {
		d.Definition = v.Alias.Span()
	}
	what := "a variable"
	switch VariableKind(v.Kind) {
	case FromVariable:
		what = "a row of " + d.origin(v.Source)
	case AtVariable:
		what = "the position or key of a row (AT)"
	case ByVariable:
		what = "the identity of a row (BY)"
	case LetVariable:
		what = "a LET variable" + d.valueOf(v, " for ")
	case WithVariable:
		what = "a WITH name" + d.valueOf(v, " for ")
	case GroupKeyVariable:
		what = "a group key" + d.valueOf(v, " for ")
	case GroupVariable:
		what = "the rows of a group"
	case OutputVariable:
		what = "a column of the result" + d.valueOf(v, " for ")
	case QuantifiedVariable:
		what = "an element" + d.valueOf(v, " of ")
	case ExcludedVariable:
		what = "the row that could not be inserted"
	default:
	}
	d.Description = v.Name + ": " + what
}

// valueOf returns the text of what a variable stands for, after a word, or "".
func (d *describer) valueOf(v *scope.Variable, word string) string {
	if owner, ok := v.Owner.(interface{ Value() ast.Expr }); ok && owner.Value() != nil {
		return word + d.excerpt(owner.Value())
	}
	return ""
}

// origin names what a source, which may be nil, ranges over.
func (d *describer) origin(source *scope.Source) string {
	switch {
	case source == nil:
	case source.Root != nil && source.Root.Kind == scope.TableRef:
		return "table " + d.excerpt(source.Root.Expr)
	case source.Root != nil:
		return d.excerpt(source.Root.Expr)
	case source.Scan() != nil:
		return d.excerpt(source.Scan().Value())
	}
	return "the query"
}

// excerpt returns the start of a node's text, on one line.
func (d *describer) excerpt(node ast.Node) string {
	const longest = 80
	text := []rune(strings.Join(strings.Fields(node.Span().Text(d.src)), " "))
	if len(text) > longest {
		return string(text[:longest]) + "…"
	}
	return string(text)
}

// reference describes a step of a name that is no variable, or with -1 its start.
func (d *describer) reference(ref *scope.Ref, step int) {
	part := scope.PartOf(ref.ID)
	if step >= 0 {
		part, _ = scope.FieldOf(ref.Steps[step])
	}
	v := ref.Variable
	switch {
	case ref.Kind == scope.TableRef || step < ref.Qualifier && ref.Qualifier > 0:
		d.table(ref.Name()[:min(len(ref.Name()), d.partsOfTable(ref))])
	case ref.Kind == scope.BuiltinRef:
		if f, ok := d.rules().Catalog.BareWord(part.Text); ok {
			d.function(f)
		}
	case ref.Kind == scope.ColumnRef && step < 0:
		d.column(part, d.owners.of(ref))
	case v != nil && v.Source != nil && step == ref.Qualifier:
		d.column(part, v.Source)
	case step > 0:
		d.Description = part.Text + ": a field of " + ast.Span{Start: ref.ID.Span().Start, End: ref.Steps[step-1].Span().End}.Text(d.src)
	case step == 0:
		d.Description = part.Text + ": a field of " + ref.ID.Name()
	}
}

func (d *describer) partsOfTable(ref *scope.Ref) int {
	if ref.Qualifier > 0 {
		return ref.Qualifier + 1
	}
	return len(ref.Name())
}

func (d *describer) table(name scope.Name) {
	d.Description = name.String() + ": a table"
	table, parts := d.schema.Find(name)
	if table == nil {
		return
	}
	if parts < len(name) {
		d.Description = name.String() + ": a part of the table " + table.Name.String()
	}
	var columns []string
	for _, column := range table.Columns {
		columns = append(columns, column.String())
	}
	if len(columns) > 0 {
		d.Description += "\ncolumns: " + strings.Join(columns, ", ")
	}
}

// definingQuery returns the query or the list of names that gives a source its columns, or nil.
func definingQuery(source *scope.Source) ast.Node {
	if !isDerived(source) || source.Scan() == nil {
		return nil
	}
	if source.Root == nil {
		return source.Scan().Value()
	}
	binding, ok := source.Root.Variable.Owner.(*ast.Binding)
	switch {
	case !ok || source.Root.Expr != source.Root.ID:
		return nil
	case binding.Columns() != nil:
		return binding.Columns()
	}
	return binding.Value()
}

// column describes one of a source, which is nil if several could hold it.
func (d *describer) column(name scope.Part, source *scope.Source) {
	if d.Description = name.Text + ": a column"; source == nil {
		return
	}
	d.Description += " of " + d.origin(source)
	if declared := d.declaration(definingQuery(source), name); declared != nil {
		d.Definition = declared.Span()
	}
}

// declaration returns the node that names a column in a query or a list of names, or nil.
func (d *describer) declaration(node ast.Node, name scope.Part) ast.Node {
	switch n := node.(type) {
	case *ast.With:
		return d.declaration(n.Query(), name)
	case *ast.Ordered:
		return d.declaration(n.Query(), name)
	case *ast.SetOp:
		return d.declaration(n.Left(), name)
	case *ast.Select:
		return d.declaration(n.Projection(), name)
	case *ast.Names, *ast.SelectList:
		for item := range ast.Children(n) {
			if found := d.declaration(item, name); found != nil {
				return found
			}
		}
	case *ast.Name:
		if name.Matches(scope.Part{Text: n.Text(), Exact: true}) {
			return n
		}
	case *ast.Column:
		if n.As() != nil {
			return d.declaration(n.As(), name)
		}
		if text, _, ok := d.rules().DerivedName(n.Value()); ok && name.Matches(scope.Part{Text: text, Exact: true}) {
			return n
		}
	default:
	}
	return nil
}

// call describes a token before a parenthesis, within a node that may be nil.
func (d *describer) call(node ast.Node, token parser.Token) {
	isName := token.Class == parser.FunctionToken
	if !isName && (token.Class != parser.KeywordToken || node == nil || node.Span().Start != token.Span.Start) {
		return
	}
	name := strings.Trim(token.Text, nameQuotes)
	f, known := d.rules().Catalog.Function(name)
	if call, ok := node.(*ast.Call); ok && isName {
		name = catalog.Name(call)
		f, known = d.rules().Catalog.Called(call)
	}
	switch {
	case isName && slices.ContainsFunc(d.functions, func(own string) bool { return strings.EqualFold(own, name) }):
		d.Description = name + ": a function of your own"
	case known:
		d.function(f)
	}
}

func (d *describer) function(f *catalog.Function) {
	what := "a built-in function"
	switch f.Kind {
	case catalog.Aggregate:
		what = "an aggregate function"
	case catalog.Window:
		what = "a window function"
	case catalog.Table:
		what = "a table function"
	default:
	}
	d.Description, d.Signature = strings.ToUpper(f.Name)+": "+what, f.Signature()
}
