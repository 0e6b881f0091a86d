package cli

import (
	"io"
	"sync/atomic"

	"github.com/spf13/cobra"

	"github.com/ionql/ionql/ast"
	"github.com/ionql/ionql/cmd/astdump/internal/diag"
	"github.com/ionql/ionql/cmd/astdump/internal/terminal"
	"github.com/ionql/ionql/cmd/astdump/internal/view"
	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/ionio"
	"github.com/ionql/ionql/printer"
	"github.com/ionql/ionql/rewrite"
	"github.com/ionql/ionql/translate"
)

type dumpFlags struct {
	to, metas string
	toDialect dialect.Dialect
	version   string
	classic   bool

	keepsDialect bool // --to-dialect was not given
}

func (a *app) dumpCommand() *cobra.Command {
	var flags dumpFlags
	command := &cobra.Command{
		Use:   "astdump [-e TEXT | FILE...]",
		Short: "Show and convert the syntax trees of queries",
		Long: `Show and convert the syntax trees of queries in PartiQL, SQL++, GoogleSQL, Genji
and standard SQL.

Arguments are files; -e gives the input inline; with neither, or with -, astdump
reads standard input. Each statement gives one result on standard output, and
diagnostics go to standard error. The exit code is 0 if all is well, 1 for bad
input or a failed check, and 2 for wrong usage.`,
		Example: `  astdump -e 'SELECT * FROM a'                       the tree, as an s-expression
  astdump --to tree query.sql                        an outline with spans
  astdump --to html query.sql > query.html           the query beside its tree
  astdump --to ion-binary script.sql > script.10n    store the trees
  astdump --to sql script.10n                        print stored trees as SQL
  astdump --dialect genji --to sql --to-dialect googlesql query.sql`,
		Args: cobra.ArbitraryArgs,
		// Offer files as well as commands.
		ValidArgsFunction: cobra.FixedCompletions(nil, cobra.ShellCompDirectiveDefault),
		RunE:              func(command *cobra.Command, args []string) error { return a.dump(command, args, flags) },
	}
	addChoice(command, &flags.to, "to", "the form of the result", "sexp", "ion", "ion-binary", "sql", "tree", "json", "dot", "html")
	addChoice(command, &flags.toDialect, "to-dialect", "translate --to sql from --dialect into this language", dialect.All()...)
	addChoice(command, &flags.version, "ast-version", "the `VERSION` of the stored form", "1", "0", "pig")
	addChoice(command, &flags.metas, "metas", "the locations, hints and comments to write", "default", "all", "none")
	command.Flags().BoolVar(&flags.classic, "classic", false, "refuse a tree that needs a tag which PartiQL 0.2.0 does not know")
	for _, name := range []string{"to-dialect", "metas"} {
		command.Flags().Lookup(name).DefValue = "" // their help needs no "(default ...)"
	}
	a.addInputFlags(command)
	return command
}

func (a *app) dump(command *cobra.Command, args []string, flags dumpFlags) error {
	switch given := command.Flags().Changed("to-dialect"); {
	case given && flags.to != "sql":
		return usagef("--to-dialect goes with --to sql")
	case flags.to == "ion-binary" && a.streams.OutTerminal:
		return usagef("will not write Ion binary to a terminal: redirect it, as in > trees.10n, or use --to ion")
	case flags.classic && flags.storedVersion() == ionio.PIG:
		return usagef("--classic goes with --ast-version 1 or 0: PartiQL 0.2.0 cannot read the PIG form")
	case !given:
		flags.keepsDialect = true
	}
	if flags.to == "html" {
		return a.dumpPage(command, args, flags)
	}
	newWriter := func(w *app) handler { return w.writerFor(flags) }
	if flags.to == "ion-binary" { // each statement needs the symbols of those before it
		encoder := ionio.NewEncoder(a.out, ionio.Binary, a.encoderOptions(flags)...)
		newWriter = ordered(func(w *app, at *input) error { return w.encode(at, encoder) })
	}
	var found atomic.Bool
	err := a.inParallel(command, args, func(in *input) error {
		return a.statements(in, func(w *app) handler {
			write, classic := newWriter(w), w.newClassicCheck(flags)
			return func(at *input) error {
				if !found.Load() {
					found.Store(true)
				}
				if !w.checkClassic(at, at.current.Statement, classic) {
					return nil
				}
				return write(at)
			}
		})
	})
	if err == nil && !found.Load() && !a.failed && flags.to == "ion-binary" {
		_, err = a.out.WriteString(ionBinaryMarker)
	}
	return err
}

// writerFor returns what gives a statement's result, in a form of text.
func (a *app) writerFor(flags dumpFlags) handler {
	detail := flags.detail()
	shown := func(at *input) view.Statement { return view.Statement{Root: at.current.Statement, File: at.label()} }
	switch flags.to {
	case "tree":
		return func(at *input) error { return view.Outline(a.out, shown(at), detail, a.painter) }
	case "json":
		return func(at *input) error { return view.JSON(a.out, shown(at), detail) }
	case "dot":
		return func(at *input) error { return view.Dot(a.out, shown(at), detail) }
	case "sql":
		return a.sqlWriter(flags)
	}
	return a.ionWriter(flags)
}

func (f dumpFlags) detail() view.Detail {
	return map[string]view.Detail{"default": view.Located, "all": view.Complete, "none": view.Bare}[f.metas]
}

func (f dumpFlags) storedVersion() ionio.Version {
	return map[string]ionio.Version{"0": ionio.V0, "1": ionio.V1, "pig": ionio.PIG}[f.version]
}

func (a *app) encoderOptions(flags dumpFlags) []ionio.Option {
	return a.storedOptions(
		ionio.WithVersion(flags.storedVersion()),
		ionio.WithMetas(map[string]ionio.Metas{"default": ionio.DefaultMetas, "all": ionio.AllMetas, "none": ionio.NoMetas}[flags.metas]),
	)
}

func (a *app) ionWriter(flags dumpFlags) handler {
	// Ion's own escapes leave out the characters that reorder text.
	text := &lineFilter{
		out: a.out, sparesPlain: !bool(a.painter),
		filter: func(lines string) string { return a.painter.PaintIon(terminal.EscapeLines(lines)) },
	}
	format := ionio.Indented
	if flags.to == "ion" {
		format = ionio.Text
	}
	encoder := ionio.NewEncoder(text, format, a.encoderOptions(flags)...)
	return func(at *input) error { return a.encode(at, encoder) }
}

func (a *app) encode(at *input, encoder *ionio.Encoder) error {
	err := encoder.Encode(at.current.Statement)
	if err == nil {
		return nil
	}
	if err := a.out.Flush(); err != nil { // then the fault is not the statement's
		return err
	}
	a.reportTree(at, at.current.Statement, treeFault(err))
	return nil
}

// newClassicCheck returns an encoder that writes nowhere, or nil without --classic.
func (a *app) newClassicCheck(flags dumpFlags) *ionio.Encoder {
	if !flags.classic {
		return nil
	}
	return ionio.NewEncoder(io.Discard, ionio.Text,
		a.storedOptions(ionio.WithClassic(), ionio.WithVersion(flags.storedVersion()), ionio.WithMetas(ionio.NoMetas))...)
}

// checkClassic applies --classic, whatever the form of the result.
func (a *app) checkClassic(in *input, statement ast.Statement, check *ionio.Encoder) bool {
	if check == nil {
		return true
	}
	err := check.Encode(statement)
	if err != nil {
		a.reportTree(in, statement, treeFault(err))
	}
	return err == nil
}

func (a *app) sqlWriter(flags dumpFlags) handler {
	if flags.keepsDialect {
		flags.toDialect = a.dialect
	}
	options, bare := a.printerOptions(printer.WithDialect(flags.toDialect), printer.WithSemicolon()), flags.detail() == view.Bare
	return func(in *input) error {
		statement := in.current.Statement
		translated, warnings, err := translate.Statement(statement, a.dialect, flags.toDialect)
		var text string
		if err == nil {
			text, err = printer.Print(translated, options...)
		}
		if err == nil && bare { // only now, so that a fault has its position
			text, err = printBare(translated, options)
		}
		if err != nil {
			a.reportTree(in, statement, treeFault(err))
			return nil
		}
		for _, w := range warnings {
			code := string(w.Code)
			a.reportTree(in, statement, diag.Diagnostic{
				Warning: true, Code: code, Span: spanOr(w.Span, w.Position), Message: w.Message + " [" + code + "]",
			})
		}
		return a.writeSQL(text+"\n", flags.toDialect)
	}
}

func printBare(statement ast.Statement, options []printer.Option) (string, error) {
	bare, err := rewrite.StripMetas(statement)
	if err != nil {
		return "", err
	}
	return printer.Print(bare, options...)
}
