package config

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"go.yaml.in/yaml/v3"

	"github.com/easygraph/easygraph/internal/textenc"
)

// plainText turns a file, however it was saved, into text that YAML allows.
func plainText(data []byte) (string, error) {
	data, err := textenc.Decode(data)
	if err != nil {
		return "", err
	}
	text := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(data))
	text = strings.TrimRight(text, "\x1a") // an old end-of-file mark
	control := func(r rune) bool { return unicode.IsControl(r) && r != '\n' && r != '\t' }
	if i := strings.IndexFunc(text, control); i >= 0 {
		return "", fmt.Errorf("line %d: YAML allows no control character", 1+strings.Count(text[:i], "\n"))
	}
	if i := strings.Index("\n"+text, "\n```"); i >= 0 {
		return "", fmt.Errorf("line %d: ``` belongs to Markdown; remove those lines", 1+strings.Count(text[:i], "\n"))
	}
	text = pastedSeparator.ReplaceAllStringFunc(text, func(start string) string { return strings.ReplaceAll(start, "\u00a0", " ") })
	return spaceIndents(text)
}

// pastedSeparator matches a line up to its value. Web pages put no-break spaces
// there, which YAML takes for letters.
var pastedSeparator = regexp.MustCompile(`(?m)^[ \t\x{a0}]*(-[ \x{a0}]+)*(\w+:[ \x{a0}]+)?`)

// parseDocument returns the YAML tree of a text, or nil if it is empty.
func parseDocument(file, text string) (*yaml.Node, error) {
	decoder := yaml.NewDecoder(strings.NewReader(text))
	var root *yaml.Node
	for {
		var document yaml.Node
		switch err := decoder.Decode(&document); {
		case errors.Is(err, io.EOF):
			return root, nil
		case err != nil:
			return nil, located(file, err)
		case isEmpty(document.Content[0]):
		case root != nil:
			return nil, fmt.Errorf("%s:%d: a second YAML document starts here; remove the --- line", file, document.Line)
		default:
			root = document.Content[0]
		}
	}
}

// spaceIndents replaces the tabs in indentation, which YAML forbids, with spaces.
// A file that indents some lines with tabs and others with spaces has no one
// meaning, and is refused.
func spaceIndents(text string) (string, error) {
	lines := strings.Split(text, "\n")
	var tabbed, spaced int // the first line of each sort
	for i, line := range lines {
		rest := strings.TrimLeft(line, " \t")
		indent := line[:len(line)-len(rest)]
		lines[i] = strings.ReplaceAll(indent, "\t", "  ") + rest
		switch {
		case indent == "" || rest == "" || rest[0] == '#':
		case indent[0] == '\t' && tabbed == 0:
			tabbed = i + 1
		case indent[0] != '\t' && spaced == 0:
			spaced = i + 1
		}
		if indent != "" && indent[0] != '\t' && strings.Contains(indent, "\t") && rest != "" && rest[0] != '#' {
			return "", fmt.Errorf("line %d: a tab follows spaces in the indentation; indent with spaces only", i+1)
		}
	}
	if tabbed != 0 && spaced != 0 {
		return "", fmt.Errorf("line %d: this line is indented with a tab and line %d with spaces; indent with spaces only", tabbed, spaced)
	}
	return strings.Join(lines, "\n"), nil
}

var lineInError = regexp.MustCompile(`^(?:yaml: )?(?:line (\d+): )?`)

// located rewrites an error that may start with "line N:" as "file:N:". The
// YAML library leaves the number out for the first line.
func located(file string, err error) error {
	match := lineInError.FindStringSubmatch(err.Error())
	line, _ := strconv.Atoi(match[1])
	message := strings.TrimPrefix(err.Error(), match[0])
	if strings.HasPrefix(match[0], "yaml") {
		message = "not valid YAML: " + message
	}
	return fmt.Errorf("%s:%d: %s", file, max(line, 1), message)
}

// isEmpty reports whether nothing at all was written for a value, as when
// everything under a field is commented out.
func isEmpty(n *yaml.Node) bool {
	return n.Kind == yaml.ScalarNode && n.Tag == "!!null" && n.Value == ""
}
