package engine_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"lazuli/engine"
)

var update = flag.Bool("update", false, "rewrite the snapshots in testdata/faults")

func faulty(t *testing.T) (names []string) {
	files, _ := filepath.Glob("testdata/faults/*")
	for _, file := range files {
		if !strings.HasSuffix(file, ".want") {
			names = append(names, "faults/"+filepath.Base(file))
		}
	}
	if len(names) == 0 {
		t.Fatal("found no programs")
	}
	return names
}

func TestDiagnosticsMatchTheirSnapshots(t *testing.T) {
	t.Parallel()
	for _, name := range faulty(t) {
		var got strings.Builder
		for _, d := range engine.Load(engine.Source{Text: read(t, name)}).Diagnostics() {
			fmt.Fprintf(&got, "%d:%d: %s: %s\n", d.Range.Line, d.Range.Column, d.Severity, d.Message)
			if d.Fix != nil {
				fmt.Fprintf(&got, "  %s\n", d.Fix.Title)
			}
		}
		if *update {
			if err := os.WriteFile("testdata/"+name+".want", []byte(got.String()), 0o600); err != nil {
				t.Fatal(err)
			}
		}
		if got.String() != read(t, name+".want") {
			t.Errorf("%s gives this; if it is right, run the test with -update:\n%s", name, &got)
		}
	}
}

func TestEachFixMendsItsProblem(t *testing.T) {
	t.Parallel()
	for _, name := range faulty(t) {
		text := read(t, name)
		for _, d := range engine.Load(engine.Source{Text: text}).Diagnostics() {
			if d.Fix == nil {
				continue
			}
			remains := func(other engine.Diagnostic) bool {
				return other.Message == d.Message && other.Range.From == d.Range.From
			}
			if slices.ContainsFunc(engine.Load(engine.Source{Text: applyEdits(text, d.Fix)}).Diagnostics(), remains) {
				t.Errorf("%s:%d: %q leaves the problem", name, d.Range.Line, d.Fix.Title)
			}
		}
	}
}

const saved = `*** Días
fmod SAVED is
	pr STRING .
	sort Año .
	op f' : Nat Nat -> Año [strat (1 -2 0)] .
	op g : String -> Año .
	eq f'(1, N:Nat) = if true then g("a b") else g("") fi .
endfm
red f'(1, 2) .`

func TestFilesAsPeopleSaveAndPasteThem(t *testing.T) {
	t.Parallel()
	inUTF16 := func(text string, high, low int) (data []byte) {
		for _, unit := range utf16.Encode([]rune(text)) {
			pair := [2]byte{}
			pair[high] = byte(unit >> 8)
			pair[low] = byte(unit)
			data = append(data, pair[:]...)
		}
		return data
	}
	replaced := func(pairs ...string) []byte { return []byte(strings.NewReplacer(pairs...).Replace(saved)) }
	for name, data := range map[string][]byte{
		"CRLF": replaced("\n", "\r\n"), "CR": replaced("\n", "\r"), "byte-order mark": []byte("\uFEFF" + saved),
		"UTF-16LE": inUTF16("\uFEFF"+saved, 1, 0), "UTF-16BE": inUTF16("\uFEFF"+saved, 0, 1), "UTF-16 unmarked": inUTF16(saved, 1, 0),
		"Windows-1252": replaced("í", "\xED", "ñ", "\xF1"),
		"typeset":      replaced("\t", "\u00A0\u00A0", "->", "→", "-2", "−2", "***", "∗∗∗", `"a b"`, "“a b”", " fi ", " ﬁ ", "red f'", "red f’"),
	} {
		text, err := engine.Decode(data)
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		if o := evaluate(t, load(t, text), engine.Job{Command: 1}); o.Result != `g("a b")` || o.Sort != "Año" {
			t.Errorf("%s gives %s: %s", name, o.Sort, o.Result)
		}
	}
	if _, err := engine.Decode([]byte("\x7FELF\x02\x01\x00\x00")); err == nil {
		t.Error("a binary file was taken for text")
	}
}

func TestOtherFilesAreLoaded(t *testing.T) {
	t.Parallel()
	files := map[string]string{"numbers.maude": "fmod N is pr NAT . op two : -> Nat . eq two = 2 . endfm", "a": "load b", "b": "load a"}
	p := engine.Load(engine.Source{Text: "load numbers\nred two * two .", Files: files})
	want(t, len(p.Diagnostics()), 0)
	want(t, evaluate(t, p, engine.Job{Command: 1}).Result, "4")

	required := engine.Load(engine.Source{
		Text:  "require two parts/two\nrequire parts/two\nprovide three\nrequire three\nopen TWO . red yes . close",
		Files: map[string]string{"parts/two.cafe": "mod TWO { [Two] op yes : -> Two }"},
	})
	want(t, len(required.Diagnostics()), 0)
	want(t, len(required.Outline().Modules), 1)

	cycle := engine.Load(engine.Source{Text: "in a", Files: files}).Diagnostics()
	want(t, len(cycle), 1)
	want(t, strings.Contains(cycle[0].Message, "cycle"), true)
	want(t, cycle[0].Range.File, "b")
}
