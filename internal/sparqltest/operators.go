package sparqltest

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// A table applies one operator to every term, or pair of terms, in a single query. Neo4j
// takes far longer to plan a query than to run it, so this checks most for the time.

func typed(datatype string, texts ...string) (literals []string) {
	for _, text := range texts {
		literals = append(literals, fmt.Sprintf("%q^^xsd:%s", text, datatype))
	}
	return literals
}

var (
	// plainTerms are stored without notes, and so are read by other Cypher than the rest.
	plainTerms = slices.Concat([]string{"0", "2", "-7", "100003", "true", "false"},
		[]string{`""`, `"a"`, `"ab"`, `"B"`, `"2"`, `"2.5"`, `"1e3"`, `"true"`, `"aßİ😀"`, `"\uFFFD"`, `"😀"`, `"2020-02-29"`, `"2020-02-29T10:00:00Z"`},
		typed("date", "2020-02-29", "1999-12-31"))
	allTerms = slices.Concat(plainTerms, []string{":a", "0.1", "2.5", "-2.5", "0.3", "1000.01", "0.00001", `"ab"@en`, `"a"@en`, `"a"@fr`, `"a"^^:unit`},
		typed("double", "2", "0.1", "-0", "INF", "NaN", "1e+21"), typed("float", "0.25", "2.5"), typed("int", "3"), typed("integer", "x"),
		typed("date", "2020-02-29Z", "2020-02-29+02:00", "2020-03-05-05:00", "-0044-03-15"),
		typed("dateTime", "2020-02-29T10:00:00Z", "2020-02-29T12:00:00+02:00", "2020-06-01T00:00:00.5", "-0044-03-15T12:00:00Z", "12020-01-01T00:00:00Z"),
		typed("gYear", "1999", "2020", "-0044"), typed("gYearMonth", "2020-02", "2019-11"), typed("time", "10:00:00", "09:30:00.5"),
		typed("dayTimeDuration", "PT1H", "P2D"), typed("yearMonthDuration", "P1Y", "P2M"), typed("duration", "P1Y", "PT1H"), typed("anyURI", "urn:a"))
)

var isTemporal = regexp.MustCompile(`xsd:(date|gYear|time|.*uration)`)

var (
	unaryOperators = []string{
		"!%x", "-%x", "+%x", "IF(%x, 1, 0)", "isIRI(%x)", "isLiteral(%x)", "isNumeric(%x)", "LANG(%x)", "DATATYPE(%x)", "STR(%x)",
		"ABS(%x)", "CEIL(%x)", "FLOOR(%x)", "ROUND(%x)", "STRLEN(%x)", "UCASE(%x)", "LCASE(%x)", "ENCODE_FOR_URI(%x)", "MD5(%x)",
		"YEAR(%x)", "MONTH(%x)", "DAY(%x)", "HOURS(%x)", "MINUTES(%x)", "SECONDS(%x)", "TIMEZONE(%x)", "TZ(%x)",
		"xsd:string(%x)", "xsd:boolean(%x)", "xsd:integer(%x)", "xsd:decimal(%x)", "xsd:float(%x)", "xsd:double(%x)", "xsd:date(%x)", "xsd:dateTime(%x)",
		"STR(%x + 1)", "STR(%x * 1.5)", "STR(%x / 4)", `STRLANG(%x, "en")`, "STRDT(%x, xsd:integer) + 1", `REGEX(%x, "^.b?$", "i")`, `REPLACE(%x, "[a2]", "<$0>")`,
	}
	binaryOperators = []string{
		"%x = %y", "%x != %y", "%x < %y", "%x >= %y", "sameTerm(%x, %y)", "%x IN (%y, 2)", "%x || %y",
		"%x + %y", "%x - %y", "%x * %y", "%x / %y", "%x + %y - %y = %x", "FLOOR(%x / %y)",
		"CONTAINS(%x, %y)", "STRSTARTS(%x, %y)", "STRBEFORE(%x, %y)", "STRAFTER(%x, %y)", "CONCAT(%x, %y)", "SUBSTR(%x, %y)", "LANGMATCHES(%x, %y)",
	}
	aggregates = []string{"SUM(?x)", "AVG(?x)", "SUM(DISTINCT ?x)", "COUNT(DISTINCT ?x)"}
)

// Terms returns the graph that Tables ask about, as Turtle.
func Terms() string {
	var triples []triple
	for i, term := range allTerms {
		subject := fmt.Sprint(":t", i)
		triples = append(triples, triple{subject, ":any", term}, triple{subject, ":shown", fmt.Sprintf("%q", term)})
		if !isTemporal.MatchString(term) {
			triples = append(triples, triple{subject, ":timeless", term})
		}
		if slices.Contains(plainTerms, term) {
			triples = append(triples, triple{subject, ":plain", term})
		}
	}
	return turtle(triples)
}

// Table is a query whose rows each have ?operands, which says what the operator was
// applied to, and ?result unless that was an error.
type Table struct{ Name, Query string }

// Tables returns a table for each operator and each way in which it can get its operands.
func Tables() (tables []Table) {
	add := func(name, format string, args ...any) {
		tables = append(tables, Table{name, fmt.Sprintf(format, args...)})
	}
	const one, two = "?a :%s ?x ; :shown ?operands", `?a :%s ?x ; :shown ?l . ?b :%s ?y ; :shown ?r BIND (CONCAT(?l, ", ", ?r) AS ?operands)`
	variables := strings.NewReplacer("%", "?")
	for _, operator := range unaryOperators {
		e := variables.Replace(operator)
		for _, key := range []string{"any", "plain"} {
			add(e+" on "+key, "SELECT ?operands (%s AS ?result) { "+one+" }", e, key)
		}
	}
	for _, operator := range binaryOperators {
		e := variables.Replace(operator)
		right, plain := "any", [2]string{"plain", "plain"}
		if strings.ContainsAny(operator, "+-") { // which is refused between two times
			right, plain = "timeless", [2]string{"timeless", "plain"}
		}
		for _, keys := range [][2]string{{"any", right}, {"plain", right}, plain} {
			add(e+" on "+keys[0]+", "+keys[1], "SELECT ?operands (%s AS ?result) { "+two+" }", e, keys[0], keys[1])
		}
		add(e+" as a filter", "SELECT ?operands (true AS ?result) { "+two+" FILTER (%s) }", "any", right, e)
	}
	for _, constant := range allTerms {
		for _, key := range []string{"any", "plain"} {
			for _, operator := range []string{"=", "!=", "<"} {
				e := "?x " + operator + " " + constant
				add(e+" on "+key, "SELECT ?operands (true AS ?result) { "+one+" FILTER (%s) }", key, e)
			}
		}
	}
	for _, e := range aggregates {
		add(e, "SELECT ?operands (%s AS ?result) { "+`?a :shown ?l . ?b :shown ?r BIND (CONCAT(?l, ", ", ?r) AS ?operands) `+
			"{ ?a :any ?x . ?b :shown ?r } UNION { ?b :any ?x . ?a :shown ?l } } GROUP BY ?operands", e)
	}
	return tables
}

// Cells returns the result for each of a table's operands.
func (a Answer) Cells() map[string]string {
	cells := map[string]string{}
	for _, row := range a {
		if operands, result, ok := strings.Cut(strings.TrimPrefix(row, "?operands="), " ?result="); ok {
			cells[operands] = result
		}
	}
	return cells
}
