package cypher

// Limits bounds the work that one statement may cause. A zero field takes its
// default.
type Limits struct {
	// MaxBytes is the longest statement. The default is 16 MiB.
	MaxBytes int
	// MaxDepth is the deepest nesting of brackets, patterns and subqueries.
	// Chains such as a OR b OR c do not nest. The default is 500.
	MaxDepth int
}
