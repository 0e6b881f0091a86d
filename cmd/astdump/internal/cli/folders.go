package cli

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ionql/ionql/cmd/astdump/internal/diag"
)

var (
	// folderCommands take folders as well as files.
	folderCommands  = []string{"fmt", "check", "rewrite", "info"}
	queryExtensions = []string{".sql", ".partiql", ".sqlpp", ".googlesql"}
)

// inputFiles returns a command's arguments with each folder replaced by the
// query files in it, and whether results need the names of their files.
func (a *app) inputFiles(command *cobra.Command, args []string) (paths []string, several bool) {
	several = len(args) > 1
	for _, path := range args {
		if path == "-" || !slices.Contains(folderCommands, command.Name()) || !isFolder(path) {
			paths = append(paths, path)
			continue
		}
		folder, before := &input{name: path}, len(paths)
		if paths, several = a.appendQueryFiles(paths, folder), true; len(paths) == before && !folder.failed {
			a.reportError(folder, fmt.Errorf("this folder has no file whose name ends in %s", diag.Alternatives(queryExtensions)))
		}
	}
	return paths, several
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// appendQueryFiles walks a folder in the order of names. It passes over hidden
// files and folders, and follows no link to a folder, so it cannot loop.
func (a *app) appendQueryFiles(paths []string, folder *input) []string {
	entries, err := os.ReadDir(folder.name)
	if err != nil {
		a.reportError(folder, err)
	}
	for _, entry := range entries {
		// Join would take the .. after a link for the link's own folder.
		path := strings.TrimSuffix(folder.name, string(filepath.Separator)) + string(filepath.Separator) + entry.Name()
		if folder.name == "." {
			path = entry.Name()
		}
		switch {
		case strings.HasPrefix(entry.Name(), "."):
		case entry.IsDir():
			paths = a.appendQueryFiles(paths, &input{name: path})
		case slices.Contains(queryExtensions, extension(path)):
			// Reading a pipe would never end. A broken link is reported when it is opened.
			if entry.Type().IsRegular() {
				paths = append(paths, path)
			} else if info, err := os.Stat(path); err != nil || info.Mode().IsRegular() {
				paths = append(paths, path)
			}
		}
	}
	return paths
}

// extension returns that of a file's name, in lower case and without any .gz after it.
func extension(path string) string {
	return filepath.Ext(strings.TrimSuffix(strings.ToLower(path), ".gz"))
}
