package shape

import (
	"maps"
	"slices"
)

// Layout is the names that a database uses at one moment.
type Layout struct {
	Names *Names
	// Imported is set if there is a header node.
	Imported bool
	// Labels, Types and Keys hold all that are in use, and perhaps some that once were.
	Labels, Types, Keys map[string]bool
	// OnlyResources is set if every node but the header is a Resource.
	OnlyResources bool
}

// Equal reports whether two layouts say the same.
func (l *Layout) Equal(other *Layout) bool {
	same := func(a, b *Vocabulary) bool { return slices.Equal(a.names, b.names) && slices.Equal(a.iris, b.iris) }
	return l.Imported == other.Imported && l.OnlyResources == other.OnlyResources &&
		maps.Equal(l.Labels, other.Labels) && maps.Equal(l.Types, other.Types) && maps.Equal(l.Keys, other.Keys) &&
		same(l.Names.Classes, other.Names.Classes) && same(l.Names.Properties, other.Names.Properties)
}
