package scope

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

var spellings = []string{"", "a", "A", "ab", "aB", "k", "K", "\u212a", "\u212ab", "kb", "é", "É", "@", "`", "_", "\x7f", "s", "ſ"}

func TestEqualFoldedAgreesWithFold(t *testing.T) {
	for _, a := range spellings {
		for _, b := range spellings {
			require.Equal(t, Fold(a) == Fold(b), EqualFolded(a, b), "%q, %q", a, b)
		}
	}
}

func TestAStackFindsTheInnermostAtAnyHeight(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	var s stack
	memory := new(Memory)
	innermost := func(part Part, withOnly bool) *Variable {
		for _, v := range slices.Backward(s.variables) {
			if (v.Name == part.Text || !part.Exact && Fold(v.Name) == Fold(part.Text)) && (v.Kind == With || !withOnly) {
				return v
			}
		}
		return nil
	}
	for range 40 * maxSearched {
		part := Part{spellings[random.IntN(len(spellings))], random.IntN(2) == 0}
		require.True(t, innermost(part, true) == s.find(part, true))
		hidden := innermost(part, false)
		require.True(t, hidden == s.find(part, false))
		v := &Variable{Name: part.Text, Kind: []VariableKind{Element, With}[random.IntN(2)]}
		s.push(v, memory)
		require.True(t, hidden == v.hiddenBy(part))
		if random.IntN(10) == 0 {
			s.popTo(max(0, s.height()-random.IntN(20)))
		}
	}
	require.NotNil(t, s.index)
}
