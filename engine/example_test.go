package engine_test

import (
	"errors"
	"fmt"
	"time"

	"lazuli/engine"
)

// streams has an endless list whose tail is evaluated on demand.
const streams = `
obj SECOND is
  sorts Nat LNat .
  op 0 : -> Nat .
  op s : Nat -> Nat .
  op cons : Nat LNat -> LNat [strat (1 -2)] .
  op from : Nat -> LNat .
  op 2nd : LNat -> Nat .
  vars X Y : Nat .
  var Z : LNat .
  eq 2nd(cons(X, cons(Y, Z))) = Y .
  eq from(X) = cons(X, from(s(X))) .
endo`

func Example() {
	program := engine.Load(engine.Source{Text: streams})
	for _, strategy := range []string{engine.StrategyOnDemand, engine.StrategyPositive, engine.StrategyInnermost} {
		run, err := program.Evaluate(engine.Job{Term: "2nd(from(0))", Strategy: strategy, MaxRewrites: 100})
		if err != nil {
			fmt.Println(err)
			return
		}
		outcome := run.Finish()
		if outcome.Stop == engine.StopDone {
			fmt.Printf("%s: %s\n", strategy, outcome.Result)
		} else {
			fmt.Printf("%s: %s\n", strategy, outcome.Stop)
		}
	}
	// Output:
	// on-demand: s(0)
	// positive: 2nd(cons(0, from(s(0))))
	// innermost: rewrite-limit
}

func ExampleFailure() {
	_, err := engine.Load(engine.Source{Text: streams}).Evaluate(engine.Job{Term: "2nd(form(0))"})
	if failure, ok := errors.AsType[*engine.Failure](err); ok {
		problem := failure.Diagnostics[0]
		fmt.Printf("column %d: %s\n", problem.Range.Column, problem.Fix.Title)
	}
	// Output:
	// column 5: Change to from
}

func ExampleProgram_Watch() {
	session, err := engine.Load(engine.Source{Text: streams}).Watch(engine.Job{Term: "2nd(from(0))"})
	if err != nil {
		fmt.Println(err)
		return
	}
	frame, err := session.Seek(engine.Move{To: "rewrite", Index: 1}, engine.View{Nodes: 100})
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, node := range frame.Nodes {
		fmt.Println(node.Position, node.Label, node.Region)
	}
	// Output:
	// root 2nd positive
	// 1 cons positive
	// 1.1 0 positive
	// 1.2 from on-demand
	// 1.2.1 s on-demand
	// 1.2.1.1 0 on-demand
}

func ExampleProgram_Replay() {
	program := engine.Load(engine.Source{Text: streams})
	steps := []engine.Step{{Rule: "2", Position: "1"}, {Rule: "2", Position: "1.2"}, {Rule: "1", Position: "root"}}
	outcome, err := program.Replay(engine.Job{Term: "2nd(from(0))", Chosen: steps})
	fmt.Println(outcome.Result, err)
	// Output:
	// s(0) <nil>
}

func ExampleProgram_Prove() {
	answer, err := engine.Load(engine.Source{Text: streams}).Prove("", engine.StrategyOnDemand, time.Minute)
	fmt.Println(answer.Termination, err)
	// Output:
	// proved <nil>
}

func ExampleProgram_Export() {
	text, err := engine.Load(engine.Source{Text: "(VAR x)\ndouble(s(x)) -> s(s(double(x)))"}).Export("", engine.ExportARI)
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Print(text)
	// Output:
	// ; SYSTEM. If this system terminates, so does on-demand evaluation without sharing.
	// (format CSTRS)
	// (fun s 1 :replacement-map (1))
	// (fun double 1 :replacement-map (1))
	// (rule (double (s x)) (s (s (double x))))
}
