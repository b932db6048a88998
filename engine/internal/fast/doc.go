// Package fast evaluates a term where nobody watches the steps. It compiles the rules that the term can
// reach to instructions for a register machine, and runs those. Its results and its counts of rewrites are
// the step machines', and the tests of this package compare the two on generated programs.
//
// # Where to begin
//
// Run `lazuli disassemble` on a small module, and read the packages in this order:
//
//   - code defines the heap and the instructions. The other three meet only through it.
//   - compile turns a module into a code.Program.
//   - vm runs a program: it has the interpreter, the collector, and the trees for lists and bags.
//   - emit translates a program to WebAssembly, which takes over a long run in a browser.
//
// This package puts them together, as a [Run] for `red`, `norm` and `rew`, and as a [Space] for `search`.
//
// # What it does not cover
//
// The step machines define what is right, and the fast machine may always leave a run to them. The compiler
// declines a program if it can tell beforehand. Otherwise it emits a test at which the machine gives up, and
// the Run then hands over to a step machine that starts again. So the safe way to bring a new feature of the
// language here is to decline it first, in compile/survey.go or compile/operator.go.
//
// # Words
//
// These come on top of the glossary in docs/architecture.md.
//
//   - A node is fresh until it is evaluated, and its result is finished: see code/node.go.
//   - A static node is a term of constructors that was made before the run, and never moves.
//   - A routine is the code of one operator or rule. The compiler keeps its values in registers, as many as
//     it likes, and then packs those into the slots of a frame.
//   - A back end executes instructions. It is the interpreter or the WebAssembly, and it asks the machine
//     for help with the large ones.
//   - A slice is the work of one call of Advance, and fuel is its measure. A unit is about one rewrite.
//   - Reading back builds the term that a run has reached midway: see vm/export.go.
package fast
