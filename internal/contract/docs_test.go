package contract

import (
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// layers returns the packages in the order of the table in docs/architecture.md.
func layers(t *testing.T) (dirs []string) {
	t.Helper()
	_, section, _ := strings.Cut(readFile(t, "docs/architecture.md"), "\n## Packages\n")
	section, _, _ = strings.Cut(section, "\n## ")
	for _, cell := range regexp.MustCompile("(?m)^\\| (`[^|]*)").FindAllStringSubmatch(section, -1) {
		for name := range strings.SplitSeq(cell[1], ",") {
			dirs = append(dirs, strings.Trim(name, "` "))
		}
	}
	return dirs
}

func TestImportsRunOneWay(t *testing.T) {
	order := layers(t)
	for _, dir := range order {
		if _, exists := sources(t)[dir]; !exists {
			t.Errorf("docs/architecture.md lists %s, which is no package", dir)
		}
	}
	for dir, pkg := range sources(t) {
		place := slices.Index(order, dir)
		if place < 0 && dir != "." {
			t.Errorf("%s is missing from the table in docs/architecture.md", dir)
			continue
		}
		for _, file := range pkg.files {
			for _, imported := range ownImports(file) {
				if slices.Index(order, imported) >= place {
					t.Errorf("%s imports %s, which comes after it in docs/architecture.md", dir, imported)
				}
			}
		}
	}
}

func TestTheProgramInTheManualIsTheExample(t *testing.T) {
	program := strings.NewReplacer("package symsig_test", "package main", "func Example()", "func main()").Replace(readFile(t, "example_test.go"))
	if !strings.Contains(readFile(t, "docs/library.md"), "```go\n"+program+"```\n") {
		t.Errorf("docs/library.md should hold this program:\n%s", program)
	}
}

func TestLinksLeadSomewhereAndEveryPageHasOne(t *testing.T) {
	pages, err := fs.Glob(root, "docs/*.md")
	require.NoError(t, err)
	generated, err := fs.Glob(root, "docs/*/*.md")
	require.NoError(t, err)
	pages = append(pages, generated...)
	link := regexp.MustCompile(`\]\(([\w./-]+\.(?:md|svg|txt|go|sig))(?:#[\w-]+)?\)`)
	var linked []string
	for _, page := range append([]string{"README.md", "bench/README.md"}, pages...) {
		for _, match := range link.FindAllStringSubmatch(readFile(t, page), -1) {
			target := path.Join(path.Dir(page), match[1])
			_, err := fs.Stat(root, target)
			assert.NoError(t, err, "linked from %s", page)
			linked = append(linked, target)
		}
	}
	assert.Subset(t, linked, pages)
}
