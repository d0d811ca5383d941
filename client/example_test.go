package client_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"

	"github.com/easygraph/easygraph/client"
)

// The examples use the graph that `make demo` serves.
func Example() {
	c, err := client.New(client.Config{URL: os.Getenv("EASYGRAPH_URL")})
	if err != nil {
		log.Fatal(err)
	}
	defer c.Close()

	type author struct {
		LastName  string
		BirthDate int
	}
	authors, err := client.Collect[author](c.Query(context.Background(),
		"MATCH (n:Author) WHERE n.birth_date < $year RETURN n.lastname, n.birth_date ORDER BY n.birth_date",
		client.Params{"year": 1850}))
	if err != nil {
		log.Print(err)
		return
	}
	fmt.Println(authors) // Verlaine is stored as a Writer, with the key birth.
	// Output: [{Baudelaire 1821} {Verlaine 1844}]
}

func connect() *client.Client {
	c, err := client.New(client.Config{URL: os.Getenv("EASYGRAPH_URL")})
	if err != nil {
		log.Fatal(err)
	}
	return c
}

func ExampleClient_Query() {
	rows, err := connect().Query(context.Background(), "MATCH (n:Author) RETURN n.lastname, n.date_of_death ORDER BY n.lastname", nil)
	if err != nil {
		log.Fatal(err)
	}
	for rows.Next() {
		var name string
		var died *int // nil for null
		if err := rows.Scan(&name, &died); err != nil {
			log.Fatal(err)
		}
		fmt.Println(name, died != nil)
	}
	if err := rows.Close(); err != nil {
		log.Fatal(err)
	}
	// Output:
	// Apollinaire true
	// Baudelaire true
	// Rimbaud true
	// Verlaine false
}

func ExampleClient_Begin() {
	ctx := context.Background()
	tx, err := connect().Begin(ctx)
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = tx.Rollback(ctx) }() // call tx.Commit to keep the write

	summary, err := tx.Exec(ctx, "CREATE (:Writer {lastname: $name})", client.Params{"name": "Sand"})
	fmt.Println(summary.Counters.NodesCreated, err)
	fmt.Println(client.Collect[int](tx.Query(ctx, "MATCH (n:Author) RETURN count(n)", nil)))
	// Output:
	// 1 <nil>
	// [5] <nil>
}

func ExampleClient_Explain() {
	e, err := connect().Explain(context.Background(), "MATCH (n:Author) RETURN n")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(e.Status)
	for _, name := range e.Names {
		fmt.Printf("%s, by %s\n", name.Added, name.Source)
	}
	// Output:
	// rewritten
	// Writer, by WordNet
	// author, by name form
}

func ExampleClient_Add() {
	ctx, c := context.Background(), connect()
	change, err := c.Add(ctx, client.Entry{Relation: "different", Kind: "label", Names: []string{"Author", "Writer"}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(client.Collect[int](c.Query(ctx, "MATCH (n:Author) RETURN count(n)", nil)))

	if _, err := c.Undo(ctx, change.Decision.ID); err != nil {
		log.Fatal(err)
	}
	fmt.Println(client.Collect[int](c.Query(ctx, "MATCH (n:Author) RETURN count(n)", nil)))
	// Output:
	// [3] <nil>
	// [4] <nil>
}

func ExampleClient_Exec() {
	_, err := connect().Exec(context.Background(), "CREATE (:Author)", nil, client.ReadOnly())
	if failure, ok := errors.AsType[*client.Error](err); ok {
		fmt.Println(failure.Code, failure.Transient())
	}
	// Output: Neo.ClientError.Statement.AccessMode false
}

func ExampleMatch() {
	name, books := client.Key("a", "last name"), client.Var("b").Apply("count")
	statement, params := client.Match("a", "Author").Out("To_Write", "b", "Book").
		Where(name.StartsWith("B").Or(client.Key("a", "birth_date").Lt(1850))).
		Return(name.As("name"), books.As("books")).
		OrderBy(client.Var("books").Desc()).Limit(10).
		Build()
	fmt.Println(statement)
	fmt.Println(params)
	// Output:
	// MATCH (a:Author)-[:To_Write]->(b:Book) WHERE ((a.`last name` STARTS WITH $p1) OR (a.birth_date < $p2)) RETURN a.`last name` AS name, count(b) AS books ORDER BY books DESC LIMIT $p3
	// map[p1:B p2:1850 p3:10]
}
