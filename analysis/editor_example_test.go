package analysis_test

import (
	"fmt"
	"slices"

	"github.com/ionql/ionql/analysis"
)

func ExampleFixes() {
	const src = "SELECT a FROM t; SELECT upepr(b) FROM t"
	diagnostics, _ := analysis.Diagnose(src)
	for _, d := range diagnostics {
		for _, fix := range analysis.Fixes(src, d) {
			fmt.Println(d.Span.Start, d.Code, fix.Title)
		}
	}
	// Output: 1:25 unknown-function Change upepr to upper
}

func ExampleRename() {
	src := "SELECT x.id FROM orders AS x WHERE total > 9"
	_, err := analysis.Rename(src, len("SELECT "), "total")
	fmt.Println(err)

	edits, _ := analysis.Rename(src, len("SELECT "), "order")
	for _, edit := range slices.Backward(edits) {
		src = src[:edit.Span.Start.Offset] + edit.Text + src[edit.Span.End.Offset:]
	}
	fmt.Println(src)
	// Output:
	// the new name would capture the column total at 1:36
	// SELECT "order".id FROM orders AS "order" WHERE total > 9
}
