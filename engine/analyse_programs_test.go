package engine_test

// Rewrite systems of Alpuente, Escobar, Gramlich and Lucas, and of van de Pol, for the analyses' tests.

const numbersAndStreams = `
  sorts Nat LNat .
  op 0 : -> Nat .
  op s : Nat -> Nat [strat (1)] .
  op nil : -> LNat .
  op from : Nat -> LNat [strat (1 0)] .
  vars M N X Y : Nat .
  var Z : LNat .
`

const secondSystem = `obj SECOND is` + numbersAndStreams + `
  op cons : Nat LNat -> LNat [strat (1 -2)] .
  op 2nd : LNat -> Nat [strat (1 0)] .
  eq 2nd(cons(X, cons(Y, Z))) = Y .
  eq from(X) = cons(X, from(s(X))) .
endo`

const lengthSystem = `obj LENGTH is` + numbersAndStreams + `
  op cons : Nat LNat -> LNat [strat (1)] .
  op length : LNat -> Nat [strat (0)] .
  op length' : LNat -> Nat [strat (-1 0)] .
  eq from(X) = cons(X, from(s(X))) .
  eq length(nil) = 0 .
  eq length(cons(X, Z)) = s(length'(Z)) .
  eq length'(Z) = length(Z) .
endo`

const piSystem = `obj PI is` + numbersAndStreams + `
  sorts Recip LRecip .
  ops posrecip negrecip : Nat -> Recip [strat (1)] .
  op cons : Nat LNat -> LNat [strat (1 -2)] .
  op rnil : -> LRecip .
  op rcons : Recip LRecip -> LRecip [strat (1 2)] .
  ops 2ndspos 2ndsneg : Nat LNat -> LRecip .
  op pi : Nat -> LRecip .
  eq from(X) = cons(X, from(s(X))) .
  eq 2ndspos(0, Z) = rnil .
  eq 2ndspos(s(N), cons(X, cons(Y, Z))) = rcons(posrecip(Y), 2ndsneg(N, Z)) .
  eq 2ndsneg(0, Z) = rnil .
  eq 2ndsneg(s(N), cons(X, cons(Y, Z))) = rcons(negrecip(Y), 2ndspos(N, Z)) .
  eq pi(X) = 2ndspos(X, from(0)) .
endo`

const squareSystem = `obj MINUS-SQUARE is
  sort Nat .
  op 0 : -> Nat .
  op s : Nat -> Nat [strat (1)] .
  ops plus times : Nat Nat -> Nat .
  op square : Nat -> Nat .
  op minus : Nat Nat -> Nat .
  vars M N : Nat .
  eq plus(0, N) = N .
  eq plus(s(M), N) = s(plus(M, N)) .
  eq times(0, N) = 0 .
  eq times(s(M), N) = plus(N, times(M, N)) .
  eq square(N) = times(N, N) .
  eq minus(0, N) = 0 .
  eq minus(s(M), 0) = s(M) .
  eq minus(s(M), s(N)) = minus(M, N) .
endo`

// oneSorted has constants a, b, c, nil and loop, a constructor s, and more.
func oneSorted(more string) string {
	return `obj ONE is
  sort S .
  ops a b c nil loop : -> S .
  op s : S -> S .
  vars U V W X Y Z : S .
` + more + `
endo`
}

func conditionalWith(annotation string) string {
	return oneSorted(`op if : S S S -> S [strat (` + annotation + `)] .
  eq [alpha] : if(a, X, Y) = X .
  eq [beta] : if(b, X, Y) = Y .
  eq [gamma] : if(Z, X, X) = X .`)
}

func overNaturals(more string) string {
	return "fmod NATURALS is pr NAT . vars M N : Nat . " + more + " endfm"
}

const streamOfNumbers = `sort Stream . op _:_ : Nat Stream -> Stream [strat (1 0)] . op from : Nat -> Stream . op up : Stream -> Nat .
  var S : Stream . eq from(N) = N : from(N + 1) . `

func cafeWithTest(test string) string {
	return "mod! TEST { pr(NAT) op f : Nat -> Nat { strat: (1 0) } eq f(N:Nat) = if " + test + " then 1 + 1 else 0 fi . }"
}
