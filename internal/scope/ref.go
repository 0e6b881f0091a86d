package scope

import "github.com/ionql/ionql/ast"

// RefKind is what a [Ref] refers to. Package analysis mirrors the values.
type RefKind uint8

// The kinds of reference.
const (
	VariableRef RefKind = iota
	TableRef
	ColumnRef
	BuiltinRef // CURRENT_USER and its like, and date parts
)

// Use is what a statement does with a name or a path.
type Use uint8

// The uses.
const (
	AsValue      Use = iota
	AsCollection     // where only a collection makes sense, as in x IN t
	AsSource         // FROM t
	AsArgument       // FROM f(t)
	AsGraph          // t MATCH …
	AsExclusion      // EXCLUDE t.a
	AsInsertion      // INSERT INTO t
	AsChange         // SET t.a = 1, REMOVE t.a
	AsDefinition     // CREATE TABLE t and the rest of DDL
	AsWord           // DATE_TRUNC(d, MONTH), MODEL m
	AsTable          // f(TABLE t)
)

// Ref is one occurrence of an ID.
type Ref struct {
	ID       *ast.ID
	Expr     ast.Expr       // the Path that starts at the ID, or else the ID
	Steps    []ast.PathStep // those of that Path
	Parent   ast.Node       // the parent of Expr, or nil
	Kind     RefKind
	Use      Use
	Variable *Variable // for a VariableRef
	Block    *Block    // the innermost block whose rows are in scope, or nil
	Rows     []*Source // those of the block's sources that are in scope
	Source   *Source   // the source whose value Expr is, if it is one
	// HasNamesake says that it is a table, though a variable in scope has its name.
	HasNamesake bool
	// IsJoined says that it is a source that is joined on a condition.
	IsJoined bool
	// MayBeColumn says that it may be a column after all, if the rows have one of its name.
	MayBeColumn bool
	// Qualifier is how many of the steps belong to the variable's name, as in
	// sales.orders.id. Shortens says that the last of them would do alone.
	Qualifier int
	Shortens  bool
	Rival     *Variable // a variable that some engine prefers

	hidden       *Variable // the next variable of its name
	mayBeHidden  bool
	doubtful     bool
	afterGrouped bool
}

// StartsWithField reports whether a field is the first thing taken from the ID.
func (r *Ref) StartsWithField() bool {
	if len(r.Steps) == 0 {
		return false
	}
	_, ok := FieldOf(r.Steps[0])
	return ok
}

// IsQualifier reports whether a dot follows the ID.
func (r *Ref) IsQualifier() bool { return r.StartsWithField() || r.Expr == r.ID && r.isSpread() }

// isSpread reports whether it stands before the .* of a SELECT item.
func (r *Ref) isSpread() bool { return Is[*ast.AllFields](r.Parent) }

// TakesFields reports whether the ID is used as a struct, which no table is.
func (r *Ref) TakesFields() bool {
	scan, isSource := r.Parent.(*ast.Scan)
	return r.StartsWithField() || r.Expr == r.ID && isSource && scan.Unpivot()
}

// NamesTable reports whether it stands where a table's name does.
func (r *Ref) NamesTable() bool {
	isSource := r.Use == AsSource && !r.Parent.(*ast.Scan).Unnest()
	return (isSource || r.Use == AsInsertion || r.Use == AsTable) && !r.ID.Local()
}

// Name returns the dotted name that the reference starts with.
func (r *Ref) Name() Name {
	name, _ := nameAlong(r.ID, r.Steps)
	return name
}
