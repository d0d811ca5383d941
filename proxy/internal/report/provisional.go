package report

// Placeholders for the rewriter's map of edits, until it exists.

func sourceOffset(r any, at int) (int, bool) {
	if m, ok := r.(interface{ SourceOffset(int) (int, bool) }); ok {
		return m.SourceOffset(at)
	}
	return at, false
}

func addedName(r any, name string) bool {
	m, ok := r.(interface{ Added(string) bool })
	return ok && m.Added(name)
}
