//go:build !unix

package console

// stopUntilResumed does nothing where there is no job control.
func stopUntilResumed() {}
