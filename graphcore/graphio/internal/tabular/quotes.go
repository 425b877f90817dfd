package tabular

import (
	"fmt"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio/internal/build"
)

// A quoteWatch looks for a vertex that is written both as 'a' and as a. Few programs quote so,
// and to the others those are two names.
type quoteWatch struct {
	quoted build.Flags // by vertex: whether it first came in single quotes
	noted  bool
}

func (w *quoteWatch) see(b *build.Builder, v graphcore.Vertex, isNew, quoted bool) {
	switch {
	case quoted == w.quoted.Has(int(v)) || w.noted:
	case isNew:
		w.quoted.Set(int(v))
	default:
		b.Note(fmt.Sprintf("%.40q comes both with and without single quotes, and was read as one vertex; within double quotes they are part of a name", b.Names.Spelling(v)))
		w.noted = true
	}
}
