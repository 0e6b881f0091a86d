package ion

import (
	"bytes"
	"unicode/utf8"
)

// peek skips white space and comments, and returns the next byte with its index.
// At the end of the input the byte is 0.
func (r *Reader) peek(i int) (int, byte) {
	for {
		for buf := r.buf; i < len(buf); i++ {
			if c := buf[i]; !spaceChar.has(c) {
				if c != '/' {
					return i, c
				}
				break
			}
		}
		switch {
		case !r.has(i):
			return i, 0
		case r.isComment(i):
			i = r.scanComment(i)
		case r.buf[i] == '/':
			return i, '/'
		}
	}
}

// skipTopLevelSpace moves to the next top-level value and starts its size limit.
// It keeps no more of the space before it than one comment.
func (r *Reader) skipTopLevelSpace() {
	for r.err == nil {
		for r.pos < len(r.buf) && spaceChar.has(r.buf[r.pos]) {
			r.pos++
		}
		r.compact()
		r.limit = r.pos + r.maxBytes
		if r.isComment(r.pos) {
			r.pos = r.scanComment(r.pos)
		} else if !spaceChar.has(r.at(r.pos)) {
			return
		}
	}
}

func (r *Reader) isComment(i int) bool {
	return r.at(i) == '/' && (r.at(i+1) == '/' || r.at(i+1) == '*')
}

func (r *Reader) scanComment(start int) int {
	var end int
	if r.buf[start+1] == '/' {
		end = r.scanWhile(lineChar, start+2)
	} else if end = r.scanBlock(start + 2); end < 0 {
		r.failAt(start, "a comment is not closed")
		return len(r.buf)
	}
	if !utf8.Valid(r.buf[start:end]) {
		r.failAt(start, "a comment is not valid UTF-8")
	}
	return end
}

// scanBlock returns the index after the next */, or -1.
func (r *Reader) scanBlock(i int) int {
	for r.has(i + 1) {
		if n := bytes.Index(r.buf[i:], []byte("*/")); n >= 0 {
			return i + n + 2
		}
		i = len(r.buf) - 1
	}
	return -1
}
