package guard

import "time"

// Deadline keeps a deadline about one timeout ahead of a transfer that makes
// progress, without the cost of moving a timer for every write.
type Deadline struct {
	Timeout time.Duration
	Set     func(time.Time) error

	moved time.Time
}

// Extend leaves at least nine tenths of the timeout.
func (d *Deadline) Extend() {
	if now := time.Now(); now.Sub(d.moved) > d.Timeout/10 {
		d.moved = now
		_ = d.Set(now.Add(d.Timeout)) // if the connection is closed, its next use says so
	}
}

// Clear lifts the deadline.
func (d *Deadline) Clear() {
	if !d.moved.IsZero() {
		d.moved = time.Time{}
		_ = d.Set(time.Time{})
	}
}
