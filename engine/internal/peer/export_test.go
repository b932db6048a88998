//go:build peer

package peer

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"lazuli/engine"
)

const coursePrograms = "../../../tutorials/programs/"

// answerOf has a peer reduce a term in a module of a source. It drops spaces and parentheses, which the peers print differently.
func answerOf(t *testing.T, extension, source, module, term string) string {
	t.Helper()
	file := filepath.Join(t.TempDir(), "program"+extension)
	if err := os.WriteFile(file, []byte(source+"red in "+module+" : "+term+" .\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	answers, err := Ask(t.Context(), file)
	if err != nil || len(answers) != 1 {
		t.Fatalf("got %v, %v, from\n%s", answers, err, source)
	}
	return bare.Replace(answers[0].Term)
}

var bare = strings.NewReplacer(" ", "", "(", "", ")", "")

func TestExportsRunInThePeers(t *testing.T) {
	for _, c := range []struct{ program, module, term string }{
		{"pi.obj", "PI", "pi(s(s(s(0))))"},
		{"second.obj", "SECOND", "2nd(from(0))"},
		{"binary.maude", "LIST-NAT", "length(nats)"},
	} {
		program := engine.Load(engine.Source{Text: read(t, coursePrograms+c.program)})
		run, err := program.Evaluate(engine.Job{Module: c.module, Term: c.term})
		if err != nil {
			t.Fatal(err)
		}
		want := bare.Replace(run.Finish().Result)
		for format, extension := range map[string]string{"maude": ".maude", "cafeobj": ".cafe"} {
			text, err := program.Export(c.module, format)
			if err != nil {
				t.Fatal(err)
			}
			if got := answerOf(t, extension, text, c.module, c.term); got != want {
				t.Errorf("%s in %s gives %s, want %s", c.term, format, got, want)
			}
		}
	}
}

func TestTheCourseInterpreterRunsInCafeOBJ(t *testing.T) {
	for term, want := range map[string]string{"t1": `"c"`, "t2": `"d"`, "t3": `"d"`} {
		if got := answerOf(t, ".cafe", read(t, coursePrograms+"interpreter.cafe"), "SIMULATOR", "name(eval(lcons, "+term+"))"); got != want {
			t.Errorf("%s gives %s, want %s", term, got, want)
		}
	}
}
