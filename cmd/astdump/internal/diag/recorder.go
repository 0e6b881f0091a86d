package diag

import "io"

// recorded is the least that a Recorder keeps of what it has passed on.
const recorded = 256 << 10

// Recorder passes a stream on and keeps the latest part, so that a fault can be
// shown with its whole line although the file is never in memory.
type Recorder struct {
	src    io.Reader
	recent []byte
	start  int // the offset of recent in the stream

	snapshot *Recorder // of the present state, if one was asked for
	shared   bool      // some snapshot reads the bytes of recent
}

// NewRecorder returns a Recorder that reads from src.
func NewRecorder(src io.Reader) *Recorder { return &Recorder{src: src} }

func (r *Recorder) Read(p []byte) (int, error) {
	n, err := r.src.Read(p[:min(len(p), recorded)])
	if drop := len(r.recent) - recorded; drop >= recorded/2 {
		kept := r.recent[drop:]
		if r.shared {
			r.recent, r.shared = make([]byte, 0, 3*recorded/2), false
		}
		r.recent = append(r.recent[:0], kept...)
		r.start += drop
	}
	r.recent, r.snapshot = append(r.recent, p[:n]...), nil
	return n, err
}

// Snapshot returns a Recorder that cannot be read from, and keeps what r has at
// present, for any goroutine. That of nil is nil.
func (r *Recorder) Snapshot() *Recorder {
	if r == nil || r.src == nil {
		return r
	}
	if r.snapshot == nil {
		r.snapshot, r.shared = &Recorder{recent: r.recent, start: r.start}, true
	}
	return r.snapshot
}

// Around is a [Source] for the offsets that the Recorder still has.
func (r *Recorder) Around(offset int) (text string, start int) {
	at := offset - r.start
	if at < 0 || at > len(r.recent) {
		return "", 0
	}
	// One byte more shows whether the line goes on.
	from, to := max(at-Context, 0), min(at+Context+1, len(r.recent))
	return string(r.recent[from:to]), r.start + from
}
