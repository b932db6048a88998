package stage

import (
	"strconv"

	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/term"
)

const (
	briefLength = 60
	tallTower   = 8 // so many equal unary symbols in a row are written as a power
)

// abridged prints a term for a sentence. It writes a tower as Maude does, `s^20(0)`, since the foot
// of one is what a cut at the end would lose.
func abridged(t *term.Term) string {
	budget := briefLength
	return printer.Brief(withPowers(t, &budget), briefLength)
}

// withPowers looks at no more nodes than the text has room for, which also bounds its recursion.
func withPowers(t *term.Term, budget *int) *term.Term {
	*budget -= t.Arity()
	if *budget < 0 || t.Arity() == 0 {
		return t
	}
	foot := t
	height := 0
	for ; foot.Sym == t.Sym && foot.Arity() == 1; foot = foot.Arg(0) {
		height++
	}
	if height >= tallTower {
		return renamed(t, printer.Label(t)+"^"+strconv.Itoa(height), []*term.Term{withPowers(foot, budget)})
	}
	args := t.Args()
	for i, arg := range args {
		args[i] = withPowers(arg, budget)
	}
	return t.WithArgs(args)
}
