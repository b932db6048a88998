package loop

import (
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
)

// NeverEndsBriefly is NeverEnds with its effort divided by a number. It follows the same run and stops
// sooner, so whatever it proves, NeverEnds proves too.
func NeverEndsBriefly(m *module.Module, start *term.Term, o strategy.Options, divisor int) (reason string, ok bool) {
	less := effort{rewrites: longRun.rewrites, work: longRun.work / divisor, patterns: max(longRun.patterns/divisor, shortRun.patterns)}
	found := newDetector(m, o).run(start, less)
	if found == nil {
		return "", false
	}
	return found.Reason(), true
}
