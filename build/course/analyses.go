package course

import (
	"errors"
	"time"

	"lazuli/engine"
)

// The prover answers as soon as it knows, so the budget is generous enough for a busy machine.
const proofBudget = time.Minute

func (c Claim) verifyAnalyses(program *engine.Program, j engine.Job) error {
	var faults []error
	if c.Guarantee != "" {
		report, err := program.Check(j.Module, j.Strategy)
		faults = append(faults, err, differ("guarantee", c.Guarantee, report.Guarantee))
	}
	if c.Termination != "" {
		verdict, err := program.Prove(j.Module, j.Strategy, proofBudget)
		faults = append(faults, err, differ("termination", c.Termination, verdict.Termination))
	}
	return errors.Join(faults...)
}
