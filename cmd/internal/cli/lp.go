package cli

import (
	"context"
	"io"
	"path/filepath"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/bicut/lpfile"
	"github.com/flowaug/cutkit/graphcore/textio"
	"github.com/spf13/cobra"
)

// An lpFlag is --write-lp. The model is written before the search, so that it is there
// however that ends.
type lpFlag struct {
	path string
}

func addWriteLP(cmd *cobra.Command) *lpFlag {
	lp := new(lpFlag)
	cmd.Flags().StringVar(&lp.path, "write-lp", "", "also write the question to this `FILE` as a 0/1 program, for a MIP solver")
	return lp
}

func (lp *lpFlag) prepare(graph string, input *cutFlags, marks *markFlags) error {
	isModel := func(path string) bool { return lp.path != "" && filepath.Clean(lp.path) == filepath.Clean(path) }
	switch {
	case isModel(marks.output.path):
		return usageError("--write-lp and --output name one file")
	case isModel(marks.plot.path):
		return usageError("--write-lp and --plot name one file")
	}
	return refuseOverwriting(lp.path, input.files(graph)...)
}

func (lp *lpFlag) write(p problem, write func(io.Writer, lpfile.Options) error) error {
	if lp.path == "" {
		return nil
	}
	options := lpfile.Options{Name: p.Name, WeightScale: p.items.weightScale, CostScale: p.items.costScale}
	return textio.WriteFile(lp.path, func(w io.Writer) error { return write(w, options) })
}

func (lp *lpFlag) writeCut(ctx context.Context, p problem, budget bicut.Budget) error {
	return lp.write(p, func(w io.Writer, o lpfile.Options) error { return lpfile.Write(ctx, w, p.question(), budget, o) })
}
