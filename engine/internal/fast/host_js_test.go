package fast

import (
	"fmt"
	"syscall/js"
	"testing"

	"lazuli/engine/internal/machine"
	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
)

// As WebAssembly, the tests translate every run at once, and in small parts.
func init() {
	cases = 3
	fuelPerInstruction = 0
	partSize = 100
	SetHost(func(module []byte) func(uint32) uint32 {
		bytes := js.Global().Get("Uint8Array").New(len(module))
		api := js.Global().Get("WebAssembly")
		js.CopyBytesToJS(bytes, module)
		imports := map[string]any{"env": map[string]any{"memory": js.Global().Get("lazuliMemory"), "help": js.Global().Get("lazuliHelp")}}
		run := api.Get("Instance").New(api.Get("Module").New(bytes), imports).Get("exports").Get("run")
		return func(address uint32) uint32 { return uint32(run.Invoke(address).Int()) }
	})
}

// The native tests hold the interpreter to a step machine on these programs. Here a step machine would be
// slow, so the translated code is held to the interpreter.
func TestLongShufflesAgreeWithTheInterpreter(t *testing.T) {
	m := loadModule(t, shuffles)
	for _, form := range longShuffles {
		for _, share := range []machine.Sharing{machine.ShareNone, machine.ShareSubterms} {
			start := read(t, m, fmt.Sprintf(form, 4242))
			interpreted, declined := Start(m.Runnable(), start, strategy.Options{Share: share})
			if declined != nil {
				t.Fatal(declined)
			}
			interpreted.fast.translated = true // as if the host had refused the module
			runToEnd(interpreted)

			run, _ := Start(m.Runnable(), start, strategy.Options{Share: share})
			for slice := 0; ; slice++ {
				ended := run.Advance(16)
				if ended {
					break
				}
				run.fast.collectInTurn(slice)
			}
			if run.fast.Accelerator == nil {
				t.Fatal("the run was not translated")
			}
			if run.Rewrites() != interpreted.Rewrites() || !term.Equal(run.Term(), interpreted.Term()) {
				t.Errorf("%s with sharing %s:\n got %s after %d\nwant %s after %d", printer.Term(start), share,
					printer.Brief(run.Term(), 500), run.Rewrites(), printer.Brief(interpreted.Term(), 500), interpreted.Rewrites())
			}
		}
	}
}
