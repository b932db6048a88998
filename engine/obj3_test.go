package engine_test

import (
	"testing"

	"lazuli/engine"
)

const (
	objSequence = `obj SEQ[X :: TRIV] is sorts Seq Some . subsorts Elt < Some < Seq .
		op none : -> Seq . op __ : Seq Seq -> Seq [assoc id: none prec 9] . op __ : Some Seq -> Some . endo `
	objFold = objSequence + `th JOIN is sort J . op unit : -> J . op _&_ : J J -> J [assoc id: unit] . endth
		obj FOLD[M :: JOIN] is pr SEQ[M] . op fold : Seq -> J . var A : J . var S : Seq .
		eq fold(none) = unit . eq fold(A S) = A & fold(S) . endo `
	objTwice = `th STEP is sort S . op step : S -> S . endth
		obj TWICE[F :: STEP] is op twice : S -> S . var X : S . eq twice(X) = step(step(X)) . endo `
)

// No OBJ3 runs here, so the expected results follow the examples of its manual, and its built-in modules.
func TestOBJ3(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ name, source, want string }{
		{"QID has the sort Id", "obj A is pr QID . op f : Id -> Id . endo red 'a .", "Id: 'a"},
		{"QIDL", "red in QIDL : 'ant < 'bee .", "Bool: true"},
		{"IDENTICAL", "obj A is pr IDENTICAL . sort S . ops a b : -> S . eq a = b . endo red a === b .", "Bool: false"},
		{"tuples", "red in 3TUPLE[NAT, BOOL, QID] : 3* << 1 ; true ; 'a >> .", "Id: 'a"},
		{"NAT", "obj A is pr NZNAT . op x : -> Nat . endo red p 3 * d(2, 2) + 0 * x .", "NzNat: 2"},
		{"QID brings no numbers", `obj A is sort Nat . ops a b : -> Nat . op _*_ : Nat Nat -> Nat [prec 2] . op _-_ : Nat Nat -> Nat [prec 4] . endo
			obj B is pr QID + A . endo red (a - b * a) == (a - (b * a)) .`, "Bool: true"},
		{"TRUTH keeps BOOL out", `obj A is sort V . ex TRUTH . subsort Bool < V . op u : -> V . op not_ : V -> V [prec 1] .
			op _and_ : V V -> V [prec 2] . endo red not true and u .`, "V: not true and u"},
		{"define", objSequence + "obj A is dfn Row is SEQ[NAT] . op r : -> Row . endo red r .", "Row: r"},
		{"define of a built-in sort", "obj A is dfn Age is NAT . op f : Age -> Age . eq f(A:Age) = A:Age + 1 . endo red f(3) .", "NzNat: 4"},
		{"a sort as an argument", objSequence + "obj A is sort T . op t : -> T . pr SEQ[T] . endo red t none t .", "Some: t t"},
		{"a qualified sort as an argument", objSequence + "red in SEQ[NzNat.INT] : 1 none .", "NzNat: 1"},
		{"an operator as an argument", objTwice + `obj A is pr INT . op _+1 : Int -> Int . eq I:Int +1 = I:Int + 1 . endo
			red in TWICE[(_+1).A] : twice(1) .`, "NzNat: 3"},
		{"the only operator on the sorts", objTwice + "obj A is sort T . op t : -> T . op g : T -> T . endo red in TWICE[A] : twice(t) .", "T: g(g(t))"},
		{"an identity follows its operator", objFold + "red in FOLD[view to NAT is op _&_ to _*_ . endv] : fold(none) + fold(2 3) .", "NzNat: 7"},
		{"instances have their own sorts", objSequence + "red in SEQ[SEQ[QID] * (op __ to _;_, op none to e)] : ('a ; 'b) e .", "Some@Seq@Qid: ('a ; 'b) e"},
		{"a named expression", objSequence + "obj A is pr ROW is SEQ[NAT] . endo obj B is us A with ROW . endo red in ROW : none .", "Seq: none"},
		{"labels, vars-of and let", `obj A is sort S . ops a b : -> S . op f : S -> S . var X : S . endo obj B is pr A . endo
			open B . vars-of A . [one] eq f(X) = b . let t = f(a) . red f(t) . close`, "S: b"},
		{"openr keeps its additions", "obj A is sort S . op a : -> S . endo openr A . op b : -> S . eq a = b . close red in A : a .", "S: b"},
		{"a module as a qualifier", `obj A is sort S . op a : -> S . endo obj B is pr A . sort T . op a : -> T . endo red (a).A .`, "S: (a).S"},
		{"an importer keeps the old module", `obj A is sort S . ops a b : -> S . eq a = b . endo obj B is pr A . endo
			obj A is sort S . endo red in B : a .`, "S: b"},
		// An `obj` that needs none of this keeps Maude's built-in modules.
		{"Maude's NAT", "obj A is pr NAT . op f : Nat -> Nat . eq f(s N:Nat) = gcd(N:Nat, 4) . endo red f(7) .", "NzNat: 2"},
		{"Maude's QID", "obj A is pr QID . endo red qid(string('a) + \"b\") .", "Qid: 'ab"},
	} {
		p := engine.Load(engine.Source{Text: c.source})
		if found := p.Diagnostics(); len(found) > 0 {
			t.Errorf("%s: %+v", c.name, found)
			continue
		}
		if o := evaluate(t, p, engine.Job{Command: 1}); o.Sort+": "+o.Result != c.want {
			t.Errorf("%s: got %s: %s, want %s", c.name, o.Sort, o.Result, c.want)
		}
	}
}
