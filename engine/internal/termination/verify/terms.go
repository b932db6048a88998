package verify

// Terms as lists of their positions, and unification as the solving of a list of equations (Martelli
// and Montanari).

import (
	"slices"

	"lazuli/engine/internal/termination/proof"
)

// place is a subterm, with what holds of every edge on the way down to it.
type place struct {
	*term
	path             []int
	active, finished bool
}

// places lists the subterms of t, itself first.
func places(t *term) []place {
	all := []place{{term: t, active: true, finished: true}}
	for next := 0; next < len(all); next++ { //nolint:intrange // the loop adds to all
		parent := all[next]
		for i, arg := range parent.Args {
			replacing := parent.Op.Replacing[i]
			all = append(all, place{
				term:     arg,
				path:     append(slices.Clip(parent.path), i),
				active:   parent.active && replacing,
				finished: parent.finished && replacing && parent.Op.Finished[i],
			})
		}
	}
	return all
}

func anyPlace(t *term, is func(place) bool) bool { return slices.ContainsFunc(places(t), is) }

func isFrozenIn(x *variable, t *term) bool {
	return anyPlace(t, func(p place) bool { return p.Variable == x && !p.active })
}

func count(x *variable, t *term) int {
	if t.Variable == x {
		return 1
	}
	total := 0
	for _, arg := range t.Args {
		total += count(x, arg)
	}
	return total
}

func repeatsVariable(t *term) bool {
	return anyPlace(t, func(p place) bool { return p.Variable != nil && count(p.Variable, t) > 1 })
}

// isPlain reports whether the rules say all that there is to know of each operator in a term.
func isPlain(t *term) bool {
	return !anyPlace(t, func(p place) bool { return p.Op != nil && (p.Op.Loose || p.Op.Opaque || p.Op.Conditional) })
}

func hasAxioms(o *op) bool {
	return o != nil && (o.Assoc || o.Comm || o.LeftID != nil || o.RightID != nil)
}

func same(a, b *term) bool {
	if a.Variable != nil || b.Variable != nil {
		return a.Variable == b.Variable
	}
	return a.Op == b.Op && slices.EqualFunc(a.Args, b.Args, same)
}

func newVariable() *term { return proof.Var(&variable{}) }

func replace(t *term, path []int, with *term) *term {
	if len(path) == 0 {
		return with
	}
	args := slices.Clone(t.Args)
	args[path[0]] = replace(args[path[0]], path[1:], with)
	return proof.Apply(t.Op, args...)
}

// rebuild copies a term from the top. Where change returns a term, that is put in and not entered.
func rebuild(t *term, change func(*term) *term) *term {
	if changed := change(t); changed != nil {
		return changed
	}
	if t.Variable != nil {
		return t
	}
	var args []*term
	for _, arg := range t.Args {
		args = append(args, rebuild(arg, change))
	}
	return proof.Apply(t.Op, args...)
}

// bindings give variables values in which no bound variable stands.
type bindings map[*variable]*term

func (b bindings) of(t *term) *term { return rebuild(t, func(t *term) *term { return b[t.Variable] }) }

// newNames binds each variable of a term to a new one.
func newNames(t *term) bindings {
	names := bindings{}
	for _, p := range places(t) {
		if p.Variable != nil {
			names[p.Variable] = newVariable()
		}
	}
	return names
}

func withoutLoose(t *term) *term {
	return rebuild(t, func(t *term) *term {
		if t.Op != nil && t.Op.Loose {
			return newVariable()
		}
		return nil
	})
}

// solve returns the most general unifier, if there is one. Of two variables it binds a's.
func solve(a, b *term) (bindings, bool) {
	solution := bindings{}
	equations := [][2]*term{{a, b}}
	for len(equations) > 0 {
		left := equations[0][0]
		right := equations[0][1]
		equations = equations[1:]
		if left.Variable == nil && right.Variable == nil {
			if left.Op != right.Op {
				return nil, false
			}
			for i := range left.Args {
				equations = append(equations, [2]*term{left.Args[i], right.Args[i]})
			}
			continue
		}
		if left.Variable == right.Variable {
			continue
		}
		if left.Variable == nil {
			left, right = right, left
		}
		if count(left.Variable, right) > 0 {
			return nil, false
		}
		one := bindings{left.Variable: right}
		for i, e := range equations {
			equations[i] = [2]*term{one.of(e[0]), one.of(e[1])}
		}
		for x, value := range solution {
			solution[x] = one.of(value)
		}
		solution[left.Variable] = right
	}
	return solution, true
}

// mayMatch reports whether an instance of t, which has nothing loose, may match a left side.
func mayMatch(lhs, t *term) bool {
	if clash(lhs, t) {
		return false
	}
	_, solved := solve(withoutLoose(newNames(lhs).of(lhs)), t)
	return solved
}

// clash is a quick test for the commonest reason that two terms have no unifier.
func clash(lhs, t *term) bool {
	if lhs.Variable != nil || t.Variable != nil || lhs.Op.Loose {
		return false
	}
	return lhs.Op != t.Op || !slices.EqualFunc(lhs.Args, t.Args, func(a, b *term) bool { return !clash(a, b) })
}

// instance finds the values for which the patterns become the terms.
func instance(patterns, terms []*term) (bindings, bool) {
	values := bindings{}
	for len(patterns) > 0 {
		pattern := patterns[0]
		t := terms[0]
		patterns = slices.Concat(pattern.Args, patterns[1:])
		terms = terms[1:]
		switch x := pattern.Variable; {
		case x == nil && pattern.Op == t.Op:
			terms = slices.Concat(t.Args, terms)
		case x != nil && (values[x] == nil || same(values[x], t)):
			values[x] = t
		default:
			return nil, false
		}
	}
	return values, true
}

// elements returns a term's arguments, or all the elements of its list if its root is associative.
func elements(t *term) []*term {
	all := slices.Clone(t.Args)
	for i := 0; t.Op != nil && t.Op.Assoc && i < len(all); {
		if all[i].Op == t.Op {
			all = slices.Replace(all, i, i+1, all[i].Args...)
		} else {
			i++
		}
	}
	return all
}
