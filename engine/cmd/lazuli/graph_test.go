package main

import (
	"os"
	"testing"
)

const counterModule = "mod COUNT is pr NAT . sort S . op at : Nat -> S . var N : Nat . rl [tick] : at(N) => at(s N) . endm\n"

func TestGraph(t *testing.T) {
	t.Parallel()
	for _, i := range []invocation{
		{args: []string{"graph", secondFile, "--relation", "context-sensitive"}, out: `0 -> 1 [label="2 @ 1"`},
		{args: []string{"graph", secondFile, "--states", "5", "--paths", "positive"}, out: "// positive stops after 1 rewrite", err: "a part of the graph: 5 states"},
		{args: []string{"graph", secondFile, "--json", "--relation", "lazy"}, out: `"steps":[{"rule":"activate","position":"1.2","region":"on-demand"}]`},
		{args: []string{"graph", secondFile, "--states", "2", "--paths", "rew"}, err: "`rew` is not drawn"},
		{args: []string{"graph", "-", "--json"}, stdin: counterModule + "search [1] at(0) =>* at(2) .", out: `"term":"at(2)","solution":true`},
		{args: []string{"graph", "-", "--max-rewrites", "9"}, stdin: counterModule + "search at(0) =>! X:S .", status: exitLimit, out: "8 -> 9", err: "limit of 9"},
		{args: []string{"graph", "-"}, stdin: counterModule, status: exitBadInput, err: "no command to start from"},
		{args: []string{"graph", secondFile, "--command", "9"}, status: exitBadInput, err: "no command 9"},
		{args: []string{"graph", secondFile, "--relation", "eager"}, status: exitUsage, err: "choose from plain"},
		{args: []string{"graph", secondFile, "--paths", "eager"}, status: exitUsage, err: "choose from on-demand"},
		{args: []string{"graph", secondFile, "--states", "0"}, status: exitUsage, err: "at least one state"},
	} {
		i.check(t, nil)
	}
}

func TestRunPrintsSearches(t *testing.T) {
	t.Parallel()
	const commands = counterModule + "search [1] at(0) =>+ at(N) .\nshow path labels 1 .\n"
	for _, i := range []invocation{
		{args: []string{"run", "-"}, stdin: commands, out: "search [1] at(0) =>+ at(N)\nSolution 1 (state 1)\n  N --> 1\n"},
		{args: []string{"run", "-", "--json"}, stdin: commands, out: `"states":2,"solutions":[{"state":1,"bindings":{"N":"1"}}]`, err: "tick\n"},
		{args: []string{"run", "-", "--json", "--term", "search [, 1] at(0) =>* at(5)"}, stdin: counterModule, out: `"result":"","sort":""`},
		{args: []string{"run", "-", "--term", "frew [2] at(0)"}, stdin: counterModule, out: "frew at(0)\nrewrites: 2\n"},
	} {
		i.check(t, nil)
	}
}

func TestAnInterruptedSearchKeepsItsSolutions(t *testing.T) {
	t.Parallel()
	interrupt := make(chan os.Signal, 1)
	interrupt <- os.Interrupt
	invocation{
		args: []string{"run", "-"}, stdin: counterModule + "search at(0) =>* at(0) .",
		status: exitLimit, out: "It had found 1 solution by then", err: "interrupted",
	}.check(t, interrupt)
}
