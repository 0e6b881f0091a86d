package terminal

import "strings"

// Style is the parameter of an ANSI colour sequence. The styles use only the
// basic colours, which each terminal fits to its own background.
type Style string

// The styles.
const (
	Plain   Style = ""
	Strong  Style = "1"
	Faint   Style = "2"
	Failure Style = "1;31"
	Warning Style = "1;33"
	Note    Style = "36"
	Keyword Style = "1;34"
	String  Style = "32"
	Number  Style = "35"
)

// Painter adds colour if it is true, and leaves text alone otherwise.
type Painter bool

// Paint returns text in a style.
func (p Painter) Paint(style Style, text string) string {
	if !p || style == Plain || text == "" {
		return text
	}
	return "\x1b[" + string(style) + "m" + text + "\x1b[0m"
}

// Append adds text in a style to b.
func Append[Text string | []byte](b []byte, p Painter, style Style, text Text) []byte {
	if p {
		return append(b, p.Paint(style, string(text))...)
	}
	return append(b, text...)
}

// PaintIon colours whole lines of Ion text as an ion.Writer writes them. The
// wrappers that carry metas are faint, so that the tree stands out.
func (p Painter) PaintIon(text string) string {
	if !p {
		return text
	}
	var out strings.Builder
	for atHead := false; text != ""; {
		token := text[:ionTokenLength(text)]
		out.WriteString(p.Paint(ionStyle(token, atHead), token))
		atHead, text = token == "(", text[len(token):]
	}
	return out.String()
}

func ionTokenLength(text string) int {
	if quote := text[0]; quote == '"' || quote == '\'' {
		for i := 1; i < len(text); i++ {
			switch text[i] {
			case quote:
				return i + 1
			case '\\':
				i++
			}
		}
		return len(text)
	}
	ends := " \n()[]{},\"'"
	if !isDigit(text[0]) { // a timestamp holds colons
		ends += ":"
	}
	if end := strings.IndexAny(text, ends); end >= 0 {
		return max(end, 1)
	}
	return len(text)
}

func ionStyle(token string, atHead bool) Style {
	switch first := token[0]; {
	case first == '"':
		return String
	case isDigit(first), first == '-' && len(token) > 1 && isDigit(token[1]):
		return Number
	case !atHead || strings.IndexByte(" \n()[]{}", first) >= 0:
		return Plain
	case first == '$', token == "term", token == "exp", token == "meta":
		return Faint
	}
	return Keyword
}

func isDigit(c byte) bool { return c >= '0' && c <= '9' }
