package similarity

import "strings"

// This file holds what WordNet lacks: English function words, and the habits
// of people who name columns. Nothing in it belongs to one subject area.

var (
	articles        = setOf("the a an")
	auxiliaries     = map[string]string{"has": "has", "have": "has", "had": "has", "is": "is", "are": "is", "was": "is", "were": "is"}
	pastAuxiliaries = setOf("had was were")
	prepositions    = setOf("of by in on at to for with from into per as via")
	// fillers mean nothing between two words: "price_in_usd" is "price_usd".
	fillers = setOf("of in for at on")
	// pivots make the order of the words around them matter.
	pivots    = setOf("to per from by into vs over")
	negations = setOf("not non no never without un anti ex former")
	// negativePrefixes turn a word into its opposite.
	negativePrefixes = strings.Fields("un non in im ir il dis de anti")

	// generics say how a value is held, not what it is about.
	generics = setOf(`id identifier key code number no num nr nb count name label value text type
		date time timestamp datetime dt ts at on url uri flag info node entity`)
	// neutrals are generics that fit a value of any sort.
	neutrals = setOf("label value")
	// addressed holds the words that mean an address with or without saying so.
	addressed = setOf("email ip")
	// particles may trail a verb without changing who does what: ACTED_IN.
	particles = setOf("in on at to for with")

	namespaces = setOf("rdf rdfs owl xsd skos dc dct dcterms foaf schema sch prov vcard ex dbo dbp wdt")

	conventions = groupsOf(`at on date, at time timestamp, at datetime, date datetime, timestamp datetime,
		at in, on in, id identifier, url uri link, number count, name label, type kind category,
		update modify, delete remove`)

	opposites = groupsOf(`from to, in out, on off, up down, with without, source target, source destination,
		origin destination, start end, start stop, begin end, first last middle second, minimum maximum average total,
		create update delete, create modify remove, open close, old new, previous next current, before after,
		pre post, parent child, sub super, latitude longitude altitude, width height length depth, x y z,
		input output, import export, request response, send receive, sender receiver, sender recipient,
		buy sell, buyer seller, debit credit, gross net, home away, arrival departure, upper lower, min max,
		win loss, win lose, born die`)

	// poles turn one stem into two opposed words: "checkin", "checkout".
	poles = [][2]string{{"in", "out"}, {"up", "down"}, {"on", "off"}, {"min", "max"}, {"pre", "post"}, {"over", "under"}}
	// roleSuffixes make another thing of a noun, whatever sense the two share: "rule", "ruler".
	roleSuffixes = setOf("r er or ist ion")

	// converses name the two ends of one relation.
	converses = groupsOf("parent child, ancestor descendant, predecessor successor, husband wife, part whole")

	// abbreviations holds those that no rule finds, or that are words themselves.
	abbreviations = expansionsOf(`no number, num number, nb number, nr number, nbr number, n number, cnt count, nm name, cd code,
		id identifier, qty quantity, amt amount, avg average, min minimum, max maximum, tot total, pct percent,
		desc description, addr address, tel telephone, dt date, ts timestamp, lat latitude, lon longitude,
		lng longitude, long longitude, alt altitude, src source, dst destination, dest destination, tgt target,
		prev previous, curr current, cat category, org organization, org organisation, dept department,
		co company, corp corporation, info information, doc document, app application, lab laboratory,
		ref reference, msg message, img image, pic picture, txt text, pwd password, txn transaction,
		tx transaction, acct account, pkg package, prod product, pop population, temp temperature,
		admin administrator, lang language, loc location, pos position, st street, wt weight, ht height`)

	// units maps the spellings of a unit or currency to the first of them.
	units = firstOf(`usd dollar, eur euro, gbp, jpy yen, chf, cny, cad, aud, inr, cent, kg kilogram kilo, g gram,
		mg milligram, lb lbs pound, oz ounce, km kilometer kilometre, m meter metre, cm centimeter centimetre,
		mm millimeter millimetre, mi mile, ft foot feet, inch, l liter litre, ml milliliter millilitre,
		ns nanosecond nanos, ms millisecond millis, s sec second, min minute, h hr hour, day, week, month,
		byte, kb kilobyte, mb megabyte, gb gigabyte, tb terabyte, c celsius, f fahrenheit, hz hertz, khz, mhz, ghz,
		kw kilowatt, kwh, mph, kph kmh, px pixel, % pct percent percentage`)
)

func setOf(words string) map[string]bool {
	set := map[string]bool{}
	for w := range strings.FieldsSeq(words) {
		set[w] = true
	}
	return set
}

// groupsOf maps each word to the others in the groups that hold it.
func groupsOf(groups string) map[string][]string {
	others := map[string][]string{}
	for group := range strings.SplitSeq(groups, ",") {
		words := strings.Fields(group)
		for i, w := range words {
			others[w] = append(append(others[w], words[:i]...), words[i+1:]...)
		}
	}
	return others
}

// expansionsOf maps the first word of each group to the rest.
func expansionsOf(groups string) map[string][]string {
	rest := map[string][]string{}
	for group := range strings.SplitSeq(groups, ",") {
		words := strings.Fields(group)
		rest[words[0]] = append(rest[words[0]], words[1:]...)
	}
	return rest
}

// firstOf maps each word to the first of its group.
func firstOf(groups string) map[string]string {
	first := map[string]string{}
	for group := range strings.SplitSeq(groups, ",") {
		words := strings.Fields(group)
		for _, w := range words {
			first[w] = words[0]
		}
	}
	return first
}

// listed reports whether a word is in one of the tables above.
func listed(word string) bool {
	return articles[word] || auxiliaries[word] != "" || prepositions[word] || negations[word] || generics[word] ||
		opposites[word] != nil || abbreviations[word] != nil || units[word] != "" || word == "and"
}
