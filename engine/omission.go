package engine

import (
	"fmt"
	"slices"

	"lazuli/engine/internal/diag"
	"lazuli/engine/internal/load"
)

// Omission is a line with an error that a result was computed in spite of. A module runs without a
// statement that cannot be read, and with a plain mistake repaired.
type Omission struct {
	// Range is where the error is.
	Range Range `json:"range"`
	// Note is a sentence for the user, such as "Computed without line 7, which has an error."
	Note string `json:"note"`
}

var omissionNotes = map[diag.Recovery]string{
	diag.LeftOut:     "Computed without %s, which has an error.",
	diag.PartLeftOut: "Computed without the part of %s that has an error.",
	diag.Repaired:    "Computed as if the error in %s were mended.",
	diag.Kept:        "Computed with %s as it stands, though it has an error.",
	diag.OneReading:  "Computed with one reading of %s, which is ambiguous.",
	diag.Dependent:   "Computed without %s, which depends on a line that has an error.",
}

// omissions lists the faults of a module and of its imports, or returns nil if it has none.
func (p *Program) omissions(m *load.Module) (omissions []Omission) {
	for _, fault := range m.Faults {
		at := p.locator.rangeOf(fault.Span)
		line := fmt.Sprintf("line %d", at.Line)
		if at.File != "" {
			line += " of " + at.File
		}
		note := fmt.Sprintf(omissionNotes[fault.Recovery], line)
		if !slices.ContainsFunc(omissions, func(o Omission) bool { return o.Note == note }) {
			omissions = append(omissions, Omission{at, note})
		}
	}
	return omissions
}
