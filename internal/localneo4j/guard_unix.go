//go:build unix

package localneo4j

import (
	"io"
	"os/exec"
	"syscall"
)

// guard is a shell that waits on a pipe from this process. If this process
// dies, even by SIGKILL, the pipe closes, and the shell kills the server and
// deletes its store. The two share a process group of their own, so Ctrl-C
// reaches only this process, which can then stop things in order.
type guard struct {
	cmd  *exec.Cmd
	pipe io.Closer
}

// The server stops on SIGTERM; SIGKILL then ends the whole group regardless.
const guardScript = `trap '' TERM; read -r _; kill -TERM 0; sleep 2; rm -rf "$1"; kill -KILL 0`

func startGuard(home string) (*guard, error) {
	cmd := exec.Command("/bin/sh", "-c", guardScript, "neo4j-guard", home)
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	pipe, err := cmd.StdinPipe()
	if err != nil {
		return nil, err
	}
	return &guard{cmd: cmd, pipe: pipe}, cmd.Start()
}

// adopt makes cmd start in the guard's process group.
func (g *guard) adopt(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true, Pgid: g.cmd.Process.Pid}
}

// dismiss ends the guard without letting it act.
func (g *guard) dismiss() {
	_ = g.cmd.Process.Kill() // fails only if it has ended already
	_ = g.cmd.Wait()         // reports the kill, and closes the pipe
}
