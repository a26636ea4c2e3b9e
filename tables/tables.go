// Package tables holds every identity, property and transform pair, as rows of embedded rule files.
// A row belongs to the table that its id names before the first dot.
package tables

import (
	"context"
	"embed"
	"io/fs"
	"maps"
	"os"
	"slices"
	"strings"
	"sync"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/rules"
)

const extension = ".rules"

//go:embed *.rules
var files embed.FS

// Library is an immutable choice of tables: the built-in ones, with rows added or removed.
// A built-in row is read when a search first reaches it.
type Library struct {
	tables map[string]loader
}

type loader func() (*rules.Set, error)

var builtin = sync.OnceValue(func() *Library {
	library := &Library{map[string]loader{}}
	names, _ := fs.Glob(files, "*"+extension) // fails only on a malformed pattern
	for _, name := range names {
		library.tables[strings.TrimSuffix(name, extension)] = sync.OnceValues(func() (*rules.Set, error) {
			text, err := files.ReadFile(name)
			return rules.Lazy(string(text)), err
		})
	}
	return library
})

// Builtin returns the tables that come with the program.
func Builtin() *Library { return builtin() }

type contextKey struct{}

// With returns a context in which computations use the given library.
func With(ctx context.Context, library *Library) context.Context {
	return context.WithValue(ctx, contextKey{}, library)
}

// From returns the library of a context, which is the built-in one unless With chose another.
func From(ctx context.Context) *Library {
	if library, ok := ctx.Value(contextKey{}).(*Library); ok {
		return library
	}
	return Builtin()
}

// Names returns the names of the tables, in alphabetical order.
func (l *Library) Names() []string { return slices.Sorted(maps.Keys(l.tables)) }

// Table returns the rows of a table.
func (l *Library) Table(name string) (*rules.Set, error) {
	load, ok := l.tables[name]
	if !ok {
		return nil, fault.New(fault.Name, "there is no table %q; the tables are %s", name, strings.Join(l.Names(), ", "))
	}
	return load()
}

// Find returns the row with the given id.
func (l *Library) Find(id string) (*rules.Rule, error) {
	set, err := l.Table(tableOf(id))
	if err != nil {
		return nil, err
	}
	if rule := set.Find(id); rule != nil {
		return rule, nil
	}
	return nil, fault.New(fault.Name, "there is no rule %q", id)
}

func tableOf(id string) string {
	name, _, _ := strings.Cut(id, ".")
	return name
}

// With returns the library with more rows, each at the end of its table, which may be a new one.
// A row whose id is taken replaces the old one.
func (l *Library) With(added ...*rules.Rule) *Library {
	byTable := map[string][]*rules.Rule{}
	for _, rule := range added {
		byTable[tableOf(rule.ID)] = append(byTable[tableOf(rule.ID)], rule)
	}
	next := l.clone()
	for name, rows := range byTable {
		next.edit(name, func(set *rules.Set) *rules.Set { return set.With(rows...) })
	}
	return next
}

// Without returns the library without the rows of the given ids.
func (l *Library) Without(ids ...string) *Library {
	next := l.clone()
	for _, id := range ids {
		if next.tables[tableOf(id)] != nil {
			next.edit(tableOf(id), func(set *rules.Set) *rules.Set { return set.Without(id) })
		}
	}
	return next
}

func (l *Library) clone() *Library {
	next := &Library{map[string]loader{}}
	maps.Copy(next.tables, l.tables)
	return next
}

func (l *Library) edit(name string, change func(*rules.Set) *rules.Set) {
	load := l.tables[name]
	l.tables[name] = sync.OnceValues(func() (*rules.Set, error) {
		if load == nil {
			return change(&rules.Set{}), nil
		}
		set, err := load()
		if err != nil {
			return nil, err
		}
		return change(set), nil
	})
}

// ReadFile reads a user's rule file, for Library.With. An error names the file, and has the line of a bad row.
// A transform pair is bad too if it is in the wrong table, or has a pole and no region.
func ReadFile(path string) ([]*rules.Rule, error) {
	set, err := readFrom(path)
	if err != nil {
		return nil, err
	}
	for _, rule := range set.Rules() {
		if err := checkPair(rule); err != nil {
			return nil, fault.New(err.Kind, "in %s: %s: %s", path, rule.ID, err.Message).At(rule.Line, 1)
		}
	}
	return set.Rules(), nil
}

func readFrom(path string) (*rules.Set, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, fault.From(err)
	}
	defer func() { _ = file.Close() }()
	set, err := rules.Read(file)
	if err != nil {
		placed := *fault.From(err)
		placed.Message = "in " + path + ": " + placed.Message
		return nil, &placed
	}
	return set, nil
}
