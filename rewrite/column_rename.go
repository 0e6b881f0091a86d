package rewrite

import (
	"slices"

	"github.com/ionql/ionql/analysis"
	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/scope"
	"github.com/ionql/ionql/internal/shape"
	"github.com/ionql/ionql/ion"
)

// RenameColumn makes a statement fit a table whose column from has been renamed
// to. All three are written as in a query. The result's columns keep their names:
//
//	SELECT nick FROM users WHERE nick > ''  →  SELECT handle AS nick FROM users WHERE handle > ''
//
// It follows the column through the stars of subqueries and of WITH, and renames
// it in USING, EXCEPT, SET, the columns of an INSERT and the keys of the structs
// that one adds. Other columns, fields and variables of that name stay as they are.
// An item such as nick || '!' gets no alias, though SQLite and Genji name it after its text.
//
// It fails with [ErrUnsafe] if a name may or may not be the column, if a name may
// or may not be the table, and if the column's name would show, as in a whole row,
// a NATURAL join, DDL, or an item that can have no alias. [WithSchema], with the
// old name, settles most names, and lets it expand a star that would show the new one.
func RenameColumn[N ast.Node](root N, table, from, to string, options ...Option) (N, error) {
	// A service's keys go by the old name, and renaming changes no other of its rules.
	return transform(root, append(slices.Clone(options), WithSchema(analysis.Schema{})), func(root ast.Node) (ast.Node, error) {
		r, err := newColumnRenamer(newConfig(options), table, from, to)
		if err != nil {
			return nil, err
		}
		return r.rename(root)
	})
}

type columnRenamer struct {
	*columnEditor
	action        string
	table         tableName
	to            spelled
	before, after shape.Config
	spelling      string // the column's old name in its exact case, once that is known
}

func newColumnRenamer(c config, table, from, to string) (r *columnRenamer, err error) {
	r = &columnRenamer{}
	if r.before, err = c.shapes(); err != nil {
		return nil, err
	}
	rules := r.before.Rules
	if r.table, err = parseTableName(table, c, rules); err != nil {
		return nil, err
	}
	var names [2]spelled
	for i, text := range []string{from, to} {
		name, err := parseTableName(text, c, rules)
		if err != nil || len(name.parts) > 1 {
			return nil, errorf("%q is not the name of a column in %s", text, rules.Title)
		}
		names[i] = name.last(rules)
		names[i].Exact = name.name[0].Exact
	}
	old := names[0].Part
	r.to, r.action = spell(rules, names[1].Text, names[1].quoted), "rename "+r.table.String()+"."+old.Text
	r.after = shape.Config{Rules: rules, Schema: shape.NewSchema(c.schema.Tables)}
	r.before.Follow = &shape.Followed{Table: r.table.startOf, Old: old, New: names[1].Part}
	r.after.Follow = &shape.Followed{Table: r.table.startOf, Old: names[1].Part, New: old}
	known, parts := r.after.Schema.Find(r.table.name)
	if parts < len(r.table.name) || len(known.Columns) == 0 {
		return r, nil
	}
	switch top := known.TopColumns(); {
	case !slices.ContainsFunc(top, old.Matches):
		return nil, errorf("in the schema, %s has no column %s", r.table, old.Text)
	case slices.ContainsFunc(top, func(column scope.Part) bool { return names[1].Matches(column) && !old.Matches(column) }):
		return nil, errorf("in the schema, %s has a column %s already", r.table, r.to.Text)
	}
	for _, column := range known.Columns {
		if old.Matches(column[0]) {
			r.spelling, column[0].Text = column[0].Text, r.to.Text
		}
	}
	return r, nil
}

func (r *columnRenamer) rename(root ast.Node) (_ ast.Node, err error) {
	if r.columnEditor, err = newColumnEditor(root, r.action, r.before); err != nil {
		return nil, err
	}
	if len(r.model.Shown) > 0 {
		showsColumn := func(fields []shape.Field) bool {
			return shape.IsClosed(fields) && slices.ContainsFunc(fields, shape.Field.IsFollowed)
		}
		if root, err = expandStars(root, r.action, r.before, showsColumn); err != nil {
			return nil, err
		}
		if r.columnEditor, err = newColumnEditor(root, r.action, r.before); err != nil {
			return nil, err
		}
	}
	if err := r.guard(); err != nil {
		return nil, err
	}
	for _, mention := range r.model.Mentions {
		if err := r.plan(mention); err != nil {
			return nil, err
		}
	}
	return r.finish(root, r.after, r.keepNames)
}

func (r *columnRenamer) guard() *Error {
	if exec := first[*ast.Exec](r.model.Root); exec != nil {
		return r.refuse(exec, "a procedure may read any table")
	}
	for _, ref := range r.model.Names.Refs {
		name := ref.Name()
		parts := r.table.endIn(name)
		isAlike := parts == len(name) || parts > 0 && r.rules.TablesAreValues || r.table.matchesWildcard(name)
		if ref.Kind == scope.TableRef && isAlike && r.table.startOf(name) == 0 {
			return r.refuse(ref.ID, "%s may or may not be that table", name)
		}
	}
	if len(r.model.Doubts) > 0 {
		return r.refuse(r.model.Doubts[0], "this name may mean that column, before or after, and may mean another; qualify it, or give a schema")
	}
	if len(r.model.Shown) > 0 {
		return r.refuse(r.model.Shown[0], "the column's name would show here; list the columns, or give a schema for a star")
	}
	return nil
}

func (r *columnRenamer) plan(mention shape.Mention) *Error {
	if err := r.checkSpelling(mention.Node); err != nil {
		return err
	}
	var renamed ast.Node
	switch n := mention.Node.(type) {
	case *ast.ID:
		return r.planID(n, mention.IsCrowded)
	case *ast.Name:
		renamed = r.to.alias()
	case ast.PathStep:
		if !r.rules.NamesRows {
			return r.refuse(n, "%s may name a result after this path", r.rules.Title)
		}
		if renamed = r.to.step(); scope.IsSubscript(n) {
			renamed = ast.NewFieldStep(r.to.Text).WithCaseSensitive(true).WithBracketed(true)
		}
	default:
		renamed = ast.NewLit(ion.String(r.to.Text))
	}
	if mention.IsCrowded {
		return r.refuse(mention.Node, "here another column may have the name %s", r.to.Text)
	}
	r.edits[mention.Node] = func(ast.Node) ast.Node { return renamed }
	return nil
}

// checkSpelling refuses a second exact spelling of the column: "nick" and "Nick" are two names, though nick matches both.
func (r *columnRenamer) checkSpelling(mention ast.Node) *Error {
	name := spellingOf(r.rules, mention).Part
	if key, isKey := scope.StringOf(mention); isKey {
		name = scope.Part{Text: key, Exact: true}
	}
	switch {
	case !name.Exact:
	case r.spelling == "":
		r.spelling = name.Text
	case r.spelling != name.Text:
		return r.refuse(mention, "%q and %q cannot both be that column; give its name in quotes", r.spelling, name.Text)
	}
	return nil
}

func (r *columnRenamer) planID(id *ast.ID, isCrowded bool) *Error {
	meaning, name := r.model.Meaning(id), scope.Fold(r.to.Text)
	ref := meaning.Ref
	isTable := r.rules.TablesAreValues && (r.taken[name] || r.before.Schema.Parts(scope.Name{r.to.Part}) > 0) && ref.Use != scope.AsValue
	if !isCrowded && !r.variables[name] && !isTable && !r.rules.Catalog.IsBareWord(name) {
		r.edits[id] = func(ast.Node) ast.Node { return r.to.id().WithLocal(id.Local()) }
		return nil
	}
	var row *ast.ID
	if ref.Use != scope.AsChange && !r.model.Renamed[id] {
		row = r.qualifier(meaning.Source, id)
	}
	if row == nil {
		return r.refuse(id, "here %s could mean something else", r.to.Text)
	}
	r.edits[ref.Expr] = func(n ast.Node) ast.Node { return qualified(row, r.to, n) }
	return nil
}

// keepNames gives an edited node the aliases that it needs. A key of GROUP BY
// needs none, since its uses are renamed with it.
func (r *columnRenamer) keepNames(old, n ast.Node) ast.Node {
	switch n := n.(type) {
	case *ast.SelectList, *ast.Scan:
		return keepNames(r.rules, old, n)
	case *ast.SortedColumn:
		return n.WithColumn(keepName(r.rules, old.(*ast.SortedColumn).Column(), n.Column()).(*ast.Column))
	case *ast.Field:
		return n.WithImplied(false)
	case *ast.Row:
		if r.rules.Catalog.Values.RowsAreStructs && !n.Bare() && n.Type() == nil {
			columns := n.Columns().Slice()
			for i, was := range old.(*ast.Row).Columns().All() {
				columns[i] = keepName(r.rules, was, columns[i]).(*ast.Column)
			}
			return rowOrStruct(n.WithColumns(columns...))
		}
	default:
	}
	return n
}

// rowOrStruct returns the node that the parser makes of a STRUCT, which is no Row if all its fields have aliases.
func rowOrStruct(row *ast.Row) ast.Expr {
	var fields []*ast.Field
	for column := range row.Columns().Values() {
		if column.As() == nil {
			return row
		}
		fields = append(fields, ast.NewField(ast.NewLit(ion.String(column.As().Text())), column.Value()).WithBare(true))
	}
	return ast.NewStruct(fields...)
}
