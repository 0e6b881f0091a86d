package rewrite

import (
	"strings"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/scope"
	"github.com/ionql/ionql/internal/shape"
	"github.com/ionql/ionql/visitor"
)

// Qualify puts the name of its source before each column that has none:
//
//	SELECT total FROM orders AS o  →  SELECT o.total FROM orders AS o
//
// A source that needs an alias for that gets one. A name stays as it is where
// nothing could qualify it: a target of SET, an alias of the SELECT list, a
// column that USING merges or a pipe makes, one in PIVOT and its like, and any in Genji and DynamoDB.
// So does a name that starts with _ and that the schema lacks, such as _TABLE_SUFFIX.
//
// It fails with [ErrUnsafe] if a name could be a column of several sources, or of
// none; [WithSchema] settles most. A script's variable looks like a column, unless
// [WithVariables] names it.
func Qualify[N ast.Node](root N, options ...Option) (N, error) {
	return transform(root, options, func(root ast.Node) (ast.Node, error) {
		c := newConfig(options)
		config, err := c.shapes()
		if err != nil {
			return nil, err
		}
		e, err := newColumnEditor(root, "qualify names", config)
		if err != nil {
			return nil, err
		}
		for _, ref := range e.model.Names.Refs {
			if len(c.variables) > 0 && c.variables[scope.Fold(ref.ID.Name())] {
				continue
			}
			if err := e.qualify(ref); err != nil {
				return nil, err
			}
		}
		if err := e.guardKeys(); err != nil {
			return nil, err
		}
		result, err := e.finish(root, config, nil)
		if err == nil && e.rules.TablesAreValues && len(e.edits) > 0 {
			err = e.guardUngrouped(result, config)
		}
		return result, err
	})
}

func (e *columnEditor) qualify(ref *scope.Ref) *Error {
	meaning := e.model.Meaning(ref.ID)
	switch {
	case !e.rules.NamesRows, ref.Block == nil, ref.Use == scope.AsChange, ref.Use == scope.AsExclusion, ref.NamesTable():
	case scope.Is[ast.FromSource](ref.Block.Whole), e.model.Renamed[ref.ID]:
	case meaning.MayLackFields && e.rules.TablesAreValues:
		return e.refuse(ref.ID, "the rows that would have %s need not be structs", ref.ID.Name())
	case meaning.IsColumn:
		if row := e.qualifier(meaning.Source, ref.ID); row != nil {
			e.edits[ref.Expr] = func(n ast.Node) ast.Node { return qualified(row, spellingOf(e.rules, ref.ID), n) }
		}
	case ref.Kind != scope.ColumnRef, meaning.IsSure:
	case meaning.IsUnknown && strings.HasPrefix(ref.ID.Name(), "_"): // no schema lists _PARTITIONTIME and its like
	case meaning.IsUnknown:
		return e.refuse(ref.ID, "no source has a column %s", ref.ID.Name())
	case meaning.IsAmbiguous:
		return e.refuse(ref.ID, "several sources have a column %s", ref.ID.Name())
	default:
		return e.refuse(ref.ID, "the statement does not show whose column %s is; give a schema", ref.ID.Name())
	}
	return nil
}

// guardKeys refuses a grouped query in which a key or an alias has the name of
// another key, or of a source that is to qualify a column. Engines differ there.
func (e *columnEditor) guardKeys() *Error {
	type name struct {
		block *scope.Block
		text  string
	}
	qualifiers, edited, keys := map[name]bool{}, map[*scope.Block]bool{}, map[name]ast.Node{}
	for source, row := range e.rowNames {
		qualifiers[name{source.Block, scope.Fold(row.Text)}], edited[source.Block] = true, true
	}
	for _, v := range e.model.Names.Variables {
		if !edited[v.Block] || v.Kind != scope.GroupKey && (v.Kind != scope.Output || v.Alias == nil) {
			continue
		}
		own := name{v.Block, scope.Fold(v.Name)}
		if query, ok := v.Block.Node.(*ast.Select); ok && query.GroupBy() != nil && qualifiers[own] {
			return e.refuse(v.Owner, "a source is named %s too; give it another alias", v.Name)
		}
		if v.Kind != scope.GroupKey || v.Value == nil {
			continue
		}
		if other := keys[own]; other != nil && !ast.Equal(other, v.Value.Expr) && (e.edits[other] != nil || e.edits[v.Value.Expr] != nil) {
			return e.refuse(v.Owner, "two keys are named %s", v.Name)
		}
		keys[own] = v.Value.Expr
	}
	return nil
}

// guardUngrouped refuses a qualifier after GROUP BY before a name that no key
// has. Where tables are values, that name was no column there.
func (e *columnEditor) guardUngrouped(result ast.Node, config shape.Config) error {
	names, err := scope.Resolve(result, scope.Config{Rules: e.rules, Table: config.Schema.Parts})
	if err != nil {
		return unsafe(err)
	}
	inKeys := map[string]bool{} // the dotted names
	for keys := range visitor.All[*ast.GroupBy](e.model.Root) {
		for id := range visitor.All[*ast.ID](keys) {
			inKeys[scope.Fold(e.model.Meaning(id).Ref.Name().String())] = true
		}
	}
	isGrouped := func(name scope.Name) bool {
		for len(name) > 0 && !inKeys[scope.Fold(name.String())] {
			name = name[:len(name)-1]
		}
		return len(name) > 0
	}
	for _, ref := range names.Refs {
		column, isNew := e.written[ref.ID].at.(*ast.ID)
		if !isNew || !ref.AfterGrouping() {
			continue
		}
		if was := e.model.Meaning(column).Ref; was.Kind == scope.ColumnRef && !isGrouped(was.Name()) {
			return e.refuse(column, "%s is neither grouped nor aggregated", was.Name())
		}
	}
	return nil
}
