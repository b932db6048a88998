package load

// A fault is an error that a module was loaded in spite of. Its Recovery says how. A module has its own
// faults and those of its imports.
//
// One mistake gets one message. A statement that fails only because a declaration is faulty is left out
// without a diagnostic of its own, but it is still a fault, so that results mention it.

import (
	"slices"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/syntax"
)

const mostDiagnostics = 500

// faultLog is what has gone wrong so far.
type faultLog struct {
	errors   int                // those reported
	faults   []*diag.Diagnostic // those and the unreported ones
	reported map[reportKey]bool
	// remarks counts the errors and warnings that have been found, also those that are not reported.
	remarks int
}

type reportKey struct {
	span    diag.Span
	message string
}

// report adds a problem to the program's diagnostics, unless it is there already.
func (l *loader) report(problem *diag.Diagnostic) {
	l.remarks++
	if problem.Severity == diag.Error {
		l.errors++
		l.faults = append(l.faults, problem)
	}
	if l.reported == nil {
		l.reported = map[reportKey]bool{}
	}
	key := reportKey{problem.Span, problem.Message}
	all := l.program.Diagnostics
	switch {
	case len(all) < mostDiagnostics && !l.reported[key]:
		l.reported[key] = true
		l.program.Diagnostics = append(all, problem)
	case len(all) == mostDiagnostics && problem.Severity == diag.Error:
		l.program.Diagnostics = append(all, diag.Errorf(problem.Span, "there are more than %d problems, and the rest are not listed", mostDiagnostics))
	}
}

// warnOnce reports a warning about an operator in the first module that has it, and not again in each importer.
func (l *loader) warnOnce(operator string, warning *diag.Diagnostic) {
	l.remarks++
	if !l.warnedOf[operator] {
		l.report(warning)
	}
	l.warnedOf[operator] = true
}

// omit notes that something is left out because of an error that has been reported elsewhere.
func (l *loader) omit(at diag.Span) {
	l.remarks++
	l.faults = append(l.faults, diag.Errorf(at, "this depends on a line that has an error").Recovered(diag.Dependent))
}

// addFaults keeps the unit's faults in the order of the text, each once.
func (u *unit) addFaults(faults []*diag.Diagnostic) {
	if len(faults) == 0 {
		return
	}
	all := slices.Concat(u.faults, faults)
	slices.SortStableFunc(all, byPlace)
	all = slices.CompactFunc(all, func(a, b *diag.Diagnostic) bool { return a.Span == b.Span })
	u.faults = all[:min(len(all), mostDiagnostics)]
}

// lose notes the tokens of a name whose declaration is faulty.
func (u *unit) lose(tokens ...string) {
	for _, token := range tokens {
		if u.lost == nil {
			u.lost = map[string]bool{}
		}
		u.lost[token] = true
	}
}

// excuses reports whether an earlier error may be why these tokens cannot be read.
func (u *unit) excuses(tokens []syntax.Token) bool {
	isLost := func(t syntax.Token) bool {
		return u.lost[t.Text] && t.Text != "_" && !syntax.IsSpecial(rune(t.Text[0]))
	}
	return u.partial || slices.ContainsFunc(tokens, isLost)
}

// Runs reports whether terms can be run in the module, whatever its faults.
func (m *Module) Runs() bool { return !m.Broken || len(m.Faults) > 0 }

// withFaults returns a copy of the module for a command that has faults of its own.
func (m *Module) withFaults(faults []*diag.Diagnostic) *Module {
	if len(faults) == 0 || !m.Runs() {
		return m
	}
	own := *m
	own.Faults = slices.Concat(m.Faults, faults)
	return &own
}
