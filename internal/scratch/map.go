package scratch

import (
	"hash/maphash"
	"slices"
)

// maxUnindexed is how many entries are quicker to compare than a key is to hash.
const maxUnindexed = 8

var seed = maphash.MakeSeed()

// Map is a map without deletion. Unlike a built-in one, it costs little while it
// is small, and emptying it costs what it holds, not the most that it has held.
type Map[K comparable, V any] struct {
	entries []entry[K, V]
	// index is an open hash table of positions in entries, from 1. It is empty up to maxUnindexed of them.
	index []int32
}

type entry[K comparable, V any] struct {
	key   K
	value V
	hash  uint32 // if there is an index
}

// Len returns the number of keys.
func (m *Map[K, V]) Len() int { return len(m.entries) }

// Get returns the value of a key, or else the zero V.
func (m *Map[K, V]) Get(key K) (value V) {
	if e, _ := m.find(key); e != nil {
		return e.value
	}
	return value
}

// Set gives a key a value.
func (m *Map[K, V]) Set(key K, value V) { *m.At(key) = value }

// At returns where the value of a key is, and adds the key if it is new. The
// pointer holds until another key is added.
func (m *Map[K, V]) At(key K) *V {
	e, hash := m.find(key)
	if e != nil {
		return &e.value
	}
	if m.entries == nil {
		m.entries = make([]entry[K, V], 0, maxUnindexed/2)
	}
	m.entries = append(m.entries, entry[K, V]{key: key, hash: hash})
	switch count := len(m.entries); {
	case count <= maxUnindexed:
	case 2*count > len(m.index):
		m.reindex()
	default:
		m.enter(count - 1)
	}
	return &m.entries[len(m.entries)-1].value
}

func (m *Map[K, V]) find(key K) (*entry[K, V], uint32) {
	if len(m.index) == 0 {
		for i := range m.entries {
			if m.entries[i].key == key {
				return &m.entries[i], 0
			}
		}
		return nil, 0
	}
	hash, mask := uint32(maphash.Comparable(seed, key)), uint32(len(m.index)-1)
	for at := hash & mask; m.index[at] != 0; at = (at + 1) & mask {
		if e := &m.entries[m.index[at]-1]; e.hash == hash && e.key == key {
			return e, hash
		}
	}
	return nil, hash
}

func (m *Map[K, V]) reindex() {
	size := 4 * len(m.index)
	if size == 0 {
		size = 16 * maxUnindexed
		for i := range m.entries {
			m.entries[i].hash = uint32(maphash.Comparable(seed, m.entries[i].key))
		}
	}
	m.index = slices.Grow(m.index[:0], size)[:size]
	clear(m.index)
	for i := range m.entries {
		m.enter(i)
	}
}

// enter puts an entry in the index.
func (m *Map[K, V]) enter(position int) {
	mask := uint32(len(m.index) - 1)
	at := m.entries[position].hash & mask
	for m.index[at] != 0 {
		at = (at + 1) & mask
	}
	m.index[at] = int32(position + 1)
}

// Reset empties the map.
func (m *Map[K, V]) Reset() {
	if len(m.entries) > maxKept {
		*m = Map[K, V]{}
	}
	clear(m.entries)
	m.entries, m.index = m.entries[:0], m.index[:0]
}
