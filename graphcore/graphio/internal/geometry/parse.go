package geometry

// Points and lines, as files write them.

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/wkt"
)

// farthest is beyond any real coordinate, and leaves room to square a distance.
const farthest = 1e100

// isFinite is also false of NaN.
func isFinite(p orb.Point) bool { return math.Abs(p[0]) < farthest && math.Abs(p[1]) < farthest }

// parseNumber also takes a typeset minus, a degree sign and a compass point, as coordinates are often copied from a page.
func parseNumber(text string) (float64, error) {
	text = strings.TrimSpace(text)
	if strings.HasSuffix(text, "S") || strings.HasSuffix(text, "W") {
		text = "-" + text
	}
	text = strings.TrimRight(text, "°NESW ")
	return strconv.ParseFloat(strings.Replace(text, "−", "-", 1), 64)
}

// parseCoordinates returns nowhere unless both are numbers.
func parseCoordinates(first, second string) orb.Point {
	x, xErr := parseNumber(first)
	y, yErr := parseNumber(second)
	if xErr != nil || yErr != nil || !isFinite(orb.Point{x, y}) {
		return nowhere
	}
	return orb.Point{x, y}
}

// parsePoint reads Graphviz's "1,2!", a list or a tuple, or well-known text. It drops any height.
func parsePoint(text string) orb.Point {
	if _, rest, ok := strings.Cut(text, "("); ok {
		text = rest
	}
	numbers := strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune("[],)! \t", r) })
	if len(numbers) != 2 && len(numbers) != 3 {
		return nowhere
	}
	return parseCoordinates(numbers[0], numbers[1])
}

// parseLine reads well-known text. It returns nil unless that is one or more lines.
func parseLine(text string) (parts orb.MultiLineString) {
	shape, err := wkt.Unmarshal(flatten(text))
	if err != nil {
		return nil
	}
	switch shape := shape.(type) {
	case orb.LineString:
		parts = orb.MultiLineString{shape}
	case orb.MultiLineString:
		parts = shape
	}
	isFaulty := func(part orb.LineString) bool { return len(part) < 2 || !all(part, isFinite) }
	if len(parts) == 0 || slices.ContainsFunc(parts, isFaulty) {
		return nil
	}
	return parts
}

func all(line orb.LineString, holds func(orb.Point) bool) bool {
	return !slices.ContainsFunc(line, func(p orb.Point) bool { return !holds(p) })
}

// flatten takes out of well-known text what the parser refuses: PostGIS's prefix, heights,
// measures and spare spaces.
func flatten(text string) string {
	start := strings.IndexByte(text, '(')
	if start < 0 {
		return text
	}
	kind := text[strings.IndexByte(text[:start], ';')+1 : start]
	var flat strings.Builder
	flat.WriteString(strings.TrimRight(strings.ToUpper(kind), " ZM"))
	for rest := text[start:]; rest != ""; {
		end := strings.IndexAny(rest, "(),")
		if end < 0 {
			break
		}
		numbers := strings.Fields(rest[:end])
		flat.WriteString(strings.Join(numbers[:min(len(numbers), 2)], " "))
		flat.WriteByte(rest[end])
		rest = rest[end+1:]
	}
	return flat.String()
}
