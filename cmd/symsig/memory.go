package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync/atomic"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/interp"
)

const defaultMemoryLimit = 1536 << 20

// paceCollector sets what the environment has left open.
func paceCollector() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(300) // statements leave little alive, so the default pace would collect all the time
	}
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(min(defaultMemoryLimit, heapRoom()))
	}
}

// guardMemory stops the running statement when a collection leaves the heap near Go's memory limit.
// That limit is soft, so the process would otherwise grow until it was killed with all its variables.
func guardMemory(brake *interp.Brake) (release func()) {
	var released atomic.Bool
	afterEachCollection(func() (again bool) {
		live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		metrics.Read(live)
		if limit := debug.SetMemoryLimit(-1); float64(live[0].Value.Uint64()) > 0.85*float64(limit) {
			brake.Stop(fault.New(fault.Limit, "the memory limit of %d MB was reached; GOMEMLIMIT sets another", limit>>20))
		}
		return !released.Load()
	})
	return func() { released.Store(true) }
}

func afterEachCollection(action func() (again bool)) {
	// The sentinel holds a pointer because tiny objects without one are freed late, in batches.
	runtime.AddCleanup(new(*int), func(action func() bool) {
		if action() {
			afterEachCollection(action)
		}
	}, action)
}
