package conformance

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"io"
	"strings"
)

type junitCounts struct {
	Tests    int `xml:"tests,attr"`
	Failures int `xml:"failures,attr"`
	Skipped  int `xml:"skipped,attr"`
}

type junitReport struct {
	XMLName xml.Name `xml:"testsuites"`
	junitCounts
	Suites []junitSuite `xml:"testsuite"`
}

type junitSuite struct {
	Name string `xml:"name,attr"`
	junitCounts
	Cases []junitCase `xml:"testcase"`
}

type junitCase struct {
	Name    string        `xml:"name,attr"`
	Class   string        `xml:"classname,attr"`
	Time    string        `xml:"time,attr,omitempty"`
	Failure *junitMessage `xml:"failure"`
	Skipped *junitMessage `xml:"skipped"`
}

type junitMessage struct {
	Message string `xml:"message,attr"`
	Details string `xml:",chardata"`
}

// WriteJUnit writes the report as JUnit XML, with a testsuite for each file.
// So that it has failures just when [Report.OK] is false, a known failure shows
// as skipped and a stale entry as a failed case.
func (r *Report) WriteJUnit(w io.Writer) error {
	var report junitReport
	for _, file := range groupBy(r.Results, func(result Result) string { return result.File }) {
		cases := make([]junitCase, len(file.Results))
		for i, result := range file.Results {
			cases[i] = newJUnitCase(result)
		}
		report.addSuite(file.name, cases)
	}
	if len(r.Stale) > 0 {
		cases := make([]junitCase, len(r.Stale))
		for i, stale := range r.Stale {
			cases[i] = junitCase{Name: location(stale.Path, stale.Position), Class: stale.Path, Failure: &junitMessage{Message: stale.Message}}
		}
		report.addSuite("known failures", cases)
	}
	text, err := xml.MarshalIndent(report, "", "  ")
	if err == nil {
		_, err = fmt.Fprintf(w, "%s%s\n", xml.Header, text)
	}
	return err
}

func newJUnitCase(result Result) junitCase {
	c := junitCase{Name: cmp.Or(result.title(), result.File), Class: result.File, Time: fmt.Sprintf("%.6f", result.Duration.Seconds())}
	switch {
	case result.Status == Skipped:
		c.Skipped = &junitMessage{Message: result.Message}
	case result.unexpected():
		summary, _, _ := strings.Cut(result.Message, "\n")
		c.Failure = &junitMessage{Message: summary, Details: result.details()}
	case result.Status == Failed:
		c.Skipped = &junitMessage{Message: "known failure: " + result.Known, Details: result.details()}
	}
	return c
}

func (r *junitReport) addSuite(name string, cases []junitCase) {
	suite := junitSuite{Name: name, Cases: cases}
	for _, c := range cases {
		suite.count(c)
		r.count(c)
	}
	r.Suites = append(r.Suites, suite)
}

func (n *junitCounts) count(c junitCase) {
	n.Tests++
	if c.Failure != nil {
		n.Failures++
	}
	if c.Skipped != nil {
		n.Skipped++
	}
}
