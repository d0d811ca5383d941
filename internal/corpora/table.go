package corpora

import (
	"encoding/csv"
	"fmt"
	"os"
	"strings"
)

// readRows reads a CSV file as LOAD CSV WITH HEADERS does: empty and surplus
// fields are left out.
func readRows(file string) ([]map[string]any, error) {
	f, err := os.Open(file)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	reader := csv.NewReader(f)
	reader.FieldsPerRecord, reader.LazyQuotes = -1, true
	records, err := reader.ReadAll()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file, err)
	}
	if len(records) == 0 {
		return nil, fmt.Errorf("%s is empty", file)
	}
	header := records[0]
	rows := make([]map[string]any, 0, len(records))
	for _, record := range records[1:] {
		row := make(map[string]any, len(header))
		for i, field := range record[:min(len(record), len(header))] {
			if field != "" {
				row[header[i]] = field
			}
		}
		rows = append(rows, row)
	}
	return rows, nil
}

// readFields splits each line of a file that knows no quoting into width fields.
func readFields(file, separator string, width int) ([][]string, error) {
	text, err := os.ReadFile(file)
	if err != nil {
		return nil, err
	}
	var records [][]string
	for line := range strings.Lines(string(text)) {
		fields := strings.Split(strings.TrimRight(line, "\r\n"), separator)
		if len(fields) != width {
			return nil, fmt.Errorf("%s:%d: %d fields, want %d", file, len(records)+1, len(fields), width)
		}
		records = append(records, fields)
	}
	if len(records) == 0 {
		return nil, fmt.Errorf("%s is empty", file)
	}
	return records, nil
}
