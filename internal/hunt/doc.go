// Package hunt holds only tests. They type random problems into a session and compare each answer with numerics
// that are built beside the text of the problem, and so owe nothing to the parser or the algorithms.
//
//	go test ./internal/hunt -v -problems 500 -seed 7
//
// draws 500 problems of each family. See docs/testing.md.
package hunt
