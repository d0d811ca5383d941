package term

import "slices"

// Route is a path of stored relationships that implies one of some type. At least one of
// its legs does not repeat.
type Route []Leg

// Leg is one stored relationship, followed along or against its direction.
type Leg struct {
	Along, Against []string
	// Repeats makes it any number of them, or none.
	Repeats bool
}

// Reversed returns the route from its other end.
func (r Route) Reversed() Route {
	reversed := make(Route, len(r))
	for i, leg := range r {
		reversed[len(r)-1-i] = Leg{Along: leg.Against, Against: leg.Along, Repeats: leg.Repeats}
	}
	return reversed
}

// IsClosure reports whether some routes are the paths of one or more like relationships.
func IsClosure(routes []Route) bool {
	return len(routes) == 1 && len(routes[0]) == 2 && routes[0][1].Repeats &&
		routes[0][0].Within(routes[0][1]) && routes[0][1].Within(routes[0][0])
}

// Within reports whether the other leg takes every step that this one does.
func (l Leg) Within(other Leg) bool {
	return subset(l.Along, other.Along) && subset(l.Against, other.Against)
}

func subset(some, all []string) bool {
	return !slices.ContainsFunc(some, func(name string) bool { return !slices.Contains(all, name) })
}
