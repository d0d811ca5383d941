package shape

import (
	"strings"
	"testing"
)

func TestNames(t *testing.T) {
	names, err := ReadNames(map[string]any{VersionKey: int64(Version)})
	if err != nil || names.Changes() != nil {
		t.Fatal(names, err)
	}
	long := strings.Repeat("é", maxName)
	for _, c := range [][2]string{
		{"http://a/x#name", "name"},
		{"http://b/ns0__name", "ns0__name"},
		{"http://c/name", "ns0__name_2"},
		{"http://d/name", "ns1__name"},
		{"http://d/name/", "ns1__name_2"},
		{"http://d/uri", "ns1__uri"},
		{"http://d/_RDFFormat", "ns1___RDFFormat"},
		{"http://xmlns.com/foaf/0.1/name", "foaf__name"},
		{"urn:x:Name", "Name"},
		{"http://a/first%20name%0A", "first name_"},
		{"http://a/%FF", "%FF"},
		{"urn:", "_"},
		{"http://d/" + long + "a", long},
		{"http://d/" + long + "b", "ns1__" + long},
		{"http://a/x#name", "name"},
	} {
		if got := names.Properties.Name(c[0]); got != c[1] || names.Properties.IRI(got) != c[0] {
			t.Errorf("%s: got %s, want %s", c[0], got, c[1])
		}
	}
	if got := names.Classes.Name("http://e/name"); got != "name" {
		t.Errorf("a class competes with a property: %s", got)
	}
}
