package fast

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lazuli/engine/internal/generate"
	"lazuli/engine/internal/load"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/term"
)

func loadModule(t rapid.TB, source string) *load.Module {
	t.Helper()
	loaded := load.Load(load.Source{Text: source})
	m, problem := loaded.Module("")
	if problem != nil || m.Broken {
		t.Fatalf("%v %v", problem, loaded.Diagnostics)
	}
	return m
}

func read(t rapid.TB, m *load.Module, text string) *term.Term {
	t.Helper()
	start, problem := m.ParseTerm(text)
	if problem != nil {
		t.Fatalf("%s: %v", text, problem)
	}
	return start
}

func parse(t rapid.TB, source, text string) (*module.Module, *term.Term) {
	t.Helper()
	m := loadModule(t, source)
	return m.Runnable(), read(t, m, text)
}

// forms lists forms by the capital of their sort. A form is a term with a capital for each argument:
// T for a tree, N for a number, B for a truth value.
type forms map[rune][]string

var (
	leaves = forms{'T': {"a", "b", "d"}, 'N': {"0", "1", "2", "7", "-3", "9223372036854775807"}, 'B': {"true", "false"}}
	shapes = forms{'T': {"w(T)", "w(T)", "p(T, T)", "box(N, T)", "wide(T, T, T, T, T)"}}
	calls  = forms{'T': {"f(T)", "g(T, T)", "m(T, N, T, T, T)"}, 'N': {"h(N, T)"}, 'B': {"q(T, N)"}}
	steps  = forms{
		'T': {"if B then T else T fi"},
		'N': {"s N", "- N", "N + N", "N + N + N", "N - N", "N * N", "N quo 2", "N rem N", "sd(N, N)", "abs(N)", "min(N, N)", "max(N, N)", "if B then N else N fi"},
		'B': {"T == T", "T =/= T", "N == N", "N < N", "N <= N", "N > N", "N >= N", "not B", "B and B", "B or B or B", "B xor B", "B implies B", "T :: Mid"},
	}
	variableSorts = forms{'T': {"Hi", "Hi", "[Hi]", "Mid", "Lo"}, 'N': {"Int", "Int", "Nat", "NzNat"}, 'B': {"Bool"}}
)

// writer draws a module with subsorts, overloads, built-in operations and every form of condition.
type writer struct {
	*rapid.T
	lazy      bool
	variables forms
}

// below draws a number from 0 to n-1. Rapid leans towards small numbers, so a multiplicative hash evens them out.
func (w *writer) below(n int) int {
	return int(rapid.Uint32().Draw(w.T, "choice")*2654435761>>8) % n
}

func (w *writer) pick(among []string) string { return among[w.below(len(among))] }

// fill puts an argument for each capital in a form.
func fill(form string, argument func(kind rune) string) string {
	var text strings.Builder
	for _, r := range form {
		if leaves[r] == nil {
			text.WriteRune(r)
		} else {
			text.WriteString("(" + argument(r) + ")")
		}
	}
	return text.String()
}

func (w *writer) term(kind rune, depth int) string {
	switch among := []forms{shapes, calls, calls, steps, steps}[w.below(5)][kind]; {
	case depth > 0 && among != nil && w.below(4) > 0:
		return fill(w.pick(among), func(kind rune) string { return w.term(kind, depth-1) })
	case len(w.variables[kind]) > 0 && w.below(3) > 0:
		return w.pick(w.variables[kind])
	}
	return w.pick(leaves[kind])
}

func (w *writer) pattern(kind rune, depth int) string {
	switch choice := w.below(12); {
	case choice < 2:
		return w.pick(leaves[kind])
	case choice < 5 && kind == 'T' && depth > 0:
		return fill(w.pick(shapes[kind]), func(kind rune) string { return w.pattern(kind, depth-1) })
	case choice < 5 && kind == 'N':
		return w.pick([]string{"s ", "s s "}) + w.variable(kind, "Nat")
	case choice == 5 && len(w.variables[kind]) > 0:
		return w.pick(w.variables[kind])
	}
	return w.variable(kind, w.pick(variableSorts[kind]))
}

func (w *writer) variable(kind rune, sort string) string {
	name := fmt.Sprintf("%c%d:%s", kind, len(w.variables[kind]), sort)
	w.variables[kind] = append(w.variables[kind], name)
	return name
}

func (w *writer) condition() string {
	switch w.below(5) {
	case 0:
		return "(" + w.term('T', 1) + ") = (" + w.term('T', 1) + ")"
	case 1:
		subject := w.term('T', 1)
		return "(" + w.pattern('T', 1) + ") := (" + subject + ")"
	case 2:
		return "(" + w.term('T', 1) + ") : Mid"
	}
	return "(" + w.term('B', 1) + ")"
}

// rule draws an equation. The last one of an operator takes whatever is left.
func (w *writer) rule(kind rune, form string, last bool) string {
	w.variables = forms{}
	if last {
		left := fill(form, func(kind rune) string { return w.variable(kind, variableSorts[kind][0]) })
		return "eq " + left + " = (" + w.term(kind, 1) + ") [owise] ."
	}
	left := fill(form, func(kind rune) string { return w.pattern(kind, 2) })
	var conditions []string
	for range max(w.below(4)-1, 0) {
		conditions = append(conditions, w.condition())
	}
	if conditions == nil {
		return "eq " + left + " = (" + w.term(kind, 2) + ") ."
	}
	return "ceq " + left + " = (" + w.term(kind, 2) + ") if " + strings.Join(conditions, ` /\ `) + " ."
}

func (w *writer) annotation(arity int) string {
	if !w.lazy || w.below(3) == 0 {
		return ""
	}
	indices := ""
	for i := 1; i <= arity; i++ {
		indices += w.pick([]string{fmt.Sprint(i, " "), fmt.Sprint(-i, " "), fmt.Sprint(-i, " "), ""})
	}
	return "[strat (" + indices + "0)]"
}

func (w *writer) module() string {
	lines := []string{"fmod RANDOM is protecting INT . sorts Lo Mid Hi . subsorts Lo < Mid < Hi .", "op a : -> Lo . op b : -> Mid . op d : -> Hi ."}
	both := w.annotation(1)
	lines = append(lines, "op w : Hi -> Hi "+both+" . op w : Lo -> Mid "+both+" .")
	for _, profile := range []string{
		"p : Mid Hi -> Mid", "box : Int Hi -> Hi", "wide : Hi Hi Hi Hi Hi -> Hi",
		"f : Hi -> Hi", "g : Hi Hi -> Hi", "m : Hi Int Hi Hi Hi -> Hi", "h : Int Hi -> Int", "q : Hi Int -> Bool",
	} {
		lines = append(lines, "op "+profile+" "+w.annotation(len(strings.Fields(profile))-4)+" .")
	}
	for _, kind := range "TNB" {
		for _, form := range calls[kind] {
			for left := w.below(4); left >= 0; left-- {
				lines = append(lines, w.rule(kind, form, left == 0))
			}
		}
	}
	w.variables = nil
	return strings.Join(append(lines, "endfm"), "\n")
}

func TestSortsConditionsAndBuiltinsAgree(t *testing.T) {
	t.Parallel()
	for name, lazy := range map[string]bool{"eager": false, "lazy": true} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			var n tally
			generate.Check(t, cases/2, func(t *rapid.T) {
				w := &writer{T: t, lazy: lazy}
				source := w.module()
				t.Log(source)
				for _, kind := range "TNB" {
					m, start := parse(t, source, fill(w.pick(calls[kind]), func(kind rune) string { return w.term(kind, 2) }))
					n.everyWay(t, m, start, strategy.Options{MaxRewrites: 1 + w.below(100)})
				}
			})
			n.require(t, 15)
		})
	}
}

func TestIntegerOperationsAgree(t *testing.T) {
	t.Parallel()
	m := loadModule(t, "fmod INTEGERS is protecting INT . endfm")
	forms := []string{
		"N * N", "N * N * N", "N quo N", "N rem N", "N ^ K", "gcd(N, N)", "gcd(N, gcd(N, N))", "abs(N)", "N & N", "N | N",
		"N xor N", "N >> K", "N << K", "N divides N", "min(N, N)", "max(N, N)", "N + N", "N - N",
	}
	var n tally
	generate.Check(t, 40*cases, func(t *rapid.T) {
		text := rapid.SampledFrom(forms).Draw(t, "form")
		for strings.Contains(text, "N") {
			magnitude := rapid.IntRange(0, 63).Draw(t, "bits")
			value := rapid.Int64().Draw(t, "number")>>magnitude + rapid.Int64Range(-1, 1).Draw(t, "sign")<<(63-magnitude)
			text = strings.Replace(text, "N", fmt.Sprint(value), 1)
		}
		text = strings.Replace(text, "K", fmt.Sprint(rapid.IntRange(-1, 70).Draw(t, "exponent")), 1)
		n.agree(t, m.Runnable(), read(t, m, text), strategy.Options{MaxRewrites: 10})
	})
	n.require(t, 80)
}

func TestFormulasWithUnknownsAgree(t *testing.T) {
	t.Parallel()
	m := loadModule(t, `fmod FORMULAS is
	  ops p q r : -> Bool . op both : Bool Bool -> Bool [strat (0)] .
	  eq both(X:Bool, Y:Bool) = X:Bool and Y:Bool and X:Bool .
	endfm`)
	connectives := []string{"not B", "B and B", "B or B", "B xor B", "B implies B", "both(B, B)"}
	var n tally
	generate.Check(t, 4*cases, func(t *rapid.T) {
		w := &writer{T: t}
		var formula func(depth int) string
		formula = func(depth int) string {
			if depth == 0 {
				return w.pick([]string{"p", "q", "r", "U:Bool", "true", "false"})
			}
			return fill(w.pick(connectives), func(rune) string { return formula(w.below(depth)) })
		}
		n.agree(t, m.Runnable(), read(t, m, formula(3)), someWay(t, strategy.Options{MaxRewrites: 2000}))
	})
	n.require(t, 80)
}
