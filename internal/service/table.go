package service

import (
	"fmt"
	"slices"
	"strings"
)

// Table is what is known of a DynamoDB table.
type Table struct {
	Name    string
	Keys    // with no partition key if they are not known
	Indexes []Index
}

// Keys are those of a table or of an index. Only an index can have several
// attributes in one key.
type Keys struct{ Partition, Sort []Attribute }

// Attribute is one attribute of a key.
type Attribute struct {
	Name string
	Type string // S, N or B, or "" if it is not known
}

// Index is a secondary index of a [Table].
type Index struct {
	Name string
	Keys
	Local bool
	// Partial says that it holds only its keys, the table's and Included.
	Partial  bool
	Included []string
}

func (k Keys) all() []Attribute { return slices.Concat(k.Partition, k.Sort) }

func (k Keys) has(name string) bool {
	named := func(a Attribute) bool { return a.Name == name }
	return slices.ContainsFunc(k.Partition, named) || slices.ContainsFunc(k.Sort, named)
}

// isSimple reports whether there is a partition key, and no key has several attributes.
func (k Keys) isSimple() bool { return len(k.Partition) == 1 && len(k.Sort) <= 1 }

// names lists the attributes for a message.
func (k Keys) names() string {
	var names []string
	for _, a := range k.all() {
		names = append(names, shown(a.Name))
	}
	return strings.Join(names, " and ")
}

// indexTables finds the tables with keys by their names in lower case.
func indexTables(tables []Table) map[string][]*Table {
	index := map[string][]*Table{}
	for i, table := range tables {
		if table.isSimple() {
			index[strings.ToLower(table.Name)] = append(index[strings.ToLower(table.Name)], &tables[i])
		}
	}
	return index
}

// target is what a statement reads: a table, or one of its indexes.
type target struct {
	table *Table
	index *Index // or nil
}

func (t target) keys() Keys {
	if t.index != nil {
		return t.index.Keys
	}
	return t.table.Keys
}

func (t target) holds(attribute string) bool {
	return t.index == nil || !t.index.Partial || t.index.has(attribute) || t.table.has(attribute) || slices.Contains(t.index.Included, attribute)
}

// String returns what FROM would say.
func (t target) String() string {
	if t.index == nil {
		return sourceText(t.table.Name, "")
	}
	return sourceText(t.table.Name, t.index.Name)
}

func sourceText(table, index string) string {
	if index == "" {
		return `"` + table + `"`
	}
	return `"` + table + `"."` + index + `"`
}

// names returns those of the statement's table and index.
func (s *statement) names() (table, index string) {
	table, _ = nameOf(s.table)
	index, _ = nameOf(s.index)
	return table, index
}

// findTarget looks the statement's table up. It is not ok if its keys are not known.
func (c *checker) findTarget() (t target, ok bool) {
	s := &c.statement
	tableName, indexName := s.names()
	alike := c.tables[strings.ToLower(tableName)]
	i := slices.IndexFunc(alike, func(table *Table) bool { return table.Name == tableName })
	if i < 0 {
		if len(c.tables) > 0 {
			f := c.warn(UnknownTable, s.table, "the schema has no keys for the table %q, so they are not checked", tableName)
			f.Hint = c.tableHint(tableName)
		}
		return t, false
	}
	if t.table = alike[i]; s.index == nil {
		return t, true
	}
	var names []string
	certain := true // it is not known that a name without quotes keeps its case
	for i, index := range t.table.Indexes {
		if index.Name == indexName {
			t.index = &t.table.Indexes[i]
		}
		certain = certain && (isQuoted(s.index) || !strings.EqualFold(index.Name, indexName))
		names = append(names, `"`+index.Name+`"`)
	}
	switch {
	case t.index == nil:
		f := c.report(certain, UnknownIndex, s.index, "the table %s has no index %q", t, indexName)
		if f.instead("name the table alone"); names != nil {
			f.instead("it has %s", strings.Join(names, ", "))
		}
	case !t.index.isSimple():
		c.refuse(InvalidSource, s.index, "a statement cannot read an index that has a key of several attributes").instead("send a Query request")
	default:
		return t, true
	}
	return t, false
}

// tableHint says what may be meant by a name that is no table's.
func (c *checker) tableHint(name string) string {
	const mostListed = 5
	if alike := c.tables[strings.ToLower(name)]; alike != nil {
		return fmt.Sprintf("names keep their case: write %q", alike[0].Name)
	}
	if table, index, _ := strings.Cut(name, "."); c.tables[strings.ToLower(table)] != nil {
		return "an index takes quotes of its own: " + sourceText(table, index)
	}
	if len(c.Tables) > mostListed {
		return "add the table to the schema"
	}
	var names []string
	for _, table := range c.Tables {
		names = append(names, sourceText(table.Name, ""))
	}
	return "add the table to the schema, which has " + strings.Join(names, ", ")
}
