package algebra

import (
	"fmt"
	"slices"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/profile"
)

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

// IsChained reports whether a type also links the ends of some paths.
func (p *Planner) IsChained(relType string) bool {
	entry := p.dict.Name(profile.Relationship, relType)
	return entry != nil && len(entry.Paths) > 0
}

// IsClosure reports whether some routes are the paths of one or more like relationships.
func IsClosure(routes []Route) bool {
	return len(routes) == 1 && len(routes[0]) == 2 && routes[0][1].Repeats &&
		routes[0][0].within(routes[0][1]) && routes[0][1].within(routes[0][0])
}

// Routes returns every way in which the graph implies a step, or why no list of routes
// can say that.
func (p *Planner) Routes(step dictionary.Step) ([]Route, error) { return p.routes(step, nil) }

func (p *Planner) routes(step dictionary.Step, open []string) ([]Route, error) {
	const deepest, mostRoutes = 16, 32
	if slices.Contains(open, step.Type) || len(open) > deepest {
		return nil, fmt.Errorf("the chains that imply %s depend on each other", step.Type)
	}
	l := language{Planner: p, relType: step.Type, open: append(slices.Clip(open), step.Type), routes: []Route{{p.legOf(step.Type)}}}
	if entry := p.dict.Name(profile.Relationship, step.Type); entry != nil {
		for _, path := range entry.Paths {
			if err := l.add(path); err != nil {
				return nil, err
			}
			if len(l.routes) > mostRoutes {
				return nil, fmt.Errorf("too many chains imply %s", step.Type)
			}
		}
	}
	routes, ok := l.close()
	if !ok {
		return nil, l.irregular()
	}
	if step.Reversed {
		for i, route := range routes {
			routes[i] = route.Reversed()
		}
	}
	return routes, nil
}

func (p *Planner) legOf(relType string) (leg Leg) {
	for _, v := range p.Variants([]string{relType}, Ends{}) {
		if v.Flipped {
			leg.Against = append(leg.Against, v.Type)
		} else {
			leg.Along = append(leg.Along, v.Type)
		}
	}
	return leg
}

func (l Leg) within(other Leg) bool {
	return subset(l.Along, other.Along) && subset(l.Against, other.Against)
}

func (l Leg) or(other Leg) Leg {
	return Leg{Along: union(l.Along, other.Along), Against: union(l.Against, other.Against), Repeats: l.Repeats}
}

// language gathers the paths that imply one type: before* routes after*, and any number
// of those in a row if the type is transitive.
type language struct {
	*Planner
	relType       string
	open          []string
	routes        []Route
	before, after Leg
	transitive    bool
	// included holds the narrower types whose routes are among ours.
	included []dictionary.Step
}

func (l *language) irregular() error {
	return fmt.Errorf("the chains that imply %s cannot be written as a Cypher pattern", l.relType)
}

// includes reports whether whatever matches step b also matches step a.
func (p *Planner) includes(a, b dictionary.Step) bool {
	entry := p.dict.Name(profile.Relationship, a.Type)
	if entry == nil {
		return a == b
	}
	if a.Reversed != b.Reversed {
		return slices.Contains(entry.Inverse, b.Type)
	}
	return slices.Contains(entry.Same, b.Type) || slices.Contains(entry.Narrower, b.Type)
}

func (l *language) add(path dictionary.Path) error {
	steps, self := slices.Clone(path.Steps), dictionary.Step{Type: l.relType}
	if path.Implies.Reversed {
		slices.Reverse(steps)
		for i := range steps {
			steps[i].Reversed = !steps[i].Reversed
		}
	}
	first, last := steps[0], steps[len(steps)-1]
	if !l.includes(path.Implies, self) {
		// The path is a narrower type's, which has a language of its own.
		if slices.Contains(l.included, path.Implies) {
			return nil
		}
		l.included, steps = append(l.included, path.Implies), []dictionary.Step{path.Implies}
		return l.addSequence(steps)
	}
	var err error
	switch isSelf := func(s dictionary.Step) bool { return l.includes(s, self) && l.includes(self, s) }; {
	case len(steps) == 2 && isSelf(first) && isSelf(last):
		l.transitive = true
	case len(steps) == 2 && isSelf(first):
		l.after, err = l.repeated(l.after, last)
	case len(steps) == 2 && isSelf(last):
		l.before, err = l.repeated(l.before, first)
	default:
		err = l.addSequence(steps)
	}
	return err
}

func (l *language) addSequence(steps []dictionary.Step) error {
	const most = 64
	sequences := []Route{nil}
	for _, step := range steps {
		routes, err := l.Planner.routes(step, l.open)
		if err != nil {
			return err
		}
		var longer []Route
		for _, start := range sequences {
			for _, route := range routes {
				longer = append(longer, slices.Concat(start, route))
			}
		}
		if sequences = longer; len(sequences) > most {
			return l.irregular()
		}
	}
	l.routes = append(l.routes, sequences...)
	return nil
}

// repeated widens a repeating leg to take in any number of a step.
func (l *language) repeated(leg Leg, step dictionary.Step) (Leg, error) {
	routes, err := l.Planner.routes(step, l.open)
	if err != nil {
		return leg, err
	}
	each, ok := singleLegs(routes)
	if !ok {
		return leg, l.irregular()
	}
	leg = leg.or(each)
	leg.Repeats = true
	return leg, nil
}

// singleLegs returns the leg that is any route of one leg, and whether all routes are made
// of such legs. Then any number of routes in a row is any number of that leg.
func singleLegs(routes []Route) (each Leg, ok bool) {
	for _, route := range routes {
		if fixed := slices.DeleteFunc(slices.Clone(route), func(leg Leg) bool { return leg.Repeats }); len(fixed) == 1 {
			each = each.or(fixed[0])
		}
	}
	return each, !slices.ContainsFunc(routes, func(route Route) bool {
		return slices.ContainsFunc(route, func(leg Leg) bool { return !leg.within(each) })
	})
}

func (l *language) close() ([]Route, bool) {
	if l.transitive {
		each, ok := singleLegs(l.routes)
		if !ok {
			return nil, false
		}
		// (b* e a*)+ is b* e a* followed by more of itself. With b or a absent, that is any
		// mixture of the rest on one side of an e.
		many := each.or(l.before).or(l.after)
		many.Repeats = true
		switch {
		case l.before.Repeats && l.after.Repeats:
			return nil, false
		case l.before.Repeats:
			return []Route{{many, each}}, true
		}
		return []Route{{each, many}}, true
	}
	for i := range l.routes {
		if l.before.Repeats {
			l.routes[i] = slices.Concat(Route{l.before}, l.routes[i])
		}
		if l.after.Repeats {
			l.routes[i] = slices.Concat(l.routes[i], Route{l.after})
		}
	}
	return l.routes, true
}
