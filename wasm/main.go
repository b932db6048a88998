//go:build js && wasm

// Command wasm is the engine for the browser. It defines one global function, lazuli, from a request
// to an answer, both JSON text.
package main

import (
	"runtime"
	"runtime/debug"

	"github.com/hack-pad/safejs"

	"lazuli/engine"
	"lazuli/wasm/internal/bridge"
)

// The collector runs whenever the heap has doubled, which from a small heap is several times in each
// request. A block that is never touched puts that off.
var ballast = make([]byte, 24<<20)

func main() {
	defer runtime.KeepAlive(ballast)
	limitMemory()
	engine.SetWebAssemblyHost(instantiate)
	var b bridge.Bridge
	var collector idleCollector
	handle, err := safejs.FuncOf(func(_ safejs.Value, args []safejs.Value) any {
		request := ""
		if len(args) > 0 {
			// A request that is no string is answered as a malformed one.
			request, _ = args[0].String()
		}
		defer collector.postpone()
		return b.Handle(request)
	})
	if err != nil {
		panic(err)
	}
	if err := safejs.Global().Set("lazuli", handle); err != nil {
		panic(err)
	}
	// The function can be called only while the program runs.
	select {}
}

// limitMemory keeps to the bytes in the global lazuliMemoryBudget, which the page sets on a phone or a
// tablet. Without it the engine's own limits hold.
func limitMemory() {
	debug.SetMemoryLimit(engine.SoftMemoryBytes)
	budget, err := safejs.Global().Get("lazuliMemoryBudget")
	if err != nil || budget.Type() != safejs.TypeNumber {
		return
	}
	if bytes, err := budget.Int(); err == nil {
		engine.SetMemoryBudget(bytes)
	}
}
