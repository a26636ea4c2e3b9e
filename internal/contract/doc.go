// Package contract holds only tests, of what is promised for the module as a whole: its exported
// names, the direction of its imports, and results that depend neither on the run nor on the goroutine.
package contract
