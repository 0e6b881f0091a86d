package cli

import (
	"errors"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/ionql/ionql/cmd/astdump/internal/config"
	"github.com/ionql/ionql/cmd/astdump/internal/diag"
)

const codeConfig = "config"

// newFinder returns what gives each file its settings, with the flags that were
// given winning. Call it before the first input changes the settings.
func (s *settings) newFinder(command *cobra.Command) config.Finder {
	return config.Finder{
		Base: config.Settings{
			Dialect: s.dialect, Schema: s.schemaPath, Functions: s.functions,
			Width: s.width, Indent: s.indent, KeywordCase: s.keywordCase,
		},
		IsFixed: command.Flags().Changed,
	}
}

func (s *settings) adopt(c config.Settings) {
	s.dialect, s.schemaPath, s.functions = c.Dialect, c.Schema, c.Functions
	s.width, s.indent, s.keywordCase = c.Width, c.Indent, c.KeywordCase
}

// configurer gives the inputs of one command their settings, each in its turn.
type configurer struct {
	app        *app
	finder     config.Finder
	folder     string // the working one, which is slow to ask for
	usesSchema bool
	reported   map[*config.Error]bool
}

func (a *app) newConfigurer(command *cobra.Command) *configurer {
	folder, _ := os.Getwd() // the finder asks again if this fails
	return &configurer{
		app: a, finder: a.newFinder(command), folder: folder, usesSchema: command.Flags().Lookup("schema") != nil,
		reported: map[*config.Error]bool{},
	}
}

// with takes on the settings of a file, or of the working folder if the path is
// empty, and calls process. If the config file or the schema has a fault, it
// reports that once, and passes over the input.
func (c *configurer) with(path string, process func() error) error {
	a := c.app
	if c.folder != "" && filepath.IsLocal(path) {
		path = filepath.Join(c.folder, path)
	}
	found, err := c.finder.For(path)
	if fault, ok := errors.AsType[*config.Error](err); ok {
		if !c.reported[fault] {
			c.reported[fault] = true
			in := &input{name: shortPath(fault.File)}
			in.current.Text = fault.Text
			a.diagnose(in, diag.Diagnostic{Span: fault.Span, Code: codeConfig, Message: fault.Message, Hints: nonempty(fault.Hint)})
		}
		return nil
	}
	a.adopt(found)
	if a.prepare != nil {
		if err := a.prepare(); err != nil {
			return err
		}
	}
	if c.usesSchema && !a.loadSchema() {
		return nil
	}
	a.schema = a.schemas[a.schemaPath]
	return process()
}

// shortPath returns an absolute path as seen from the working folder, if it lies within that.
func shortPath(path string) string {
	if folder, err := os.Getwd(); err == nil {
		if relative, err := filepath.Rel(folder, path); err == nil && filepath.IsLocal(relative) {
			return relative
		}
	}
	return path
}
