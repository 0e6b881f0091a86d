package printer

import (
	"slices"
	"strconv"
	"strings"

	"github.com/ionql/ionql/internal/syntax"
	"github.com/ionql/ionql/internal/syntax/layout"
	"github.com/ionql/ionql/internal/tree"
	"github.com/ionql/ionql/printer/internal/patch"
)

// create writes the words that start a definition, up to its kind.
func (p *printer) create(orReplace, temporary bool) {
	if p.prefix("CREATE"); orReplace {
		p.require(syntax.Views, "OR REPLACE")
		p.prefix("OR REPLACE")
	}
	if temporary {
		p.require(syntax.Temporaries, "TEMP")
		p.prefix("TEMP")
	}
}

func (p *printer) createView(n *tree.Node) {
	p.require(syntax.Views, "CREATE VIEW")
	p.doc.Open()
	if p.create(n.Flag(tree.CreateViewOrReplace), n.Flag(tree.CreateViewTemporary)); n.Flag(tree.CreateViewMaterialized) {
		p.require(syntax.MaterializedViews, "a materialized view")
		p.prefix("MATERIALIZED")
	}
	typed, ifNotExists := p.has(syntax.TypedViews), n.Flag(tree.CreateViewIfNotExists)
	if p.prefix("VIEW"); ifNotExists && !typed {
		p.prefix("IF NOT EXISTS")
	}
	if p.target(n.Child(tree.CreateViewView)); len(n.List()) > 0 {
		p.space()
		p.tuple(n.List(), (*printer).viewColumn)
	}
	if ifNotExists && typed {
		p.suffix("IF NOT EXISTS")
	}
	p.propertiesAmong(n.Child(tree.CreateViewProperties), p.tables.Statements.TableProperties, layout.Clause)
	p.definitionOptions(n.Child(tree.CreateViewOptions), layout.Clause)
	p.definedQuery(n.Child(tree.CreateViewQuery))
	if n.Flag(tree.CreateViewLateBinding) {
		p.require(syntax.LateBindingViews, "WITH NO SCHEMA BINDING")
		p.doc.Gap(layout.Clause)
		p.words("WITH NO SCHEMA BINDING")
	}
	p.doc.Close()
}

// definedQuery writes AS and the query of a table, a view or a function.
func (p *printer) definedQuery(n *tree.Node) {
	if p.suffix("AS"); p.has(syntax.TypedViews) {
		p.clause("", n, (*printer).query)
	} else {
		p.clause("", n, (*printer).onlyQuery)
	}
}

// viewColumn writes a column that takes its values from a query.
func (p *printer) viewColumn(n *tree.Node) {
	typed := p.has(syntax.TypedViews)
	if typed != (n.Child(tree.DeclarationType) != nil) || n.Child(tree.DeclarationDefault) != nil || !typed && n.Child(tree.DeclarationProperties) != nil {
		p.refuseAt(n, "this form of a view's column")
	}
	p.node(n)
}

func (p *printer) declaration(n *tree.Node) {
	p.node(n.Child(tree.DeclarationName))
	if dataType := n.Child(tree.DeclarationType); dataType != nil {
		p.space()
		p.put(dataType, patch.Never, (*printer).declaredType)
	}
	p.after("DEFAULT", n.Child(tree.DeclarationDefault), (*printer).expr)
	p.propertiesAmong(n.Child(tree.DeclarationProperties), p.tables.Statements.DeclarationProperties, layout.Space)
	p.definitionOptions(n.Child(tree.DeclarationOptions), layout.Space)
}

// declaredType writes a type, or one that only a declaration or a function's result can have.
func (p *printer) declaredType(n *tree.Node) {
	switch named := n.Kind() == tree.NamedType && len(n.Ints()) == 0; {
	case p.has(syntax.TypedViews) && (!named || n.Text() != strings.ToLower(n.Text())):
		p.refuse("a column's type that is more than a name")
	case p.has(syntax.TypedViews) && strings.ToLower(n.Spelling()) == n.Text():
		p.text(p.spellName(n.Spelling(), false))
	case p.has(syntax.TypedViews):
		p.text(p.spellName(n.Text(), false))
	case named && n.Text() == "any" && p.has(syntax.TypedFunctions):
		p.words("ANY TYPE")
	case n.Kind() == tree.TableType && p.has(syntax.TypedFunctions) && len(n.List()) == 0:
		p.words("ANY TABLE")
	case n.Kind() == tree.TableType && p.has(syntax.TypedFunctions):
		p.generic("TABLE", n.List())
	default:
		forms[n.Kind()](p, n)
	}
}

func (p *printer) tableType(n *tree.Node) {
	if n == p.root && p.has(syntax.TypedFunctions) {
		p.declaredType(n)
	} else {
		p.refuse("the type TABLE outside the signature of a function")
	}
}

// propertiesAmong writes optional properties, each after a gap, and refuses those that are not known.
func (p *printer) propertiesAmong(n *tree.Node, known []syntax.Property, gap layout.Gap) {
	if n == nil {
		return
	}
	p.doc.Gap(gap)
	p.put(n, patch.Never, func(p *printer, n *tree.Node) {
		for i, item := range n.List() {
			if i > 0 {
				p.doc.Gap(gap)
			}
			p.put(item, patch.Never, func(p *printer, item *tree.Node) { p.propertyAmong(item, known) })
		}
	})
}

// properties and property write those nodes on their own.

func (p *printer) properties(n *tree.Node) {
	for i, item := range n.List() {
		if i > 0 {
			p.space()
		}
		p.node(item)
	}
}

func (p *printer) property(n *tree.Node) {
	s := &p.tables.Statements
	p.propertyAmong(n, slices.Concat(s.TableProperties, s.FunctionProperties, s.DeclarationProperties))
}

func (p *printer) propertyAmong(n *tree.Node, known []syntax.Property) {
	object, values := n.Child(tree.PropertyObject), n.List()
	i := slices.IndexFunc(known, func(property syntax.Property) bool {
		takesValues := property.Takes > syntax.DottedName
		return property.Name() == n.Text() && (object != nil) == (property.Takes == syntax.DottedName) &&
			(len(values) > 0) == takesValues && (len(values) < 2 || property.Takes != syntax.OneValue)
	})
	switch {
	case i < 0:
		p.refuse("the clause " + strconv.Quote(strings.ToUpper(strings.ReplaceAll(n.Text(), "_", " "))) + " here")
	case known[i].Takes == syntax.NoArgs:
		p.words(known[i].Words)
	case known[i].Takes == syntax.DottedName:
		p.prefix(known[i].Words)
		p.dottedName(object)
	case known[i].Takes == syntax.OneValue && values[0].Kind() == tree.Lit && !p.isNumber(values[0]):
		p.prefix(known[i].Words)
		p.node(values[0])
	case known[i].Takes == syntax.OneValue:
		p.prefix(known[i].Words)
		p.parenthesized(values[0])
	case known[i].Takes == syntax.ValuesInParens:
		p.prefix(known[i].Words)
		p.tuple(values, (*printer).item)
	default:
		p.listClause(known[i].Words, values, (*printer).expr)
	}
}

func (p *printer) dottedName(n *tree.Node) {
	p.put(n, patch.Never, func(p *printer, n *tree.Node) {
		p.node(n.List()[0])
		for _, part := range n.List()[1:] {
			p.text(".")
			p.put(part, patch.Never, func(p *printer, part *tree.Node) { p.fieldName(part.Text(), part.Flag(tree.NameQuoted)) })
		}
	})
}

func (p *printer) declare(n *tree.Node) {
	p.require(syntax.ScriptVariables, "DECLARE")
	p.doc.Open()
	p.prefix("DECLARE")
	p.put(n.Child(tree.DeclareNames), patch.Never, func(p *printer, names *tree.Node) {
		p.commas(names.List(), layout.Space, (*printer).node)
	})
	p.spaced(n.Child(tree.DeclareType))
	p.after("DEFAULT", n.Child(tree.DeclareValue), (*printer).expr)
	p.doc.Close()
}

func (p *printer) setVariable(n *tree.Node) {
	targets, value := n.List(), n.Child(tree.SetVariableValue)
	onlyNames := !slices.ContainsFunc(targets, func(target *tree.Node) bool { return target.Kind() != tree.ID })
	p.doc.Open()
	p.prefix("SET")
	unpacks := n.Flag(tree.SetVariableUnpacks)
	switch _, isText := value.StringValue(); {
	case unpacks && (!onlyNames || len(targets) > 1):
		p.refuse("SET that unpacks a value into what is not one name")
	case p.has(syntax.EngineSettings) && onlyNames && len(targets) == 1 && isText && !unpacks:
		p.target(targets[0])
		p.spaced(value)
		p.doc.Close()
		return
	case !p.has(syntax.ScriptVariables):
		p.refuse("SET of a variable")
	case unpacks || onlyNames && len(targets) > 1:
		p.tuple(targets, (*printer).target)
	case len(targets) == 1 && (onlyNames || isSessionName(targets[0])):
		p.avoid(noParens)
		p.node(targets[0])
	default:
		p.refuse("SET of what is no variable")
	}
	p.after("=", value, (*printer).expr)
	p.doc.Close()
}

// isSessionName reports whether a node is @name, @@name or a path from one.
func isSessionName(n *tree.Node) bool {
	if n.Kind() == tree.Path {
		n = n.Child(tree.PathRoot)
	}
	return n.Kind() == tree.NamedParameter || n.Kind() == tree.SystemVariable
}

// opaque writes the text as it is, if the dialect reads that as the same statement.
// It is known to when the statement is being formatted.
func (p *printer) opaque(n *tree.Node) {
	if n != p.root || p.written == nil && !tree.Equal(p.reread(n.Text()), n) {
		p.refuse("this statement, which is kept as text")
	}
	p.text(n.Text())
}

// definitionOptions writes any OPTIONS of a definition, after a gap.
func (p *printer) definitionOptions(n *tree.Node, gap layout.Gap) {
	if n != nil {
		p.requireFor(n, syntax.DefinitionOptions, "OPTIONS")
		p.doc.Gap(gap)
		p.optionSettings(n)
	}
}
