package web

import (
	"bytes"
	"embed"
	"net/http"
	"time"
)

//go:embed page
var page embed.FS

func asset(name string) http.Handler {
	content, err := page.ReadFile(name)
	if err != nil {
		panic(err) // the name is a constant, so any test shows this
	}
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(content))
	})
}
