//go:build js && wasm

package main

import (
	"github.com/hack-pad/safejs"
)

// instantiate compiles a module that the fast machine has made, and returns its function `run`. It
// returns nil where the worker has not named the engine's memory, or the browser refuses the module:
// the run then stays with the interpreter.
func instantiate(module []byte) func(address uint32) uint32 {
	run, err := exportedRun(module)
	if err != nil {
		return nil
	}
	return func(address uint32) uint32 {
		answer, err := run.Invoke(address)
		if err != nil {
			panic(err) // a trap leaves the heap half written
		}
		pause, err := answer.Int()
		if err != nil {
			panic(err)
		}
		return uint32(pause)
	}
}

func exportedRun(module []byte) (run safejs.Value, err error) {
	// Each of these does nothing once an earlier step has failed.
	get := func(from safejs.Value, name string) (value safejs.Value) {
		if err == nil {
			value, err = from.Get(name)
		}
		return value
	}
	construct := func(class safejs.Value, args ...any) (value safejs.Value) {
		if err == nil {
			value, err = class.New(args...)
		}
		return value
	}
	global := safejs.Global()
	api := get(global, "WebAssembly")
	bytes := construct(get(global, "Uint8Array"), len(module))
	if err == nil {
		_, err = safejs.CopyBytesToJS(bytes, module)
	}
	imports := map[string]any{"env": map[string]any{"memory": get(global, "lazuliMemory"), "help": get(global, "lazuliHelp")}}
	instance := construct(get(api, "Instance"), construct(get(api, "Module"), bytes), imports)
	run = get(get(instance, "exports"), "run")
	return run, err
}
