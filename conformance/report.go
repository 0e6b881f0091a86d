package conformance

import (
	"fmt"
	"maps"
	"path"
	"slices"
	"time"
)

// Status is the outcome of a case.
type Status string

// The outcomes.
const (
	Passed  Status = "passed"
	Failed  Status = "failed"
	Skipped Status = "skipped"
)

// Result is what came of one case.
type Result struct {
	Case
	Status Status
	// Statement is the statement that was tested: in an equivalence class, one
	// that did not pass, or else the first.
	Statement string
	// Message says how the case failed, or why it was skipped.
	Message string
	// Known is the reason that the list of known failures gives, if it has the case.
	Known    string
	Duration time.Duration
}

func (r Result) unexpected() bool { return r.Status == Failed && r.Known == "" }

// Report holds the results of a run.
type Report struct {
	Results []Result
	// Stale has an error for each known failure that passed or matched no case.
	Stale []*Error
}

// OK reports whether every failure is a known one, and no entry is stale.
func (r *Report) OK() bool {
	return len(r.Stale) == 0 && !slices.ContainsFunc(r.Results, Result.unexpected)
}

// Counts returns the number of results of each status.
func (r *Report) Counts() Counts {
	var counts Counts
	for _, result := range r.Results {
		counts.add(result.Status)
	}
	return counts
}

// Counts is the number of results of each status. A known failure is a failure.
type Counts struct {
	Passed  int `json:"passed"`
	Failed  int `json:"failed"`
	Skipped int `json:"skipped"`
}

// Total returns the number of results.
func (c Counts) Total() int { return c.Passed + c.Failed + c.Skipped }

// String returns "N passed, N failed, N skipped".
func (c Counts) String() string {
	return fmt.Sprintf("%d passed, %d failed, %d skipped", c.Passed, c.Failed, c.Skipped)
}

func (c *Counts) add(status Status) {
	switch status {
	case Passed:
		c.Passed++
	case Skipped:
		c.Skipped++
	default:
		c.Failed++
	}
}

// group is the results that share a folder, a file or a message.
type group struct {
	name string
	Report
}

// groupBy returns groups in the order of their names.
func groupBy(results []Result, name func(Result) string) []group {
	byName := map[string][]Result{}
	for _, result := range results {
		byName[name(result)] = append(byName[name(result)], result)
	}
	groups := make([]group, 0, len(byName))
	for _, name := range slices.Sorted(maps.Keys(byName)) {
		groups = append(groups, group{name, Report{Results: byName[name]}})
	}
	return groups
}

func (r *Report) folders() []group {
	return groupBy(r.Results, func(result Result) string { return path.Dir(result.File) })
}
