package analysis

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/ion"
)

// ReadSchema reads a schema from JSON or Ion, in either of two forms.
//
// One object lists the columns of each table:
//
//	{"orders": ["id", "total"], "crm.customers": ["id", "address.city"]}
//
// Or DynamoDB describes its tables: the output of "aws dynamodb describe-table"
// or of create-table, the input of create-table, or a template of CloudFormation.
// Several stand in an array, or one after another. They give [SchemaTable.Keys] and
// [SchemaTable.Indexes]. A table of a template whose name is computed or left out
// has the name of its resource.
//
// The error is a [*SchemaError].
func ReadSchema(data []byte) (Schema, error) {
	data = bytes.TrimPrefix(data, []byte("\uFEFF"))
	r := ion.NewBytesReader(data, ion.WithMaxBytes(len(data)+1))
	values := readElements(r)
	if r.Err() != nil && isYAML(data) {
		return Schema{}, &SchemaError{
			Position: ast.Position{Line: 1, Column: 1}, Message: "expected JSON or Ion, found YAML",
			Hint: "convert it to JSON, or give the aws command --output json",
		}
	}
	if err := r.Err(); err != nil {
		fault := &SchemaError{Message: err.Error(), cause: err}
		if syntax, ok := errors.AsType[*ion.Error](err); ok {
			fault.Position, fault.Message = ast.Position(syntax.Position), syntax.Message
		}
		return Schema{}, fault
	}
	var s schemaReader
	switch {
	case len(values) == 0:
		s.hint = eitherForm
		s.fail(&element{at: ast.Position(r.Position())}, "expected an object, found the end of the file")
	case values[0].is(ion.ListType) || isDescription(&values[0]) || isTemplate(&values[0]):
		s.hint = describedForm
		s.descriptions(values)
	default:
		s.hint = eitherForm
		s.columnLists(values)
	}
	if s.fault != nil {
		return Schema{}, s.fault
	}
	return Schema{Tables: s.tables}, nil
}

const (
	describedForm = `give the output of "aws dynamodb describe-table", the input of create-table, or a template of CloudFormation with its keys written out`
	eitherForm    = `the file should look like {"orders": ["id", "total"], "customers": ["id", "address.city"]}, or ` +
		`be the output of "aws dynamodb describe-table"`
)

// SchemaError reports a malformed schema.
type SchemaError struct {
	Position ast.Position // in binary Ion, only its offset is known
	Message  string       // without the position
	Hint     string       // what the file should hold, or ""

	cause error
}

// Error returns the message, after the position if there is one.
func (e *SchemaError) Error() string {
	if e.Position.IsValid() {
		return e.Position.String() + ": " + e.Message
	}
	return e.Message
}

// Unwrap returns the [*ion.Error] of text that is neither JSON nor Ion, or nil.
func (e *SchemaError) Unwrap() error { return e.cause }

// element is a value of a schema file, with its position.
type element struct {
	at    ast.Position
	name  string // of its field
	typ   ion.Type
	null  bool
	text  string
	items []element // or fields
}

func readElements(r *ion.Reader) (elements []element) {
	for r.Next() {
		e := element{at: ast.Position(r.Position()), name: r.FieldName(), typ: r.Type(), null: r.IsNull()}
		e.text, _ = r.Text()
		if e.is(ion.ListType) || e.is(ion.StructType) {
			r.StepIn()
			e.items = readElements(r)
			r.StepOut()
		}
		elements = append(elements, e)
	}
	return elements
}

func (e *element) is(t ion.Type) bool { return e.typ == t && !e.null }

func (e *element) isText() bool { return e.is(ion.StringType) || e.is(ion.SymbolType) }

func (e *element) String() string {
	switch {
	case e.null:
		return "null"
	case e.isText():
		return fmt.Sprintf("%q", e.text)
	}
	return "a value of type " + e.typ.String()
}

// schemaReader keeps the first fault, so that its methods need not return one.
type schemaReader struct {
	tables    []SchemaTable
	described map[string]bool // the names of those that have keys
	hint      string
	fault     *SchemaError
}

func (s *schemaReader) fail(at *element, format string, args ...any) {
	if s.fault == nil {
		s.fault = &SchemaError{Position: at.at, Message: fmt.Sprintf(format, args...), Hint: s.hint}
	}
}

func (s *schemaReader) columnLists(values []element) {
	if !values[0].is(ion.StructType) {
		s.fail(&values[0], "expected an object, found %s", &values[0])
	}
	for _, list := range values[0].items {
		if list.typ != ion.ListType {
			s.fail(&list, "expected a list of the columns of %q, found a value of type %s", list.name, list.typ)
		}
		table := SchemaTable{Name: list.name}
		for _, column := range list.items {
			if !column.isText() {
				s.fail(&column, "expected the names of the columns of %q, found %s", list.name, &column)
			}
			table.Columns = append(table.Columns, column.text)
		}
		s.tables = append(s.tables, table)
	}
	if len(values) > 1 {
		s.fail(&values[1], "expected one object, found a second value")
	}
}
