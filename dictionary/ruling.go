package dictionary

import (
	"fmt"

	"github.com/google/cel-go/cel"
	"github.com/google/cel-go/common/types"

	"github.com/easygraph/easygraph/dictionary/internal/evidence"
)

// facts is a pair of names, in one of its two orders, as a rule sees it.
type facts struct {
	m    *matcher
	v    *evidence.Verdict
	a, b string
}

var ruleVariables = map[string]struct {
	celType *cel.Type
	value   func(facts) any
}{
	"a":           {cel.StringType, func(f facts) any { return f.a }},
	"b":           {cel.StringType, func(f facts) any { return f.b }},
	"kind":        {cel.StringType, func(f facts) any { return string(f.m.kind) }},
	"owners":      {cel.ListType(cel.StringType), func(f facts) any { return f.m.owners }},
	"levenshtein": {cel.DoubleType, func(f facts) any { return f.v.Levenshtein }},
	"lin":         {cel.DoubleType, func(f facts) any { return f.v.Lin }},
	"score":       {cel.DoubleType, func(f facts) any { return f.v.Score }},
	"names":       {cel.StringType, func(f facts) any { return f.v.Relation.String() }},
	"relation":    {cel.StringType, func(f facts) any { return string(claims[f.v.Claim]) }},
	"outcome":     {cel.StringType, func(f facts) any { return string(outcomes[f.v.Outcome]) }},
	"evidence":    {cel.ListType(cel.StringType), func(f facts) any { return f.v.Evidence }},
	"together":    {cel.IntType, func(f facts) any { return f.v.Together }},
	"fit":         {cel.DoubleType, func(f facts) any { return f.v.Fit }},
	"a_count":     {cel.IntType, func(f facts) any { return f.count(f.a) }},
	"b_count":     {cel.IntType, func(f facts) any { return f.count(f.b) }},
	"a_type":      {cel.StringType, func(f facts) any { return f.valueType(f.a) }},
	"b_type":      {cel.StringType, func(f facts) any { return f.valueType(f.b) }},
}

func (f facts) ResolveName(name string) (any, bool) {
	if variable, found := ruleVariables[name]; found {
		return variable.value(f), true
	}
	return nil, false
}

func (facts) Parent() cel.Activation { return nil }

func (f facts) owner() evidence.Owner {
	return evidence.NewOwner(f.m.b.graph, f.m.element, f.m.keys.covered)
}

func (f facts) count(name string) int64 {
	if f.m.kind == Key {
		return f.owner().KeyCount(name)
	}
	return f.m.b.graph.Count(f.m.element, name)
}

func (f facts) valueType(name string) string {
	if f.m.kind != Key {
		return ""
	}
	return f.owner().ValueType(name)
}

// pairsForRules returns every pair of a small scope. In a large one it returns
// those whose names are related, and those that are declared the same.
func (m *matcher) pairsForRules() []evidence.Pair {
	const small = 200
	within := func(names []string) (pairs []evidence.Pair) {
		for i, a := range names {
			for _, b := range names[i+1:] {
				pairs = append(pairs, m.names.Compare(a, b))
			}
		}
		return pairs
	}
	if len(m.stored) <= small {
		return within(m.stored)
	}
	var declared []evidence.Pair
	for _, group := range m.groups.Groups() {
		declared = append(declared, within(group)...)
	}
	return evidence.MergePairs(m.judge.Candidates(), declared)
}

// ruleFor returns the strictest rule that a pair meets, or nil.
func (m *matcher) ruleFor(v *evidence.Verdict) (strictest *Rule) {
	for _, rule := range m.b.rules {
		if strictest != nil && strictness[rule.action] <= strictness[strictest.action] {
			continue
		}
		if m.meets(rule, facts{m, v, v.A, v.B}) || m.meets(rule, facts{m, v, v.B, v.A}) {
			strictest = rule
		}
	}
	return strictest
}

// meets errs on the side of not joining if a rule fails, and reports the failure.
func (m *matcher) meets(rule *Rule, f facts) bool {
	result, _, err := rule.program.Eval(f)
	if err == nil {
		return result == types.True
	}
	if m.faults == nil {
		m.faults = map[*Rule]Conflict{}
	}
	if _, reported := m.faults[rule]; !reported {
		e := m.entry(Same, f.v.A, f.v.B)
		e.Source = FromRule
		m.faults[rule] = Conflict{Entry: e, Cause: fmt.Sprintf("the rule at %s failed: %v", rule.origin, err)}
	}
	return rule.action != RuleJoin && f.v.Outcome == evidence.Joined
}

// obey makes a verdict follow a rule, and returns what the rule thereby states.
func (m *matcher) obey(rule *Rule, v *evidence.Verdict) []statement {
	v.Ruled, v.Holds, v.Implied = true, false, false
	v.Note("the rule at %s says %s", rule.origin, rule.action)
	e := m.entryOf(v)
	switch rule.action {
	case RuleJoin:
		v.Outcome, v.Against = evidence.Joined, v.Claim != evidence.Same
		return []statement{{Entry: e}}
	case RuleSuggest:
		v.Outcome, v.Against = evidence.Suggested, true
		return nil
	}
	v.Outcome, v.Against = evidence.Apart, true
	apart, inverse := e, e
	apart.Relation, inverse.Relation = Different, Inverse
	if m.kind != Type {
		return []statement{{Entry: apart}}
	}
	return []statement{{Entry: apart}, {Entry: inverse, denied: true}}
}
