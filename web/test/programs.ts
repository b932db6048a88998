// Programs that several of the page's tests use.

/** Has conditions that hold and conditions that fail. Its command takes 14 rewrites, 5 of them in conditions. */
export const SORTING = `fmod SORTING is
  protecting NAT .
  sort List .
  op nil : -> List [ctor] .
  op _:_ : Nat List -> List [ctor] .
  op put : Nat List -> List .
  op sorted : List -> List .
  vars N M : Nat .
  var L : List .
  eq put(N, nil) = N : nil .
  ceq put(N, M : L) = N : M : L if N <= M .
  ceq put(N, M : L) = M : put(N, L) if N > M .
  eq sorted(nil) = nil .
  eq sorted(N : L) = put(N, sorted(L)) .
endfm
red sorted(3 : 1 : 2 : nil) .
`;

export const MIRROR = `fmod MIRROR is
  protecting NAT .
  sort Row .
  subsort Nat < Row .
  op nil : -> Row [ctor] .
  op __ : Row Row -> Row [ctor assoc id: nil] .
  op mirror : Row -> Row .
  var N : Nat .
  var R : Row .
  eq mirror(nil) = nil .
  eq mirror(N R) = mirror(R) N .
endfm
red mirror(1 2 3) .
red mirror(7 8) .
`;

export const DOUBLING = `fmod DOUBLING is
  sort N .
  op z : -> N .
  ops s double : N -> N .
  var X : N .
  eq double(z) = z .
  eq double(s(X)) = s(s(double(X))) .
endfm
red double(s(z)) .
`;
