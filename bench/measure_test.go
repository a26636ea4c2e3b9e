// Package bench measures how the cost of a statement grows with its size. Each case goes from
// text to printed text, as a script does.
package bench

import (
	"context"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/symsig/symsig/internal/interp"
	"github.com/symsig/symsig/internal/repl"
)

// job is a family of scripts, one for each size.
type job struct {
	name   string
	sizes  []int
	script func(size int) string
	format repl.Format // plain, if empty
}

// run runs a script in a new session and writes its results to out.
func run(tb testing.TB, format repl.Format, script io.Reader, out io.Writer) {
	tb.Helper()
	var failures strings.Builder
	runner := repl.Runner{Session: interp.NewSession(interp.Options{}), Printer: repl.NewPrinter(format, out, &failures)}
	ok := runner.Script(context.Background(), "", script)
	require.NoError(tb, runner.Printer.Flush())
	require.True(tb, ok, "%.300s", failures.String())
}

// byteCounter is a writer that keeps only the length of what it is given.
type byteCounter int

func (c *byteCounter) Write(p []byte) (int, error) {
	*c += byteCounter(len(p))
	return len(p), nil
}

// measure reports, beside time and allocation, the length of each answer: no job can grow more
// slowly than that.
func measure(b *testing.B, jobs []job) {
	for _, j := range jobs {
		for _, size := range j.sizes {
			b.Run(fmt.Sprintf("%s/%d", j.name, size), func(b *testing.B) {
				script := j.script(size)
				var printed byteCounter
				b.ReportAllocs()
				start := processorTime()
				for b.Loop() {
					run(b, j.format, strings.NewReader(script), &printed)
				}
				if used := processorTime() - start; used > 0 {
					b.ReportMetric(used.Seconds()*1000/float64(b.N), "cpu-ms/op")
				}
				b.ReportMetric(float64(printed)/float64(b.N), "answer-B/op")
			})
		}
	}
}
