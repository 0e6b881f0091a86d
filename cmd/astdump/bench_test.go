package main

import (
	"fmt"
	"io"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/internal/testkit/history"
	"github.com/ionql/ionql/internal/testkit/suites"
)

// BenchmarkAgainstRelease runs the command and the first release in turns, with
// their output dropped. "x-speed" is the release's median wall time over the
// command's, and "x-cpu" the command's median processor time over the release's.
func BenchmarkAgainstRelease(b *testing.B) {
	const scriptSize, storedSize, fileCount, perFile = 21_000_000, 4_000_000, 2000, 5
	var statements []string
	for _, statement := range suites.Statements(b, "bench-queries.jsonl") {
		if strings.Contains(statement, "--") { // a comment would swallow the semicolon
			statement += "\n"
		}
		statements = append(statements, statement+";\n")
	}
	release, current := history.Astdump(b, history.Source(b, history.First)), history.Astdump(b, suites.ModuleRoot(b))

	all := strings.Join(statements, "")
	small := map[string]string{}
	for i := range fileCount {
		small[fmt.Sprintf("%04d.sql", i)] = strings.Join(statements[i*perFile%(len(statements)-perFile):][:perFile], "")
	}
	folder := writeFiles(b, small)
	var files []string // the release takes no folder
	for _, name := range slices.Sorted(maps.Keys(small)) {
		files = append(files, filepath.Join(folder, name))
	}
	trees, err := exec.Command(release, "--to=ion", filepath.Join(writeFiles(b, map[string]string{"all.sql": all}), "all.sql")).Output()
	require.NoError(b, err)
	large := writeFiles(b, map[string]string{
		"script.sql": strings.Repeat(all, scriptSize/len(all)+1), "trees.ion": strings.Repeat(string(trees), storedSize/len(all)+1),
	})
	script, stored := filepath.Join(large, "script.sql"), filepath.Join(large, "trees.ion")

	for _, work := range []struct {
		name        string
		args, older []string
	}{
		{"dump/script", []string{script}, nil},
		{"sql/stored", []string{"--to=sql", stored}, nil},
		{"fmt/script", []string{"fmt", script}, nil},
		{"fmt/folder", []string{"fmt", folder}, append([]string{"fmt"}, files...)},
		{"check/script", []string{"check", script}, nil},
		{"check/folder", []string{"check", folder}, append([]string{"check"}, files...)},
	} {
		if work.older == nil {
			work.older = work.args
		}
		b.Run(work.name, func(b *testing.B) {
			var before, after timings
			for b.Loop() {
				before.add(b, release, work.older)
				after.add(b, current, work.args)
			}
			b.ReportMetric(0, "ns/op") // it would count both
			b.ReportMetric(median(before.wall), "release-s")
			b.ReportMetric(median(after.wall), "s")
			b.ReportMetric(median(before.wall)/median(after.wall), "x-speed")
			b.ReportMetric(median(after.cpu)/median(before.cpu), "x-cpu")
		})
	}
}

// timings holds the seconds of each run of a program.
type timings struct{ wall, cpu []float64 }

func (t *timings) add(b *testing.B, program string, args []string) {
	b.Helper()
	errs, err := os.Create(filepath.Join(b.TempDir(), "errors"))
	require.NoError(b, err)
	defer func() { _ = errs.Close() }()
	process := exec.Command(program, args...)
	process.Stderr = errs
	start := time.Now()
	err = process.Run()
	t.wall = append(t.wall, time.Since(start).Seconds())
	// Some of the statements have static errors. Anything else may have cut the run short.
	if err != nil && (args[0] != "check" || process.ProcessState.ExitCode() != 1) {
		text, _ := io.ReadAll(io.NewSectionReader(errs, 0, 1000))
		b.Fatalf("%s: %v\n%s", program, err, text)
	}
	t.cpu = append(t.cpu, (process.ProcessState.UserTime() + process.ProcessState.SystemTime()).Seconds())
}

func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }
