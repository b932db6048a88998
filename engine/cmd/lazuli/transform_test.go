package main

import "testing"

func TestATransformedOrExportedModuleRuns(t *testing.T) {
	t.Parallel()
	for _, i := range []invocation{
		{args: []string{"transform", "remove-demand", secondFile}, out: "op cons' :"},
		{args: []string{"export", "maude", secondFile}, out: "endfm"},
		{args: []string{"export", "cafeobj", secondFile}, out: "mod! SECOND {"},
		{args: []string{"export", "ari", secondFile}, out: "(format CSTRS)"},
		{args: []string{"export", "trs", secondFile}, out: "(STRATEGY CONTEXTSENSITIVE"},
	} {
		written := i.check(t, nil)
		invocation{args: []string{"run", "--term", "2nd(from(0))", "-"}, stdin: written, out: ": s(0)\n"}.check(t, nil)
	}
}

func TestTransformAndExportRefuse(t *testing.T) {
	t.Parallel()
	const conditional = "fmod A is pr NAT . op f : Nat -> Nat . ceq f(N:Nat) = 0 if N:Nat > 1 . endfm"
	for _, i := range []invocation{
		{args: []string{"transform", "tidy", secondFile}, status: exitUsage, err: "annotate-eager"},
		{args: []string{"export", "xml", secondFile}, status: exitUsage, err: "cafeobj"},
		{args: []string{"export", "ari", "-"}, stdin: conditional, status: exitBadInput, err: "-:1:40: error: ARI has plain rules only"},
	} {
		i.check(t, nil)
	}
}
