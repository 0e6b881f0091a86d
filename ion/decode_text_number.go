package ion

import (
	"bytes"
	"math"
	"math/bits"
	"strconv"
)

// endsNumber reports whether a number or timestamp may end before index i.
func (r *Reader) endsNumber(i int) bool { return stopChar.has(r.at(i)) || !r.has(i) || r.isComment(i) }

// scanNumber scans an int, decimal, float or timestamp.
func (r *Reader) scanNumber(start int) int {
	end := r.scanWhile(numberChar, start)
	if end > r.limit {
		return end // refused before the work of converting it
	}
	token := r.buf[start:end]
	r.takeAsWhole()
	switch digits := digitsEnd(token, 0); {
	case digits == len(token) && digits <= min(maxSmallDigits, r.maxDigits) && (token[0] != '0' || digits == 1):
		r.head, r.bits = headOf(IntType), magnitudeOfDigits(token).small
	case digits == 4 && len(token) > 4 && (token[4] == '-' || token[4] == 'T'):
		s := timestampScanner[[]byte]{text: token}
		if s.scan(); s.fault != "" {
			r.starved = r.starved || !r.has(start+s.pos)
			r.failAt(start+s.pos, "%s", s.fault)
		}
		r.head, r.bits, r.raw = headOf(TimestampType), uint64(s.clock.pack()), s.fraction
		r.checkDigitCount(int64(len(s.fraction)))
	default:
		r.decodeNumber(start, end)
	}
	if !r.endsNumber(end) {
		r.failExpected(end, numberEnd)
	}
	return end
}

const numberEnd = "a space, comma or bracket after a number"

// decodeNumber reads buf[i:end] as an int, decimal or float.
func (r *Reader) decodeNumber(i, end int) {
	negative := r.buf[i] == '-'
	if negative {
		i++
	}
	mark := len(r.scratch)
	switch {
	case r.buf[i] != '0' || i+1 == end:
		i = r.decodeBaseTen(i, end)
	case r.buf[i+1]|lowerCaseBit == 'x':
		i = r.decodePowerOfTwo(i+2, end, 16)
	case r.buf[i+1]|lowerCaseBit == 'b':
		i = r.decodePowerOfTwo(i+2, end, 2)
	case isDigit(r.buf[i+1]) || r.buf[i+1] == '_':
		r.failAt(i, "a number cannot have a leading zero")
	default:
		i = r.decodeBaseTen(i, end)
	}
	switch {
	case i < end:
		r.failExpected(i, numberEnd)
	case !negative:
	case r.typ == FloatType:
		r.bits = math.Float64bits(-math.Float64frombits(r.bits))
	default:
		r.negative = r.typ == DecimalType || r.large || r.bits != 0
	}
	if !r.large {
		r.scratch = r.scratch[:mark]
	}
}

// digitValue returns the value of a hexadecimal digit, or else 16.
func digitValue(c byte) byte {
	if isDigit(c) {
		return c - '0'
	}
	if letter := c | lowerCaseBit - 'a'; letter < 6 {
		return letter + 10
	}
	return 16
}

// collectDigits appends a run of digits to scratch, without the single
// underscores that may stand between them.
func (r *Reader) collectDigits(start, end int, radix byte) int {
	i := start
	for ; i < end; i++ {
		if c := r.buf[i]; digitValue(c) < radix {
			r.scratch = append(r.scratch, c)
		} else if c != '_' || i == start || i+1 == end || digitValue(r.buf[i+1]) >= radix {
			break
		}
	}
	return i
}

// decodePowerOfTwo reads the digits of a binary or hexadecimal int.
func (r *Reader) decodePowerOfTwo(start, end int, radix byte) int {
	mark := len(r.scratch)
	next := r.collectDigits(start, end, radix)
	if next == start {
		r.failExpected(start, "a digit")
	}
	// The digits are packed into bytes in place, from the last.
	digits, width := r.scratch[mark:], bits.TrailingZeros8(radix)
	first := len(digits)
	for i, shift := len(digits)-1, 0; i >= 0; i, shift = i-1, (shift+width)%8 {
		digit := digitValue(digits[i])
		if shift == 0 {
			first--
			digits[first] = 0
		}
		digits[first] |= digit << shift
	}
	r.head = headOf(IntType)
	r.setMagnitude(digits[first:])
	r.checkMagnitude()
	return next
}

func (r *Reader) decodeBaseTen(i, end int) int {
	mark, t := len(r.scratch), IntType
	i = r.collectDigits(i, end, 10)
	var exponent int64
	if i < end && r.buf[i] == '.' {
		whole := len(r.scratch)
		t, i = DecimalType, r.collectDigits(i+1, end, 10)
		exponent = int64(whole - len(r.scratch))
	}
	if i < end && (r.buf[i]|lowerCaseBit == 'd' || r.buf[i]|lowerCaseBit == 'e') {
		if t = DecimalType; r.buf[i]|lowerCaseBit == 'e' {
			t = FloatType
		}
		var stated int64
		stated, i = r.scanExponent(i+1, end)
		exponent += stated
	}
	r.head, r.exponent = headOf(t), int32(exponent)
	switch digits := bytes.TrimLeft(r.scratch[mark:], "0"); {
	case !r.checkDigitCount(int64(len(digits))):
	case t == FloatType:
		r.bits = math.Float64bits(nearestFloat(digits, exponent))
	case int64(r.exponent) != exponent:
		r.failAt(r.start, exponentRangeMessage)
	default:
		m := magnitudeOfDigits(digits)
		r.scratch = append(r.scratch[:mark], m.large...)
		r.bits, r.raw, r.large = m.small, r.scratch[mark:], m.large != ""
	}
	return i
}

func (r *Reader) scanExponent(start, end int) (exponent int64, next int) {
	digits := start
	if digits < end && (r.buf[digits] == '+' || r.buf[digits] == '-') {
		digits++
	}
	if next = digitsEnd(r.buf[:end], digits); next == digits {
		r.failExpected(digits, "the digits of an exponent")
	}
	// Out of range, ParseInt gives the nearest limit, which is out of range too.
	exponent, _ = strconv.ParseInt(string(r.buf[start:next]), 10, 48)
	return exponent, next
}
