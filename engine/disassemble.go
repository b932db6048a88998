package engine

import (
	"errors"

	"lazuli/engine/internal/fast"
)

// Disassemble returns the instructions by which the fast machine would carry out a job, as text for a
// contributor to read. The format may change. If the job needs a step machine, the error says why.
func (p *Program) Disassemble(job Job) (string, error) {
	t, err := p.resolve(job)
	if err != nil {
		return "", err
	}
	if t.script != nil {
		return "", errors.New("the fast machine declines this: the command evaluates nothing")
	}
	listing, err := fast.Disassemble(t.module.Runnable(), t.start, t.options, t.searches())
	if err != nil {
		return "", errors.New("the fast machine declines this: " + err.Error())
	}
	return listing, nil
}

// HandedOver says why the fast machine has left the run to a step machine, which then started over. It is
// empty if that has not happened.
func (e *Evaluation) HandedOver() string { return e.handedOver }
