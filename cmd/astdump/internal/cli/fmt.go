package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/ionql/ionql/parser"
	"github.com/ionql/ionql/printer"
)

var keywordCases = []printer.KeywordCase{printer.UpperCase, printer.LowerCase, printer.PreserveCase}

func (a *app) fmtCommand() *cobra.Command {
	var flags editFlags
	command := &cobra.Command{
		Use:   "fmt [-e TEXT | FILE... | FOLDER...]",
		Short: "Format queries: white space and the case of keywords",
		Long: `Format queries. It changes white space and the case of keywords, ends each
statement with a semicolon, and does nothing else: parentheses, literals, quotes,
optional words and comments stay as they are.`,
		Example: `  astdump fmt -e 'select a,b from t where c>1'
  astdump fmt -w --width 100 --keyword-case lower *.sql
  astdump fmt -d queries/
  astdump fmt --check .`,
		SuggestFor: []string{"format"},
		RunE: func(command *cobra.Command, args []string) error {
			if a.indent > printer.MaxIndent {
				return usagef("--indent takes a whole number from 1 to %d", printer.MaxIndent)
			}
			return a.edit(command, args, flags, a.newFormatter)
		},
	}
	flags.addWriteFlag(command)
	command.Flags().BoolVarP(&flags.diff, "diff", "d", false, "print the changes as a unified diff, and exit 1 if there are any")
	command.Flags().BoolVar(&flags.check, "check", false, "list the files that are not formatted, and exit 1 if there are any")
	addCount(command, &a.width, "width", printer.DefaultWidth, "break lines that are longer than `N` columns")
	addCount(command, &a.indent, "indent", printer.DefaultIndent, "indent each level by `N` spaces")
	var names []string
	for _, keywordCase := range keywordCases {
		names = append(names, fmt.Sprint(keywordCase))
	}
	addChoice(command, &a.keywordCase, "keyword-case", "the case of keywords", names...)
	a.addInputFlags(command)
	return command
}

// layoutOptions returns the printer's options for the current settings.
func (s *settings) layoutOptions() []printer.Option {
	options := s.printerOptions(printer.WithWidth(s.width), printer.WithIndent(s.indent))
	for _, keywordCase := range keywordCases {
		if keywordCase.String() == s.keywordCase {
			options = append(options, printer.WithKeywordCase(keywordCase))
		}
	}
	return options
}

func (a *app) newFormatter(in *input) editor {
	options := append(a.layoutOptions(), printer.WithLineEnd(in.lineEnd()))
	return func(_ *app, segment parser.Segment) (string, error) {
		return printer.FormatSegment(segment, options...)
	}
}
