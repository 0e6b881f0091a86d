package ion

import (
	"bytes"
	"math"
	"math/big"
	"strconv"
)

// magnitude is an unsigned integer of any size. Each number has one form, so
// == compares magnitudes.
type magnitude struct {
	small uint64
	large string // big-endian with no leading zero; set only beyond 64 bits
}

// maxSmallDigits is the number of decimal digits that always fit in 64 bits.
const maxSmallDigits = 19

func magnitudeOfInt(n int64) magnitude {
	if n < 0 {
		return magnitude{small: -uint64(n)}
	}
	return magnitude{small: uint64(n)}
}

func magnitudeOfBig(n *big.Int) magnitude {
	if n.IsInt64() {
		return magnitudeOfInt(n.Int64())
	}
	return magnitudeOfBytes(n.Bytes())
}

// magnitudeOfBytes reads a big-endian number.
func magnitudeOfBytes(b []byte) magnitude {
	if len(b) > 8 {
		if b = bytes.TrimLeft(b, "\x00"); len(b) > 8 {
			return magnitude{large: string(b)}
		}
	}
	return magnitude{small: bigEndian(b)}
}

func bigEndian(b []byte) (n uint64) {
	for _, c := range b {
		n = n<<8 | uint64(c)
	}
	return n
}

// magnitudeOfDigits reads decimal digits.
func magnitudeOfDigits[S string | []byte](digits S) magnitude {
	if len(digits) > maxSmallDigits {
		return magnitudeOfBig(bigOfDigits(string(digits), map[int]*big.Int{}))
	}
	var n uint64
	for i := range len(digits) {
		n = n*10 + uint64(digits[i]-'0')
	}
	return magnitude{small: n}
}

// bigOfDigits halves its input, since big.Int.SetString takes quadratic time.
// It remembers the powers of ten that it needs in powers.
func bigOfDigits(digits string, powers map[int]*big.Int) *big.Int {
	const directDigits = 1000
	if len(digits) <= directDigits {
		n, _ := new(big.Int).SetString(digits, 10)
		return n
	}
	lowDigits := len(digits) / 2
	if powers[lowDigits] == nil {
		powers[lowDigits] = powerOfTen(lowDigits)
	}
	cut := len(digits) - lowDigits
	n := bigOfDigits(digits[:cut], powers)
	n.Mul(n, powers[lowDigits])
	return n.Add(n, bigOfDigits(digits[cut:], powers))
}

func powerOfTen(n int) *big.Int {
	return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(n)), nil)
}

func (m magnitude) isZero() bool { return m == magnitude{} }

func (m magnitude) int64(negative bool) (int64, bool) {
	if m.large != "" {
		return 0, false
	}
	return signed(m.small, negative)
}

// signed gives n a sign, if the result fits.
func signed(n uint64, negative bool) (int64, bool) {
	switch {
	case negative && n <= -math.MinInt64:
		return -int64(n), true
	case n <= math.MaxInt64:
		return int64(n), true
	}
	return 0, false
}

func (m magnitude) big(negative bool) *big.Int {
	n := new(big.Int)
	if m.large == "" {
		n.SetUint64(m.small)
	} else {
		n.SetBytes([]byte(m.large))
	}
	if negative {
		n.Neg(n)
	}
	return n
}

func (m magnitude) appendDigits(b []byte) []byte {
	if m.large == "" {
		return strconv.AppendUint(b, m.small, 10)
	}
	return m.big(false).Append(b, 10)
}

func isDigit(c byte) bool { return c-'0' < 10 }

// digitsEnd returns where the run of digits that starts at s[i] ends.
func digitsEnd[S string | []byte](s S, i int) int {
	for i < len(s) && isDigit(s[i]) {
		i++
	}
	return i
}

// signEnd reads an optional sign at s[i].
func signEnd(s string, i int) (end int, negative bool) {
	if i < len(s) && (s[i] == '-' || s[i] == '+') {
		return i + 1, s[i] == '-'
	}
	return i, false
}

// ParseInt returns the int that text spells: an optional sign and any number
// of decimal digits.
func ParseInt(text string) (Value, error) {
	start, negative := signEnd(text, 0)
	if end := digitsEnd(text, start); end == start || end < len(text) {
		return Value{}, syntaxError(end, "expected a digit")
	}
	return intValue(magnitudeOfDigits(text[start:]), negative), nil
}
