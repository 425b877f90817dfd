package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio"
	"github.com/flowaug/cutkit/graphcore/textio"
	"github.com/spf13/cobra"
)

// terminalFlags give one terminal set.
type terminalFlags struct {
	role       string // "source" or "sink"
	lists      []string
	file       string
	conditions []string
}

// cutFlags say how to read a graph with terminals.
type cutFlags struct {
	*graphFlags
	source, sink terminalFlags
}

func addCutFlags(cmd *cobra.Command) *cutFlags {
	c := &cutFlags{graphFlags: addGraphFlags(cmd)}
	for name, t := range map[string]*terminalFlags{"source": &c.source, "sink": &c.sink} {
		t.role = name
		cmd.Flags().StringArrayVar(&t.conditions, name+"-where", nil, "more "+name+" vertices: those with the attribute `NAME=VALUE`; several values are comma-separated")
		cmd.Flags().StringArrayVar(&t.lists, name, nil, name+" vertices `V`, comma-separated or repeated")
		cmd.Flags().StringVar(&t.file, name+"-file", "", "a `FILE` with more "+name+" vertices, one a line")
	}
	return c
}

// files returns the path of the graph, and those that the flags name.
func (c *cutFlags) files(graph string) []string {
	return []string{graph, c.vertexTable.Name, c.source.file, c.sink.file}
}

// namesTerminals reports whether any flag gives a terminal.
func (c *cutFlags) namesTerminals() bool {
	return c.source.file+c.sink.file != "" || len(slices.Concat(c.source.lists, c.sink.lists, c.source.conditions, c.sink.conditions)) > 0
}

// prepare has the graph read with what the terminals' flags need.
func (c *cutFlags) prepare() error {
	for _, condition := range slices.Concat(c.source.conditions, c.sink.conditions) {
		if !strings.Contains(condition, "=") {
			return usageError(fmt.Sprintf("%q is no condition; write NAME=VALUE, as in --source-where area=2", condition))
		}
		c.options.VertexAttributes = true
	}
	return nil
}

func (a *app) lookUp(ctx context.Context, file *graphio.File, c *cutFlags) (graphcore.Terminals, error) {
	sources, err := a.terminalNames(ctx, file, c.source)
	if err != nil {
		return graphcore.Terminals{}, err
	}
	sinks, err := a.terminalNames(ctx, file, c.sink)
	if err != nil {
		return graphcore.Terminals{}, err
	}
	return file.Lookup(sources, sinks)
}

func (a *app) terminalNames(ctx context.Context, file *graphio.File, t terminalFlags) ([]string, error) {
	names := splitNames(file, t.lists...)
	for _, condition := range t.conditions {
		vertices, err := where(file, condition)
		if err != nil {
			return nil, fmt.Errorf("--%s-where: %w", t.role, err)
		}
		names = append(names, vertexNames(file, vertices)...)
	}
	if t.file == "" {
		return names, nil
	}
	listed, err := a.readNames(ctx, file, t.file)
	return append(names, listed...), err
}

// where returns the vertices that meet NAME=VALUE. It splits the value at commas, unless
// some vertex has it whole.
func where(file *graphio.File, condition string) ([]graphcore.Vertex, error) {
	name, value, _ := strings.Cut(condition, "=")
	name = strings.TrimSpace(name)
	all, err := file.Where(name, strings.TrimSpace(value))
	if !errors.Is(err, graphcore.ErrUnknownVertex) || !strings.Contains(value, ",") {
		return all, err
	}
	for part := range strings.SplitSeq(value, ",") {
		vertices, err := file.Where(name, strings.TrimSpace(part))
		if err != nil {
			return nil, err
		}
		all = append(all, vertices...)
	}
	return all, nil
}

// readNames reads a file with the names of vertices.
func (a *app) readNames(ctx context.Context, file *graphio.File, path string) ([]string, error) {
	var names []string
	err := withInput(ctx, path, func(r io.Reader, name string) error {
		text, err := textio.NewReader(ctx, r, name, a.encoding)
		if err != nil {
			return err
		}
		defer text.Close()
		for line, ok := text.Next(); ok; line, ok = text.Next() {
			list := strings.TrimSpace(string(line))
			if !file.Has(list) {
				list = strings.Trim(list, `",;`)
			}
			if list == "" || list[0] == '#' && !file.Has(list) {
				continue
			}
			for _, name := range splitNames(file, list) {
				if _, err := file.Vertex(name); err != nil {
					return text.Fault(err)
				}
				names = append(names, name)
			}
		}
		if text.Err() == nil && len(names) == 0 {
			return text.FaultAt(0, 0, errors.New("it names no vertex"))
		}
		return text.Err()
	})
	if err != nil {
		return nil, err
	}
	return names, nil
}

// splitNames splits at commas, except in what is itself the name of a vertex.
func splitNames(file *graphio.File, lists ...string) (names []string) {
	for _, list := range lists {
		if file.Has(list) {
			names = append(names, list)
			continue
		}
		for name := range strings.SplitSeq(list, ",") {
			names = append(names, strings.TrimSpace(name))
		}
	}
	return names
}

func (p problem) names(vertices []graphcore.Vertex) []string { return vertexNames(p.File, vertices) }

func vertexNames(file *graphio.File, vertices []graphcore.Vertex) []string {
	names := make([]string, len(vertices))
	for i, v := range vertices {
		names[i] = file.Name(v)
	}
	return names
}
