package syntax

import "strings"

// letterCodes numbers the ASCII characters of a word from 1, without case. Six
// bits each, up to ten of them form a key that is the word itself.
var letterCodes = func() (codes [256]uint8) {
	for i, c := range []byte("ABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789") {
		codes[c], codes[strings.ToLower(string(c))[0]] = uint8(i+1), uint8(i+1)
	}
	return codes
}()

const lettersInKey = 10

// LetterCode is 0 for a byte that is no ASCII letter, digit or underscore.
func LetterCode(c byte) uint8 { return letterCodes[c] }

// Key is the last letters of a word, without case.
type Key uint64

// WordKey reads the ASCII letters, digits and underscores from an offset of text on.
func WordKey(text string, offset int) (key Key, end int) {
	for end = offset; uint(end) < uint(len(text)); end++ {
		code := letterCodes[text[end]]
		if code == 0 {
			break
		}
		key = key<<6 | Key(code)
	}
	return key, end
}

// keywordSlots is an open-addressed table, sparse enough that most names miss
// at the first slot.
var keywordSlots, keywordKeys = func() (slots [2048]Token, keys [256]Key) {
	for keyword := firstKeyword; int(keyword) < TokenCount; keyword++ {
		keys[keyword], _ = WordKey(keyword.String(), 0)
		slot := keys[keyword].slot()
		for slots[slot] != EOF {
			slot = (slot + 1) % uint(len(slots))
		}
		slots[slot] = keyword
	}
	return slots, keys
}()

func (k Key) slot() uint { return uint(k * 0x9E3779B97F4A7C15 >> 53) }

// MayBeKeyword is a quick test that most names fail.
func (k Key) MayBeKeyword() bool { return keywordSlots[k.slot()] != EOF }

// Keyword returns the keyword that the key's word spells, or [Identifier].
func (k Key) Keyword(word string) Token {
	for slot := k.slot(); keywordSlots[slot] != EOF; slot = (slot + 1) % uint(len(keywordSlots)) {
		keyword := keywordSlots[slot]
		if keywordKeys[keyword] == k && (len(word) <= lettersInKey || spells(word, keyword.String())) {
			return keyword
		}
	}
	return Identifier
}

// Lookup returns the keyword that a whole word spells in any case, or [Identifier].
func Lookup(word string) Token {
	if key, end := WordKey(word, 0); end == len(word) {
		return key.Keyword(word)
	}
	return Identifier
}

// spells compares in ASCII alone: the Kelvin sign is no K.
func spells(word, upper string) bool {
	if len(word) != len(upper) {
		return false
	}
	for i := range len(word) {
		if letterCodes[word[i]] != letterCodes[upper[i]] {
			return false
		}
	}
	return true
}
