package workbook

// A formula's value is read as it was saved. A library that writes workbooks calculates
// nothing: it saves no value, or saves 0 and asks that all be calculated on opening.

import (
	"encoding/xml"
	"fmt"
	"slices"

	"github.com/flowaug/cutkit/graphcore/internal/xmltext"
)

// formulas follows the XML of a workbook, to find those with no true value.
type formulas struct {
	recalculates bool     // whether the workbook asks for that
	empty, zero  []string // cells such as "C2"; the first of each sheet

	element, cell     string // those that are open
	isFormula         bool
	value             string
	hasEmpty, hasZero bool // in this sheet
}

func (f *formulas) watch(token xml.Token) {
	switch t := token.(type) {
	case xml.StartElement:
		f.start(t)
	case xml.CharData:
		if f.isFormula && f.element == "v" {
			f.value = string(t)
		}
	case xml.EndElement:
		f.element = ""
		if t.Name.Local == "c" && f.isFormula {
			f.endFormula()
		}
	}
}

func (f *formulas) start(e xml.StartElement) {
	f.element = e.Name.Local
	switch f.element {
	case "calcPr":
		f.recalculates = slices.Contains([]string{"1", "true"}, xmltext.Attribute(e, "fullCalcOnLoad"))
	case "worksheet":
		f.hasEmpty, f.hasZero = false, false
	case "c":
		f.cell = xmltext.Attribute(e, "r")
		f.value = ""
		f.isFormula = false
		if xmltext.Attribute(e, "t") == "str" {
			f.value = "text" // which may well be empty
		}
	case "f":
		f.isFormula = true
	}
}

func (f *formulas) endFormula() {
	switch {
	case f.value == "" && !f.hasEmpty:
		f.empty = append(f.empty, f.cell)
		f.hasEmpty = true
	case f.value == "0" && !f.hasZero:
		f.zero = append(f.zero, f.cell)
		f.hasZero = true
	}
}

// warning names a formula of a sheet that has no true value, or is "".
func (b book) warning(sheet string, f *formulas) string {
	suspects := f.empty
	if f.recalculates {
		suspects = slices.Concat(f.empty, f.zero)
	}
	for _, cell := range suspects {
		if formula, err := b.file.GetCellFormula(sheet, cell); err == nil && formula != "" {
			return fmt.Sprintf("the formula in %.10s was never calculated, and reads as empty or 0; open the workbook in a spreadsheet, and save it", cell)
		}
	}
	return ""
}
