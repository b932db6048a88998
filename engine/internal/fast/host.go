package fast

import (
	"unsafe"

	"lazuli/engine/internal/fast/code"
	"lazuli/engine/internal/fast/emit"
)

// Host instantiates a WebAssembly module with the running program's own memory as `env.memory`, and
// returns the module's function `run`. It returns nil if it cannot.
type Host func(module []byte) (run func(address uint32) uint32)

var (
	host Host
	// translate is set with the host, so that a program that has none links no translator.
	translate func(p *code.Program, partSize int) []byte
)

// SetHost lets long runs be translated to WebAssembly. Only a program that is itself WebAssembly may call it.
func SetHost(h Host) {
	host = h
	translate = emit.Module
}

var (
	// A run is translated once it has used this much fuel for each of its instructions.
	fuelPerInstruction = 100
	partSize           = 1500
)

// warmUp translates the run if that is due, and returns how much of the fuel to use before it is asked again.
func (r *Run) warmUp(fuel int) int {
	if host == nil || r.translated {
		return fuel
	}
	if left := fuelPerInstruction*len(r.program.Code) - r.fuelUsed; left > 0 {
		r.fuelUsed += min(fuel, left)
		return min(fuel, left)
	}
	r.translated = true
	if run := host(translate(r.program, partSize)); run != nil {
		r.fast.Accelerator = func(registers *code.Registers) code.Pause {
			return code.Pause(run(uint32(uintptr(unsafe.Pointer(registers)))))
		}
	}
	return fuel
}
