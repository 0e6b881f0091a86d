package cli

import (
	"bufio"
	"bytes"
	"cmp"
	"io"
	"io/fs"
	"math"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ionql/ionql/cmd/astdump/internal/diag"
	"github.com/ionql/ionql/cmd/astdump/internal/textenc"
	"github.com/ionql/ionql/parser"
)

// The names of the inputs that are not files.
const (
	inlineName = "<query>"
	stdinName  = "<stdin>"
)

const ionBinaryMarker = "\xE0\x01\x00\xEA"

// input is an open file, standard input or the text of -e.
type input struct {
	name     string
	several  bool     // the command has other inputs too
	file     *os.File // nil unless it was named
	stored   bool     // it holds stored trees, not query text
	gzipped  bool
	encoding textenc.Encoding
	regular  fs.FileInfo // nil unless it is a regular file, which never keeps a reader waiting

	reader  *bufio.Reader  // UTF-8 text or Ion binary
	recent  *diag.Recorder // nil for Ion binary
	current parser.Segment // the one that was read last
	trees   int            // how many stored trees have been read
	failed  bool           // set in turn

	whole *input // what this is a snapshot of, if it is one
}

// snapshot returns the input as far as it has been read, for another goroutine
// to work on and to report faults of.
func (in *input) snapshot() *input {
	return &input{
		name: in.name, several: in.several, stored: in.stored, encoding: in.encoding,
		recent: in.recent.Snapshot(), current: in.current, trees: in.trees, whole: cmp.Or(in.whole, in),
	}
}

// label returns the name that results carry: none when there is one input.
func (in *input) label() string {
	if in.several {
		return in.name
	}
	return ""
}

// eachInput calls process for each input of a command, with that input's settings.
// What process reports does not stop the run; what it returns does.
func (a *app) eachInput(command *cobra.Command, args []string, process func(*input) error) error {
	paths, several, err := a.inputs(command, args)
	if err != nil {
		return err
	}
	return a.eachPath(command, paths, several, process)
}

// inputs returns the files that a command is to read, and whether results need their names.
func (a *app) inputs(command *cobra.Command, args []string) (paths []string, several bool, _ error) {
	if err := a.checkArguments(command, args); err != nil {
		return nil, false, err
	}
	if len(args)+len(a.inline) == 0 {
		args = []string{"-"}
	}
	paths, several = a.inputFiles(command, args)
	return paths, several, nil
}

func (a *app) eachPath(command *cobra.Command, paths []string, several bool, process func(*input) error) error {
	a.maxBytesGiven = command.Flags().Changed("max-bytes")
	configure := a.newConfigurer(command)
	for _, text := range a.inline {
		err := configure.with("", func() error {
			return process(a.decode(&input{name: inlineName}, strings.NewReader(text), textenc.Encoding{}))
		})
		if err != nil {
			return err
		}
	}
	for _, path := range paths {
		in := &input{name: path, several: several}
		if path == "-" {
			path = ""
		}
		if err := configure.with(path, func() error { return a.withFile(in, process) }); err != nil {
			return err
		}
	}
	return nil
}

func (a *app) withFile(in *input, process func(*input) error) error {
	if in.name == "-" {
		in.name = stdinName
		return process(a.decode(in, a.streams.In, a.encoding.value))
	}
	if info, err := os.Stat(in.name); err == nil && info.Mode().IsRegular() {
		in.regular = info
	} else if err := a.showResults(); err != nil { // a named pipe opens when it has a writer
		return err
	}
	file, err := os.Open(in.name)
	if err != nil {
		a.reportError(in, err)
		return nil
	}
	defer func() { _ = file.Close() }() // it was only read
	in.file = file
	return process(a.decode(in, file, a.encoding.value))
}

// reread returns the content of the input's file from its start.
func (in *input) reread() io.Reader {
	content := io.NewSectionReader(in.file, 0, math.MaxInt64)
	if in.gzipped {
		return &gzipReader{src: content}
	}
	return content
}

// lineEnd returns the first line end of the input. Call it before reading.
func (in *input) lineEnd() string {
	_, _ = in.reader.Peek(1)
	head, _ := in.reader.Peek(in.reader.Buffered())
	end := bytes.IndexAny(head, "\r\n")
	switch {
	case end >= 0 && head[end] == '\n':
		return "\n"
	case in.regular != nil && (end < 0 || end == len(head)-1):
		return textenc.LineEnd(in.encoding.NewReader(bufio.NewReader(in.reread())))
	}
	// A stream cannot be read twice, so its first read must do.
	return textenc.LineEnd(bytes.NewReader(head))
}

// readText returns a whole file that a flag names, as UTF-8 or Ion binary.
func (a *app) readText(path string) (*input, []byte, error) {
	in := &input{name: path}
	read := os.ReadFile
	if path == "-" {
		in.name, read = stdinName, func(string) ([]byte, error) { return io.ReadAll(a.streams.In) }
	}
	data, err := read(path)
	if err == nil && bytes.HasPrefix(data, []byte(gzipMarker)) {
		data, err = gunzip(data, cmp.Or(a.maxBytes, parser.DefaultMaxBytes))
	}
	if err != nil {
		return in, nil, err
	}
	if !bytes.HasPrefix(data, []byte(ionBinaryMarker)) {
		data, err = io.ReadAll(a.decode(in, bytes.NewReader(data), a.encoding.value).reader)
	}
	return in, data, err
}
