package ion

import "strings"

// charClass is a set of the roles that a byte can play in Ion text.
type charClass uint8

const (
	spaceChar      charClass = 1 << iota
	letterChar               // may start an identifier
	identifierChar           // may continue one
	operatorChar
	stopChar   // may follow a number or timestamp
	plainChar  // printable ASCII that stands for itself between either kind of quotes
	lineChar   // does not end a line
	numberChar // may be part of a number or timestamp
)

var charClasses = func() (classes [256]charClass) {
	add := func(class charClass, chars string) {
		for _, c := range []byte(chars) {
			classes[c] |= class
		}
	}
	add(spaceChar|stopChar, " \t\n\r\v\f")
	add(numberChar, "+-.:")
	add(letterChar|identifierChar|numberChar, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_$")
	add(identifierChar|numberChar, "0123456789")
	add(operatorChar, "!#%&*+-./;<=>?@^`|~")
	add(stopChar, `{}[](),"'`)
	for c := range classes {
		if c != '\n' && c != '\r' {
			classes[c] |= lineChar
		}
		if c >= ' ' && c <= '~' && c != '"' && c != '\'' && c != '\\' {
			classes[c] |= plainChar
		}
	}
	return classes
}()

func (class charClass) has(c byte) bool { return charClasses[c]&class != 0 }

// hasAll reports whether every byte of s is of the class.
func (class charClass) hasAll(s string) bool {
	for i := range len(s) {
		class &= charClasses[s[i]]
	}
	return class != 0
}

// symbolStyle says where a symbol can be written without quotes.
type symbolStyle uint8

const (
	quotedStyle     symbolStyle = iota // nowhere
	identifierStyle                    // anywhere
	operatorStyle                      // as an element of an s-expression
)

func styleOf(text string) symbolStyle {
	switch {
	case text == "":
		return quotedStyle
	case letterChar.has(text[0]):
		if !identifierChar.hasAll(text) || isKeyword(text) || text[0] == '$' && (isSymbolID(text) || isVersionMarker(text)) {
			return quotedStyle
		}
		return identifierStyle
	case !operatorChar.hasAll(text), strings.Contains(text, "//"), strings.Contains(text, "/*"), strings.Contains(text, "*/"):
		return quotedStyle
	case strings.Contains(text, "`"): // bare, it would end an Ion literal in a query
		return quotedStyle
	}
	return operatorStyle
}

func isKeyword[S string | []byte](s S) bool {
	switch string(s) {
	case "null", "true", "false", "nan":
		return true
	}
	return false
}

// isSymbolID reports whether s has the form $12.
func isSymbolID[S string | []byte](s S) bool {
	return len(s) > 1 && s[0] == '$' && digitsEnd(s, 1) == len(s)
}

// isVersionMarker reports whether s has the form $ion_1_0, for any version.
func isVersionMarker[S string | []byte](s S) bool {
	const prefix = "$ion_"
	if len(s) < len(versionMarkerText) || string(s[:len(prefix)]) != prefix {
		return false
	}
	i := digitsEnd(s, len(prefix))
	return i > len(prefix) && i+1 < len(s) && s[i] == '_' && digitsEnd(s, i+1) == len(s)
}

// The brackets of each type of container.
var (
	openers = [...]byte{ListType: '[', SexpType: '(', StructType: '{'}
	closers = [...]byte{ListType: ']', SexpType: ')', StructType: '}'}
)
