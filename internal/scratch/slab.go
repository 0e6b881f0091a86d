// Package scratch has containers for work that makes many small values and is
// then done with them all. Their zero values are ready to use. After Reset they
// serve the next piece of work from the same memory, of which they keep a bounded amount.
package scratch

// maxKept is the most items that a container keeps room for after a Reset.
const maxKept = 4096

// Slab hands out zero values from a few allocations.
type Slab[T any] struct {
	chunk []T
	used  int
}

// New returns a pointer to a zero T.
func (s *Slab[T]) New() *T {
	if s.used == len(s.chunk) {
		s.grow(1)
	}
	s.used++
	return &s.chunk[s.used-1]
}

// Make returns a slice of zero values that has no spare capacity.
func (s *Slab[T]) Make(count int) []T {
	if count > len(s.chunk)-s.used {
		if count > maxKept/4 {
			return make([]T, count)
		}
		s.grow(count)
	}
	s.used += count
	return s.chunk[s.used-count : s.used : s.used]
}

func (s *Slab[T]) grow(count int) {
	s.chunk, s.used = make([]T, min(max(2*len(s.chunk), 2*count), maxKept)), 0
}

// Clone returns a copy of a list, or nil if it is empty.
func (s *Slab[T]) Clone(list []T) []T {
	if len(list) == 0 {
		return nil
	}
	clone := s.Make(len(list))
	copy(clone, list)
	return clone
}

// Grow returns a list with room to append count more items.
func (s *Slab[T]) Grow(list []T, count int) []T {
	if count <= cap(list)-len(list) {
		return list
	}
	grown := s.Make(max(len(list)+count, 2*len(list)))
	return grown[:copy(grown, list)]
}

// Append is like the built-in append.
func (s *Slab[T]) Append(list []T, item T) []T { return append(s.Grow(list, 1), item) }

// Reset takes back all that the slab has handed out, which must no longer be used.
func (s *Slab[T]) Reset() {
	clear(s.chunk[:s.used])
	s.used = 0
}
