//go:build unix

package localneo4j

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"
)

func wantError(t *testing.T, err, kind error, advice string) {
	t.Helper()
	if !errors.Is(err, kind) || !strings.Contains(err.Error(), advice) {
		t.Errorf("got %v, want %q with %q", err, kind, advice)
	}
}

// onlyJava leaves a stand-in of the given version as the only program to find.
func onlyJava(t *testing.T, version string) {
	t.Helper()
	dir := t.TempDir()
	script := fmt.Sprintf("#!/bin/sh\necho 'openjdk version \"%s\"'\n", version)
	if err := os.WriteFile(filepath.Join(dir, "java"), []byte(script), 0o700); err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"PATH", "JAVA_HOME", "HOME", "XDG_CACHE_HOME"} {
		t.Setenv(name, dir)
	}
	patterns := jdkPatterns
	jdkPatterns = nil
	t.Cleanup(func() { jdkPatterns = patterns })
}

func TestOldJava(t *testing.T) {
	onlyJava(t, "17.0.2")
	_, err := Start(t.Context(), Options{Version: Latest})
	wantError(t, err, ErrMissingTool, "needs Java 21 or later (found Java 17")
}

func TestMissingMaven(t *testing.T) {
	onlyJava(t, "17.0.2")
	_, err := Start(t.Context(), Options{})
	wantError(t, err, ErrMissingTool, "install the package maven")
}

func TestTakenPort(t *testing.T) {
	l, err := net.Listen("tcp", loopback(0))
	if err != nil {
		t.Fatal(err)
	}
	defer l.Close()
	_, err = Start(t.Context(), Options{HTTPPort: l.Addr().(*net.TCPAddr).Port})
	wantError(t, err, ErrPortTaken, l.Addr().String())
}

func TestCacheIsFilledOnce(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "jars")
	if err := createOnce(t.Context(), dir, func(string) error { return os.ErrClosed }); !errors.Is(err, os.ErrClosed) {
		t.Fatalf("got %v from a failed fill", err)
	}
	var fills atomic.Int32
	var callers sync.WaitGroup
	for range 4 {
		callers.Go(func() {
			if err := createOnce(t.Context(), dir, func(string) error { fills.Add(1); return nil }); err != nil {
				t.Error(err)
			}
		})
	}
	callers.Wait()
	if fills.Load() != 1 {
		t.Errorf("filled %d times", fills.Load())
	}
}

const callerVariable = "LOCALNEO4J_TEST_CALLER"

// TestMain doubles as the caller that TestKilledCallerLeavesNothing kills.
func TestMain(m *testing.M) {
	if os.Getenv(callerVariable) == "" {
		os.Exit(m.Run())
	}
	s, err := Start(context.Background(), Options{})
	if err != nil {
		fmt.Printf("%q\n", err)
		return
	}
	fmt.Println("ready", s.BoltAddress(), s.home)
	<-s.Exited()
}

func TestKilledCallerLeavesNothing(t *testing.T) {
	if _, err := install(t.Context(), &Options{Version: LTS}); errors.Is(err, ErrMissingTool) && os.Getenv("CI") != "true" {
		t.Skip(err)
	}
	caller := exec.CommandContext(t.Context(), os.Args[0])
	caller.Env = append(os.Environ(), callerVariable+"=1")
	out, err := caller.StdoutPipe()
	if err = errors.Join(err, caller.Start()); err != nil {
		t.Fatal(err)
	}
	line, _ := bufio.NewReader(out).ReadString('\n')
	fields := strings.SplitN(strings.TrimSpace(line), " ", 3)
	if fields[0] != "ready" {
		t.Fatal(line)
	}
	remains := func() (listening, stored bool) {
		connection, dialErr := net.Dial("tcp", fields[1])
		if dialErr == nil {
			connection.Close()
		}
		_, statErr := os.Stat(fields[2])
		return dialErr == nil, statErr == nil
	}
	if listening, stored := remains(); !listening || !stored {
		t.Fatalf("before the kill: listening %v, stored %v", listening, stored)
	}

	if err := caller.Process.Kill(); err != nil {
		t.Fatal(err)
	}
	_ = caller.Wait() // reports the kill
	for deadline := time.Now().Add(time.Minute); ; time.Sleep(100 * time.Millisecond) {
		listening, stored := remains()
		if !listening && !stored {
			return
		}
		if time.Now().After(deadline) {
			t.Fatalf("after the kill: listening %v, stored %v", listening, stored)
		}
	}
}
