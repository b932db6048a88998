package limits

// Running out of memory ends a WebAssembly instance, and on a phone the whole tab. So the engine keeps to
// a budget in two ways. Each store that is known to grow has a share of the budget, and checks it itself.
// Whatever else holds memory is caught by CheckMemory, which every long computation calls between slices.

import (
	"runtime"
	"runtime/debug"
	"strconv"
)

// The budget at the start, and the least that a front may set, in bytes.
const (
	FullBudget  = 2048 << 20
	LeastBudget = 128 << 20
)

// The shares of the budget. SetBudget lowers them in proportion.
var (
	// FastHeapBytes bounds the live terms of the fast machine.
	FastHeapBytes = 256 << 20
	// FastStackBytes bounds the calls that wait in the fast machine.
	FastStackBytes = 128 << 20
	// ResultNodes bounds the term that the fast machine hands back.
	ResultNodes = Nodes
	// PrintedBytes bounds the text of a result.
	PrintedBytes = 192 << 20
	// HistoryEvents bounds the events that a watched run keeps.
	HistoryEvents = 3_000_000
	// HistoryNodes bounds the nodes, and changes to nodes, that a watched run keeps.
	HistoryNodes = 8_000_000

	// softBytes is the limit that Go's collector is given.
	softBytes = SoftMemoryBytes
	// liveBytes bounds all data in use. The rest of the budget is the collector's room to work in.
	liveBytes = 1152 << 20
	budget    = FullBudget
)

// fullShares holds each share's value under the full budget.
var fullShares = map[*int]int{
	&FastHeapBytes:  FastHeapBytes,
	&FastStackBytes: FastStackBytes,
	&ResultNodes:    ResultNodes,
	&PrintedBytes:   PrintedBytes,
	&HistoryEvents:  HistoryEvents,
	&HistoryNodes:   HistoryNodes,
	&softBytes:      softBytes,
	&liveBytes:      liveBytes,
}

// SetBudget sets the memory that the whole process is to stay under. A value outside the range from
// LeastBudget to FullBudget counts as the nearer of the two. No run may be under way.
func SetBudget(bytes int) {
	budget = min(max(bytes, LeastBudget), FullBudget)
	for share, full := range fullShares {
		*share = full * (budget >> 20) / (FullBudget >> 20)
	}
	debug.SetMemoryLimit(int64(softBytes))
}

// BudgetNote returns words to add to the reason for a stop at a share of the budget. They are empty
// unless the budget has been lowered.
func BudgetNote() string {
	if budget == FullBudget {
		return ""
	}
	return " (on this device Lazuli keeps to " + strconv.Itoa(budget>>20) + " MB of memory)"
}

// CheckMemory returns an Exceeded if the data in use are about to pass the budget. It takes some
// microseconds, unless the heap is so full that only a collection can tell.
func CheckMemory() error {
	// What is measured includes garbage. This mark lies a little above liveBytes, so that a run just within
	// its limit is not collected after every slice.
	if heapBytes() <= softBytes*7/8 {
		return nil
	}
	runtime.GC()
	if heapBytes() <= liveBytes {
		return nil
	}
	if budget == FullBudget {
		return Exceeded("the run would take more than " + strconv.Itoa(budget>>20) + " MB of memory")
	}
	return Exceeded("the run would take too much memory" + BudgetNote())
}

func heapBytes() int {
	var statistics runtime.MemStats
	runtime.ReadMemStats(&statistics)
	return int(statistics.HeapAlloc)
}
