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

// hasColour reports whether a stream may be sent colours.
func hasColour(stream any) bool {
	return isTerminal(stream) && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
}

// printableLines is printable for a text that keeps its lines and tabs.
func printableLines(text string) string {
	var b strings.Builder
	for _, r := range strings.TrimRight(strings.ReplaceAll(text, "\r\n", "\n"), "\n") {
		if r == '\n' || r == '\t' {
			b.WriteRune(r)
		} else {
			b.WriteString(printable(string(r)))
		}
	}
	return b.String()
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

	mu     sync.Mutex
	latest string
	began  time.Time
	// redraw is nil unless work is under way.
	redraw *time.Timer
	drawn  bool
}

func newStatusLine(w io.Writer) *statusLine {
	return &statusLine{w: w, terminal: isTerminal(w)}
}

func (s *statusLine) progress(p scan.Progress) { s.show(describeProgress(p)) }

// show only takes note. One step may last minutes, so a timer does the drawing.
func (s *statusLine) show(text string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.latest = text; s.redraw == nil {
		s.began, s.redraw = time.Now(), time.AfterFunc(time.Second, s.draw)
	}
}

func (s *statusLine) draw() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.redraw == nil {
		return
	}
	text := fmt.Sprintf("%s (%s)", s.latest, time.Since(s.began).Round(time.Second))
	if s.drawn = s.terminal; s.terminal {
		fmt.Fprint(s.w, eraseLine, text)
		s.redraw.Reset(250 * time.Millisecond)
	} else {
		fmt.Fprintln(s.w, text)
		s.redraw.Reset(5 * time.Second)
	}
}

func describeProgress(p scan.Progress) string {
	switch {
	case p.Step != "values":
		return numbers.Sprintf("scanning %d %s", p.Total, p.Step)
	case p.Done < p.Total:
		return fmt.Sprintf("scanning values: %d%%", 100*p.Done/p.Total)
	default:
		return "comparing names"
	}
}

const eraseLine = "\r\x1b[K"

// clear ends the display of progress.
func (s *statusLine) clear() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.redraw != nil {
		s.redraw.Stop()
	}
	s.redraw = nil
	s.erase()
}

// erase needs s.mu to be held.
func (s *statusLine) erase() {
	if s.drawn {
		fmt.Fprint(s.w, eraseLine)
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
	s.mu.Lock()
	defer s.mu.Unlock()
	s.erase()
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
