package upstream

import (
	"errors"
	"fmt"
	"net/url"
	"strings"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
)

// Codes of the errors by which Neo4j refuses a login or a database.
const (
	CodeUnauthorized     = "Neo.ClientError.Security.Unauthorized"
	CodeRateLimit        = "Neo.ClientError.Security.AuthenticationRateLimit"
	CodeExpired          = "Neo.ClientError.Security.CredentialsExpired"
	CodeForbidden        = "Neo.ClientError.Security.Forbidden"
	CodeDatabaseNotFound = "Neo.ClientError.Database.DatabaseNotFound"
)

// Code returns the code of an error that Neo4j sent, or "" for any other.
func Code(err error) string {
	if sent, ok := errors.AsType[*neo4j.Neo4jError](err); ok {
		return sent.Code
	}
	if expired, ok := errors.AsType[*neo4j.TokenExpiredError](err); ok {
		return expired.Code
	}
	return ""
}

// IsRefusedLogin reports whether Neo4j refused the credentials. Trying them
// again soon would lock the account.
func IsRefusedLogin(err error) bool {
	code := Code(err)
	return strings.HasPrefix(code, "Neo.ClientError.Security.") && code != CodeForbidden
}

var errUnreachable = errors.New("cannot reach Neo4j")

// IsUnreachable reports whether Connect failed in a way that waiting may mend.
func IsUnreachable(err error) bool { return errors.Is(err, errUnreachable) }

// hints pairs a phrase in a library's error, which has no type to test for,
// with what the user can do about it.
var hints = []struct{ phrase, hint string }{
	{"connection refused", "is it running, and on that port?"},
	{"unknown authority", "name its certificate authority in the configuration, as tls.neo4j_ca"},
	{"responded HTTP", "that is its HTTP port, so write the address with http://"},
	{"HTTP response to HTTPS", "that port is not encrypted, so write the address with http://"},
	{"TLS is enabled", "if the port is not encrypted, leave +s or +ssc out of the address"},
}

func unreachable(at *url.URL, cause error) error {
	text := strings.TrimPrefix(cause.Error(), "ConnectivityError: ")
	for _, h := range hints {
		if strings.Contains(text, h.phrase) {
			text += " (" + h.hint + ")"
			break
		}
	}
	return fmt.Errorf("%w at %s: %s", errUnreachable, at, text)
}

func tooOld(version string, at *url.URL) error {
	return fmt.Errorf("the server at %s is Neo4j %s, which is too old: easygraph needs %d.%d or later", at, version, oldestMajor, oldestMinor)
}

// describe says in a user's terms why the scan account could not log in.
func (s *Server) describe(err error, account Credentials) error {
	switch code := Code(err); {
	case code == CodeUnauthorized && account.Username == "":
		return fmt.Errorf("the server at %s requires authentication: set NEO4J_USERNAME and NEO4J_PASSWORD", s.Bolt)
	case code == CodeUnauthorized:
		return fmt.Errorf("authentication failed at %s: wrong user name or password for %q; check NEO4J_USERNAME and NEO4J_PASSWORD", s.Bolt, account.Username)
	case code == CodeRateLimit:
		return fmt.Errorf("authentication failed at %s: Neo4j has locked user %q for a few seconds after too many wrong passwords", s.Bolt, account.Username)
	case code == CodeExpired:
		return fmt.Errorf("authentication failed at %s: the password of user %q has expired or is the initial one; change it in Neo4j first", s.Bolt, account.Username)
	case strings.HasPrefix(code, "Neo.ClientError."):
		return fmt.Errorf("the server at %s refused the scan account: %w", s.Bolt, err)
	default:
		return unreachable(s.Bolt, err)
	}
}
