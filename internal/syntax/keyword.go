package syntax

// keywordSlots is an open-addressed table, sparse enough that most names miss
// at the first slot.
var keywordSlots = func() (slots [2048]Token) {
	for keyword := firstKeyword; int(keyword) < TokenCount; keyword++ {
		slot := wordHash(keyword.String())
		for slots[slot] != EOF {
			slot = (slot + 1) % len(slots)
		}
		slots[slot] = keyword
	}
	return slots
}()

func wordHash(word string) int {
	const caseless = 0x1F
	first, middle, last := word[0]&caseless, word[len(word)/2]&caseless, word[len(word)-1]&caseless
	return (int(first)*67 + int(middle)*331 + int(last)*13 + len(word)*997) & 2047
}

// Lookup returns the keyword that a word spells in any case, or [Identifier].
func Lookup(word string) Token {
	if len(word) < 2 {
		return Identifier
	}
	for slot := wordHash(word); keywordSlots[slot] != EOF; slot = (slot + 1) & 2047 {
		if keyword := keywordSlots[slot]; spells(word, tokenTexts[keyword]) {
			return keyword
		}
	}
	return Identifier
}

// spells compares in ASCII alone: the Kelvin sign is no K.
func spells(word, upper string) bool {
	if len(word) != len(upper) {
		return false
	}
	for i := range len(word) {
		if c := word[i]; c != upper[i] && (c < 'a' || c-'a'+'A' != upper[i]) {
			return false
		}
	}
	return true
}
