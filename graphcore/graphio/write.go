package graphio

import (
	"fmt"
	"io"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio/internal/detect"
	"github.com/flowaug/cutkit/graphcore/graphio/internal/write"
	"github.com/flowaug/cutkit/graphcore/textio"
)

// WriteFormat returns the format that a path's extension asks [File.Write] for. It
// fails with [textio.ErrSyntax] unless that is CSV, DOT or GraphML.
func WriteFormat(path string) (Format, error) {
	format := Format(detect.ByExtension(path + ".gz")) // a real second extension is not taken
	if format != CSV && format != DOT && format != GraphML {
		return "", fmt.Errorf("%w: %q must end in .csv, .dot or .graphml", textio.ErrSyntax, path)
	}
	return format, nil
}

// Write writes the whole graph as CSV, DOT or GraphML, with its direction and the attributes
// that were kept, marking the edges of a cut and the side of each vertex. [textio.WriteFile]
// puts that in a file, whole or not at all. It fails with [textio.ErrSyntax] for another
// format, or as [graphcore.Prepare] and [graphcore.Frozen.Cut] do.
func (f *File) Write(w io.Writer, format Format, t graphcore.Terminals, cut graphcore.Cut) error {
	if _, err := graphcore.Prepare(f.Graph, t); err != nil {
		return err
	}
	if _, err := f.Graph.Cut(cut.Edges); err != nil {
		return err
	}
	marking := write.Marking{Read: &f.read, Graph: f.Graph, Scale: f.Scale, Terminals: t, Edges: cut.Edges}
	return marking.Write(w, string(format))
}
