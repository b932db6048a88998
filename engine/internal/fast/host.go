package fast

// In a browser a long run is translated to WebAssembly, and the front instantiates that module beside the
// engine's own. The two share one memory. For an instruction that it leaves to the machine, the module
// calls the engine's exported function `help` (help_js.go) directly, which takes nanoseconds where a
// return through JavaScript takes microseconds.

import (
	"slices"
	"unsafe"

	"lazuli/engine/internal/fast/code"
	"lazuli/engine/internal/fast/emit"
	"lazuli/engine/internal/fast/vm"
	"lazuli/engine/internal/strategy"
)

// Host instantiates a WebAssembly module with the running program's own memory as `env.memory` and, if it
// can, that program's export `help` as `env.help`. It returns the module's function `run`, or nil if it cannot.
type Host func(module []byte) (run func(address uint32) uint32)

var (
	host Host
	// translate is set with the host, so that a program that has none links no translator.
	translate func(p *code.Program, o emit.Options) []byte
	// running is the machine whose translated code is being run. WebAssembly has one thread.
	running *vm.Machine //nolint:unused // help_js.go reads it
)

// SetHost lets long runs be translated to WebAssembly. Only a program that is itself WebAssembly may call it.
func SetHost(h Host) {
	host = h
	translate = emit.Module
}

// These are variables so that tests can lower them.
var (
	// A run is translated once it has used this much fuel for each of its instructions.
	fuelPerInstruction = 100
	// partSize is the most instructions in one function of the module.
	partSize = 1500
)

// executor is a machine that moves to WebAssembly once it has run long enough to gain by that.
type executor struct {
	*vm.Machine
	program    *code.Program
	fuelUsed   int  // by the interpreter
	translated bool // or that has been tried
}

func newExecutor(p *code.Program, o strategy.Options) *executor {
	return &executor{Machine: vm.New(p, o.MaxRewrites, o.Bound), program: p}
}

// advance does a slice of work, on the interpreter until the run has proved long.
func (e *executor) advance(fuel int) (ended bool) {
	if host == nil || e.translated {
		return e.Advance(fuel)
	}
	left := fuelPerInstruction*len(e.program.Code) - e.fuelUsed
	if left <= 0 {
		e.accelerate()
		return e.Advance(fuel)
	}
	e.fuelUsed += min(fuel, left)
	return e.Advance(min(fuel, left))
}

// accelerate translates the program, and gives the machine that back end. If the host refuses the module,
// the interpreter goes on.
func (e *executor) accelerate() {
	e.translated = true
	options := emit.Options{PartSize: partSize, CallsHelp: slices.ContainsFunc(e.program.Code, needsHelpOften)}
	run := host(translate(e.program, options))
	if run == nil && options.CallsHelp {
		// The host may not know of `help`. The module then pauses where it would call that.
		options.CallsHelp = false
		run = host(translate(e.program, options))
	}
	if run == nil {
		return
	}
	e.Accelerator = func(registers *code.Registers) code.Pause {
		running = e.Machine
		pause := run(uint32(uintptr(unsafe.Pointer(registers))))
		running = nil
		return code.Pause(pause)
	}
}

// needsHelpOften leaves out the instructions that end a run.
func needsHelpOften(in code.Instr) bool {
	return in.Op.Helped() && in.Op != code.Halt && in.Op != code.GiveUp
}
