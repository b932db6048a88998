package main

import "testing"

func TestCheck(t *testing.T) {
	t.Parallel()
	const halves = "fmod H is pr NAT . op half : Nat -> Nat . var N : Nat .\neq half(0) = 0 . eq half(s s N) = s half(N) . endfm\n"
	const endless = "fmod E is sort S . op a : -> S . eq a = a . endfm\n"
	const faulty = "fmod F is sort S . ops a b : -> S . eq a = b . eq b = c . endfm\n"
	for _, i := range []invocation{
		{args: []string{"check", secondFile}, out: "Guarantee: head-normal-form"},
		{args: []string{"check", "--time", "1m", secondFile}, out: "Termination: proved"},
		{args: []string{"check", "--json", secondFile}, out: `"left_linear":true,"constructor_system":true,"canonical":true,"guarantee":"head-normal-form"`},
		{args: []string{"check", "--json", "--time", "1m", "--strategy", "innermost", secondFile}, out: `"termination":"loops"`},
		{args: []string{"check", "-"}, stdin: halves, out: "-:1:23: a case is missing: no equation applies to `half(1)`"},
		{args: []string{"check", "--json", "-"}, stdin: halves, out: `"witness":{"term":"half(1)","result":"half(1)"}`},
		{args: []string{"check", "--json", "--time", "1m", "-"}, stdin: endless, out: `"loop":{"term":"a","rewrites":2}`},
		{args: []string{"check", "--time", "1m", "--module", "H", "-"}, stdin: halves + endless, out: "Termination: proved"},
		{args: []string{"check", "-"}, stdin: faulty, status: exitBadInput, err: "has errors"},
		{args: []string{"check", "--module", "NONE", secondFile}, status: exitBadInput, err: "NONE"},
		{args: []string{"check", "--time", "0s", secondFile}, status: exitUsage, err: "more than 0"},
		{args: []string{"check", "--strategy", "eager", secondFile}, status: exitUsage, err: "choose from"},
	} {
		i.check(t, nil)
	}
}
