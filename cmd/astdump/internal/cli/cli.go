// Package cli is the astdump command: its flags, its files and its exit codes.
// docs/astdump.md is the reference.
package cli

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"strings"
	"syscall"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/ionql/ionql/cmd/astdump/internal/pipeline"
	"github.com/ionql/ionql/cmd/astdump/internal/terminal"
)

// The exit codes.
const (
	exitOK     = 0
	exitFailed = 1 // bad input or a failed check
	exitUsage  = 2
)

const bufferSize = 64 << 10

// Streams are the command's standard streams, and what is known of them.
type Streams struct {
	In       io.Reader
	Out, Err io.Writer

	InTerminal, OutTerminal, ErrTerminal bool
	NoColor                              bool
}

// System returns the streams of this process.
func System() Streams {
	isTerminal := func(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }
	return Streams{
		In: os.Stdin, Out: os.Stdout, Err: os.Stderr,
		InTerminal: isTerminal(os.Stdin), OutTerminal: isTerminal(os.Stdout), ErrTerminal: isTerminal(os.Stderr),
		NoColor: os.Getenv("NO_COLOR") != "" || os.Getenv("TERM") == "dumb" || !enableColor(),
	}
}

// app is one run of the command, or one of its workers.
type app struct {
	streams Streams
	out     pipeline.Output
	// painter colours results, and errPainter diagnostics.
	painter, errPainter terminal.Painter

	settings
	// report shows a diagnostic. A command may send them elsewhere.
	report reporter
	failed bool

	pipeline *pipeline.Pipeline // while the command has workers
	// A worker has these, and leaves report and failed to its parent.
	batch  *pipeline.Batch
	parent *app
}

// usageError is a fault in how the command was called.
type usageError struct{ message string }

func (e usageError) Error() string { return e.message }

func usagef(format string, args ...any) error { return usageError{fmt.Sprintf(format, args...)} }

// errNoInput asks for the help text, in place of a silent wait on a terminal.
var errNoInput = errors.New("no input")

// Run runs astdump and returns its exit code.
func Run(args []string, streams Streams) int {
	a := &app{
		streams:    streams,
		out:        bufio.NewWriterSize(streams.Out, bufferSize),
		painter:    terminal.Painter(streams.OutTerminal && !streams.NoColor),
		errPainter: terminal.Painter(streams.ErrTerminal && !streams.NoColor),
	}
	a.report = a.reportText

	root := a.dumpCommand()
	root.AddCommand(
		a.checkCommand(), a.fmtCommand(), a.rewriteCommand(), a.infoCommand(), a.diffCommand(),
		a.tokensCommand(), a.completeCommand(), a.evalCommand(), a.conformanceCommand(), a.lspCommand(),
	)
	root.Version = version()
	root.SilenceErrors, root.SilenceUsage = true, true
	root.SetFlagErrorFunc(flagError)
	root.SetArgs(append([]string{}, args...)) // nil would mean os.Args
	root.SetUsageTemplate(strings.ReplaceAll(root.UsageTemplate(), ".FlagUsages", ".FlagUsagesWrapped 100"))
	root.SetOut(a.out)
	root.SetErr(streams.Err)
	a.addHelpCommands(root)

	command, err := root.ExecuteC()
	if flushErr := a.out.Flush(); flushErr != nil {
		err = flushErr
	}
	return a.exit(command, err)
}

func (a *app) exit(command *cobra.Command, err error) int {
	switch {
	case err == nil, errors.Is(err, syscall.EPIPE):
		if a.failed {
			return exitFailed
		}
		return exitOK
	case errors.Is(err, errNoInput):
		command.SetOut(a.streams.Err)
		command.HelpFunc()(command, nil)
		return exitUsage
	}
	fmt.Fprintf(a.streams.Err, "astdump: %s\n", terminal.EscapeLines(err.Error()))
	if errors.As(err, new(usageError)) {
		fmt.Fprintf(a.streams.Err, "Run '%s --help' for usage.\n", command.CommandPath())
		return exitUsage
	}
	return exitFailed
}

// addHelpCommands adds cobra's help and completion commands, and makes a wrong
// call of them a usage error like any other.
func (a *app) addHelpCommands(root *cobra.Command) {
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	for _, command := range root.Commands() {
		switch command.Name() {
		case "help":
			command.Args = func(_ *cobra.Command, args []string) error {
				if _, rest, _ := root.Find(args); len(rest) > 0 {
					return usagef("there is no command %q", rest[0])
				}
				return nil
			}
		case "completion":
			command.Short = "Print the completion script for bash, zsh, fish or powershell"
			command.Example = "  source <(astdump completion bash)\n  astdump completion fish > ~/.config/fish/completions/astdump.fish"
			command.Args = cobra.ArbitraryArgs
			command.RunE = func(*cobra.Command, []string) error { return usagef("name a shell: bash, zsh, fish or powershell") }
			for _, shell := range command.Commands() {
				shell.Args = noArguments
			}
		}
	}
}

// version returns the module's version, as the Go tool recorded it.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
