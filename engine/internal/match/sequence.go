package match

// This file matches modulo associativity and identity, which is the matching of words.
//
// The patterns are taken from the left, and each chooses how many subjects it takes. The lengths that the
// later patterns can have bound that choice, so a pattern with one list variable never guesses. A variable
// tries its shortest value first, except that the last pattern tries its longest.
//
// `A b B` matches `a b c b` first with A as `a` and B as `c b`, and then with A as `a b c` and B as the
// identity. With extension a match may also begin after the first subject, and end before the last.

import "lazuli/engine/internal/term"

// offset chooses where in a sequence a match with extension begins. Alternative n skips n subjects.
type offset struct{ flat }

func (o *offset) try(s *Search, n int) (holds bool, next int) {
	count := o.subjects.Len()
	rest := &sequence{flat: o.flat, before: o.subjects.Slice(0, n), atStart: n == 0}
	rest.subjects = o.subjects.Slice(n, count)
	s.push(rest)
	// The next offset must leave two subjects: see finish.
	return true, nextIf(n+2 < count, n)
}

// sequence matches its first pattern. Alternative n is the n-th length that the pattern can have.
type sequence struct {
	flat
	before  term.Row // what the extension has skipped
	atStart bool     // no subject stands to the left
}

func (q *sequence) try(s *Search, n int) (holds bool, next int) {
	if len(q.patterns) == 0 {
		return q.finish(s, q.before), noMore
	}
	pattern := q.patterns[0]
	fewest, most := q.lengths(s, pattern)
	if fewest+n > most {
		return false, noMore
	}
	length := fewest + n
	if len(q.patterns) == 1 {
		length = most - n
	}
	next = nextIf(fewest+n < most, n)
	if !q.canGoOnAt(length) {
		return false, next
	}
	rest := *q
	rest.patterns = q.patterns[1:]
	rest.subjects = q.subjects.Slice(length, q.subjects.Len())
	rest.atStart = q.atStart && length == 0
	s.push(&rest)
	taken := q.join(s, q.subjects.Slice(0, length))
	return s.walk(pattern, taken), next
}

// canGoOnAt is a quick test of the second pattern, which spares building a long prefix in vain.
func (q *sequence) canGoOnAt(i int) bool {
	if len(q.patterns) == 1 || q.patterns[1].IsVariable() {
		return true
	}
	return i < q.subjects.Len() && mayMatch(q.patterns[1], q.subjects.At(i))
}

// lengths bounds how many subjects the first pattern takes.
func (q *sequence) lengths(s *Search, first *term.Term) (fewest, most int) {
	count := q.subjects.Len()
	fewest, most = q.span(s, first)
	// A one-sided identity can stand only where there is something on its other side.
	identityBarred := q.sym.LeftID == nil && q.atStart || q.sym.RightID == nil && count == 0
	if fewest == 0 && identityBarred {
		fewest = 1
	}
	restFewest := 0
	restMost := 0
	for _, pattern := range q.patterns[1:] {
		low, high := q.span(s, pattern)
		restFewest += low
		restMost += high
	}
	if !q.extension {
		fewest = max(fewest, count-restMost)
	}
	return fewest, min(most, count-restFewest)
}

// span bounds how many subjects a pattern takes, whatever stands beside it.
func (q *sequence) span(s *Search, pattern *term.Term) (fewest, most int) {
	fewest = 1
	most = 1
	if q.vanishes(pattern) {
		fewest = 0
	}
	if pattern.IsVariable() && s.Bindings[pattern.ID] != nil {
		most = q.items(s.Bindings[pattern.ID].Current()).Len()
		if most > 1 {
			fewest = most
		}
	} else if q.collects(s, pattern) {
		most = q.subjects.Len()
	}
	return fewest, most
}
