package pareto

import "github.com/flowaug/cutkit/internal/front"

// A Proof names a set of items in a [Ledger]. The zero value is the empty set.
type Proof int32

// Item returns the proof for the one item with this number, in any ledger.
func Item(number int32) Proof { return Proof(front.Item(number)) }

// A Ledger records how sets of items were put together, at 8 bytes a union. It
// is for one goroutine at a time, but any number may fork one that has stopped
// changing.
type Ledger struct {
	inner front.Ledger
}

// NewLedger returns a ledger for the items 0 to items-1.
func NewLedger(items int) *Ledger { return &Ledger{inner: *front.NewLedger(items)} }

// Fork returns a ledger in which the present proofs of l hold too. What it
// records is freed with it.
func (l *Ledger) Fork() *Ledger { return &Ledger{inner: *l.inner.Fork()} }

// Join returns the proof for the union of two disjoint sets.
func (l *Ledger) Join(a, b Proof) Proof {
	return Proof(l.inner.Join(front.Witness(a), front.Witness(b)))
}

// Enter returns the proof for a list of items.
func (l *Ledger) Enter(items []int32) (p Proof) { return Proof(l.inner.Enter(items)) }

// AppendItems appends the items of a proof, in no particular order.
func (l *Ledger) AppendItems(dst []int32, p Proof) []int32 {
	return l.inner.AppendItems(dst, front.Witness(p))
}
