package plans

// Hardening as an implicit hitting set. To secure a flow, a choice must protect an item of every plan that leaves
// less. Most choices miss a plan that is known already. Only one that hits them all is put to the search, which
// either finds one more or proves what the choice secures.

import (
	"slices"

	"github.com/flowaug/cutkit/graphcore"
)

// A Choice is some items to protect, in order.
type Choice struct {
	Items   []int32
	Worst   Plan             // of those that are known to be left. It may be empty
	Secured graphcore.Weight // no plan that is left leaves less
}

// Choices are the best that are known.
type Choices struct {
	Front   []Choice         // by rising size and rising flow, from the empty one
	Ceiling graphcore.Weight // that no choice secures more than
}

// Harden finds the smallest of the best choices of at most so many items. With everySize, it does so for each
// smaller number too.
func (s *Search) Harden(most int, everySize bool, watch Watcher) (Choices, error) {
	h := &hardener{
		search:  s,
		most:    min(most, s.items),
		watch:   watch,
		known:   []Plan{leaving(s.FlowBefore)},
		stances: make([]stance, s.items),
		packed:  make([]bool, s.items),
	}
	err := h.run(everySize)
	return Choices{Front: h.front, Ceiling: h.ceiling()}, err
}

type stance uint8

const (
	undecided stance = iota
	protected
	exposed // as an earlier branch has protected it
)

type hardener struct {
	search *Search
	most   int
	watch  Watcher

	known    []Plan // by rising flow. The last is the empty one, which nothing hits
	front    []Choice
	isProved bool // whether the last of those secures the most
	queries  int

	chosen  []int32
	stances []stance // by item
	packed  []bool   // by item, all false between calls of a method
}

func (h *hardener) run(everySize bool) error {
	if _, err := h.test(h.known[0], 0); err != nil {
		return err
	}
	if err := h.raise(h.most); err != nil {
		return err
	}
	h.isProved = true
	best := h.bestWithin(h.most)
	for size := len(best.Items) - 1; size > 0; size = len(h.bestWithin(size).Items) - 1 {
		if everySize {
			if err := h.raise(size); err != nil {
				return err
			}
		} else if found, err := h.find(size, best.Secured); !found {
			return err
		}
	}
	return nil
}

// raise finds better choices of at most a size, until there is none.
func (h *hardener) raise(size int) error {
	for {
		if found, err := h.find(size, h.bestWithin(size).Secured+1); !found {
			return err
		}
	}
}

// find looks for a choice of at most a size that secures a flow. It adds to what is chosen, and leaves that as it was.
func (h *hardener) find(size int, need graphcore.Weight) (found bool, err error) {
	for {
		if err := h.search.root.relaxed.meter.Spend(len(h.known)); err != nil {
			return false, err
		}
		missed, next := h.missedBelow(need)
		if len(h.chosen)+len(h.disjoint(missed)) > size {
			return false, nil
		}
		if len(missed) > 0 {
			return h.branch(slices.MinFunc(missed, bySize).Items, size, need)
		}
		secures, err := h.test(next, need)
		if secures || err != nil {
			return secures && err == nil, err
		}
	}
}

func bySize(a, b Plan) int { return len(a.Items) - len(b.Items) }

// branch protects each of some items in turn, and leaves it exposed from then on.
func (h *hardener) branch(items []int32, size int, need graphcore.Weight) (found bool, err error) {
	for _, item := range items {
		h.stances[item] = protected
		h.chosen = append(h.chosen, item)
		found, err = h.find(size, need)
		h.chosen = h.chosen[:len(h.chosen)-1]
		h.stances[item] = exposed
		if found || err != nil {
			break
		}
	}
	for _, item := range items {
		h.stances[item] = undecided
	}
	return found, err
}

func (h *hardener) isProtected(item int32) bool { return h.stances[item] == protected }

// missedBelow returns the known plans below a flow that the chosen items do not hit, each with only its undecided
// items. It also returns the next that they do not hit, if there is one.
func (h *hardener) missedBelow(need graphcore.Weight) (missed []Plan, next Plan) {
	for _, p := range h.known {
		if slices.ContainsFunc(p.Items, h.isProtected) {
			continue
		}
		if p.Weight >= need {
			return missed, p
		}
		p.Items = slices.DeleteFunc(slices.Clone(p.Items), func(item int32) bool { return h.stances[item] == exposed })
		missed = append(missed, p)
	}
	return missed, Plan{}
}

// disjoint takes each plan that shares no item with one taken before. No item hits two of them.
func (h *hardener) disjoint(plans []Plan) (taken []Plan) {
	for _, p := range plans {
		if !slices.ContainsFunc(p.Items, func(item int32) bool { return h.packed[item] }) {
			taken = append(taken, p)
			h.pack(p, true)
		}
	}
	for _, p := range taken {
		h.pack(p, false)
	}
	return taken
}

func (h *hardener) pack(p Plan, isPacked bool) {
	for _, item := range p.Items {
		h.packed[item] = isPacked
	}
}

// test reports whether the chosen items secure a flow, and then records them. If not, a plan that shows it is
// known from then on. It takes the worst known plan that they leave.
func (h *hardener) test(worst Plan, need graphcore.Weight) (secures bool, err error) {
	choice, err := h.attack(h.isProtected, worst, need)
	secures = choice.Secured >= need
	if secures {
		choice.Items = slices.Sorted(slices.Values(h.chosen))
		h.record(choice)
	}
	h.queries++
	if err == nil && h.queries == longRun*(h.most+1) {
		err = h.lowerCeiling()
	}
	h.watch(h.ceiling(), h.bestWithin(h.most).Secured)
	return secures, err
}

// attack looks for a worse plan than one that is known, and stops at the first that is below a flow.
func (h *hardener) attack(isProtected func(item int32) bool, worst Plan, need graphcore.Weight) (Choice, error) {
	var floor graphcore.Weight
	q := &query{threshold: worst.Weight, best: worst.Weight}
	q.prove = func(bound graphcore.Weight) { floor = max(floor, bound) }
	q.visit = func(p Plan) graphcore.Weight {
		h.known = insert(h.known, p)
		if p.Weight < worst.Weight {
			worst = p
		}
		if p.Weight < need {
			return 0
		}
		return p.Weight
	}
	err := h.search.run(q, isProtected)
	if err == nil && worst.Weight >= need {
		floor = worst.Weight
	}
	return Choice{Worst: worst, Secured: min(floor, worst.Weight)}, err
}

// A run that takes longRun queries for each item may well be stopped, and so needs a good ceiling.
const longRun = 4

// lowerCeiling finds more disjoint plans than any choice can hit, each the worst that avoids those before it.
func (h *hardener) lowerCeiling() error {
	isTaken := make([]bool, len(h.stances))
	for range h.most + 1 {
		left, err := h.attack(func(item int32) bool { return isTaken[item] }, leaving(h.search.FlowBefore), 0)
		if len(left.Worst.Items) == 0 || err != nil {
			return err
		}
		for _, item := range left.Worst.Items {
			isTaken[item] = true
		}
	}
	return nil
}

// ceiling returns a flow that no choice secures more than.
func (h *hardener) ceiling() graphcore.Weight {
	if h.isProved {
		return h.bestWithin(h.most).Secured
	}
	disjoint := h.disjoint(h.known)
	return disjoint[min(h.most, len(disjoint)-1)].Weight
}

// record takes a choice that is better than all of its size or less.
func (h *hardener) record(c Choice) {
	h.front = slices.DeleteFunc(h.front, func(old Choice) bool { return len(old.Items) >= len(c.Items) && old.Secured <= c.Secured })
	h.front = append(h.front, c)
	slices.SortFunc(h.front, func(a, b Choice) int { return len(a.Items) - len(b.Items) })
}

func (h *hardener) bestWithin(size int) (best Choice) {
	for _, c := range h.front {
		if len(c.Items) <= size {
			best = c
		}
	}
	return best
}
