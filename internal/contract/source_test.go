package contract

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"os"
	"path"
	"slices"
	"strings"
	"sync"
	"testing"
)

const module = "github.com/symsig/symsig/"

var root = os.DirFS("../..")

// source is a package of the module, for every system that it builds on.
type source struct{ files, tests []*ast.File }

var readSources = sync.OnceValues(func() (map[string]source, error) {
	packages := map[string]source{}
	return packages, fs.WalkDir(root, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && name != "." && (entry.Name() == "testdata" || entry.Name()[0] == '.'):
			return fs.SkipDir
		case path.Ext(name) != ".go":
			return nil
		}
		text, err := fs.ReadFile(root, name)
		if err != nil {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, text, parser.ParseComments|parser.SkipObjectResolution)
		pkg := packages[path.Dir(name)]
		if strings.HasSuffix(name, "_test.go") {
			pkg.tests = append(pkg.tests, file)
		} else {
			pkg.files = append(pkg.files, file)
		}
		packages[path.Dir(name)] = pkg
		return err
	})
})

// sources returns the packages by their directories.
func sources(t *testing.T) map[string]source {
	t.Helper()
	packages, err := readSources()
	if err != nil {
		t.Fatal(err)
	}
	return packages
}

func isInternal(dir string) bool { return slices.Contains(strings.Split(dir, "/"), "internal") }

// publicPackages returns the directories that another module can import.
func publicPackages(t *testing.T) []string {
	t.Helper()
	return slices.DeleteFunc(slices.Sorted(maps.Keys(sources(t))), func(dir string) bool {
		return isInternal(dir) || strings.HasPrefix(dir, "cmd/") || strings.HasPrefix(dir, "bench")
	})
}

// ownImports returns the directories of the module that a file imports.
func ownImports(file *ast.File) (dirs []string) {
	for _, spec := range file.Imports {
		if dir, isOwn := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), module); isOwn {
			dirs = append(dirs, dir)
		}
	}
	return dirs
}

func readFile(t *testing.T, name string) string {
	t.Helper()
	text, err := fs.ReadFile(root, name)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(text), "\r\n", "\n")
}
