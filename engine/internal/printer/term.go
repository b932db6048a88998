// Package printer writes terms, rules and modules as text that Lazuli reads back. Parentheses and
// sort qualifiers stand where Maude puts them.
//
// A term may be a million deep, so the writer keeps its own stack, with a frame for each node that is
// partly written. A node gets parentheses if its precedence is more than its place allows, or if a
// neighbouring operator could take its outermost argument: in `(a + b) + c` without them, the second `+`
// could take the b. It gets a qualifier, as in `(nil).List`, if its name alone does not tell its kind.
package printer

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unsafe"

	"lazuli/engine/internal/term"
	"lazuli/engine/internal/text"
)

// Term prints a whole term, as a result is printed.
func Term(t *term.Term) string {
	printed, _ := Bounded(t, math.MaxInt)
	return printed
}

// Bounded is Term, cut off with "…" after about most bytes.
func Bounded(t *term.Term, most int) (printed string, whole bool) {
	sig := t.Sym.Sig
	w := writer{exact: true}
	if sig.Dialect != term.CafeOBJ {
		w.overloads = overloadsOf(sig)
		w.bareCommas = true
	}
	return w.bounded(t, most)
}

// Brief prints a term for a sentence: with no qualifiers, and cut off after about most bytes.
func Brief(t *term.Term, most int) string {
	printed, _ := new(writer).bounded(t, most)
	return printed
}

// Explicit is Brief with all that it takes to tell two readings of the same tokens apart.
func Explicit(t *term.Term, most int) string {
	printed, _ := (&writer{sortedVariables: true, overloads: overloadsOf(t.Sym.Sig)}).bounded(t, most)
	return printed
}

// Pieces prints a term, and gives each piece with the number of its node in preorder.
func Pieces(t *term.Term, piece func(text string, node int)) {
	w := writer{piece: piece}
	w.write(t, anywhere)
}

// Label names a node: its operator, its variable or its value.
func Label(t *term.Term) string {
	v := t.Value
	switch {
	case v == nil:
		return t.Sym.Name
	case t.Sym.Class == term.String:
		return text.Quote(v.Text, t.Sym.Sig.Dialect != term.CafeOBJ)
	case t.Sym.Class == term.Qid:
		return "'" + v.Text
	case t.Sym.Class == term.Float:
		return v.Text
	case v.Den != nil:
		return v.Int.String() + "/" + v.Den.String()
	default:
		return v.Int.String()
	}
}

// writer writes terms. Its zero value writes them briefly, for a sentence.
type writer struct {
	exact           bool // iterated operators are folded, and variables declared in place keep their sorts
	bareCommas      bool // as in Maude, `a, b` gets no parentheses even where commas part arguments
	sortedVariables bool // every variable is written with its sort
	// fencesBuiltins says that the reader may give the built-in operators other precedences. So parentheses
	// part each of them from the operators beside it.
	fencesBuiltins bool
	overloads      *overloads
	name           func(*term.Symbol) string   // for a prefix operator or variable, if not its own
	qualifier      func(*term.Sort) string     // what follows a qualified term, if not `.Sort`
	piece          func(text string, node int) // takes the text in place of out

	out   []byte
	most  int // bytes, after which the writing stops
	nodes int // how many have been numbered
	stack []frame
	calls []call // of the runs of plain nodes on the stack
}

// context is what surrounds a subterm.
type context struct {
	prec        int // the greatest precedence that needs no parentheses here
	left, right capture
	kindKnown   bool // the operators above tell the subterm's kind
	amongCommas bool // commas part it from other arguments
}

// capture is an operator beside a subterm, which could take the subterm's outer argument for its own.
type capture struct {
	sym  *term.Symbol
	kind *term.Sort
}

var anywhere = context{prec: term.AnyPrec}

// frame is a node that is partly written, or a run of plain nodes (plain.go).
type frame struct {
	t          *term.Term
	outer      context
	closing    string // the parenthesis and the qualifier that follow the node, if any
	node       int    // its number in preorder
	part       int    // the token of a mixfix operator's syntax that comes next
	argument   int    // how many arguments have been begun
	kindsKnown bool   // the operator tells the kinds of its arguments
	iterated   bool   // it is written as `f^2(x)`, whatever its syntax
	// regrouped says that the second argument is no node of the term, but was made by nested.
	regrouped bool

	plain     bool
	firstCall int32 // where the run's own begin among the writer's calls
	unclosed  int32 // how many parentheses it closes once the node that has interrupted it is written
}

func (w *writer) bounded(t *term.Term, most int) (string, bool) { return w.within(t, anywhere, most) }

// within writes a term in a context, cut off after about most bytes, and reports whether it is whole.
func (w *writer) within(t *term.Term, outer context, most int) (string, bool) {
	w.out = nil
	w.most = most
	finished := w.write(t, outer)
	if finished && len(w.out) <= most {
		return unsafe.String(unsafe.SliceData(w.out), len(w.out)), true // the bytes are never written again
	}
	return strings.ToValidUTF8(unsafe.String(unsafe.SliceData(w.out), most), "") + "…", false
}

// emit writes a piece of a node's text, and reports whether there is room for more.
func (w *writer) emit(text string, node int) (more bool) {
	switch {
	case text == "":
	case w.piece != nil:
		w.piece(text, node)
	default:
		w.reserve(len(text))
		w.out = append(w.out, text...)
	}
	return len(w.out) <= w.most
}

func (w *writer) write(t *term.Term, outer context) bool {
	w.stack = w.stack[:0]
	w.calls = w.calls[:0]
	more := w.open(t, outer)
	for more && len(w.stack) > 0 {
		f := &w.stack[len(w.stack)-1]
		switch {
		case f.plain:
			more = w.continuePlain(f)
		case f.t.Sym.Mixfix && !f.iterated:
			more = w.continueMixfix(f)
		default:
			more = w.continuePrefix(f)
		}
	}
	return more
}

// open begins a node. Like the methods that continue one, it reports whether there is room for more.
func (w *writer) open(t *term.Term, outer context) bool {
	if w.piece == nil && w.name == nil && w.isPlain(t.Sym) {
		w.stack = append(w.stack, frame{t: t, firstCall: int32(len(w.calls)), plain: true})
		return true
	}
	f := frame{t: t, outer: outer, node: w.number()}
	qualified := !outer.kindKnown && w.overloads.ambiguous(t)
	f.kindsKnown = w.overloads.fixesArguments(t.Sym, outer.kindKnown || qualified)
	opening := ""
	times := w.skipIterations(&f)
	if qualified {
		opening = "("
		f.closing = ")" + w.qualifierOf(t.Sort)
	} else if times == 1 && w.needsParentheses(t, outer) {
		opening = "("
		f.closing = ")"
	}
	if opening != "" {
		f.outer = anywhere
	}
	switch {
	case t.Arity() == 0:
		return w.emit(opening+w.leaf(t)+f.closing, f.node)
	case times > 1:
		opening += t.Sym.Name + "^" + strconv.Itoa(times) + "("
		f.iterated = true
	case !t.Sym.Mixfix:
		opening += w.nameOf(t.Sym) + "("
	}
	w.stack = append(w.stack, f)
	return w.emit(opening, f.node)
}

// number gives the node that is being opened its number in preorder. One that nested made has its parent's.
func (w *writer) number() int {
	if len(w.stack) > 0 {
		parent := &w.stack[len(w.stack)-1]
		if parent.regrouped && parent.argument == 2 {
			return parent.node
		}
	}
	w.nodes++
	return w.nodes - 1
}

// skipIterations moves the frame to the innermost of a run of one `iter` operator, and counts the run.
func (w *writer) skipIterations(f *frame) int {
	times := 1
	for ; w.exact && f.t.Sym.Iter && f.t.Arg(0).Sym == f.t.Sym; times++ {
		f.t = f.t.Arg(0)
	}
	return times
}

func (w *writer) nameOf(sym *term.Symbol) string {
	if w.name != nil {
		return w.name(sym)
	}
	return sym.Name
}

func (w *writer) qualifierOf(sort *term.Sort) string {
	if w.qualifier != nil {
		return w.qualifier(sort)
	}
	return "." + sort.Name
}

func (w *writer) leaf(t *term.Term) string {
	switch {
	case t.Value != nil:
		return Label(t)
	case t.IsVariable() && (w.sortedVariables || w.exact && t.Sym.InPlace && t.Sym.Sig.Dialect != term.ARI):
		return t.Sym.Name + ":" + t.Sym.Decls[0].Range.Name
	}
	return w.nameOf(t.Sym)
}

func (w *writer) needsParentheses(t *term.Term, outer context) bool {
	sym := t.Sym
	if !sym.Mixfix {
		return false
	}
	open := sym.OpenLeft() || sym.OpenRight()
	fenced := func(from capture) bool { return from.sym != nil && (sym.Decls[0].Basic || from.sym.Decls[0].Basic) }
	captured := func(by capture, argument int) bool {
		// CafeOBJ's programs seldom declare precedences, so there the reader needs more help than the parser.
		tie := sym.Sig.Dialect == term.CafeOBJ && by.sym != nil && by.sym != sym && by.sym.Prec == sym.Prec
		return tie || by.kind == sym.Decls[0].Domain[argument].Kind && by.sym.Prec <= sym.MostPrec(argument)
	}
	switch {
	case sym.Prec > outer.prec:
		return true
	case w.fencesBuiltins && open && (fenced(outer.left) || fenced(outer.right)):
		return true
	case sym.OpenLeft() && captured(outer.left, 0), sym.OpenRight() && captured(outer.right, sym.Arity-1):
		return true
	}
	// Among arguments that commas part, the comma of `a, b` would seem to part two more.
	return !w.bareCommas && outer.amongCommas && open && slices.Contains(sym.Syntax, ",")
}

func (w *writer) close(last string) bool {
	f := w.stack[len(w.stack)-1]
	w.stack = w.stack[:len(w.stack)-1]
	return w.emit(last+f.closing, f.node)
}

func (w *writer) continuePrefix(f *frame) bool {
	if f.argument == f.t.Arity() {
		return w.close(")")
	}
	f.argument++
	if f.argument > 1 {
		w.emit(", ", f.node)
	}
	return w.open(f.t.Arg(f.argument-1), context{prec: term.PrefixPrec, kindKnown: f.kindsKnown, amongCommas: f.t.Arity() > 1})
}

func (w *writer) continueMixfix(f *frame) bool {
	sym := f.t.Sym
	parts := f.t.Sym.Syntax
	if f.part == len(parts) {
		return w.close("")
	}
	infix := sym.OpenLeft() && sym.OpenRight()
	if !infix && f.t.Arity() > sym.Arity {
		f.t = nested(f.t)
		f.regrouped = true
	}
	part := parts[f.part]
	space := ""
	if f.part > 0 && spaced(parts[f.part-1], part) {
		space = " "
	}
	f.part++
	if part != "_" {
		return w.emit(space+part, f.node)
	}
	inner := w.around(f)
	f.argument++
	if f.part == len(parts) && f.argument < f.t.Arity() {
		f.part = 1 // an associative operator is written again before each further argument
	}
	w.emit(space, f.node)
	return w.open(f.t.Arg(f.argument-1), inner)
}

// nested undoes the flattening of an associative operator that is not infix, one level at a time.
func nested(t *term.Term) *term.Term {
	args := t.Args()
	return t.WithArgs([]*term.Term{args[0], t.WithArgs(args[1:])})
}

// around returns the context of the argument that comes next.
func (w *writer) around(f *frame) context {
	sym := f.t.Sym
	last := f.argument == f.t.Arity()-1
	place := f.argument
	if sym.Assoc && !last {
		place = 0
	}
	place = min(place, sym.Arity-1)
	self := capture{sym, sym.Decls[0].Domain[place].Kind}
	inner := context{prec: sym.MostPrec(place), kindKnown: f.kindsKnown, amongCommas: f.outer.amongCommas || slices.Contains(sym.Syntax, ",")}
	switch {
	case f.argument == 0 && sym.OpenLeft():
		inner.left = f.outer.left
		inner.right = self
	case last && sym.OpenRight():
		inner.left = self
		inner.right = f.outer.right
	case sym.Assoc && sym.OpenLeft() && sym.OpenRight():
		inner.left = self
		inner.right = self
	}
	return inner
}

// spaced reports whether a space stands between two tokens of an operator.
func spaced(before, after string) bool {
	isAny := func(token, of string) bool { return len(token) == 1 && strings.Contains(of, token) }
	return !isAny(before, "([{") && !isAny(after, "()[]{},")
}
