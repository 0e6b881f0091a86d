package conformance_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"strings"
	"testing/fstest"

	"github.com/ionql/ionql/conformance"
)

func Example() {
	suite, err := conformance.LoadFS(fstest.MapFS{"math/sums.ion": {Data: []byte(`
		{name: "small", statement: "1 + 1", assert: {result: EvaluationSuccess, evalMode: EvalModeError, output: 2}}
		{name: "cut off", statement: "1 +", assert: {result: SyntaxFail}}
	`)}})
	if err != nil {
		log.Fatal(err)
	}
	report, err := suite.Run(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	if err := report.WriteText(os.Stdout); err != nil {
		log.Fatal(err)
	}
	// Output:
	// folder  passed  failed  skipped    rate
	// math         2       0        0  100.0%
	// total        2       0        0  100.0%
	//
	// 2 passed, 0 failed, 0 skipped
}

// bracketCounter is a very small parser.
type bracketCounter struct{}

func (bracketCounter) Parse(_ context.Context, statement string) error {
	if strings.Count(statement, "[") != strings.Count(statement, "]") {
		return errors.New("unbalanced brackets")
	}
	return nil
}

func ExampleWithImplementation() {
	suite, err := conformance.LoadFS(fstest.MapFS{"lists.ion": {Data: []byte(`
		{name: "open", statement: "[1", assert: {result: SyntaxFail}}
		{name: "no comma", statement: "[1 2]", assert: {result: SyntaxFail}}
		{name: "index", statement: "[7][0]", assert: {result: EvaluationSuccess, evalMode: EvalModeError, output: 7}}
	`)}})
	if err != nil {
		log.Fatal(err)
	}
	report, err := suite.Run(context.Background(), conformance.WithImplementation(bracketCounter{}))
	if err != nil {
		log.Fatal(err)
	}
	for _, result := range report.Results {
		fmt.Printf("%s %s %q\n", result.Status, result.ID(), result.Message)
	}
	// Output:
	// passed lists.ion: open ""
	// failed lists.ion: no comma "expected a syntax error, but the statement parses"
	// skipped lists.ion: index [strict] "the implementation does not evaluate"
}
