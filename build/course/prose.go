package course

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
)

var countInProse = regexp.MustCompile(`\b(\d+) rewrites?\b`)

// checkProse makes sure that the text quotes only results and counts that the page's blocks have
// established. A result is code in bold, and a count is a number before the word "rewrites".
func (t *Tutorial) checkProse() error {
	var results, counts []string
	for _, placed := range t.Blocks {
		for _, claim := range placed.Block.claims() {
			results = append(results, squeeze(claim.Result))
			if claim.Rewrites != nil {
				counts = append(counts, strconv.Itoa(*claim.Rewrites))
			}
		}
	}
	var faults []error
	for _, result := range t.Document.BoldCode() {
		if !slices.Contains(results, squeeze(result)) {
			faults = append(faults, fmt.Errorf("the text gives the result %s, which no run on the page claims", result))
		}
	}
	for _, section := range t.Document.Sections() {
		for _, count := range countInProse.FindAllStringSubmatch(section.Text, -1) {
			if !slices.Contains(counts, count[1]) {
				faults = append(faults, fmt.Errorf("the text says %q, which no run on the page claims", count[0]))
			}
		}
	}
	return errors.Join(faults...)
}
