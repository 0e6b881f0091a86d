package checks

import (
	"slices"
	"strings"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/scope"
	"github.com/ionql/ionql/internal/scratch"
	"github.com/ionql/ionql/internal/service"
	"github.com/ionql/ionql/internal/shape"
)

// The codes of the checks of names, whose findings are all warnings.
const (
	UnknownColumn   = "unknown-column"
	AmbiguousColumn = "ambiguous-column"
	UngroupedColumn = "ungrouped-column"
)

// Names checks the names of the statements of one script, in order.
type Names struct {
	rules    scope.Rules
	schema   shape.Schema
	declared scratch.Map[string, bool] // the folded names of the script's variables and tables
	isOpaque bool                      // some statement may have declared any name

	model    *shape.Model
	findings []Finding
	hints    int // how many more names may be compared for a hint
}

// maxCompared bounds the search for hints in one statement.
const maxCompared = 1_000_000

// NewNames returns a checker for a script.
func NewNames(rules scope.Rules, schema shape.Schema) Names {
	return Names{rules: rules, schema: schema}
}

// Check adds the findings of a valid statement to those of [Run], in source order.
func (c *Names) Check(root ast.Node, general Result) []Finding {
	others := general.Findings
	c.declare(root)
	hasSchema := len(c.schema.Tables) > 0 && !c.rules.IsService()
	if !hasSchema && (!general.mayGroup || !c.hasSuspect(root)) {
		return others
	}
	config := shape.Config{Rules: c.rules, Schema: c.schema, Memory: shape.Borrow()}
	defer config.Memory.Release()
	root, names, err := scope.ResolveOwn(root, config.Scopes())
	if err != nil { // other checks say what cannot be seen into
		return others
	}
	ungrouped := c.mayBeUngrouped(root, names)
	if !hasSchema && len(ungrouped) == 0 {
		return others
	}
	model := shape.Of(root, names, config)
	if model.GaveUp {
		return others
	}
	c.model, c.findings, c.hints = model, nil, maxCompared
	if hasSchema {
		c.tables()
		c.unknownColumns()
		c.ambiguousColumns()
	}
	c.grouping(ungrouped)
	if len(c.findings) > 0 {
		others = InSourceOrder(slices.Concat(others, c.findings))
	}
	c.model, c.findings = nil, nil
	return others
}

func (c *Names) declare(root ast.Node) {
	var table ast.Expr
	switch n := root.(type) {
	case *ast.Declare:
		for name := range n.Names().Items().Values() {
			c.declared.Set(scope.Fold(name.Text()), true)
		}
	case *ast.CreateTable:
		table = n.Table()
	case *ast.CreateView:
		table = n.View()
	case *ast.Opaque:
		c.isOpaque = true
	default:
	}
	if scope.RootOf(table) != nil {
		name, _ := scope.NameOf(table)
		c.declared.Set(scope.FoldedEnd(name), true)
	}
}

func (c *Names) warn(code string, node ast.Node, message, hint string) {
	if len(c.findings) < maxFindings {
		c.findings = append(c.findings, Finding{Code: code, Warning: true, Node: node, Message: message, Hint: hint})
	}
}

// tables warns of those that the schema lacks under any qualifier.
func (c *Names) tables() {
	for _, ref := range c.model.Names.Refs {
		if ref.Kind != scope.TableRef || !ref.NamesTable() {
			continue
		}
		name := ref.Name()
		last, meaning := scope.FoldedEnd(name), c.model.Meaning(ref.ID)
		if !c.schema.HasTableEnding(last) && c.schema.Parts(name) == 0 && !c.declared.Get(last) && !strings.HasSuffix(last, "*") && meaning.IsSure && !meaning.IsColumn {
			c.warn(service.UnknownTable, ref.Expr, "the schema has no table "+name.String(), c.suggestion(name.String(), c.schema.Names))
		}
	}
}

func (c *Names) unknownColumns() {
	if len(c.model.Absent) == 0 {
		return
	}
	aliases := map[string]bool{}
	for _, v := range c.model.Names.Variables {
		// Some engines let WHERE and later items see the aliases of the SELECT list.
		if v.Kind == scope.Output && v.Alias != nil && !c.rules.AliasesFirst {
			aliases[scope.Fold(v.Name)] = true
		}
	}
	for _, absent := range c.model.Absent {
		folded := scope.Fold(absent.Name.Text)
		// A schema leaves out pseudo-columns, such as _PARTITIONTIME.
		if c.hints < 0 || strings.HasPrefix(folded, "_") || scope.Is[*ast.ID](absent.Node) && (aliases[folded] || c.declared.Get(folded)) {
			continue
		}
		var names []string
		for _, f := range absent.Among {
			names = append(names, f.Name.Text)
		}
		if c.hints -= len(names); !slices.Contains(names, "") { // engines name such a column as they like
			c.warn(UnknownColumn, absent.Node, "there is no column "+absent.Name.Text+" here", c.suggestion(absent.Name.Text, names))
		}
	}
}

func (c *Names) ambiguousColumns() {
	for _, ref := range c.model.Names.Refs {
		if ref.Kind == scope.ColumnRef && c.model.Meaning(ref.ID).IsAmbiguous {
			c.warn(AmbiguousColumn, ref.ID, "more than one column is named "+ref.ID.Name()+" here", "put the name of its source before it")
		}
	}
}

// suggestion names the one of some names that is at most one slip away, if there is one.
func (c *Names) suggestion(name string, known []string) string {
	if c.hints -= len(known); c.hints < 0 {
		return ""
	}
	name = scope.Fold(name)
	for _, candidate := range known {
		if folded := scope.Fold(candidate); folded == name || max(len(name), len(folded)) >= minHintLength-1 && oneSlipApart(name, folded) {
			return "did you mean " + candidate + "?"
		}
	}
	return ""
}
