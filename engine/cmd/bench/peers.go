package main

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// peer is a system that Lazuli is measured beside.
type peer struct {
	name       string
	extensions []string
	command    []string // the file follows
	share      string   // the way of sharing that is nearest to the peer's
	// result finds each command's result, or the number of states of a search that has run to its end.
	// rewriting finds the time that the peer says it rewrote for.
	result, rewriting *regexp.Regexp
	unit              float64 // of that time, in seconds
	ignored           string  // the characters that results may differ in
	// slower says that the peer is the slower one, so that its time is divided by Lazuli's.
	slower bool
}

var peers = []*peer{
	{
		name: "Maude", extensions: []string{".maude"}, share: "subterms",
		// Maude prints by recursion, and overflows the usual stack on a deep result.
		command:   []string{"sh", "-c", `ulimit -s "$(ulimit -H -s)" && exec maude -no-banner -no-advise -no-wrap "$0"`},
		result:    regexp.MustCompile(`(?m)^(?:result \S+: (.*)$|No (?:more )?solutions?\.\nstates: (\d+))`),
		rewriting: regexp.MustCompile(`(?m)(?:^|solutions?\.\nstates: \d+ +)rewrites: \d+ in (\d+)ms cpu`), unit: 0.001,
		ignored: " ",
	},
	{
		name: "CafeOBJ", extensions: []string{".cafe", ".mod"}, share: "variables", slower: true,
		command:   []string{"cafeobj", "-q", "-batch"},
		result:    regexp.MustCompile(`(?m)^(\((?:[^\n]|\n[^(\n-])*\)):\S+\n\([\d.]+ sec for parse`),
		rewriting: regexp.MustCompile(`([\d.]+) sec for \d+ rewrites`), unit: 1,
		ignored: " \n()",
	},
}

func peerOf(file string) *peer {
	for _, p := range peers {
		if slices.Contains(p.extensions, filepath.Ext(file)) {
			return p
		}
	}
	return nil
}

// plain returns a result without what the systems print differently.
func (p *peer) plain(result string) string {
	return strings.Map(func(r rune) rune {
		if strings.ContainsRune(p.ignored, r) {
			return -1
		}
		return r
	}, result)
}
