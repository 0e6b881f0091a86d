package pipeline

// maxHeld is the most output that a batch holds back. With more, it waits for its turn.
const maxHeld = 512 << 10

// Batch is what its tasks write to, and how they do what must be done in order.
// Only they may call its methods. A task returns any error that it gets from them.
type Batch struct {
	pipeline *Pipeline
	buffers
	size int

	hasTurn bool
	failure error // of the output or an effect that was held back, or of an earlier batch

	// The pipeline's lock guards these.
	done bool
	err  error
}

// buffers is the memory of a batch, which a later one uses again.
type buffers struct {
	tasks   []func() error
	held    []byte
	effects []effect
}

func (b buffers) emptied() buffers {
	clear(b.tasks)
	clear(b.effects)
	return buffers{b.tasks[:0], b.held[:0], b.effects[:0]}
}

// effect is what a task does after so many bytes of the batch's output.
type effect struct {
	after int
	do    func() error
}

func (b *Batch) run() error {
	for i, task := range b.tasks {
		b.tasks[i] = nil // what it holds can go
		if err := task(); err != nil {
			return err
		}
		if b.failure != nil {
			break
		}
	}
	return b.failure
}

// InTurn calls do after all output and effects before it, and never at the same
// time as another. If the batch does not have its turn, that is after InTurn returns.
func (b *Batch) InTurn(do func() error) error {
	switch {
	case b.failure != nil:
		return b.failure
	case b.hasTurn:
		return do()
	}
	b.effects = append(b.effects, effect{len(b.held), do})
	return nil
}

// AwaitTurn returns when the batch has its turn. Only one has at a time, so this
// comes before work that takes far more memory than the task's size tells.
func (b *Batch) AwaitTurn() error {
	if !b.hasTurn && b.failure == nil {
		if b.failure = b.pipeline.awaitTurn(b); b.failure == nil {
			return b.takeTurn()
		}
	}
	return b.failure
}

// takeTurn does what has been held back.
func (b *Batch) takeTurn() error {
	if b.hasTurn {
		return b.failure
	}
	b.hasTurn = true
	b.effects = append(b.effects, effect{len(b.held), func() error { return nil }})
	written := 0
	for _, e := range b.effects {
		if e.after > written {
			_, b.failure = b.pipeline.out.Write(b.held[written:e.after])
		}
		if written = e.after; b.failure == nil {
			b.failure = e.do()
		}
		if b.failure != nil {
			break
		}
	}
	return b.failure
}

// holds reports whether more output is to be held back.
func (b *Batch) holds(size int) (bool, error) {
	if !b.hasTurn && len(b.held)+size <= maxHeld {
		return true, b.failure
	}
	return false, b.AwaitTurn()
}

func (b *Batch) Write(data []byte) (int, error) {
	switch holds, err := b.holds(len(data)); {
	case err != nil:
		return 0, err
	case !holds:
		return b.pipeline.out.Write(data)
	}
	b.held = append(b.held, data...)
	return len(data), nil
}

// WriteString is like Write.
func (b *Batch) WriteString(text string) (int, error) {
	switch holds, err := b.holds(len(text)); {
	case err != nil:
		return 0, err
	case !holds:
		return b.pipeline.out.WriteString(text)
	}
	b.held = append(b.held, text...)
	return len(text), nil
}

// Flush flushes the pipeline's output, in turn.
func (b *Batch) Flush() error { return b.InTurn(b.pipeline.out.Flush) }
