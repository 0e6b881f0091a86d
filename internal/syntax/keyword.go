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

// keywordSlots is an open-addressed table, sparse enough that most names miss
// at the first slot.
var keywordSlots, keywordKeys = func() (slots [2048]Token, keys [256]uint64) {
	for keyword := firstKeyword; int(keyword) < TokenCount; keyword++ {
		keys[keyword], _ = wordKey(keyword.String())
		slot := slotOf(keys[keyword])
		for slots[slot] != EOF {
			slot = (slot + 1) % uint(len(slots))
		}
		slots[slot] = keyword
	}
	return slots, keys
}()

func wordKey(text string) (key uint64, length int) {
	for ; length < len(text); length++ {
		code := letterCodes[text[length]]
		if code == 0 {
			break
		}
		key = key<<6 | uint64(code)
	}
	return key, length
}

func slotOf(key uint64) uint { return uint(key * 0x9E3779B97F4A7C15 >> 53) }

// ScanWord reads the ASCII letters, digits and underscores that start text. It
// returns the keyword that they spell in any case, or [Identifier].
func ScanWord(text string) (kind Token, length int) {
	key, length := wordKey(text)
	for slot := slotOf(key); keywordSlots[slot] != EOF; slot = (slot + 1) % uint(len(keywordSlots)) {
		keyword := keywordSlots[slot]
		if keywordKeys[keyword] == key && (length <= lettersInKey || spells(text[:length], keyword.String())) {
			return keyword, length
		}
	}
	return Identifier, length
}

// Lookup returns the keyword that a whole word spells, or [Identifier].
func Lookup(word string) Token {
	if kind, length := ScanWord(word); length == len(word) {
		return kind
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
