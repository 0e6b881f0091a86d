// Astdump parses queries in PartiQL, SQL++, GoogleSQL, Genji and SQL, and shows,
// stores, checks, formats, rewrites and evaluates their syntax trees.
//
//	astdump -e 'SELECT * FROM a'
//	astdump --to html query.sql > query.html
//	astdump fmt -w query.sql
//
// Run astdump --help for the commands, or read docs/astdump.md.
package main

import (
	"os"
	"runtime"

	"github.com/ionql/ionql/cmd/astdump/internal/cli"
)

func main() {
	// Little of the heap is live, so the collector would run after every few
	// megabytes. It counts this block as live too, whose pages are never touched.
	var headroom []byte
	if os.Getenv("GOGC") == "" {
		headroom = make([]byte, 16<<20)
	}
	code := cli.Run(os.Args[1:], cli.System())
	runtime.KeepAlive(headroom)
	os.Exit(code)
}
