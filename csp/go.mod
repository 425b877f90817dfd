module github.com/flowaug/cutkit/csp

go 1.26.0

require (
	github.com/flowaug/cutkit/bicut v0.2.0
	github.com/flowaug/cutkit/flowaug v0.2.0
	github.com/flowaug/cutkit/graphcore v0.2.0
	github.com/flowaug/cutkit/internal v0.2.0
	github.com/flowaug/cutkit/mincut v0.2.0
	golang.org/x/text v0.45.0
)

require (
	github.com/klauspost/compress v1.21.0 // indirect
	github.com/ulikunitz/xz v0.5.18 // indirect
)
