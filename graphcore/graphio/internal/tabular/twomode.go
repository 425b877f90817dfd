package tabular

// KONECT numbers each side of a two-mode network from 1.

import (
	"fmt"
	"strings"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio/internal/build"
	"github.com/flowaug/cutkit/graphcore/graphio/internal/names"
)

// secondSide is put before the names in the second column.
const secondSide = "right:"

// nameSecondSide takes that off again, unless a name is on both sides.
func nameSecondSide(b *build.Builder) {
	var plain names.Table
	for v := range graphcore.Vertex(b.Names.Count()) {
		name := strings.TrimPrefix(b.Names.Spelling(v), secondSide)
		if plain.Intern([]byte(name)) != v {
			b.Note(fmt.Sprintf("the network has two sides that share names, so the vertices of the second column are called as in %q", secondSide+name))
			return
		}
	}
	b.Names = plain
}
