package localneo4j

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
)

// process is one run of the server's JVM.
type process struct {
	cmd *exec.Cmd
	// logs names the server's log, and the file of what the JVM prints.
	logs   [2]string
	exited chan struct{}
	guard  *guard
}

func startProcess(java string, args []string, home string) (*process, error) {
	console, serverLog := filepath.Join(home, "console.log"), filepath.Join(home, "logs", "neo4j.log")
	p := &process{logs: [2]string{serverLog, console}, exited: make(chan struct{})}
	if err := os.RemoveAll(serverLog); err != nil {
		return nil, err
	}
	log, err := os.Create(console)
	if err != nil {
		return nil, err
	}
	defer log.Close()
	if p.guard, err = startGuard(home); err != nil {
		return nil, err
	}
	p.cmd = exec.Command(java, args...)
	p.cmd.Dir, p.cmd.Stdout, p.cmd.Stderr = home, log, log
	p.guard.adopt(p.cmd)
	if err := p.cmd.Start(); err != nil {
		p.guard.dismiss()
		return nil, err
	}
	go func() {
		_ = p.cmd.Wait() // the log says more than the exit status
		close(p.exited)
	}()
	return p, nil
}

func (p *process) kill() {
	_ = p.cmd.Process.Kill() // fails only if it has ended already
	<-p.exited
}

// release kills the process and its guard. It may be called again.
func (p *process) release() {
	p.kill()
	p.guard.dismiss()
}

// shutDown lets the server close its store.
func (p *process) shutDown(ctx context.Context) error {
	if err := p.cmd.Process.Signal(syscall.SIGTERM); err != nil {
		p.kill() // no such signal on this system; the store recovers at its next start
	}
	select {
	case <-p.exited:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

func (p *process) output() string {
	var output []byte
	for _, log := range p.logs {
		text, _ := os.ReadFile(log) // a log that is not there yet reads as empty
		output = append(output, text...)
	}
	return string(output)
}

// tail returns the last lines of a Java program's output, less stack frames.
func tail(output string) string {
	var lines []string
	for line := range strings.Lines(output) {
		if !strings.HasPrefix(line, "\t") {
			lines = append(lines, line)
		}
	}
	return strings.TrimSpace(strings.Join(lines[max(0, len(lines)-12):], ""))
}
