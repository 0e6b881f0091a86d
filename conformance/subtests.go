package conformance

import (
	"context"
	"slices"
)

// T is what [Test] needs of a *testing.T. It keeps package testing out of
// programs that only run suites.
type T[Self any] interface {
	Context() context.Context
	Errorf(format string, args ...any)
	Helper()
	Run(name string, f func(Self)) bool
	Skipf(format string, args ...any)
}

// Test runs each case of a suite as a subtest, under one for its file. A known
// failure shows as skipped, with its reason. A stale entry of the known list
// fails the test.
func Test[S T[S]](t S, suite *Suite, options ...Option) {
	t.Helper()
	r, err := suite.start(options)
	if err != nil {
		t.Errorf("%v", err)
		return
	}
	for rest := r.selected; len(rest) > 0; {
		end := slices.IndexFunc(rest, func(c *runnable) bool { return c.fullPath != rest[0].fullPath })
		if end < 0 {
			end = len(rest)
		}
		testFile(t, r, rest[:end])
		rest = rest[end:]
	}
	for _, stale := range r.report.Stale {
		t.Errorf("%v", stale)
	}
}

func testFile[S T[S]](t S, r *runner, cases []*runnable) {
	t.Run(cases[0].File, func(t S) {
		for _, c := range cases {
			if c.Name == "" {
				testCase(t, r, c)
			} else {
				t.Run(c.title(), func(t S) { testCase(t, r, c) })
			}
		}
	})
}

func testCase[S T[S]](t S, r *runner, c *runnable) {
	switch result := r.run(t.Context(), c); {
	case result.Status == Skipped:
		t.Skipf("%s", result.Message)
	case result.unexpected():
		t.Errorf("%s", result.details())
	case result.Status == Failed:
		t.Skipf("known failure: %s", result.Known)
	}
}
