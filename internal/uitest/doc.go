// Package uitest drives the web UI in Chromium, with real clicks and keys, against
// the proxy and a real Neo4j. It holds only tests, and they need `make ui` first.
package uitest
