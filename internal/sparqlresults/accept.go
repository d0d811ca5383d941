package sparqlresults

import (
	"slices"
	"strconv"
	"strings"

	"github.com/easygraph/easygraph/ontologybridge"
)

// Negotiate returns the format that an Accept header prefers for a form of query,
// or nil if it accepts none.
func Negotiate(accept string, form ontologybridge.QueryForm) (chosen *Format) {
	var best preference
	ranges := parseAccept(accept)
	for _, f := range For(form) {
		if p := ranges.preference(f.mediaTypes); p.quality > 0 && p.beats(best) {
			chosen, best = f, p
		}
	}
	return chosen
}

// AcceptsJSON reports whether an Accept header takes any sort of JSON.
func AcceptsJSON(accept string) bool {
	return parseAccept(accept).preference([]string{"application/json", "application/sparql-results+json", "application/ld+json"}).quality > 0
}

type mediaRange struct {
	name    string
	quality float64
}

type mediaRanges []mediaRange

// parseAccept is lenient, because clients send such things as "*; q=.2".
func parseAccept(accept string) (ranges mediaRanges) {
	for item := range strings.SplitSeq(strings.ToLower(accept), ",") {
		name, parameters, _ := strings.Cut(item, ";")
		r := mediaRange{strings.TrimSpace(name), 1}
		for parameter := range strings.SplitSeq(parameters, ";") {
			if text, ok := strings.CutPrefix(strings.TrimSpace(parameter), "q="); ok {
				if quality, err := strconv.ParseFloat(text, 64); err == nil {
					r.quality = quality
				}
			}
		}
		if r.name != "" {
			ranges = append(ranges, r)
		}
	}
	if ranges == nil {
		return mediaRanges{{"*/*", 1}}
	}
	return ranges
}

// preference is how much a caller wants a format, by the range that names it most closely.
type preference struct {
	quality float64
	// closeness is 0 if no range applies, and place that of the range in the header.
	closeness, place int
}

func (p preference) beats(other preference) bool {
	switch {
	case p.quality != other.quality:
		return p.quality > other.quality
	case p.closeness != other.closeness:
		return p.closeness > other.closeness
	}
	return p.place < other.place
}

// preference lets a wildcard stand only for the first of a format's media types.
func (ranges mediaRanges) preference(mediaTypes []string) (p preference) {
	family, _, _ := strings.Cut(mediaTypes[0], "/")
	for place, r := range ranges {
		closeness := 0
		switch {
		case r.name == mediaTypes[0]:
			closeness = 4
		case slices.Contains(mediaTypes, r.name):
			closeness = 3
		case r.name == family+"/*":
			closeness = 2
		case r.name == "*/*" || r.name == "*":
			closeness = 1
		}
		if closeness > p.closeness {
			p = preference{r.quality, closeness, place}
		}
	}
	return p
}
