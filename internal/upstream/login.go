package upstream

import (
	"context"
	"crypto/rand"
	"crypto/sha256"
	"fmt"
	"strings"
	"sync"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
	"golang.org/x/sync/singleflight"
)

// loginLifetime is how long an accepted login is taken on trust, and so how
// long a revoked one may go on working.
const loginLifetime = 5 * time.Second

// Credentials is a password or a bearer token. The zero value is no login.
type Credentials struct {
	Username, Password string
	Bearer             string
}

func (c Credentials) token() neo4j.AuthToken {
	switch {
	case c.Bearer != "":
		return neo4j.BearerAuth(c.Bearer)
	case c.Username != "":
		return neo4j.BasicAuth(c.Username, c.Password, "")
	default:
		return neo4j.NoAuth()
	}
}

// Identity is who Neo4j takes a caller to be.
type Identity struct {
	// User is empty when Neo4j's authentication is off. It then accepts any
	// credentials, so the name in them proves nothing.
	User string
	// Databases lists the databases that the user may see.
	Databases []string
}

// logins remembers accepted logins under a salted digest of the credentials.
type logins struct {
	flights  singleflight.Group
	mu       sync.Mutex
	accepted map[string]acceptedLogin
}

type acceptedLogin struct {
	identity Identity
	expires  time.Time
}

var loginSalt = rand.Text()

// Login asks Neo4j whether it accepts the credentials and, unless database is
// empty, whether they reach that database. Concurrent calls with the same
// arguments share one attempt, and a refused attempt is not repeated.
func (s *Server) Login(ctx context.Context, c Credentials, database string) (Identity, error) {
	digest := sha256.Sum256(fmt.Appendf(nil, "%s%q%q%q%q", loginSalt, c.Username, c.Password, c.Bearer, database))
	key := string(digest[:])
	if identity, ok := s.logins.recall(key); ok {
		return identity, nil
	}
	identity, err, _ := s.logins.flights.Do(key, func() (any, error) {
		// Others may share this attempt, so it outlives its own caller.
		ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), statementTimeout)
		defer cancel()
		identity, err := s.login(ctx, c, database)
		if err == nil {
			s.logins.remember(key, identity)
		}
		return identity, err
	})
	return identity.(Identity), err
}

// login uses a driver of its own, because a pooled connection stays logged in
// after its password has changed.
func (s *Server) login(ctx context.Context, c Credentials, database string) (Identity, error) {
	driver, err := s.newDriver(c)
	if err != nil {
		return Identity{}, err
	}
	defer closeDriver(driver)

	var identity Identity
	users, err := query(ctx, driver, "system", "SHOW CURRENT USER YIELD user")
	if err != nil {
		return Identity{}, err
	}
	if len(users) > 0 {
		identity.User = fmt.Sprint(users[0].Values[0])
	}
	// Every user reaches the system database, as the last statement did.
	if database != "" && !strings.EqualFold(database, "system") {
		_, err := query(ctx, driver, database, "RETURN 1")
		return identity, err
	}
	databases, err := query(ctx, driver, "system", "SHOW DATABASES YIELD name RETURN DISTINCT name")
	for _, record := range databases {
		identity.Databases = append(identity.Databases, fmt.Sprint(record.Values[0]))
	}
	return identity, err
}

func (l *logins) recall(key string) (Identity, bool) {
	l.mu.Lock()
	defer l.mu.Unlock()
	login, ok := l.accepted[key]
	return login.identity, ok && time.Now().Before(login.expires)
}

func (l *logins) remember(key string, identity Identity) {
	l.mu.Lock()
	defer l.mu.Unlock()
	now := time.Now()
	for key, login := range l.accepted {
		if now.After(login.expires) {
			delete(l.accepted, key)
		}
	}
	if l.accepted == nil {
		l.accepted = map[string]acceptedLogin{}
	}
	l.accepted[key] = acceptedLogin{identity, now.Add(loginLifetime)}
}
