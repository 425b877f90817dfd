// Package network reads an input, and poses a question on it: its terminals or supplies, its items, its
// what-ifs and its budget, in the graph's own ids and scale. It knows no solver, so that those who solve and
// those who check can share it.
package network

import (
	"context"
	"io"

	"github.com/flowaug/cutkit/cmd/internal/schema"
)

// An Opener opens the input's file or its vertex table. It also returns the name that messages call that by.
type Opener func(path string) (file io.ReadCloser, name string, err error)

// Settings say where the bytes come from, and what to keep beyond the needs of the solvers.
type Settings struct {
	// Open is called once for each way in which the questions need the input read.
	Open Opener

	// VertexAttributes must be set if a question has supplies, or chooses terminals or groups by an attribute.
	VertexAttributes bool

	// EdgeAttributes keeps those, and EdgeWeights keeps the weights even for a cut of vertices.
	EdgeAttributes, EdgeWeights bool

	// Coordinates and CRS are those of graphio.Options.
	Coordinates [2]string
	CRS         string

	// Hash asks for that of the input.
	Hash bool
}

// A Network is an input with all that has been read of it. It is safe to use from many goroutines.
type Network struct {
	input    schema.Input
	settings Settings
	life     context.Context
	end      context.CancelFunc

	graphs  *Cache[view, *Parsed]
	formula *Cache[struct{}, *Formula]
}

// New reads nothing yet. Call [Network.Close] when done.
func New(input schema.Input, settings Settings) (*Network, error) {
	if err := input.Options.Check(); err != nil {
		return nil, err
	}
	n := &Network{input: input, settings: settings}
	n.life, n.end = context.WithCancel(context.Background())
	n.graphs = NewCache[view, *Parsed](n)
	n.formula = NewCache[struct{}, *Formula](n)
	return n, nil
}

// Input returns what the network was made from.
func (n *Network) Input() schema.Input { return n.input }

// Close stops any reading that is still running.
func (n *Network) Close() { n.end() }
