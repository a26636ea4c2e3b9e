// Package safefile opens the files that statements name, and replaces them in one step.
package safefile

import (
	"errors"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"

	"github.com/symsig/symsig/internal/fault"
)

// Open opens a regular file. A device or a pipe is refused, since reading one cannot be interrupted.
func Open(path string) (*os.File, error) {
	info, err := os.Stat(path)
	if err == nil {
		err = requireRegular(info)
	}
	if err != nil {
		return nil, Failure("read", path, err)
	}
	file, err := os.Open(path)
	return file, Failure("read", path, err)
}

// Write gives a file new content, or else leaves it as it was, even if the power fails.
// It follows a symbolic link, and keeps the permissions of a file that it replaces.
func Write(path string, content []byte) error { return Failure("write", path, replace(path, content)) }

// Failure says what could not be done to a file, without the name of the system call. It is nil if err is.
func Failure(verb, path string, err error) error {
	if err == nil {
		return nil
	}
	for errors.Unwrap(err) != nil {
		err = errors.Unwrap(err)
	}
	return fault.New(fault.Argument, "cannot %s %s: %v", verb, path, err)
}

func requireRegular(info fs.FileInfo) error {
	switch {
	case info.IsDir():
		return errors.New("it is a directory")
	case !info.Mode().IsRegular():
		return errors.New("it is not a regular file")
	}
	return nil
}

func replace(path string, content []byte) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	mode := fs.FileMode(0o666) // less the umask
	old, err := os.Stat(path)
	replaces := err == nil
	if replaces {
		if err := requireWritable(path, old); err != nil {
			return err
		}
		mode = old.Mode().Perm()
	}
	folder := filepath.Dir(path)
	draft, err := os.OpenFile(filepath.Join(folder, ".symsig-"+strconv.FormatUint(rand.Uint64(), 36)), os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	if replaces {
		_ = draft.Chmod(mode) // undoes the umask; some file systems have no permissions
	}
	if err = fill(draft, content); err == nil {
		err = os.Rename(draft.Name(), path)
	}
	if err != nil {
		_ = os.Remove(draft.Name()) // the first failure is the one to report
		return err
	}
	if parent, err := os.Open(folder); err == nil {
		_, _ = parent.Sync(), parent.Close() // not every system can sync a directory
	}
	return nil
}

// requireWritable keeps a rename from passing over a file that its owner has protected.
func requireWritable(path string, info fs.FileInfo) error {
	if err := requireRegular(info); err != nil {
		return err
	}
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return file.Close()
}

func fill(file *os.File, content []byte) error {
	_, err := file.Write(content)
	if err == nil {
		err = file.Sync()
	}
	if closing := file.Close(); err == nil {
		return closing
	}
	return err
}
