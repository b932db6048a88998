// Package peer holds Lazuli against the real Maude and CafeOBJ. Only tests use it.
//
// The programs in testdata have the peers' answers recorded beside them, so that `make test` needs no
// peer. `make peer-test` runs the peers: on those programs again, and on generated ones. To record the
// answers for a new program, run `go test -tags peer ./engine/internal/peer -run Records -update`.
package peer

import (
	"context"
	"fmt"
	"os/exec"
	"regexp"
	"strings"
)

// Answer is what a peer gives for one command.
type Answer struct{ Sort, Term string }

func (a Answer) String() string { return a.Sort + ": " + a.Term }

// Maude answers with `result Nat: 3`. CafeOBJ echoes the command with its sort, and then has `(3):NzNat` and
// a line of figures. Either term may take several lines there.
var (
	maudeAnswer    = regexp.MustCompile(`(?m)^result (\S+): (.*)$`)
	maudeComplaint = regexp.MustCompile(`(?m)^(Warning|Fatal).*`)
	cafeAnswer     = regexp.MustCompile(`(?ms)^-- (?:reduce|execute) in .*?\):\S+\n(\(.*?\)):(\S+)\n\(\d`)
	cafeComplaint  = regexp.MustCompile(`\[Error\].*`)
)

// Ask runs a file in the peer that its extension names. A complaint of the peer's is an error.
func Ask(ctx context.Context, file string) (answers []Answer, err error) {
	cafe := strings.HasSuffix(file, ".cafe")
	command := exec.CommandContext(ctx, "maude", "-no-banner", "-no-wrap", "-no-advise", file)
	complaint := maudeComplaint
	if cafe {
		command = exec.CommandContext(ctx, "cafeobj", "-q", "-batch", file)
		complaint = cafeComplaint
	}
	output, err := command.CombinedOutput()
	if complaint.Match(output) {
		return nil, fmt.Errorf("%s on %s: %s", command.Path, file, complaint.Find(output))
	}
	if err != nil {
		return nil, fmt.Errorf("%s on %s: %w", command.Path, file, err)
	}
	for _, found := range maudeAnswer.FindAllStringSubmatch(string(output), -1) {
		answers = append(answers, Answer{Sort: found[1], Term: found[2]})
	}
	for _, found := range cafeAnswer.FindAllStringSubmatch(string(output), -1) {
		answers = append(answers, Answer{Sort: found[2], Term: strings.Join(strings.Fields(found[1]), " ")})
	}
	return answers, nil
}
