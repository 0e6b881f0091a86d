package analysis

import (
	"slices"
	"strings"

	"github.com/ionql/ionql/ion"
)

// wrappers are the fields that hold a table in the answers of DescribeTable and CreateTable.
var wrappers = []string{"Table", "TableDescription"}

// isDescription tells DynamoDB's description from lists of columns, whatever their tables are called.
func isDescription(e *element) bool {
	return slices.ContainsFunc(e.items, func(field element) bool {
		switch field.name {
		case "TableName":
			return field.typ != ion.ListType
		case "KeySchema", "AttributeDefinitions":
			return len(field.items) > 0 && field.items[0].is(ion.StructType)
		}
		return slices.Contains(wrappers, field.name) && field.typ != ion.ListType
	})
}

func (s *schemaReader) descriptions(values []element) {
	s.described = map[string]bool{}
	for i := range values {
		described := values[i : i+1]
		if values[i].is(ion.ListType) {
			described = values[i].items
		}
		for _, e := range described {
			if isTemplate(&e) {
				s.template(&e)
			} else {
				s.description(&e)
			}
		}
	}
	if len(s.tables) == 0 {
		s.fail(&values[0], "expected the description of a table, found an empty list")
	}
}

// optional returns a field of an object, or nil if it is absent or null.
func (s *schemaReader) optional(object *element, name string) (found *element) {
	if !object.is(ion.StructType) {
		s.fail(object, "expected an object, found %s", object)
		return nil
	}
	for i := range object.items {
		if field := &object.items[i]; field.name == name && !field.null {
			if found != nil {
				s.fail(field, "the object has %q twice", name)
			}
			found = field
		}
	}
	return found
}

// required returns a field of an object. After a fault, it returns the object.
func (s *schemaReader) required(object *element, name string) *element {
	field := s.optional(object, name)
	if field == nil {
		s.fail(object, "the object lacks %q", name)
		return object
	}
	return field
}

// list returns the items of a list, which may be nil.
func (s *schemaReader) list(e *element) []element {
	if e == nil {
		return nil
	}
	if !e.is(ion.ListType) {
		s.fail(e, "expected a list for %q, found %s", e.name, e)
		return nil
	}
	return e.items
}

func (s *schemaReader) name(e *element) string {
	if !e.isText() || e.text == "" {
		s.fail(e, "expected a name, found %s", e)
	}
	return e.text
}

func (s *schemaReader) choice(e *element, words ...string) string {
	if !slices.Contains(words, e.text) {
		s.fail(e, `expected "%s" for %q, found %s`, strings.Join(words, `" or "`), e.name, e)
	}
	return e.text
}

func (s *schemaReader) description(whole *element) {
	e := whole
	for _, wrapper := range wrappers {
		if inner := s.optional(e, wrapper); inner != nil {
			e = inner
		}
	}
	s.keyedTable(whole, s.name(s.required(e, "TableName")), e)
}

// keyedTable adds the table whose keys and indexes are the fields of e.
func (s *schemaReader) keyedTable(at *element, name string, e *element) {
	if s.described[name] {
		s.fail(at, "the table %q is described twice", name)
	}
	table := SchemaTable{Name: name}
	keySchema := s.required(e, "KeySchema")
	types := map[string]string{}
	for _, definition := range s.list(s.required(e, "AttributeDefinitions")) {
		name := s.name(s.required(&definition, "AttributeName"))
		if types[name] != "" {
			s.fail(&definition, "the attribute %q is defined twice", name)
		}
		types[name] = s.choice(s.required(&definition, "AttributeType"), "S", "N", "B")
	}
	table.Keys = s.keys(keySchema, types, false)
	seen := map[string]bool{}
	for _, kind := range []string{"GlobalSecondaryIndexes", "LocalSecondaryIndexes"} {
		for _, item := range s.list(s.optional(e, kind)) {
			index := s.index(&item, types, strings.HasPrefix(kind, "Local"))
			if seen[index.Name] {
				s.fail(&item, "the index %q is described twice", index.Name)
			}
			seen[index.Name], table.Indexes = true, append(table.Indexes, index)
		}
	}
	s.described[name], s.tables = true, append(s.tables, table)
}

// keys reads a KeySchema. Only in a global index may a key have several attributes.
func (s *schemaReader) keys(keySchema *element, types map[string]string, several bool) (keys []KeyAttribute) {
	counts, seen := map[string]int{}, map[string]bool{}
	for _, item := range s.list(keySchema) {
		attribute := s.required(&item, "AttributeName")
		name, kind := s.name(attribute), s.choice(s.required(&item, "KeyType"), "HASH", "RANGE")
		switch counts[kind]++; {
		case types[name] == "":
			s.fail(attribute, `the key %q is not in "AttributeDefinitions"`, name)
		case seen[name]:
			s.fail(attribute, "the attribute %q is a key twice", name)
		case counts[kind] > 1 && !several:
			s.fail(&item, "expected one %s key, found a second", kind)
		}
		seen[name], keys = true, append(keys, KeyAttribute{Name: name, Type: types[name], Sort: kind == "RANGE"})
	}
	if counts["HASH"] == 0 {
		s.fail(keySchema, `"KeySchema" lacks a HASH key`)
	}
	return keys
}

func (s *schemaReader) index(e *element, types map[string]string, local bool) SecondaryIndex {
	index := SecondaryIndex{Name: s.name(s.required(e, "IndexName")), Local: local}
	index.Keys = s.keys(s.required(e, "KeySchema"), types, !local)
	projection := s.required(e, "Projection")
	kind := s.choice(s.required(projection, "ProjectionType"), "ALL", "KEYS_ONLY", "INCLUDE")
	index.Partial = kind != "ALL"
	if kind == "INCLUDE" {
		for _, attribute := range s.list(s.required(projection, "NonKeyAttributes")) {
			index.Included = append(index.Included, s.name(&attribute))
		}
	}
	return index
}
