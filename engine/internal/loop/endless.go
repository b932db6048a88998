package loop

import (
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
)

// NeverEnds reports whether the run of a term is proved never to end, and why. Its work is bounded, and
// divided by divisor. Whatever it proves with one divisor, it proves with a smaller one too.
func NeverEnds(m *module.Module, start *term.Term, o strategy.Options, divisor int) (reason string, ok bool) {
	less := effort{rewrites: longRun.rewrites, work: longRun.work / divisor, patterns: max(longRun.patterns/divisor, shortRun.patterns)}
	found := newDetector(m, o).run(start, less)
	if found == nil {
		return "", false
	}
	return found.Reason(), true
}
