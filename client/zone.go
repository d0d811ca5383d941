package client

import (
	"strings"
	"sync"
	"time"
)

// zones holds the places that Neo4j has named, by name and by address. A value
// that comes back as a parameter thus keeps a zone such as CET, which could not
// be told from a mere abbreviation. Cypher's = compares zones too.
var zones sync.Map

// zoneKey has an offset only for a place that this machine's tables lack, or
// give another offset than the server's.
type zoneKey struct {
	name   string
	fixed  bool
	offset int
}

func (k zoneKey) place() *time.Location {
	if known, ok := zones.Load(k); ok {
		place, _ := known.(*time.Location)
		return place
	}
	place := time.FixedZone(k.name, k.offset)
	if !k.fixed {
		if loaded, err := time.LoadLocation(k.name); err == nil && loaded != time.UTC {
			place = loaded
		}
	}
	zones.Store(place, true)
	zones.Store(k, place)
	return place
}

// parseDateTime reads 2020-10-25T02:30:00+01:00, with or without [Europe/Paris].
func parseDateTime(text string) (time.Time, error) {
	text, name, _ := strings.Cut(strings.TrimSuffix(text, "]"), "[")
	text, offset, err := cutOffset(text)
	if err != nil {
		return time.Time{}, err
	}
	local, err := parseLocalDateTime(text)
	moment := local.In(time.FixedZone("", offset))
	switch {
	case err != nil:
		return time.Time{}, err
	case name == "" && offset == 0:
		return moment.UTC(), nil
	case name == "":
		return moment, nil
	}
	there := moment.In(zoneKey{name: name}.place())
	if _, known := there.Zone(); known != offset {
		there = moment.In(zoneKey{name, true, offset}.place())
	}
	return there, nil
}

func encodeDateTime(t time.Time) typed {
	_, offset := t.Zone()
	local := LocalDateTime{Date{t.Year(), t.Month(), t.Day()}, LocalTime{t.Hour(), t.Minute(), t.Second(), t.Nanosecond()}}
	text, name := local.String()+formatOffset(offset), t.Location().String()
	// The local zone's name may be the path of its file.
	if _, named := zones.Load(t.Location()); named || strings.Index(name, "/") > 0 {
		return typed{"ZonedDateTime", text + "[" + name + "]"}
	}
	return typed{"OffsetDateTime", text}
}
