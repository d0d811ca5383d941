package dictionary

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/agnivade/levenshtein"

	"github.com/easygraph/easygraph/internal/profile"
)

// fold drops what tells two forms of one name apart.
func fold(name string) string {
	return strings.Map(func(r rune) rune {
		if r == '_' || r == '-' || r == ' ' {
			return -1
		}
		return unicode.ToLower(r)
	}, name)
}

// forms maps each folded name to the leaders of the groups that have it.
func (sc *scope) forms() map[string][]string {
	forms := map[string][]string{}
	for _, name := range slices.Concat(sc.stored, sc.entered()) {
		form, leader := fold(name), sc.groups.Leader(name)
		if form != "" && !slices.Contains(forms[form], leader) {
			forms[form] = append(forms[form], leader)
		}
	}
	return forms
}

// mayStandFor reports whether nothing declared stops a name that the graph
// lacks from being read as another.
func (sc *scope) mayStandFor(name, other string) bool {
	return !sc.never[name] && !sc.never[other] && !sc.groups.Same(name, other) && len(sc.groups.Obstacles(name, other)) == 0
}

// otherForm returns the leader of the one group that has another form of a
// label or type that the graph lacks.
func (s *Snapshot) otherForm(kind profile.Kind, name string) (string, bool) {
	if s.matching == MatchNone || s.graph.Has(kind, name) {
		return "", false
	}
	side := &s.sides[kind]
	leaders := side.nameForms()[fold(name)]
	if len(leaders) != 1 || !side.scope.mayStandFor(name, leaders[0]) {
		return "", false
	}
	return leaders[0], true
}

// keyForm is where one scope keeps some form of a key.
type keyForm struct {
	scope *scope
	group KeyGroup
}

// keyForms maps each folded key to where it is found, for each group of owners
// in which exactly one group of keys has it.
func (s *Snapshot) keyForms(kind profile.Kind) map[string][]keyForm {
	forms := map[string][]keyForm{}
	for _, sc := range s.sides[kind].sortedKeyScopes() {
		c := newClosure(sc)
		for form, leaders := range sc.keys.forms() {
			if len(leaders) == 1 {
				group := c.keyGroup(leaders[0], s.hops)
				group.Others = append([]string{leaders[0]}, group.Others...)
				forms[form] = append(forms[form], keyForm{sc, group})
			}
		}
	}
	return forms
}

func (s *Snapshot) withOtherKeyForms(kind profile.Kind, key string, declared []KeyGroup) []KeyGroup {
	groups := slices.Clip(declared)
	for _, form := range s.sides[kind].keyForms()[fold(key)] {
		if !form.scope.declared[key] && form.scope.mayStandFor(key, form.group.Others[0]) {
			groups = append(groups, form.group)
		}
	}
	return groups
}

// Near returns up to three labels or types that resemble one that the graph
// lacks, the closest first. They are for a "did you mean" and widen nothing.
func (s *Snapshot) Near(kind profile.Kind, name string) []string {
	if s.graph.Has(kind, name) {
		return nil
	}
	return nearest(name, s.graph.Names(kind))
}

// NearKey is Near for a key.
func (s *Snapshot) NearKey(kind profile.Kind, key string) []string {
	if s.graph.HasKey(key) {
		return nil
	}
	return nearest(key, s.sides[kind].storedKeys())
}

func (d *side) allKeys() []string {
	var keys []string
	for _, sc := range d.keyScopes {
		keys = append(keys, sc.stored...)
	}
	return sortedSet(keys)
}

func nearest(name string, names []string) []string {
	const most = 3
	folded := fold(name)
	limit := (len(folded) + 1) / 3
	distances := map[string]int{}
	for _, other := range names {
		form := fold(other)
		if max(len(form)-len(folded), len(folded)-len(form)) > limit {
			continue
		}
		if d := levenshtein.ComputeDistance(folded, form); d <= limit {
			distances[other] = d
		}
	}
	near := sortedKeys(distances)
	slices.SortStableFunc(near, func(a, b string) int { return cmp.Compare(distances[a], distances[b]) })
	return near[:min(len(near), most)]
}
