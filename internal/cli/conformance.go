package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"regexp"
	"time"

	"github.com/spf13/cobra"

	"github.com/ionql/ionql/conformance"
	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/internal/terminal"
	"github.com/ionql/ionql/ion"
)

type conformanceFlags struct {
	suite, run, known, format string
	timeout                   time.Duration
}

func (a *app) conformanceCommand() *cobra.Command {
	var flags conformanceFlags
	command := &cobra.Command{
		Use:   "conformance [PATH...]",
		Short: "Run a conformance suite",
		Long: `Run the tests in files or folders of the public PartiQL suite (partiql-tests) or
of the public Ion test vectors (ion-tests). With no path, run the small PartiQL
suite that is built in.

The exit code is 1 if a case fails that --known does not list, or if an entry of
that list passes or matches nothing.`,
		Example: `  astdump conformance
  astdump conformance --run 'joins' partiql-tests/partiql-tests-data
  astdump conformance --known known.txt --format junit partiql-tests/partiql-tests-data > report.xml
  astdump conformance --suite ion ion-tests/iontestdata`,
		RunE: func(command *cobra.Command, paths []string) error { return a.runSuite(command, paths, flags) },
	}
	command.Flags().SortFlags = false
	addChoice(command, &flags.suite, "suite", "the kind of suite", "partiql", "ion")
	command.Flags().StringVar(&flags.run, "run", "", "run only the cases whose name or file matches `REGEX`")
	command.Flags().StringVar(&flags.known, "known", "", "read the expected failures from `FILE`")
	addChoice(command, &flags.format, "format", "the form of the report", "text", "json", "junit")
	command.Flags().DurationVar(&flags.timeout, "timeout", conformance.DefaultTimeout, "fail a statement that takes longer than `TIME`")
	addChoice(command, &a.dialect, "dialect", "the language of the suite's statements", dialect.PartiQL)
	return command
}

func (a *app) runSuite(command *cobra.Command, paths []string, flags conformanceFlags) error {
	options, err := flags.options()
	if err != nil {
		return a.suiteError(err)
	}
	suite, err := flags.load(paths)
	if err != nil {
		return a.suiteError(err)
	}
	const clearLine = "\r\x1b[K"
	if a.streams.ErrTerminal {
		var shown time.Time
		options = append(options, conformance.WithProgress(func(p conformance.Progress) {
			if time.Since(shown) > time.Second/10 {
				fmt.Fprintf(a.streams.Err, "%s%d of %d: %s", clearLine, p.Counts.Total(), p.Total, p.Counts)
				shown = time.Now()
			}
		}))
	}
	report, err := suite.Run(command.Context(), options...)
	if a.streams.ErrTerminal {
		fmt.Fprint(a.streams.Err, clearLine)
	}
	if err != nil {
		return err
	}
	a.failed = !report.OK()
	switch flags.format {
	case "json":
		return report.WriteJSON(newLineFilter(a.out, terminal.EscapeJSON))
	case "junit":
		return report.WriteJUnit(newLineFilter(a.out, a.forScreen))
	}
	return report.WriteText(newLineFilter(a.out, terminal.EscapeLines))
}

func (f conformanceFlags) options() ([]conformance.Option, error) {
	options := []conformance.Option{conformance.WithTimeout(f.timeout)}
	if f.run != "" {
		pattern, err := regexp.Compile(f.run)
		if err != nil {
			return nil, usagef("--run: %v", err)
		}
		options = append(options, conformance.WithFilter(pattern))
	}
	if f.known != "" {
		known, err := conformance.LoadKnown(f.known)
		if err != nil {
			return nil, err
		}
		options = append(options, conformance.WithKnown(known))
	}
	return options, nil
}

func (f conformanceFlags) load(paths []string) (*conformance.Suite, error) {
	switch {
	case f.suite == "ion" && len(paths) == 0:
		return nil, usagef("--suite ion needs the path of the test vectors")
	case f.suite == "ion":
		return conformance.LoadIon(paths...)
	case len(paths) == 0:
		return conformance.Builtin()
	}
	return conformance.Load(paths...)
}

// suiteError reports a fault in a file, and returns any other error.
func (a *app) suiteError(err error) error {
	if fault, ok := errors.AsType[*conformance.Error](err); ok {
		in, _, _ := a.readText(fault.Path) // only to show the line
		a.reportError(in, &ion.Error{Position: fault.Position, Message: fault.Message})
		return nil
	}
	if fault, ok := errors.AsType[*fs.PathError](err); ok {
		a.reportError(&input{name: fault.Path}, fault)
		return nil
	}
	return err
}
