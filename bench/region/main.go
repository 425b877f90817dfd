// Region writes the power grid of a made-up island as GeoJSON, for the study in the manual:
//
//	go run ./bench/region > docs/examples/island.geojson
package main

import (
	"bufio"
	"fmt"
	"io"
	"log"
	"math"
	"os"
	"strings"
)

// The island's middle is in the open Atlantic.
const longitude, latitude, kilometresPerDegree = -35.0, 45.0, 111.2

func main() {
	if err := write(os.Stdout, newIsland()); err != nil {
		log.Fatal(err)
	}
}

// position rounds to about ten metres.
func (t town) position() string {
	x := longitude + t.x/kilometresPerDegree/math.Cos(latitude*math.Pi/180)
	return fmt.Sprintf("[%.4f,%.4f]", x, latitude+t.y/kilometresPerDegree)
}

func write(w io.Writer, is *island) error {
	var features []string
	add := func(properties, kind, coordinates string) {
		features = append(features, fmt.Sprintf(`{"type":"Feature","properties":{%s},"geometry":{"type":%q,"coordinates":%s}}`, properties, kind, coordinates))
	}
	for _, l := range is.lines {
		from, to := is.towns[l.from], is.towns[l.to]
		add(fmt.Sprintf(`"from":%q,"to":%q,"capacity":%d`, from.name, to.name, l.capacity), "LineString", "["+from.position()+","+to.position()+"]")
	}
	for _, t := range is.towns {
		add(fmt.Sprintf(`"name":%q,"district":%q,"supply":%d`, t.name, t.district, t.supply), "Point", t.position())
	}
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "{\"type\":\"FeatureCollection\",\"features\":[\n%s\n]}\n", strings.Join(features, ",\n"))
	return out.Flush()
}
