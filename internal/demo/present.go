package main

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"strings"
	"text/tabwriter"

	"github.com/easygraph/easygraph/internal/server"
)

const (
	queryPath = "/db/neo4j/query/v2"
	shown     = "MATCH (n:Author)-[]-(m) RETURN n.firstname, n.lastname, m.title"
)

func present(ctx context.Context, out io.Writer, neo4jURL string, proxy *server.Server) error {
	fmt.Fprintf(out, "\nThe graph stores its authors as Author, author and Writer. The query:\n\n  %s\n", shown)
	for _, side := range [][2]string{{"Neo4j alone", neo4jURL}, {"Through easygraph", proxy.HTTPURL()}} {
		rows, err := query(ctx, side[1], shown)
		if err != nil {
			return err
		}
		fmt.Fprintf(out, "\n%s: %d rows\n\n", side[0], len(rows))
		table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
		for _, row := range rows {
			fmt.Fprintf(table, "  %s\n", strings.Join(row, "\t"))
		}
		if err := table.Flush(); err != nil {
			return err
		}
	}
	_, err := fmt.Fprintf(out, `
Paste this into another terminal:

  curl %[1]s%[2]s -H 'Content-Type: application/json' -d '{"statement": %[3]q}'

  The web UI      %[1]s/easygraph/
  For a driver    %[4]s
  Neo4j alone     %[5]s

Ctrl-C stops both servers and deletes the graph.
`, proxy.HTTPURL(), queryPath, shown, proxy.BoltURL(), neo4jURL)
	return err
}

// query sends a statement that returns only strings to the Query API.
func query(ctx context.Context, url, statement string) ([][]string, error) {
	body, err := json.Marshal(map[string]string{"statement": statement})
	if err != nil {
		return nil, err
	}
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, url+queryPath, bytes.NewReader(body))
	if err != nil {
		return nil, err
	}
	request.Header.Set("Content-Type", "application/json")
	request.Close = true
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return nil, err
	}
	defer response.Body.Close()
	var reply struct {
		Data   struct{ Values [][]string }
		Errors []struct{ Message string }
	}
	if err := json.NewDecoder(response.Body).Decode(&reply); err != nil {
		return nil, fmt.Errorf("%s answered %s: %w", url, response.Status, err)
	}
	if len(reply.Errors) > 0 {
		return nil, fmt.Errorf("%s answered: %s", url, reply.Errors[0].Message)
	}
	return reply.Data.Values, nil
}
