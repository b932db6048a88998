package code

// Registers is the state of a run that a back end takes up and hands back. Addresses are in bytes. There are
// two back ends: the interpreter in package vm, and the WebAssembly that package emit writes.
type Registers struct {
	Next  uint32 // the instruction
	Frame uint32 // in the stack
	Free  uint32 // in the heap
	// Budget is how many more rewrites may be made.
	Budget int32
	// No node is made once Free has reached HeapLimit, and no call once Frame has reached StackLimit.
	// There is room for one more beyond each. Work that takes no heap may lower HeapLimit.
	HeapLimit, StackLimit uint32
	// Where the heap, the stack and the program's data lie, for a back end that shares Go's memory.
	Heap, Stack, Data uint32
	// Result is for a back end to carry what a routine returns from one of its functions to another.
	Result uint32
}

// Pause says why a back end stopped before the instruction Next.
type Pause uint32

// The reasons to pause.
const (
	OutOfRewrites Pause = iota
	OutOfHeap
	OutOfStack
	// NeedsHelp says that the machine must carry the instruction out: it is Helped, or an Equal that is
	// not quickly decided.
	NeedsHelp
	// Interrupted says that the run has ended, or that the machine's help has used up the slice.
	Interrupted
	// NoPause is the machine's answer when it has helped, and the back end may go on at Next.
	NoPause
)

// Backend runs instructions until it must pause.
type Backend func(*Registers) Pause

// Scratch is how many words above Program.Slots a back end may use within one instruction.
const Scratch = 512
