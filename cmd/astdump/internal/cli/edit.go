package cli

import (
	"bufio"
	"cmp"
	"fmt"
	"hash/maphash"
	"io"
	"os"
	"os/signal"
	"slices"
	"sync/atomic"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/ionql/ionql/cmd/astdump/internal/atomicfile"
	"github.com/ionql/ionql/cmd/astdump/internal/terminal"
	"github.com/ionql/ionql/parser"
)

// editor returns the new text of a segment of one input. Its workers share it.
type editor func(worker *app, segment parser.Segment) (string, error)

// editFlags say what becomes of edited text. With none, it is printed.
type editFlags struct{ write, check, diff bool }

func (f *editFlags) addWriteFlag(command *cobra.Command) {
	command.Flags().BoolVarP(&f.write, "write", "w", false, "replace each file, keeping its permissions, encoding and line ends")
}

func (a *app) edit(command *cobra.Command, args []string, flags editFlags, newEditor func(*input) editor) error {
	switch {
	case flags.write && flags.check:
		return usagef("give either -w or --check, not both")
	case flags.write && flags.diff:
		return usagef("give either -w or -d, not both")
	case flags.write && (len(args) == 0 || slices.Contains(args, "-")):
		return usagef("-w needs files to replace, not -e or standard input")
	}
	var replacing atomic.Pointer[atomicfile.Replacement]
	if flags.write {
		defer onInterrupt(func() {
			if replacement := replacing.Load(); replacement != nil {
				replacement.Discard()
			}
		})()
	}
	return a.inParallel(command, args, func(in *input) error {
		switch edit := newEditor(in); {
		case flags.write:
			if err := a.replaceFile(in, edit, &replacing); err != nil {
				a.reportError(in, fmt.Errorf("cannot replace the file: %s", reason(err).Error()))
			}
			return nil
		case flags.diff:
			return a.printDiff(in, edit)
		case flags.check:
			return a.listIfChanged(in, edit)
		default:
			return a.printEdited(in, edit)
		}
	})
}

// eachEdit has workers edit the segments of an input, and pass on the old and the new text of each.
func (a *app) eachEdit(in *input, edit editor, use func(worker *app, before, after string) error) error {
	return a.segments(in, func(w *app) handler {
		return func(at *input) error {
			text, err := edit(w, at.current)
			if err != nil {
				w.reportTree(at, at.current.Statement, treeFault(err))
				text = ""
			}
			return use(w, at.current.Text, text)
		}
	})
}

func (a *app) printEdited(in *input, edit editor) error {
	midLine := false
	// A lone file keeps its end as it is. Other results must not run into what follows.
	mustEndLine := in.name == inlineName || in.several || a.streams.OutTerminal
	err := a.eachEdit(in, edit, func(w *app, _, text string) error {
		if err := w.writeSQL(text, w.dialect); err != nil || text == "" || !mustEndLine {
			return err
		}
		last := text[len(text)-1]
		return w.inTurn(func() error {
			midLine = last != '\n' && last != '\r'
			return nil
		})
	})
	if err != nil {
		return err
	}
	return a.inTurn(func() (err error) {
		if midLine {
			_, err = a.out.WriteString("\n")
		}
		return err
	})
}

// writeEdited writes the new text of an input, and then tells done, in turn, whether
// it has no error and differs from the old. Neither text is ever whole in memory.
func (a *app) writeEdited(out io.Writer, in *input, edit editor, done func(changed bool) error) error {
	var old, edited maphash.Hash
	edited.SetSeed(old.Seed())
	err := a.eachEdit(in, edit, func(w *app, before, after string) error {
		return w.inTurn(func() error {
			_, _ = old.WriteString(before) // a hash never fails
			_, _ = edited.WriteString(after)
			_, err := io.WriteString(out, after)
			return err
		})
	})
	if err != nil {
		return err
	}
	return a.inTurn(func() error { return done(!in.failed && old.Sum64() != edited.Sum64()) })
}

// copyEdited is like writeEdited, and waits for the end.
func (a *app) copyEdited(out io.Writer, in *input, edit editor) (changed bool, err error) {
	err = a.writeEdited(out, in, edit, func(differs bool) error {
		changed = differs
		return nil
	})
	err = cmp.Or(a.awaitWorkers(), err)
	return changed, err
}

func (a *app) listIfChanged(in *input, edit editor) error {
	return a.writeEdited(io.Discard, in, edit, func(changed bool) (err error) {
		if changed {
			a.failed = true
			_, err = fmt.Fprintln(a.out, terminal.Escape(in.name))
		}
		return err
	})
}

// replaceFile is done with a file before the next is opened, which may be the same.
func (a *app) replaceFile(in *input, edit editor, replacing *atomic.Pointer[atomicfile.Replacement]) error {
	replacement, err := atomicfile.Replace(in.name)
	if err != nil {
		return err
	}
	replacing.Store(replacement)
	defer replacement.Discard()

	buffered := bufio.NewWriterSize(replacement, in.reader.Size())
	packed, finishPacking, err := in.packLike(buffered)
	if err != nil {
		return err
	}
	encoded, err := in.encoding.NewWriterLike(packed, in.reread())
	if err != nil {
		return err
	}
	if changed, err := a.copyEdited(encoded, in, edit); !changed {
		return err
	}
	for _, finish := range []func() error{encoded.Close, finishPacking, buffered.Flush, replacement.Commit} {
		if err := finish(); err != nil {
			return err
		}
	}
	return nil
}

// onInterrupt has the process clean up if a signal ends it before stop is called.
func onInterrupt(cleanUp func()) (stop func()) {
	const killedBy = 128 // as a shell reports it
	signals := make(chan os.Signal, 1)
	for _, s := range endingSignals {
		if !signal.Ignored(s) {
			signal.Notify(signals, s)
		}
	}
	go func() {
		if s, ok := (<-signals).(syscall.Signal); ok {
			cleanUp()
			os.Exit(killedBy + int(s))
		}
	}()
	return func() {
		signal.Stop(signals)
		close(signals)
	}
}
