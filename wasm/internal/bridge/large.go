package bridge

// Nearly all that the engine allocates to read a very large term stays in use. The collector would go through
// it again each time that it has doubled, and slow every write meanwhile, to free nothing. So it rests
// during such a request and those that follow at once. The limit on memory still wakes it.

import (
	"runtime/debug"
	"time"
)

const (
	largeRequestBytes = 256 << 10
	collectorRest     = time.Second
	usualGCPercent    = 100
)

var collectorAlarm *time.Timer

// restCollector lets the collector rest if a request is large. Call done when that is answered.
func restCollector(request string) (done func()) {
	if len(request) < largeRequestBytes {
		return func() {}
	}
	if collectorAlarm != nil {
		collectorAlarm.Stop()
	}
	debug.SetGCPercent(-1)
	return func() {
		collectorAlarm = time.AfterFunc(collectorRest, func() { debug.SetGCPercent(usualGCPercent) })
	}
}
