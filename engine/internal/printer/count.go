package printer

import "strconv"

// Count writes a number with its noun, for a message: "1 state" or "2 states".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}
