//go:build linux

package ontologybridge

import (
	"bufio"
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/easygraph/easygraph/internal/corpora"
	"github.com/easygraph/easygraph/internal/neo4jtest"
)

// importBench runs whole import commands, each into an emptied database.
type importBench struct {
	*testing.B
	server  *neo4jtest.Neo4j
	program string
}

func newImportBench(b *testing.B) *importBench {
	corpora.Dir(b, "lubm")
	bench := &importBench{b, neo4jtest.Server(b, neo4jtest.Optimized()), filepath.Join(b.TempDir(), "easygraph")}
	bench.output(exec.Command("go", "build", "-o", bench.program, "../cmd/easygraph"))
	b.ReportMetric(0, "ns/op")
	return bench
}

func (b *importBench) output(command *exec.Cmd) string {
	var stderr bytes.Buffer
	command.Stderr = &stderr
	out, err := command.Output()
	if err != nil {
		b.Fatalf("%v: %v\n%s", command, err, &stderr)
	}
	return strings.TrimSpace(string(out))
}

// lubm writes LUBM(1) as N-Triples, with further copies under other addresses.
func (b *importBench) lubm(copies int) string {
	var lines strings.Builder
	for _, file := range must(filepath.Glob(filepath.Join(corpora.Dir(b, "lubm"), "data", "*")))(b) {
		for _, q := range mustCollect(b, ReadFile(file, ReadOptions{})) {
			fmt.Fprintln(&lines, q)
		}
	}
	file := must(os.Create(filepath.Join(b.TempDir(), "lubm.nt")))(b)
	defer file.Close()
	out := bufio.NewWriter(file)
	for i := range copies {
		fmt.Fprint(out, strings.ReplaceAll(lines.String(), "University0.", fmt.Sprintf("University%d.", 1000*i)))
	}
	if err := out.Flush(); err != nil {
		b.Fatal(err)
	}
	return file.Name()
}

// empty keeps the constraints, so that neither importer waits for an index.
func (b *importBench) empty() {
	b.server.Run(b, "MATCH ()-[r]->() CALL (r) { DELETE r } IN TRANSACTIONS OF 20000 ROWS", "MATCH (n) CALL (n) { DELETE n } IN TRANSACTIONS OF 20000 ROWS")
}

var peakMemory = regexp.MustCompile(`VmHWM:\s*(\d+) kB`)

// easygraph returns the command's time in seconds, and its peak memory in MB.
func (b *importBench) easygraph(file string) (seconds, megabytes float64) {
	b.empty()
	var stderr bytes.Buffer
	command := exec.Command(b.program, "import", "--neo4j", b.server.BoltURL(), "--state", b.TempDir(), file)
	command.Stderr = &stderr
	start, ended := time.Now(), make(chan error)
	if err := command.Start(); err != nil {
		b.Fatal(err)
	}
	go func() { ended <- command.Wait() }()
	// The peak in a child's rusage starts from its parent's, so it is read from /proc.
	for tick := time.Tick(50 * time.Millisecond); ; {
		select {
		case err := <-ended:
			if err != nil {
				b.Fatalf("%v\n%s", err, &stderr)
			}
			return time.Since(start).Seconds(), megabytes
		case <-tick:
			status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", command.Process.Pid)) // It may just have ended.
			if found := peakMemory.FindSubmatch(status); found != nil {
				megabytes = must(strconv.ParseFloat(string(found[1]), 64))(b) * 1024 / 1e6
			}
		}
	}
}

func (b *importBench) size() any {
	return b.server.Value(b, "RETURN toString(COUNT { (:Resource) }) + ' nodes, ' + toString(COUNT { ()-->() }) + ' relationships'", nil)
}

// medians runs a round that returns two times, and leaves out the first rounds,
// which warm the server up.
func medians(warm, timed int, round func() (a, b float64)) (a, b float64) {
	var as, bs []float64
	for range warm + timed {
		a, b := round()
		as, bs = append(as, a), append(bs, b)
	}
	median := func(values []float64) float64 { return slices.Sorted(slices.Values(values[warm:]))[timed/2] }
	return median(as), median(bs)
}

func BenchmarkImportBesideRDFLib(b *testing.B) {
	bench, packages := newImportBench(b), b.TempDir()
	bench.output(exec.Command("pip3", "install", "-q", "--target", packages, "rdflib-neo4j==1.1", "rdflib==7.6.0", "neo4j==6.4.1"))
	file := bench.lubm(1)
	ours, theirs := medians(2, 5, func() (ours, theirs float64) {
		ours, _ = bench.easygraph(file)
		size := bench.size()
		bench.empty()
		rdflib := exec.Command("python3", "testdata/rdflib_import.py", bench.server.BoltURL(), file)
		rdflib.Env = append(os.Environ(), "PYTHONPATH="+packages)
		theirs = must(strconv.ParseFloat(bench.output(rdflib), 64))(b)
		if bench.size() != size {
			b.Fatalf("easygraph stored %v, and rdflib-neo4j %v", size, bench.size())
		}
		b.Logf("easygraph %.2f s, rdflib-neo4j %.2f s", ours, theirs)
		return ours, theirs
	})
	b.ReportMetric(ours, "easygraph-s")
	b.ReportMetric(theirs, "rdflib-s")
	b.ReportMetric(theirs/ours, "speedup")
}

func BenchmarkImportTenTimesTheTriples(b *testing.B) {
	bench := newImportBench(b)
	small, large, peak := bench.lubm(1), bench.lubm(10), 0.0
	once, tenfold := medians(1, 3, func() (once, tenfold float64) {
		tenfold, megabytes := bench.easygraph(large)
		peak = max(peak, megabytes)
		once, _ = bench.easygraph(small)
		b.Logf("once %.2f s, tenfold %.2f s", once, tenfold)
		return once, tenfold
	})
	b.ReportMetric(tenfold, "tenfold-s")
	b.ReportMetric(tenfold/once, "ratio")
	b.ReportMetric(peak, "peak-MB")
}
