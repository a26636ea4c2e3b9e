package plot

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/symsig/symsig/internal/fault"
)

const dotsPerInch = 144

// CheckName raises an error unless the name of a file says which kind of picture it is to hold.
func CheckName(name string) {
	switch strings.ToLower(filepath.Ext(name)) {
	case ".svg", ".png", ".pdf":
	default:
		fault.Raise(fault.Argument, "the name of a picture must end in .svg, .png or .pdf, but it is %q", name)
	}
}

// Save writes the figure in the format that the name ends in. A failure leaves an older file as it was.
func (f Figure) Save(name string) {
	CheckName(name)
	width, height := f.size()
	var canvas interface {
		vg.Canvas
		io.WriterTo
	}
	letters := newLettering()
	switch w, h := vg.Length(width), vg.Length(height); strings.ToLower(filepath.Ext(name)) {
	case ".svg":
		canvas = vgsvg.New(w, h)
	case ".png":
		canvas = vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(w, h), vgimg.UseDPI(dotsPerInch))}
	default:
		canvas, letters.outlined = vgpdf.New(w, h), true
	}
	page{canvas, letters}.figure(f)
	var data bytes.Buffer
	fault.Must(canvas.WriteTo(&data))
	if err := replaceFile(name, data.Bytes()); err != nil {
		var onPath *fs.PathError
		var onLink *os.LinkError
		if errors.As(err, &onPath) {
			err = onPath.Err
		} else if errors.As(err, &onLink) {
			err = onLink.Err
		}
		fault.Raise(fault.Argument, "cannot write %s: %v", name, err)
	}
}

// replaceFile writes beside the file and then renames, so that nobody sees half of it.
func replaceFile(name string, data []byte) error {
	mode := fs.FileMode(0o644)
	if target, err := filepath.EvalSymlinks(name); err == nil {
		name = target
	}
	if info, err := os.Stat(name); err == nil {
		if mode = info.Mode(); !mode.IsRegular() {
			return errors.New("it is not a regular file")
		}
	}
	draft, err := os.CreateTemp(filepath.Dir(name), ".symsig-*")
	if err != nil {
		return err
	}
	_, err = draft.Write(data)
	if err = errors.Join(err, draft.Chmod(mode), draft.Close()); err == nil {
		err = os.Rename(draft.Name(), name)
	}
	if err != nil {
		return errors.Join(err, os.Remove(draft.Name()))
	}
	return nil
}
