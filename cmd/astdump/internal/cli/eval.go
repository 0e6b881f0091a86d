package cli

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ionql/ionql/analysis"
	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/cmd/astdump/internal/diag"
	"github.com/ionql/ionql/cmd/astdump/internal/table"
	"github.com/ionql/ionql/cmd/astdump/internal/terminal"
	"github.com/ionql/ionql/eval"
	"github.com/ionql/ionql/ion"
	"github.com/ionql/ionql/visitor"
)

type evalFlags struct {
	env, to string
	mode    eval.Mode
	tables  tableFlags
	params  []string
}

func (a *app) evalCommand() *cobra.Command {
	var flags evalFlags
	command := &cobra.Command{
		Use:   "eval [-e TEXT | FILE...]",
		Short: "Evaluate queries on data in memory",
		Long: `Evaluate queries with the reference interpreter. The file of --env holds one Ion
struct or JSON object, whose fields are the tables and other global names. In it
and in the results of --to ion, a bag is $bag::[...] and MISSING is $missing::null.

--table reads one table from CSV with a header, JSON Lines, a JSON array or an
Ion stream, also gzipped. CSV fields are strings.`,
		Example: `  astdump eval -e 'SELECT VALUE x * 2 FROM [1, 2, 3] AS x'
  echo '{"orders": [{"id": 1, "total": 9.50}]}' > shop.json
  astdump eval --env shop.json --mode strict --to ion -e 'SELECT total FROM orders'
  printf 'name,age\nAda,36\n' > people.csv
  astdump eval --dialect s3select --table S3Object=people.csv --to json -e 'SELECT s.name FROM S3Object s'
  astdump eval --table people=people.csv --param '"Ada"' -e 'SELECT age FROM people WHERE name = ?'`,
		SuggestFor: []string{"run"},
		RunE:       func(command *cobra.Command, args []string) error { return a.evaluate(command, args, flags) },
	}
	command.Flags().StringVar(&flags.env, "env", "", "read the data from `FILE`, in Ion or JSON; - is standard input")
	flags.tables.addTo(command)
	command.Flags().StringArrayVar(&flags.params, "param", nil, "the `VALUE` of the next ?, in Ion or JSON; NAME=VALUE for a named parameter")
	addChoice(command, &flags.mode, "mode", "whether a type error gives MISSING or fails", eval.Permissive, eval.Strict)
	addChoice(command, &flags.to, "to", "the form of the result", "text", "ion", "json")
	a.addInputFlags(command)
	return command
}

func (a *app) evaluate(command *cobra.Command, args []string, flags evalFlags) error {
	if err := flags.checkStdin(len(a.inline) == 0 && (len(args) == 0 || slices.Contains(args, "-"))); err != nil {
		return err
	}
	reading := flags.tables.options
	reading.MaxValues, reading.MaxDepth, reading.MaxDigits = a.maxNodes, a.maxDepth, a.maxDigits
	params, err := readParams(flags.params, reading)
	if err != nil {
		return err
	}
	base, ok := ion.Struct(), true
	if flags.env != "" {
		base, ok = a.readStruct(flags.env, `{"orders": [{"id": 1}, {"id": 2}]}`)
	}
	files := flags.tables.files
	for i := range files {
		ok = a.readTable(&files[i], reading) && ok
	}
	if !ok {
		return nil
	}
	env, err := environment(base, files, false)
	if err != nil {
		return err
	}
	return a.eachStatement(command, args, func(in *input, statement ast.Statement) error {
		env := env
		if analysis.IsService(a.dialect) && slices.ContainsFunc(files, tableFile.isArrayObject) {
			if slices.ContainsFunc(slices.Collect(visitor.All[*ast.Path](statement)), stepsIntoArray) {
				env, _ = environment(base, files, true) // the names are the same
			} else {
				a.reportTree(in, statement, arrayWarning)
			}
		}
		options := append([]eval.Option{eval.WithDialect(a.dialect), eval.WithMode(flags.mode), eval.WithEnvironment(env)}, params...)
		result, err := eval.Evaluate(command.Context(), statement, options...)
		switch {
		case err != nil:
			a.reportTree(in, statement, treeFault(err))
			return nil
		case flags.to == "json":
			return a.writeResultJSON(in, statement, result)
		case flags.to == "ion":
			_, err = fmt.Fprintln(a.out, a.painter.PaintIon(terminal.Escape(result.String())))
			return err
		}
		return a.writeSQL(eval.Format(result, options...)+"\n", a.dialect)
	})
}

// checkStdin refuses to read standard input twice.
func (f *evalFlags) checkStdin(holdsQueries bool) error {
	var readers []string
	if f.env == "-" {
		readers = append(readers, "--env -")
	}
	for _, file := range f.tables.files {
		if file.path == "-" {
			readers = append(readers, "--table "+strings.Join(file.name, ".")+"=-")
		}
	}
	switch {
	case len(readers) > 1:
		return usagef("%s and %s cannot both read standard input", readers[0], readers[1])
	case len(readers) == 1 && holdsQueries:
		return usagef("%s reads the data from standard input, so give the queries with -e or in files", readers[0])
	}
	return nil
}

// environment adds the tables to the names of --env.
func environment(env ion.Value, files []tableFile, arrayIsRecord bool) (ion.Value, error) {
	for _, file := range files {
		rows := ion.List(file.Rows...)
		if arrayIsRecord && file.isArrayObject() {
			rows = ion.List(rows)
		}
		var ok bool
		if env, ok = withTable(env, file.name, rows); !ok {
			return env, usagef("--table %s: another --table or --env has taken that name", strings.Join(file.name, "."))
		}
	}
	return env, nil
}

// namedParam matches no Ion value, so it cannot be taken for a positional parameter.
var namedParam = regexp.MustCompile(`(?s)^[@$]?([\pL\pN_]+)=(.*)`)

func readParams(texts []string, reading table.Options) (options []eval.Option, err error) {
	var positional []ion.Value
	for _, text := range texts {
		name, spelling := "", text
		if parts := namedParam.FindStringSubmatch(text); parts != nil {
			name, spelling = parts[1], parts[2]
		}
		value, err := table.Value(spelling, reading)
		switch {
		case err != nil:
			return nil, usagef(`--param %q: %v; a string needs double quotes, as in --param '"Ada"'`, terminal.Shorten(text, 60), err)
		case name == "":
			positional = append(positional, value)
		default:
			options = append(options, eval.WithNamedParameter(name, value))
		}
	}
	return append(options, eval.WithParameters(positional...)), nil
}

func (a *app) writeResultJSON(in *input, statement ast.Statement, result ion.Value) error {
	text, losses, err := table.JSON(result)
	if err != nil {
		a.reportTree(in, statement, treeFault(err))
		return nil
	}
	for _, loss := range losses {
		a.reportTree(in, statement, diag.Diagnostic{Warning: true, Code: "lossy-json", Message: loss, Hints: []string{"--to ion keeps everything"}})
	}
	_, err = fmt.Fprintln(a.out, terminal.EscapeJSON(string(text)))
	return err
}
