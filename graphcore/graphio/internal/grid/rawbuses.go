package grid

// The buses of a RAW file, and what is at them.

import (
	"bytes"
	"fmt"
	"math"
	"strconv"

	"github.com/flowaug/cutkit/graphcore/decimal"
	"github.com/flowaug/cutkit/graphcore/textio"
)

type rawBus struct {
	line int

	voltage, baseKV float64 // the first is per unit
	demand, shunt   float64 // in MW, the second at a voltage of 1
}

// setBusValue gives a vertex an attribute, by MATPOWER's name for it.
func (r *raw) setBusValue(v int, name string, value []byte) {
	column, needed := r.b.VertexColumn(name)
	column.IsText = name == "name"
	if needed {
		column.Set(v, value, r.buses[v].line)
	}
}

func (r *raw) readBus() error {
	if r.version == 0 && r.is("GENERAL") {
		return fmt.Errorf("%w: this is of version 34 or later, which the third field of line 1 must state", textio.ErrSyntax)
	}
	if r.version == 0 {
		r.guessVersion()
	}
	bus := rawBus{line: r.b.Source.Line(), baseKV: r.float(2, "BASKV", 0)}
	area, zone, voltage, angle, owner := 4, 5, 7, 8, 6
	if r.version == 30 {
		area, zone, voltage, angle, owner = 6, 7, 8, 9, 10
		bus.shunt = r.float(4, "GL", 0)
	}
	bus.voltage = r.float(voltage, "VM", 1)
	kind := []byte(strconv.Itoa(r.code(3, "IDE", 1, 5)))

	v := r.declareBus(r.bus(0, ""), kind, bus)
	r.setBusValue(v, "name", r.text(1, ""))
	r.setBusValue(v, "baseKV", r.text(2, "0"))
	r.setBusValue(v, "area", r.text(area, "1"))
	r.setBusValue(v, "zone", r.text(zone, "1"))
	r.setBusValue(v, "owner", r.text(owner, "1"))
	r.setBusValue(v, "Vm", r.text(voltage, "1"))
	r.setBusValue(v, "Va", r.text(angle, "0"))
	return nil
}

func (r *raw) declareBus(name string, kind []byte, bus rawBus) int {
	v := int(r.addBus([]byte(name), kind, bus.line))
	if v == len(r.buses) {
		r.buses = append(r.buses, bus)
	}
	r.setBusValue(v, "type", kind)
	return v
}

// busAt returns the one that a field names. It is a blank one if the record has a fault.
func (r *raw) busAt(field int) *rawBus {
	name := []byte(r.bus(field, ""))
	v, known := r.b.Names.Find(name)
	if !known || int(v) >= len(r.buses) {
		r.fail(errUnknownBus(name))
		return new(rawBus)
	}
	return &r.buses[v]
}

func (r *raw) readLoad() error {
	if r.code(2, "STATUS", 1, 1) == 0 {
		return nil
	}
	bus := r.busAt(0)
	power, current, admittance := r.float(5, "PL", 0), r.float(7, "IP", 0), r.float(9, "YP", 0)
	bus.demand += power + current*bus.voltage + admittance*bus.voltage*bus.voltage
	if r.version >= 34 && r.float(14, "DGENP", 0) != 0 && r.float(16, "DGENF", 0) != 0 {
		r.distributed++
	}
	return nil
}

func (r *raw) readShunt() error {
	if r.code(2, "STATUS", 1, 1) == 1 {
		r.busAt(0).shunt += r.float(3, "GL", 0)
	}
	return nil
}

func (r *raw) readGenerator() error {
	status, top := 14, 16
	if r.version >= 35 { // NREG comes before them
		status, top = 15, 17
	}
	inService := r.code(status, "STAT", 1, 1) == 1
	most, _ := decimal.Parse(r.number(top, "PT", "9999"))
	if inService {
		r.generators = append(r.generators, generator{r.generatorRows, r.bus(0, ""), bytes.Clone(r.text(2, "0")), most, r.b.Source.Line()})
	}
	r.generatorRows++
	return nil
}

// describeBuses gives them what is known only at the end.
func (r *raw) describeBuses() {
	for v, bus := range r.buses {
		r.setBusValue(v, "Pd", megawatts(bus.demand))
		r.setBusValue(v, "Gs", megawatts(bus.shunt))
	}
}

const wattsPerMegawatt = 1e6

// megawatts rounds to a watt, which also drops the noise of a sum.
func megawatts(power float64) []byte {
	return strconv.AppendFloat(nil, math.Round(power*wattsPerMegawatt)/wattsPerMegawatt, 'f', -1, 64)
}
