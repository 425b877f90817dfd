package main

// Inputs with many groups.

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"strings"

	"github.com/flowaug/cutkit/bench/internal/family"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio"
	"github.com/flowaug/cutkit/multiway"
)

const (
	// The groups of the graph NAME.csv are in NAME-groups.csv.
	graphSuffix, groupsSuffix = ".csv", "-groups.csv"

	// groupColumn is the one in a table that has a single grouping.
	groupColumn = "group"
)

// A grouping is a graph with its groups, as a problem for the peers and as arguments for cutkit.
type grouping struct {
	file    *graphio.File
	problem multiway.Problem
	input   []string
}

func newGrouping(path string, f *graphio.File, groups [][]graphcore.Vertex, table, column string) grouping {
	return grouping{
		file:    f,
		problem: multiway.Problem{Graph: f.Graph, Groups: groups},
		input:   []string{path, "--vertex-table=" + table, "--groups=" + column},
	}
}

// readGrouping takes the groups from a column of the table beside a graph.
func readGrouping(path, column string) (grouping, error) {
	table, err := os.Open(strings.TrimSuffix(path, graphSuffix) + groupsSuffix)
	if err != nil {
		return grouping{}, err
	}
	options := graphio.Options{VertexAttributes: true, VertexTable: &graphio.VertexTable{Reader: table, Name: table.Name()}}
	f, err := graphio.ReadFile(context.Background(), path, options)
	if err := errors.Join(err, table.Close()); err != nil {
		return grouping{}, err
	}
	named, _, err := f.Groups(column)
	var groups [][]graphcore.Vertex
	for _, group := range named {
		groups = append(groups, group.Vertices)
	}
	return newGrouping(path, f, groups, table.Name(), column), err
}

// drawGrouping gives a graph that many random balls for groups.
func (b *bench) drawGrouping(path string, count int, rng *rand.Rand) (grouping, error) {
	f, err := graphio.ReadFile(context.Background(), path, graphio.Options{})
	if err != nil {
		return grouping{}, err
	}
	groups := family.Balls(f.Graph, count, rng)
	if len(groups) < count {
		return grouping{}, fmt.Errorf("%s has no room for %d groups", path, count)
	}
	table, err := b.save("groups.csv", func(w io.Writer) {
		fmt.Fprintf(w, "name,%s\n", groupColumn)
		for i, group := range groups {
			for _, v := range group {
				fmt.Fprintf(w, "%s,g%d\n", f.Name(v), i)
			}
		}
	})
	return newGrouping(path, f, groups, table, groupColumn), err
}

// keepWhole demands that each group stay in one piece.
func (g *grouping) keepWhole() {
	g.problem.Connected = true
	g.input = append(g.input, "--connected")
}

// command returns the arguments that solve it.
func (g grouping) command(flags ...string) []string { return command("multiway", g.input, flags...) }
