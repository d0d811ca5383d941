package dictionary_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/easygraph/easygraph/dictionary"
)

func rule(tb testing.TB, action dictionary.RuleAction, condition string) *dictionary.Rule {
	tb.Helper()
	r, err := dictionary.CompileRule(action, condition, "test.yaml:3")
	if err != nil {
		tb.Fatal(err)
	}
	return r
}

const depot = "40 Depot|depot|DEPOT size|Size=int:1:99 fax/line=code\n9 Yard"

func TestRules(t *testing.T) {
	const labels, sizes = "same labels: DEPOT, Depot, depot", "same keys of DEPOT: Size, size"
	join, suggest, forbid := dictionary.RuleJoin, dictionary.RuleSuggest, dictionary.RuleForbid
	type rules = map[dictionary.RuleAction]string
	for name, c := range map[string]struct {
		rules             rules
		joined, suggested []string
	}{
		"join unrelated names, in either order": {
			rules:  rules{join: "a == 'line' && b == 'fax' && 'depot' in owners && together == 0 && a_type == 'string' && b_count == 20"},
			joined: []string{labels, sizes, "same keys of DEPOT: fax, line"},
		},
		"suggest in place of a join": {
			rules:  rules{suggest: "kind == 'key' && outcome == 'joined' && names == 'same form' && levenshtein >= 1"},
			joined: []string{labels}, suggested: []string{sizes},
		},
		"forbid by the evidence": {
			rules: rules{forbid: "evidence.exists(e, e.contains('integers')) && relation == 'same' && fit > 0 && score + lin > 0"}, joined: []string{labels},
		},
		"the strictest prevails": {
			rules: rules{join: "a == 'size' && b == 'Size'", suggest: "a == 'size' && b == 'Size'", forbid: "a == 'Size'"}, joined: []string{labels},
		},
		"no chain goes round a rule": {
			rules:  rules{forbid: "kind == 'key' || a == 'Depot' && b == 'depot'"},
			joined: []string{"same labels: DEPOT, Depot"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			var settings dictionary.Settings
			for action, condition := range c.rules {
				settings.Rules = append(settings.Rules, rule(t, action, condition))
			}
			s := matched(t, depot, settings)
			check(t, inForce(s), c.joined)
			check(t, described(s.Listing(false).Suggestions), c.suggested)
			check(t, s.Conflicts(), []dictionary.Conflict(nil))
		})
	}
}

func TestRulesRankBetweenTheConfigurationAndOntologies(t *testing.T) {
	forbid := []*dictionary.Rule{rule(t, dictionary.RuleForbid, "true")}
	for source, want := range map[dictionary.Source]int{dictionary.FromConfiguration: 2, dictionary.FromOntology: 0} {
		entries := []dictionary.Entry{entry(dictionary.Same, dictionary.Label, "A B"), entry(dictionary.Inverse, dictionary.Type, "R S")}
		entries[0].Source, entries[1].Source = source, source
		s := matched(t, "2 A\n2 B\n2 A -R-> B\n2 B -S-> A", dictionary.Settings{Entries: entries, Rules: forbid})
		check(t, len(inForce(s)), want)
	}
}

func TestRulesApplyWithoutMatching(t *testing.T) {
	s := matched(t, depot, dictionary.Settings{
		Matching: dictionary.MatchNone, Rules: []*dictionary.Rule{rule(t, dictionary.RuleJoin, "kind == 'label' && a.lowerAscii() == b")},
	})
	check(t, inForce(s), []string{"same labels: DEPOT, Depot, depot"})
	check(t, s.Listing(false).Groups[0].Source, dictionary.FromRule)
}

func TestACostlyRuleIsStoppedAndJoinsNothing(t *testing.T) {
	costly := strings.Repeat("[1, 2, 3, 4, 5, 6, 7, 8, 9].all(i, ", 9) + "a != b" + strings.Repeat(")", 9)
	for action, want := range map[dictionary.RuleAction][]string{dictionary.RuleJoin: {"same labels: Shop, shop"}, dictionary.RuleForbid: nil} {
		s := matched(t, "9 Shop|shop\n9 Van", dictionary.Settings{Rules: []*dictionary.Rule{rule(t, action, costly)}})
		check(t, inForce(s), want)
		if c := s.Conflicts(); len(c) != 1 || !strings.Contains(c[0].Cause, "test.yaml:3") || !strings.Contains(c[0].Cause, "cost limit") {
			t.Errorf("got conflicts %v", c)
		}
	}
}

func TestFaultyRulesAreRefused(t *testing.T) {
	for condition, want := range map[string]dictionary.RuleError{
		"a == b &&\n  scor > 1": {Line: 2, Column: 3, Message: "undeclared reference to 'scor'"},
		"a > 1":                 {Line: 1, Column: 3, Message: "no matching overload"},
		"a.matches('(')":        {Line: 1, Column: 11, Message: "invalid matches argument"},
		"lin":                   {Message: "must be true or false"},
	} {
		_, err := dictionary.CompileRule(dictionary.RuleJoin, condition, "test.yaml:3")
		got, ok := errors.AsType[*dictionary.RuleError](err)
		if !ok || got.Line != want.Line || got.Column != want.Column || !strings.Contains(got.Message, want.Message) || !strings.HasPrefix(err.Error(), "test.yaml:3: ") {
			t.Errorf("%s: got %#v, want %+v", condition, err, want)
		}
	}
	if _, err := dictionary.CompileRule("merge", "true", "test.yaml:3"); err == nil {
		t.Error("an unknown action was accepted")
	}
}
