package match

// This file matches modulo associativity, commutativity and identity, which is the matching of multisets.
//
// The subjects are in canonical order, so equal ones are neighbours and each distinct one is tried once.
// The pattern that leaves the least choice goes first: a bound variable, then a term, then a variable for
// one element, and last the variables that collect several. In a long bag the subjects that a pattern can
// take are found by binary search on what is bound of it.
//
// With K bound to 2, the pattern `K |-> V, M` goes straight to the subjects that begin `2 |->`, binds V from
// the first of them, and gives M all the rest.

import (
	"slices"
	"sort"

	"lazuli/engine/internal/term"
)

// bag matches the pattern of least rank.
type bag struct{ flat }

// The ranks of patterns, in the order they are matched.
const (
	boundVariable = iota
	nonVariable
	itemVariable
	repeatedCollector
	collector
)

func (b *bag) try(s *Search, n int) (holds bool, next int) {
	if len(b.patterns) == 0 {
		return b.finish(s, term.Row{}), noMore
	}
	pattern := slices.MinFunc(b.patterns, func(p, q *term.Term) int { return b.rank(s, p) - b.rank(s, q) })
	switch b.rank(s, pattern) {
	case boundVariable:
		return b.takeBinding(s, pattern), noMore
	case nonVariable, itemVariable:
		return b.takeOne(s, pattern, n)
	default:
		return b.takeSome(s, pattern, n)
	}
}

func (b *bag) rank(s *Search, pattern *term.Term) int {
	switch {
	case !pattern.IsVariable():
		return nonVariable
	case s.Bindings[pattern.ID] != nil:
		return boundVariable
	case !b.collects(s, pattern):
		return itemVariable
	case b.occurrences(pattern) > 1:
		return repeatedCollector
	default:
		return collector
	}
}

func (b *bag) occurrences(variable *term.Term) int {
	count := 0
	for _, pattern := range b.patterns {
		if pattern.Sym == variable.Sym {
			count++
		}
	}
	return count
}

// continueWith sets aside what remains once a pattern is matched.
func (b *bag) continueWith(s *Search, matched *term.Term, subjects term.Row) {
	s.charge(subjects.Cost())
	i := slices.Index(b.patterns, matched)
	rest := *b
	rest.patterns = slices.Concat(b.patterns[:i], b.patterns[i+1:])
	rest.subjects = subjects
	s.push(&rest)
}

// takeBinding removes the value of a bound variable from the subjects.
func (b *bag) takeBinding(s *Search, variable *term.Term) bool {
	subjects := b.subjects
	items := b.items(s.Bindings[variable.ID].Current())
	for i := range items.Len() {
		found := indexOf(subjects, items.At(i))
		if found < 0 {
			return false
		}
		subjects = subjects.Without(found)
	}
	b.continueWith(s, variable, subjects)
	return true
}

// indexOf returns the index of a subject that equals the item, or -1.
func indexOf(subjects term.Row, item *term.Term) int {
	from := 0
	to := subjects.Len()
	if subjects.Searchable() {
		from = sort.Search(to, func(i int) bool { return term.Compare(subjects.At(i), item) >= 0 })
		to = min(to, from+1)
	}
	for i := from; i < to; i++ {
		subject := subjects.At(i)
		if subject.Sym == item.Sym && term.Equal(subject, item) {
			return i
		}
	}
	return -1
}

// takeOne gives the pattern the first subject from index n on that it may take, and after the last of
// them the identity.
func (b *bag) takeOne(s *Search, pattern *term.Term, n int) (holds bool, next int) {
	i := b.nextSubject(s, pattern, n)
	if i < b.subjects.Len() {
		// Goals that the pattern sets aside must come first, but removing the subject is worth it only
		// once the pattern's free part has matched.
		s.push(&remainder{b, pattern, i})
		return s.walk(pattern, b.subjects.At(i)), i + 1
	}
	if !b.vanishes(pattern) {
		return false, noMore
	}
	b.continueWith(s, pattern, b.subjects)
	return s.walk(pattern, b.sym.Identity()), noMore
}

// nextSubject returns the first index from i on whose subject is worth trying, or the number of subjects.
func (b *bag) nextSubject(s *Search, pattern *term.Term, i int) int {
	subjects := b.subjects
	searchable := subjects.Searchable() && !pattern.IsVariable()
	comparedAt := func(i int) int { return term.CompareWithPattern(subjects.At(i), pattern, s.Bindings) }
	if searchable && i == 0 {
		i = sort.Search(subjects.Len(), func(i int) bool { return comparedAt(i) >= 0 })
	}
	// A variable that stands twice can only take a subject that stands twice.
	repeated := pattern.IsVariable() && b.occurrences(pattern) > 1
	for i < subjects.Len() {
		if repeated {
			i = subjects.NextRepeat(i)
		}
		if i == subjects.Len() || searchable && comparedAt(i) > 0 {
			break
		}
		subject := subjects.At(i)
		switch {
		case !mayMatch(pattern, subject):
			i++
		case i > 0 && term.Equal(subject, subjects.At(i-1)):
			i = endOfRun(subjects, i)
		default:
			return i
		}
		s.steps++
	}
	return subjects.Len()
}

// endOfRun returns the index after the subjects, from i on, that equal the one at i.
func endOfRun(subjects term.Row, i int) int {
	differs := func(j int) bool { return !term.Equal(subjects.At(i), subjects.At(j)) }
	if subjects.Searchable() {
		return i + sort.Search(subjects.Len()-i, func(distance int) bool { return differs(i + distance) })
	}
	end := i + 1
	for end < subjects.Len() && !differs(end) {
		end++
	}
	return end
}

// remainder goes on with a bag after one pattern has taken one subject.
type remainder struct {
	*bag
	pattern *term.Term
	subject int
}

func (r *remainder) try(s *Search, _ int) (holds bool, next int) {
	r.continueWith(s, r.pattern, r.subjects.Without(r.subject))
	return true, noMore
}

// takeSome gives a variable a part of the subjects. Alternative n is a numeral in mixed radix, with a digit
// for each run of equal subjects that says how many of them to leave. So the variable is offered the most
// first: of `a ; a ; b` it takes all, then `a ; b`, `b`, `a ; a`, `a` and nothing.
func (b *bag) takeSome(s *Search, variable *term.Term, n int) (holds bool, next int) {
	times := b.occurrences(variable)
	mustTakeAll := times == len(b.patterns) && !b.extension
	taken := b.subjects
	left := term.Row{}
	if n > 0 || times > 1 {
		taken, left = b.split(times, n)
	}
	next = nextIf(taken.Len() > 0 && !mustTakeAll, n)
	if taken.Len() == 0 && !b.vanishes(variable) {
		return false, next
	}
	value := b.join(s, taken)
	holds = s.walk(variable, value)
	if holds {
		b.continueWith(s, variable, left)
	}
	return holds, next
}

// split divides the subjects for alternative n of a variable that stands so many times. What is left
// still holds the copies for its other occurrences.
func (b *bag) split(times, n int) (taken, left term.Row) {
	if times > 1 && b.subjects.NextRepeat(0) == b.subjects.Len() {
		return term.Row{}, b.subjects
	}
	all := b.subjects.Terms()
	var some, others []*term.Term
	for from := 0; from < len(all); {
		to := endOfRun(term.RowOf(all...), from)
		most := (to - from) / times
		take := most - n%(most+1)
		n /= most + 1
		some = append(some, all[from:from+take]...)
		others = append(others, all[from+take:to]...)
		from = to
	}
	return term.RowOf(some...), term.RowOf(others...)
}
