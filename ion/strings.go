package ion

import (
	"encoding/binary"
	"math/bits"
	"unsafe"
)

// stretch is how many bytes of a string are checked or copied at once, even past
// its end. Most strings are shorter, and too varied in length for a processor to
// foresee where a loop over one ends.
const stretch = 64

// highBitMasks[stretch-n:] selects the high bits of n bytes.
var highBitMasks = func() (masks [2 * stretch]byte) {
	for i := range stretch {
		masks[i] = 0x80
	}
	return masks
}()

// isASCII reports whether buf[start:end] is ASCII. It reads past end, and so
// gives false near the end of buf.
func isASCII(buf []byte, start, end int) bool {
	for ; start+stretch <= len(buf); start += stretch {
		past := start + stretch - end
		past &^= past >> (bits.UintSize - 1) // max(past, 0), without a branch
		data, mask := (*[stretch]byte)(buf[start:start+stretch]), (*[stretch]byte)(highBitMasks[past:])
		high := func(i int) uint64 {
			return binary.LittleEndian.Uint64(data[i:]) & binary.LittleEndian.Uint64(mask[i:])
		}
		if high(0)|high(8)|high(16)|high(24)|high(32)|high(40)|high(48)|high(56) != 0 {
			return false
		}
		if start+stretch >= end {
			return true
		}
	}
	return false
}

// stringBlock is one allocation of 1 KiB for several strings. It is small,
// because any one of them keeps all of it alive.
type stringBlock struct {
	data [1022]byte
	used uint16 // these bytes are strings, and never change again
}

// mostShared is the length of the longest string that starts a new block.
const mostShared = 192

func (b *stringBlock) hasRoom(size int) bool { return b != nil && int(b.used)+size < len(b.data) }

// add returns a copy of text, for which it must have room. A strings.Builder
// would do the same, but at the cost of a pointer write.
func (b *stringBlock) add(text []byte) string {
	free := b.data[b.used:]
	b.used += uint16(len(text))
	if len(text) <= stretch && cap(text) >= stretch && len(free) >= stretch {
		whole := [stretch]byte(text[:stretch]) // a copy that cannot overlap takes no call
		*(*[stretch]byte)(free) = whole
	} else {
		copy(free, text)
	}
	return unsafe.String(&free[0], len(text))
}
