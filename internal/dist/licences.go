package main

import (
	"bytes"
	"debug/buildinfo"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/easygraph/easygraph/similarity"
)

// uiLicences is written by the UI's bundler, for the packages in the bundle.
const uiLicences = "web/page/app/assets/licenses.txt"

var licenceFile = regexp.MustCompile(`(?i)^(licen[cs]e|copying|notice|patents)`)

// thirdPartyLicences gathers the terms of all that a binary holds. A module
// without any is an error.
func thirdPartyLicences(binary string) ([]byte, error) {
	info, err := buildinfo.ReadFile(binary)
	if err != nil {
		return nil, err
	}
	var text bytes.Buffer
	section := func(title string, terms []byte) {
		fmt.Fprintf(&text, "%s\n%s\n\n%s\n\n\n", title, strings.Repeat("=", len(title)), bytes.TrimSpace(terms))
	}
	section("WordNet 3.0", []byte(similarity.License()))

	terms, err := licencesIn("env", "GOROOT")
	if err != nil {
		return nil, err
	}
	section("Go "+strings.TrimPrefix(info.GoVersion, "go"), terms)
	for _, module := range info.Deps {
		if terms, err = licencesIn("list", "-m", "-f", "{{.Dir}}", module.Path); err != nil {
			return nil, err
		}
		section(module.Path+" "+module.Version, terms)
	}

	if terms, err = os.ReadFile(uiLicences); err != nil {
		return nil, fmt.Errorf("the web UI is not bundled; run `make dist`: %w", err)
	}
	section("The web UI's packages", terms)
	return text.Bytes(), nil
}

// licencesIn reads the licence files of the directory that a go command prints.
func licencesIn(arguments ...string) (terms []byte, err error) {
	output, err := exec.Command("go", arguments...).Output()
	if err != nil {
		return nil, fmt.Errorf("go %s: %w", strings.Join(arguments, " "), err)
	}
	dir := strings.TrimSpace(string(output))
	// Homebrew keeps Go's licence one level up.
	if filepath.Base(dir) == "libexec" {
		dir = filepath.Dir(dir)
	}
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	for _, entry := range entries {
		if licenceFile.MatchString(entry.Name()) && !entry.IsDir() {
			content, err := os.ReadFile(filepath.Join(dir, entry.Name()))
			if err != nil {
				return nil, err
			}
			terms = append(append(terms, content...), '\n')
		}
	}
	if terms == nil {
		return nil, fmt.Errorf("%s has no licence file", dir)
	}
	return terms, nil
}
