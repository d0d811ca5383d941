package rewrite

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/easygraph/easygraph/cypher"
	"github.com/easygraph/easygraph/internal/ast"
	"github.com/easygraph/easygraph/internal/profile"
)

// report collects what the caller should be told.
type report struct {
	// uses holds each name that was widened, once.
	uses    []use
	seen    map[useKey]struct{}
	notices []Notice
	// obstacles holds what has no correct widened form.
	obstacles []Notice
	// implied holds what an ontology adds to the statement, worded for a write that misses it.
	implied []Notice
	// unknown holds the names that the graph lacks and that were looked up.
	unknown []string
	// mentions holds the names that guards and hops bring in.
	mentions map[string]struct{}
}

// use is a name in the statement with its other spellings.
type use struct {
	useKey
	others []string
	at     *ast.Node
}

type useKey struct {
	kind  profile.Kind
	isKey bool
	name  string
	// owner is a label or type on which a key has the other spellings.
	owner string
}

const mostNotices = 8

func (k useKey) noun() string {
	switch {
	case k.isKey:
		return "key"
	case k.kind == profile.Node:
		return "label"
	}
	return "type"
}

func (r *report) used(k useKey, others []string, at *ast.Node) {
	const fewUses = 16
	switch {
	case len(others) == 0:
		return
	case len(r.uses) < fewUses:
		if slices.ContainsFunc(r.uses, func(u use) bool { return u.useKey == k && slices.Equal(u.others, others) }) {
			return
		}
	default:
		whole := k
		whole.owner += "\x00" + strings.Join(others, "\x00")
		if _, ok := r.seen[whole]; ok {
			return
		}
		if r.seen == nil {
			r.seen = map[useKey]struct{}{}
		}
		r.seen[whole] = struct{}{}
	}
	if r.uses == nil {
		r.uses = make([]use, 0, 6)
	}
	r.uses = append(r.uses, use{k, others, at})
}

func addNotice(list []Notice, n Notice) []Notice {
	if len(list) == mostNotices || slices.ContainsFunc(list, func(old Notice) bool { return old.Message == n.Message }) {
		return list
	}
	return append(list, n)
}

func (r *report) notice(code Code, at *ast.Node, template string, args ...any) {
	r.notices = addNotice(r.notices, Notice{Code: code, Offset: int(at.Start), Message: fmt.Sprintf(template, args...)})
}

// unsupported records why the statement cannot be widened.
func (r *report) unsupported(at *ast.Node, template string, args ...any) {
	r.obstacles = addNotice(r.obstacles, Notice{Code: NotWidened, Offset: int(at.Start), Message: fmt.Sprintf(template, args...)})
}

// conclude sets the result's notices and reports whether to apply the edits.
func (w *widener) conclude(r *Result, o outline) bool {
	if o.writes {
		w.concludeWrite(r)
		return false
	}
	if o.elsewhere != nil {
		w.unsupported(o.elsewhere, "USE names a second graph, or one that is only known at run time")
	}
	if o.opaque != nil && w.dirty(w.root) {
		w.unsupported(o.opaque, "the procedure %s is not known to be read-only", o.opaque.Name)
	}
	if len(w.obstacles) == 0 {
		r.Notices = w.notices
		return w.dirty(w.root)
	}
	for _, obstacle := range w.obstacles {
		r.refuse(obstacle)
	}
	r.Notices = append(r.Notices, w.suggestions()...)
	return false
}

// concludeWrite tells the caller which spellings a write will not see.
func (w *widener) concludeWrite(r *Result) {
	const preface = "Writes are never widened: "
	for _, u := range w.uses {
		missed := fmt.Sprintf("does not match its other spellings here (%s)", listNames(u.others))
		if u.isKey && slices.Contains(u.others, u.name) {
			missed = "is not looked for one hop away"
		}
		r.Notices = addNotice(r.Notices, Notice{Code: WriteNotWidened, Offset: int(u.at.Start), Message: fmt.Sprintf(
			"%sthe %s %s %s.", preface, u.noun(), cypher.QuoteName(u.name), missed)})
	}
	for _, obstacle := range slices.Concat(w.implied, w.obstacles) {
		r.Notices = addNotice(r.Notices, Notice{Code: WriteNotWidened, Offset: obstacle.Offset, Message: preface + obstacle.Message + "."})
	}
	if len(r.Notices) == 0 && w.dirty(w.root) {
		r.Notices = append(r.Notices, Notice{Code: WriteNotWidened, Message: preface + "names given at run time match one spelling only, and a list of values only as a whole."})
	}
	r.Notices = append(r.Notices, w.suggestions()...)
}

func (r *report) suggestions() []Notice {
	return slices.DeleteFunc(r.notices, func(n Notice) bool { return n.Code != DidYouMean })
}

// suggest offers the names that resemble one that the graph lacks.
func (w *widener) suggest(k useKey, at *ast.Node) {
	graph := w.dict.Profile()
	if graph == nil || len(w.unknown) == mostNotices || k.isKey && graph.HasKey(k.name) || !k.isKey && graph.Has(k.kind, k.name) ||
		slices.Contains(w.unknown, k.name) {
		return
	}
	w.unknown = append(w.unknown, k.name)
	near := w.dict.Near
	if k.isKey {
		near = w.dict.NearKey
	}
	if names := near(k.kind, k.name); len(names) > 0 {
		w.notice(DidYouMean, at, "The graph has no %s %s. Did you mean %s?", k.noun(), cypher.QuoteName(k.name), listNames(names))
	}
}

func listNames(names []string) string {
	const most = 6
	list := nameList(names[:min(most, len(names))])[0].words
	if len(names) > most {
		list += fmt.Sprintf(" and %d more", len(names)-most)
	}
	return list
}

// addedNames lists, sorted, the names that only widening brought in.
func (w *widener) addedNames() []string {
	added := make([]string, 0, 2*len(w.uses)+len(w.mentions))
	for _, u := range w.uses {
		added = append(added, u.others...)
	}
	added = slices.AppendSeq(added, maps.Keys(w.mentions))
	slices.Sort(added)
	added = slices.Compact(added)
	written := make([]bool, len(added))
	w.root.Walk(func(n *ast.Node) bool {
		switch n.Kind {
		case ast.LabelName, ast.Property, ast.Selector, ast.Entry, ast.PropertyExists:
			if i, found := slices.BinarySearch(added, n.Name); found {
				written[i] = true
			}
		}
		return true
	})
	kept := added[:0]
	for i, n := range added {
		if !written[i] {
			kept = append(kept, n)
		}
	}
	return kept
}

// mention records names that a guard or a hop brings in.
func (r *report) mention(names []string) {
	if r.mentions == nil {
		r.mentions = map[string]struct{}{}
	}
	for _, n := range names {
		r.mentions[n] = struct{}{}
	}
}
