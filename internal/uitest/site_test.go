package uitest

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/easygraph/easygraph/internal/demo/example"
	"github.com/easygraph/easygraph/internal/neo4jtest"
	"github.com/easygraph/easygraph/internal/server"
)

// patience bounds every wait.
const patience = time.Minute

var stopChromium = func() {}

func TestMain(m *testing.M) {
	neo4jtest.Main(m, func() error {
		stopChromium()
		return nil
	})
}

// chromium starts the one browser, which can resolve no name.
var chromium = sync.OnceValues(func() (context.Context, error) {
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath("chromium"), chromedp.WindowSize(1360, 900), chromedp.WSURLReadTimeout(2*patience),
		chromedp.Flag("disable-component-update", true), chromedp.Flag("no-proxy-server", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	allocator, stop := chromedp.NewExecAllocator(context.Background(), options...)
	ctx, quit := chromedp.NewContext(allocator)
	stopChromium = func() {
		quit()
		stop()
	}
	return ctx, chromedp.Do(ctx)
})

// site is easygraph in front of a Neo4j that demands logins.
type site struct {
	*testing.T
	db  *neo4jtest.Neo4j
	url string
}

// serve runs the statements in an empty database, and starts easygraph on it.
func serve(t *testing.T, statements ...string) *site {
	t.Helper()
	if _, err := exec.LookPath("chromium"); err != nil {
		neo4jtest.MissingTool(t, err)
	}
	if _, err := os.Stat("../../web/page/app/index.html"); err != nil {
		neo4jtest.MissingTool(t, "the web UI is not bundled; run `make ui`")
	}
	db := neo4jtest.Server(t, neo4jtest.Auth())
	db.Run(t, statements...)
	proxy, err := server.Start(t.Context(), server.Options{
		Target: server.Target{
			Neo4j: db.HTTPURL(), Username: neo4jtest.User, Password: neo4jtest.Password,
			StateDir: t.TempDir(), ConfigFile: file(t, "easygraph.yaml", "administrators: [neo4j]\nlimits: {shutdown_timeout: 100ms}"),
		},
		HTTP: "127.0.0.1:0", Bolt: "127.0.0.1:0",
	})
	must(t, err)
	t.Cleanup(proxy.Close)
	must(t, proxy.WaitReady(t.Context()))
	return &site{t, db, proxy.HTTPURL() + "/easygraph/"}
}

// onExample returns an administrator's page on the paper's example.
func onExample(t *testing.T) *page {
	t.Helper()
	return serve(t, example.Script).enter()
}

func (s *site) enter() *page {
	s.Helper()
	p := s.open("")
	p.logIn(neo4jtest.User, neo4jtest.Password)
	p.sees("h1", "Concepts")
	return p
}

func (s *site) count(statement string) int64 {
	s.Helper()
	return s.db.Value(s, statement, nil).(int64)
}

func file(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	must(t, os.WriteFile(path, []byte(content), 0o600))
	return path
}

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}
