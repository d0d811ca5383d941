package web

import (
	"bytes"
	"crypto/rand"
	"embed"
	"io/fs"
	"net/http"
	"time"

	"github.com/gorilla/mux"
)

// page holds a plain page and, once `make ui` has run, the UI under app.
//
//go:embed page
var page embed.FS

const (
	bundle        = "page/app/"
	contentPolicy = "default-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'; object-src 'none'"
	// noncePlaceholder stands in the UI's index.html.
	noncePlaceholder = "STYLE_NONCE"
)

// front serves the UI, or else the page that says how to get it.
func front(files fs.FS) http.Handler {
	index, err := fs.ReadFile(files, bundle+"index.html")
	if err != nil {
		return asset(files, "page/index.html")
	}
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		// The editor makes one style element. Trusted types, with no policy, leave
		// scripts no way to turn text into markup.
		nonce := rand.Text()
		w.Header().Set("Content-Security-Policy",
			contentPolicy+"; style-src 'self' 'nonce-"+nonce+"'; require-trusted-types-for 'script'; trusted-types 'none'")
		w.Header().Set("Referrer-Policy", "no-referrer")
		content := bytes.ReplaceAll(index, []byte(noncePlaceholder), []byte(nonce))
		http.ServeContent(w, r, "index.html", time.Time{}, bytes.NewReader(content))
	})
}

func asset(files fs.FS, name string) http.Handler {
	content, err := fs.ReadFile(files, name)
	if err != nil {
		panic(err) // the name is a constant, so any test shows this
	}
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(content))
	})
}

// bundled serves the UI's scripts, styles and fonts, each named after its content.
func bundled(files fs.FS) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		name := mux.Vars(r)["file"]
		content, err := fs.ReadFile(files, bundle+"assets/"+name)
		if err != nil {
			writeError(w, r, failure(http.StatusNotFound, codeNotFound, "this build of easygraph has no such file; load the page again"))
			return
		}
		w.Header().Set("Cache-Control", "max-age=31536000, immutable")
		http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(content))
	})
}
