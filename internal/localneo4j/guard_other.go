//go:build !unix

package localneo4j

import "os/exec"

// guard does nothing on this system: a server outlives a caller that is killed.
type guard struct{}

func startGuard(string) (*guard, error) { return &guard{}, nil }

func (*guard) adopt(*exec.Cmd) {}

func (*guard) dismiss() {}
