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
func SetHost(h Host) { host, translate = h, emit.Module }

var (
	// A run is translated once it has used this much fuel for each of its instructions.
	fuelPerInstruction = 200
	partSize           = 1500
)

func (r *Run) warmUp(fuel int) {
	threshold := fuelPerInstruction * len(r.program.Code)
	due := r.fuelUsed <= threshold && r.fuelUsed+fuel > threshold
	if r.fuelUsed += fuel; !due || host == nil {
		return
	}
	if run := host(translate(r.program, partSize)); run != nil {
		r.fast.Accelerator = func(registers *code.Registers) code.Pause {
			return code.Pause(run(uint32(uintptr(unsafe.Pointer(registers)))))
		}
	}
}
