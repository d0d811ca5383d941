package translate

import (
	"slices"

	"github.com/easygraph/easygraph/ontologybridge/internal/sparql"
)

// filters holds the conditions of a group that have not been applied yet. It may be nil.
type filters struct{ waiting []filter }

type filter struct {
	*sparql.Expr
	reads sparql.Set
	// volatile is set if it must be evaluated once for each whole solution.
	volatile bool
	// matches is set if it has a pattern.
	matches bool
}

var volatile = sparql.Set{"RAND": true, "UUID": true, "STRUUID": true, "BNODE": true}

func newFilters(conditions []*sparql.Expr) *filters {
	all := &filters{}
	for _, e := range conditions {
		if e.Op == "&&" {
			all.waiting = append(all.waiting, newFilters(e.Args).waiting...)
			continue
		}
		one := filter{Expr: e, reads: e.Mentioned()}
		e.Walk(func(e *sparql.Expr) bool {
			one.volatile = one.volatile || volatile[e.Op]
			one.matches = one.matches || e.Pattern != nil
			return true
		})
		all.waiting = append(all.waiting, one)
	}
	return all
}

func (f *frame) apply(e *sparql.Expr) {
	if !f.filteredByLiterals(e) {
		f.where(f.holds(e))
	}
}

// applyReady applies the filters whose variables all have their last value.
func (f *frame) applyReady(all *filters) {
	if all == nil {
		return
	}
	all.waiting = slices.DeleteFunc(all.waiting, func(one filter) bool {
		f.spend(1 + len(one.reads))
		for v := range one.reads {
			if !f.scope[v].certain {
				return false
			}
		}
		if !one.volatile {
			f.apply(one.Expr)
		}
		return !one.volatile
	})
}

func (f *frame) applyAll(all *filters) {
	for _, one := range all.waiting {
		f.apply(one.Expr)
	}
}

// on returns the filters that read one variable and nothing else.
func (all *filters) on(variable string) (found []*sparql.Expr) {
	if all == nil {
		return nil
	}
	for _, one := range all.waiting {
		if len(one.reads) == 1 && one.reads[variable] && !one.volatile && !one.matches {
			found = append(found, one.Expr)
		}
	}
	return found
}
