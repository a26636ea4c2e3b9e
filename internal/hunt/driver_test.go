package hunt

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"hash/fnv"
	"io"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/interp"
	"github.com/symsig/symsig/internal/syntax"
)

var (
	problemsFlag = flag.Int("problems", 0, "problems to draw of each family; 0 gives a quick slice")
	seedFlag     = flag.Uint64("seed", 1, "seed of the problems")
	doubtsFlag   = flag.Bool("doubts", false, "also log the problems that are refused, undecided or slow")
)

// patience is how long a statement may take before it counts as refused.
const patience = 10 * time.Second

// A family draws problems of one kind.
type family struct {
	name  string
	quick int // problems in the default slice
	draw  func(dice) problem
}

// A problem is statements on one line, and a way to judge what they show.
type problem struct {
	input      string
	judge      func(shown []interp.Result) finding
	impossible bool // no result exists, so a math error is the right answer, and judge is not asked
	solvable   bool // a result is known to exist, so a math error is a wrong answer and not a refusal
}

type verdict int

// The verdicts, from the best to the worst.
const (
	confirmed verdict = iota
	refused
	undecided
	wrong
)

func (v verdict) String() string { return [...]string{"confirmed", "refused", "undecided", "wrong"}[v] }

// A finding is a verdict with its reason. The zero value confirms.
type finding struct {
	verdict verdict
	reason  string
}

func wrongf(format string, args ...any) finding { return finding{wrong, fmt.Sprintf(format, args...)} }

func undecidedf(format string, args ...any) finding {
	return finding{undecided, fmt.Sprintf(format, args...)}
}

// worst returns the first of the findings with the worst verdict.
func worst(findings ...finding) finding {
	var result finding
	for _, f := range findings {
		if f.verdict > result.verdict {
			result = f
		}
	}
	return result
}

// hunt runs each family as a subtest. It fails on a wrong answer, and on a family that is mostly unconfirmed.
func hunt(t *testing.T, families ...family) {
	t.Helper()
	for _, f := range families {
		t.Run(f.name, func(t *testing.T) {
			count := f.quick
			if *problemsFlag > 0 {
				count = *problemsFlag
			}
			var tally [wrong + 1]int
			for i := range count {
				p := f.draw(diceFor(f.name, i))
				start := time.Now()
				found := attempt(t.Context(), p)
				if took := time.Since(start); *doubtsFlag && took > patience/5 {
					t.Logf("slow: %s\n%v", p.input, took)
				}
				tally[found.verdict]++
				switch {
				case found.verdict == wrong:
					t.Errorf("wrong: %s\n%s", p.input, found.reason)
				case found.verdict != confirmed && *doubtsFlag:
					t.Logf("%v: %s\n%s", found.verdict, p.input, found.reason)
				}
			}
			t.Logf("%s, seed %d: %d problems, %d confirmed, %d refused, %d undecided, %d wrong",
				f.name, *seedFlag, count, tally[confirmed], tally[refused], tally[undecided], tally[wrong])
			if 2*tally[confirmed] < count {
				t.Error("fewer than half were confirmed; -doubts lists the others")
			}
		})
	}
}

// diceFor gives each problem its own stream, so that it stays the same when others change.
func diceFor(name string, index int) dice {
	stream := fnv.New64a()
	_, _ = fmt.Fprint(stream, name, " ", index) // a hash takes every write
	return dice{rand.New(rand.NewPCG(*seedFlag, stream.Sum64()))}
}

// attempt types a problem into a new session and judges the outcome.
func attempt(ctx context.Context, p problem) finding {
	shown, err := typeIn(ctx, p.input)
	switch {
	case err == nil && p.impossible:
		return wrongf("no result exists, but got %s", plain(shown))
	case err == nil:
		found := p.judge(shown)
		if found.verdict != confirmed {
			found.reason += "\ngot " + plain(shown)
		}
		return found
	case strings.Contains(err.Message, "this is a bug"), err.Kind == fault.Syntax, err.Kind == fault.Name:
		return wrongf("%s: %s", err.Kind, err.Message)
	case err.Kind == fault.Math && p.impossible:
		return finding{}
	case err.Kind == fault.Math && p.solvable:
		return wrongf("a result exists, but: %s", err.Message)
	}
	return finding{refused, fmt.Sprintf("%s: %s", err.Kind, err.Message)}
}

// typeIn runs statements in a new session, up to the first error, and returns all that they show.
func typeIn(ctx context.Context, input string) ([]interp.Result, *fault.Error) {
	session, reader := interp.NewSession(interp.Options{Timeout: patience}), syntax.NewReader(strings.NewReader(input))
	var shown []interp.Result
	for {
		src, err := reader.Next()
		if errors.Is(err, io.EOF) {
			return shown, nil
		} else if err != nil {
			return nil, fault.From(err)
		}
		results, failure := session.Run(ctx, &src)
		if failure != nil {
			return nil, failure
		}
		shown = append(shown, results...)
	}
}

func plain(shown []interp.Result) string {
	parts := make([]string, len(shown))
	for i, r := range shown {
		parts[i] = r.Data.String()
		if !r.Region.IsZero() {
			parts[i] += " for " + r.Region.String()
		}
		if len(r.Conditions) > 0 {
			parts[i] += fmt.Sprint(" if ", r.Conditions)
		}
	}
	return strings.Join(parts, "; ")
}
