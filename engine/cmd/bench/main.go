// Bench runs Maude, CafeOBJ, native Lazuli and Lazuli in Chromium in turn, checks that their results
// agree, and prints the ratios of their times. docs/performance.md gives the method.
//
// Run it from the project's root, after `make cli site`:
//
//	go run ./engine/cmd/bench [flags] [program or folder …]
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"time"
)

// ownGroups has the project's programs.
var ownGroups = []group{
	{"Free terms", []string{"engine/cmd/bench/programs/free"}},
	{"Lists, sets, maps and rules", []string{"engine/cmd/bench/programs/collections"}},
	{"More programs of those kinds", []string{"engine/cmd/bench/programs/mixed"}},
	{"On-demand programs", []string{"engine/cmd/bench/programs/on-demand"}},
}

type bench struct {
	runs    int
	timeout time.Duration
	scratch string
	browser *browser // nil if Chromium is left out
}

func main() {
	var b bench
	flag.IntVar(&b.runs, "runs", 3, "run each program so many times, and keep the best")
	flag.DurationVar(&b.timeout, "timeout", 2*time.Minute, "give up on a run after so long")
	chromium := flag.Bool("chromium", true, "run the programs in Chromium too")
	own := flag.Bool("own", true, "run the project's own programs, before any that are named")
	page := flag.Bool("page", true, "measure the page's size and response times")
	flag.Parse()
	var groups []group
	if *own {
		groups = ownGroups
	}
	for _, path := range flag.Args() {
		groups = append(groups, group{path, []string{path}})
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := b.measureAll(ctx, groups, *chromium)
	if *page && ctx.Err() == nil {
		err = errors.Join(err, measurePage(ctx))
	}
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

// A group has a table and means of its own for each peer.
type group struct {
	title string
	paths []string
}

type table struct {
	title string
	peer  *peer
	rows  []*row
}

func (b *bench) measureAll(ctx context.Context, groups []group, chromium bool) (err error) {
	tables, err := tablesFor(groups)
	if err != nil {
		return err
	}
	b.scratch, err = os.MkdirTemp("", "lazuli-bench")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(b.scratch)) }()
	if chromium {
		b.browser, err = startBrowser(ctx)
		if err != nil {
			return err
		}
		defer func() { err = errors.Join(err, b.browser.close()) }()
	}
	for _, t := range tables {
		for _, r := range t.rows {
			fmt.Fprintln(os.Stderr, "running", r.file)
			b.measure(ctx, t.peer, r)
			if ctx.Err() != nil {
				return ctx.Err()
			}
		}
	}
	// Outputs are read only now, for a child's peak memory counts that of this process too.
	for _, t := range tables {
		err = errors.Join(err, t.check())
		t.print(os.Stdout)
	}
	return err
}

func tablesFor(groups []group) ([]table, error) {
	var tables []table
	for _, g := range groups {
		files, err := expand(g.paths)
		if err != nil {
			return nil, err
		}
		for _, p := range peers {
			t := table{title: g.title, peer: p}
			for _, file := range files {
				if peerOf(file) == p {
					t.rows = append(t.rows, &row{file: file})
				}
			}
			if len(t.rows) > 0 {
				tables = append(tables, t)
			}
		}
	}
	return tables, nil
}

// expand replaces each folder by the programs in it.
func expand(paths []string) ([]string, error) {
	var files []string
	for _, path := range paths {
		info, err := os.Stat(path)
		if err != nil {
			return nil, err
		}
		found := []string{path}
		if info.IsDir() {
			found, _ = filepath.Glob(filepath.Join(path, "*"))
		}
		before := len(files)
		for _, file := range found {
			if peerOf(file) != nil {
				files = append(files, file)
			}
		}
		if len(files) == before {
			return nil, fmt.Errorf("%s: there is no .maude, .cafe or .mod program here", path)
		}
	}
	return files, nil
}

func measurePage(ctx context.Context) error {
	fmt.Print("## The page\n\n")
	size := exec.CommandContext(ctx, "go", "run", "./build", "site", "-check-size")
	times := exec.CommandContext(ctx, "npm", "run", "--silent", "--prefix", "web", "bench")
	var err error
	for _, command := range []*exec.Cmd{size, times} {
		command.Stdout = os.Stdout
		command.Stderr = os.Stderr
		err = errors.Join(err, command.Run())
	}
	return err
}
