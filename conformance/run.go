package conformance

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"time"
)

// DefaultTimeout is how long one statement of a case may take.
const DefaultTimeout = 10 * time.Second

// Option configures [Suite.Run] and [Test].
type Option func(*config)

type config struct {
	impl     Implementation
	filter   *regexp.Regexp
	known    *Known
	timeout  time.Duration
	progress func(Progress)
}

// WithImplementation sets the system under test. The default, which nil also
// selects, is [Default].
func WithImplementation(impl Implementation) Option { return func(c *config) { c.impl = impl } }

// WithFilter runs only the cases for which the pattern matches the [Case.ID],
// the name, or the name without its namespaces.
func WithFilter(pattern *regexp.Regexp) Option { return func(c *config) { c.filter = pattern } }

// WithKnown names the cases that are expected not to pass.
func WithKnown(known *Known) Option { return func(c *config) { c.known = known } }

// WithTimeout sets how long one statement may take before its case fails. The
// default is [DefaultTimeout], which d <= 0 also selects.
func WithTimeout(d time.Duration) Option { return func(c *config) { c.timeout = d } }

// WithProgress sets a function that is called after each case.
func WithProgress(report func(Progress)) Option { return func(c *config) { c.progress = report } }

// Progress tells how far a run has come.
type Progress struct {
	Counts Counts // the results so far
	Total  int    // the number of cases that will run
	Last   Result // the latest result
}

// Run runs the cases in order. It returns an error only if it cannot run them:
// the context ends, or the filter matches nothing. [Report.OK] tells how they went.
func (s *Suite) Run(ctx context.Context, options ...Option) (*Report, error) {
	r, err := s.start(options)
	if err != nil {
		return nil, err
	}
	for _, c := range r.selected {
		r.run(ctx, c)
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return &r.report, nil
}

// runner is one run of a suite.
type runner struct {
	config
	selected []*runnable
	entries  map[*runnable]knownEntry
	report   Report
	counts   Counts
}

func (s *Suite) start(options []Option) (*runner, error) {
	r := new(runner)
	for _, option := range options {
		option(&r.config)
	}
	if r.impl == nil {
		r.impl = Default()
	}
	if r.timeout <= 0 {
		r.timeout = DefaultTimeout
	}
	if s == nil || s.Len() == 0 {
		return nil, errors.New("the suite has no tests")
	}
	for i := range s.cases {
		if r.selects(s.cases[i].Case) {
			r.selected = append(r.selected, &s.cases[i])
		}
	}
	if len(r.selected) == 0 {
		return nil, fmt.Errorf("none of the %d cases matches %q", s.Len(), r.filter)
	}
	r.entries, r.report.Stale = r.known.match(s.cases)
	return r, nil
}

func (r *runner) selects(c Case) bool {
	if r.filter == nil || r.filter.MatchString(c.ID()) {
		return true
	}
	for name, more := c.Name, c.Name != ""; more; _, name, more = strings.Cut(name, "/") {
		if r.filter.MatchString(name) {
			return true
		}
	}
	return false
}

// run runs one case, and records its result.
func (r *runner) run(ctx context.Context, c *runnable) Result {
	start := time.Now()
	result := r.judge(ctx, c)
	result.Duration = time.Since(start)
	if entry, ok := r.entries[c]; ok {
		result.Known = entry.reason
		if result.Status == Passed {
			r.report.Stale = append(r.report.Stale, r.known.errorAt(entry.line, "listed as a known failure, but it passes: "+c.ID()))
		}
	}
	r.report.Results = append(r.report.Results, result)
	r.counts.add(result.Status)
	if r.progress != nil {
		r.progress(Progress{Counts: r.counts, Total: len(r.selected), Last: result})
	}
	return result
}

// judge gives the worst outcome among the statements of a case.
func (r *runner) judge(ctx context.Context, c *runnable) Result {
	if len(c.statements) == 0 {
		return Result{Case: c.Case, Status: Skipped, Message: "the equivalence class has no statements"}
	}
	result := Result{Case: c.Case, Status: Passed, Statement: c.statements[0]}
	for _, statement := range c.statements {
		err := r.isolated(ctx, func(ctx context.Context) error { return c.run(ctx, r.impl, statement) })
		switch {
		case errors.Is(err, errors.ErrUnsupported) && !errors.Is(err, errFault):
			result.Status, result.Statement, result.Message = Skipped, statement, err.Error()
		case err != nil:
			return Result{Case: c.Case, Status: Failed, Statement: statement, Message: err.Error()}
		}
	}
	return result
}

// isolated calls f so that a panic or a hang is only an error.
func (r *runner) isolated(ctx context.Context, f func(context.Context) error) error {
	ctx, cancel := context.WithTimeoutCause(ctx, r.timeout, fmt.Errorf("no answer within %s", r.timeout))
	defer cancel()
	done := make(chan error, 1)
	go func() {
		err := errors.New("the implementation ended its goroutine")
		defer func() {
			if cause := recover(); cause != nil {
				err = fmt.Errorf("panic: %v", cause)
			}
			done <- err
		}()
		err = f(ctx)
	}()
	select {
	case err := <-done:
		// An error that the deadline provoked is no refusal.
		if ctx.Err() == nil {
			return err
		}
	case <-ctx.Done():
	}
	return context.Cause(ctx)
}
