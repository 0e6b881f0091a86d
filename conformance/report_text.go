package conformance

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// WriteText writes the report for people: each unexpected failure and stale
// entry, the reasons for skips and known failures, a table by folder, and as
// the last line "N passed, N failed, N skipped".
func (r *Report) WriteText(w io.Writer) error {
	out := bufio.NewWriter(w)
	for _, result := range r.Results {
		if result.unexpected() {
			fmt.Fprintf(out, "FAIL %s\n%s\n\n", printable(result.ID()), indent(result.details()))
		}
	}
	for _, stale := range r.Stale {
		fmt.Fprintf(out, "STALE %s\n\n", printable(stale.Error()))
	}
	r.writeReasons(out, "Skipped", Skipped, func(result Result) string { return result.Message })
	r.writeReasons(out, "Known failures", Failed, func(result Result) string { return result.Known })
	r.writeTable(out)
	fmt.Fprintf(out, "\n%s\n", r.Counts())
	return out.Flush()
}

// writeReasons lists how many results of a status have each reason.
func (r *Report) writeReasons(out io.Writer, heading string, status Status, reason func(Result) string) {
	results := slices.DeleteFunc(slices.Clone(r.Results), func(result Result) bool {
		return result.Status != status || result.unexpected()
	})
	if len(results) == 0 {
		return
	}
	fmt.Fprintf(out, "%s:\n", heading)
	for _, g := range groupBy(results, reason) {
		fmt.Fprintf(out, "%6d  %s\n", len(g.Results), oneLine(g.name))
	}
	fmt.Fprintln(out)
}

func (r *Report) writeTable(out io.Writer) {
	rows := append(r.folders(), group{"total", *r})
	width := len("folder")
	for _, row := range rows {
		width = max(width, utf8.RuneCountInString(oneLine(row.name)))
	}
	fmt.Fprintf(out, "%-*s  passed  failed  skipped    rate\n", width, "folder")
	for _, row := range rows {
		c := row.Counts()
		// Rounding down keeps 100.0% for a folder in which all pass.
		rate := float64(c.Passed*1000/max(c.Total(), 1)) / 10
		fmt.Fprintf(out, "%-*s  %6d  %6d  %7d  %5.1f%%\n", width, oneLine(row.name), c.Passed, c.Failed, c.Skipped, rate)
	}
}

// details says where a case is, what it ran and what came of it.
func (r Result) details() string {
	lines := []string{location(r.Path, r.Position)}
	if r.Name != "" {
		lines = append(lines, "statement: "+strings.ReplaceAll(strings.TrimSpace(r.Statement), "\n", "\n           "))
	}
	return printable(strings.Join(append(lines, r.Message), "\n"))
}

func indent(text string) string { return "    " + strings.ReplaceAll(text, "\n", "\n    ") }

// oneLine turns each run of white space into one space, and escapes control characters.
func oneLine(text string) string { return printable(strings.Join(strings.Fields(text), " ")) }

// printable escapes what a terminal would act on, apart from tabs and line feeds.
func printable(text string) string {
	var b strings.Builder
	for _, r := range text {
		if unicode.In(r, unicode.Cc, unicode.Bidi_Control) && r != '\n' && r != '\t' {
			b.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}
