module github.com/flowaug/cutkit/multiway

go 1.26.0

require (
	github.com/flowaug/cutkit/bicut v0.2.0
	github.com/flowaug/cutkit/flowaug v0.2.0
	github.com/flowaug/cutkit/graphcore v0.2.0
	github.com/flowaug/cutkit/internal v0.2.0
	github.com/flowaug/cutkit/mincut v0.2.0
)
