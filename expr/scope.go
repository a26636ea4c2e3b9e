package expr

import "context"

// Scope is the setting of one computation.
type Scope struct{ ctx context.Context }

// Context returns the context that stops the computation.
func (sc *Scope) Context() context.Context { return sc.ctx }
