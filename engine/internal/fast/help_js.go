package fast

// help is what a translated program calls for an instruction that it leaves to the machine. It returns a
// code.Pause.
//
//go:wasmexport help
func help() uint32 { return uint32(running.Help()) }
