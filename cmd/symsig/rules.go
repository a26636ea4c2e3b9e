package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"strings"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/safefile"
	"github.com/symsig/symsig/tables"
)

// withRules returns a context whose tables also hold the rows of the files. A later row replaces an earlier one of its id.
func withRules(ctx context.Context, paths []string) (context.Context, error) {
	for _, path := range paths {
		rows, err := tables.ReadFile(path)
		if err != nil {
			return nil, placeIn(path, fault.From(err))
		}
		ctx = tables.With(ctx, tables.From(ctx).With(rows...))
	}
	return ctx, nil
}

// placeIn writes an error as compilers do, which editors can follow.
func placeIn(path string, err *fault.Error) error {
	if unreadable := new(fs.PathError); errors.As(err, &unreadable) {
		return safefile.Failure("read", path, unreadable)
	}
	return fmt.Errorf("%s:%d:%d: %s error: %s", path, err.Line, err.Column, err.Kind, strings.TrimPrefix(err.Message, "in "+path+": "))
}
