// Package symsig is the root of a computer-algebra engine for signals and systems. It has no code
// of its own; a program imports the packages below it.
//
// Package parse and matrix.Parse read text into the immutable trees of package expr. Packages
// algebra, ratfunc, transform, matrix and lti compute with them, and expr/format and expr/numeric
// turn the results into text and numbers. A computation takes an expr.Scope, which holds its context
// and assumptions, and collects the conditions and notes of its results. Every error is an *expr.Error.
package symsig
