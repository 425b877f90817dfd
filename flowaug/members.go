package flowaug

// Listing all members of a plan, lazily.

// A cursor goes through the members of a plan.
type cursor interface {
	// next appends the links of the next member. If there is none, it returns its argument
	// and false, and so does every later call.
	next(links []Link) ([]Link, bool)
}

func membersOf(p *plan) cursor {
	if p == nil {
		return exhausted{}
	}
	var members cursor
	switch p.kind {
	case leafPlan:
		if p.accepts == nil {
			return &single{links: p.links}
		}
		members = new(single)
	case choicePlan:
		members = &concatenation{children: len(p.odds), child: p.child, current: exhausted{}}
	case pairPlan:
		members = &product{child: p.child, firsts: membersOf(p.child(0))}
	case seriesPlan:
		members = &lockstep{series: p.series, starts: make([]start, len(p.series.d.Bundles))}
	}
	if len(p.links) == 0 && p.accepts == nil {
		return members
	}
	return &filter{members: members, links: p.links, accepts: p.accepts}
}

type exhausted struct{}

func (exhausted) next(links []Link) ([]Link, bool) { return links, false }

// A single has one member.
type single struct {
	links []Link
	taken bool
}

func (s *single) next(links []Link) ([]Link, bool) {
	if s.taken {
		return links, false
	}
	s.taken = true
	return append(links, s.links...), true
}

// A filter adds a plan's own links to each member, and skips those that it does not accept.
type filter struct {
	members cursor
	links   []Link
	accepts func([]Link) bool
}

func (f *filter) next(links []Link) ([]Link, bool) {
	for {
		more, found := f.members.next(links)
		if !found {
			return links, false
		}
		more = append(more, f.links...)
		if f.accepts == nil || f.accepts(more[len(links):]) {
			return more, true
		}
	}
}

// A concatenation has the members of one child after another.
type concatenation struct {
	children, opened int
	child            func(i int) *plan
	current          cursor
}

func (c *concatenation) next(links []Link) ([]Link, bool) {
	for {
		more, found := c.current.next(links)
		if found || c.opened == c.children {
			return more, found
		}
		c.current = membersOf(c.child(c.opened))
		c.opened++
	}
}

// A product pairs each member of child 0 with each member of child 1. It keeps the latter.
type product struct {
	child           func(i int) *plan
	firsts, seconds cursor // seconds is nil until there is a first
	first           []Link
	known           [][]Link // the seconds so far
	paired          int      // how many of them the first has been paired with
}

func (p *product) next(links []Link) ([]Link, bool) {
	if p.paired == 0 || !p.hasSecond(p.paired) {
		p.paired = 0
		var found bool
		p.first, found = p.firsts.next(p.first[:0])
		if !found || !p.hasSecond(0) {
			p.firsts = exhausted{}
			return links, false
		}
	}
	links = append(links, p.first...)
	links = append(links, p.known[p.paired]...)
	p.paired++
	return links, true
}

// hasSecond reports whether child 1 has a member with this index, which is at most len(known).
func (p *product) hasSecond(index int) bool {
	if p.seconds == nil {
		p.seconds = membersOf(p.child(1))
	}
	if index == len(p.known) {
		if second, found := p.seconds.next(nil); found {
			p.known = append(p.known, second)
		}
	}
	return index < len(p.known)
}

// A lockstep packs the members of all stretches of a series into as few as it can. A member of a
// stretch needs its bundles and the next one to itself, so this is the colouring of an interval
// graph, which one pass for each colour does best.
type lockstep struct {
	*series
	starts []start // by bundle
}

// A start goes through the stretches that begin at one bundle, from short to long.
type start struct {
	members         cursor // of the present stretch; nil before the first
	length, longest int
}

func (l *lockstep) next(links []Link) ([]Link, bool) {
	free := 0 // the bundle after the last stretch taken
	for a := 0; a < len(l.starts); a++ {
		var found bool
		links, found = l.nextFrom(a, links)
		if found {
			links = l.bridge(links, free, a)
			free = a + l.starts[a].length
			a = free // that bundle stays between this stretch and the next
		}
	}
	if free == 0 {
		return links, false
	}
	return l.bridge(links, free, len(l.starts)), true
}

// nextFrom appends the next member of a stretch that begins at bundle a.
func (l *lockstep) nextFrom(a int, links []Link) ([]Link, bool) {
	at := &l.starts[a]
	if at.members == nil {
		shortest, longest := l.lengths(a)
		*at = start{members: exhausted{}, length: shortest - 1, longest: longest}
	}
	for {
		more, found := at.members.next(links)
		if found {
			return more, true
		}
		if at.length >= at.longest {
			at.members = exhausted{} // which frees the last stretch
			return links, false
		}
		at.length++
		at.members = membersOf(l.stretch(a, a+at.length-1))
	}
}
