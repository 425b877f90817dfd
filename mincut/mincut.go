package mincut

import (
	"errors"
	"slices"

	"github.com/flowaug/cutkit/graphcore"
)

var (
	// ErrInseparable means that there is no cut at all.
	ErrInseparable = errors.New("a path of uncuttable edges joins the terminals")

	// ErrLimit means that there is no cut within the caller's limit on edges.
	ErrLimit = errors.New("every cut has more edges than the limit")
)

// A Side is one of the two sides of a cut.
type Side uint8

// The sides are named for their terminals.
const (
	Source Side = iota
	Sink
)

type (
	vertex = graphcore.Vertex
	edgeID = graphcore.EdgeID
)

// A role says which terminal set a vertex belongs to, if any.
type role uint8

const (
	free role = iota
	sourceRole
	sinkRole
)

// other returns the opposite terminal's role.
func (r role) other() role {
	if r == sourceRole {
		return sinkRole
	}
	return sourceRole
}

// unlabelled is the distance label of a vertex that a breadth-first search did
// not reach. It is neither a true label nor one less than a true label.
const unlabelled = -2

// resized returns s with length n and arbitrary contents, reusing its memory.
func resized[E comparable](s []E, n int) []E { return slices.Grow(s[:0], n)[:n] }
