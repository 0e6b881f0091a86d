// Package pipeline runs tasks on several goroutines, and makes it look as if one
// had run them in order: their output comes in that order, and the first error
// cancels all that follows it.
//
// Small tasks travel in batches. A batch has its turn when all before it have
// ended. Until then it holds back its output and its other effects.
package pipeline

import (
	"cmp"
	"io"
	"slices"
	"sync"
)

// A task's size is the bytes of its input, to which its time and memory are
// taken to be in proportion.
const (
	taskSize  = 32        // is added to each, so that empty ones fill a batch too
	batchSize = 8 << 10   // a batch starts at this size
	maxLoad   = 256 << 10 // of all batches that have started and not ended
	aloneSize = maxLoad / 2

	// batchesPerJob leaves work for the others while one batch is slow.
	batchesPerJob = 4
	maxBatches    = maxLoad / batchSize
)

// Output is a buffered writer.
type Output interface {
	io.Writer
	io.StringWriter
	Flush() error
}

// Pipeline takes tasks from one goroutine, which calls all its methods.
type Pipeline struct {
	out           Output
	jobs, workers int
	open          *Batch
	work          chan *Batch

	mu      sync.Mutex
	ended   sync.Cond // a batch has
	started []*Batch  // the first has its turn
	load    int
	spare   []buffers
	err     error
}

// New returns a pipeline that runs a number of batches at once, and writes to
// out. End it with [Pipeline.Close].
func New(jobs int, out Output) *Pipeline {
	jobs = min(jobs, maxBatches)
	p := &Pipeline{out: out, jobs: jobs, work: make(chan *Batch, min(jobs*batchesPerJob, maxBatches))}
	p.ended.L = &p.mu
	return p
}

// Batch returns the batch that the next task will join. The tasks of a batch run
// one after another, so they can share memory.
func (p *Pipeline) Batch() *Batch {
	if p.open == nil {
		p.open = &Batch{pipeline: p}
		p.mu.Lock()
		defer p.mu.Unlock()
		if last := len(p.spare) - 1; last >= 0 {
			p.open.buffers, p.spare = p.spare[last], p.spare[:last]
		}
	}
	return p.open
}

// Add adds a task, and waits while too much is under way. A huge task runs alone,
// before Add returns. The error is that of any task so far.
func (p *Pipeline) Add(size int, task func() error) error {
	b := p.Batch()
	b.tasks = append(b.tasks, task)
	switch b.size += min(size, maxLoad) + taskSize; {
	case b.size > aloneSize:
		return p.finish()
	case b.size >= batchSize:
		return p.start()
	}
	return nil
}

// Hurry starts the tasks that wait for their batch to fill. Call it before
// waiting for something else.
func (p *Pipeline) Hurry() error {
	p.mu.Lock()
	idle := len(p.started) == 0
	p.mu.Unlock()
	// A line that someone has typed is done, and has shown its error, before the next is awaited.
	if idle && p.Batch().size < batchSize/8 {
		return p.finish()
	}
	return p.start()
}

// Wait lets all tasks end, and returns the first error. Later tasks start afresh.
func (p *Pipeline) Wait() error {
	err := p.finish()
	p.err = nil // no worker is busy
	return err
}

// Close is [Pipeline.Wait] for the last time.
func (p *Pipeline) Close() error {
	defer close(p.work)
	return p.Wait()
}

// start hands the open batch to a worker.
func (p *Pipeline) start() error {
	b := p.Batch()
	p.open = nil
	p.mu.Lock()
	defer p.mu.Unlock()
	for len(p.started) == cap(p.work) || p.load+b.size > maxLoad {
		p.ended.Wait()
	}
	if p.err != nil {
		return p.err
	}
	p.started, p.load = append(p.started, b), p.load+b.size
	p.work <- b // it has room for all that have started
	if p.workers < p.jobs {
		p.workers++
		go p.serve()
	}
	return nil
}

// finish waits for the workers, and then runs the open batch itself.
func (p *Pipeline) finish() error {
	b := p.Batch()
	p.open = nil
	p.mu.Lock()
	defer p.mu.Unlock()
	for len(p.started) > 0 {
		p.ended.Wait()
	}
	if p.err == nil {
		b.hasTurn = true
		p.err = b.run()
	}
	p.spare = append(p.spare, b.emptied())
	return p.err
}

func (p *Pipeline) serve() {
	for b := range p.work {
		err := b.run()
		p.mu.Lock()
		b.done, b.err = true, err
		// The batch that has the turn passes it on, and acts for those that are done.
		for first := p.started[0] == b; first && len(p.started) > 0 && p.started[0].done; {
			p.endFirst()
		}
		p.mu.Unlock()
		if b.size > 2*batchSize { // a large task may have left a large stack behind
			go p.serve()
			return
		}
	}
}

// endFirst ends the batch that has the turn. The lock is held, but not for its effects.
func (p *Pipeline) endFirst() {
	b := p.started[0]
	if p.err == nil {
		p.mu.Unlock()
		err := cmp.Or(b.takeTurn(), b.err)
		p.mu.Lock()
		p.err = err
	}
	p.started, p.load = slices.Delete(p.started, 0, 1), p.load-b.size
	p.spare = append(p.spare, b.emptied())
	p.ended.Broadcast()
}

// awaitTurn returns when all batches before b have ended, with their error.
func (p *Pipeline) awaitTurn(b *Batch) error {
	p.mu.Lock()
	defer p.mu.Unlock()
	for p.started[0] != b {
		p.ended.Wait()
	}
	return p.err
}
