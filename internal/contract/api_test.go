package contract

import (
	"flag"
	"fmt"
	"go/ast"
	"go/doc"
	"go/token"
	"go/types"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite api.txt from the code")

func TestExportedNamesAreThoseOnRecord(t *testing.T) {
	var found []string
	for _, dir := range publicPackages(t) {
		for _, declaration := range exportedBy(t, dir) {
			found = append(found, dir+": "+declaration)
		}
	}
	if *update {
		if err := os.WriteFile("api.txt", []byte(strings.Join(found, "\n")+"\n"), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	recorded := strings.Split(strings.TrimSpace(readFile(t, "internal/contract/api.txt")), "\n")
	for _, line := range recorded {
		if !slices.Contains(found, line) {
			t.Errorf("promised, but gone or changed: %s", line)
		}
	}
	for _, line := range found {
		if !slices.Contains(recorded, line) {
			t.Errorf("new: %s\nIf it is meant to last, run: go test ./internal/contract -run Exported -update", line)
		}
	}
}

func TestCallersCanNameEveryType(t *testing.T) {
	qualifier := regexp.MustCompile(`(\w+)\.[A-Z]`)
	for _, dir := range publicPackages(t) {
		for _, declaration := range exportedBy(t, dir) {
			for _, name := range qualifier.FindAllStringSubmatch(declaration, -1) {
				if internalPackage(t, name[1]) != "" && !strings.Contains(declaration, " = ") {
					t.Errorf("%s: %s uses an internal type", dir, declaration)
				}
			}
		}
	}
}

func TestEveryPackageHasAComment(t *testing.T) {
	for dir, pkg := range sources(t) {
		if !slices.ContainsFunc(slices.Concat(pkg.files, pkg.tests), func(file *ast.File) bool { return file.Doc != nil }) {
			t.Errorf("%s has no package comment", dir)
		}
	}
}

func TestPublicNamesHaveAComment(t *testing.T) {
	for _, dir := range publicPackages(t) {
		for _, file := range sources(t)[dir].files {
			for _, declaration := range file.Decls {
				for _, name := range uncommented(declaration) {
					t.Errorf("%s: %s has no comment", dir, name)
				}
			}
		}
	}
}

// uncommented lists what a declaration exports without a comment of its own, or of its group.
func uncommented(declaration ast.Decl) (names []string) {
	switch d := declaration.(type) {
	case *ast.FuncDecl:
		if !strings.HasPrefix(d.Doc.Text(), d.Name.Name+" ") {
			return function(d)
		}
	case *ast.GenDecl:
		for _, spec := range d.Specs {
			if value, isValue := spec.(*ast.ValueSpec); d.Doc == nil && (!isValue || value.Doc == nil) {
				names = append(names, group(&ast.GenDecl{Tok: d.Tok, Specs: []ast.Spec{spec}})...)
			}
		}
	}
	return names
}

func TestPublicPackagesHaveARunnableExample(t *testing.T) {
	for _, dir := range publicPackages(t) {
		if !slices.ContainsFunc(doc.Examples(sources(t)[dir].tests...), func(example *doc.Example) bool { return example.Output != "" }) {
			t.Errorf("%s has no Example with an output", dir)
		}
	}
}

// internalPackage returns the directory of the internal package of a name, or nothing.
func internalPackage(t *testing.T, name string) string {
	t.Helper()
	for dir := range sources(t) {
		if isInternal(dir) && path.Base(dir) == name {
			return dir
		}
	}
	return ""
}

// exportedBy lists what a package exports, in order, with the fields and methods that its aliases bring along.
func exportedBy(t *testing.T, dir string) []string {
	t.Helper()
	lines, alias := declarations(sources(t)[dir]), regexp.MustCompile(`^type (\w+) = (\w+)\.(\w+)$`)
	for _, line := range slices.Clone(lines) {
		if names := alias.FindStringSubmatch(line); names != nil {
			member := regexp.MustCompile(`^(field|method) \(\*?` + names[3] + `\) `)
			for _, inner := range declarations(sources(t)[internalPackage(t, names[2])]) {
				if member.MatchString(inner) {
					lines = append(lines, fmt.Sprintf("type %s has %s", names[1], inner))
				}
			}
		}
	}
	slices.Sort(lines)
	return lines
}

func declarations(pkg source) (lines []string) {
	for _, file := range pkg.files {
		for _, declaration := range file.Decls {
			switch d := declaration.(type) {
			case *ast.FuncDecl:
				lines = append(lines, function(d)...)
			case *ast.GenDecl:
				lines = append(lines, group(d)...)
			}
		}
	}
	return lines
}

func function(d *ast.FuncDecl) []string {
	head := "func"
	if d.Recv != nil {
		receiver := types.ExprString(d.Recv.List[0].Type)
		if head = "method (" + receiver + ")"; !ast.IsExported(strings.TrimPrefix(receiver, "*")) {
			return nil
		}
	}
	if !d.Name.IsExported() {
		return nil
	}
	return []string{head + " " + d.Name.Name + strings.TrimPrefix(typeOf(d.Type), "func")}
}

func group(d *ast.GenDecl) (lines []string) {
	var valueType string // a constant without a value repeats the line before it
	for _, spec := range d.Specs {
		switch s := spec.(type) {
		case *ast.TypeSpec:
			if s.Name.IsExported() {
				lines = append(lines, typeAndFields(s)...)
			}
		case *ast.ValueSpec:
			if s.Type != nil {
				valueType = " " + typeOf(s.Type)
			} else if s.Values != nil || d.Tok == token.VAR {
				valueType = ""
			}
			for _, name := range s.Names {
				if name.IsExported() {
					lines = append(lines, d.Tok.String()+" "+name.Name+valueType)
				}
			}
		}
	}
	return lines
}

func typeAndFields(s *ast.TypeSpec) []string {
	if s.Assign.IsValid() {
		return []string{"type " + s.Name.Name + " = " + typeOf(s.Type)}
	}
	structure, isStruct := s.Type.(*ast.StructType)
	if !isStruct {
		return []string{"type " + s.Name.Name + " " + typeOf(s.Type)}
	}
	lines := []string{"type " + s.Name.Name + " struct"}
	for _, field := range structure.Fields.List {
		if embedded := typeOf(field.Type); field.Names == nil && ast.IsExported(embedded[strings.LastIndexAny(embedded, "*.")+1:]) {
			lines = append(lines, fmt.Sprintf("field (%s) embedded %s", s.Name, embedded))
		}
		for _, name := range field.Names {
			if name.IsExported() {
				lines = append(lines, fmt.Sprintf("field (%s) %s %s", s.Name, name, typeOf(field.Type)))
			}
		}
	}
	return lines
}

// typeOf writes a type without the names of parameters and results, which no caller depends on.
func typeOf(e ast.Expr) string {
	if f, isFunc := e.(*ast.FuncType); isFunc {
		e = &ast.FuncType{Params: unnamed(f.Params), Results: unnamed(f.Results)}
	}
	return types.ExprString(e)
}

func unnamed(fields *ast.FieldList) *ast.FieldList {
	if fields == nil {
		return nil
	}
	list := &ast.FieldList{}
	for _, field := range fields.List {
		for range max(len(field.Names), 1) {
			list.List = append(list.List, &ast.Field{Type: ast.NewIdent(typeOf(field.Type))})
		}
	}
	return list
}
