//go:build unix

package bench

import (
	"syscall"
	"time"
)

// processorTime is the time that this process has computed, on all cores. Unlike the time on the
// clock, it hardly depends on what else the machine is doing.
func processorTime() time.Duration {
	var usage syscall.Rusage
	if syscall.Getrusage(syscall.RUSAGE_SELF, &usage) != nil {
		return 0
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
