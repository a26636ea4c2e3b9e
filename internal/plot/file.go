package plot

import (
	"bytes"
	"io"
	"path/filepath"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/safefile"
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
		canvas, letters.verbatim = vgsvg.New(w, h), true
	case ".png":
		canvas = vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(w, h), vgimg.UseDPI(dotsPerInch))}
	default:
		canvas, letters.outlined = vgpdf.New(w, h), true
	}
	page{canvas, letters}.figure(f)
	var data bytes.Buffer
	fault.Must(canvas.WriteTo(&data))
	content := data.Bytes()
	if letters.verbatim { // few machines have the font, and Arial has its widths
		content = bytes.ReplaceAll(content, []byte("font-family:Liberation Sans;"), []byte("font-family:Liberation Sans,Arial,sans-serif;"))
	}
	fault.Check(safefile.Write(name, content))
}
