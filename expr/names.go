package expr

import (
	"math/big"

	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/num"
)

// This file names, for other modules, the types that the packages below expr define.

// Error is the type of every error that the library returns; errors.As finds it. Its fields are
// Kind, Message, and the Line and Column in the text that was read, which are 0 if there was none.
// When a context ends a computation, errors.Is finds the context's error too.
type Error = fault.Error

// ErrorKind says what went wrong. The values are those of the JSON output.
type ErrorKind = fault.Kind

// The kinds of error.
const (
	SyntaxError      ErrorKind = fault.Syntax      // the text cannot be read, or can be read in two ways
	NameError        ErrorKind = fault.Name        // no such function or variable
	ArgumentError    ErrorKind = fault.Argument    // wrong count, kind or shape of arguments
	MathError        ErrorKind = fault.Math        // no such result exists
	UnsupportedError ErrorKind = fault.Unsupported // a result may exist, but none was found
	LimitError       ErrorKind = fault.Limit       // too large, too slow, or cancelled
)

// Rat is an immutable rational number, and its zero value is 0. It has the arithmetic of big.Rat,
// with results in the place of receivers. Big and Float64 convert it.
type Rat = num.Rat

// Whole is an immutable integer of any size: the numerator or the denominator of a Rat.
type Whole = num.Int

// NewRat returns a copy of v as a Rat.
func NewRat(v *big.Rat) Rat { return num.FromBigRat(new(big.Rat).Set(v)) }
