package cli

import (
	"cmp"

	"github.com/spf13/cobra"

	"github.com/ionql/ionql/cmd/astdump/internal/pipeline"
)

// With several jobs, the command's own app opens the inputs and cuts them into
// statements. Each batch of those goes to a worker: an app with the settings of
// their input, whose results and diagnostics wait for their turn. Whatever spans
// statements is touched only in [app.inTurn].

// handler does a command's work on the statement that an input is at.
type handler = func(*input) error

// inParallel is like eachInput, with a pipeline for what process passes to [spread].
func (a *app) inParallel(command *cobra.Command, args []string, process func(*input) error) error {
	paths, several, err := a.inputs(command, args)
	if err != nil {
		return err
	}
	if a.jobs == 1 {
		return a.eachPath(command, paths, several, process)
	}
	a.pipeline = pipeline.New(a.jobs, a.out)
	err = a.eachPath(command, paths, several, process)
	err, a.pipeline = cmp.Or(a.pipeline.Close(), err), nil
	return err
}

// spread returns what passes an item of some size to a worker's handler. The
// handler is made in the worker, and serves no other.
func spread[Item any](a *app, newHandler func(worker *app) func(Item) error) func(item Item, size int) error {
	if a.pipeline == nil {
		handle := newHandler(a)
		return func(item Item, _ int) error { return handle(item) }
	}
	type worker struct {
		app
		handle func(Item) error
	}
	var current *worker
	return func(item Item, size int) error {
		if batch := a.pipeline.Batch(); current == nil || current.batch != batch {
			current = &worker{app: app{
				streams: a.streams, out: batch, painter: a.painter, settings: a.settings, batch: batch, parent: a,
			}}
		}
		w := current
		return a.pipeline.Add(size, func() error {
			if w.handle == nil {
				w.handle = newHandler(&w.app)
			}
			return w.handle(item)
		})
	}
}

// inTurn calls do after the results and diagnostics so far, and before any later
// ones. That may be after it returns, and on another goroutine; so do may report
// through a worker, but not through the command's own app.
func (a *app) inTurn(do func() error) error {
	switch {
	case a.batch != nil:
		return a.batch.InTurn(do)
	case a.pipeline != nil:
		batch := a.pipeline.Batch()
		return a.pipeline.Add(0, func() error { return batch.InTurn(do) })
	}
	return do()
}

// ordered makes handlers for work that is all done in turn.
func ordered(do func(worker *app, at *input) error) func(*app) handler {
	return func(w *app) handler {
		return func(at *input) error { return w.inTurn(func() error { return do(w, at) }) }
	}
}

// awaitTurn has a worker wait for the statements before its own: for what they
// declare, or so that no two take much memory at once.
func (a *app) awaitTurn() error {
	if a.batch == nil {
		return nil
	}
	return a.batch.AwaitTurn()
}

// awaitWorkers returns once all statements so far are done, with their first error.
func (a *app) awaitWorkers() error {
	if a.pipeline == nil {
		return nil
	}
	return a.pipeline.Wait()
}

// flushInTurn has the results so far come out once they are done.
func (a *app) flushInTurn() error {
	return a.inTurn(func() error {
		_ = a.out.Flush() // a failure shows again at the next write
		return nil
	})
}

// showResults has the results so far come out without waiting for more input.
// It fails if the run is to stop.
func (a *app) showResults() error {
	if err := a.flushInTurn(); err != nil || a.pipeline == nil {
		return err
	}
	return a.pipeline.Hurry()
}
