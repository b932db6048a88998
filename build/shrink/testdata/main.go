// This program makes the runtime read its tables: it grows a stack, collects under it, and recovers.
package main

import (
	"runtime"
	"runtime/debug"
	"strings"
)

func sum(depth int, total *int) int {
	if depth == 0 {
		runtime.GC()
		panic(*total)
	}
	next := *total + depth
	return sum(depth-1, &next) + 1
}

func main() {
	defer func() {
		trace := string(debug.Stack())
		println(recover().(int), strings.Contains(trace, "main.sum"), strings.Contains(trace, "main.go"))
	}()
	sum(1000, new(int))
}
