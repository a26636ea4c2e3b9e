package interp

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/safefile"
	"github.com/symsig/symsig/internal/syntax"
)

// script is a file that is being run, and the one that loaded it.
type script struct {
	path  string
	info  fs.FileInfo
	outer *script
}

type scriptKey struct{}

// InScript returns the context for the statements of a file. Their paths start from its folder.
func InScript(ctx context.Context, path string, info fs.FileInfo) context.Context {
	return context.WithValue(ctx, scriptKey{}, &script{path, info, scriptOf(ctx)})
}

func scriptOf(ctx context.Context) *script {
	running, _ := ctx.Value(scriptKey{}).(*script)
	return running
}

// Destination returns the path of a file to be written, which argument i names.
func (c *Call) Destination(i int) string {
	path := c.Text(i)
	if path == "" {
		c.expected(i, "the name of a file")
	}
	if rest, ok := strings.CutPrefix(path, "~/"); ok {
		return filepath.Join(fault.Must(os.UserHomeDir()), rest)
	}
	if running := scriptOf(c.Scope().Context()); running != nil && running.info.Mode().IsRegular() && !filepath.IsAbs(path) {
		return filepath.Join(filepath.Dir(running.path), path)
	}
	return path
}

// open opens the file that argument i names: beside the running script, or else in the working directory.
func (c *Call) open(i int) *os.File {
	path := c.Destination(i)
	if !exists(path) && exists(c.Text(i)) {
		path = c.Text(i)
	}
	return fault.Must(safefile.Open(path))
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// transcript is the value of load: the results that its script showed.
type transcript []Result

func (transcript) String() string { return "the results of a script" }

func load(c *Call) Value {
	if isSheet(c.Text(0)) {
		c.Refuse(0, "runs a script: for a table of numbers use readmatrix")
	}
	var results transcript
	c.declare(func(ev *evaluator) {
		file := c.open(0)
		defer func() { _ = file.Close() }() // it was only read
		ctx, info := c.Scope().Context(), fault.Must(file.Stat())
		for running := scriptOf(ctx); running != nil; running = running.outer {
			if os.SameFile(running.info, info) {
				fault.Raise(fault.Limit, "%s loads itself, which would pass the limit on nesting", file.Name())
			}
		}
		results = ev.runFile(InScript(ctx, file.Name(), info), file)
	})
	return Value{Data: results}
}

func (s *Session) runFile(ctx context.Context, file *os.File) (results transcript) {
	for reader := syntax.NewReader(file); ; {
		src, err := reader.Next()
		if errors.Is(err, io.EOF) {
			return results
		}
		checkIn(file.Name(), err)
		shown, failure := s.Run(ctx, &src)
		if failure != nil {
			checkIn(file.Name(), failure)
		}
		results = append(results, shown...)
	}
}

// checkIn raises an error from a file with its place in the message, since the statement that reads the file has a place too.
func checkIn(path string, err error) {
	if err == nil {
		return
	}
	switch cause := fault.From(err); {
	case cause.Line == 0:
		fault.Raise(cause.Kind, "%s: %s", path, cause.Message)
	case cause.Column == 0:
		fault.Raise(cause.Kind, "%s:%d: %s", path, cause.Line, cause.Message)
	default:
		fault.Raise(cause.Kind, "%s:%d:%d: %s", path, cause.Line, cause.Column, cause.Message)
	}
}
