package main

// The island. Distances are in kilometres from its middle, and power is in megawatts.

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
)

type point struct {
	x, y float64
}

func (p point) distanceTo(q point) float64 { return math.Hypot(p.x-q.x, p.y-q.y) }

type town struct {
	point
	name, district string
	supply         int // negative for a load
}

type line struct {
	from, to, capacity int
}

type island struct {
	towns []town
	lines []line
	rng   *rand.Rand
}

var (
	capital, highlands = point{52, -8}, point{-52, 8}
	lakes              = []point{{-14, 12}, {16, -14}}

	// The power stations, with what each can give.
	plants = []town{
		{point: point{-56, 10}, supply: 700},
		{point: point{-30, -22}, supply: 350},
		{point: point{8, 26}, supply: 300},
		{point: point{60, -14}, supply: 150},
	}
)

const districtRadius, lakeRadius = 11, 9

func newIsland() *island {
	is := &island{rng: rand.New(rand.NewPCG(2, 0))}
	is.settle()
	is.connect()
	for _, plant := range plants {
		is.reinforce(is.nearest(plant.point), is.nearest(capital))
		is.strengthenAround(plant.point)
	}
	return is
}

// isLand is true within a wavy ellipse, but for the lakes.
func isLand(p point) bool {
	const halfWidth, halfHeight = 68, 32
	x, y := p.x/halfWidth, p.y/halfHeight
	angle := math.Atan2(y, x)
	coast := 1 + 0.13*math.Sin(3*angle+0.6) + 0.09*math.Sin(5*angle+2) + 0.05*math.Sin(8*angle)
	return math.Hypot(x, y) < coast && !slices.ContainsFunc(lakes, func(lake point) bool { return p.distanceTo(lake) < lakeRadius })
}

// settle throws towns on the land, where they keep their distance. They are closer near the capital.
func (is *island) settle() {
	const tries, sea = 20_000, 100
	names := is.names()
	for range tries {
		p := point{sea * (2*is.rng.Float64() - 1), sea * (2*is.rng.Float64() - 1)}
		room := min(2.6+p.distanceTo(capital)/18, 3.9)
		if !isLand(p) || slices.ContainsFunc(is.towns, func(t town) bool { return t.distanceTo(p) < room }) {
			continue
		}
		t := town{point: p, name: names[len(is.towns)], district: "country", supply: -1 - is.rng.IntN(5)}
		switch {
		case p.distanceTo(capital) < districtRadius:
			t.district = "capital"
			t.supply *= 6
		case p.distanceTo(highlands) < districtRadius:
			t.district = "highlands"
		}
		is.towns = append(is.towns, t)
	}
	for _, plant := range plants {
		is.towns[is.nearest(plant.point)].supply = plant.supply
	}
}

func (is *island) names() (names []string) {
	starts := []string{"Ash", "Bel", "Bran", "Car", "Dun", "El", "Fen", "Glen", "Hal", "Kel", "Lin", "Mar", "Nor", "Oak", "Pen", "Ros", "Sel", "Tor", "Ul", "Wex"}
	ends := []string{"bay", "beck", "brae", "burn", "by", "combe", "dale", "fell", "ford", "garth", "holm", "hope", "mere", "moor", "ness", "rigg", "stow", "thorp", "wick", "worth"}
	for _, start := range starts {
		for _, end := range ends {
			names = append(names, start+end)
		}
	}
	is.rng.Shuffle(len(names), func(i, j int) { names[i], names[j] = names[j], names[i] })
	return names
}

func (is *island) nearest(p point) int {
	nearest := slices.MinFunc(is.towns, func(a, b town) int { return cmp.Compare(a.distanceTo(p), b.distanceTo(p)) })
	return slices.Index(is.towns, nearest)
}

// connect joins two towns if no third is much nearer to both. That is a little more than the
// relative neighbourhood graph, and so is connected.
func (is *island) connect() {
	const longest, muchNearer = 10, 0.96
	for i, a := range is.towns {
		for j, b := range is.towns[:i] {
			length := a.distanceTo(b.point)
			isBetween := func(c town) bool { return max(c.distanceTo(a.point), c.distanceTo(b.point)) < muchNearer*length }
			if length < longest && !slices.ContainsFunc(is.towns, isBetween) {
				capacities := []int{15, 25, 40, 60, 90, 150, 220}
				is.lines = append(is.lines, line{from: j, to: i, capacity: capacities[is.rng.IntN(len(capacities))]})
			}
		}
	}
}

// strengthenAround lets a power station's output get away.
func (is *island) strengthenAround(station point) {
	const radius, extra = 10, 150
	for i, l := range is.lines {
		if is.towns[l.from].distanceTo(station) < radius || is.towns[l.to].distanceTo(station) < radius {
			is.lines[i].capacity += extra
		}
	}
}

// reinforce makes a trunk line of a path with the fewest lines between two towns.
func (is *island) reinforce(from, to int) {
	const trunk = 200
	cameBy := map[int]*line{to: nil}
	for queue := []int{to}; len(queue) > 0; queue = queue[1:] {
		for i := range is.lines {
			l := &is.lines[i]
			other := l.from + l.to - queue[0]
			if _, seen := cameBy[other]; !seen && (l.from == queue[0] || l.to == queue[0]) {
				cameBy[other] = l
				queue = append(queue, other)
			}
		}
	}
	for l := cameBy[from]; l != nil; l = cameBy[from] {
		l.capacity += trunk
		from = l.from + l.to - from
	}
}
