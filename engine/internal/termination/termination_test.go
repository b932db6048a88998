package termination

import (
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"lazuli/engine/internal/load"
	"lazuli/engine/internal/module"
	"lazuli/engine/internal/strategy"
	"lazuli/engine/internal/termination/search"
	"lazuli/engine/internal/termination/verify"
)

func never() bool { return false }

func loadModule(t *testing.T, program *load.Program, name string) *module.Module {
	t.Helper()
	m, problem := program.Module(name)
	if problem != nil || m.Broken {
		t.Fatalf("%s does not load: %v %v", name, problem, program.Diagnostics)
	}
	return m.Runnable()
}

func told(r Result) string {
	var text strings.Builder
	text.WriteString(r.Summary)
	for _, p := range r.Paragraphs {
		text.WriteString("\n" + p.Title + ": " + p.Text + "\n  " + strings.Join(p.Lines, "\n  "))
	}
	return text.String()
}

// eachCase visits the modules of testdata whose names say what must be found.
func eachCase(t *testing.T, visit func(t *testing.T, m *module.Module, expected string)) {
	t.Helper()
	files, err := filepath.Glob("testdata/*")
	if err != nil || len(files) == 0 {
		t.Fatal("no test data", err)
	}
	names := regexp.MustCompile(`(?m)^\S+ ((PROVED|LOOPS|ENDLESS|SHARING)-\S+)`)
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		program := load.Load(load.Source{Text: string(text)})
		for _, found := range names.FindAllStringSubmatch(string(text), -1) {
			m := loadModule(t, program, found[1])
			t.Run(filepath.Base(file)+"/"+m.Name, func(t *testing.T) { visit(t, m, found[2]) })
		}
	}
}

// prove uses the techniques below a rung, and returns the proof or nil. The checker must agree with
// every proof that the search finds, but may decline a system with frozen lists.
func prove(t fataler, m *module.Module, id string, rungs int) (*decision, *attempt) {
	d := newDecision(m, id, never)
	var complete *attempt
	for rung := search.Cheap - 1; rung < rungs && complete == nil; rung++ {
		complete = d.advance(rung)
	}
	for _, a := range d.attempts {
		if a.rejection != nil && !errors.Is(a.rejection, verify.ErrHiddenList) {
			t.Fatalf("under %s the checker rejects a proof: %v\n%s", id, a.rejection, told(Result{Paragraphs: a.tellSteps()}))
		}
	}
	return d, complete
}

type fataler interface{ Fatalf(string, ...any) }

func TestVerdicts(t *testing.T) {
	t.Parallel()
	eachCase(t, func(t *testing.T, m *module.Module, expected string) {
		d, complete := prove(t, m, strategy.Default, search.Rungs)
		if complete == nil {
			if expected == "PROVED" || expected == "SHARING" || expected == "LOOPS" && d.loops.Round() == nil {
				t.Errorf("%s", told(d.tellUnknown()))
			}
			return
		}
		result := d.conclude(complete)
		heldBack := result.Verdict == Unknown && strings.Contains(result.Summary, "With the sharing of")
		right := expected == "PROVED" && result.Verdict == Proved || expected == "SHARING" && heldBack
		if !right {
			t.Errorf("%s: %s", result.Verdict, told(result))
		}
	})
}

func TestWhatIsEndlessIsProvedUnderNoStrategy(t *testing.T) {
	t.Parallel()
	eachCase(t, func(t *testing.T, m *module.Module, expected string) {
		if expected != "ENDLESS" {
			return
		}
		for _, info := range strategy.All {
			_, complete := prove(t, m, info.ID, search.Cheap+1)
			if complete != nil {
				t.Errorf("%s: %s", info.ID, told(Result{Paragraphs: complete.tellProof()}))
			}
		}
	})
}

func TestAGuardCountsUnderEachStrategyThatWaitsForIt(t *testing.T) {
	t.Parallel()
	const source = "fmod M is pr NAT . op f : Nat -> Nat . eq f(N:Nat) = if N:Nat == 0 then 1 else f(sd(N:Nat, 1)) fi . endfm"
	m := loadModule(t, load.Load(load.Source{Text: source}), "M")
	for id, want := range map[string]Verdict{
		"on-demand": Proved, "positive": Proved, "nakamura-ogata": Proved, "ogata-futatsugi": Proved, "jit": Proved, "lazy": Proved,
		"innermost": Loops,
	} {
		result := Decide(m, id, time.Minute)
		if result.Verdict != want || want == Proved && !strings.Contains(result.Summary, "with no variables") {
			t.Errorf("%s: %s: %s", id, result.Verdict, told(result))
		}
	}
}

func TestACallThatIsNeverMadeIsToldWithoutAMeasure(t *testing.T) {
	t.Parallel()
	const source = `fmod M is pr INT . ops f g : Int -> Int . var N : Int .
		ceq f(N) = g(N) if N > 0 /\ N < 0 . eq g(N) = f(N + 1) . endfm`
	m := loadModule(t, load.Load(load.Source{Text: source}), "M")
	story := told(Decide(m, strategy.Default, time.Minute))
	if !strings.Contains(story, "The guards contradict each other when `f(N)` calls `g(N)`") {
		t.Error(story)
	}
}

// The prover takes the built-in containers to end. Here they are read as if a user had written them.
func TestTheContainersEnd(t *testing.T) {
	t.Parallel()
	for _, imported := range []string{"SORTABLE-LIST{Nat<}", "LIST-AND-SET{Nat}", "MAP{Nat, Nat}", "ARRAY{Nat, Nat0}",
		"LIST*{Nat}", "SET*{Nat}", "SORTABLE-LIST-AND-SET{Nat<}"} {
		m := loadModule(t, load.Load(load.Source{Text: "fmod M is pr " + imported + " . endfm"}), "M")
		var rules []*module.Rule
		for _, r := range m.Rules {
			own := *r
			if !strings.Contains(r.Prelude, "BOOL") {
				own.Prelude = ""
			}
			rules = append(rules, &own)
		}
		m = module.New("M", m.Sig, rules)
		d, complete := prove(t, m, strategy.Default, search.Rungs)
		if len(m.Own()) == 0 || complete == nil {
			t.Errorf("%s: %s", imported, told(d.tellUnknown()))
		}
	}
}
