package main

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const secondFile = "../../testdata/second.obj"

type invocation struct {
	args     []string
	stdin    string
	status   int
	out, err string // a part of each
}

func (i invocation) check(t *testing.T, interrupt <-chan os.Signal) (stdout string) {
	t.Helper()
	var out, err bytes.Buffer
	status := (&console{in: strings.NewReader(i.stdin), out: &out, err: &err, interrupt: interrupt}).main(i.args)
	if status != i.status || !strings.Contains(out.String(), i.out) || !strings.Contains(err.String(), i.err) {
		t.Errorf("lazuli %q: status %d, want %d\nout: %.400s\nwant: %s\nerr: %.400s\nwant: %s", i.args, status, i.status, &out, i.out, &err, i.err)
	}
	return out.String()
}

func TestRun(t *testing.T) {
	const twoModules = "fmod A is sort S . op a : -> S . eq a = b . endfm\nred a .\nfmod B is sort S . op c : -> S . endfm\nred c .\n"
	for _, i := range []invocation{
		{args: []string{"run", secondFile}, out: "red in SECOND : 2nd(from(0))\nrewrites: 3\nresult Nat: s(0)\n"},
		{args: []string{"run", "--json", secondFile, "--trace"}, out: `{"term":"2nd(from(0))","result":"s(0)","sort":"Nat","rewrites":3,"stop":"done",` +
			`"trace":[{"rule":"2","position":"1"},{"rule":"2","position":"1.2"},{"rule":"1","position":"root"}]}` + "\n"},
		{args: []string{"run", "--json", "--trace", "--term", "0", secondFile}, out: `"trace":[]`},
		{args: []string{"run", "--max-rewrites", "3", secondFile}, out: "s(0)"},
		{args: []string{"run", "--max-rewrites", "2", secondFile}, status: exitLimit, out: "reached Nat: 2nd(cons(0, cons(", err: "limit of 2 rewrites"},
		{args: []string{"run", "--term", "2nd(frm(0))", secondFile}, status: exitBadInput, err: "<term>:1:5: error"},
		{args: []string{"run", "--module", "NONE", "--term", "0", secondFile}, status: exitBadInput, err: "NONE"},
		{args: []string{"run", "-"}, stdin: twoModules, status: exitBadInput, out: "result S: c", err: "-:1:41: error"},
		{args: []string{"run", "-"}, stdin: "fmod A is sort S . endfm", err: "no command to run"},
		{args: []string{"run", "-"}, stdin: "fmod A is\r\top a : -> T .\rendfm", status: exitBadInput, err: "\n   op a : -> T .\n             ^\n"},
		{args: []string{"run", "--term", "𝑥𝑦 0", secondFile}, status: exitBadInput, err: "\n  𝑥𝑦 0\n  ^^\n"},
		{args: []string{"run", "missing.obj"}, status: exitBadInput, err: "cannot read missing.obj"},
		{args: []string{"run", "--strategy", "eager", secondFile}, status: exitUsage, err: "choose from on-demand"},
		{args: []string{"run", "--share", "all", secondFile}, status: exitUsage, err: "choose from none"},
		{args: []string{"run", "--max-rewrites", "-1", secondFile}, status: exitUsage, err: "negative"},
		{args: []string{"run"}, status: exitUsage, err: "FILE is missing"},
		{args: []string{"run", "--help"}, out: "--max-rewrites N"},
		{args: []string{"strategies"}, out: "nakamura-ogata"},
		{args: []string{"walk"}, status: exitUsage, err: "no command `walk`"},
	} {
		i.check(t, nil)
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.New("no space left") }

func TestOutputThatIsLostIsAFailure(t *testing.T) {
	var complaints strings.Builder
	c := &console{out: fullDisk{}, err: &complaints}
	status := c.main([]string{"export", "maude", secondFile})
	if status != exitBadInput || !strings.Contains(complaints.String(), "cannot write the output: no space left") {
		t.Errorf("status %d: %s", status, &complaints)
	}
}

func TestInterruptPrintsHowFarTheRunGot(t *testing.T) {
	interrupt := make(chan os.Signal, 1)
	interrupt <- os.Interrupt
	invocation{
		args: []string{"run", "--max-rewrites", "0", "-"}, stdin: "fmod A is sort S . op a : -> S . eq a = a . endfm red a .",
		status: exitLimit, out: "reached S: a", err: "interrupted after",
	}.check(t, interrupt)
}

func TestLoadIsRelativeToTheFile(t *testing.T) {
	dir := t.TempDir()
	for name, text := range map[string]string{
		"main.maude":      "load lib/outer\nred a .\n",
		"lib/outer.maude": "in inner.maude\n",
		"lib/inner.maude": "fmod A is sort S . ops a b : -> S . eq a = b . endfm\n",
	} {
		if err := os.MkdirAll(filepath.Join(dir, "lib"), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	invocation{args: []string{"run", filepath.Join(dir, "main.maude")}, out: "result S: b"}.check(t, nil)
}

func TestReplay(t *testing.T) {
	trace := invocation{args: []string{"run", "--json", "--trace", secondFile}}.check(t, nil)
	fromRun := []string{"replay", secondFile, "-"}
	byHand := append([]string{"replay", "--term", "2nd(from(0))"}, fromRun[1:]...)
	for _, i := range []invocation{
		{args: fromRun, stdin: trace, out: "result Nat: s(0)"},
		{args: fromRun, stdin: strings.Replace(trace, `"1.2"`, `"1.1"`, 1), status: exitBadInput, err: "step 2 (rule 2 at 1.1)"},
		{args: fromRun, stdin: strings.Replace(trace, `"s(0)"`, `"0"`, 1), status: exitBadInput, err: "lead to `s(0)` and not to `0`"},
		{args: fromRun, stdin: "2@1", status: exitBadInput, err: "no start term"},
		{args: byHand, stdin: `[{"rule":"2","position":"1"}]`, out: "2nd(cons(0, from(s(0))))"},
		{args: byHand, stdin: `[{"rule":2,"position":"1"}]`, status: exitBadInput, err: `"rule" cannot be a JSON number`},
		{args: byHand, stdin: `["2@1"]`, status: exitBadInput, err: "a JSON string in the place of an object"},
		{args: fromRun, stdin: trace[:20], status: exitBadInput, err: "not valid JSON"},
		{args: []string{"replay", "--term", "0", "-", "-"}, status: exitUsage, err: "only one of"},
		{args: byHand, stdin: "2@1 9@1", status: exitBadInput, err: "no such rule"},
		{args: byHand, stdin: "2@3", status: exitBadInput, err: "no such position"},
		{args: byHand, stdin: "2@x", status: exitBadInput, err: "expected `root`"},
		{args: append(byHand, "--choices"), stdin: "2@1", out: "next: 2@1.2"},
		{args: append(byHand, "--relation", "context-sensitive"), stdin: "2@1 2@1.2", status: exitBadInput, err: "allows no step there"},
	} {
		i.check(t, nil)
	}
}
