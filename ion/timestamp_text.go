package ion

import (
	"cmp"
	"strings"
)

// ParseTimestamp reads a timestamp in Ion's notation, such as 2007T,
// 2007-02-23 or 2007-02-23T12:14:33.079-08:00.
func ParseTimestamp(text string) (Timestamp, error) {
	s := timestampScanner[string]{text: text}
	if s.scan(); s.fault != "" {
		return Timestamp{}, syntaxError(s.pos, s.fault)
	}
	return Timestamp{s.clock.pack(), strings.Clone(s.fraction)}, nil
}

// timestampScanner reads the whole of text as a timestamp. After a fault it
// stays where it is.
type timestampScanner[S string | []byte] struct {
	text     S
	pos      int
	fault    string
	clock    clock
	fraction S
}

func (s *timestampScanner[S]) scan() {
	s.clock = clock{month: 1, day: 1}
	if s.scanDate() {
		s.scanTime()
		s.scanOffset()
	}
	if s.pos < len(s.text) {
		s.fail("expected the end of the timestamp")
	}
	if s.fault != "" {
		return
	}
	s.pos, s.fault = 0, cmp.Or(s.clock.yearFault(), s.clock.fault())
}

// scanDate reports whether a time follows the date.
func (s *timestampScanner[S]) scanDate() bool {
	c := &s.clock
	if c.year = s.number(4); s.take('T') {
		return false
	}
	s.expect('-', "expected T or a month after the year of a timestamp")
	if c.month, c.precision = s.number(2), MonthPrecision; s.take('T') {
		return false
	}
	s.expect('-', "expected T or a day after the month of a timestamp")
	c.day, c.precision = s.number(2), DayPrecision
	return s.take('T') && s.pos < len(s.text)
}

func (s *timestampScanner[S]) scanTime() {
	c := &s.clock
	c.hour, c.minute = s.hourAndMinute()
	if c.precision = MinutePrecision; !s.take(':') {
		return
	}
	if c.second, c.precision = s.number(2), SecondPrecision; !s.take('.') {
		return
	}
	s.fraction = s.text[s.pos:digitsEnd(s.text, s.pos)]
	if s.pos += len(s.fraction); len(s.fraction) == 0 {
		s.fail("expected a digit after the point of a timestamp")
	}
}

func (s *timestampScanner[S]) scanOffset() {
	c := &s.clock
	if c.offsetKnown = true; s.take('Z') {
		return
	}
	negative := s.take('-')
	if !negative {
		s.expect('+', "expected an offset, such as Z or -08:00, after the time of a timestamp")
	}
	hour, minute := s.hourAndMinute()
	if minute > 59 {
		s.fail(offsetRangeMessage)
	}
	if c.offset = hour*60 + minute; negative {
		c.offset, c.offsetKnown = -c.offset, c.offset != 0
	}
}

func (s *timestampScanner[S]) hourAndMinute() (hour, minute int) {
	hour = s.number(2)
	s.expect(':', "expected a colon and minutes after the hours of a timestamp")
	return hour, s.number(2)
}

func (s *timestampScanner[S]) number(digits int) (n int) {
	for range digits {
		if s.fault != "" || s.pos == len(s.text) || !isDigit(s.text[s.pos]) {
			s.fail("expected a digit in the timestamp")
			return 0
		}
		n = n*10 + int(s.text[s.pos]-'0')
		s.pos++
	}
	return n
}

func (s *timestampScanner[S]) take(c byte) bool {
	if s.fault != "" || s.pos == len(s.text) || s.text[s.pos] != c {
		return false
	}
	s.pos++
	return true
}

func (s *timestampScanner[S]) expect(c byte, fault string) {
	if !s.take(c) {
		s.fail(fault)
	}
}

func (s *timestampScanner[S]) fail(fault string) {
	if s.fault == "" {
		s.fault = fault
	}
}

// String returns t as Ion text.
func (t Timestamp) String() string { return string(t.appendText(nil)) }

func (t Timestamp) appendText(b []byte) []byte {
	c := t.clock.unpack()
	b = appendTwoDigits(appendTwoDigits(b, c.year/100), c.year%100)
	if c.precision >= MonthPrecision {
		b = appendTwoDigits(append(b, '-'), c.month)
	}
	if c.precision < DayPrecision {
		return append(b, 'T')
	}
	b = appendTwoDigits(append(b, '-'), c.day)
	if c.precision == DayPrecision {
		return b
	}
	b = appendHourAndMinute(append(b, 'T'), c.hour*60+c.minute)
	if c.precision == SecondPrecision {
		b = appendTwoDigits(append(b, ':'), c.second)
	}
	if t.fraction != "" {
		b = append(append(b, '.'), t.fraction...)
	}
	switch {
	case c.offset > 0:
		return appendHourAndMinute(append(b, '+'), c.offset)
	case c.offset < 0 || !c.offsetKnown:
		return appendHourAndMinute(append(b, '-'), -c.offset)
	}
	return append(b, 'Z')
}

func appendHourAndMinute(b []byte, minutes int) []byte {
	return appendTwoDigits(append(appendTwoDigits(b, minutes/60), ':'), minutes%60)
}

func appendTwoDigits(b []byte, n int) []byte { return append(b, '0'+byte(n/10), '0'+byte(n%10)) }
