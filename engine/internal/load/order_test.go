package load_test

import (
	"strings"
	"testing"

	"lazuli/engine/internal/load"
)

// The expected orders are those in the traces of Maude 3.2 and CafeOBJ 1.6.0.
func TestTheOrderOfTrying(t *testing.T) {
	t.Parallel()
	const maude = `fmod A is sort S . ops a b c d e : -> S . op f : -> S . eq [a] : f = a . endfm
		fmod C is inc A . eq [c] : f = c . endfm
		fmod B is inc A . eq [b1] : f = b . eq [b2] : f = e . endfm
		fmod D is # eq [d] : f = d . endfm`
	const cafe = `mod A { [S] ops a b c d e : -> S op f : -> S eq [a] : f = a . }
		mod C { inc(A) eq [c] : f = c . }
		mod B { inc(A) eq [b1] : f = b . eq [b2] : f = e . }
		mod D { # eq [d] : f = d . }`
	for _, c := range []struct{ source, imports, tried, numbered string }{
		{maude, "inc B . inc C .", "d a b1 b2 c", "a b1 b2 c d"},
		{maude, "inc B + C .", "d a c b1 b2", "a b1 b2 c d"},
		{maude, "inc C . inc B * (op b to x) .", "d a c b1 b2", "a c b1 b2 d"},
		{cafe, "inc(B) inc(C)", "d c b1 b2 a", "a b1 b2 c d"},
		{cafe, "inc(B + C)", "d b1 b2 c a", "a b1 b2 c d"},
		{cafe, "us(B) inc(C)", "b1 b2 d c a", "a b1 b2 c d"},
		{cafe, "inc(B) eq [same] : f = a .", "d b1 b2 a same", "a b1 b2 same d"},
	} {
		m, _ := load.Load(load.Source{Text: strings.Replace(c.source, "#", c.imports, 1)}).Module("")
		var tried, numbered []string
		for _, r := range m.Runnable().Own() {
			tried = append(tried, r.Label)
		}
		for _, r := range m.Runnable().Rules {
			if r.Prelude == "" {
				numbered = append(numbered, r.Label)
			}
		}
		if strings.Join(tried, " ") != c.tried || strings.Join(numbered, " ") != c.numbered {
			t.Errorf("with %q the rules are tried as %v and numbered as %v", c.imports, tried, numbered)
		}
	}
}
