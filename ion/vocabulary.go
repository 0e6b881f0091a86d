package ion

import "unicode/utf8"

// Vocabulary numbers the symbols that a program knows in advance, such as the
// tags of a format, so that it can read and write them without looking up their
// text. It has no effect on the encoded data. It is immutable, and safe to
// share between goroutines.
type Vocabulary struct {
	spellings []spelling
	words     map[string]Word
}

// Word is the position of a symbol in a [Vocabulary], from 0.
type Word int

// noWord marks a symbol that is not in the vocabulary.
const noWord Word = -1

// spelling is what a Writer needs to know of a word.
type spelling struct {
	text  string
	first Word // the first word with this text, or noWord if it is not UTF-8
	style symbolStyle
}

var noVocabulary Vocabulary

// NewVocabulary returns the vocabulary in which Word(i) stands for texts[i]. A
// text that is repeated is read as its first Word.
func NewVocabulary(texts ...string) *Vocabulary {
	v := &Vocabulary{spellings: make([]spelling, len(texts)), words: make(map[string]Word, len(texts))}
	for i, text := range texts {
		if _, repeated := v.words[text]; !repeated && utf8.ValidString(text) {
			v.words[text] = Word(i)
		}
		v.spellings[i] = spelling{text, v.find(text), styleOf(text)}
	}
	return v
}

// Word returns the word for a text, if the vocabulary has it.
func (v *Vocabulary) Word(text string) (Word, bool) {
	word := v.find(text)
	return word, word != noWord
}

// Text returns the text of a word, or "" if the vocabulary does not have it.
func (v *Vocabulary) Text(word Word) string {
	if !v.has(word) {
		return ""
	}
	return v.spellings[word].text
}

func (v *Vocabulary) has(word Word) bool { return uint(word) < uint(len(v.spellings)) }

func (v *Vocabulary) find(text string) Word {
	if word, ok := v.words[text]; ok {
		return word
	}
	return noWord
}
