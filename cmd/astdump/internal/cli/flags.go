package cli

import (
	"fmt"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ionql/ionql/analysis"
	"github.com/ionql/ionql/cmd/astdump/internal/diag"
	"github.com/ionql/ionql/cmd/astdump/internal/textenc"
	"github.com/ionql/ionql/dialect"
	"github.com/ionql/ionql/parser"
	"github.com/ionql/ionql/printer"
)

// settings holds the flags that commands share.
type settings struct {
	// A config file may set these, so they are those of the input that is being read.
	dialect       dialect.Dialect
	schemaPath    string
	functions     []string
	width, indent int
	keywordCase   string
	schema        *analysis.Schema // that of schemaPath, if the command takes one

	// prepare, if a command sets it, runs for each input once its settings are known.
	prepare func() error
	schemas map[string]*analysis.Schema // by path; nil for one with a fault

	inline   []string // each -e
	from     string
	encoding encodingFlag
	format   string
	jobs     int

	maxDepth, maxChain, maxNodes, maxDigits, maxBytes int
	maxBytesGiven                                     bool
}

func (s *settings) parserOptions(more ...parser.Option) []parser.Option {
	return append([]parser.Option{
		parser.WithDialect(s.dialect),
		parser.WithMaxDepth(s.maxDepth), parser.WithMaxChain(s.maxChain), parser.WithMaxBytes(s.maxBytes),
		parser.WithMaxNodes(s.maxNodes), parser.WithMaxDigits(s.maxDigits),
	}, more...)
}

func (s *settings) printerOptions(more ...printer.Option) []printer.Option {
	return append([]printer.Option{printer.WithDialect(s.dialect), printer.WithMaxDepth(s.maxDepth), printer.WithMaxChain(s.maxChain)}, more...)
}

// addInputFlags adds the flags of a command that reads statements.
func (s *settings) addInputFlags(command *cobra.Command) {
	flags := command.Flags()
	flags.SortFlags = false
	flags.StringArrayVarP(&s.inline, "expr", "e", nil, "read `TEXT` in place of files")
	addChoice(command, &s.dialect, "dialect", "the query language", dialect.All()...)
	addChoice(command, &s.from, "from", "whether the input is query text or stored trees", "auto", "sql", "ion")
	flags.Var(&s.encoding, "encoding", "the code page of files that are not Unicode, by `NAME`: windows-1252, shift_jis, ...")
	addCount(command, &s.maxDepth, "max-depth", parser.DefaultMaxDepth, "refuse more than `N` levels of nesting")
	addCount(command, &s.maxChain, "max-chain", parser.DefaultMaxChain, "refuse more than `N` operands in one chain")
	addCount(command, &s.maxNodes, "max-nodes", parser.DefaultMaxNodes, "refuse a statement of more than `N` nodes")
	addCount(command, &s.maxDigits, "max-digits", parser.DefaultMaxDigits, "refuse a number of more than `N` digits")
	addCount(command, &s.maxBytes, "max-bytes", parser.DefaultMaxBytes, "refuse a statement of more than `N` bytes")
	addCount(command, &s.jobs, "jobs", runtime.GOMAXPROCS(0), "work on `N` statements at once (default: the usable cores)")
	flags.Lookup("jobs").DefValue = "0" // its help is the same on every machine
	suggest(command, "expr")
	suggest(command, "encoding", "windows-1252", "windows-1250", "windows-1251", "iso-8859-15", "shift_jis", "gbk", "big5", "euc-kr")
}

func (s *settings) addFormatFlag(command *cobra.Command) {
	addChoice(command, &s.format, "format", "the form of the result", "text", "json")
}

// suggest gives the shell the values of a flag that does not name a file.
func suggest(command *cobra.Command, flag string, values ...string) {
	// It fails only for a flag that the command lacks.
	_ = command.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp))
}

// choice is a flag that takes one of a few values, by its printed form.
type choice[T comparable] struct {
	target *T
	values []T
	names  []string
}

// addChoice adds a flag whose default is its first value.
func addChoice[T comparable](command *cobra.Command, target *T, name, usage string, values ...T) {
	c := choice[T]{target: target, values: values}
	for _, value := range values {
		c.names = append(c.names, fmt.Sprint(value))
	}
	*target = values[0]
	command.Flags().Var(c, name, usage+": "+diag.Alternatives(c.names))
	suggest(command, name, c.names...)
}

func (c choice[T]) String() string { return fmt.Sprint(*c.target) }
func (c choice[T]) Type() string   { return "NAME" }

func (c choice[T]) Set(text string) error {
	i := slices.Index(c.names, strings.ToLower(text))
	if i < 0 {
		return fmt.Errorf("use %s", diag.Alternatives(c.names))
	}
	*c.target = c.values[i]
	return nil
}

// count is a flag that takes a positive number.
type count int

func addCount(command *cobra.Command, target *int, name string, value int, usage string) {
	*target = value
	command.Flags().Var((*count)(target), name, usage)
	suggest(command, name)
}

func (c *count) String() string { return strconv.Itoa(int(*c)) }
func (c *count) Type() string   { return "N" }

func (c *count) Set(text string) error {
	n, err := strconv.ParseInt(text, 10, 32)
	if err != nil || n < 1 {
		return fmt.Errorf("use a whole number from 1 to %d", 1<<31-1)
	}
	*c = count(n)
	return nil
}

type encodingFlag struct {
	value textenc.Encoding
	name  string
}

func (f *encodingFlag) String() string { return f.name }
func (f *encodingFlag) Type() string   { return "NAME" }

func (f *encodingFlag) Set(name string) (err error) {
	f.name = name
	f.value, err = textenc.Lookup(name)
	return err
}
