package printer

import "lazuli/engine/internal/term"

// Large results are mostly made of prefix operators that need no parentheses and no qualifier. A run
// of those takes one frame of the writer, and within it a last argument takes no room at all.

// call is a plain node that has an argument left to write.
type call struct {
	t       *term.Term
	next    int32 // that argument, counted from 0
	closing int32 // the parentheses that close after its last argument
}

func (w *writer) isPlain(sym *term.Symbol) bool {
	return sym.Class == term.Operator && !sym.Mixfix && !sym.Iter && w.overloads.alone(sym)
}

// continuePlain writes until the run ends, or up to a node that is not plain.
func (w *writer) continuePlain(f *frame) bool {
	t := f.t // the node to write next, or nil once an argument is finished
	closing := int(f.unclosed)
	f.t = nil
	for len(w.out) <= w.most {
		if t == nil {
			w.reserve(closing)
			for ; closing > 0; closing-- {
				w.out = append(w.out, ')')
			}
			if len(w.calls) == int(f.firstCall) {
				return w.close("")
			}
			w.out = append(w.out, ',', ' ')
			t, closing = w.nextArgument()
			if !w.isPlain(t.Sym) {
				f.unclosed = int32(closing)
				return w.open(t, context{prec: term.PrefixPrec, kindKnown: true, amongCommas: true})
			}
		}
		name := t.Sym.Name
		arity := t.Arity()
		w.reserve(len(name) + 1)
		if len(name) == 1 {
			w.out = append(w.out, name[0]) // which spares a call
		} else {
			w.out = append(w.out, name...)
		}
		if arity == 0 {
			t = nil
			continue
		}
		w.out = append(w.out, '(')
		closing++
		if arity > 1 {
			w.calls = append(w.calls, call{t, 1, int32(closing)})
			closing = 0
		}
		t = t.Arg(0)
		if !w.isPlain(t.Sym) {
			f.unclosed = int32(closing)
			return w.open(t, context{prec: term.PrefixPrec, kindKnown: true, amongCommas: arity > 1})
		}
	}
	return false
}

// nextArgument takes an argument of the innermost call, with the number of parentheses that close after it.
func (w *writer) nextArgument() (t *term.Term, closing int) {
	c := &w.calls[len(w.calls)-1]
	t = c.t.Arg(int(c.next))
	c.next++
	if int(c.next) < c.t.Arity() {
		return t, 0
	}
	w.calls = w.calls[:len(w.calls)-1]
	return t, int(c.closing)
}

// reserve lets the text grow by doubling, where append would copy a long one many times.
func (w *writer) reserve(bytes int) {
	if len(w.out)+bytes+len(", ") > cap(w.out) {
		w.out = append(make([]byte, 0, 2*len(w.out)+bytes+32), w.out...)
	}
}
