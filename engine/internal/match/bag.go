package match

import (
	"slices"

	"lazuli/engine/internal/term"
)

// bag matches modulo associativity, commutativity and identity. Its subjects are in canonical order,
// so equal ones are neighbours. The patterns that leave the least choice go first.
type bag struct{ flat }

// The kinds of pattern, in the order they are matched.
const (
	boundVariable = iota
	nonVariable
	itemVariable
	repeatedCollector
	collector
)

func (b bag) try(s *Search, n int) (holds, more bool) {
	if len(b.patterns) == 0 {
		return b.finish(s, nil), false
	}
	pattern := slices.MinFunc(b.patterns, func(p, q *term.Term) int { return b.rank(s, p) - b.rank(s, q) })
	switch b.rank(s, pattern) {
	case boundVariable:
		return b.takeBinding(s, pattern), false
	case nonVariable, itemVariable:
		return b.takeOne(s, pattern, n)
	}
	return b.takeSome(s, pattern, n)
}

func (b bag) rank(s *Search, pattern *term.Term) int {
	switch {
	case !pattern.IsVariable():
		return nonVariable
	case s.Bindings[pattern.ID] != nil:
		return boundVariable
	case !b.collects(s, pattern):
		return itemVariable
	case b.occurrences(pattern) > 1:
		return repeatedCollector
	}
	return collector
}

func (b bag) occurrences(variable *term.Term) int {
	count := 0
	for _, pattern := range b.patterns {
		if pattern.Sym == variable.Sym {
			count++
		}
	}
	return count
}

// continueWith sets aside what remains once a pattern is matched.
func (b bag) continueWith(s *Search, matched *term.Term, subjects []*term.Term) {
	s.charge(len(subjects))
	b.patterns = without(b.patterns, slices.Index(b.patterns, matched))
	b.subjects = subjects
	s.push(b)
}

func without(terms []*term.Term, i int) []*term.Term { return slices.Concat(terms[:i], terms[i+1:]) }

func (b bag) takeBinding(s *Search, variable *term.Term) bool {
	subjects := b.subjects
	for _, item := range b.items(s.Bindings[variable.ID].Current()) {
		i := slices.IndexFunc(subjects, func(t *term.Term) bool { return t.Sym == item.Sym && term.Equal(t, item) })
		if i < 0 {
			return false
		}
		subjects = without(subjects, i)
	}
	b.continueWith(s, variable, subjects)
	return true
}

// takeOne gives the pattern subject n, and after the last of them the identity.
func (b bag) takeOne(s *Search, pattern *term.Term, n int) (holds, more bool) {
	if n == len(b.subjects) {
		if !b.vanishes(pattern) {
			return false, false
		}
		b.continueWith(s, pattern, b.subjects)
		return s.walk(pattern, b.identity()), false
	}
	subject := b.subjects[n]
	if !mayMatch(pattern, subject) || n > 0 && term.Equal(subject, b.subjects[n-1]) {
		return false, true
	}
	if pattern.IsVariable() && b.occurrences(pattern) > 1 && (n+1 == len(b.subjects) || !term.Equal(subject, b.subjects[n+1])) {
		return false, true
	}
	// Goals that the pattern sets aside must come first, but copying the subjects is worth it only
	// once its free part has matched.
	s.push(remainder{b, pattern, n})
	return s.walk(pattern, subject), true
}

// remainder goes on with a bag after one pattern has taken one subject.
type remainder struct {
	bag
	pattern *term.Term
	subject int
}

func (r remainder) try(s *Search, _ int) (holds, more bool) {
	r.continueWith(s, r.pattern, without(r.subjects, r.subject))
	return true, false
}

// takeSome gives a variable a part of the subjects. Alternative n says, digit by digit, how many of
// each run of equal subjects to leave, so the variable is offered the most first.
func (b bag) takeSome(s *Search, variable *term.Term, n int) (holds, more bool) {
	times := b.occurrences(variable)
	last := times == len(b.patterns) && !b.extension
	taken := b.subjects
	left := []*term.Term(nil)
	if n > 0 || times > 1 {
		taken, left = b.split(times, n)
	}
	more = len(taken) > 0 && !last
	value := b.join(s, taken)
	if value == nil || !s.walk(variable, value) {
		return false, more
	}
	b.continueWith(s, variable, left)
	return true, more
}

func (b bag) split(times, n int) (taken, left []*term.Term) {
	for rest := b.subjects; len(rest) > 0; {
		run := 1
		for run < len(rest) && term.Equal(rest[0], rest[run]) {
			run++
		}
		most := run / times
		take := most - n%(most+1)
		n /= most + 1
		taken = append(taken, rest[:take]...)
		left = append(left, rest[take:run]...)
		rest = rest[run:]
	}
	return taken, left
}
