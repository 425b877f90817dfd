module github.com/flowaug/cutkit/bench

go 1.26.0

require (
	github.com/flowaug/cutkit/bicut v0.1.0
	github.com/flowaug/cutkit/csp v0.1.0
	github.com/flowaug/cutkit/flowaug v0.1.0
	github.com/flowaug/cutkit/graphcore v0.1.0
	github.com/flowaug/cutkit/mincut v0.1.0
	gonum.org/v1/gonum v0.17.0
)

require (
	github.com/flowaug/cutkit/internal v0.1.0 // indirect
	github.com/klauspost/compress v1.21.0 // indirect
	github.com/ulikunitz/xz v0.5.18 // indirect
	golang.org/x/text v0.45.0 // indirect
)
