package similarity

import (
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// tinyDump is a made-up WordNet in which a wug and a blick are one kind of thing.
var tinyDump = map[string]string{
	"data.noun": "  1 A licence is indented.\n" +
		"00000001 03 n 01 thing 0 000 | the root\n" +
		"00000002 05 n 02 wug 0 blick 0 001 @ 00000001 n 0000 | a creature\n",
	"index.noun":  "blick n 1 1 @ 1 0 00000002\nthing n 1 0 1 0 00000001\nwug n 1 1 @ 1 1 00000002\n",
	"noun.exc":    "wuggen wug\n",
	"data.verb":   "00000001 29 v 01 gorp 0 000 | to act\n",
	"index.verb":  "gorp v 1 0 1 0 00000001\n",
	"verb.exc":    "",
	"data.adj":    "00000001 00 a 01 daxy 0 000 | odd\n",
	"index.adj":   "daxy a 1 0 1 0 00000001\n",
	"adj.exc":     "",
	"data.adv":    "00000001 02 r 01 daxily 0 000 | oddly\n",
	"index.adv":   "daxily r 1 0 1 0 00000001\n",
	"adv.exc":     "",
	"cntlist.rev": "wug%1:05:00:: 1 7\n",
}

func openDump(t *testing.T, change func(files map[string]string)) (*Lexicon, error) {
	t.Helper()
	dir, files := t.TempDir(), maps.Clone(tinyDump)
	change(files)
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return Open(dir)
}

func TestOpenReplacesTheEmbeddedWordNet(t *testing.T) {
	for name, save := range map[string]func(string) string{
		"plain":   func(text string) string { return text },
		"windows": func(text string) string { return "\uFEFF" + strings.ReplaceAll(text, "\n", "\r\n") },
	} {
		lexicon, err := openDump(t, func(files map[string]string) {
			for file, text := range files {
				files[file] = save(text)
			}
		})
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		for pair, want := range map[[2]string]Relation{
			{"Wug", "Blick"}: Synonym, {"wug", "wuggen"}: Plural, {"Wug", "Thing"}: Broader, {"Film", "Movie"}: Unrelated,
		} {
			if got := Compare(lexicon.Parse(pair[0]), lexicon.Parse(pair[1])).Relation; got != want {
				t.Errorf("%s: %v are %v, want %v", name, pair, got, want)
			}
		}
	}
}

func TestOpenNamesTheFault(t *testing.T) {
	for want, change := range map[string]func(map[string]string){
		"not a complete WordNet dump":               func(f map[string]string) { delete(f, "cntlist.rev") },
		"data.verb is empty":                        func(f map[string]string) { f["data.verb"] = "" },
		"data.noun:4: the line is cut short":        func(f map[string]string) { f["data.noun"] += "00000003 05 n 02 fep" },
		"index.verb:1: the data file has no synset": func(f map[string]string) { f["index.verb"] = "gorp v 1 0 1 0 00000009\n" },
		`"blick" is missing from its index file`:    func(f map[string]string) { _, f["index.noun"], _ = strings.Cut(f["index.noun"], "\n") },
		`cntlist.rev:1: "wug" is not a sense key`:   func(f map[string]string) { f["cntlist.rev"] = "wug 1 7\n" },
		"points to synset 00000007, which is missing": func(f map[string]string) {
			f["data.noun"] = strings.Replace(f["data.noun"], "@ 00000001", "@ 00000007", 1)
		},
	} {
		if _, err := openDump(t, change); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestLicenseIsEmbedded(t *testing.T) {
	if !strings.Contains(License(), "WordNet 3.0 Copyright 2006 by Princeton University") {
		t.Errorf("got %q", License())
	}
}
