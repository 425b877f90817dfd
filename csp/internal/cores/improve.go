package cores

import (
	"github.com/flowaug/cutkit/csp/internal/task"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
)

// Improve asks for a solution that is wanted, until there is none. It finishes small dense
// formulas, and finds solutions where hard rules leave local search no room.
func Improve(t *task.Task, meter *work.Meter) (err error) {
	var e *Encoding
	var l limits
	var last front.Pair
	for open := t.Wanted(); len(open) > 0; open = open.Intersect(t.Wanted()) {
		upper := open[len(open)-1]
		if e == nil || !upper.Within(last) { // what it has learnt holds only for tighter limits
			e, err = Encode(t, meter)
			if err != nil {
				return err
			}
			l, err = e.addLimits(upper)
			if err != nil {
				return err
			}
		}
		last = upper
		refuted, err := e.searchWithin(l, upper)
		if err != nil {
			return err
		}
		if refuted {
			open = open[:len(open)-1]
		}
	}
	t.Finish()
	return nil
}
