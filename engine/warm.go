package engine

// A browser compiles each function of the engine when it is first called, and compiles it well only once
// it has been called often. So the first run on a new engine is slow, whatever its program. WarmUp runs
// small programs that take the paths which most runs take, for a front to call while it has nothing to do.

import "strings"

// warmUps has a command for each step of WarmUp after the first. Each takes some tens of milliseconds on a new engine.
var warmUps = []string{
	"red twice(s(z)) .",
	"red power(9) .",
	"red size(power(15)) .",
	"red power(14) .",
	"red total(deal(3000, nil), empty) .",
	"rew left(2000) right(0) .",
}

const warmUpModule = `mod WARM is
  protecting LIST{Nat} . protecting MAP{Nat, Nat} .
  sorts Peano Soup .
  op z : -> Peano [ctor] . op s : Peano -> Peano [ctor] . op twice : Peano -> Peano .
  op power : Nat -> Peano . op size : Peano -> Nat .
  op deal : Nat List{Nat} -> List{Nat} . op total : List{Nat} Map{Nat, Nat} -> Nat .
  ops left right : Nat -> Soup . op __ : Soup Soup -> Soup [assoc comm] .
  var P : Peano . vars M N : Nat . var L : List{Nat} . var T : Map{Nat, Nat} .
  eq twice(z) = z .
  eq twice(s(P)) = s(s(twice(P))) .
  eq power(0) = s(z) .
  eq power(s N) = twice(power(N)) .
  eq size(z) = 0 .
  eq size(s(P)) = 1 + size(P) .
  ceq deal(N, L) = deal(sd(N, 1), L gcd(N, 360)) if N > 0 .
  eq deal(N, L) = L [owise] .
  eq total(nil, T) = T[1] .
  eq total(N L, T) = total(L, if N == 0 then T else insert(N, N, T) fi) .
  rl left(s M) right(N) => left(M) right(s N) .
endm
`

// WarmUp does one step, counted from 0, of making a new engine quick. It reports whether there is a
// further step. It changes no program and no run.
func WarmUp(step int) (more bool) {
	// A test sees to it that each step succeeds.
	switch {
	case step == 0:
		_, _ = warmUpEditing()
	case 0 < step && step <= len(warmUps):
		_, _ = warmUpRun(warmUps[step-1])
	}
	return 0 <= step && step < len(warmUps)
}

// warmUpEditing does what most users do first: it makes a slip, mends it, and takes a step.
func warmUpEditing() (Frame, error) {
	const command = "red twice(s(z)) ."
	var loader Loader
	loader.Load(Source{Text: strings.Replace(warmUpModule, "eq twice(z) = z", "eq twice(z) = zz", 1) + command}).Overview()
	session, err := loader.Load(Source{Text: warmUpModule + command}).Watch(Job{Command: 1})
	if err != nil {
		return Frame{}, err
	}
	return session.Seek(Move{To: MoveToNext}, View{Insets: true, Before: true})
}

func warmUpRun(command string) (Outcome, error) {
	evaluation, err := Load(Source{Text: warmUpModule + command}).Evaluate(Job{Command: 1})
	if err != nil {
		return Outcome{}, err
	}
	return evaluation.Finish(), nil
}
