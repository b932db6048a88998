// Package mixfix parses terms and statements with the grammar that a signature's operators give.
//
// Each operator gives a production: `op _+_ : Nat Nat -> Nat [prec 33 gather (E e)]` gives a hole, the
// token `+` and a hole, where the first hole takes a term of Nat's kind with a precedence up to 33, and the
// second up to 32. An Earley parser (chart.go) reads terms with them. The grammar goes by kinds, so a term
// may be ill-sorted. Of two readings, the one with fewer ill-sorted subterms wins, and a tie is an
// ambiguity. Statements, conditions and searches are cut at their keywords first (statement.go).
package mixfix

import (
	"slices"
	"strings"

	"lazuli/engine/internal/term"
)

// Grammar is the productions of a signature.
type Grammar struct {
	sig     *term.Signature
	byToken map[string][]*production // those that start with a token
	byHole  map[opening][]*production
	byKind  map[*term.Sort][]*production // those that start with a hole, by their own kind
	inner   map[string]bool              // tokens that continue a production
	goals   map[goalKey]*goal
	present map[string]bool // the only tokens that will be read, or nil for any
	start   *production     // a hole for the whole term
	spare   workspace
	batch   term.Batch // for terms in prefix form

	hasPrefixForms           bool             // those of the mixfix operators have been added
	words                    map[string]*word // what the tokens met so far mean, apart from variables
	suggestions              int              // how many have been looked for
	ownTokens, builtInTokens []string         // for suggestions, once one is needed
}

// opening is the kind of a production's first hole, and the token after it if one follows.
type opening struct {
	kind  *term.Sort
	token string
}

type production struct {
	sym      *term.Symbol // nil for parentheses
	elements []element
	prec     int
	prefix   bool
	// An associative operator takes any number of arguments: after the hole at repeatAfter the
	// parser may go back to repeatFrom. That reads a long list in linear time, and in one way only.
	repeatAfter, repeatFrom int
	times                   int // of `f^3(x)`
}

// element is a token, a hole for a term, or the `.Sort` after parentheses.
type element struct {
	token     string
	hole      *goal
	sort      *term.Sort // declared for the hole
	qualifier bool
}

func (e element) canStartWith(next *word) bool {
	switch {
	case e.hole != nil:
		return next.startsTerm()
	case e.qualifier:
		return next.isQualifier()
	}
	return e.token == next.text
}

type goalKey struct {
	kind   *term.Sort // nil for any
	prec   int
	except *production
}

// goal is what a hole accepts.
type goal struct {
	goalKey
	corners []*goal              // the goals that may come first in a term for this one, itself included
	wanted  map[*production]bool // what wants has answered
}

// New returns the grammar of a signature.
func New(sig *term.Signature) *Grammar { return newGrammar(sig, nil) }

// newGrammar leaves out, if present is given, the infix productions whose token is not in it.
func newGrammar(sig *term.Signature, present map[string]bool) *Grammar {
	g := &Grammar{
		sig: sig, present: present, byToken: map[string][]*production{}, byHole: map[opening][]*production{},
		byKind: map[*term.Sort][]*production{}, inner: map[string]bool{}, goals: map[goalKey]*goal{},
		words: map[string]*word{},
	}
	g.inner["("] = true
	g.inner[","] = true
	g.start = &production{elements: []element{{hole: g.anything()}}}
	parentheses := []element{{token: "("}, {hole: g.anything()}, {token: ")"}}
	g.add(&production{elements: parentheses})
	g.add(&production{elements: append(slices.Clone(parentheses), element{qualifier: true})})
	for _, sym := range sig.Symbols {
		switch {
		case sym.Class != term.Operator:
		case sym.Mixfix:
			g.add(g.mixfix(sym))
		default:
			g.add(g.prefix(sym, sym.Syntax))
		}
	}
	return g
}

// startingWith lists the productions that start with a token. The prefix form of a mixfix operator, as in
// `_+_(1, 2)`, is rare, so those are added only once a token has an underscore.
func (g *Grammar) startingWith(token string) []*production {
	if !g.hasPrefixForms && strings.Contains(token, "_") {
		g.hasPrefixForms = true
		for _, sym := range g.sig.Symbols {
			if sym.Class == term.Operator && sym.Mixfix && sym.Tested == nil {
				g.add(g.prefix(sym, []string{sym.Name}))
			}
		}
	}
	return g.byToken[token]
}

func (g *Grammar) goal(key goalKey) *goal {
	if g.goals[key] == nil {
		g.goals[key] = &goal{goalKey: key}
	}
	return g.goals[key]
}

func (g *Grammar) anything() *goal { return g.goal(goalKey{prec: term.AnyPrec}) }

func (g *Grammar) hole(sym *term.Symbol, argument, prec int, except *production) element {
	sort := sym.Decls[len(sym.Decls)-1].Domain[argument]
	return element{hole: g.goal(goalKey{sort.Kind, prec, except}), sort: sort}
}

// prefix returns the production for `name(a, b)`, which every operator has.
func (g *Grammar) prefix(sym *term.Symbol, name []string) *production {
	p := &production{sym: sym, prefix: true, elements: make([]element, 0, len(name)+2*sym.Arity+1)}
	for _, token := range name {
		p.elements = append(p.elements, element{token: token})
	}
	before := "("
	for i := range sym.Arity {
		p.elements = append(p.elements, element{token: before}, g.hole(sym, i, term.AnyPrec, nil))
		before = ","
	}
	if sym.Assoc {
		p.repeatAfter = len(p.elements) - 1
		p.repeatFrom = len(p.elements) - 2
	}
	if sym.Arity > 0 {
		p.elements = append(p.elements, element{token: ")"})
	}
	return p
}

// mixfix returns the production for an operator with underscores.
func (g *Grammar) mixfix(sym *term.Symbol) *production {
	p := &production{sym: sym, prec: sym.Prec, elements: make([]element, 0, len(sym.Syntax))}
	var except *production
	switch {
	case sym.Assoc && sym.Prelude && sym.Builtin != "" && g.sig.Dialect != term.CafeOBJ:
		// Maude reads `a + b - c` from the left with a warning, and refuses `a - b + c`. Both are plain.
		leftward := *sym
		leftward.Gather = []term.Gather{term.GatherEqual, term.GatherLess}
		sym = &leftward
	case sym.Assoc && sym.OpenLeft() && sym.OpenRight():
		except = p
		p.repeatAfter = len(sym.Syntax) - 1
		p.repeatFrom = 1
	}
	argument := 0
	for _, part := range sym.Syntax {
		if part != "_" {
			p.elements = append(p.elements, element{token: part})
			continue
		}
		p.elements = append(p.elements, g.hole(sym, argument, sym.MostPrec(argument), except))
		argument++
	}
	return p
}

func (g *Grammar) add(p *production) {
	first := p.elements[0]
	switch {
	case first.hole == nil:
		g.byToken[first.token] = append(g.byToken[first.token], p)
	case g.mayOccur(p.elements[1].token):
		key := opening{first.hole.kind, p.elements[1].token}
		g.byHole[key] = append(g.byHole[key], p)
		g.byKind[p.sym.Kind()] = append(g.byKind[p.sym.Kind()], p)
	}
	for _, e := range p.elements[1:] {
		if e.token != "" {
			g.inner[e.token] = true
		}
	}
}

// mayOccur takes the token after a production's first hole, which is empty if another hole follows.
func (g *Grammar) mayOccur(token string) bool {
	return g.present == nil || token == "" || g.present[token]
}

// accepts reports whether a term of this kind, made by p, fills the hole. p is nil for a single token.
func (o *goal) accepts(kind *term.Sort, p *production) bool {
	if o.kind != nil && o.kind != kind {
		return false
	}
	return p == nil || p.prec <= o.prec && p != o.except
}

// wants reports whether a term for the goal can start with one that p makes.
func (g *Grammar) wants(o *goal, p *production) bool {
	if o.kind == nil || p.sym == nil {
		return true
	}
	wanted, known := o.wanted[p]
	if !known {
		wanted = slices.ContainsFunc(g.corners(o), func(corner *goal) bool { return corner.accepts(p.sym.Kind(), p) })
		o.wanted[p] = wanted
	}
	return wanted
}

// corners works out the left corners of a goal: the closure of "is the first hole of a production for".
func (g *Grammar) corners(o *goal) []*goal {
	if o.corners != nil {
		return o.corners
	}
	o.corners = []*goal{o}
	o.wanted = map[*production]bool{}
	met := map[*goal]bool{o: true}
	for i := 0; i < len(o.corners); i++ {
		corner := o.corners[i]
		for _, p := range g.byKind[corner.kind] {
			if first := p.elements[0].hole; !met[first] && corner.accepts(corner.kind, p) {
				o.corners = append(o.corners, first)
				met[first] = true
			}
		}
	}
	return o.corners
}
