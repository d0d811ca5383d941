package cypher

import (
	"slices"

	"github.com/easygraph/easygraph/internal/ast"
)

// Knowledge is capped, so that merging takes constant time. Forgetting is always
// safe: it only moves a decision into the query.
const (
	mostNameLists = 8
	mostNames     = 32
	largestValue  = 64
)

var (
	null            = &ast.Value{}
	plain           = &ast.Value{May: ast.IsPlain}
	anyNode         = &ast.Value{May: ast.IsNode}
	anyRelationship = &ast.Value{May: ast.IsRelationship}
	anything        = &ast.Value{May: ast.IsAnything}
)

// opaque is a value of which nothing is known but the stored names in it.
func opaque(stored *ast.Stored) *ast.Value {
	if stored == nil {
		return anything
	}
	return &ast.Value{May: ast.IsAnything, Stored: derived(stored)}
}

// computed is a plain value made from others.
func computed(stored *ast.Stored) *ast.Value {
	if stored == nil {
		return plain
	}
	return &ast.Value{May: ast.IsPlain, Stored: derived(stored)}
}

func derived(s *ast.Stored) *ast.Stored {
	if s == nil || s.Derived {
		return s
	}
	return &ast.Stored{Shows: s.Shows, Of: s.Of, Derived: true}
}

func isSimple(v *ast.Value) bool { return v.May&^ast.IsPlain == 0 && v.Stored == nil }

func listOf(element *ast.Value) *ast.Value {
	switch {
	case element.May == ast.IsPlain && element.Stored == nil:
		return plain
	case element.Size >= largestValue:
		return opaque(element.Exposed())
	}
	return &ast.Value{May: ast.IsList, Elem: element, Inside: element.Exposed(), Size: element.Size + 1}
}

// elementOf returns what a list holds.
func elementOf(list *ast.Value) *ast.Value {
	if list.May == ast.IsAnything {
		return list
	}
	element := null
	if list.May&ast.IsList != 0 {
		element = partOf(list.Elem)
	}
	if list.May&ast.IsPlain != 0 {
		element = merge(element, computed(list.Stored))
	}
	return element
}

// partOf is an element taken out of the list that labels or keys returned.
func partOf(element *ast.Value) *ast.Value {
	if element.Stored == nil || !element.Stored.Whole {
		return element
	}
	stored := *element.Stored
	stored.Whole = false
	return &ast.Value{May: element.May, Stored: &stored}
}

func withoutLists(v *ast.Value) *ast.Value {
	switch {
	case v.May&ast.IsList == 0 || v.May == ast.IsAnything:
		return v
	case v.May == ast.IsList:
		return null
	}
	rest := *v
	rest.May &^= ast.IsList
	return &rest
}

// fieldOf returns what v.key holds.
func fieldOf(v *ast.Value, key string) *ast.Value {
	if v.May&ast.IsMap == 0 {
		return plain
	}
	if v.May == ast.IsAnything {
		return v
	}
	field := v.Fields[key]
	if field == nil {
		field = v.Elem
	}
	if v.May != ast.IsMap {
		field = merge(field, plain)
	}
	return field
}

// anyFieldOf returns what v[key] holds for an unknown key or index.
func anyFieldOf(v *ast.Value) *ast.Value {
	all := elementOf(v)
	if v.May&(ast.IsMap|ast.IsElement) != 0 {
		all = merge(merge(all, v.Elem), plain)
	}
	for _, field := range v.Fields {
		all = merge(all, field)
	}
	return all
}

// mapOf builds a map. Under keys outside fields it holds rest.
func mapOf(fields map[string]*ast.Value, rest *ast.Value, stored *ast.Stored) *ast.Value {
	v := &ast.Value{May: ast.IsMap, Fields: fields, Elem: rest, Stored: stored, Inside: rest.Exposed(), Size: rest.Size + 1}
	simple := stored == nil && isSimple(rest)
	for _, field := range fields {
		v.Inside = mergeStored(v.Inside, field.Exposed())
		v.Size += field.Size + 1
		simple = simple && isSimple(field)
	}
	switch {
	case simple:
		return plain
	case v.Size > largestValue:
		return opaque(mergeStored(stored, v.Inside))
	}
	return v
}

// merge returns a value that covers both. Either may be nil.
func merge(a, b *ast.Value) *ast.Value {
	switch {
	case a == b || b == nil || a != nil && b.May == 0:
		return a
	case a == nil || a.May == 0:
		return b
	case a.May == ast.IsAnything || b.May == ast.IsAnything || a.Size+b.Size > 2*largestValue:
		return opaque(mergeStored(a.Exposed(), b.Exposed()))
	}
	v := &ast.Value{
		May:    a.May | b.May,
		Labels: mergeNames(a, b, ast.IsNode),
		Types:  mergeNames(a, b, ast.IsRelationship|ast.IsPath),
		Elem:   merge(a.Elem, b.Elem),
		Stored: mergeStored(a.Stored, b.Stored),
		Inside: mergeStored(a.Inside, b.Inside),
	}
	if (a.Stored == nil) != (b.Stored == nil) {
		v.Stored = derived(v.Stored)
	}
	if v.Elem != nil {
		v.Size = v.Elem.Size + 1
	}
	mergeFields(v, a, b)
	if v.May == ast.IsAnything {
		return opaque(mergeStored(v.Stored, v.Inside))
	}
	return v
}

func mergeFields(v, a, b *ast.Value) {
	for _, side := range [...][2]*ast.Value{{a, b}, {b, a}} {
		for key, field := range side[0].Fields {
			if v.Fields[key] != nil {
				continue
			}
			if v.Fields == nil {
				v.Fields = map[string]*ast.Value{}
			}
			if side[1].May&ast.IsMap != 0 {
				field = merge(field, fieldOf(side[1], key))
			}
			v.Fields[key] = field
			v.Size += field.Size + 1
		}
	}
}

func mergeStored(a, b *ast.Stored) *ast.Stored {
	switch {
	case a == nil:
		return b
	case b == nil || a == b:
		return a
	}
	s := &ast.Stored{
		Shows:   a.Shows | b.Shows,
		Of:      merge(a.Of, b.Of),
		Derived: a.Derived || b.Derived || a.Shows != b.Shows,
		Whole:   a.Whole && b.Whole,
	}
	if a.Subject == b.Subject {
		s.Subject = a.Subject
	}
	return s
}

// covers reports whether merging b into a would teach nothing new.
func covers(a, b *ast.Value) bool { return equalValues(a, merge(a, b)) }

func equalValues(a, b *ast.Value) bool {
	if a == b || a == nil || b == nil {
		return a == b
	}
	for key, field := range a.Fields {
		if !equalValues(field, b.Fields[key]) {
			return false
		}
	}
	return a.May == b.May && len(a.Fields) == len(b.Fields) && equalValues(a.Elem, b.Elem) &&
		equalNames(a.Labels, b.Labels) && equalNames(a.Types, b.Types) && equalStored(a.Stored, b.Stored)
}

func equalStored(a, b *ast.Stored) bool {
	if a == nil || b == nil {
		return a == b
	}
	return a.Shows == b.Shows && a.Derived == b.Derived && a.Whole == b.Whole && a.Subject == b.Subject && equalValues(a.Of, b.Of)
}

func equalNames(a, b ast.Names) bool { return slices.EqualFunc(a, b, slices.Equal) }

// namesFor returns the labels or the types of v.
func namesFor(v *ast.Value, sort ast.Sorts) ast.Names {
	if sort == ast.IsNode {
		return v.Labels
	}
	return v.Types
}

// having returns the node or relationship v, known also to have the names.
func having(v *ast.Value, names ast.Names) *ast.Value {
	switch {
	case len(names) == 0:
		return v
	case v.May == ast.IsNode:
		return &ast.Value{May: v.May, Labels: both(v.Labels, names)}
	}
	return &ast.Value{May: v.May, Types: both(v.Types, names)}
}

func mergeNames(a, b *ast.Value, sorts ast.Sorts) ast.Names {
	switch {
	case a.May&sorts == 0:
		return namesFor(b, sorts)
	case b.May&sorts == 0:
		return namesFor(a, sorts)
	}
	return either(namesFor(a, sorts), namesFor(b, sorts))
}

func both(a, b ast.Names) ast.Names {
	if len(a) == 0 {
		return b
	}
	for _, names := range b {
		known := slices.ContainsFunc(a, func(other []string) bool { return slices.Equal(names, other) })
		if !known && len(a) < mostNameLists {
			a = append(a[:len(a):len(a)], names)
		}
	}
	return a
}

func either(a, b ast.Names) ast.Names {
	if equalNames(a, b) {
		return a
	}
	if len(a) == 0 || len(b) == 0 {
		return nil
	}
	names := slices.Clone(a[0])
	for _, name := range b[0] {
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	if len(names) > mostNames {
		return nil
	}
	return ast.Names{names}
}
