package main

// Saving generated inputs.

import (
	"bufio"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/flowaug/cutkit/csp"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/textio"
)

func (b *bench) save(name string, content func(w io.Writer)) (string, error) {
	path := filepath.Join(b.Folder, name)
	return path, textio.WriteFile(path, func(w io.Writer) error {
		buffered := bufio.NewWriter(w)
		content(buffered)
		return buffered.Flush()
	})
}

// saveGraph returns the arguments that name a generated graph and its terminals.
func (b *bench) saveGraph(name string, g *graphcore.Frozen) ([]string, error) {
	path, err := b.save(name+".csv", func(w io.Writer) {
		fmt.Fprintln(w, "source,target,weight")
		for _, e := range g.Edges() {
			fmt.Fprintf(w, "%d,%d,%d\n", e.U, e.V, int64(e.Weight))
		}
	})
	return []string{path, "--source=0", "--sink=1"}, err
}

func (b *bench) saveFormula(f *csp.Formula) (string, error) {
	return b.save("formula.csp", func(w io.Writer) {
		for id := range f.NumConstraints() {
			var terms []string
			for clause := range f.Clauses(id) {
				terms = append(terms, strings.NewReplacer("[", "", "]", "", " ", " | ", "-", "!").Replace(fmt.Sprint(clause)))
			}
			fmt.Fprintf(w, "%s: %s\n", strings.Replace(f.Weight(id).String(), "uncuttable", "hard", 1), strings.Join(terms, " & "))
		}
	})
}
