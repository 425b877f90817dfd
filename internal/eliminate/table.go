package eliminate

import "github.com/flowaug/cutkit/internal/front"

// A Table gives a front for each assignment of a few variables. Bit i of a row's number is
// the value of Scope[i].
type Table struct {
	Scope  []int32
	ends   []int32 // where each row ends in points
	points []front.Point
}

// Append sets the next row, counting from 0. It copies f.
func (t *Table) Append(f front.Front) {
	t.points = append(t.points, f...)
	t.endRow()
}

func (t *Table) endRow() { t.ends = append(t.ends, int32(len(t.points))) }

// At returns a row.
func (t *Table) At(row int) front.Front {
	if row == 0 {
		return t.points[:t.ends[0]]
	}
	return t.points[t.ends[row-1]:t.ends[row]]
}

// rowLength returns the mean number of points in a row.
func (t *Table) rowLength() int { return len(t.points) >> len(t.Scope) }

// memory returns what the table holds on to, in points.
func (t *Table) memory() int {
	const endsPerPoint = 6
	return cap(t.points) + cap(t.ends)/endsPerPoint
}

// bit returns what a variable adds to a row's number when it is true.
func (t *Table) bit(variable int32) int32 {
	for i, v := range t.Scope {
		if v == variable {
			return 1 << i
		}
	}
	return 0
}
