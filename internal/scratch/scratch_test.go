package scratch

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var sizes = []int{0, 3, maxUnindexed, maxUnindexed + 1, 700, 5, 3 * maxKept, 40}

func TestMapAgreesWithABuiltInOne(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var m Map[int, int]
	for _, size := range sizes {
		want := map[int]int{}
		for i := 1; len(want) < size; i++ {
			key := random.IntN(2 * size)
			require.Equal(t, want[key], m.Get(key))
			m.Set(key, i)
			want[key] = i
		}
		require.Equal(t, size, m.Len())
		for key := range 2 * maxKept {
			require.Equal(t, want[key], m.Get(key))
		}
		m.Reset()
		assert.LessOrEqual(t, cap(m.entries), 2*maxKept)
	}
}

func TestListsOfASlabAreZeroAndApart(t *testing.T) {
	var s Slab[int]
	for range 2 {
		var lists [][]int
		for i, size := range sizes {
			list := s.Make(size)
			require.Equal(t, make([]int, size), append([]int{}, list...))
			require.Zero(t, *s.New())
			for j := range list {
				list[j] = i
			}
			lists = append(lists, list)
		}
		for range 3 {
			for i := range lists {
				lists[i] = s.Append(lists[i], i)
			}
		}
		for i, list := range lists {
			require.Equal(t, slices.Repeat([]int{i}, sizes[i]+3), s.Clone(list))
		}
		s.Reset()
		assert.LessOrEqual(t, len(s.chunk), maxKept)
	}
}

func TestResetMemoryIsUsedAgain(t *testing.T) {
	var s Slab[int]
	var m Map[int, int]
	work := func() {
		for i := range 100 {
			m.Set(i, *s.New())
		}
		s.Reset()
		m.Reset()
	}
	work()
	assert.Zero(t, testing.AllocsPerRun(10, work))
}
