package machine

import (
	"slices"
	"strconv"

	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/match"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/term"
)

// proof works through the conditions of a rule whose left side has matched. When one fails it goes
// back to the latest match, of a `:=` or of the left side, that has another solution.
type proof struct {
	at       *Place
	rule     *module.Rule
	bindings []*term.Term
	// searches[0] is the left side's, and searches[i+1] that of condition i if it is a `:=`.
	searches []match.Search
	next     int      // the condition to check
	sides    []*Place // its sides that are evaluated or under evaluation
	tried    int      // matches that have been given up
	doubt    int      // the slot whose sort is to be checked next
	refining *Place   // a copy of that slot's term, to which memberships are being applied
}

type verdict uint8

const (
	undecided verdict = iota
	proved
	refuted
)

var errTooDeep = limits.Exceeded("conditions are nested more than " + strconv.Itoa(limits.ConditionDepth) +
	" deep: a condition may be calling itself")

func (p *proof) search(m *Machine, index int, pattern, subject *term.Term, extension bool) bool {
	for len(p.searches) <= index {
		p.searches = append(p.searches, match.Search{})
	}
	s := &p.searches[index]
	s.Unsure = m.unsure
	s.Start(pattern, subject, p.bindings, extension)
	return p.nextSolution(m, index)
}

func (p *proof) nextSolution(m *Machine, index int) bool {
	found, err := p.searches[index].Next()
	m.Work += p.searches[index].Steps()
	if err != nil {
		m.Fail(err)
	}
	p.doubt = 0
	if found && index == 0 {
		p.detach(p.at.Term())
	}
	return found
}

// detach keeps a redex out of its own contractum. A pattern that collapses can bind all of it.
func (p *proof) detach(redex *term.Term) {
	for slot, value := range p.bindings {
		if value == redex {
			twin := redex.WithArgs(redex.Args())
			twin.ID = 0
			twin.Sort = redex.Sort
			p.bindings[slot] = twin
		}
	}
}

func (p *proof) run(m *Machine) verdict {
	for m.Stop == "" {
		v := p.checkSorts(m)
		if v == proved {
			if p.next == len(p.rule.Conditions) {
				return proved
			}
			v = p.checkCondition(m)
		}
		if v == undecided {
			return undecided
		}
		if v == refuted && !p.backtrack(m) {
			return refuted
		}
	}
	return undecided
}

func (p *proof) backtrack(m *Machine) bool {
	p.tried++
	if p.tried > limits.MatchesTried {
		m.Fail(limits.Exceeded("rule " + p.rule.Name + " matches in more than " + strconv.Itoa(limits.MatchesTried) + " ways, and its condition has failed for each"))
		return false
	}
	for ; p.next > 0; p.next-- {
		if p.rule.Conditions[p.next-1].Kind == module.Match && p.nextSolution(m, p.next) {
			return true
		}
	}
	return p.nextSolution(m, 0)
}

// checkSorts applies memberships to the parts of lists that the matcher bound on trust.
func (p *proof) checkSorts(m *Machine) verdict {
	for ; m.unsure != nil && p.doubt < len(p.bindings); p.doubt++ {
		value := p.bindings[p.doubt]
		sort := p.rule.Variables[p.doubt].Decls[0].Range
		if value == nil || value.Sort.Leq(sort) {
			continue
		}
		if p.refining == nil {
			p.refining = p.open(m, m.copy(value, &instance{}))
			m.Push(&refine{at: p.refining})
			return undecided
		}
		found := p.refining.Term().Sort
		p.refining = nil
		m.closeConditions(1)
		if !found.Leq(sort) {
			return refuted
		}
		value.Sort = found
	}
	return proved
}

func (p *proof) checkCondition(m *Machine) verdict {
	c := p.rule.Conditions[p.next]
	templates := []*term.Term{c.Left, c.Right}
	switch {
	case c.Kind == module.Match:
		templates = templates[1:]
	case c.Kind == module.HasSort, m.isValue(c.Right):
		templates = templates[:1]
	}
	if len(p.sides) < len(templates) {
		side := p.open(m, m.build(templates[len(p.sides)], &instance{bindings: p.bindings}))
		p.sides = append(p.sides, side)
		m.Emit(Event{Kind: Condition, At: side, Rule: p.rule, Index: int16(p.next)})
		m.Push(m.Strategy.Evaluate(side))
		return undecided
	}
	holds := p.decide(m, c)
	m.closeConditions(len(p.sides))
	event := Event{Kind: Fails, At: p.at, Target: p.sides[0], Rule: p.rule, Index: int16(p.next)}
	p.sides = p.sides[:0]
	if !holds {
		m.Emit(event)
		return refuted
	}
	event.Kind = Holds
	m.Emit(event)
	p.next++
	return proved
}

func (p *proof) decide(m *Machine, c module.Condition) bool {
	value := p.sides[0].Term()
	switch {
	case c.Kind == module.Match:
		return p.search(m, p.next+1, c.Left, value, false)
	case c.Kind == module.HasSort:
		return value.Sort.Leq(c.Sort)
	case len(p.sides) == 1:
		return term.Equal(value, c.Right)
	}
	return term.Equal(value, p.sides[1].Term())
}

// isValue reports whether a side of a condition is a constant with nothing to evaluate, such as `true`.
func (m *Machine) isValue(t *term.Term) bool {
	return t.Arity() == 0 && !t.IsVariable() && len(m.Module.Equations(t.Sym)) == 0
}

// open makes a term the root of a new scope.
func (p *proof) open(m *Machine, t *term.Term) *Place {
	scope := &Scope{Redex: p.at, Rule: p.rule, Condition: p.next, Depth: p.at.Nesting() + 1}
	if scope.Depth > limits.ConditionDepth {
		m.Fail(errTooDeep)
	}
	root := &Place{Scope: scope, node: t}
	m.size.conditions = append(m.size.conditions, root)
	return root
}

func (m *Machine) closeConditions(n int) {
	open := m.size.conditions
	m.size.conditions = slices.Delete(open, len(open)-n, len(open))
}

// SortBeneath applies memberships throughout a subterm, from the leaves up, and evaluates nothing.
func (m *Machine) SortBeneath(at *Place) {
	for pending := []*Place{at}; m.unsure != nil && len(pending) > 0; pending = pending[1:] {
		m.Push(&refine{at: pending[0]})
		for i := range pending[0].Term().Arity() {
			pending = append(pending, pending[0].Child(i+1))
		}
	}
}

// refine applies the memberships at a place until none gives a lower sort.
type refine struct {
	at      *Place
	attempt *Attempt
}

func (r *refine) Resume(m *Machine) {
	if r.attempt == nil {
		t := r.at.Term()
		idle := func(rule *module.Rule) bool { return m.Module.Sig.Meet(t.Sort, rule.Sort) == t.Sort }
		r.attempt = &Attempt{At: r.at, Rules: slices.DeleteFunc(slices.Clone(m.Module.Memberships(t.Sym)), idle)}
	}
	if !r.attempt.Run(m) {
		return
	}
	if !r.attempt.Applied {
		m.Pop()
		m.refreshParent(r.at)
	}
	r.attempt = nil
}
