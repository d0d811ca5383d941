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

const (
	defaultMaxBytes = 16 << 20
	defaultMaxDepth = 500
	// Spans are 32 bits wide, and recursion must fit the stack, whatever the
	// configuration says.
	highestMaxBytes = 1 << 30
	highestMaxDepth = 20_000
)

// WithDefaults returns the limits that apply.
func (l Limits) WithDefaults() Limits {
	if l.MaxBytes <= 0 {
		l.MaxBytes = defaultMaxBytes
	}
	if l.MaxDepth <= 0 {
		l.MaxDepth = defaultMaxDepth
	}
	return Limits{MaxBytes: min(l.MaxBytes, highestMaxBytes), MaxDepth: min(l.MaxDepth, highestMaxDepth)}
}
