package shape

import (
	"strings"

	"github.com/ionql/ionql/internal/scope"
	"github.com/ionql/ionql/internal/service"
)

// Schema is the tables that are known to exist.
type Schema struct {
	Tables []*Table
	Names  []string        // of the tables, with dots
	Keyed  []service.Table // those of them that have keys

	byFirst map[string][]*Table // by the folded first part of their names
	ends    map[string]bool     // the folded last parts of their names
}

// Table is a table of a [Schema].
type Table struct {
	Name    scope.Name
	Columns []scope.Name // with their nested fields; none if they are not known
	// Attributes are the names that its keys and indexes show, with repeats.
	Attributes []string

	top []Field // the columns at the top of its rows, each once, without values
}

// These are the forms of the schema that package analysis exports.
type (
	keyForm = struct {
		Name, Type string
		Sort       bool
	}
	indexForm[K any] = struct {
		Name           string
		Keys           []K
		Local, Partial bool
		Included       []string
	}
	tableForm[K, I any] = struct {
		Name    string
		Columns []string
		Keys    []K
		Indexes []I
	}
)

// NewSchema takes the tables of an analysis.Schema.
func NewSchema[K ~keyForm, I ~indexForm[K], T ~tableForm[K, I]](tables []T) Schema {
	s := Schema{byFirst: map[string][]*Table{}, ends: map[string]bool{}}
	for _, given := range tables {
		form := tableForm[K, I](given)
		table := &Table{Name: exactName(form.Name)}
		for _, column := range form.Columns {
			table.Columns = append(table.Columns, exactName(column))
		}
		table.top = topFields(table.Columns)
		keyed := service.Table{Name: form.Name, Keys: keysOf(table, form.Keys)}
		for _, given := range form.Indexes {
			index := indexForm[K](given)
			table.Attributes = append(table.Attributes, index.Included...)
			keyed.Indexes = append(keyed.Indexes, service.Index{
				Name: index.Name, Keys: keysOf(table, index.Keys), Local: index.Local, Partial: index.Partial, Included: index.Included,
			})
		}
		if len(form.Keys) > 0 {
			s.Keyed = append(s.Keyed, keyed)
		}
		first := scope.Fold(table.Name[0].Text)
		s.Tables, s.byFirst[first] = append(s.Tables, table), append(s.byFirst[first], table)
		s.Names, s.ends[scope.FoldedEnd(table.Name)] = append(s.Names, form.Name), true
	}
	return s
}

// keysOf converts keys, and notes them as attributes of their table.
func keysOf[K ~keyForm](table *Table, keys []K) (converted service.Keys) {
	for _, given := range keys {
		key, list := keyForm(given), &converted.Partition
		if key.Sort {
			list = &converted.Sort
		}
		*list = append(*list, service.Attribute{Name: key.Name, Type: key.Type})
		table.Attributes = append(table.Attributes, key.Name)
	}
	return converted
}

func exactName(dotted string) scope.Name { return scope.Name{{Text: dotted, Exact: true}}.Undotted() }

// Find returns the table that a name starts with, and how many parts that takes.
func (s Schema) Find(name scope.Name) (found *Table, parts int) {
	if len(s.Tables) == 0 {
		return nil, 0
	}
	// A quoted name may hold dots of its own.
	first, _, hasDots := strings.Cut(name[0].Text, ".")
	for _, table := range s.byFirst[scope.Fold(first)] {
		own := table.Name
		if hasDots && name[:1].Undotted().Matches(own) {
			own = name[:1]
		}
		if len(own) > parts && name.HasPrefix(own) {
			found, parts = table, len(own)
		}
	}
	return found, parts
}

// HasTableEnding reports whether the name of some table has a folded last part.
func (s Schema) HasTableEnding(last string) bool { return s.ends[last] }

// Parts is like [Schema.Find], for a [scope.Config].
func (s Schema) Parts(name scope.Name) int {
	_, parts := s.Find(name)
	return parts
}

func topFields(columns []scope.Name) (fields []Field) {
	seen := map[string]bool{}
	for _, column := range columns {
		if text := column[0].Text; !seen[text] {
			isMixed := text != strings.ToLower(text) && text != strings.ToUpper(text)
			fields, seen[text] = append(fields, Field{Name: column[0], IsQuoted: isMixed, isFirm: true}), true
		}
	}
	return fields
}

// TopColumns returns the columns at the top of its rows, each once.
func (t *Table) TopColumns() (names []scope.Part) {
	for _, f := range t.top {
		names = append(names, f.Name)
	}
	return names
}

// tableParts returns how many leading parts of a name are known to name a table.
func (c *Config) tableParts(name scope.Name) int {
	if c.Follow != nil {
		return max(c.Follow.Table(name), c.Schema.Parts(name))
	}
	return c.Schema.Parts(name)
}
