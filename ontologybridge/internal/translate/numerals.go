package translate

import "strings"

// numeral is the text of asNumber.
func (t *translator) numeral(o operand) string {
	n := o.text + ".n"
	switch {
	case o.only(isFloat | isDouble):
		return t.doubleNumeral(n)
	case !o.may(isFloat | isDouble):
		return t.decimalNumeral(n)
	}
	return t.cases(t.format("(%s.rank > 1)", o.text), t.doubleNumeral(n), t.decimalNumeral(n))
}

func (t *translator) doubleNumeral(n string) string {
	return t.format("rtrim(replace(replace(toString(%s), 'Infinity', 'INF') + ' ', '.0 ', ''))", n)
}

var zeros = strings.Repeat("0", 330)

// decimalNumeral writes a number, which is cheap, without an exponent or needless zeros.
func (t *translator) decimalNumeral(n string) string {
	padding := t.named("zeros", zeros)
	return t.let(t.format("split(toString(abs(%s)), 'E')", n), func(parts string) string {
		spread := t.let(t.format("toInteger(%s[1])", parts), func(exponent string) string {
			return t.let(t.format("replace(%s[0], '.', '')", parts), func(digits string) string {
				return t.format("CASE WHEN %[1]s < 0 THEN '0.' + left(%[3]s, -1 - %[1]s) + %[2]s "+
					"ELSE left(%[2]s + %[3]s, %[1]s + 1) + '.' + substring(%[2]s + %[3]s, %[1]s + 1) END", exponent, digits, padding)
			})
		})
		return t.format("CASE WHEN %[1]s IS :: INTEGER THEN toString(%[1]s) ELSE CASE WHEN %[1]s < 0 THEN '-' ELSE '' END + "+
			"rtrim(rtrim(CASE WHEN size(%[2]s) = 1 THEN %[2]s[0] ELSE %[3]s END, '0'), '.') END", n, parts, spread)
	})
}
