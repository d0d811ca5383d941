package web

import (
	"net/http"
	"slices"
	"strings"

	"github.com/gorilla/mux"

	"github.com/easygraph/easygraph/internal/upstream"
)

// privilege is what a caller may do. Each includes those before it.
type privilege int

const (
	mayRead privilege = iota
	// maySeeValues covers what the scan account or other callers gave
	// easygraph: stored values and observed statements.
	maySeeValues
	mayChange
)

// call is a request to the API from a caller whom Neo4j has accepted.
type call struct {
	writer      http.ResponseWriter
	request     *http.Request
	credentials upstream.Credentials
	identity    upstream.Identity
	privilege   privilege
	// database is the one in the path, if any.
	database string
}

// endpoint answers a call, or returns the error to answer it with.
type endpoint func(*call) error

// guard admits to an endpoint only the callers that have the privilege.
func (s *site) guard(need privilege, serve endpoint) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		c := &call{writer: w, request: r, database: mux.Vars(r)["db"]}
		err := s.admit(c, need)
		if err == nil {
			err = serve(c)
		}
		if err != nil {
			writeError(w, r, err)
		}
	})
}

func (s *site) admit(c *call, need privilege) (err error) {
	config := s.Config()
	if err := checkOrigin(c.request, config); err != nil {
		return err
	}
	if c.credentials, err = credentials(c.request); err != nil {
		return err
	}
	if c.identity, err = s.login(c, c.database); err != nil {
		return err
	}

	if user := c.identity.User; user != "" {
		if slices.Contains(config.Administrators, user) {
			c.privilege = mayChange
		}
		if c.privilege < need {
			return forbidden("this needs an administrator, and %q is not listed under administrators in easygraph's configuration", user)
		}
		return nil
	}

	// Neo4j's authentication is off, so anyone can read the values from it.
	if err := checkHost(c.request, config); err != nil {
		return err
	}
	c.privilege = maySeeValues
	if config.API.RemoteChanges || isFromLoopback(c.request) {
		c.privilege = mayChange
	}
	if c.privilege < need {
		return forbidden("Neo4j's authentication is off, so changes are accepted only from this machine unless api.remote_changes is set")
	}
	return nil
}

func forbidden(format string, arguments ...any) error {
	return failure(http.StatusForbidden, codeForbidden, format, arguments...)
}

func credentials(r *http.Request) (upstream.Credentials, error) {
	header := r.Header.Get("Authorization")
	if user, password, ok := r.BasicAuth(); ok || header == "" {
		return upstream.Credentials{Username: user, Password: password}, nil
	}
	if scheme, token, _ := strings.Cut(header, " "); strings.EqualFold(scheme, "Bearer") {
		return upstream.Credentials{Bearer: strings.TrimSpace(token)}, nil
	}
	return upstream.Credentials{}, invalid("the Authorization header is neither valid Basic nor Bearer")
}

// login asks Neo4j whether the caller may reach a database.
func (s *site) login(c *call, database string) (upstream.Identity, error) {
	identity, err := s.Neo4j.Login(c.request.Context(), c.credentials, database)
	switch code := upstream.Code(err); {
	case err == nil:
		return identity, nil
	case code == upstream.CodeRateLimit:
		err = failure(http.StatusTooManyRequests, code, "too many wrong passwords; wait a few seconds")
	case code == upstream.CodeExpired:
		err = failure(http.StatusForbidden, code, "the password must be changed in Neo4j first")
	case code == upstream.CodeForbidden:
		err = failure(http.StatusForbidden, code, "Neo4j does not let this user reach database %q", database)
	case upstream.IsRefusedLogin(err) && c.credentials == upstream.Credentials{}:
		err = failure(http.StatusUnauthorized, code, "log in with a Neo4j user name and password")
	case upstream.IsRefusedLogin(err):
		err = failure(http.StatusUnauthorized, code, "Neo4j did not accept the credentials")
	case strings.HasPrefix(code, "Neo.ClientError."):
		err = noDatabase(database)
	default:
		s.Logger.Debug("could not check a login", "error", err)
		err = failure(http.StatusServiceUnavailable, codeUnavailable, "cannot reach Neo4j to check the login")
	}
	return upstream.Identity{}, err
}

// authentication tells a page whether to show its login form, without the refused
// request that a browser would log as an error.
func (s *site) authentication(w http.ResponseWriter, r *http.Request) {
	err := checkOrigin(r, s.Config())
	if err == nil {
		_, err = s.login(&call{request: r}, "")
	}
	if err != nil && asAPIError(err).status != http.StatusUnauthorized {
		writeError(w, r, err)
		return
	}
	writeJSON(w, http.StatusOK, map[string]bool{"required": err != nil})
}

func noDatabase(name string) error {
	return failure(http.StatusNotFound, upstream.CodeDatabaseNotFound, "no database named %q holds a graph that easygraph can read", name)
}
