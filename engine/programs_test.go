package engine_test

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lazuli/engine"
	"lazuli/engine/internal/generate"
)

func read(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func load(t *testing.T, text string) *engine.Program {
	t.Helper()
	p := engine.Load(engine.Source{Text: text})
	for _, d := range p.Diagnostics() {
		t.Fatalf("line %d: %s", d.Range.Line, d.Message)
	}
	return p
}

func evaluate(t *testing.T, p *engine.Program, job engine.Job) engine.Outcome {
	t.Helper()
	run, err := p.Evaluate(job)
	if err != nil {
		t.Fatal(err)
	}
	return run.Finish()
}

// In testdata, each line after a command that starts with `***>` is a claim about it:
//
//	***> STRATEGIES AND OPTIONS => RESULT [;; in N] [;; by TRACE] [;; sort S]
//
// RESULT may also be `ends`, `endless`, or `refused` and a part of the message. Each claim is checked with a
// trace, without one (on the fast machine where that applies), and by replaying the trace.
func TestClaimsInPrograms(t *testing.T) {
	t.Parallel()
	files, _ := filepath.Glob("testdata/*.*")
	claims := 0
	for _, file := range files {
		text := read(t, filepath.Base(file))
		p := load(t, text)
		lines := strings.Split(text, "\n")
		for i, command := range p.Commands() {
			for n := command.Range.Line; strings.HasPrefix(lines[n], "***> "); n++ {
				settings, expected, _ := strings.Cut(lines[n][len("***> "):], "=> ")
				for _, job := range jobs(i+1, settings) {
					job.Module = command.Module
					claims++
					t.Run(filepath.Base(file)+":"+strconv.Itoa(n+1)+"/"+job.Strategy, func(t *testing.T) {
						checkClaim(t, p, job, strings.Split(expected, " ;; "))
					})
				}
			}
		}
	}
	if claims == 0 {
		t.Fatal("found no claims")
	}
}

func jobs(command int, settings string) (all []engine.Job) {
	job := engine.Job{Command: command, MaxRewrites: 20_000}
	var strategies []string
	for word := range strings.FieldsSeq(settings) {
		switch word {
		case "norm":
			job.Norm = true
		case "variables", "subterms":
			job.Share = word
		case "transformed":
			job.Transformed = true
		default:
			strategies = append(strategies, word)
		}
	}
	for _, id := range strategies {
		job.Strategy = id
		all = append(all, job)
	}
	return all
}

func checkClaim(t *testing.T, p *engine.Program, job engine.Job, claim []string) {
	if part, refused := strings.CutPrefix(claim[0], "refused "); refused {
		if _, err := p.Evaluate(job); err == nil || !strings.Contains(err.Error(), part) {
			t.Fatalf("got %v, want a refusal with %q", err, part)
		}
		return
	}
	if claim[0] == "endless" {
		job.MaxRewrites = 100
	}
	quiet := evaluate(t, p, job)
	job.Trace = true
	o := evaluate(t, p, job)
	if quiet.Result != o.Result || quiet.Rewrites != o.Rewrites || quiet.Stop != o.Stop || quiet.Sort != o.Sort {
		t.Errorf("without a trace: %+v\nwith one: %+v", quiet, o)
	}
	facts := map[string]bool{"in " + strconv.Itoa(o.Rewrites): true, "sort " + o.Sort: true, "by " + traceText(o.Trace): true}
	facts[o.Result] = o.Stop == "done"
	facts["endless"] = o.Stop == "rewrite-limit"
	facts["ends"] = o.Stop == "done"
	for _, part := range claim {
		if !facts[part] {
			t.Errorf("want %q, got %s: %.200s of sort %s in %d by %.200s", part, o.Stop, o.Result, o.Sort, o.Rewrites, traceText(o.Trace))
		}
	}
	if job.Share == "" && !job.Transformed {
		job.Chosen = o.Trace
		if replayed, err := p.Replay(job); err != nil || o.Stop == "done" && replayed.Result != o.Result {
			t.Errorf("the trace replays to %.200s: %v", replayed.Result, err)
		}
	}
}

func traceText(trace []engine.Step) string {
	var words []string
	for _, step := range trace {
		words = append(words, step.Rule+"@"+step.Position)
	}
	return strings.Join(words, " ")
}

// The second rule demands what the first needed, when the first has had its try.
func TestNormRetriesARuleThatALateDemandOvertook(t *testing.T) {
	t.Parallel()
	p := load(t, `obj T is sort S . ops a b k : -> S . ops c s : S -> S . op h : S -> S [strat (-1 0)] .
		op g : S S -> S [strat (2 -1 0)] . var X : S .
		eq k = a . eq g(s(X), X) = b . eq g(h(X), X) = X . endo`)
	job := engine.Job{Term: "c(g(s(k), a))", Strategy: "ogata-futatsugi"}
	want(t, evaluate(t, p, job).Result, "c(g(s(a), a))")
	job.Norm = true
	want(t, evaluate(t, p, job).Result, "c(b)")
}

func TestATraceReplaysThatRegroupsOneOperatorAtOnceAndAnotherLate(t *testing.T) {
	t.Parallel()
	p := load(t, `fmod T is sort S . ops a k : -> S . op _&_ : S S -> S [assoc comm] .
		op _;_ : S S -> S [assoc comm] . op v : S -> S [strat (0)] . eq k = a & a & a . endfm`)
	job := engine.Job{Term: "v(k) ; v(k & k)", Strategy: "context-sensitive", Norm: true, Trace: true}
	job.Chosen = evaluate(t, p, job).Trace
	replayed, err := p.Replay(job)
	if err != nil {
		t.Fatal(err)
	}
	want(t, replayed.Result, "v(a & a & a) ; v(a & a & a & a & a & a)")
}

func TestUnsharedTracesOfWideProgramsReplay(t *testing.T) {
	t.Parallel()
	// A replay evaluates conditions on demand and without a memo table, so those are left out.
	features := generate.AllFeatures &^ (generate.Conditions | generate.Memo | generate.Memberships)
	generate.Check(t, 60, func(r *rapid.T) {
		drawn := generate.Wide(r, generate.Recipe{Features: generate.Some(r, features), Terminating: true})
		p := engine.Load(engine.Source{Text: drawn.Text})
		job := engine.Job{Term: drawn.TermText(r), Norm: rapid.Bool().Draw(r, "norm"), Trace: true, MaxRewrites: 100}
		for _, s := range engine.Strategies() {
			job.Strategy = s.ID
			job.Chosen = nil
			run, err := p.Evaluate(job)
			if err != nil {
				continue // the strategy refuses the program
			}
			outcome := run.Finish()
			job.Chosen = outcome.Trace
			replayed, err := p.Replay(job)
			if err != nil || outcome.Stop == "done" && replayed.Result != outcome.Result {
				r.Fatalf("%s gave %s by %s, which replays to %s: %v", s.ID, outcome.Result, traceText(outcome.Trace), replayed.Result, err)
			}
		}
	})
}

// The answers are those of Maude 3.2 and CafeOBJ 1.6.0.
func TestPatternsForSignsAndFractionsMatchNumeralsOnlyInMaude(t *testing.T) {
	t.Parallel()
	const rules = "op f : Rat -> Rat . eq f(- N:NzNat) = N:NzNat . eq f(I:NzInt / N:NzNat) = I:NzInt ."
	for _, c := range []struct {
		module, want string
		warnings     int
	}{
		{"fmod M is pr RAT . " + rules + " endfm", "3 1", 0},
		{"mod! M { pr(RAT) " + rules + " }", "f(-3) f(1/2)", 2},
	} {
		p := engine.Load(engine.Source{Text: c.module})
		var results []string
		for _, term := range []string{"f(-3)", "f(1/2)"} {
			run, err := p.Evaluate(engine.Job{Term: term})
			if err != nil {
				t.Fatal(err)
			}
			results = append(results, run.Finish().Result)
		}
		if got := strings.Join(results, " "); got != c.want || len(p.Diagnostics()) != c.warnings {
			t.Errorf("%s gives %s, with %v", c.module, got, p.Diagnostics())
		}
	}
}
