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
		"gives up: the built-in `_*_` has an argument that it cannot compute with",
	} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("no %q in\n%s", want, out.String())
		}
	}
}
