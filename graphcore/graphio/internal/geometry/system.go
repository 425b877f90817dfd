package geometry

// Coordinate reference systems: what the numbers of a position mean.

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/flowaug/cutkit/graphcore/graphio/internal/build"
	"github.com/paulmach/orb"
	"github.com/wroge/wgs84"
)

// A Kind is a kind of coordinates.
type Kind uint8

// The kinds. A [Geometry] is never Unstated.
const (
	Unstated  Kind = iota
	Drawing        // on a plane that is nowhere on the Earth
	Degrees        // longitude and latitude
	Projected      // of a map
)

// A System is a kind of coordinates, with its EPSG code if that is known.
type System struct {
	Kind Kind
	Code int
}

// The EPSG codes of WGS 84, and of its UTM zones less their numbers.
const wgs84Degrees, utmNorth, utmSouth = 4326, 32600, 32700

// ParseSystem reads an EPSG code in any of its spellings, a PROJ string, or "none". It returns
// the zero System for other text.
func ParseSystem(text string) System {
	text = strings.ToLower(strings.TrimSpace(text))
	if code, ok := lastNumber(`(?:^|epsg[^a-z0-9]*(?:0/)?)(\d{4,6})\b`, text); ok {
		return systemOf(code)
	}
	zone, hasZone := lastNumber(`\+proj=utm.*\+zone=(\d\d?)\b`, text)
	switch {
	case text == "none":
		return System{Kind: Drawing}
	case hasZone && strings.Contains(text, "+south"):
		return systemOf(utmSouth + zone)
	case hasZone:
		return systemOf(utmNorth + zone)
	case strings.Contains(text, "crs84") || strings.Contains(text, "+proj=longlat"):
		return systemOf(wgs84Degrees)
	case strings.Contains(text, "+proj="):
		return System{Kind: Projected}
	}
	return System{}
}

// lastNumber returns what a pattern's group has at its last match. In well-known text, the last
// code is that of the whole system.
func lastNumber(pattern, text string) (int, bool) {
	matches := regexp.MustCompile(pattern).FindAllStringSubmatch(text, -1)
	if matches == nil {
		return 0, false
	}
	number, err := strconv.Atoi(matches[len(matches)-1][1])
	return number, err == nil
}

func systemOf(code int) System {
	if isGeographic := code/1000 == wgs84Degrees/1000; isGeographic {
		return System{Kind: Degrees, Code: code}
	}
	return System{Kind: Projected, Code: code}
}

// statedSystem returns the user's, or else the file's.
func statedSystem(read *build.Result, given string) (System, error) {
	if given != "" {
		system := ParseSystem(given)
		if system.Kind == Unstated {
			return system, fmt.Errorf("--crs takes an EPSG code, such as 4326, or none, and not %q", given)
		}
		return system, nil
	}
	if c := read.Graph.Find("crs"); c != nil {
		return ParseSystem(string(c.Default)), nil
	}
	return System{}, nil
}

// isOnEarth takes longitudes up to 360, as some files count them.
func isOnEarth(p orb.Point) bool { return p[0] >= -180 && p[0] <= 360 && math.Abs(p[1]) <= 90 }

// settleSystem holds what is said of the coordinates against their values.
func (g *Geometry) settleSystem(saidToBeDegrees bool) {
	placed := g.placed()
	count := len(placed)
	onEarth := slices.DeleteFunc(placed, func(p orb.Point) bool { return !isOnEarth(p) })
	if saidToBeDegrees && g.System.Kind != Degrees {
		g.System = systemOf(wgs84Degrees)
	}
	switch {
	case g.System.Kind == Degrees && 2*len(onEarth) < count:
		g.System = System{Kind: Drawing}
		g.Notes = append(g.Notes, "most coordinates are too large for longitude and latitude, so they are taken as on a plane; --crs names their system")
	case g.System.Kind != Unstated:
	case len(onEarth) == count && lookLikeDegrees(onEarth):
		g.System = systemOf(wgs84Degrees)
		g.Notes = append(g.Notes, "the coordinates are taken for longitude and latitude; --crs none says that they are on a plane")
	default:
		g.System = System{Kind: Drawing}
	}
}

// lookLikeDegrees goes by this: a drawing starts near its origin, or has whole numbers, and a
// region of the Earth is small beside its distance from the point 0, 0.
func lookLikeDegrees(points orb.MultiPoint) bool {
	isWhole := func(p orb.Point) bool { return p[0] == math.Trunc(p[0]) && p[1] == math.Trunc(p[1]) }
	if all(orb.LineString(points), isWhole) {
		return false
	}
	b := points.Bound()
	isFar := func(axis int) bool {
		distance := max(b.Min[axis], -b.Max[axis])
		return distance > 1 && distance > (b.Max[axis]-b.Min[axis])/2
	}
	return isFar(0) || isFar(1)
}

// converter returns the way from a system to degrees of WGS 84, or nil if none is known. It gives
// nowhere for a point that is not on the Earth.
func (s System) converter() func(orb.Point) orb.Point {
	// The library lists these, but the first is no map, and its way back from the second gives NaN.
	const geocentric, californiaAlbers = 4978, 6414
	known := wgs84.EPSG().Code(s.Code)
	switch {
	case s.Code == geocentric || s.Code == californiaAlbers:
		return nil
	case known != nil && s.Code != wgs84Degrees:
		return converterFrom(known)
	case s.Kind == Degrees:
		return inDegrees
	}
	return nil
}

// converterFrom corrects the library's way back from a transverse Mercator, which can be 20 m out,
// by its way there, which is more exact.
func converterFrom(system wgs84.CoordinateReferenceSystem) func(orb.Point) orb.Point {
	const steps = 1e7 // to a degree, so about a centimetre
	back, there := wgs84.Transform(system, wgs84.LonLat()), wgs84.Transform(wgs84.LonLat(), system)
	return func(p orb.Point) orb.Point {
		x, y, _ := there(back(p[0], p[1], 0))
		longitude, latitude, _ := back(2*p[0]-x, 2*p[1]-y, 0)
		return inDegrees(orb.Point{math.Round(longitude*steps) / steps, math.Round(latitude*steps) / steps})
	}
}

func inDegrees(p orb.Point) orb.Point {
	if !isOnEarth(p) {
		return nowhere
	}
	if p[0] > 180 {
		p[0] -= 360
	}
	return p
}

// dropNullIsland takes the point 0, 0 for a missing value, if all other vertices are far from it.
func (g *Geometry) dropNullIsland() {
	const farDegrees = 10
	var origin orb.Point
	others := slices.DeleteFunc(g.placed(), origin.Equal)
	if len(others) == 0 || others.Bound().Pad(farDegrees).Contains(origin) {
		return
	}
	for v, p := range g.positions {
		if p == origin {
			g.positions[v] = nowhere
		}
	}
}

// convertToDegrees does that if it can. It returns how many lines it drops as not on the Earth.
func (g *Geometry) convertToDegrees() (dropped int) {
	convert := g.System.converter()
	if convert == nil {
		return 0
	}
	g.System = systemOf(wgs84Degrees)
	for v, p := range g.positions {
		g.positions[v] = convert(p)
	}
	g.dropNullIsland()
	for id, parts := range g.lines {
		for _, part := range parts {
			for i, p := range part {
				part[i] = convert(p)
			}
		}
		if slices.ContainsFunc(parts, func(part orb.LineString) bool { return !all(part, isPlaced) }) {
			g.lines[id] = nil
			dropped++
		}
	}
	return dropped
}
