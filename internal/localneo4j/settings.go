package localneo4j

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

func (s *Server) settings() map[string]string {
	settings := map[string]string{
		"server.bolt.enabled":            "true",
		"server.bolt.listen_address":     s.BoltAddress(),
		"server.bolt.advertised_address": s.BoltAddress(),
		"server.http.enabled":            "true",
		"server.http.listen_address":     s.HTTPAddress(),
		"server.http.advertised_address": s.HTTPAddress(),
		"server.directories.import":      "import",
		"server.memory.pagecache.size":   "512m",
		"db.tx_log.preallocate":          "false",
		"dbms.security.auth_enabled":     strconv.FormatBool(s.options.Password != ""),
		// This and the two fleet settings keep the server from calling out and
		// from broadcasting on the local network.
		"dbms.usage_report.enabled": "false",
	}
	if isCalendarVersion(s.options.Version) {
		settings["dbms.fleet_manager.enabled"] = "false"
		settings["server.fleet_discovery.enabled"] = "false"
		settings["db.query.default_language"] = "CYPHER_25"
	}
	if s.options.Optimize {
		settings["server.memory.pagecache.size"] = "1g"
	}
	return settings
}

func (s *Server) writeConfiguration() error {
	conf := filepath.Join(s.home, "conf")
	for _, dir := range []string{conf, s.ImportDir()} {
		if err := os.Mkdir(dir, 0o700); err != nil {
			return err
		}
	}
	var text strings.Builder
	settings := s.settings()
	for _, name := range slices.Sorted(maps.Keys(settings)) {
		text.WriteString(name + "=" + settings[name] + "\n")
	}
	return os.WriteFile(filepath.Join(conf, "neo4j.conf"), []byte(text.String()), 0o600)
}

func (s *Server) javaArguments() []string {
	// A server that lives for a minute spends more on the optimising compiler
	// and a concurrent collector than it gets back.
	tuning := []string{"-Xms256m", "-Xmx2g", "-Xmn128m", "-XX:TieredStopAtLevel=1", "-XX:ReservedCodeCacheSize=200m", "-XX:+UseSerialGC"}
	if s.options.Optimize {
		tuning = []string{"-Xms3g", "-Xmx3g"}
	}
	main := "org.neo4j.server.CommunityEntryPoint"
	if isCalendarVersion(s.options.Version) {
		main = "org.neo4j.server.Neo4jCommunity"
	}
	return append(tuning,
		"-XX:-UsePerfData", "-Xlog:cds*=off", "-Djava.io.tmpdir="+s.home,
		"--add-opens=java.base/java.nio=ALL-UNNAMED",
		"--add-opens=java.base/java.io=ALL-UNNAMED",
		"--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
		"-cp", filepath.Join(s.installation.jars, "*"), main,
		"--home-dir="+s.home, "--config-dir="+filepath.Join(s.home, "conf"))
}
