package conformance

import "context"

// Default returns this module's implementation.
func Default() Implementation { return toolkit{} }

type toolkit struct{}

func (toolkit) Parse(context.Context, string) error { return Skip("the parser is not connected") }
