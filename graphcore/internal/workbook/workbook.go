// Package workbook turns one sheet of an Excel workbook into tab-separated text, with a
// line for each row, so that it is read as any other table is.
package workbook

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/flowaug/cutkit/graphcore/internal/spelling"
	"github.com/flowaug/cutkit/graphcore/textio"
	"github.com/xuri/excelize/v2"
)

const magic = "PK\x03\x04"

// MagicLength is how many bytes [Is] needs.
const MagicLength = len(magic)

// Is reports whether a file that starts so is a zip archive, as a workbook is.
func Is(head []byte) bool { return bytes.HasPrefix(head, []byte(magic)) }

// A Choice says which sheet to read.
type Choice struct {
	// Sheet is the name that the user gave with Flag, or its number from 1.
	Sheet, Flag string

	// With no name, a sheet is preferred that has one of the Usual names, and then one
	// that has a header near its top.
	Usual    []string
	IsHeader func(cells []string) bool
}

// A Sheet is a sheet as text.
type Sheet struct {
	Name  string
	Text  []byte
	Notes []string

	// Warning is a note that may as well explain a fault in the text, or "".
	Warning string
}

// Read reads one sheet. A cell gives its value, and not the way that it is shown.
func Read(ctx context.Context, r io.Reader, choice Choice) (sheet Sheet, err error) {
	archive, err := readArchive(ctx, r)
	if err != nil {
		return Sheet{}, err
	}
	defer func() {
		// The library indexes by numbers in the file without checking all of them.
		if cause := recover(); cause != nil {
			err = damaged(fmt.Errorf("%v", cause))
		}
	}()
	// With both limits at the size that was checked, the library writes no files.
	file, err := excelize.OpenReader(bytes.NewReader(archive.data), excelize.Options{UnzipSizeLimit: maxSize, UnzipXMLSizeLimit: maxSize})
	if err != nil {
		return Sheet{}, damaged(err)
	}
	defer file.Close()

	b := book{ctx, file}
	if err := b.choose(&sheet, choice); err != nil {
		return Sheet{}, err
	}
	sheet.Warning = b.warning(sheet.Name, &archive.formulas)
	err = b.readText(&sheet, int(min(archive.mostText(), math.MaxInt/2)))
	return sheet, err
}

type book struct {
	ctx  context.Context
	file *excelize.File
}

// eachRow visits the rows of a sheet, the empty ones too, until visit returns false.
func (b book) eachRow(sheet string, visit func(cells []string, hidden bool) bool) error {
	rows, err := b.file.Rows(sheet)
	if err != nil {
		return damaged(err)
	}
	defer rows.Close()
	for count := 1; rows.Next(); count++ {
		if err := b.ctx.Err(); err != nil {
			return err
		}
		if count > excelize.TotalRows {
			return damaged(excelize.ErrMaxRows)
		}
		hidden := rows.GetRowOpts().Hidden
		cells, err := rows.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return damaged(err)
		}
		if !visit(cells, hidden) {
			return nil
		}
	}
	if err := rows.Error(); err != nil {
		return damaged(err)
	}
	return nil
}

// A promise is how likely a sheet is to be the one that is wanted.
type promise uint8

const (
	empty promise = iota
	filled
	headed
	named
)

func (b book) choose(sheet *Sheet, choice Choice) error {
	names := b.file.GetSheetList()
	if choice.Sheet != "" {
		i := spelling.Index(names, choice.Sheet)
		if n, err := strconv.Atoi(choice.Sheet); i < 0 && err == nil && n >= 1 && n <= len(names) {
			i = n - 1
		}
		if i < 0 {
			return fmt.Errorf("%w: %s names %q, but the sheets are %.40q", textio.ErrSyntax, choice.Flag, choice.Sheet, names)
		}
		sheet.Name = names[i]
		return nil
	}

	var others []string
	best := empty
	for _, name := range names {
		p, err := b.judge(name, choice)
		if err != nil {
			return err
		}
		if p > empty {
			others = append(others, name)
		}
		if p > best {
			best = p
			sheet.Name = name
		}
	}
	if best == empty {
		return fmt.Errorf("%w: every sheet of the workbook is empty", textio.ErrSyntax)
	}
	others = slices.DeleteFunc(others, func(name string) bool { return name == sheet.Name })
	if len(others) > 0 {
		sheet.Notes = append(sheet.Notes, fmt.Sprintf("the sheet %q was read, and not %.40q; %s names another", sheet.Name, others, choice.Flag))
	}
	return nil
}

func (b book) judge(name string, choice Choice) (promise, error) {
	const topRows = 11 // a title and a header
	p := empty
	seen := 0
	err := b.eachRow(name, func(cells []string, _ bool) bool {
		if len(cells) == 0 {
			return true
		}
		p = filled
		if choice.IsHeader(cells) {
			p = headed
		}
		seen++
		return p == filled && seen < topRows
	})
	if p > empty && slices.Contains(choice.Usual, spelling.Key(name)) {
		p = named
	}
	return p, err
}

// readText fails past the given size, as many cells can refer to one long string.
func (b book) readText(sheet *Sheet, size int) error {
	hiddenRows := 0
	err := b.eachRow(sheet.Name, func(cells []string, hidden bool) bool {
		if hidden && len(cells) > 0 {
			hiddenRows++
		}
		for i := 0; i < len(cells) && len(sheet.Text) <= size; i++ {
			if i > 0 {
				sheet.Text = append(sheet.Text, '\t')
			}
			sheet.Text = appendCell(sheet.Text, cells[i], len(cells) == 1)
		}
		sheet.Text = append(sheet.Text, '\n')
		return len(sheet.Text) <= size
	})
	if len(sheet.Text) > size {
		return fmt.Errorf("%w: a workbook may expand at most %d times; save the sheet as CSV", textio.ErrLimit, maxRatio)
	}
	if hiddenRows > 0 {
		sheet.Notes = append(sheet.Notes, fmt.Sprintf("%d of the rows are hidden or filtered out, and were read like the others", hiddenRows))
	}
	return err
}

var lineBreaks = strings.NewReplacer("\r\n", " ", "\n", " ", "\r", " ", "\t", " ")

// appendCell quotes a cell that would be taken for syntax. A cell that is alone in its row
// is left as it is: it may be a comment, or a line of CSV that was pasted in.
func appendCell(text []byte, cell string, alone bool) []byte {
	cell = asExcelHolds(strings.TrimSpace(lineBreaks.Replace(cell)))
	if alone || strings.IndexAny(cell, `"'#%`) != 0 {
		return append(text, cell...)
	}
	text = append(text, '"')
	text = append(text, strings.ReplaceAll(cell, `"`, `""`)...)
	return append(text, '"')
}

// asExcelHolds rounds a fraction to Excel's 15 digits. It stores 1.1 as 1.1000000000000001.
func asExcelHolds(cell string) string {
	const digits = 15
	if len(cell) <= digits+1 || !strings.Contains(cell, ".") {
		return cell
	}
	x, err := strconv.ParseFloat(cell, 64)
	if err != nil {
		return cell
	}
	return strconv.FormatFloat(x, 'g', digits, 64)
}
