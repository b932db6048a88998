package sat

// Learning at the first unique implication point. The clause that has become false is resolved with the
// reasons of its literals, the latest first, until just one literal of the current decision level is
// left. The result is implied by the formula, and forces that literal once the level is undone.

import "slices"

// learn adds the clause that explains a conflict, and goes back to where that clause implies something.
func (s *Solver) learn(conflict clause) {
	learnt, involved := s.analyse(conflict)
	learnt = append(learnt[:1], slices.DeleteFunc(learnt[1:], s.redundant)...)
	slices.SortFunc(involved, func(a, b int32) int { return s.variables[a].stamp - s.variables[b].stamp })
	for _, v := range involved {
		s.variables[v].seen = false
		s.moveToFront(v)
	}
	if len(learnt) == 1 {
		s.backtrack(0)
		s.assign(learnt[0], 0)
		return
	}
	// The second watch is the literal that became false last, and its level is the one to go back to.
	for i := 2; i < len(learnt); i++ {
		if s.level(learnt[i]) > s.level(learnt[1]) {
			learnt[1], learnt[i] = learnt[i], learnt[1]
		}
	}
	s.backtrack(s.level(learnt[1]))
	s.assign(learnt[0], s.store(learnt))
}

func (s *Solver) level(l Literal) int { return int(s.variables[l.variable()].level) }

// analyse resolves the conflict until one literal of the current level is left, and puts that first.
func (s *Solver) analyse(c clause) (learnt []Literal, involved []int32) {
	learnt = []Literal{0}
	unresolved := 0 // literals of the current level
	next := len(s.trail)
	for {
		for _, l := range s.literals(c) {
			v := &s.variables[l.variable()]
			if v.seen || v.level == 0 {
				continue
			}
			v.seen = true
			involved = append(involved, l.variable())
			if int(v.level) == len(s.decisions) {
				unresolved++
			} else {
				learnt = append(learnt, l)
			}
		}
		next--
		for !s.variables[s.trail[next].variable()].seen {
			next--
		}
		unresolved--
		if unresolved == 0 {
			learnt[0] = s.trail[next].Not()
			return learnt, involved
		}
		c = s.variables[s.trail[next].variable()].reason
	}
}

// redundant reports whether the rest of the learnt clause implies a literal of it.
func (s *Solver) redundant(l Literal) bool {
	reason := s.variables[l.variable()].reason
	return reason != 0 && !slices.ContainsFunc(s.literals(reason), func(l Literal) bool {
		return !s.variables[l.variable()].seen && s.level(l) > 0
	})
}

func (s *Solver) backtrack(level int) {
	if level >= len(s.decisions) {
		return
	}
	for _, l := range s.trail[s.decisions[level]:] {
		s.holds[l] = false
		if s.variables[l.variable()].stamp > s.variables[s.undecided].stamp {
			s.undecided = l.variable()
		}
	}
	s.trail = s.trail[:s.decisions[level]]
	s.decisions = s.decisions[:level]
	s.propagated = len(s.trail)
}

func (s *Solver) moveToFront(v int32) {
	if v == s.newest {
		return
	}
	older := s.variables[v].older
	newer := s.variables[v].newer
	s.variables[older].newer = newer
	s.variables[newer].older = older
	s.enqueue(v)
}

func (s *Solver) enqueue(v int32) {
	s.stamps++
	s.variables[v].older = s.newest
	s.variables[v].stamp = s.stamps
	s.variables[s.newest].newer = v
	s.newest = v
}
