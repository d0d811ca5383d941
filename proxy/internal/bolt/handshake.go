package bolt

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"
)

// Magic opens every Bolt connection.
const Magic = "\x60\x60\xB0\x17"

// ErrNoVersion means that the two sides and easygraph share no version.
var ErrNoVersion = errors.New("no Bolt version in common; easygraph speaks 4.4 to 6.1")

// Version is a protocol version: the major number, then the minor, a byte each.
type Version uint16

// The versions from which the protocol differs in a way that a relay sees.
const (
	LogonMessage Version = 0x0501
	GQLStatuses  Version = 0x0506
	GQLFailures  Version = 0x0507
)

// manifest is offered like a version, to ask for the server's whole list.
const manifest Version = 0xFF01

func (v Version) String() string { return fmt.Sprintf("%d.%d", v>>8, v&0xFF) }

// span is a run of versions with one major number. The zero span is no offer.
type span struct{ low, high Version }

// spoken lists what easygraph can relay. A later version is negotiated away,
// because it could carry statements in places that are not looked at.
var spoken = []span{{0x0600, 0x0601}, {0x0500, 0x0508}, {0x0404, 0x0404}, {manifest, manifest}}

func readSpan(r io.Reader) (span, error) {
	var b [4]byte
	_, err := io.ReadFull(r, b[:])
	high := Version(b[3])<<8 | Version(b[2])
	return span{high - Version(min(b[1], b[2])), high}, err
}

func (s span) appendTo(dst []byte) []byte {
	return append(dst, 0, byte(s.high-s.low), byte(s.high), byte(s.high>>8))
}

// narrowed returns the part of s that easygraph speaks.
func (s span) narrowed() (span, bool) {
	for _, t := range spoken {
		if both := (span{max(s.low, t.low), min(s.high, t.high)}); both.low <= both.high {
			return both, true
		}
	}
	return span{}, false
}

// Offers are the versions that a client proposes, best first.
type Offers []span

// Only returns the offer of one version.
func Only(v Version) Offers { return Offers{{v, v}} }

func (o Offers) has(v Version) bool {
	return slices.ContainsFunc(o, func(s span) bool { return s.low <= v && v <= s.high })
}

func readOffers(r io.Reader, count uint64) (Offers, error) {
	var offers Offers
	for range count {
		s, err := readSpan(r)
		if err != nil {
			return nil, err
		}
		if s, ok := s.narrowed(); ok {
			offers = append(offers, s)
		}
	}
	return offers, nil
}

// ReadOffers reads a client's opening and keeps what easygraph speaks.
func ReadOffers(client io.Reader) (Offers, error) {
	var magic [len(Magic)]byte
	if _, err := io.ReadFull(client, magic[:]); err != nil {
		return nil, err
	}
	if string(magic[:]) != Magic {
		return nil, errors.New("not a Bolt handshake")
	}
	return readOffers(client, 4)
}

// Answer is a server's side of the handshake: one version, a manifest of
// versions from which the client chooses, or neither.
type Answer struct {
	Version  Version
	Manifest Offers
}

// Propose opens a connection to a server with the offers and reads its answer.
// After a manifest, the server waits for Confirm.
func (o Offers) Propose(w io.Writer, r *bufio.Reader) (Answer, error) {
	opening := []byte(Magic)
	for _, s := range append(slices.Clone(o), make(Offers, 4-len(o))...) {
		opening = s.appendTo(opening)
	}
	if _, err := w.Write(opening); err != nil {
		return Answer{}, err
	}
	chosen, err := readSpan(r)
	switch {
	case err != nil || chosen.high == 0:
		return Answer{}, err
	case !o.has(chosen.high):
		return Answer{}, errors.New("the server's answer is not Bolt; is this its Bolt port, and is TLS set as it expects?")
	case chosen.high != manifest:
		return Answer{Version: chosen.high}, nil
	}
	count, err := binary.ReadUvarint(r)
	if err != nil {
		return Answer{}, err
	}
	versions, err := readOffers(r, count)
	if err != nil {
		return Answer{}, err
	}
	_, err = binary.ReadUvarint(r) // capabilities, of which easygraph knows none
	return Answer{Manifest: versions}, err
}

// Alone returns the answer that easygraph gives when it has no server to ask.
func (o Offers) Alone() Answer {
	switch {
	case len(o) == 0:
		return Answer{}
	case o[0].high == manifest:
		return Answer{Manifest: spoken[:len(spoken)-1]}
	}
	return Answer{Version: o[0].high}
}

// Settle gives the answer to the client and returns the version agreed on.
func (a Answer) Settle(w io.Writer, r *bufio.Reader) (Version, error) {
	if a.Manifest == nil {
		_, err := w.Write(span{a.Version, a.Version}.appendTo(nil))
		if err == nil && a.Version == 0 {
			err = ErrNoVersion
		}
		return a.Version, err
	}
	b := binary.AppendUvarint(span{manifest, manifest}.appendTo(nil), uint64(len(a.Manifest)))
	for _, s := range a.Manifest {
		b = s.appendTo(b)
	}
	if _, err := w.Write(append(b, 0)); err != nil {
		return 0, err
	}
	chosen, err := readSpan(r)
	if err != nil {
		return 0, err
	}
	if !a.Manifest.has(chosen.high) {
		return 0, ErrNoVersion
	}
	_, err = binary.ReadUvarint(r)
	return chosen.high, err
}

// Confirm tells the server which version of its manifest was chosen. After any
// other answer it writes nothing.
func (a Answer) Confirm(w io.Writer, v Version) error {
	if a.Manifest == nil {
		return nil
	}
	_, err := w.Write(append(span{v, v}.appendTo(nil), 0))
	return err
}
