package engine

import "lazuli/engine/internal/fast"

// SetWebAssemblyHost lets long runs be compiled to WebAssembly. The host instantiates a module with the
// engine's own memory as `env.memory` and returns its function `run`, or nil if it cannot.
func SetWebAssemblyHost(host func(module []byte) (run func(address uint32) uint32)) {
	fast.SetHost(host)
}
