package rdfxml

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/easygraph/easygraph/ontologybridge/internal/rdf"
)

const (
	// maxEntityText bounds all the declared entities together, once expanded.
	maxEntityText = 1 << 20
	// maxEntityDepth bounds entities within entities.
	maxEntityDepth = 16
	// References may add freeExpansion bytes to a document, and beyond that
	// maxAmplification bytes for each byte read.
	freeExpansion    = 8 << 20
	maxAmplification = 20
)

var (
	declaration = regexp.MustCompile(`<!(ENTITY|ATTLIST|NOTATION)\s+(%\s+)?([^\s"'>]+)((?:[^"'>]|"[^"]*"|'[^']*')*)>`)
	reference   = regexp.MustCompile(`&[^\s&;]+;`)
	predefined  = map[string]string{"lt": "<", "gt": ">", "amp": "&", "apos": "'", "quot": `"`}
)

// entities holds the general entities of a document type declaration.
type entities struct {
	// declared holds the replacement text, in which other entities are still references.
	declared map[string]string
	// text holds the entities that can be used, fully expanded.
	text map[string]string
	// refused says why each of the others cannot. Declaring one is no fault.
	refused map[string]error
	size    int
}

// readEntities never opens what a declaration names.
func readEntities(doctype string) (*entities, error) {
	e := &entities{declared: map[string]string{}, text: map[string]string{}, refused: map[string]error{}}
	var names []string
	for _, match := range declaration.FindAllStringSubmatch(doctype, -1) {
		keyword, parameter, name, value := match[1], match[2] != "", match[3], strings.TrimSpace(match[4])
		_, repeated := e.declared[name]
		switch {
		case keyword == "ATTLIST" && strings.ContainsAny(value, `"'`):
			return nil, fmt.Errorf("default attribute values, as declared for %s, are not supported; write them out", rdf.Quote(name))
		case keyword != "ENTITY" || parameter || repeated || e.refused[name] != nil:
		case len(value) >= 2 && (value[0] == '"' || value[0] == '\''):
			e.declared[name] = reference.ReplaceAllStringFunc(value[1:len(value)-1], character)
			names = append(names, name)
		default:
			e.refused[name] = fmt.Errorf("the entity %s is external, and is never read; put its text in the document", rdf.Quote(name))
		}
	}
	for _, name := range names {
		if _, err := e.expand(name, 0); err != nil {
			e.refused[name] = err
		}
	}
	return e, nil
}

// character decodes a character reference, and returns any other unchanged.
func character(ref string) string {
	digits, ok := strings.CutPrefix(ref[:len(ref)-1], "&#")
	base := 10
	if hex, isHex := strings.CutPrefix(digits, "x"); isHex {
		digits, base = hex, 16
	}
	if code, err := strconv.ParseUint(digits, base, 21); ok && err == nil && utf8.ValidRune(rune(code)) {
		return string(rune(code))
	}
	return ref
}

func (e *entities) expand(name string, depth int) (string, error) {
	if text, ok := predefined[name]; ok {
		return text, nil
	}
	if text, ok := e.text[name]; ok {
		return text, nil
	}
	value, ok := e.declared[name]
	switch {
	case !ok || e.refused[name] != nil:
		return "", e.whyNot(name)
	case depth == maxEntityDepth:
		return "", fmt.Errorf("the entity %s refers to itself, or nests deeper than the limit of %d", rdf.Quote(name), maxEntityDepth)
	case strings.Contains(value, "<"):
		return "", fmt.Errorf("the entity %s holds markup, which is not supported; put it in the document", rdf.Quote(name))
	}
	var err error
	e.size += len(value)
	text := reference.ReplaceAllStringFunc(value, func(ref string) (part string) {
		if part = character(ref); part == ref && err == nil && e.size <= maxEntityText {
			part, err = e.expand(ref[1:len(ref)-1], depth+1)
			e.size += len(part)
		}
		return part
	})
	if err == nil && e.size > maxEntityText {
		err = fmt.Errorf("with %s the entities expand to more than the limit of %d MiB", rdf.Quote(name), maxEntityText>>20)
	}
	if err != nil {
		return "", err
	}
	e.text[name] = text
	return text, nil
}

func (e *entities) whyNot(name string) error {
	if e != nil && e.refused[name] != nil {
		return e.refused[name]
	}
	return fmt.Errorf("the entity %s is not declared in the document", rdf.Quote(name))
}
