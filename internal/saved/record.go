// Package saved is the format of a saved session: a script of calls to restore, each of which holds
// one record. docs/files.md specifies it.
//
// A record means the same in any session, since it is read without variables, declarations or
// built-ins. What format 1 can say must never change its meaning: new forms need a new Version.
// The functions of this package raise faults.
package saved

import (
	"fmt"

	"github.com/symsig/symsig/expr"
)

// Version is the format that is written. It and all earlier ones are read.
const Version = 1

// Command is the built-in that takes a record.
const Command = "restore"

// Record is a Format, a Symbol, a Signal, an Assumption or a Variable.
type Record interface {
	// clauses returns the arguments of the record's call.
	clauses(w *writer) []string
}

// Format is the first record of a file.
type Format int

// Symbol declares a symbol.
type Symbol struct {
	Name   string
	Domain expr.Domain
}

// Signal declares an unknown signal or, written as y(t), what its bare name stands for.
type Signal string

// Assumption is a relation that is assumed.
type Assumption struct{ Relation *expr.Expr }

// Variable is a variable, a function or a sequence.
type Variable struct {
	Name       string
	Params     []*expr.Expr
	Data       fmt.Stringer // an *expr.Expr, a matrix.Matrix, an lti.System or a Text
	Region     expr.Region
	SampleTime *expr.Expr
	Conditions []*expr.Expr
	Inexact    bool
	Decimals   bool // it came from input with decimals
}

// Text is a string of the language, or a page of output.
type Text struct {
	Content string
	Page    bool
}

func (t Text) String() string { return t.Content }

var domainNames = [...]string{expr.Complex: "complex", expr.Real: "real", expr.Integer: "integer"}

// vocabulary is what the names in the formulas of one record mean.
type vocabulary struct {
	symbols map[string]*expr.Expr // those that are not in their usual domain, or that hide a constant
	signals map[string]bool       // beyond x, y, h, f and g
	digits  int                   // of a number with a decimal point, which is exact if this is 0
}

func newVocabulary() *vocabulary {
	return &vocabulary{symbols: map[string]*expr.Expr{}, signals: map[string]bool{}}
}

// meaning returns what a bare name stands for.
func (v *vocabulary) meaning(name string) *expr.Expr {
	if symbol := v.symbols[name]; symbol != nil {
		return symbol
	}
	if value := constant(name); value != nil {
		return value
	}
	return expr.Symbol(name)
}

// declareParameter gives a parameter the domain that it has in a definition typed at the prompt.
func (v *vocabulary) declareParameter(name string, discrete bool) {
	switch {
	case discrete:
		v.symbols[name] = expr.SymbolIn(name, expr.Integer)
	case name == "t" || name == "n" || name == "w":
		v.symbols[name] = expr.Symbol(name)
	default:
		v.symbols[name] = expr.SymbolIn(name, expr.Complex)
	}
}

// constant has its own list, so that a constant added to the language cannot capture a saved symbol.
func constant(name string) *expr.Expr {
	for _, value := range [...]*expr.Expr{expr.Pi, expr.J, expr.Inf, expr.True, expr.False, expr.EulerGamma} {
		if value.Name() == name {
			return value
		}
	}
	return nil
}
