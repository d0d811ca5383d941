package upstream

import (
	"context"
	"fmt"
	"slices"
	"strings"
)

// Database is a database that holds a graph.
type Database struct {
	Name string
	// ID changes when a database is dropped and created again.
	ID      string
	Aliases []string
	// Home marks the database that the scan account reaches by default.
	Home bool
}

// Databases lists the databases that the scan account may see, in order of
// name. The system database and composite ones hold no graph and are left out.
func (s *Server) Databases(ctx context.Context) ([]Database, error) {
	records, err := query(ctx, s.Driver, "system", `
		SHOW DATABASES YIELD name, databaseID, aliases, home, type
		WHERE NOT type IN ['system', 'composite']
		RETURN name, max(databaseID), aliases, home ORDER BY name`)
	if err != nil {
		return nil, err
	}
	databases := make([]Database, len(records))
	for i, record := range records {
		d := &databases[i]
		d.Name, _ = record.Values[0].(string)
		d.ID, _ = record.Values[1].(string)
		d.Home, _ = record.Values[3].(bool)
		aliases, _ := record.Values[2].([]any)
		for _, alias := range aliases {
			d.Aliases = append(d.Aliases, fmt.Sprint(alias))
		}
	}
	return databases, nil
}

// Choose returns the database with the given name or alias, or the home
// database for "".
func Choose(databases []Database, name string) (Database, error) {
	named := func(candidate string) bool { return strings.EqualFold(candidate, name) }
	names := make([]string, len(databases))
	for i, d := range databases {
		if name == "" && d.Home || named(d.Name) || slices.ContainsFunc(d.Aliases, named) {
			return d, nil
		}
		names[i] = d.Name
	}
	if name == "" {
		return Database{}, fmt.Errorf("the scan account has no home database that holds a graph; choose one of %q with --database", names)
	}
	return Database{}, fmt.Errorf("no database named %q holds a graph; the scan account sees %q", name, names)
}
