package engine

import (
	"lazuli/engine/internal/fast"
	"lazuli/engine/internal/limits"
)

// SetWebAssemblyHost lets long runs be compiled to WebAssembly. The host instantiates a module with the
// engine's own memory as `env.memory` and returns its function `run`, or nil if it cannot. It should also
// supply the engine's own export `help` as `env.help`: without that, some long runs are slower.
func SetWebAssemblyHost(host func(module []byte) (run func(address uint32) uint32)) {
	fast.SetHost(host)
}

// SetMemoryBudget lowers the memory that the engine stays under, as the page must on a phone or a tablet.
// The budget is 2,048 MB at first, and never less than 128 MB. A run that would pass it stops with
// "size-limit" and a reason that names it. Call this before any run.
func SetMemoryBudget(bytes int) {
	limits.SetBudget(bytes)
}
