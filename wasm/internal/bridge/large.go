package bridge

// Nearly all that the engine allocates to read a very large term stays in use. The collector would go through
// it again each time that it has doubled, and slow every write meanwhile, to free nothing. So it rests
// during such a request and those that follow at once. The limit on memory still wakes it.

import (
	"runtime"
	"runtime/debug"
	"time"
)

const (
	largeRequestBytes = 256 << 10
	collectorRest     = time.Second
	// A term that is read and watched takes about so many bytes for each byte of its text.
	heapPerRequestByte = 64
	usualGCPercent     = 100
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
	makeRoom(len(request) * heapPerRequestByte)
	return func() {
		collectorAlarm = time.AfterFunc(collectorRest, func() { debug.SetGCPercent(usualGCPercent) })
	}
}

// makeRoom grows a heap that is still small in one step. Go would grow WebAssembly's memory in many, and the
// browser does work of its own at each.
func makeRoom(bytes int) {
	var statistics runtime.MemStats
	runtime.ReadMemStats(&statistics)
	fitsBudget := int64(bytes) < debug.SetMemoryLimit(-1)/4
	if fitsBudget && statistics.HeapSys < uint64(bytes)/2 {
		runtime.KeepAlive(make([]byte, bytes))
		runtime.GC()
	}
}
