//go:build peer

package peer

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lazuli/engine/internal/generate"
)

var update = flag.Bool("update", false, "record the peers' answers")

func TestTheRecordsAreThePeersAnswers(t *testing.T) {
	for _, file := range programs(t) {
		answers, err := Ask(t.Context(), file)
		if err != nil {
			t.Fatal(err)
		}
		var record strings.Builder
		for _, answer := range answers {
			record.WriteString(answer.String() + "\n")
		}
		if *update {
			if err := os.WriteFile(file+".answers", []byte(record.String()), 0o600); err != nil {
				t.Fatal(err)
			}
		}
		if read(t, file+".answers") != record.String() {
			t.Errorf("%s.answers is out of date: run this test with -update", file)
		}
	}
}

func TestGeneratedProgramsAgreeWithMaude(t *testing.T) {
	file := filepath.Join(t.TempDir(), "generated.maude")
	generate.Check(t, 300, func(r *rapid.T) {
		text := generated(r)
		if err := os.WriteFile(file, []byte(text), 0o600); err != nil {
			r.Fatal(err)
		}
		r.Log(text)
		answers, err := Ask(t.Context(), file)
		if err != nil {
			r.Fatal(err)
		}
		compare(r, text, answers)
	})
}
