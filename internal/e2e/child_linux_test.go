package e2e

import "syscall"

// A test that times out runs no cleanup, and must still leave no process behind.
func init() { childAttributes = &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL} }
