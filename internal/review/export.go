package review

import (
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/easygraph/easygraph/dictionary"
	"github.com/easygraph/easygraph/internal/config"
)

// Export is one way to write out a dictionary.
type Export struct {
	// Subject is entries, pairs or matrices, and Format json, csv or yaml.
	Subject, Format string
	// Write quotes stored values only if withValues is set.
	Write func(w io.Writer, s *dictionary.Snapshot, withValues bool) error
}

var exports = []Export{
	{"entries", "json", func(w io.Writer, s *dictionary.Snapshot, withValues bool) error {
		return WriteJSON(w, List(s, withValues))
	}},
	{"entries", "csv", func(w io.Writer, s *dictionary.Snapshot, withValues bool) error {
		return s.WriteCSV(w, withValues)
	}},
	{"entries", "yaml", func(w io.Writer, s *dictionary.Snapshot, _ bool) error {
		return config.WritePinned(w, s.Pinned())
	}},
	{"pairs", "json", func(w io.Writer, s *dictionary.Snapshot, withValues bool) error {
		return WriteJSON(w, map[string]any{"pairs": append([]dictionary.Pair{}, s.Pairs(withValues)...)})
	}},
	{"matrices", "json", writeMatrices},
	{"matrices", "csv", func(w io.Writer, s *dictionary.Snapshot, _ bool) error {
		return s.WriteMatricesCSV(w)
	}},
}

// FindExport returns the export of a subject in a format.
func FindExport(subject, format string) (Export, error) {
	var formats []string
	for _, e := range exports {
		if e.Subject == subject && e.Format == format {
			return e, nil
		}
		if e.Subject == subject {
			formats = append(formats, e.Format)
		}
	}
	if len(formats) == 0 {
		return Export{}, fmt.Errorf("cannot export %q; choose one of %s", subject, strings.Join(Subjects(), ", "))
	}
	return Export{}, fmt.Errorf("the format %q is not available for the %s; choose one of %s", format, subject, strings.Join(formats, ", "))
}

// Subjects lists what can be exported.
func Subjects() []string {
	var subjects []string
	for _, e := range exports {
		subjects = append(subjects, e.Subject)
	}
	return slices.Compact(subjects)
}

// writeMatrices writes one matrix at a time, since all of them may be large.
func writeMatrices(w io.Writer, s *dictionary.Snapshot, _ bool) error {
	separator := ""
	if _, err := io.WriteString(w, `{"matrices": [`); err != nil {
		return err
	}
	for matrix := range s.Matrices() {
		if _, err := io.WriteString(w, separator); err != nil {
			return err
		}
		if err := json.NewEncoder(w).Encode(matrix); err != nil {
			return err
		}
		separator = ","
	}
	_, err := io.WriteString(w, "]}\n")
	return err
}

// WriteJSON writes a value for people as well as programs to read.
func WriteJSON(w io.Writer, value any) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(value)
}
