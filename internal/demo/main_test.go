package main

import (
	"bufio"
	"context"
	"errors"
	"io"
	"net"
	"net/http"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/easygraph/easygraph/internal/localneo4j"
	"github.com/easygraph/easygraph/internal/neo4jtest"
)

const anyPort = "127.0.0.1:0"

func TestDemo(t *testing.T) {
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	reader, writer := io.Pipe()
	done := make(chan error, 1)
	go func() {
		done <- run(ctx, options{anyPort, anyPort, localneo4j.LTS}, writer, io.Discard)
		writer.Close()
	}()
	var output strings.Builder
	for lines := bufio.NewScanner(reader); lines.Scan(); {
		output.WriteString(lines.Text() + "\n")
		if strings.HasPrefix(lines.Text(), "Ctrl-C") {
			checkPage(t, regexp.MustCompile(`http://\S+/easygraph/`).FindString(output.String()))
			interrupt()
		}
	}
	if err := <-done; errors.Is(err, localneo4j.ErrMissingTool) {
		neo4jtest.MissingTool(t, err)
	} else if err != nil {
		t.Fatal(err)
	}

	for _, want := range []string{"Neo4j alone: 4 rows", "Through easygraph: 9 rows", "curl http://127.0.0.1:"} {
		if !strings.Contains(output.String(), want) {
			t.Errorf("no %q in:\n%s", want, &output)
		}
	}
	for _, address := range regexp.MustCompile(`127\.0\.0\.1:\d+`).FindAllString(output.String(), -1) {
		if connection, err := net.Dial("tcp", address); err == nil {
			connection.Close()
			t.Errorf("%s still listens", address)
		}
	}
}

// checkPage expects the UI once `make ui` has run, and otherwise the page that says how to get it.
func checkPage(t *testing.T, url string) {
	t.Helper()
	want := "make build"
	if _, err := os.Stat("../../web/page/app/index.html"); err == nil {
		want = `<script type="module"`
	}
	request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, url, http.NoBody)
	if err != nil {
		t.Error(err)
		return
	}
	request.Close = true
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		t.Error(err)
		return
	}
	defer response.Body.Close()
	if page, err := io.ReadAll(response.Body); err != nil || !strings.Contains(string(page), want) {
		t.Errorf("%s lacks %q: %v\n%s", url, want, err, page)
	}
}

func TestTakenPort(t *testing.T) {
	l, err := net.Listen("tcp", anyPort)
	if err != nil {
		t.Fatal(err)
	}
	defer l.Close()
	err = run(t.Context(), options{anyPort, l.Addr().String(), localneo4j.LTS}, io.Discard, io.Discard)
	if err == nil || !strings.Contains(err.Error(), l.Addr().String()+" is taken") || !strings.Contains(err.Error(), "-bolt") {
		t.Errorf("got %v", err)
	}
}
