package tooltest

import (
	"net"
	"net/url"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

const fusekiArtifact = "org.apache.jena:jena-fuseki-server:5.6.0"

// Fuseki runs Apache Jena's server on loopback, with the given arguments, until the
// test ends. For a benchmark it runs at full speed, and otherwise it starts sooner.
func Fuseki(tb testing.TB, arguments ...string) *url.URL {
	tb.Helper()
	Need(tb, "java", "mvn")
	dir := Installed(tb, fusekiArtifact, func(dir string) {
		run(tb, "mvn", "-q", "-B", "dependency:copy", "-Dartifact="+fusekiArtifact, "-Dmdep.stripVersion", "-DoutputDirectory="+dir)
	})
	free, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		tb.Fatal(err)
	}
	free.Close()
	address := &url.URL{Scheme: "http", Host: free.Addr().String()}

	options := []string{"-Djava.net.preferIPv4Stack=true", "-cp", filepath.Join(dir, "jena-fuseki-server.jar")}
	if _, timed := tb.(*testing.B); !timed {
		options = append(options, "-XX:TieredStopAtLevel=1")
	}
	var log strings.Builder
	fuseki := exec.CommandContext(tb.Context(), "java", slices.Concat(options,
		[]string{"org.apache.jena.fuseki.main.cmds.FusekiMainCmd", "--quiet", "--localhost", "--port", address.Port()}, arguments)...)
	fuseki.Stdout, fuseki.Stderr = &log, &log
	if err := fuseki.Start(); err != nil {
		tb.Fatal(err)
	}
	var ending error
	exited := make(chan struct{})
	go func() { ending = fuseki.Wait(); close(exited) }()
	tb.Cleanup(func() { <-exited })
	for deadline := time.After(3 * time.Minute); ; {
		if connection, err := net.Dial("tcp", address.Host); err == nil {
			connection.Close()
			return address
		}
		select {
		case <-exited:
			tb.Fatalf("Fuseki ended: %v\n%s", ending, &log)
		case <-deadline:
			tb.Fatal("Fuseki did not start")
		case <-time.After(100 * time.Millisecond):
		}
	}
}
