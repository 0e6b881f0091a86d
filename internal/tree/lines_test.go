package tree

import (
	"math/rand/v2"
	"strings"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/require"
)

func TestLinesAgreeWithCounting(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	pieces := []string{"a", "some plain words ", "\n", "\r\n", "\r ", "\t", "é", "名前名前名前名前名前名前", "😀", "\x7f"}
	for range 500 {
		var text strings.Builder
		offsets := []int{0}
		for range random.IntN(30) {
			text.WriteString(pieces[random.IntN(1+random.IntN(len(pieces)))])
			offsets = append(offsets, text.Len())
		}
		for _, start := range []Position{FileStart, {Offset: 1 << 30, Line: 7, Column: 9}} {
			var arena Arena
			require.True(t, arena.SetSource(text.String(), start))
			for _, offset := range offsets {
				require.Equal(t, start.Advance(text.String()[:offset]), arena.Position(uint32(offset)), "%q", text.String())
			}
		}
	}
}

func TestNodeFitsACacheLine(t *testing.T) {
	require.LessOrEqual(t, unsafe.Sizeof(Node{}), uintptr(64))
}
