package evaltest_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/eval"
	"github.com/ionql/ionql/eval/evaltest"
	"github.com/ionql/ionql/ion"
	"github.com/ionql/ionql/parser"
)

var _ evaltest.TB = testing.TB(nil)

// recorder stands for a *testing.T.
type recorder struct{ failure string }

func (*recorder) Helper()                             {}
func (*recorder) Context() context.Context            { return context.Background() }
func (r *recorder) Errorf(format string, args ...any) { r.failure = fmt.Sprintf(format, args...) }

func ExampleSameResult() {
	data, _ := ion.Parse(`{t: [{a: 1}, {a: null}]}`)
	original, _ := parser.Parse(`SELECT VALUE a FROM t WHERE a = a`)
	rewritten, _ := parser.Parse(`SELECT VALUE a FROM t WHERE TRUE`)

	t := &recorder{} // in a test, its *testing.T
	evaltest.SameResult(t, original, rewritten, eval.WithEnvironment(data))
	fmt.Println(t.failure)
	// Output:
	// the results differ
	//  original: <<1>>
	// rewritten: <<1, NULL>>
}

func TestSameResult(t *testing.T) {
	for _, c := range []struct{ original, rewritten, failure string }{
		{"<<1, 2>>", "<<2, 1>>", ""},
		{"{'a': 1, 'b': 2}", "{'b': 2, 'a': 1}", ""},
		{"utcnow()", "utcnow()", ""},
		{"1 / 0", "2 / 0", ""},
		{"[1, 2]", "[2, 1]", "differ"},
		{"1", "1.0", "differ"},
		{"NULL", "MISSING", "differ"},
		{"1 / 0", "NULL", "original: error: 1:3: division by zero"},
		{"NULL", "1 / 0", "rewritten: error"},
		{"SELECT * FROM t", "SELECT * FROM t", "no result to compare with"},
		{"DELETE FROM t", "DELETE FROM t", "not evaluated"},
	} {
		original, err := parser.Parse(c.original)
		require.NoError(t, err)
		rewritten, err := parser.Parse(c.rewritten)
		require.NoError(t, err)
		var r recorder
		assert.Equal(t, c.failure == "", evaltest.SameResult(&r, original, rewritten), c)
		assert.Equal(t, c.failure == "", r.failure == "", c)
		assert.Contains(t, r.failure, c.failure)
	}
}
