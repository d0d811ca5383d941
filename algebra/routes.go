package algebra

import (
	"fmt"
	"slices"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/internal/term"
)

// IsChained reports whether a type also links the ends of some paths.
func (p *planner) IsChained(relType string) bool {
	entry := p.dict.Name(profile.Relationship, relType)
	return entry != nil && len(entry.Paths) > 0
}

// Routes returns every way in which the graph implies a step, or why no list of routes
// can say that.
func (p *planner) Routes(step dictionary.Step) ([]term.Route, error) { return p.routes(step, nil) }

func (p *planner) routes(step dictionary.Step, open []string) ([]term.Route, error) {
	const deepest, mostRoutes = 16, 32
	if slices.Contains(open, step.Type) || len(open) > deepest {
		return nil, fmt.Errorf("the chains that imply %s depend on each other", step.Type)
	}
	l := language{planner: p, relType: step.Type, open: append(slices.Clip(open), step.Type), routes: []term.Route{{p.legOf(step.Type)}}}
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

func (p *planner) legOf(relType string) (leg term.Leg) {
	for _, v := range p.findVariants([]string{relType}, term.Ends{}, false) {
		if v.Flipped {
			leg.Against = append(leg.Against, v.Type)
		} else {
			leg.Along = append(leg.Along, v.Type)
		}
	}
	return leg
}

func either(l, other term.Leg) term.Leg {
	return term.Leg{Along: union(l.Along, other.Along), Against: union(l.Against, other.Against), Repeats: l.Repeats}
}

// language gathers the paths that imply one type: before* routes after*, and any number
// of those in a row if the type is transitive.
type language struct {
	*planner
	relType       string
	open          []string
	routes        []term.Route
	before, after term.Leg
	transitive    bool
	// included holds the narrower types whose routes are among ours.
	included []dictionary.Step
}

func (l *language) irregular() error {
	return fmt.Errorf("the chains that imply %s cannot be written as a Cypher pattern", l.relType)
}

// includes reports whether whatever matches step b also matches step a.
func (p *planner) includes(a, b dictionary.Step) bool {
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
	sequences := []term.Route{nil}
	for _, step := range steps {
		routes, err := l.planner.routes(step, l.open)
		if err != nil {
			return err
		}
		var longer []term.Route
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
func (l *language) repeated(leg term.Leg, step dictionary.Step) (term.Leg, error) {
	routes, err := l.planner.routes(step, l.open)
	if err != nil {
		return leg, err
	}
	each, ok := singleLegs(routes)
	if !ok {
		return leg, l.irregular()
	}
	leg = either(leg, each)
	leg.Repeats = true
	return leg, nil
}

// singleLegs returns the leg that is any route of one leg, and whether all routes are made
// of such legs. Then any number of routes in a row is any number of that leg.
func singleLegs(routes []term.Route) (each term.Leg, ok bool) {
	for _, route := range routes {
		if fixed := slices.DeleteFunc(slices.Clone(route), func(leg term.Leg) bool { return leg.Repeats }); len(fixed) == 1 {
			each = either(each, fixed[0])
		}
	}
	return each, !slices.ContainsFunc(routes, func(route term.Route) bool {
		return slices.ContainsFunc(route, func(leg term.Leg) bool { return !leg.Within(each) })
	})
}

func (l *language) close() ([]term.Route, bool) {
	if l.transitive {
		each, ok := singleLegs(l.routes)
		if !ok {
			return nil, false
		}
		// (b* e a*)+ is b* e a* followed by more of itself. With b or a absent, that is any
		// mixture of the rest on one side of an e.
		many := either(either(each, l.before), l.after)
		many.Repeats = true
		switch {
		case l.before.Repeats && l.after.Repeats:
			return nil, false
		case l.before.Repeats:
			return []term.Route{{many, each}}, true
		}
		return []term.Route{{each, many}}, true
	}
	for i := range l.routes {
		if l.before.Repeats {
			l.routes[i] = slices.Concat(term.Route{l.before}, l.routes[i])
		}
		if l.after.Repeats {
			l.routes[i] = slices.Concat(l.routes[i], term.Route{l.after})
		}
	}
	return l.routes, true
}
