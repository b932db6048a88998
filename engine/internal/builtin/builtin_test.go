package builtin_test

import (
	"strings"
	"testing"

	"lazuli/engine/internal/builtin"
	"lazuli/engine/internal/load"
	"lazuli/engine/internal/printer"
)

// apply returns the result of one built-in step at the root of a term, "" if there is none, or the error.
func apply(t *testing.T, m *load.Module, text string) string {
	t.Helper()
	call, problem := m.ParseTerm(text)
	if problem != nil {
		t.Fatalf("%s: %v", text, problem)
	}
	result, err := builtin.Apply(call)
	switch {
	case err != nil:
		return err.Error()
	case result == nil:
		return ""
	}
	return printer.Term(result)
}

func moduleOf(t *testing.T, source string) *load.Module {
	t.Helper()
	m, problem := load.Load(load.Source{Text: source}).Module("")
	if problem != nil {
		t.Fatal(problem)
	}
	return m
}

func TestOneStep(t *testing.T) {
	t.Parallel()
	m := moduleOf(t, "fmod M is pr CONVERSION + RANDOM + QID . op n : -> Nat . endfm")
	for call, want := range map[string]string{
		"1 + n + 2":                    "n + 3",
		"1 + n":                        "",
		"-7 quo 2":                     "-3",
		"1 quo 0":                      "",
		"floor(-1/2)":                  "-1",
		"lcm(4, 0)":                    "0",
		"if true then n + 1 else 0 fi": "n + 1",
		"n == n":                       "true",
		`rfind("abab", "ab", 1)`:       "0",
		`find("abc", "d", 0)`:          "notFound",
		`rat("ff/2", 16)`:              "255/2",
		`rat("-6/4", 10)`:              "-3/2",
		`rat("0", 10)`:                 "0",
		`rat("007", 10)`:               "",
		`rat("1/+2", 10)`:              "",
		`rat("-0", 10)`:                "",
		`qid(" a  b( c")`:              "'a`b`(c",
		"qid(\"`a``b`\")":              "'a`b",
		`qid("\001")`:                  "",
		`upperCase("a{z")`:             `"A{Z"`,
		"(-2/3) ^ 3":                   "-8/27",
		"-5 << 2":                      "-20",
		"0 << 100000000000000000000":   "0",
		"1.0 / 0.0":                    "",
		"0.0 * -1.0":                   "0.0",
		"1e308 * 10.0":                 "Infinity",
		"3.0 ^ 34.0":                   "1.6677181699666568e+16", // exactly between two doubles
		"2.0 < 10.0":                   "true",
		"rat(Infinity)":                "",
		`float("15")`:                  "",
		"decFloat(9.99, 2)":            `< 1, "10", 2 >`,
		"random(1000)":                 "1333075495",
		"random(100000000000)":         "",
	} {
		if got := apply(t, m, call); got != want {
			t.Errorf("%s gives %q, want %q", call, got, want)
		}
	}
}

func TestAHugeResultIsRefusedBeforeItIsComputed(t *testing.T) {
	t.Parallel()
	m := moduleOf(t, "fmod M is pr NAT . endfm")
	for _, call := range []string{"2 ^ 100000000000", "1 << 100000000000000000000"} {
		if got := apply(t, m, call); !strings.Contains(got, "would be larger than") {
			t.Errorf("%s gives %.40q", call, got)
		}
	}
}

// In one kind the operators of two families are one symbol, which has the operation of the first.
func TestAnOperationLeavesLiteralsOfAnotherFamilyAlone(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ source, call, want string }{
		{"fmod M is pr CONVERSION . sort V . subsorts Rat String < V . endfm", `float("1.5")`, ""},
		{"fmod M is pr FLOAT . pr INT . sort V . subsorts Float Int < V . endfm", "3 - 1", ""},
		{"fmod M is pr FLOAT . pr INT . sort V . subsorts Float Int < V . endfm", "3.0 - 1.0", "2.0"},
		{"fmod M is pr STRING . pr FLOAT . sort V . subsorts String Float < V . endfm", "1.0 + 2.0", ""},
		{"mod! M { pr(INT) pr(FLOAT) [Int Float < V] }", "1 + 2.0 + 3", "2.0d0 + 4"},
	} {
		if got := apply(t, moduleOf(t, c.source), c.call); got != c.want {
			t.Errorf("%s\n%s gives %q, want %q", c.source, c.call, got, c.want)
		}
	}
}
