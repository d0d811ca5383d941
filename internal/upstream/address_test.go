package upstream

import (
	"net/url"
	"strings"
	"testing"
)

func TestHTTPAddressFollowsFromTheBoltOne(t *testing.T) {
	for given, want := range map[string]string{
		"neo4j://db":                  "neo4j://db:7687 http://db:7474",
		"BOLT://DB:1/":                "bolt://db:1 http://db:7474",
		"bolt+ssc://[::1]":            "bolt+ssc://[::1]:7687 https://[::1]:7473",
		"neo4j+s://x.neo4j.io":        "neo4j+s://x.neo4j.io:7687 https://x.neo4j.io:443",
		"neo4j://db?policy=elsewhere": "neo4j://db:7687 http://db:7474",
	} {
		u, err := parseAddress(given)
		if err != nil {
			t.Fatalf("%q: %v", given, err)
		}
		if got := u.String() + " " + usualHTTP(u).String(); got != want {
			t.Errorf("%q: got %s, want %s", given, got, want)
		}
	}
}

func TestBoltAddressFollowsFromDiscovery(t *testing.T) {
	for _, test := range []struct {
		from     string
		document discovery
		want     string
	}{
		{"http://db:7474", discovery{Direct: "bolt://localhost:7000"}, "bolt://db:7000"},
		{"http://db:7474", discovery{Direct: "bolt://one:7687", Edition: "enterprise"}, "neo4j://one:7687"},
		{"https://db:7473", discovery{Direct: "bolt://db:7687"}, "bolt+s://db:7687"},
	} {
		from, _ := url.Parse(test.from)
		if got, err := test.document.bolt(from); err != nil || got.String() != test.want {
			t.Errorf("%+v: got %v, %v", test, got, err)
		}
	}
}

func TestFaultyAddressIsNotQuoted(t *testing.T) {
	for _, given := range []string{"", "me:hunter2@db", "ftp://me:hunter2@db", "bolt://me:hunter2#1@db", "bolt://me:1/hunter2@db", "bolt://me:hunter2@db:99999", "bolt://me:hunter2@"} {
		if _, err := parseAddress(given); err == nil || strings.Contains(err.Error(), "hunter2") {
			t.Errorf("%q: got the error %v", given, err)
		}
	}
}

func TestOnlyOldVersionsAreRefused(t *testing.T) {
	for version, old := range map[string]bool{"4.4.40": true, "5.9.0": true, "5.25.1": true, "5.26.0": false, "5.27-aura": false, "2025.01.0": false, "dev": false} {
		if err := checkVersion(version, &url.URL{}); (err != nil) != old {
			t.Errorf("%s: got the error %v", version, err)
		}
	}
}
