package strategy

import (
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func TestEveryEntryIsWhole(t *testing.T) {
	t.Parallel()
	seen := map[string]bool{}
	for _, s := range All {
		if seen[s.ID] || s.ID == "" || s.Title == "" || s.Summary == "" || s.Source == "" || s.start == nil {
			t.Errorf("the entry of %q is repeated or lacks a field", s.ID)
		}
		seen[s.ID] = true
	}
	if All[0].ID != Default || TraitsOf("") != All[0].Traits {
		t.Error("the default must come first, and be what an empty id means")
	}
	if TraitsOf("no-such-strategy") != (Traits{}) {
		t.Error("an unknown id must promise nothing")
	}
}

// Regions and relations have some of the strategies' names, and may be compared.
var alsoOtherNames = []string{"positive", "on-demand", "lazy", "context-sensitive", "on-demand-rewriting"}

var (
	comparison     = regexp.MustCompile(`[=!]=|\bcase\b|Contains\(|includes\(`)
	aboutAStrategy = regexp.MustCompile(`(?i)strategy|\bid\b`)
	withAConstant  = regexp.MustCompile(`[=!]= (strategy\.Default|(engine\.)?Strategy[A-Z])|\bcase (strategy\.Default|(engine\.)?Strategy[A-Z])`)
	switchOnAnID   = regexp.MustCompile(`switch \(?[\w.]*[sS]trategy\)? \{`)
)

func comparesAnID(line string) bool {
	if withAConstant.MatchString(line) || switchOnAnID.MatchString(line) {
		return true
	}
	return comparison.MatchString(line) && slices.ContainsFunc(All, func(s Info) bool {
		certain := !slices.Contains(alsoOtherNames, s.ID) || aboutAStrategy.MatchString(line)
		return certain && strings.Contains(line, `"`+s.ID+`"`)
	})
}

func TestComparisonsOfIDsAreRecognised(t *testing.T) {
	t.Parallel()
	for line, want := range map[string]bool{
		`case "jit", "thunk":`:                         true,
		`if c.strategy == "lazy" {`:                    true,
		`{job.strategy === "on-demand" && (`:           true,
		`switch h.strategy {`:                          true,
		`if job.Strategy != engine.StrategyLazy {`:     true,
		`if (region === "positive") return;`:           false,
		`job := Job{Strategy: "innermost"}`:            false,
		`id := cmp.Or(job.Strategy, strategy.Default)`: false,
	} {
		if comparesAnID(line) != want {
			t.Errorf("%s: want %v", line, want)
		}
	}
}

// Code that compares ids gives a new strategy whatever its last branch does. It must ask for a trait.
func TestNoSourceFileComparesIDs(t *testing.T) {
	t.Parallel()
	project := os.DirFS("../../..")
	check := func(name string, entry fs.DirEntry, err error) error {
		isSource := slices.Contains([]string{".go", ".ts", ".tsx"}, path.Ext(name)) && !strings.HasSuffix(name, "_test.go")
		if err != nil || entry.IsDir() || !isSource {
			return err
		}
		text, err := fs.ReadFile(project, name)
		for i, line := range strings.Split(string(text), "\n") {
			if comparesAnID(line) {
				t.Errorf("%s:%d compares a strategy's id: %s", name, i+1, strings.TrimSpace(line))
			}
		}
		return err
	}
	for _, folder := range []string{"engine", "wasm", "build", "web/src"} {
		if err := fs.WalkDir(project, folder, check); err != nil {
			t.Fatal(err)
		}
	}
}
