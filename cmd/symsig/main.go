// Command symsig is a computer-algebra engine for signals and systems.
// It runs the statements given with -e, or in files, or else those on its standard input.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/spf13/pflag"
	"golang.org/x/term"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/interp"
	"github.com/symsig/symsig/internal/repl"
)

// The exit statuses.
const (
	succeeded = iota
	statementFailed
	wrongCall
)

const usage = `Usage: symsig [options] [-e STATEMENTS]... [FILE]...

Runs the statements of each -e, then each file ("-" is standard input). With neither, it
prompts on a terminal, and otherwise runs standard input. Try: symsig -e help

Options:
`

type settings struct {
	statements, files        []string
	format                   string
	options                  interp.Options
	keepGoing, help, version bool
}

func main() { os.Exit(run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }

func run(args []string, in io.Reader, out, errOut io.Writer) int {
	var s settings
	flags := s.flags()
	err := flags.Parse(args)
	if s.files = flags.Args(); err == nil {
		err = s.check(flags)
	}
	status := succeeded
	switch {
	case err != nil:
		status, err = wrongCall, fmt.Errorf("%w\nTry symsig --help", err)
	case s.help:
		_, err = io.WriteString(out, usage+flags.FlagUsages())
	case s.version:
		_, err = fmt.Fprintln(out, "symsig", version())
	default:
		runner := newRunner(s, out, errOut)
		status, err = s.execute(runner, in)
		err = errors.Join(err, runner.Printer.Flush())
	}
	if err != nil {
		_, _ = fmt.Fprintln(errOut, "symsig:", err) // there is nowhere left to report a failure
		return max(status, statementFailed)
	}
	return status
}

func newRunner(s settings, out, errOut io.Writer) *repl.Runner {
	return &repl.Runner{Session: interp.NewSession(s.options), Printer: repl.NewPrinter(repl.Format(s.format), out, errOut), KeepGoing: s.keepGoing}
}

func (s *settings) flags() *pflag.FlagSet {
	flags := pflag.NewFlagSet("symsig", pflag.ContinueOnError)
	flags.SortFlags = false
	flags.SetOutput(io.Discard)
	flags.StringArrayVarP(&s.statements, "eval", "e", nil, "run `STATEMENTS`; may be repeated")
	flags.StringVar(&s.format, "format", string(repl.Plain), fmt.Sprintf("print in one `FORMAT` of %v", repl.Formats))
	flags.BoolVar(&s.keepGoing, "keep-going", false, "go on after a statement fails")
	flags.IntVar(&s.options.Digits, "digits", 0, "show `N` significant digits in decimals")
	flags.DurationVar(&s.options.Timeout, "timeout", fault.DefaultTimeout, "stop a statement after this `TIME`, such as 30s")
	flags.BoolVar(&s.version, "version", false, "print the version")
	flags.BoolVarP(&s.help, "help", "h", false, "print this help")
	return flags
}

func (s *settings) check(flags *pflag.FlagSet) error {
	switch digits := s.options.Digits; {
	case !slices.Contains(repl.Formats, repl.Format(s.format)):
		return fmt.Errorf("--format must be one of %v, not %q", repl.Formats, s.format)
	case flags.Changed("digits") && (digits < 1 || digits > fault.MaxDigits):
		return fmt.Errorf("--digits must be from 1 to %d", fault.MaxDigits)
	case s.options.Timeout <= 0:
		return errors.New("--timeout must be positive")
	}
	return nil
}

func (s *settings) execute(runner *repl.Runner, in io.Reader) (status int, err error) {
	ctx := context.Background()
	if s.statements == nil && len(s.files) == 0 {
		if file, ok := in.(*os.File); ok && term.IsTerminal(int(file.Fd())) {
			return succeeded, runner.Prompt(ctx, in)
		}
		s.files = []string{"-"}
	}
	for i, source := range slices.Concat(s.statements, s.files) {
		var ok bool
		switch {
		case i < len(s.statements):
			ok = runner.Script(ctx, "", strings.NewReader(source))
		case source == "-":
			ok = runner.Script(ctx, "", in)
		default:
			if ok, err = runFile(ctx, runner, source); err != nil {
				return wrongCall, err
			}
		}
		if !ok {
			if status = statementFailed; !s.keepGoing {
				break
			}
		}
	}
	return status, nil
}

func runFile(ctx context.Context, runner *repl.Runner, name string) (ok bool, err error) {
	file, err := os.Open(name)
	if err != nil {
		return false, err
	}
	defer func() { err = errors.Join(err, file.Close()) }()
	if info, err := file.Stat(); err == nil && info.IsDir() {
		return false, fmt.Errorf("%s is a directory", name)
	}
	return runner.Script(ctx, name, file), nil
}

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
