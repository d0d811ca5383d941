package main

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func TestProgressShowsOnlyForSlowWork(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var output strings.Builder
		status := newStatusLine(&output)
		work := func(step string, takes time.Duration) {
			status.show(step)
			time.Sleep(takes)
			status.clear()
		}
		work("quick", 700*time.Millisecond)
		work("quick too", 700*time.Millisecond)
		work("slow", 7*time.Second)
		time.Sleep(time.Minute)
		if got, want := output.String(), "slow (1s)\nslow (6s)\n"; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	})
}
