package stage

// Abridging fits a term into a sentence. A cut at the end of the text would often lose the very part
// that changed, so subterms are left out instead, each as "…", by a greedy choice:
//
//  1. The spine comes first: the nodes that the caller names, such as those that a rule matched.
//  2. What hangs from the spine is taken level by level. A subterm that fits is shown whole, the
//     narrowest first, or in a list the nearest to the spine. One that does not fit is opened if
//     there is room for its symbol, and its arguments join the next level.
//
// A tower of one unary symbol is written as Maude does, `s^20(0)`. So `exec(S ; T, R)` with a long S
// and a short T and R reads `exec(while … do … od ; 'x := 1, empty)`.
//
// Every node that is shown uses up room, which bounds the recursion over them.

import (
	"cmp"
	"slices"
	"strconv"

	"lazuli/engine/internal/printer"
	"lazuli/engine/internal/term"
)

const (
	briefLength = 72
	tallTower   = 8 // so many equal unary symbols in a row are written as a power
	ellipsis    = "…"
)

// nodeSet is a set of nodes.
type nodeSet map[*term.Term]bool

func (s nodeSet) add(nodes ...*term.Term) {
	for _, t := range nodes {
		s[t] = true
	}
}

// abridged prints a term for a sentence.
func abridged(t *term.Term) string { return abridgedTo(t, briefLength) }

// abridgedTo prints a term in about so many characters.
func abridgedTo(t *term.Term, room int) string { return powers{}.abridgedRound(t, nil, room) }

// powers holds the tall towers that have been measured, by their tops. A tower may be a million high, and the
// texts of one frame show it several times. The measures hold only until the term changes.
type powers map[*term.Term]power

// A power is a run of one unary symbol, and what is beneath it.
type power struct {
	height int
	foot   *term.Term
}

func (known powers) abridged(t *term.Term) string { return known.abridgedRound(t, nil, briefLength) }

// abridgedRound prints a term in about so many characters, and keeps the spine in view. A node of the
// spine counts only if its parent is in the spine too, or is the root.
func (known powers) abridgedRound(t *term.Term, spine nodeSet, room int) string {
	a := abridger{powers: known, room: room, spine: spine}
	root := &excerpt{term: t}
	if known.widthOf(t, room) <= room {
		a.openWhole(root)
		return printer.Brief(root.standIn(), 2*room)
	}
	level := a.openSpine(root)
	for len(level) > 0 {
		level = a.fill(level)
	}
	return printer.Brief(root.standIn(), 2*room)
}

// An excerpt is a node of the abridged term. One that is not open prints as "…".
type excerpt struct {
	term     *term.Term
	open     bool
	power    int // the height of the tower that it stands for, or 0
	children []*excerpt
	distance int // in a list, how many elements away the spine is
	width    int // of the whole subterm, or some number above the room
}

type abridger struct {
	powers
	room  int
	spine nodeSet
}

// ownWidth is about how many characters a node adds to those of its arguments.
func ownWidth(t *term.Term) int {
	switch {
	case t.Arity() == 0:
		return len(printer.Label(t))
	case t.Sym.Mixfix:
		return len(t.Sym.Name) - t.Sym.Arity + len(t.Sym.Syntax) - 1
	}
	return len(t.Sym.Name) + 2*t.Sym.Arity
}

// separatorWidth is what each further element of a list adds.
func separatorWidth(t *term.Term) int {
	if t.Sym.Mixfix {
		return ownWidth(t)
	}
	return len(", ")
}

// widthOf estimates the length of a term's text, and stops counting above most.
func (known powers) widthOf(t *term.Term, most int) int {
	width := 0
	pending := []*term.Term{t}
	for len(pending) > 0 && width <= most {
		node := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		width += max(ownWidth(node), 1)
		if node.Arity() > node.Sym.Arity {
			width += (node.Arity() - node.Sym.Arity) * separatorWidth(node)
		}
		tower := known.powerAt(node)
		if tower.height >= tallTower {
			pending = append(pending, tower.foot)
		} else if width <= most {
			pending = append(pending, node.ReadOnlyArgs()...)
		}
	}
	return width
}

// powerAt measures the run of t's symbol down from t, which has the height 0 unless that is unary.
func (known powers) powerAt(t *term.Term) power {
	p, found := known[t]
	if found {
		return p
	}
	p.foot = t
	for p.foot.Sym == t.Sym && p.foot.Arity() == 1 {
		p.foot = p.foot.Arg(0)
		p.height++
	}
	if p.height >= tallTower {
		known[t] = p
	}
	return p
}

// open shows a node's symbol, with its arguments still closed.
func (a *abridger) open(e *excerpt) {
	e.open = true
	a.room -= ownWidth(e.term)
	args := e.term.ReadOnlyArgs()
	tower := a.powerAt(e.term)
	if tower.height >= tallTower {
		e.power = tower.height
		args = []*term.Term{tower.foot}
	}
	centre := max(slices.IndexFunc(args, func(arg *term.Term) bool { return a.spine[arg] }), 0)
	for i, arg := range args {
		child := &excerpt{term: arg}
		if e.term.Sym.Assoc {
			child.distance = max(i-centre, centre-i)
		}
		e.children = append(e.children, child)
	}
}

func (a *abridger) openWhole(e *excerpt) {
	a.open(e)
	for _, child := range e.children {
		a.openWhole(child)
	}
}

// openSpine opens the root and the spine, as far as the room goes, and returns what hangs from them.
func (a *abridger) openSpine(root *excerpt) (hanging []*excerpt) {
	a.open(root)
	for pending := root.children; len(pending) > 0; pending = pending[1:] {
		e := pending[0]
		if !a.spine[e.term] || a.room <= 0 {
			hanging = append(hanging, e)
			continue
		}
		a.open(e)
		a.room--
		pending = append(slices.Clip(pending), e.children...)
	}
	return hanging
}

// fill shows what it can of one level, and returns the next.
func (a *abridger) fill(level []*excerpt) (next []*excerpt) {
	// No more elements of a list can fit than there are characters.
	level = slices.DeleteFunc(level, func(e *excerpt) bool { return e.distance > a.room })
	for _, e := range level {
		e.width = a.widthOf(e.term, a.room)
		if e.distance > 0 {
			e.width += len(", ")
		}
	}
	slices.SortStableFunc(level, func(x, y *excerpt) int { return cmp.Or(x.distance-y.distance, x.width-y.width) })
	for _, e := range level {
		room := a.room
		switch {
		case e.width <= room:
			a.openWhole(e)
			a.room = room - e.width
		case e.distance == 0 && e.term.Arity() > 0 && ownWidth(e.term)+e.term.Sym.Arity < room:
			a.open(e)
			a.room--
			next = append(next, e.children...)
		}
	}
	return next
}

// standIn returns a term that prints as the excerpt does.
func (e *excerpt) standIn() *term.Term {
	t := e.term
	// Two ellipses side by side say no more than one.
	empty := isJuxtaposition(t) && !slices.ContainsFunc(e.children, func(child *excerpt) bool { return child.open })
	if !e.open || empty {
		return renamed(t, ellipsis, nil)
	}
	var args []*term.Term
	for i, child := range e.children {
		continuesGap := t.Sym.Assoc && i > 0 && !child.open && !e.children[i-1].open
		neededAsSecond := len(args) == 1 && i == len(e.children)-1
		if !continuesGap || neededAsSecond {
			args = append(args, child.standIn())
		}
	}
	if e.power > 0 {
		return renamed(t, printer.Label(t)+"^"+strconv.Itoa(e.power), args)
	}
	return t.WithArgs(args)
}

// renamed returns a node of t's sort that prints in prefix form under another name.
func renamed(t *term.Term, name string, args []*term.Term) *term.Term {
	decl := term.Decl{Range: t.Sort}
	for _, arg := range args {
		decl.Domain = append(decl.Domain, arg.Sort)
	}
	sym := &term.Symbol{Name: name, Syntax: []string{name}, Index: -1, Arity: len(args), Decls: []term.Decl{decl}, Sig: t.Sym.Sig}
	return term.New(sym, args...)
}
