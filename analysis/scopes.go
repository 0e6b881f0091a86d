package analysis

import (
	"fmt"
	"iter"
	"slices"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/internal/scope"
)

// VariableKind is what declares a [Variable].
type VariableKind uint8

// The kinds of variable. Later releases may add more.
const (
	FromVariable       VariableKind = iota // FROM t AS x, or INSERT INTO t AS x
	AtVariable                             // FROM t AT i
	ByVariable                             // FROM t BY id
	LetVariable                            // LET a + 1 AS b
	WithVariable                           // WITH w AS (…)
	GroupKeyVariable                       // GROUP BY a AS k
	GroupVariable                          // GROUP AS g
	OutputVariable                         // SELECT a AS b
	QuantifiedVariable                     // SOME x IN xs
	GraphVariable                          // MATCH (n)
	ExcludedVariable                       // EXCLUDED, in ON CONFLICT
	LocalVariable                          // x -> …, WITH(x AS …), OVER x AS (…), and a symbol of MATCH_RECOGNIZE
)

// String returns a short name in lower case, such as "from" or "group key".
func (k VariableKind) String() string {
	return enumName(k, "from", "at", "by", "let", "with", "group key", "group", "output", "quantified", "graph", "excluded", "local")
}

func enumName[E ~uint8](value E, names ...string) string {
	if int(value) < len(names) {
		return names[value]
	}
	return fmt.Sprintf("%T(%d)", value, uint8(value))
}

// Variable is a name that a statement declares.
type Variable struct {
	Name  string
	Kind  VariableKind
	Alias *ast.Name // where it is written, or nil when the name is implicit, as in FROM t
	Owner ast.Node  // the Scan, Binding, GroupKey, Column or other node that declares it
}

// ReferenceKind is what a [Reference] refers to.
type ReferenceKind uint8

// The kinds of reference. Later releases may add more.
const (
	VariableReference ReferenceKind = iota // a variable of the statement
	TableReference                         // a table, or any other global value
	ColumnReference                        // a field of the rows in scope
	BuiltinReference                       // CURRENT_USER, CURRENT_DATE and their like
)

// String returns "variable", "table", "column" or "builtin".
func (k ReferenceKind) String() string { return enumName(k, "variable", "table", "column", "builtin") }

// Reference is one use of a name.
type Reference struct {
	ID   *ast.ID
	Kind ReferenceKind
	// Variable is the variable that the name refers to. For a column, it is that
	// of the source whose rows hold it, or nil when several could.
	Variable *Variable
}

// Scopes says what the names of one tree refer to.
type Scopes struct {
	references []Reference
	variables  []*Variable
	byID       map[*ast.ID]int
}

// Resolve works out what each name of a tree refers to, in linear time. It
// fails for a tree that [ast.Validate] refuses, an [ast.Opaque], whose names are
// not known, and an unknown dialect.
func Resolve(root ast.Node, options ...Option) (*Scopes, error) {
	c := newConfig(options)
	result, err := c.resolve(root, nil)
	if err != nil {
		return nil, err
	}
	s := &Scopes{byID: make(map[*ast.ID]int, len(result.Refs))}
	public := make(map[*scope.Variable]*Variable, len(result.Variables))
	for _, v := range result.Variables {
		public[v] = &Variable{Name: v.Name, Kind: VariableKind(v.Kind), Alias: v.Alias, Owner: v.Owner}
		s.variables = append(s.variables, public[v])
	}
	owners := newOwners(c)
	owners.learn(root, result)
	for i, ref := range result.Refs {
		v := ref.Variable
		if source := owners.of(ref); source != nil {
			v = source.Element
		}
		s.references = append(s.references, Reference{ID: ref.ID, Kind: ReferenceKind(ref.Kind), Variable: public[v]})
		s.byID[ref.ID] = i
	}
	return s, nil
}

// References yields each use of a name, in the order of evaluation: those of
// FROM come before those of SELECT.
func (s *Scopes) References() iter.Seq[Reference] { return slices.Values(s.references) }

// Variables yields each variable that the tree declares.
func (s *Scopes) Variables() iter.Seq[*Variable] { return slices.Values(s.variables) }

// Lookup returns what an ID refers to, and whether it is part of the tree. For
// one node that a rewrite has put in several places, it is the last of them.
func (s *Scopes) Lookup(id *ast.ID) (Reference, bool) {
	i, ok := s.byID[id]
	if !ok {
		return Reference{}, false
	}
	return s.references[i], true
}
