package lsp

import (
	"errors"
	"fmt"
	"os"
	"time"

	"go.lsp.dev/protocol"

	"github.com/ionql/ionql/analysis"
	"github.com/ionql/ionql/cmd/astdump/internal/config"
)

// view is a document with its settings, as they are on disk now.
type view struct {
	*document
	settings    config.Settings
	options     []analysis.Option
	schemaFault error // the options then have no schema
}

// view fails if the config file has a fault, since the dialect is then unknown.
func (s *server) view(d *document) (view, error) {
	finder := s.Finder
	settings, err := finder.For(d.path)
	v := view{document: d, settings: settings}
	v.options = []analysis.Option{analysis.WithDialect(settings.Dialect), analysis.WithFunctions(settings.Functions...)}
	if err == nil && settings.Schema != "" {
		file := s.schema(settings.Schema)
		v.options, v.schemaFault = append(v.options, analysis.WithSchema(file.schema)), file.fault
	}
	return v, err
}

func (s *server) viewOf(id protocol.TextDocumentIdentifier) (view, error) {
	d, err := s.document(id)
	if err != nil {
		return view{}, err
	}
	return s.view(d)
}

// editable is like viewOf, for a request whose answer changes the text.
func (s *server) editable(id protocol.TextDocumentIdentifier) (view, error) {
	v, err := s.viewOf(id)
	if err != nil {
		return v, err
	}
	return v, s.checkEditable(v.document)
}

// glance is like viewOf, for a request that an editor makes unasked. A fault
// of the config file gives no error there, as the diagnostics tell of it.
func (s *server) glance(id protocol.TextDocumentIdentifier) (v view, ok bool, err error) {
	v, err = s.viewOf(id)
	if _, isConfig := errors.AsType[*config.Error](err); isConfig {
		return v, false, nil
	}
	return v, err == nil, err
}

type schemaFile struct {
	size     int64
	modified time.Time
	schema   analysis.Schema
	fault    error
}

// schema reads a schema file, unless it is as it was the last time.
func (s *server) schema(path string) schemaFile {
	info, err := os.Stat(path)
	if err == nil && !info.Mode().IsRegular() {
		err = fmt.Errorf("%s is not a regular file", path)
	}
	if err != nil {
		return schemaFile{fault: err}
	}
	if known, ok := s.schemas[path]; ok && known.size == info.Size() && known.modified.Equal(info.ModTime()) {
		return known
	}
	data, err := s.ReadFile(path)
	if err != nil {
		return schemaFile{fault: err}
	}
	file := schemaFile{size: info.Size(), modified: info.ModTime()}
	if file.schema, err = analysis.ReadSchema(data); err != nil {
		file.schema, file.fault = analysis.Schema{}, fmt.Errorf("%s: %w", path, err)
	}
	s.schemas[path] = file
	return file
}
