//go:build js && wasm

package main

import (
	"runtime"
	"time"
)

const (
	// idleAfter is how long no request must come for the engine to count as idle.
	idleAfter = 300 * time.Millisecond
	// worthCollecting is the garbage, in bytes, from which on an idle engine collects it.
	worthCollecting = 4 << 20
	// quickToCollect is the largest heap whose collection is too short to hold up the next request for long.
	quickToCollect = 96 << 20
)

// idleCollector collects garbage between requests. The browser's engine has one thread, so a
// collection that falls into a request can double its time, and the user would wait for it after a key.
type idleCollector struct {
	timer *time.Timer
	// live is the size of the heap after the last idle collection.
	live uint64
}

// postpone notes that a request has just been answered.
func (c *idleCollector) postpone() {
	if c.timer == nil {
		c.timer = time.AfterFunc(idleAfter, c.collect)
		return
	}
	c.timer.Reset(idleAfter)
}

func (c *idleCollector) collect() {
	heap := heapBytes()
	c.live = min(c.live, heap)
	if heap > quickToCollect || heap-c.live < worthCollecting {
		return
	}
	runtime.GC()
	c.live = heapBytes()
}

func heapBytes() uint64 {
	var statistics runtime.MemStats
	runtime.ReadMemStats(&statistics)
	return statistics.HeapAlloc
}
