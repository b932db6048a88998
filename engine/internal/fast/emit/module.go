package emit

// The sections of a module, as chapter 5.5 of the WebAssembly specification lays them out.

import (
	"slices"

	"lazuli/engine/internal/fast/code"
)

// function is a function whose parameters have 32 bits each, as has its one result. Its locals are
// numbered after its parameters, those of 32 bits first.
type function struct {
	parameters, locals32, locals64 int
	body                           wasm
}

const (
	magicAndVersion = "\x00asm\x01\x00\x00\x00"

	typeSection     = 1
	importSection   = 2
	functionSection = 3
	globalSection   = 6
	exportSection   = 7
	codeSection     = 10

	functionKind = 0
	memoryKind   = 2
	noMaximum    = 0
	mutable      = 1
)

// module returns a module that imports env.memory and exports the first function as run. Function 0 is
// env.help, or else one that asks its caller to pause, so the functions given are numbered from 1.
func module(importsHelp bool, functions ...function) []byte {
	pausing := function{body: i32(uint32(code.NeedsHelp))}
	// Each function has a type of its own, with the same index.
	var types, typeIndices, bodies []wasm
	for i, f := range append([]function{pausing}, functions...) {
		types = append(types, f.signature())
		typeIndices = append(typeIndices, unsigned(i))
		bodies = append(bodies, f.definition())
	}
	const leastPages = 0
	imports := []wasm{seq(name("env"), name("memory"), wasm{memoryKind, noMaximum, leastPages})}
	if importsHelp {
		imports = append(imports, seq(name("env"), name("help"), wasm{functionKind, helpIndex}))
		typeIndices = typeIndices[1:]
		bodies = bodies[1:]
	}
	variable := seq(wasm{typeI32, mutable}, i32(0), wasm{opEnd})
	return seq(
		wasm(magicAndVersion),
		section(typeSection, types...),
		section(importSection, imports...),
		section(functionSection, typeIndices...),
		section(globalSection, slices.Repeat([]wasm{variable}, int(globals))...),
		section(exportSection, seq(name("run"), wasm{functionKind, runIndex})),
		section(codeSection, bodies...),
	)
}

func (f function) signature() wasm {
	parameters := slices.Repeat(wasm{typeI32}, f.parameters)
	return seq(wasm{typeFunc}, sized(parameters), sized(wasm{typeI32}))
}

func (f function) definition() wasm {
	locals := vector(append(unsigned(f.locals32), typeI32), append(unsigned(f.locals64), typeI64))
	return sized(seq(locals, f.body, wasm{opEnd}))
}

func section(id byte, items ...wasm) wasm { return seq(wasm{id}, sized(vector(items...))) }

func name(text string) wasm { return sized(wasm(text)) }

// sized puts the number of some bytes before them.
func sized(content wasm) wasm { return seq(unsigned(len(content)), content) }
