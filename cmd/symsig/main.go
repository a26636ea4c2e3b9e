// Command symsig is a computer-algebra engine for signals and systems.
// It runs the statements given with -e, or in files, or else those on its standard input.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"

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

  -e STATEMENTS    run these; may be repeated
  --format FORMAT  plain, pretty, latex, json, sympy or matlab
                   (default: pretty on a terminal, else plain)
  --keep-going     go on after a statement fails
  --digits N       significant digits in decimals
  --timeout TIME   stop a statement after this long, such as 30s (default 60s)
  --rules FILE     add the rows of a rule file to the tables; may be repeated
  --version        print the version
  --help           print this help
`

type settings struct {
	statements, files  []string
	ruleFiles          []string
	format             string
	options            interp.Options
	keepGoing, version bool
}

func main() {
	paceCollector()
	os.Exit(run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

func run(args []string, in io.Reader, out, errOut io.Writer) int {
	var s settings
	err := s.read(args)
	status := succeeded
	switch {
	case errors.Is(err, flag.ErrHelp):
		_, err = io.WriteString(out, usage)
	case err != nil:
		status, err = wrongCall, fmt.Errorf("%w\nTry symsig --help", err)
	case s.version:
		_, err = fmt.Fprintln(out, "symsig", version())
	default:
		s.options.Brake = new(interp.Brake)
		defer guardMemory(s.options.Brake)()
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
	printer := repl.NewPrinter(repl.Format(s.format), out, errOut)
	s.options.Width = printer.Width
	return &repl.Runner{Session: interp.NewSession(s.options), Printer: printer, KeepGoing: s.keepGoing}
}

// read takes options and files in any order. It uses package flag, since pflag imports net, which
// makes the binary load the C library at every start.
func (s *settings) read(args []string) error {
	flags := flag.NewFlagSet("symsig", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.Func("e", "", func(text string) error {
		s.statements = append(s.statements, text)
		return nil
	})
	flags.Func("rules", "", func(path string) error {
		s.ruleFiles = append(s.ruleFiles, path)
		return nil
	})
	flags.Func("digits", "", s.setDigits)
	flags.StringVar(&s.format, "format", "", "")
	flags.BoolVar(&s.keepGoing, "keep-going", false, "")
	flags.DurationVar(&s.options.Timeout, "timeout", fault.DefaultTimeout, "")
	flags.BoolVar(&s.version, "version", false, "")
	for {
		if err := flags.Parse(args); err != nil {
			return err
		}
		if flags.NArg() == 0 {
			return s.check()
		}
		s.files, args = append(s.files, flags.Arg(0)), flags.Args()[1:]
	}
}

func (s *settings) setDigits(text string) error {
	digits, err := strconv.Atoi(text)
	if err != nil || digits < 1 || digits > fault.MaxDigits {
		return fmt.Errorf("it must be from 1 to %d", fault.MaxDigits)
	}
	s.options.Digits = digits
	return nil
}

func (s *settings) check() error {
	switch {
	case s.format != "" && !slices.Contains(repl.Formats, repl.Format(s.format)):
		return fmt.Errorf("--format must be one of %v, not %q", repl.Formats, s.format)
	case s.options.Timeout <= 0:
		return errors.New("--timeout must be positive")
	}
	return nil
}

func (s *settings) execute(runner *repl.Runner, in io.Reader) (status int, err error) {
	ctx, err := withRules(context.Background(), s.ruleFiles)
	if err != nil {
		return wrongCall, err
	}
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
	info, err := file.Stat()
	if err != nil {
		return false, err
	}
	if info.IsDir() {
		return false, fmt.Errorf("%s is a directory", name)
	}
	return runner.Script(interp.InScript(ctx, name, info), name, file), nil
}

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
