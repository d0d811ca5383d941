package concepts

import (
	"maps"
	"slices"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/profile"
)

type classSet map[*profile.Class]bool

// classes returns the classes whose elements a name matches by their stored names.
func (v *view) classes(kind profile.Kind, n *dictionary.Name) classSet {
	set := classSet{}
	for _, name := range slices.Concat(n.Same, n.Narrower, n.Inverse) {
		for _, class := range v.graph.ClassesOf(kind, name) {
			set[class] = true
		}
	}
	return set
}

// defined returns the classes of node of which a label's definitions may match a
// part. It looks one relationship deep, so it may name too many.
func (v *view) defined(n *dictionary.Name) classSet {
	set := classSet{}
	for _, definition := range n.Classes {
		maps.Copy(set, v.meeting(definition))
	}
	return set
}

func (v *view) meeting(definition *dictionary.Class) classSet {
	set := v.allNodes()
	keep := func(holds func(*profile.Class) bool) {
		maps.DeleteFunc(set, func(class *profile.Class, _ bool) bool { return !holds(class) })
	}
	for _, label := range definition.Labels {
		// A label that is itself defined rules nothing out here.
		if n := v.name(profile.Node, label); len(n.Classes) == 0 {
			labelled := v.classes(profile.Node, n)
			keep(func(class *profile.Class) bool { return labelled[class] })
		}
	}
	for _, link := range definition.Links {
		starts := v.starts(link.Step)
		keep(func(class *profile.Class) bool { return starts[signature(class.Names)] })
	}
	for _, value := range definition.Values {
		spellings := []string{value.Key}
		for _, group := range v.snapshot.Key(profile.Node, value.Key) {
			spellings = append(spellings, group.Others...)
		}
		keep(func(class *profile.Class) bool {
			return slices.ContainsFunc(spellings, func(key string) bool { return class.Keys[key] != nil })
		})
	}
	return set
}

func (v *view) allNodes() classSet {
	set := classSet{}
	for i := range v.graph.Classes {
		if class := &v.graph.Classes[i]; class.Kind == profile.Node && !slices.Contains(class.Names, bookkeeping) {
			set[class] = true
		}
	}
	return set
}

// starts returns the signatures of the classes from which a step can be taken.
func (v *view) starts(step dictionary.Step) map[string]bool {
	starts, n := map[string]bool{}, v.name(profile.Relationship, step.Type)
	for reversed, types := range map[bool][]string{step.Reversed: slices.Concat(n.Same, n.Narrower), !step.Reversed: n.Inverse} {
		for _, name := range types {
			for _, link := range v.graph.LinksOf(name) {
				if reversed {
					starts[signature(link.To)] = true
				} else {
					starts[signature(link.From)] = true
				}
			}
		}
	}
	return starts
}

func (v *view) mayExist(path dictionary.Path) bool {
	return !slices.ContainsFunc(path.Steps, func(step dictionary.Step) bool { return len(v.starts(step)) == 0 })
}

// signature identifies a class of node by its sorted labels, none of which holds a NUL.
func signature(labels []string) string {
	var text []byte
	for _, label := range labels {
		text = append(append(text, label...), 0)
	}
	return string(text)
}
