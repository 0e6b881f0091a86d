// Package timepattern writes and reads timestamps by the patterns of PartiQL's
// TO_STRING and TO_TIMESTAMP, such as "MMMM d, y".
package timepattern

import (
	"errors"
	"fmt"
	"strings"
	"time"
)

// item is a run of one pattern letter, or else literal text.
type item struct {
	letter  byte
	width   int
	literal string
}

// widths holds the longest run of each letter.
var widths = map[byte]int{'y': 4, 'M': 5, 'd': 2, 'a': 1, 'h': 2, 'H': 2, 'm': 2, 's': 2, 'S': 9, 'n': 1, 'X': 5, 'x': 5}

func split(pattern string) ([]item, error) {
	var items []item
	for pattern != "" {
		c := pattern[0]
		switch {
		case c == '\'':
			quoted, rest, closed := strings.Cut(pattern[1:], "'")
			if !closed {
				return nil, errors.New("a quote in the pattern is not closed")
			}
			if quoted == "" || strings.HasPrefix(rest, "'") { // two quotes stand for one
				quoted += "'"
			}
			items, pattern = append(items, item{literal: quoted}), rest
		case 'a' <= c|0x20 && c|0x20 <= 'z':
			rest := strings.TrimLeft(pattern, pattern[:1])
			width := len(pattern) - len(rest)
			if width > widths[c] {
				return nil, fmt.Errorf("%.20q has no meaning in a timestamp pattern", pattern[:width])
			}
			items, pattern = append(items, item{letter: c, width: width}), rest
		default:
			items, pattern = append(items, item{literal: pattern[:1]}), pattern[1:]
		}
	}
	return items, nil
}

// Format writes a time by a pattern.
func Format(t time.Time, pattern string) (string, error) {
	items, err := split(pattern)
	var out strings.Builder
	for _, it := range items {
		out.WriteString(it.format(t))
	}
	return out.String(), err
}

func (it item) format(t time.Time) string {
	padded := func(n int) string { return fmt.Sprintf("%0*d", it.width, n) }
	switch it.letter {
	case 'y':
		if it.width == 2 {
			return padded(t.Year() % 100)
		}
		return padded(t.Year())
	case 'M':
		name := t.Month().String()
		return [...]string{padded(int(t.Month())), name[:3], name, name[:1]}[max(it.width-2, 0)]
	case 'd':
		return padded(t.Day())
	case 'a':
		return t.Format("PM")
	case 'h':
		return padded((t.Hour()+11)%12 + 1)
	case 'H':
		return padded(t.Hour())
	case 'm':
		return padded(t.Minute())
	case 's':
		return padded(t.Second())
	case 'S':
		return fmt.Sprintf("%09d", t.Nanosecond())[:it.width]
	case 'n':
		return padded(t.Nanosecond())
	case 'X', 'x':
		return it.formatOffset(t)
	}
	return it.literal
}

func (it item) formatOffset(t time.Time) string {
	switch _, offset := t.Zone(); {
	case offset == 0 && it.letter == 'X':
		return "Z"
	case it.width == 1 && offset%3600 == 0:
		return t.Format("-07")
	case it.width == 3 || it.width == 5:
		return t.Format("-07:00")
	}
	return t.Format("-0700")
}
