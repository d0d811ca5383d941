package localneo4j

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
)

// ErrMissingTool reports that Java or Maven has to be installed first.
var ErrMissingTool = errors.New("missing tool")

// jdkPatterns are the usual places of a JDK that is not on the PATH.
var jdkPatterns = []string{
	"/usr/lib/jvm/*/bin/java",
	"/Library/Java/JavaVirtualMachines/*/Contents/Home/bin/java",
	"/opt/homebrew/opt/openjdk*/bin/java",
}

var javaVersion = regexp.MustCompile(`version "(?:1\.)?(\d+)`)

// findJava returns the first Java that can run the server, with the text that
// identifies its build. It tries JAVA_HOME, the PATH, then the usual places.
func findJava(ctx context.Context, version string) (path, build string, err error) {
	needed := 17
	if isCalendarVersion(version) {
		needed = 21
	}
	found := "none"
	for _, path := range javaCandidates() {
		out, err := exec.CommandContext(ctx, path, "-version").CombinedOutput()
		match := javaVersion.FindSubmatch(out)
		if err != nil || match == nil {
			continue
		}
		if major, _ := strconv.Atoi(string(match[1])); major >= needed {
			return path, string(out), nil
		}
		found = fmt.Sprintf("Java %s at %s", match[1], path)
	}
	if err := ctx.Err(); err != nil {
		return "", "", err
	}
	return "", "", fmt.Errorf("%w: Neo4j %s needs Java %d or later (found %s); install a JDK, such as openjdk-%d-jdk-headless, or point JAVA_HOME at one",
		ErrMissingTool, version, needed, found, needed)
}

func javaCandidates() []string {
	var paths []string
	if home := os.Getenv("JAVA_HOME"); home != "" {
		paths = append(paths, filepath.Join(home, "bin", "java"))
	}
	if path, err := exec.LookPath("java"); err == nil {
		paths = append(paths, path)
	}
	for _, pattern := range jdkPatterns {
		matches, _ := filepath.Glob(pattern) // fails on a malformed pattern only
		paths = append(paths, matches...)
	}
	return paths
}
