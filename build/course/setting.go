package course

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"

	"lazuli/engine"
)

// Edits make a variant of a program, so that one file serves for all.
type Edits struct {
	// Strat gives operators new annotations.
	Strat map[string]string
	// Replace exchanges pieces of text, each of which must occur once.
	Replace map[string]string
}

// A Setting says what to run and how.
type Setting struct {
	Program, Module, Term, Strategy, Share string
	Norm                                   bool
	ByHand                                 string `yaml:"by_hand"`
	// Chosen holds steps such as from@1.2, with spaces between them.
	Chosen string
	Edits  `yaml:",inline"`
}

// buildJob applies each setting on top of those before it, as a row is applied on top of its table. A key
// that a setting leaves out keeps its earlier value, and chosen steps are added to the earlier ones.
func buildJob(project fs.FS, settings ...Setting) (engine.Job, error) {
	j := engine.Job{Strategy: engine.StrategyOnDemand}
	for _, s := range settings {
		var err error
		j.Source.Text, err = s.text(project, j.Source.Text)
		if err != nil {
			return j, err
		}
		j.Module = cmp.Or(s.Module, j.Module)
		j.Term = cmp.Or(s.Term, j.Term)
		j.Strategy = cmp.Or(s.Strategy, j.Strategy)
		j.Share = cmp.Or(s.Share, j.Share)
		j.Norm = j.Norm || s.Norm
		j.ByHand = cmp.Or(s.ByHand, j.ByHand)
		for step := range strings.FieldsSeq(s.Chosen) {
			rule, position, _ := strings.Cut(step, "@")
			j.Chosen = append(j.Chosen, engine.Step{Rule: rule, Position: position})
		}
	}
	if j.Source.Text == "" {
		return j, errors.New("it names no program")
	}
	return j, nil
}

// text edits the setting's own program if it has one, and otherwise the one that it inherits.
func (s Setting) text(project fs.FS, inherited string) (string, error) {
	if s.Program == "" {
		return s.apply(inherited)
	}
	file, err := fs.ReadFile(project, path.Join(programs, s.Program))
	if err != nil {
		return "", err
	}
	text, err := engine.Decode(file)
	if err != nil {
		return "", err
	}
	return s.apply(strings.ReplaceAll(text, "\r\n", "\n"))
}

// apply makes the replacements first, so that an annotation which one of them adds can be changed too.
func (e Edits) apply(text string) (string, error) {
	for _, old := range slices.Sorted(maps.Keys(e.Replace)) {
		count := strings.Count(text, old)
		if count != 1 {
			return "", fmt.Errorf("%q must occur once in the program to be replaced, and occurs %d times", old, count)
		}
		text = strings.Replace(text, old, e.Replace[old], 1)
	}
	for _, operator := range slices.Sorted(maps.Keys(e.Strat)) {
		declaration := regexp.MustCompile(`(?m)^\s*op +` + regexp.QuoteMeta(operator) + ` +:.*strat:? *(\(.*?\))`)
		found := declaration.FindAllStringSubmatchIndex(text, -1)
		if len(found) != 1 {
			return "", fmt.Errorf("strat needs one line `op %s : … strat (…)` in the program, and there are %d", operator, len(found))
		}
		// The pattern's only group is the annotation, with its parentheses.
		from := found[0][2]
		to := found[0][3]
		text = text[:from] + e.Strat[operator] + text[to:]
	}
	return text, nil
}

// load refuses a program with so much as a warning, which a reader would see in the editor.
func load(source engine.Source) (*engine.Program, error) {
	program := engine.Load(source)
	var faults []error
	for _, d := range program.Diagnostics() {
		faults = append(faults, fmt.Errorf("line %d of the program: %s", d.Range.Line, d.Message))
	}
	return program, errors.Join(faults...)
}
