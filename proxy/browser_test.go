// The browser's client library takes long to compile, so `make test-race` goes without it.

//go:build !race

package proxy_test

import (
	"context"
	"io"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/easygraph/easygraph/internal/tooltest"
)

func TestDriversInChromium(t *testing.T) { playEverywhere(t, browserDriver(t)) }

// browserDriver runs the JavaScript driver in a page, where it uses WebSocket.
func browserDriver(t *testing.T) player {
	tooltest.Need(t, "chromium")
	files := map[string]string{
		"/driver.js":    filepath.Join(nodeModules(t), "neo4j-driver/lib/browser/neo4j-web.min.js"),
		"/scenarios.js": scenarios + "scenarios.js",
	}
	site := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if file, ok := files[r.URL.Path]; ok {
			http.ServeFile(w, r, file)
			return
		}
		_, _ = io.WriteString(w, `<!doctype html><meta charset="utf-8"><script src="/driver.js"></script><script src="/scenarios.js"></script>`)
	}))
	t.Cleanup(site.Close)

	ctx, stop := chromedp.NewExecAllocator(context.Background(), append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath("chromium"), chromedp.NoSandbox, chromedp.WSURLReadTimeout(2*time.Minute),
		chromedp.Flag("no-proxy-server", true), chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"))...)
	t.Cleanup(stop)
	page, closePage := chromedp.NewContext(ctx)
	t.Cleanup(closePage)
	if err := chromedp.Do(page, chromedp.Navigate(site.URL)); err != nil {
		t.Fatal(err)
	}
	return func(t *testing.T, j job) string {
		ctx, cancel := context.WithTimeout(page, 5*time.Minute)
		defer cancel()
		outcomes, err := chromedp.Run(ctx, chromedp.Evaluate[string]("play(neo4j, "+j.String()+")", chromedp.EvalAwaitPromise))
		if err != nil {
			t.Fatal(err)
		}
		return outcomes
	}
}
