package translate

import (
	"strconv"
	"strings"

	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
	"github.com/easygraph/easygraph/ontologybridge/internal/xregex"
)

// constantText returns an argument that must be known now, or "" if it is absent.
func (t *translator) constantText(args []operand, at int, function, role string) string {
	if at >= len(args) {
		return ""
	}
	if args[at].form != asConstant || !args[at].only(isString) {
		t.refuse("%s is supported only with a constant string for its %s", function, role)
	}
	return args[at].constant.Value
}

func (t *translator) pattern(function string, args []operand, flagsAt int) xregex.Regex {
	pattern := t.constantText(args, 1, function, "pattern")
	t.spend(len(pattern))
	r, err := xregex.Translate(pattern, t.constantText(args, flagsAt, function, "flags"))
	if err != nil {
		t.refuse("%s takes the regular expressions of XPath, and %s is not one: %v", function, rdf.Quote(pattern), err)
	}
	return r
}

func (t *translator) regex(args []operand) operand {
	r, text := t.pattern("REGEX", args, 2), t.lexicalIf(args[0], isText)
	if r.Plain != "" {
		return boolean(t.strict("(%s CONTAINS %s)", text, t.parameter(r.Plain)))
	}
	return boolean(t.strict("(%s =~ %s)", text, t.parameter(xregex.Any+"*?"+r.Java+xregex.Any+"*")))
}

// piece is a part of a replacement: a text, or else the number of a group.
type piece struct {
	text  string
	group int
}

func (t *translator) pieces(replacement string, groups int) (pieces []piece) {
	for replacement != "" {
		at := strings.IndexAny(replacement, `\$`)
		switch next := replacement[1:min(2, len(replacement))]; {
		case at != 0:
			if at < 0 {
				at = len(replacement)
			}
			pieces, replacement = append(pieces, piece{text: replacement[:at]}), replacement[at:]
		case replacement[0] == '\\' && (next == `\` || next == "$"):
			pieces, replacement = append(pieces, piece{text: next}), replacement[2:]
		case replacement[0] == '$' && "0" <= next && next <= "9":
			group, _ := strconv.Atoi(next)
			for replacement = replacement[2:]; replacement != "" && '0' <= replacement[0] && replacement[0] <= '9' &&
				10*group+int(replacement[0]-'0') <= groups; replacement = replacement[1:] {
				group = 10*group + int(replacement[0]-'0')
			}
			if group <= groups {
				pieces = append(pieces, piece{group: group})
			}
		default:
			t.refuse(`in the replacement of REPLACE, "$" must precede a digit, and "\" a "$" or another "\"`)
		}
	}
	return pieces
}

func (t *translator) replace(args []operand) operand {
	r, text := t.pattern("REPLACE", args, 3), t.lexicalIf(args[0], isText)
	replacement := t.constantText(args, 2, "REPLACE", "replacement")
	if r.MatchesEmpty {
		t.refuse("the pattern of REPLACE matches the empty string, which SPARQL does not allow")
	}
	quoted := strings.Contains(t.constantText(args, 3, "REPLACE", "flags"), "q")
	if r.Plain != "" && (quoted || !strings.ContainsAny(replacement, `\$`)) || text == null {
		return t.like(args[0], t.strict("replace(%s, %s, %s)", text, t.parameter(r.Plain), t.parameter(replacement)))
	}
	pieces := []piece{{text: replacement}}
	if !quoted || replacement == "" {
		pieces = t.pieces(replacement, r.Groups)
	}
	return t.like(args[0], t.let(text, func(text string) string { return t.cases(t.exists(text), t.replaceAll(text, r, pieces)) }))
}

// powers serve to find a length by halving.
var powers = func() (powers []any) {
	for n := int64(1) << 30; n > 0; n /= 2 {
		powers = append(powers, n)
	}
	return powers
}()

// replaceAll does with =~ alone what Cypher 5 has no function for. That operator only says
// whether a whole text matches. So the pattern is tried at each place, and where it matches,
// back-references to its groups are used to ask where they lie.
func (t *translator) replaceAll(text string, r xregex.Regex, pieces []piece) string {
	state, at, pattern := t.local("state"), t.local("at"), t.parameter("(?<g0>"+r.Java+")")
	// asks tests the text, with the groups as they are for a match at the place.
	asks := func(rest string) string {
		return t.format("%s =~ '(?s)(?=.{' + %s + '}' + %s + ')%s'", text, at, pattern, rest)
	}
	// greatest finds the greatest number for which a test holds.
	greatest := func(test func(n string) string) string {
		n, power := t.local("n"), t.local("power")
		return t.format("reduce(%[1]s = 0, %[2]s IN %[3]s | CASE WHEN %[1]s + %[2]s > size(%[4]s) THEN %[1]s WHEN %[5]s THEN %[1]s + %[2]s ELSE %[1]s END)",
			n, power, t.named("powers", powers), text, test("("+n+" + "+power+")"))
	}
	// end finds where the text of a group ends, if it starts at a place.
	end := func(group int, start string) string {
		return t.format("(size(%s) - %s)", text, greatest(func(n string) string {
			return asks(t.format(`.{' + %s + '}\\k<g%d>.{' + %s + ',}`, start, group, n))
		}))
	}
	parts := []string{t.format("%[1]s.text + substring(%[2]s, %[1]s.next, %[3]s - %[1]s.next)", state, text, at)}
	for _, p := range pieces {
		if p.text != "" {
			parts = append(parts, t.parameter(p.text))
			continue
		}
		start := greatest(func(n string) string { return asks(t.format(`.{' + %s + ',}\\k<g%d>.*`, n, p.group)) })
		parts = append(parts, t.cases(asks(t.format(`.*\\k<g%d>.*`, p.group)), t.let(start, func(start string) string {
			return t.format("substring(%[1]s, %[2]s, %[3]s - %[2]s)", text, start, end(p.group, start))
		}), "''"))
	}
	all := t.format("reduce(%[1]s = {next: 0, text: ''}, %[2]s IN range(0, size(%[3]s) - 1) | "+
		"CASE WHEN %[2]s < %[1]s.next THEN %[1]s WHEN %[4]s THEN {next: %[5]s, text: %[6]s} ELSE %[1]s END)",
		state, at, text, asks(".*"), end(0, at), strings.Join(parts, " + "))
	return t.let(all, func(all string) string { return t.format("(%[1]s.text + substring(%[2]s, %[1]s.next))", all, text) })
}
