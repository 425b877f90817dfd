// Bench runs cutkit beside its peers on the same inputs, checks that their answers agree,
// and prints the tables of docs/benchmarks.md. Run it from a checkout:
//
//	go run ./bench -graphs FOLDER -cases FOLDER -large FILE -signed FOLDER -islands FOLDER -multiway FOLDER -write docs/benchmarks.md
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/flowaug/cutkit/bench/internal/peer"
)

// A bench is one run.
type bench struct {
	peer.Runner
	cutkit                 string
	earlier                *earlier // nil unless a commit is compared with
	withoutPeers           bool
	graphs, cases, signed  string
	islandGrids, instances string
	largeCase              string
	shrink                 int // every generated input is this many times smaller
	runs                   int
	missing                []string
}

// A section makes one table.
type section struct {
	name string
	run  func(*bench) (*table, error)
}

var sections = []section{
	{"grids", (*bench).grids},
	{"batch", (*bench).batch},
	{"queries", (*bench).smallQueries},
	{"costs", (*bench).costs},
	{"vertices", (*bench).vertices},
	{"streets", (*bench).streets},
	{"lines", (*bench).lines},
	{"buses", (*bench).buses},
	{"loadfronts", (*bench).loadFronts},
	{"served", (*bench).served},
	{"networks", (*bench).networks},
	{"studies", (*bench).studies},
	{"certificates", (*bench).certificates},
	{"flows", (*bench).flows},
	{"scale", (*bench).scale},
	{"wide", (*bench).wide},
	{"hard", (*bench).hard},
	{"fronts", (*bench).fronts},
	{"techniques", (*bench).techniques},
	{"formulas", (*bench).formulas},
	{"signed", (*bench).signedNetworks},
	{"islands", (*bench).islands},
	{"terminals", (*bench).manyTerminals},
	{"parts", (*bench).largeParts},
	{"multicover", (*bench).multiwayCover},
	{"cover", (*bench).cover},
	{"rates", (*bench).rates},
	{"growth", (*bench).growth},
}

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(args []string) (err error) {
	if slices.Equal(args, []string{peer.DinicFlag}) {
		return peer.Dinic(os.Stdin, os.Stdout)
	}
	var names []string
	for _, s := range sections {
		names = append(names, s.name)
	}
	b, flags := new(bench), flag.NewFlagSet("bench", flag.ExitOnError)
	flags.StringVar(&b.graphs, "graphs", "", "a `folder` of real graphs, for the sections grids, batch, queries, costs, vertices, certificates, islands, multicover and cover")
	flags.StringVar(&b.cases, "cases", "", "a `folder` with MATPOWER cases, for the sections lines, buses, loadfronts, served, studies and certificates")
	flags.StringVar(&b.largeCase, "large", "", "the `file` of one more MATPOWER case, for the sections studies and certificates alone")
	flags.StringVar(&b.signed, "signed", "", "a `folder` of signed networks with whole weights, for the section signed")
	flags.StringVar(&b.islandGrids, "islands", "", "a `folder` of grids NAME.csv with their groups in NAME-groups.csv, for the section islands")
	flags.StringVar(&b.instances, "multiway", "", "a `folder` of graphs NAME.csv with their terminals in NAME-groups.csv, for the section terminals")
	flags.DurationVar(&b.Limit, "limit", 10*time.Second, "the longest that one run may take; cutkit and the first MIP solver get six times that")
	flags.IntVar(&b.shrink, "shrink", 1, "divide the size of generated inputs by this")
	flags.IntVar(&b.runs, "runs", 3, "time each solver so often, and take the median")
	only := flags.String("only", strings.Join(names, ","), "the `sections` to run")
	flags.BoolVar(&b.withoutPeers, "no-peers", false, "run no other solver")
	against := flags.String("against", "", "also time the program of this `commit`, and print the changes")
	page := flags.String("write", "", "replace the tables in this `file`")
	if err := flags.Parse(args); err != nil {
		return err
	}
	chosen := strings.Split(*only, ",")
	if b.shrink < 1 || b.runs < 1 || slices.ContainsFunc(chosen, func(name string) bool { return !slices.Contains(names, name) }) {
		return fmt.Errorf("-shrink and -runs start at 1, and the sections are %v", names)
	}

	if b.withoutPeers && *page != "" {
		return errors.New("-write needs the peers")
	}

	b.Folder, err = os.MkdirTemp("", "cutkit-bench")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(b.Folder)) }()
	b.cutkit = filepath.Join(b.Folder, "cutkit")
	if err := buildProgram(".", b.cutkit); err != nil {
		return err
	}
	if *against != "" {
		b.earlier, err = buildEarlier(*against, b.Folder)
		if err != nil {
			return err
		}
	}
	for _, s := range sections {
		if slices.Contains(chosen, s.name) {
			if err := b.runSection(s, *page); err != nil {
				return fmt.Errorf("%s: %w", s.name, err)
			}
		}
	}
	return nil
}

func (b *bench) runSection(s section, page string) error {
	t, err := s.run(b)
	if err != nil {
		return err
	}
	if t == nil {
		fmt.Fprintf(os.Stderr, "bench: %s is skipped, as it needs a folder of real inputs\n", s.name)
		return nil
	}
	fmt.Printf("## %s\n\n%s\n", s.name, t)
	if b.earlier != nil {
		fmt.Print(b.earlier.takeChanges())
	}
	if page == "" {
		return nil
	}
	return t.replaceIn(page, s.name)
}
