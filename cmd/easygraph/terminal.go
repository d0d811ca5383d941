package main

import (
	"context"
	"fmt"
	"io"
	"log/slog"
	"os"
	"strconv"
	"strings"
	"sync"
	"time"
	"unicode"

	"golang.org/x/term"

	"github.com/easygraph/easygraph/internal/scan"
)

func isTerminal(stream any) bool {
	file, ok := stream.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// printable escapes what a terminal would obey instead of showing. Names come
// from the graph, so they may hold anything.
func printable(text string) string {
	var b strings.Builder
	for _, r := range text {
		if unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) {
			b.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

// statusLine is a command's standard error. It shows the progress of a scan
// that takes long enough to wonder about, and prints log records for a person.
type statusLine struct {
	w        io.Writer
	terminal bool

	mu    sync.Mutex
	next  time.Time // when progress may next be shown
	drawn bool
}

func newStatusLine(w io.Writer) *statusLine {
	return &statusLine{w: w, terminal: isTerminal(w), next: time.Now().Add(time.Second)}
}

func (s *statusLine) progress(p scan.Progress) {
	text := "scanning: " + printable(p.Step)
	if p.Total > 0 {
		text += fmt.Sprintf(" (%d%%)", min(100, 100*p.Done/p.Total))
	}
	s.show(text)
}

// show replaces the progress on display, unless it is too soon.
func (s *statusLine) show(text string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if time.Now().Before(s.next) {
		return
	}
	if s.terminal {
		fmt.Fprint(s.w, "\r\x1b[K", text)
		s.next, s.drawn = time.Now().Add(100*time.Millisecond), true
	} else {
		fmt.Fprintln(s.w, text)
		s.next = time.Now().Add(2 * time.Second)
	}
}

func (s *statusLine) clear() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.drawn {
		fmt.Fprint(s.w, "\r\x1b[K")
		s.drawn = false
	}
}

// Enabled, Handle, WithAttrs and WithGroup make a statusLine a slog.Handler. A
// command works on one database, so the attributes that name it are dropped.

func (s *statusLine) Enabled(_ context.Context, level slog.Level) bool {
	return level >= slog.LevelInfo
}
func (s *statusLine) WithAttrs([]slog.Attr) slog.Handler { return s }
func (s *statusLine) WithGroup(string) slog.Handler      { return s }

func (s *statusLine) Handle(_ context.Context, record slog.Record) error {
	s.clear()
	text := record.Message
	if record.Level >= slog.LevelWarn {
		text = "warning: " + text
	}
	record.Attrs(func(a slog.Attr) bool {
		text += ": " + a.Value.String()
		return true
	})
	_, err := fmt.Fprintln(s.w, printable(text))
	return err
}
