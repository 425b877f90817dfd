module github.com/flowaug/cutkit/bench

go 1.26.0

require (
	github.com/flowaug/cutkit/bicut v0.2.0
	github.com/flowaug/cutkit/csp v0.2.0
	github.com/flowaug/cutkit/flowaug v0.2.0
	github.com/flowaug/cutkit/graphcore v0.2.0
	github.com/flowaug/cutkit/mincut v0.2.0
	github.com/flowaug/cutkit/multiway v0.1.0
	gonum.org/v1/gonum v0.17.0
)

require (
	github.com/flowaug/cutkit/internal v0.2.0 // indirect
	github.com/klauspost/compress v1.21.0 // indirect
	github.com/paulmach/orb v0.14.0 // indirect
	github.com/richardlehane/mscfb v1.0.9 // indirect
	github.com/richardlehane/msoleps v1.0.6 // indirect
	github.com/tiendc/go-deepcopy v1.7.2 // indirect
	github.com/ulikunitz/xz v0.5.18 // indirect
	github.com/wroge/wgs84 v1.1.7 // indirect
	github.com/xuri/efp v0.0.3-0.20260924042702-217b81952dec // indirect
	github.com/xuri/excelize/v2 v2.11.1 // indirect
	github.com/xuri/nfp v0.0.2-0.20250530014748-2ddeb826f9a9 // indirect
	golang.org/x/crypto v0.58.0 // indirect
	golang.org/x/net v0.62.0 // indirect
	golang.org/x/text v0.45.0 // indirect
)
