package analysis

import (
	"cmp"
	"encoding/binary"
	"slices"
	"strings"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/scope"
	"github.com/ionql/ionql/visitor"
)

// Table is a table that a statement uses.
type Table struct {
	// Name is the dotted name as first written, without quotes. Without a
	// schema it has all the parts before any subscript: "Ferries"."ByPort" has two.
	Name    []string
	Read    bool     // a query, an UPDATE, a DELETE or a MERGE ranges over it
	Written bool     // the statement changes its rows or its definition
	Node    ast.Expr // its first mention
	// Possible says that each mention could as well be a variable or a column.
	Possible bool
}

// String returns the parts of the name with dots between them.
func (t Table) String() string { return strings.Join(t.Name, ".") }

// Tables returns the tables that a statement reads or writes, each once, in
// the order of the source. Names of WITH and paths from variables are no
// tables. A name that could be either is listed as [Table.Possible]; the
// package's documentation says when. So are both names of FROM ONLY t, on which
// engines differ. It fails as [Resolve] does, and for a call of SQL++'s dataset()
// whose arguments are not strings.
func Tables(root ast.Node, options ...Option) ([]Table, error) {
	c := newConfig(options)
	result, err := c.resolve(root, nil)
	if err != nil {
		return nil, err
	}
	written, p := writtenTables(result), placesIn(root, result, c)
	mentions, err := tablesWithoutRefs(root, result, p.rules, written)
	if err != nil {
		return nil, err
	}
	for _, ref := range result.Refs {
		if ref.Kind != scope.TableRef && !p.mayBeTable(ref) {
			continue
		}
		name, _ := p.tableName(ref)
		mentions = append(mentions, tableMention{name: name, at: ref.ID, Table: Table{
			Node: ref.Expr, Read: !isTarget(ref), Written: isTarget(ref) || written[ref],
			Possible: ref.Kind != scope.TableRef || ref.Source != nil && ref.Source.AfterOnly(p.rules) != nil,
		}})
	}
	return eachTableOnce(mentions), nil
}

// tableMention is one place where a table is named, or may be.
type tableMention struct {
	Table
	name scope.Name
	at   ast.Node // where the name starts
}

// tablesWithoutRefs returns the tables that no ID names: those of FROM ONLY t and of SQL++'s dataset("t").
func tablesWithoutRefs(root ast.Node, result *scope.Result, rules scope.Rules, written map[*scope.Ref]bool) (mentions []tableMention, err error) {
	for _, source := range result.Sources {
		if name, only := source.AfterOnly(rules), source.Root; name != nil {
			_, isExact := rules.Spell(name.Text(), name.Quoted())
			table := Table{Node: only.Expr, Read: !isTarget(only), Written: isTarget(only) || written[only], Possible: true}
			mentions = append(mentions, tableMention{table, scope.Name{{Text: name.Text(), Exact: isExact}}, name})
		}
	}
	for call := range visitor.All[*ast.Call](root) {
		if !rules.ReadsTableByName(call) || call.Args().Len() == 0 {
			continue
		}
		var name scope.Name
		for arg := range call.Args().Values() {
			text, ok := scope.StringOf(arg)
			if !ok {
				return nil, &ast.Error{Position: arg.Anchor(), Message: "cannot tell which table " + call.Name() + "() reads"}
			}
			name = append(name, scope.Part{Text: text, Exact: true})
		}
		mentions = append(mentions, tableMention{Table{Node: call, Read: true}, name.Undotted(), call})
	}
	return mentions, nil
}

// eachTableOnce merges the mentions of each table, in the order of the source if all have a position.
func eachTableOnce(mentions []tableMention) (tables []Table) {
	if !slices.ContainsFunc(mentions, func(m tableMention) bool { return !m.at.Anchor().IsValid() }) {
		slices.SortStableFunc(mentions, func(a, b tableMention) int {
			p, q := a.at.Anchor(), b.at.Anchor()
			return cmp.Or(cmp.Compare(p.Line, q.Line), cmp.Compare(p.Column, q.Column))
		})
	}
	indexes := map[string]int{}
	for _, m := range mentions {
		key := keyOf(m.name)
		if _, ok := indexes[key]; !ok {
			indexes[key] = len(tables)
			tables = append(tables, Table{Name: m.name.Texts(), Node: m.Node, Possible: true})
		}
		table := &tables[indexes[key]]
		table.Possible, table.Read, table.Written = table.Possible && m.Possible, table.Read || m.Read, table.Written || m.Written
	}
	return tables
}

// tableName returns the name of the table that a reference is or may be, and how many steps that takes.
func (p *places) tableName(ref *scope.Ref) (name scope.Name, steps int) {
	name = ref.Name()
	isValue := ref.Use == scope.AsValue || ref.Use == scope.AsChange
	if _, parts := p.schema.Find(name); parts > 0 && !p.rules.TablesHaveOnePart {
		name = name[:parts]
	} else if isValue || p.rules.TablesHaveOnePart {
		name = name[:1]
	}
	if p.rules.QuotesHoldDots {
		return name.Undotted(), len(name) - 1
	}
	return name, len(name) - 1
}

// keyOf returns a text that is the same for names that surely are.
func keyOf(name scope.Name) string {
	key := make([]byte, 0, 64)
	for _, part := range name {
		text := textOf(part)
		key = append(binary.AppendUvarint(key, uint64(len(text))), text...)
	}
	return string(key)
}

func textOf(part scope.Part) string {
	if part.Exact {
		return part.Text
	}
	return scope.Fold(part.Text)
}

func isTarget(ref *scope.Ref) bool {
	return ref.Use == scope.AsInsertion || ref.Use == scope.AsChange || ref.Use == scope.AsDefinition
}

// writtenTables returns the references to tables whose rows are changed through FROM.
func writtenTables(result *scope.Result) map[*scope.Ref]bool {
	written := map[*scope.Ref]bool{}
	// It follows a variable back to the table that it ranges over.
	mark := func(ref *scope.Ref) {
		for ref != nil && !written[ref] {
			written[ref] = true
			if ref.Variable != nil {
				ref = ref.Variable.Value
			} else if ref.Kind == scope.ColumnRef && len(ref.Rows) > 0 {
				ref = ref.Rows[0].Root
			}
		}
	}
	changesAll := map[*scope.Block]bool{}
	for _, ref := range result.Refs {
		if isTarget(ref) {
			mark(ref)
			changesAll[ref.Block] = changesAll[ref.Block] || ref.Kind == scope.ColumnRef
		}
	}
	for _, source := range result.Sources {
		dml, isDML := source.Block.Node.(*ast.DML)
		changesRows := isDML && scope.Is[*ast.Delete](dml.Ops().At(0)) || scope.Is[*ast.Merge](source.Block.Node)
		if !source.IsOnlyRead() && (changesAll[source.Block] || changesRows) {
			mark(source.Root)
		}
	}
	return written
}
