package machine

import "lazuli/engine/internal/term"

// Normalise returns the task of layered normalisation: evaluate the term, then do the same inside
// each argument of the result, as a term of its own with fresh annotations.
func Normalise(at *Place) Task { return &layers{at: at} }

type layers struct {
	at      *Place
	started bool
	next    int
}

func (l *layers) Resume(m *Machine) {
	t := l.at.Term()
	switch {
	case !l.started:
		l.started = true
		m.Push(m.Strategy.Evaluate(l.at))
	case l.next < t.Arity():
		l.next++
		if arg := t.Arg(l.next - 1); !Has(arg, Settled|layered) {
			m.reopenThroughout(arg)
			m.Set(arg, Activated, true)
			child := l.at.Child(l.next)
			m.Emit(Event{Kind: Layer, At: child})
			m.Push(Normalise(child))
		}
	default:
		m.Pop()
		m.Refresh(l.at)
		m.Set(l.at.Term(), layered, true)
	}
}

// reopenThroughout takes the marks off a subterm. Evaluating a settled part again would do nothing.
func (m *Machine) reopenThroughout(t *term.Term) {
	m.eachNode([]*term.Term{t}, func(t *term.Term) bool {
		if Has(t, Settled|layered) {
			return false
		}
		m.Reopen(t)
		return true
	})
}
