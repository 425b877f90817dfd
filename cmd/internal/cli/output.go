package cli

import (
	"io"
	"os"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio"
	"github.com/flowaug/cutkit/graphcore/textio"
	"github.com/spf13/cobra"
)

// An outputFlag is --output, for the graph with the answer marked.
type outputFlag struct {
	path   string
	format graphio.Format
}

func (o *outputFlag) String() string { return o.path }
func (o *outputFlag) Type() string   { return "FILE" }

func (o *outputFlag) Set(path string) (err error) {
	o.path = path
	o.format, err = graphio.WriteFormat(path)
	return err
}

// cutMarks is what most commands mark.
const cutMarks = "what is removed and the two sides"

func addOutput(cmd *cobra.Command, marks string) *outputFlag {
	o := new(outputFlag)
	cmd.Flags().VarP(o, "output", "o", "also write the graph with "+marks+" marked, as .csv, .dot or .graphml")
	return o
}

// prepare has the graph read with all that is to be written. The files are those to be read.
func (o *outputFlag) prepare(input *graphFlags, files ...string) error {
	if o.path == "" {
		return nil
	}
	input.options.VertexAttributes = true
	input.options.EdgeAttributes = true
	return refuseOverwriting(o.path, files...)
}

// refuseOverwriting fails if a file to write is one that is to be read.
func refuseOverwriting(output string, inputs ...string) error {
	for _, input := range inputs {
		in, inErr := os.Stat(input)
		if out, outErr := os.Stat(output); inErr == nil && outErr == nil && os.SameFile(in, out) {
			return usageError(output + " is an input, and would be overwritten; choose another name")
		}
	}
	return nil
}

func (o *outputFlag) writeCut(p problem, cut bicut.Cut) error {
	return o.write(p, graphio.Marks{Edges: cut.Edges, Vertices: cut.Vertices})
}

// write adds the problem's terminals to the marks.
func (o *outputFlag) write(p problem, marks graphio.Marks) error {
	marks.Terminals = p.terminals
	if p.items.vertices && marks.Vertices == nil {
		marks.Vertices = []graphcore.Vertex{} // so that they get their mark, though none is removed
	}
	return o.writeMarked(p.File, marks)
}

func (o *outputFlag) writeMarked(file *graphio.File, marks graphio.Marks) error {
	if o.path == "" {
		return nil
	}
	return textio.WriteFile(o.path, func(w io.Writer) error { return file.WriteMarked(w, o.format, marks) })
}
