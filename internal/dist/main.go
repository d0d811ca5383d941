// Command dist builds the release archives: a static easygraph for each system,
// with its manual and licences, and their checksums. `make dist` runs it from the
// top of the repository, after bundling the web UI.
package main

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
)

const allTargets = "linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64"

func main() {
	version := flag.String("version", "", "the `version` that the binaries report")
	targets := flag.String("targets", allTargets, "a `list` of OS/ARCH")
	out := flag.String("out", "dist", "the `directory` for the archives")
	flag.Parse()
	if err := run(*version, strings.Fields(*targets), *out); err != nil {
		fmt.Fprintln(os.Stderr, "dist:", err)
		os.Exit(1)
	}
}

var plainVersion = regexp.MustCompile(`^\w[\w.+-]*$`)

func run(version string, targets []string, out string) error {
	if !plainVersion.MatchString(version) {
		return fmt.Errorf("%q is no version; give one such as VERSION=v1.0.0", version)
	}
	if err := os.MkdirAll(out, 0o755); err != nil {
		return err
	}
	var sums strings.Builder
	for _, target := range targets {
		name, content, err := release(version, target)
		if err == nil {
			err = os.WriteFile(filepath.Join(out, name), content, 0o644)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", target, err)
		}
		fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(content), name)
		fmt.Println(filepath.Join(out, name))
	}
	return os.WriteFile(filepath.Join(out, "SHA256SUMS"), []byte(sums.String()), 0o644)
}

// release returns the name and the content of one system's archive.
func release(version, target string) (string, []byte, error) {
	scratch, err := os.MkdirTemp("", "easygraph-dist")
	if err != nil {
		return "", nil, err
	}
	defer os.RemoveAll(scratch)
	system, architecture, _ := strings.Cut(target, "/")
	name := strings.Join([]string{"easygraph", version, system, architecture}, "-")
	folder := filepath.Join(scratch, name)
	binary, pack, extension := filepath.Join(folder, "easygraph"), tarball, ".tar.gz"
	if system == "windows" {
		binary, pack, extension = binary+".exe", zipped, ".zip"
	}

	build := exec.Command("go", "build", "-trimpath", "-o", binary,
		"-ldflags", "-s -w -X github.com/easygraph/easygraph/internal/server.version="+version, "./cmd/easygraph")
	build.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+system, "GOARCH="+architecture)
	if output, err := build.CombinedOutput(); err != nil {
		return "", nil, fmt.Errorf("%w\n%s", err, output)
	}
	if err := addDocuments(folder, binary); err != nil {
		return "", nil, err
	}
	content, err := pack(os.DirFS(scratch))
	return name + extension, content, err
}

func addDocuments(folder, binary string) error {
	licences, err := thirdPartyLicences(binary)
	if err != nil {
		return err
	}
	files := map[string][]byte{"THIRD-PARTY-LICENSES.txt": licences}
	for _, name := range []string{"README.md", "LICENSE"} {
		if files[name], err = os.ReadFile(name); err != nil {
			return err
		}
	}
	for name, content := range files {
		if err := os.WriteFile(filepath.Join(folder, name), content, 0o644); err != nil {
			return err
		}
	}
	return os.CopyFS(filepath.Join(folder, "docs"), os.DirFS("docs"))
}
