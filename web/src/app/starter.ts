import type { Range } from "../engine/protocol";
import type { Snapshot } from "../keep/snapshot";

const text = `*** The second element of an endless list.
*** A positive index evaluates an argument,
*** a negative one waits for a demand, and
*** 0 tries the equations.
obj SECOND is
  sorts Nat LNat .
  op 0    : -> Nat .
  op s    : Nat -> Nat       [strat (1)] .
  op nil  : -> LNat .
  op cons : Nat LNat -> LNat [strat (1 -2)] .
  op from : Nat -> LNat      [strat (1 0)] .
  op 2nd  : LNat -> Nat      [strat (1 0)] .

  vars X Y : Nat .
  var Z : LNat .
  eq 2nd(cons(X, cons(Y, Z))) = Y .
  eq from(X) = cons(X, from(s(X))) .
endo
`;

/** What the playground opens on. */
export const STARTER: Snapshot = { job: { source: { text }, term: "2nd(from(0))", strategy: "on-demand" } };

const OPENING = "fmod NEW is\n  ";

/** What File › New opens. */
export const EMPTY: Snapshot = { job: { source: { text: `${OPENING}\nendfm\n` }, strategy: STARTER.job.strategy } };

/** Where the cursor waits in it. */
export const INSIDE_EMPTY: Range = { from: OPENING.length, to: OPENING.length, line: 2, column: 3 };
