package upstream

import (
	"context"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
)

// WriteAs opens a session with a caller's rights, and none of the scan account's,
// for the length of use.
func (s *Server) WriteAs(ctx context.Context, c Credentials, database string, use func(neo4j.SessionWithContext) error) error {
	driver, err := s.newDriver(c)
	if err != nil {
		return err
	}
	defer closeDriver(driver)
	session := driver.NewSession(ctx, neo4j.SessionConfig{DatabaseName: database, AccessMode: neo4j.AccessModeWrite})
	defer session.Close(ctx)
	return use(session)
}
