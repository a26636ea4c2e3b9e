package modular

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/symsig/symsig/internal/fault"
)

// parallelWork is the number of word operations below which waking another
// core costs more than it saves.
const parallelWork = 100_000

// Workers returns how many goroutines For uses for n jobs of the given cost.
func Workers(n, cost int) int {
	if n < 2 || float64(n)*float64(cost) < parallelWork {
		return 1
	}
	return min(n, runtime.GOMAXPROCS(0))
}

// For calls job(i) for every i in [0, n), on all cores when that pays. cost
// estimates one job in word operations (about nanoseconds). It polls ctx
// between jobs, and a raise or panic in a job continues in the caller once all
// running jobs have ended.
func For(ctx context.Context, n, cost int, job func(i int)) {
	ForWorker(ctx, n, Workers(n, cost), func(_, i int) { job(i) })
}

// ForWorker is For on a given number of goroutines. It tells each job which of
// them runs it, so that jobs can reuse scratch memory.
func ForWorker(ctx context.Context, n, workers int, job func(worker, i int)) {
	if workers <= 1 {
		for i := range n {
			fault.Poll(ctx)
			job(0, i)
		}
		return
	}
	var (
		next    atomic.Int64
		pending sync.WaitGroup
		failure atomic.Pointer[any]
	)
	run := func(worker, i int) {
		defer pending.Done()
		defer func() {
			if r := recover(); r != nil {
				failure.CompareAndSwap(nil, new(r))
			}
		}()
		if failure.Load() == nil {
			fault.Poll(ctx)
			job(worker, i)
		}
	}
	work := func(worker int) {
		for i := int(next.Add(1)) - 1; i < n; i = int(next.Add(1)) - 1 {
			run(worker, i)
		}
	}
	// Waiting for jobs rather than goroutines spares the wait for a core that wakes late.
	pending.Add(n)
	for worker := 1; worker < workers; worker++ {
		go work(worker)
	}
	work(0)
	pending.Wait()
	if r := failure.Load(); r != nil {
		panic(*r)
	}
}
