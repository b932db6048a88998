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
	m := moduleOf(t, "fmod M is pr CONVERSION + RANDOM . op n : -> Nat . endfm")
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
