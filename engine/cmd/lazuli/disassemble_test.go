package main

import (
	"strings"
	"testing"
)

func TestDisassembleShowsTheCodeOrSaysWhyThereIsNone(t *testing.T) {
	t.Parallel()
	const source = `fmod M is pr LIST{Nat} .
		op remembered : Nat -> Nat [memo] .
		op double : Nat -> Nat . eq double(N:Nat) = N:Nat * 2 .
	endfm
	red head(1 2) .
	red remembered(1) .
	red double(K:Nat) .`
	var out, complaints strings.Builder
	c := &console{in: strings.NewReader(source), out: &out, err: &complaints}
	if status := c.disassemble([]string{"--run", "-"}); status != exitDone {
		t.Fatalf("status %d: %s", status, complaints.String())
	}
	for _, want := range []string{
		"head:\n",
		"= first and others of r0",
		"*** done after 1 rewrites",
		"declines this: `remembered` has the attribute `memo`",
		"hands over: the built-in `_*_` has an argument that it cannot compute with",
	} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("no %q in\n%s", want, out.String())
		}
	}
}

func TestDisassembleKeepsToTheModule(t *testing.T) {
	t.Parallel()
	const source = "fmod A is sort S . op a : -> S . endfm red a .\nfmod B is sort S . op b : -> S . endfm red b ."
	out := invocation{args: []string{"disassemble", "--module", "B", "-"}, stdin: source, out: "command 2"}.check(t, nil)
	if strings.Contains(out, "command 1") {
		t.Errorf("the command in A is listed too:\n%s", out)
	}
	invocation{args: []string{"disassemble", "--module", "C", "-"}, stdin: source, status: exitBadInput, err: "no command in a module C"}.check(t, nil)
}
