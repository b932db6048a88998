package fast

import "syscall/js"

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
