package match

import (
	"cmp"

	"lazuli/engine/internal/term"
)

// flat is a match under an associative operator: the patterns and the subjects still to pair.
type flat struct {
	sym                *term.Symbol
	patterns, subjects []*term.Term
	total              int  // how many subjects there were at first
	extension          bool // subjects may be left over
}

func associative(pattern, subject *term.Term, extension bool) goal {
	f := flat{sym: pattern.Sym, patterns: pattern.ReadOnlyArgs(), extension: extension}
	f.subjects = f.items(subject)
	f.total = len(f.subjects)
	switch {
	case f.sym.Comm:
		return bag{f}
	case extension:
		return offset{f}
	}
	return sequence{flat: f, atStart: true}
}

func (f flat) identity() *term.Term { return cmp.Or(f.sym.LeftID, f.sym.RightID) }

// items returns what a term adds to the operator's arguments.
func (f flat) items(t *term.Term) []*term.Term {
	if t.Sym == f.sym {
		return t.ReadOnlyArgs()
	}
	twoSided := f.sym.Comm || f.sym.LeftID != nil && f.sym.RightID != nil
	if identity := f.identity(); identity != nil && twoSided && term.Equal(t, identity) {
		return nil
	}
	return []*term.Term{t}
}

// join is the reverse of items. It returns nil for no items and no identity.
func (f flat) join(s *Search, items []*term.Term) *term.Term {
	switch len(items) {
	case 0:
		return f.identity()
	case 1:
		return items[0]
	}
	s.charge(len(items))
	return term.New(f.sym, items...)
}

// collects reports whether a pattern is a variable that can stand for several arguments.
func (f flat) collects(s *Search, pattern *term.Term) bool {
	if !pattern.IsVariable() {
		return false
	}
	for _, d := range f.sym.Decls {
		if d.Range.Leq(pattern.Sort) {
			return true
		}
	}
	return s.Unsure != nil && s.Unsure(&term.Term{Sym: f.sym})
}

// vanishes reports whether a pattern is a variable that can stand for the identity.
func (f flat) vanishes(pattern *term.Term) bool {
	return pattern.IsVariable() && f.identity() != nil && f.identity().Sort.Leq(pattern.Sort)
}

// finish accepts what is left over. A part of fewer than two arguments is matched at its own position.
func (f flat) finish(s *Search, before []*term.Term) bool {
	left := len(before) + len(f.subjects)
	if left > 0 && (!f.extension || f.total-left < 2) {
		return false
	}
	if f.extension {
		s.Before = before
		s.After = f.subjects
	}
	return true
}

// offset chooses where in a sequence a match with extension begins.
type offset struct{ flat }

func (o offset) try(s *Search, n int) (holds, more bool) {
	rest := sequence{flat: o.flat, before: o.subjects[:n], atStart: n == 0}
	rest.subjects = o.subjects[n:]
	s.push(rest)
	return true, n+2 < len(o.subjects)
}

// sequence matches from the left, modulo associativity and identity.
type sequence struct {
	flat
	before  []*term.Term
	atStart bool
}

func (q sequence) try(s *Search, n int) (holds, more bool) {
	if len(q.patterns) == 0 {
		return q.finish(s, q.before), false
	}
	pattern := q.patterns[0]
	fewest, most := q.lengths(s, pattern)
	if fewest > most {
		return false, false
	}
	length := fewest + n
	if len(q.patterns) == 1 {
		length = most - n
	}
	rest := q
	rest.patterns = q.patterns[1:]
	rest.subjects = q.subjects[length:]
	rest.atStart = q.atStart && length == 0
	if !rest.canStart() {
		return false, fewest+n < most
	}
	s.push(rest)
	return s.walk(pattern, q.join(s, q.subjects[:length])), fewest+n < most
}

// canStart is a quick test that spares building a long prefix in vain.
func (q sequence) canStart() bool {
	if len(q.patterns) == 0 || q.patterns[0].IsVariable() {
		return true
	}
	return len(q.subjects) > 0 && mayMatch(q.patterns[0], q.subjects[0])
}

// lengths bounds how many subjects the first pattern takes.
func (q sequence) lengths(s *Search, first *term.Term) (fewest, most int) {
	fewest, most = q.span(s, first)
	// A one-sided identity can stand only where there is something on its other side.
	if fewest == 0 && (q.sym.LeftID == nil && q.atStart || q.sym.RightID == nil && len(q.subjects) == 0) {
		fewest = 1
	}
	restFewest := 0
	restMost := 0
	for _, pattern := range q.patterns[1:] {
		low, high := q.span(s, pattern)
		restFewest = restFewest + low
		restMost = restMost + high
	}
	if !q.extension {
		fewest = max(fewest, len(q.subjects)-restMost)
	}
	return fewest, min(most, len(q.subjects)-restFewest)
}

func (q sequence) span(s *Search, pattern *term.Term) (fewest, most int) {
	fewest = 1
	most = 1
	if q.vanishes(pattern) {
		fewest = 0
	}
	if pattern.IsVariable() && s.Bindings[pattern.ID] != nil {
		most = len(q.items(s.Bindings[pattern.ID].Current()))
		if most > 1 {
			fewest = most
		}
	} else if q.collects(s, pattern) {
		most = len(q.subjects)
	}
	return fewest, most
}

// mayMatch is false where the heads alone rule a match out.
func mayMatch(pattern, subject *term.Term) bool {
	return pattern.IsVariable() || pattern.Sym == subject.Sym || collapses(pattern.Sym) || subject.Value != nil
}
