package codec

import (
	"bytes"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestLayoutDoesNotDependOnWhereTextIsCut(t *testing.T) {
	nodes := []string{"(list"}
	for i := range 40 {
		nodes = append(nodes, " (not", " (and", ` (lit "`+strings.Repeat(") ", i)+`")`, " (id a case_insensitive)))")
	}
	nodes[len(nodes)-1] += ")\n"
	layOut := func(parts ...string) string {
		var out strings.Builder
		in := indenter{out: &out, width: 60}
		for _, part := range parts {
			_, err := in.Write([]byte(part))
			require.NoError(t, err)
		}
		return out.String()
	}
	assert.Equal(t, layOut(strings.Join(nodes, "")), layOut(nodes...))
}

func TestSexpSizesAgreeWithElementSize(t *testing.T) {
	for shift := range 8 {
		text := []byte("(" + strings.Repeat("x", shift) + ` (a "(\")" '"(' ¢¨© $b) [{c:(d ())}] e::(f)) (open (g) `)
		var sizes sexpSizes
		sizes.measure(text)
		for _, start := range []string{"(", `(a "`, "(d", "()", "(f)", "(g)"} {
			i := bytes.Index(text, []byte(start))
			assert.EqualValues(t, elementSize(text[i:], len(text)), sizes.at[i], "%s", text[i:])
		}
		assert.Greater(t, int(sizes.at[bytes.Index(text, []byte("(open"))]), len(text))
	}
}
