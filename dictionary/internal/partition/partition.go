// Package partition groups names coherently: a join is refused if it would put
// two names that are held apart into one group, directly or through a chain.
package partition

import "slices"

// Partition is a set of disjoint groups of names. Each join and each separation
// carries a cause of type C. The zero value has every name alone. Methods that
// only read are safe for concurrent use.
type Partition[C any] struct {
	groups map[string]*group
	joins  map[string][]edge[C]
	apart  map[string][]edge[C]
}

type group struct{ names []string }

type edge[C any] struct {
	to    string
	cause C
}

// Group returns the names joined with name, itself included, sorted. The result
// must not be modified.
func (p *Partition[C]) Group(name string) []string {
	if g := p.groups[name]; g != nil {
		return g.names
	}
	return []string{name}
}

// Leader returns the first name of the group of name.
func (p *Partition[C]) Leader(name string) string {
	if g := p.groups[name]; g != nil {
		return g.names[0]
	}
	return name
}

// Same reports whether the two names are in one group.
func (p *Partition[C]) Same(a, b string) bool { return p.Leader(a) == p.Leader(b) }

// Groups returns the groups of two or more names, sorted.
func (p *Partition[C]) Groups() [][]string {
	var groups [][]string
	for name, g := range p.groups {
		if g.names[0] == name {
			groups = append(groups, g.names)
		}
	}
	slices.SortFunc(groups, slices.Compare)
	return groups
}

// Separate holds two names apart from now on. It reports false, and does
// nothing, if they are already joined.
func (p *Partition[C]) Separate(a, b string, cause C) bool {
	if p.Same(a, b) {
		return false
	}
	p.apart = connect(p.apart, a, b, cause)
	return true
}

// Obstacles returns the causes that hold the groups of two names apart.
func (p *Partition[C]) Obstacles(a, b string) []C {
	var causes []C
	other := p.Leader(b)
	for _, name := range p.Group(a) {
		for _, e := range p.apart[name] {
			if p.Leader(e.to) == other {
				causes = append(causes, e.cause)
			}
		}
	}
	return causes
}

// Join merges the groups of two names, unless they are held apart. It reports
// whether the names are now in one group.
func (p *Partition[C]) Join(a, b string, cause C) bool {
	if p.Same(a, b) {
		return true
	}
	if len(p.Obstacles(a, b)) > 0 {
		return false
	}
	merged := &group{names: slices.Clip(slices.Concat(p.Group(a), p.Group(b)))}
	slices.Sort(merged.names)
	if p.groups == nil {
		p.groups = map[string]*group{}
	}
	for _, name := range merged.names {
		p.groups[name] = merged
	}
	p.joins = connect(p.joins, a, b, cause)
	return true
}

func connect[C any](edges map[string][]edge[C], a, b string, cause C) map[string][]edge[C] {
	if edges == nil {
		edges = map[string][]edge[C]{}
	}
	edges[a] = append(edges[a], edge[C]{b, cause})
	edges[b] = append(edges[b], edge[C]{a, cause})
	return edges
}

// Chain returns the causes of the joins that lead from a to b, in order, or
// nil if the names are not joined.
func (p *Partition[C]) Chain(a, b string) []C {
	chain, _ := p.chain(b, a, b)
	return chain
}

// chain walks the joins, which form a forest, from name towards goal.
func (p *Partition[C]) chain(name, goal, cameFrom string) ([]C, bool) {
	if name == goal {
		return nil, true
	}
	for _, e := range p.joins[name] {
		if e.to == cameFrom {
			continue
		}
		if rest, found := p.chain(e.to, goal, name); found {
			return append(rest, e.cause), true
		}
	}
	return nil, false
}

// Causes returns the causes of the joins that made the group of name.
func (p *Partition[C]) Causes(name string) []C {
	var causes []C
	for _, member := range p.Group(name) {
		for _, e := range p.joins[member] {
			if member < e.to {
				causes = append(causes, e.cause)
			}
		}
	}
	return causes
}
