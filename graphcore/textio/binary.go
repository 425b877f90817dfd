package textio

import (
	"bytes"
	"fmt"
)

// binaryFormats are those that people bring in place of text, by their first bytes.
var binaryFormats = []struct{ magic, what, advice string }{
	{"PK\x03\x04", "a zip archive or a workbook", "unpack it, or save the sheet as CSV"},
	{"\xd0\xcf\x11\xe0", "an old Excel workbook (.xls), or one with a password", "save it as .xlsx or CSV, with no password"},
	{"PAR1\x15", "a Parquet file", "write it as CSV, as with pandas' read_parquet and to_csv"},
	{"ARROW1\x00", "an Arrow or Feather file", "write it as CSV, as with pandas' read_feather and to_csv"},
	{"\x00\x00\x27\x0a\x00\x00\x00\x00", "a shapefile", "convert it with ogr2ogr -f GeoJSON"},
	{"SQLite format 3\x00", "a GeoPackage or another SQLite database", "convert it with ogr2ogr -f GeoJSON, or export a table as CSV"},
	{"MATLAB 5.0 MAT-file", "a MAT-file", "write it as text, as with MATPOWER's savecase or MATLAB's writematrix"},
	{"MATLAB 7.3 MAT-file", "a MAT-file", "write it as text, as with MATPOWER's savecase or MATLAB's writematrix"},
	{"\x89HDF\r\n", "an HDF5 or netCDF file", "export its table as CSV"},
	{"\x93NUMPY", "a NumPy array", "write it as text with savetxt"},
	{"\x80\x04\x95", "a Python pickle", "load it in Python, and write GraphML or CSV"},
	{"\x80\x05\x95", "a Python pickle", "load it in Python, and write GraphML or CSV"},
	{"7z\xbc\xaf\x27\x1c", "a 7-Zip archive", "unpack it"},
	{"%PDF-", "a PDF", "save its table as CSV"},
}

// refuseBinary names the format of a file that starts as a known binary one does.
func refuseBinary(head []byte) error {
	for _, f := range binaryFormats {
		if bytes.HasPrefix(head, []byte(f.magic)) {
			return fmt.Errorf("%w: this is %s, which is not read; %s", ErrSyntax, f.what, f.advice)
		}
	}
	return nil
}
