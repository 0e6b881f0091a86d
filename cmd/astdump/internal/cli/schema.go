package cli

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/ionql/ionql/analysis"
	"github.com/ionql/ionql/cmd/astdump/internal/diag"
)

const exampleSchema = `{"orders": ["id", "total"], "customers": ["id", "address.city"]}`

func (s *settings) addSchemaFlag(command *cobra.Command) {
	command.Flags().StringVar(&s.schemaPath, "schema", "", "read the tables and their columns, or DynamoDB's descriptions of them, from `FILE`, in JSON or Ion")
}

func (s *settings) addFunctionsFlag(command *cobra.Command) {
	command.Flags().StringSliceVar(&s.functions, "functions", nil, "accept the functions with these `NAMES`, with any arguments")
}

// analysisOptions returns the options for the input that is being read.
func (s *settings) analysisOptions(more ...analysis.Option) []analysis.Option {
	options := []analysis.Option{analysis.WithDialect(s.dialect), analysis.WithFunctions(s.functions...)}
	if s.schema != nil {
		options = append(options, analysis.WithSchema(*s.schema))
	}
	return append(options, more...)
}

// loadSchema reads the schema file, if there is one that has not been read, and
// reports any fault.
func (a *app) loadSchema() (ok bool) {
	if known, read := a.schemas[a.schemaPath]; read || a.schemaPath == "" {
		return !read || known != nil
	}
	if a.schemas == nil {
		a.schemas = map[string]*analysis.Schema{}
	}
	a.schemas[a.schemaPath] = nil
	var schema analysis.Schema
	in, data, err := a.readText(a.schemaPath)
	if err == nil {
		schema, err = analysis.ReadSchema(data)
	}
	if fault, ok := errors.AsType[*analysis.SchemaError](err); ok && fault.Unwrap() == nil {
		a.diagnose(in, diag.Diagnostic{Span: pointSpan(fault.Position), Code: codeInvalidIon, Message: fault.Message, Hints: nonempty(fault.Hint)})
	} else if err != nil {
		a.reportError(in, err)
	} else {
		a.schemas[a.schemaPath] = &schema
	}
	return err == nil
}
