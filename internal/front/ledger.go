package front

import "math"

// A Witness names a set of items in a [Ledger]. The zero value is the empty set.
type Witness int32

// Item returns the witness of the one item with this number, in any ledger.
func Item(number int32) Witness { return Witness(number + 1) }

// A Ledger records how sets of items were put together, at 8 bytes a union. It is for one
// goroutine at a time, but any number may fork one that has stopped changing.
type Ledger struct {
	parent *Ledger // nil if the witnesses below first are items
	first  Witness // the witness of unions[0]
	unions [][2]Witness
}

// NewLedger returns a ledger for the items 0 to items-1.
func NewLedger(items int) *Ledger { return &Ledger{first: Witness(items + 1)} }

// Fork returns a ledger in which the present witnesses of l hold too. What it records is
// freed with it.
func (l *Ledger) Fork() *Ledger {
	if len(l.unions) == 0 {
		return &Ledger{parent: l.parent, first: l.first}
	}
	return &Ledger{parent: l, first: l.first + Witness(len(l.unions))}
}

// Len returns the number of unions recorded since the fork.
func (l *Ledger) Len() int { return len(l.unions) }

// Full reports whether witnesses are running out. Until then, there is room for [MaxPoints]
// more unions.
func (l *Ledger) Full() bool { return int(l.first)+len(l.unions) > math.MaxInt32-MaxPoints }

// Join returns the witness of the union of two disjoint sets.
func (l *Ledger) Join(a, b Witness) Witness {
	if a == 0 || b == 0 {
		return a | b
	}
	l.unions = append(l.unions, [2]Witness{a, b})
	return l.first + Witness(len(l.unions)-1)
}

// Enter returns the witness of a list of items.
func (l *Ledger) Enter(items []int32) Witness {
	var all Witness
	for _, item := range items {
		all = l.Join(all, Item(item))
	}
	return all
}

// AppendItems appends the items of a witness, in no particular order.
func (l *Ledger) AppendItems(dst []int32, w Witness) []int32 {
	stack := append(make([]Witness, 0, 16), w)
	for len(stack) > 0 {
		top := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		owner := l
		for top < owner.first && owner.parent != nil {
			owner = owner.parent
		}
		if top >= owner.first {
			stack = append(stack, owner.unions[top-owner.first][:]...)
		} else if top != 0 {
			dst = append(dst, int32(top-1))
		}
	}
	return dst
}

// Compact keeps the first unions since the fork. Of the others, it drops those that no live
// point needs, and renames the witnesses of the live points.
func (l *Ledger) Compact(keep int, live [][]Point) {
	const needed = 1
	first := l.first + Witness(keep)
	unions := l.unions[keep:]
	renamed := make([]Witness, len(unions)) // 0 for a union that is dropped
	mark := func(w Witness) {
		if w >= first {
			renamed[w-first] = needed
		}
	}
	rename := func(w Witness) Witness {
		if w >= first {
			return renamed[w-first]
		}
		return w
	}
	for _, points := range live {
		for _, p := range points {
			mark(p.Witness)
		}
	}
	for i := len(unions) - 1; i >= 0; i-- {
		if renamed[i] == needed {
			mark(unions[i][0])
			mark(unions[i][1])
		}
	}
	l.unions = l.unions[:keep]
	for i, union := range unions {
		if renamed[i] == needed {
			renamed[i] = l.Join(rename(union[0]), rename(union[1]))
		}
	}
	for _, points := range live {
		for i := range points {
			points[i].Witness = rename(points[i].Witness)
		}
	}
}
