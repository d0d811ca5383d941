package corpora

import (
	"context"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"

	"github.com/easygraph/easygraph/internal/graphdata"
)

var (
	statementEnd = regexp.MustCompile(`;\s*(\n|$)`)
	loadCSV      = regexp.MustCompile(`LOAD CSV WITH HEADERS FROM "([^"]+)"`)
)

// script loads a file of statements. The rows of each LOAD CSV are read from
// the file of that name beside the script and sent as a parameter, so the
// server needs access to neither the network nor the data.
func script(name string) loader {
	return func(ctx context.Context, driver neo4j.DriverWithContext, dir string) error {
		text, err := os.ReadFile(filepath.Join(dir, name))
		if err != nil {
			return err
		}
		for _, statement := range append(statementEnd.Split(string(text), -1), "CALL db.awaitIndexes()") {
			if strings.TrimSpace(statement) == "" {
				continue
			}
			var rows []map[string]any
			if match := loadCSV.FindStringSubmatch(statement); match != nil {
				statement = strings.Replace(statement, match[0], "UNWIND $rows", 1)
				if rows, err = readRows(filepath.Join(dir, path.Base(match[1]))); err != nil {
					return err
				}
			}
			if _, err := graphdata.Query(ctx, driver, statement, map[string]any{"rows": rows}); err != nil {
				return err
			}
		}
		return nil
	}
}
