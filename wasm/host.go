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

func exportedRun(module []byte) (safejs.Value, error) {
	var calls javascript
	global := safejs.Global()
	api := calls.get(global, "WebAssembly")
	bytes := calls.construct(calls.get(global, "Uint8Array"), len(module))
	if calls.err == nil {
		_, calls.err = safejs.CopyBytesToJS(bytes, module)
	}
	env := map[string]any{"memory": calls.get(global, "lazuliMemory"), "help": calls.get(global, "lazuliHelp")}
	compiled := calls.construct(calls.get(api, "Module"), bytes)
	instance := calls.construct(calls.get(api, "Instance"), compiled, map[string]any{"env": env})
	run := calls.get(calls.get(instance, "exports"), "run")
	return run, calls.err
}

// javascript makes calls into the browser, and keeps the first error. After that its methods do nothing.
type javascript struct{ err error }

func (j *javascript) get(from safejs.Value, name string) (value safejs.Value) {
	if j.err == nil {
		value, j.err = from.Get(name)
	}
	return value
}

func (j *javascript) construct(class safejs.Value, args ...any) (value safejs.Value) {
	if j.err == nil {
		value, j.err = class.New(args...)
	}
	return value
}
