package course

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strconv"
	"strings"

	"lazuli/engine"
)

// Runs compares variants of one setting.
type Runs struct {
	Setting `yaml:",inline"`
	View    `yaml:",inline"`
	Rows    []*Row
}

// A Row is one variant, which the reader can bring to a stage.
type Row struct {
	Label string
	Run   `yaml:",inline"`

	Stage Stage `yaml:"-"`
}

func (r *Runs) check(project fs.FS) error {
	var faults []error
	for i, row := range r.Rows {
		j, err := buildJob(project, r.Setting, row.Setting)
		if err == nil {
			row.Stage = rowStage(row.Label, j, r.View)
			err = row.verify(j)
		}
		faults = append(faults, at(fmt.Sprintf("row %d", i+1), err))
	}
	return errors.Join(faults...)
}

func rowStage(label string, j engine.Job, view View) Stage {
	return Stage{ID: "row", Title: strings.ReplaceAll(label, "`", ""), Job: j, View: view}
}

// TermsVary tells whether some row has a term of its own.
func (r *Runs) TermsVary() bool {
	return slices.ContainsFunc(r.Rows, func(row *Row) bool { return row.Term != "" })
}

func (r *Runs) claims() []Claim {
	var claims []Claim
	for _, row := range r.Rows {
		claims = append(claims, row.Claim)
	}
	return claims
}

// A Benchmark sets published counts of rewrites beside runs that the browser makes.
type Benchmark struct {
	Setting `yaml:",inline"`
	View    `yaml:",inline"`
	Rows    []*Measurement
}

// A Measurement is one term, run without sharing and with the sharing of variables.
type Measurement struct {
	Label   string
	Setting `yaml:",inline"`
	// Published has the two counts. A word in place of a number, such as "overflow", claims nothing.
	Published [2]string

	Stage Stage   `yaml:"-"`
	Cells [2]Cell `yaml:"-"`
}

// A Cell is a published figure and the job that should give it.
type Cell struct {
	Published string
	Job       engine.Job
	claim     Claim
}

func (b *Benchmark) check(project fs.FS) error {
	var faults []error
	for _, row := range b.Rows {
		j, err := buildJob(project, b.Setting, row.Setting)
		if err == nil {
			row.Stage = rowStage(row.Label, j, b.View)
			err = row.measure(j)
		}
		faults = append(faults, at(row.Label, err))
	}
	return errors.Join(faults...)
}

// measure fills in the cells, and checks each published count against a run.
func (m *Measurement) measure(j engine.Job) error {
	var faults []error
	for i, share := range []string{engine.ShareNone, engine.ShareVariables} {
		j.Share = share
		j.MaxRewrites = mostRewrites
		m.Cells[i] = Cell{Published: m.Published[i], Job: j}
		count, err := strconv.Atoi(m.Published[i])
		if err != nil {
			continue
		}
		m.Cells[i].claim = Claim{Rewrites: &count}
		err = m.Cells[i].claim.verify(j)
		faults = append(faults, at("sharing "+share, err))
	}
	return errors.Join(faults...)
}

func (b *Benchmark) claims() []Claim {
	var claims []Claim
	for _, row := range b.Rows {
		claims = append(claims, row.Cells[0].claim, row.Cells[1].claim)
	}
	return claims
}
