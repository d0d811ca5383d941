package generate

import (
	"regexp"
	"strings"
)

var (
	firstKey  = regexp.MustCompile(`\bk1\b`)
	firstType = regexp.MustCompile(`(\[\w*:)R\b`)
	laterType = regexp.MustCompile(`(\[\w*:(?:\w+\|)+)R\b`)
	// The oracle has no wording for a type outside a pattern, or in a column's name.
	typeElsewhere = regexp.MustCompile(`type\(|\$|[^\[\w]\w+:[RS]\b|IS R|\|:|USING|RETURN .*\[\w*:R.*\]$`)
	// Nor for a pattern that sees directions as stored.
	untypedArrow = regexp.MustCompile(`-->|<--|\[[^:\]]*\]->|<-\[[^:\]]*\]|\[\{`)
)

// Adapt turns a query written for a world of same entries into one that meets this
// world's other entries. It reports false if the query would meet none, or if its
// answer on the cleaned graph cannot be asked for.
func (w *World) Adapt(query string) (Query, bool) {
	retype := func(asked, cleaned string) (Query, bool) {
		return Query{Text: firstType.ReplaceAllString(query, "${1}"+asked), Oracle: firstType.ReplaceAllString(query, "${1}"+cleaned)},
			firstType.MatchString(query) && !typeElsewhere.MatchString(query)
	}
	switch {
	case w.hop != nil:
		return Query{Text: firstKey.ReplaceAllString(query, hopKey)}, firstKey.MatchString(query) && !strings.Contains(query, "USING")
	case w.inverse:
		asked := w.types[1].names[0]
		q, ok := retype(asked, asked)
		// The cleaned graph has r only as R, and Neo4j counts a type that is named twice twice.
		q.Oracle = strings.NewReplacer(":r|R]", ":R]", "|r]", "|R]").Replace(q.Oracle)
		return q, ok && !untypedArrow.MatchString(query)
	case w.repeated != nil:
		return retype(quote(w.repeated[0]), w.types[0].names[0])
	case w.types[3].broader != nil:
		both := w.types[0].names[0] + "|" + w.types[3].names[0]
		q, _ := retype(w.types[0].names[0], both)
		q.Oracle = laterType.ReplaceAllString(q.Oracle, "${1}"+both)
		return q, !typeElsewhere.MatchString(query)
	}
	return Query{Text: query}, true
}
