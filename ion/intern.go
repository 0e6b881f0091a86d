package ion

import (
	"encoding/binary"
	"hash/maphash"
	"math"

	"github.com/ionql/ionql/internal/codec/ionraw"
)

// interner gives repeated text the same string. It is a cache of fixed size, so
// endless new symbols cost no more memory, and colliding ones only miss.
type interner struct {
	sets *[1 << internBits]internSet
	uses int
	last symbol
}

// internSet holds two symbols, the more recent first.
type internSet [2]struct {
	key internKey
	symbol
}

const (
	internBits      = 9
	maxInternLength = 128
	internAfter     = 48
)

// internKey stands for a text. That of a short one holds its bytes inverted and
// then zeros. Since UTF-8 has no 0xFF, equal keys mean equal texts, and first is
// not zero. That of a long one is zero and a hash.
type internKey struct{ first, second uint64 }

const shortText = 16

// keyMasks keep the bytes of a text of each length.
var keyMasks = func() (masks [shortText + 1]internKey) {
	for n := range masks {
		masks[n] = internKey{^(math.MaxUint64 << (8 * n)), ^(math.MaxUint64 << (8 * max(n-8, 0)))}
	}
	return masks
}()

// shortKey returns the key of text[:length].
func shortKey(text *[shortText]byte, length int) internKey {
	mask := &keyMasks[length]
	return internKey{mask.first &^ binary.LittleEndian.Uint64(text[:]), mask.second &^ binary.LittleEndian.Uint64(text[8:])}
}

func keyOf(text []byte) internKey {
	if len(text) > shortText {
		return internKey{second: maphash.Bytes(hashSeed, text)}
	}
	if cap(text) >= shortText {
		return shortKey((*[shortText]byte)(text[:shortText]), len(text))
	}
	var padded [shortText]byte
	return shortKey(&padded, copy(padded[:], text))
}

func (in *interner) setOf(key internKey) *internSet {
	const scatter = 0x9E3779B97F4A7C15 // 2^64 over the golden ratio
	return &in.sets[(key.first*scatter+key.second)*scatter>>(64-internBits)]
}

// intern returns the symbol for valid text. The result holds until the next call.
func (in *interner) intern(text []byte, vocabulary *vocabulary) *symbol {
	if in.sets == nil || len(text) == 0 || len(text) > maxInternLength {
		in.last = vocabulary.symbol(text)
		return &in.last
	}
	key := keyOf(text)
	set := in.setOf(key)
	for i := range set {
		if set[i].key == key && (key.first != 0 || set[i].text == string(text)) {
			return &set[i].symbol
		}
	}
	set[1] = set[0]
	set[0].key, set[0].symbol = key, vocabulary.symbol(text)
	return &set[0].symbol
}

// noteUse counts a symbol in text, or a whole symbol table, within which no text
// repeats. The cache is made once there have been enough to pay for it.
func (in *interner) noteUse() {
	if in.sets == nil {
		if in.uses++; in.uses == internAfter {
			in.sets = new([1 << internBits]internSet)
		}
	}
}

func (v *vocabulary) symbol(text []byte) symbol {
	if word, ok := v.words[string(text)]; ok {
		return symbol{SymbolToken{text: v.spellings[word].text}, word}
	}
	return symbol{SymbolToken{text: string(text)}, ionraw.NoWord}
}
