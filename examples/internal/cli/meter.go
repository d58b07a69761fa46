package cli

import (
	"fmt"
	"math"
	"sync"
	"time"
)

// A meter keeps one line of progress on a terminal, from the first second on.
// Elsewhere it is nil, and does nothing.
type meter struct {
	mu    sync.Mutex
	env   *Env
	timer *time.Timer
	start time.Time
	shown bool

	updated           bool
	count, firstCount int64
	share, firstShare float64
}

const meterPeriod = time.Second

func startMeter(env *Env) *meter {
	if !env.Terminal {
		return nil
	}
	m := &meter{env: env, start: time.Now()}
	m.mu.Lock()
	defer m.mu.Unlock()
	m.timer = time.AfterFunc(meterPeriod, m.tick)
	return m
}

// Busy shows on a terminal that work is going on, until done is called.
func (e *Env) Busy() (done func()) { return startMeter(e).stop }

// found notes the results so far.
func (m *meter) found(count int64) {
	if m != nil {
		m.mu.Lock()
		defer m.mu.Unlock()
		m.updated, m.count = true, max(m.count, count)
	}
}

// update notes the results so far and the share done.
func (m *meter) update(count int64, share float64) {
	if m == nil {
		return
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	if !m.updated && share > 0 { // a resumed search must not take credit for earlier runs
		m.firstCount, m.firstShare = count, share
	}
	m.updated, m.count, m.share = true, count, share
}

func (m *meter) tick() {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.timer != nil {
		m.env.say(eraseLine + m.line(time.Since(m.start)))
		m.shown = true
		m.timer.Reset(meterPeriod)
	}
}

func (m *meter) line(elapsed time.Duration) string {
	line := fmt.Sprintf("searching for %v", elapsed.Round(time.Second))
	if m.updated {
		line += fmt.Sprintf(", %d found (%.0f/s)", m.count, float64(m.count-m.firstCount)/elapsed.Seconds())
	}
	if gained := m.share - m.firstShare; gained > 0 {
		line += fmt.Sprintf(", %.1f%% done, about %s left", 100*m.share, TimeLeft(elapsed, gained, m.share))
	}
	return line
}

// TimeLeft names the time that a search still needs, if it has gained so much of its share in the elapsed time.
func TimeLeft(elapsed time.Duration, gained, share float64) string {
	seconds := elapsed.Seconds() * (1 - share) / gained
	return Roughly(math.Ceil(seconds))
}

// Roughly names a time that may be far too long for a time.Duration.
func Roughly(seconds float64) string {
	for _, unit := range []struct {
		name    string
		seconds float64
	}{{"years", 365 * 86400}, {"days", 86400}, {"hours", 3600}, {"minutes", 60}} {
		if seconds >= 2*unit.seconds {
			return fmt.Sprintf("%.3g %s", seconds/unit.seconds, unit.name)
		}
	}
	return fmt.Sprintf("%.3g s", seconds)
}

// clear removes the line until the next tick.
func (m *meter) clear() {
	if m == nil {
		return
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.shown {
		m.env.say(eraseLine)
		m.shown = false
	}
}

func (m *meter) stop() {
	if m == nil {
		return
	}
	m.mu.Lock()
	if m.timer != nil {
		m.timer.Stop()
		m.timer = nil
	}
	m.mu.Unlock()
	m.clear()
}
