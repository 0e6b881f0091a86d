package pipeline

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ionql/ionql/internal/testkit/suites"
)

var errPlanted = errors.New("planted")

// Each random task writes, acts in turn or fails. The log must be that of a plain loop.
func TestConcurrentTasksKeepTheirOrder(t *testing.T) {
	long := strings.Repeat("x", maxHeld/2+1)
	for seed := range uint64(suites.Rounds(60)) {
		random := rand.New(rand.NewPCG(seed, 0))
		var got, want strings.Builder
		var wantErr, err error
		out := bufio.NewWriter(&got)
		p := New(1+random.IntN(6), out)
		for i := 0; i < 400 && err == nil; i++ {
			b, text, kind := p.Batch(), fmt.Sprint(i, " "), random.IntN(1500)
			if kind >= 2 && kind < 15 {
				text += long
			}
			if wantErr == nil {
				if want.WriteString(text); kind < 2 {
					wantErr = errPlanted
				}
			}
			size := []int{0, 100, batchSize / 3, batchSize, batchSize, 3 * batchSize}[random.IntN(6)]
			if random.IntN(100) == 0 {
				size = math.MaxInt
			}
			err = p.Add(size, func() error { return act(b, out, text, kind) })
			if err == nil && random.IntN(30) == 0 {
				err = p.Hurry()
			}
		}
		require.Equal(t, wantErr, p.Close(), "seed %d", seed)
		require.NoError(t, out.Flush())
		require.Zero(t, strings.Compare(want.String(), got.String()), "seed %d", seed)
	}
}

// act writes a text in one of several ways. Kinds 0 and 1 then fail.
func act(b *Batch, out io.StringWriter, text string, kind int) (err error) {
	runtime.Gosched()
	switch {
	case kind == 0:
		_, _ = b.WriteString(text)
		return errPlanted
	case kind == 1:
		_, _ = b.WriteString(text)
		return b.InTurn(func() error { return errPlanted })
	case kind%5 == 0:
		_, err = b.Write([]byte(text))
	case kind%5 == 1:
		_, err = b.WriteString(text)
	case kind%5 == 2:
		err = b.InTurn(func() error { _, err := out.WriteString(text); return err })
	case kind%5 == 3:
		err = b.InTurn(func() error { _, err := b.WriteString(text); return errors.Join(err, b.Flush()) })
	default:
		if err = b.AwaitTurn(); err == nil {
			_, err = out.WriteString(text)
		}
	}
	return err
}

func TestConcurrentBatchesMeet(t *testing.T) {
	const jobs = 4
	var all sync.WaitGroup
	all.Add(jobs)
	p := New(jobs, bufio.NewWriter(io.Discard))
	for range jobs {
		require.NoError(t, p.Add(batchSize, func() error {
			all.Done()
			all.Wait() // for ever, unless all run at once
			return nil
		}))
	}
	require.NoError(t, p.Close())
}

func TestConcurrentLoadIsBounded(t *testing.T) {
	p := New(math.MaxInt32, bufio.NewWriter(io.Discard))
	var load atomic.Int64
	for i := range 500 {
		b, size := p.Batch(), []int64{batchSize, aloneSize - taskSize, 5 * batchSize, aloneSize, 100 * maxLoad}[i%23%5]
		require.NoError(t, p.Add(int(size), func() error {
			now := load.Add(size)
			for range 5 {
				runtime.Gosched()
			}
			if size >= aloneSize {
				assert.Equal(t, size, now, "a huge task runs alone")
				assert.Equal(t, size, load.Load())
			} else {
				assert.LessOrEqual(t, now, int64(maxLoad))
			}
			return b.InTurn(func() error { load.Add(-size); return nil })
		}))
	}
	require.NoError(t, p.Close())
}

func TestConcurrentHurryNeedsNoFullBatch(t *testing.T) {
	p := New(2, bufio.NewWriter(io.Discard))
	release, ran := make(chan bool), make(chan bool)
	require.NoError(t, p.Add(batchSize, func() error { <-release; return nil }))
	require.NoError(t, p.Add(1, func() error { close(ran); return nil }))
	require.NoError(t, p.Hurry())
	<-ran
	close(release)
	require.NoError(t, p.Close())
}

func TestConcurrentWaitForgetsItsError(t *testing.T) {
	p := New(2, bufio.NewWriter(io.Discard))
	_ = p.Add(batchSize, func() error { return errPlanted })
	require.ErrorIs(t, p.Wait(), errPlanted)
	ran := false
	require.NoError(t, p.Add(batchSize, func() error { ran = true; return nil }))
	require.NoError(t, p.Close())
	assert.True(t, ran)
}
