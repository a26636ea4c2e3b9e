package interp

import (
	"maps"
	"slices"
)

// Names returns the names of the built-ins and the variables, in no order, for completion.
func (s *Session) Names() []string {
	return slices.AppendSeq(slices.Collect(maps.Keys(builtins)), maps.Keys(s.variables))
}
