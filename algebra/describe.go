package algebra

import (
	"fmt"
	"slices"
	"strings"

	"github.com/easygraph/easygraph/cypher"
	"github.com/easygraph/easygraph/internal/profile"
	"github.com/easygraph/easygraph/internal/term"
)

// Asked writes the query as asked: π is projection, σ selection and ⋈ a join on
// shared variables.
func (*planner) Asked(q *term.Query) string {
	return describe(q, nil, func(e int) [][]string { return q.Pattern[e].Names }, func(c *term.Condition) string { return c.Text })
}

// Describe writes the query as planned. ∪ is union, ⊎ a union of disjoint branches, τ
// the first rows in order, γ a count, and a|b the spellings of one name.
func (p *planner) Describe(q *term.Query, plan term.Plan) string {
	var unions []string
	rest := *q
	rest.Selection = slices.Clone(q.Selection)
	for _, u := range plan.Unions {
		unions = append(unions, p.describeUnion(q, u))
		for _, c := range u.Decided {
			for i := range rest.Selection {
				rest.Selection[i].Implied = rest.Selection[i].Implied || q.Selection[i].Text == q.Selection[c].Text
			}
		}
	}
	names := func(e int) [][]string {
		if slices.ContainsFunc(plan.Unions, func(u *term.Union) bool { return u.Element == e && len(q.Pattern[e].Names) == 1 }) {
			return nil
		}
		return p.stored(q.Pattern[e].Owner)
	}
	return describe(&rest, unions, names, func(c *term.Condition) string {
		return c.Text + renamings(c.Keys, func(key string) (spellings []string) {
			for _, f := range p.Key(q.Pattern[c.Element].Owner, key) {
				spellings = union(spellings, f.Keys)
			}
			return append([]string{key}, spellings...)
		})
	})
}

func describe(q *term.Query, unions []string, names func(e int) [][]string, condition func(*term.Condition) string) string {
	parts := unions
	var linked term.Elements
	node := func(e int) string { return "(" + describeElement(q, e, names(e)) + ")" }
	for e, r := range q.Pattern {
		if r.Kind != profile.Relationship {
			continue
		}
		filler, arrow := describeElement(q, e, names(e)), "-"
		if r.Repeats {
			filler += "*"
		}
		if r.Directed {
			arrow = "->"
		}
		parts, linked = append(parts, fmt.Sprintf("%s-[%s]%s%s", node(r.From), filler, arrow, node(r.To))), linked.With(r.From).With(r.To)
	}
	for e, element := range q.Pattern {
		if element.Kind == profile.Node && !linked.Has(e) && (unions == nil || names(e) != nil) {
			parts = append(parts, node(e))
		}
	}
	var conditions []string
	for i := range q.Selection {
		if c := &q.Selection[i]; !c.Implied && !slices.ContainsFunc(q.Selection[:i], func(other term.Condition) bool { return other.Text == c.Text }) {
			conditions = append(conditions, condition(c))
		}
	}
	return apply("π", q.Projection.Text, apply("σ", strings.Join(conditions, " ∧ "), strings.Join(parts, " ⋈ ")))
}

func apply(operator, argument, operand string) string {
	if argument == "" {
		return operand
	}
	return fmt.Sprintf("%s[%s](%s)", operator, argument, operand)
}

func describeElement(q *term.Query, e int, names [][]string) string {
	text := nameOf(q, e)
	for _, list := range names {
		text += ":" + strings.ReplaceAll(quoteAll("", list), ", ", "|")
	}
	return text
}

func nameOf(q *term.Query, e int) string {
	if variable := q.Pattern[e].Variable; variable != "" {
		return cypher.QuoteName(variable)
	}
	return fmt.Sprintf("#%d", e+1)
}

// renamings notes the keys that are read under other spellings.
func renamings(keys []string, spell func(key string) []string) string {
	var notes []string
	for _, key := range keys {
		if spellings := spell(key); len(spellings) != 1 || spellings[0] != key {
			notes = append(notes, cypher.QuoteName(key)+" → "+strings.ReplaceAll(quoteAll("", spellings), ", ", "|"))
		}
	}
	if notes == nil {
		return ""
	}
	return " {" + strings.Join(notes, ", ") + "}"
}

func (p *planner) describeUnion(q *term.Query, u *term.Union) string {
	branches := make([]string, len(u.Branches))
	for i := range u.Branches {
		branches[i] = p.describeBranch(q, u, &u.Branches[i])
	}
	if u.Disjoint {
		return "(" + strings.Join(branches, " ⊎ ") + ")"
	}
	return "(" + strings.Join(branches, " ∪ ") + ")"
}

func (p *planner) describeBranch(q *term.Query, u *term.Union, b *term.Branch) string {
	var conditions, keys []string
	for _, c := range u.Decided {
		if condition := q.Selection[c]; !condition.Implied {
			conditions, keys = append(conditions, condition.Text), union(keys, condition.Keys)
		}
	}
	text := "(" + describeElement(q, u.Element, [][]string{b.Names})
	for _, label := range b.Without {
		text += "&!" + cypher.QuoteName(label)
	}
	text += renamings(union(keys, u.Carried), func(key string) (stored []string) {
		spellings, ok := p.Read(q, u, b, key)
		if !ok {
			return []string{key}
		}
		for _, s := range spellings {
			stored = append(stored, s.Key)
		}
		return stored
	})
	if b.Index != "" {
		text += " by " + cypher.QuoteName(b.Index)
	}
	text = apply("σ", strings.Join(conditions, " ∧ "), text+")")
	switch {
	case u.Top:
		return "τ(" + text + ")"
	case u.Counts:
		return "γ(" + text + ")"
	}
	return text
}
