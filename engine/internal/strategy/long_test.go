package strategy

import (
	"fmt"
	"strings"
	"testing"

	"lazuli/engine/internal/limits"
	"lazuli/engine/internal/machine"
)

const longLists = `fmod LONG is
  protecting NAT .
  sorts List Bag Entry Table Stream .
  subsorts Nat < List . subsort Entry < Table .
  op nil : -> List .   op __ : List List -> List [assoc id: nil] .
  op none : -> Bag .   op _;_ : Bag Bag -> Bag [assoc comm id: none] .   op e : Nat -> Bag .
  op empty : -> Table . op _&_ : Table Table -> Table [assoc comm id: empty] .   op _|->_ : Nat Nat -> Entry [prec 20] .
  op end : -> Stream . op _:_ : Nat Stream -> Stream [strat (1 0)] .
  vars K M N : Nat . var L : List . var B : Bag . var T : Table . var E : Entry . var S : Stream .
  eq E & E = E .
  op range : Nat -> List .       eq range(0) = nil .   eq range(s N) = range(N) N .
  op last : List -> Nat .        eq last(N) = N .      eq last(M N L) = last(L M) .
  op bag : List -> Bag .         eq bag(nil) = none .  eq bag(L N) = e(N rem 3) ; e(N) ; bag(L) .
  op drop : Nat Bag -> Bag .     eq drop(s N, e(N) ; B) = drop(N, B) .   eq drop(0, B) = B .
  op sum : Bag Nat -> Nat .      eq sum(none, K) = K . eq sum(e(N) ; B, K) = sum(B, K + N) .
  op table : Nat -> Table .      eq table(0) = empty . eq table(s N) = (N |-> (N * N)) & (0 |-> 0) & table(N) .
  op total : Nat Table -> Nat .  eq total(0, T) = 0 .
  eq total(s N, (N |-> M) & T) = if M < 0 then total(N, T) else M + total(N, T) fi .
  op stream : Nat Stream -> Stream [strat (1 0)] .
  eq stream(0, S) = S .          eq stream(s N, S) = stream(N, (1 + N) : S) .
endfm`

var longTerms = []string{"last(range(#))", "sum(drop(#, bag(range(#))), 0)", "total(#, table(#))", "stream(#, end)"}

func runLong(t *testing.T, text string, length int, o Options) (result, int) {
	t.Helper()
	m, start := loaded(t, longLists, strings.ReplaceAll(text, "#", fmt.Sprint(length)))
	o.Norm = true
	running, err := Start(m, start, o)
	if err != nil {
		t.Fatal(err)
	}
	r := finish(running)
	if r.stop != limits.Done {
		t.Fatalf("%s: %s", text, running.Reason)
	}
	return r, running.Work
}

// A watched run never packs its lists.
func TestPackingChangesNoStep(t *testing.T) {
	t.Parallel()
	for _, text := range longTerms {
		for _, o := range []Options{{ID: "on-demand"}, {ID: "jit", Share: machine.ShareVariables}, {ID: "context-sensitive"}} {
			packed, _ := runLong(t, text, 70, o)
			o.Watched = true
			if flat, _ := runLong(t, text, 70, o); !packed.same(flat) {
				t.Errorf("%s under %s\npacked: %v\nflat: %v", text, o.ID, packed, flat)
			}
		}
	}
}

// Work is counted and not timed. Four times the length would take sixteen times the work if it were quadratic.
func TestWorkOnLongTermsIsNearlyLinear(t *testing.T) {
	t.Parallel()
	for _, text := range longTerms {
		_, short := runLong(t, text, 300, Options{})
		_, long := runLong(t, text, 1200, Options{})
		if long > 6*short {
			t.Errorf("%s: the work grew from %d to %d", text, short, long)
		}
	}
}
